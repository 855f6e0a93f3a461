//! Random programs that load and end, for the languages that the grader has no generator for.
//! Now and then they read an undefined variable, mix types or overflow.

use super::toy_programs::toy_program;
use crate::tools::grade::assignments::avoided::Avoided;
use crate::tools::grade::assignments::generate::{simpl, tl};
use crate::tools::grade::assignments::random::Random;
use crate::tools::languages::Language;

const NAMES: [&str; 3] = ["a", "b", "c"];

/// A random program in any language.
pub fn random_program(language: &Language, random: &mut Random) -> String {
    match language.id {
        "simpl" => simpl::program(random, &Avoided::default(), simpl::WITH_LOOPS).text,
        "simpl-extended" => format!("a = 1\nb = 2\n{}", extended_block(random, 3)),
        "tl" => tl::program(random, &Avoided::default(), tl::WITH_INPUT).text,
        "toy" => toy_program(random),
        "spl" => format!("var a = 1; var b = 2; var c = 0.5; {}", spl_block(random, 3)),
        "lists" => match random.below(4) {
            0 => wl_program(random),
            1 => ppl_program(random),
            _ => lists_program(random),
        },
        other => panic!("{other} has no random programs"),
    }
}

/// One to four pieces with a separator between them.
pub fn several(
    random: &mut Random,
    separator: &str,
    mut piece: impl FnMut(&mut Random) -> String,
) -> String {
    let mut pieces = vec![];
    for _ in 0..=random.below(4) {
        pieces.push(piece(random));
    }
    pieces.join(separator)
}

/// An expression with spaces between its tokens, and parentheses in some places.
pub fn expression(
    random: &mut Random,
    leaves: &[&str],
    operators: &[&str],
    depth: usize,
) -> String {
    if depth == 0 || random.one_in(3) {
        return random.pick(leaves).to_string();
    }
    let left = expression(random, leaves, operators, depth - 1);
    let right = expression(random, leaves, operators, depth - 1);
    let shape = random.below(8);
    let operator = random.pick(operators);
    match shape {
        0 if operators.contains(&"-") => format!("- {left}"),
        1..=3 => format!("( {left} {operator} {right} )"),
        _ => format!("{left} {operator} {right}"),
    }
}

/// Lines of extended SIMPL. Each depth has a loop counter of its own.
fn extended_block(random: &mut Random, depth: usize) -> String {
    let leaves = ["a", "b", "a", "b", "a", "b", "c", "1", "2", "3", "7", "10", "4000000000"];
    let operators = ["+", "+", "-", "-", "*", "*", "/", "%", "<", "<=", ">", ">=", "==", "!="];
    several(random, "\n", |random| {
        let name = random.pick(&NAMES);
        let value = expression(random, &leaves, &operators, 3);
        let kind = random.below(if depth == 0 { 5 } else { 9 });
        let relation = random.pick(&["<", "<=", "!="]);
        let mut block = || extended_block(random, depth - 1);
        match kind {
            0..=2 => format!("{name} = {value}\nprint {name}"),
            3 => format!("{name} = {value}"),
            4 => format!("read {name}"),
            5 => format!("if {value}\n{}\nendif", block()),
            6 => format!("if {value}\n{}\nelse\n{}\nendif", block(), block()),
            _ => format!(
                "i{depth} = 0\nwhile i{depth} {relation} {}\n{}\ni{depth} = i{depth} + 1\nendwhile",
                2 * (8 - kind),
                block()
            ),
        }
    })
}

/// The declarations and statements of an SPL block.
fn spl_block(random: &mut Random, depth: usize) -> String {
    several(random, " ", |random| {
        if !random.one_in(6) {
            return spl_statement(random, depth);
        }
        let name = random.pick(&["a", "b", "d", "e"]);
        format!("var {name} = {};", spl_number(random))
    })
}

/// An SPL expression whose value is a number.
fn spl_number(random: &mut Random) -> String {
    expression(random, &["a", "b", "c", "1", "2", "2.5", "( a = b = 3 )"], &["+", "-", "*", "/"], 2)
}

/// One statement of SPL.
fn spl_statement(random: &mut Random, depth: usize) -> String {
    let truth = expression(
        random,
        &["true", "! true", "a < b", "b >= c", "\"x\" == \"y\"", "a != 3"],
        &["and", "or"],
        1,
    );
    let kind = random.below(if depth == 0 { 5 } else { 10 });
    let name = random.pick(&NAMES);
    let number = spl_number(random);
    match kind {
        0 | 1 => format!("{name} = {number};"),
        2 | 3 => format!("print {number};"),
        4 => format!("print {};", random.pick(&[truth.as_str(), &truth, &truth, "d"])),
        5 => format!("if ({truth}) {}", spl_statement(random, depth - 1)),
        6 => format!(
            "if ({truth}) {} else {}",
            spl_statement(random, depth - 1),
            spl_statement(random, depth - 1)
        ),
        7 => format!("{{ {} }}", spl_block(random, depth - 1)),
        _ => {
            format!("{{ var i = 0; while ((i = i + 1) < 4) {} }}", spl_statement(random, depth - 1))
        }
    }
}

/// A `lists` program whose jumps all go forwards.
fn lists_program(random: &mut Random) -> String {
    let mut lines =
        ["n INTEGER", "a NEWL", "b NEWL", "c NEWL", "n a COMBINE"].map(String::from).to_vec();
    let last = lines.len() + 12;
    while lines.len() < last - 1 {
        let from = random.pick(&NAMES);
        let to = random.pick(&NAMES);
        let line = match random.below(12) {
            0 => format!("n {} ASSIGN", random.below(9)),
            1 => random.pick(&["n CHS", "n n ADD", "a NEWL"]).to_string(),
            2 => format!("{from} {} IF", last.min(lines.len() + 3)),
            3..=6 => format!("n {to} COMBINE"),
            _ => format!(
                "{from} {to} {}",
                random.pick(&["COMBINE", "COMBINE", "COPY", "COPY", "TAIL", "HEAD"])
            ),
        };
        lines.push(line);
    }
    lines.join("\n") + "\nHLT"
}

/// The same in PPL, where a comment counts as a line.
fn ppl_program(random: &mut Random) -> String {
    let mut lines = vec![];
    for line in lists_program(random).replace("NEWL", "LIST").replace("COMBINE", "MERGE").lines() {
        let mut words: Vec<&str> = line.split(' ').collect();
        words.rotate_right(1);
        lines.push(words.join(" "));
    }
    lines[7] = format!("PRINT {}", random.pick(&NAMES));
    lines[9] = "# a comment".to_string();
    lines.join("\n")
}

/// A WL program whose jumps all go forwards.
pub fn wl_program(random: &mut Random) -> String {
    let start = ["VARINT n 1", "VARLIST a 1, 2, 3", "VARLIST b 4, 5", "VARLIST c a, b, 6"];
    let mut lines = start.map(String::from).to_vec();
    let last = lines.len() + 10;
    while lines.len() < last {
        let one = random.pick(&NAMES);
        let other = random.pick(&NAMES);
        let item = random.pick(&["7", "-8", "n", "a", "b", "c"]);
        let index = random.pick(&["0", "0", "1", "2", "n"]);
        let further_on = last.min(lines.len() + 2);
        lines.push(match random.below(12) {
            0 => format!("IF {one} {further_on}"),
            1 => format!("GOTO {further_on}"),
            2 => random.pick(&["ADD n 1", "ADD n -1", "ADD n n", "CHS n"]).to_string(),
            3 | 4 => format!("VARLIST {one} {item}, {other}, 9"),
            5 | 6 => format!("COMBINE {one} {other}"),
            7 => format!("COPY {one} {other}"),
            8 => format!("GET {} {index} {other}", random.pick(&["a", "x", "x"])),
            _ => format!("SET {item} {index} {other}"),
        });
    }
    lines.join("\n") + "\nHLT"
}
