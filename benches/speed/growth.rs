//! Programs whose cost could grow faster than they do, each at one size and at ten times that.

use crate::measure::{mebibytes, ours, race, watched, written};
use std::fs::File;

/// A program that can be written at any size.
struct Case {
    what: &'static str,
    file: &'static str,
    options: &'static str,
    /// The smaller of its two sizes.
    size: usize,
    program: fn(usize) -> String,
}

/// What the debugger is told, in the cases that start it.
const COMMANDS: &str = "watch last\ncontinue\nhistory 1000\n";

const CASES: [Case; 5] = [
    Case {
        what: "copying a growing list until the guard stops it",
        file: "copy.lists",
        options: "",
        size: 1_000,
        program: endless_copies,
    },
    Case {
        what: "adding a growing list to one that is held",
        file: "held.lists",
        options: "",
        size: 100_000,
        program: combining,
    },
    Case {
        what: "watch, continue and history with many variables",
        file: "watch.tl",
        options: "--debug",
        size: 10_000,
        program: variables,
    },
    Case {
        what: "ten million SPL steps, blocks deep",
        file: "deep.spl",
        options: "--max-steps 10000000",
        size: 24,
        program: blocks,
    },
    Case {
        what: "ten million turns of `new`, with a large heap",
        file: "heap.toy",
        options: "",
        size: 10_000,
        program: large_heap,
    },
];

/// The time of each case at both sizes.
pub fn time() {
    for case in &CASES {
        let Case { what, size, .. } = *case;
        let small = milliseconds(case, size);
        let large = milliseconds(case, size * 10);
        let ratio = large / small;
        println!(
            "{what:<50}{size:>7}: {small:>5.0} ms; ten times that: {large:>5.0} ms, {ratio:.1} times"
        );
    }
}

/// The time of a case at one size.
fn milliseconds(case: &Case, size: usize) -> f64 {
    let program = written(case.file, &(case.program)(size));
    let commands = written("commands.txt", COMMANDS);
    let mut command = ours(case.options, &program);
    command.stdin(File::open(commands).unwrap());
    watched(&mut command).seconds * 1000.0
}

/// The memory of the largest programs that are allowed, and of ones a tenth as long.
pub fn memory() {
    let sum = format!("a=1{}", "+1".repeat(400));
    for (name, options, first, statement) in [
        ("large.spl", "", "var a=0;", format!("{sum};")),
        ("large.toy", "", "int a;", format!("{sum};")),
        ("large.simpl", "-x", "i=0\nwhile i<40\ni=i+1\n", format!("{sum}\n")),
    ] {
        let peak_at = |kibibytes: usize| {
            let text = first.to_string() + &statement.repeat(kibibytes * 1024 / statement.len());
            let mut command = ours(options, &written(name, &text));
            mebibytes(watched(&mut command).peak)
        };
        let small = peak_at(800);
        let large = peak_at(8000);
        println!("{name:<16}800 KiB: {small}; 8,000 KiB: {large}");
    }
}

/// `--outcomes` for five threads of ten statements with two locks.
pub fn outcomes() {
    let body = "lock(m); wH(c,rH(c)+1); print(i); unlock(m); \
                lock(n); wH(d,rH(d)+1); print(rH(d)); unlock(n); nop; i=i+1";
    let forks: String = (1..5).map(|thread| format!("fork(i={thread}; {body});\n")).collect();
    let start = "Ref int c,d; int m,n,i; new(c,1); new(d,1); newLock(m); newLock(n);";
    let program = written("outcomes.toy", &format!("{start}\n{forks}{body}"));
    let (seconds, output) = &race(&mut [ours("--outcomes", &program)], 5)[0];
    println!("{} outcomes in {:.0} ms", output.lines().count(), seconds * 1000.0);
}

/// A `lists` loop that never ends, and copies a list that starts this long.
fn endless_copies(length: usize) -> String {
    let filling = "n l COMBINE\n".repeat(length);
    format!("n INTEGER\nl NEWL\nm NEWL\n{filling}n l COMBINE\nl m COPY\nn {} IF\n", length + 4)
}

/// A `lists` loop that grows a list, and adds it each time to a list that a third one holds.
fn combining(turns: usize) -> String {
    format!(
        "n INTEGER\nn -{turns} ASSIGN\none INTEGER\none 1 ASSIGN\nzero INTEGER\n\
         grows NEWL\nheld NEWL\nholder NEWL\nheld holder COMBINE\n\
         n grows COMBINE\ngrows held COMBINE\nn one ADD\nn 15 IF\nzero 10 IF\n\
         grows NEWL\nheld NEWL\nholder NEWL\nHLT\n"
    )
}

/// A TL program that sets so many variables.
fn variables(count: usize) -> String {
    (0..count).map(|index| format!("let v{index} = 1\n")).collect::<String>() + "let last = 1\n"
}

/// An endless SPL loop inside so many blocks.
fn blocks(depth: usize) -> String {
    format!("var i=0; {} while (true) i=i+1; {}", "{ var x;".repeat(depth), "}".repeat(depth))
}

/// A toy loop that makes cells, beside so many others that stay alive.
fn large_heap(cells: usize) -> String {
    let alive: String =
        (0..cells).map(|cell| format!("Ref int p{cell}; new(p{cell},1);\n")).collect();
    alive + "int i; Ref int p; while (i < 10000000) (new(p,i); i=i+1)"
}
