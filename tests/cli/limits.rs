//! Each limit, just under and just over; and programs that are large but within them.

use crate::support::{MIB, SIMPL6, SIMPL6A, SIMPL6B, command, project, run, scratch, stdout};
use predicates::prelude::*;
use predicates::str::{contains, ends_with};

/// Checks that a program of the limit's size runs, and that one more is refused by number.
fn check_limit(binary: &str, options: &str, limit: usize, program: impl Fn(usize) -> String) {
    let attempt =
        |size| command(binary).args(options.split_whitespace()).write_stdin(program(size)).assert();
    attempt(limit).success();
    attempt(limit + 1).code(1).stderr(contains(format!("the limit is {limit}\n")));
}

/// A variable of plain SIMPL that stands for a number.
fn name(number: usize) -> String {
    number.to_string().bytes().map(|digit| char::from(digit - b'0' + b'a')).collect()
}

/// `inner` inside so many pairs of `open` and `close`.
fn nested(open: &str, inner: &str, close: &str, depth: usize) -> String {
    format!("{}{inner}{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn source_bytes() {
    check_limit(SIMPL6, "-l spl", 8 * MIB, |size| "/".repeat(size));
}

#[test]
fn lines_and_their_length() {
    for binary in [SIMPL6A, SIMPL6B, SIMPL6] {
        check_limit(binary, "", 60_000, |size| (0..size).map(|n| format!("a = {n}\n")).collect());
        check_limit(binary, "", 4_000, |size| "\u{a0}".repeat(size - 5) + "a = 1");
    }
}

#[test]
fn tokens() {
    check_limit(SIMPL6A, "", 1_000, |size| "a ".repeat(size));
    check_limit(SIMPL6, "-x", 1_000, |size| {
        format!("a={}1{}", "-".repeat(size - 999), "+1".repeat(498))
    });
}

#[test]
fn variables() {
    for binary in [SIMPL6B, SIMPL6] {
        check_limit(binary, "", 5_000, |size| (0..size).map(|n| name(n) + " = 1\n").collect());
    }
}

#[test]
fn nesting() {
    for (options, before, open, inner, close, after) in [
        ("-x", "", "if 1\n", "a = 1\n", "endif\n", ""),
        ("-x", "", "while 0\n", "", "endwhile\n", ""),
        ("-x", "a = ", "-", "1", "", ""),
        ("-l toy", "", "(", "nop", "; nop)", ""),
        ("-l toy", "", "if true then ", "nop", "", ""),
        ("-l toy", "print(", "(1+", "1", ")", ")"),
        ("-l spl", "", "{ var x; ", "", "}", ""),
        ("-l spl", "", "while (false) ", "1;", "", ""),
        ("-l spl", "", "if (false) 1; else ", "2;", "", ""),
        ("-l spl", "var x;", "x = ", "1", "", ";"),
        ("-l spl", "", "!", "true", "", ";"),
        ("-l spl", "", "(", "1", ")", ";"),
    ] {
        for stepping in ["", " --max-steps 1000000"] {
            let program = |depth| format!("{before}{}{after}", nested(open, inner, close, depth));
            check_limit(SIMPL6, &format!("{options}{stepping}"), 500, program);
        }
    }
}

#[test]
fn the_deepest_recursion_fits_the_stack() {
    let program = nested("1 or 1 and 1 == 1 < 1 + 1 * (", "1", ")", 500) + ";";
    run("-l spl", program).code(1).stderr(contains("the limit is 1000\n"));
    let loops =
        format!("var go = true; {} print go;", nested("while (go) ", "go = false;", "", 499));
    run("-l spl --max-steps 99999", loops).success().stdout("false\n");
    run("-l spl", "(".repeat(1_000_000)).code(1).stderr(contains("the limit is 500\n"));
}

#[test]
fn operator_chains() {
    check_limit(SIMPL6, "-l toy", 1_000, |size| format!("print(1{})", "+1".repeat(size)));
    check_limit(SIMPL6, "-l spl --max-steps 9999", 1_000, |size| {
        format!("print 1{};", "+1".repeat(size))
    });
    run("-x", format!("a = 1{}\nprint a", " + 1".repeat(199))).stdout("a = 200\n");
}

#[test]
fn input_word() {
    let attempt = |size: usize| {
        let input = format!("{}1\n2", " ".repeat(size - 2));
        command(SIMPL6).arg(project("examples/count.tl")).write_stdin(input).assert()
    };
    attempt(MIB).success();
    attempt(MIB + 1).code(1).stdout("Illegal or missing input\n").stderr(contains("1048576"));
}

#[test]
fn a_program_may_have_any_number_of_constants() {
    let lines: String = (0..29_000)
        .map(|n| format!("d = {} - {}\ns = s + d + {n}77777 * 0\n", 2 * n + 1, 2 * n))
        .collect();
    let rest: String =
        (0..1_000).map(|n| format!("s = s + {n}001 - {n}000 + -(1{n}0000 - 1{n}0000)\n")).collect();
    let end = "big = 999999937\nif big - 999999936\nprint big\nendif\nprint s";
    run("-x", format!("s = 0\n{lines}{rest}{end}"))
        .success()
        .stdout("big = 999999937\ns = 30000\n");
}

#[test]
fn a_long_flat_program_is_not_nesting() {
    for (options, start, statement, end, last_line) in [
        ("-l tl", "let n = 0\n", "let n = n + 1\n", "print n", "50000.0\n"),
        ("-l toy", "int n;", "n=n+1;", "print(n)", "50000\n"),
        ("-l spl", "var n = 0;", "n = n + 1;", "print n;", "50000\n"),
        ("-l spl --max-steps 999999", "var n = 0; {", "n = n + 1;", "} print n;", "50000\n"),
        ("-l lists", "i INTEGER\ni 1 ASSIGN\nn INTEGER\n", "n i ADD\n", "HLT", "n = 50000\n"),
    ] {
        run(options, format!("{start}{}{end}", statement.repeat(50_000)))
            .success()
            .stdout(ends_with(last_line));
    }
}

/// A `lists` program that runs `body` so many times, and then `end`. It has lists `l` and `m`.
fn list_loop(turns: usize, body: &str, end: &str) -> String {
    let exit = 12 + body.lines().count();
    format!(
        "n INTEGER\none INTEGER\nzero INTEGER\nl NEWL\nm NEWL\none 1 ASSIGN\nn {turns} ASSIGN\nn CHS\n\
         n {exit} IF\n{body}\nn one ADD\nzero 9 IF\n{end}"
    )
}

#[test]
fn a_list_a_million_long_or_deep_is_built_copied_shown_and_dropped() {
    let long = list_loop(1_000_000, "one l COMBINE", "l m COPY\nl NEWL\nHLT");
    assert!(
        stdout(&run("-l lists", long).success())
            .ends_with(&format!("m = [{}1]\n", "1, ".repeat(999_999)))
    );
    let deep = list_loop(
        1_000_000,
        "m NEWL\nl m COMBINE\nzero m COMBINE\nm l TAIL",
        "l m COPY\nl NEWL\nHLT",
    );
    assert!(
        stdout(&run("-l lists", deep).success())
            .ends_with(&format!("m = {}\n", nested("[", "", "]", 1_000_001)))
    );
}

#[test]
fn list_cells() {
    // `l`, then `m` and nine copies of it of 999,998 cells each, then a cell in `l` for each copy.
    let program = |cells: usize| {
        let extra = "one l COMBINE\n".repeat(cells - 9_999_990);
        let copies = "m zero COPY\nzero l COMBINE\n".repeat(9);
        list_loop(999_997, "one m COMBINE", &format!("{copies}{extra}l 0 ASSIGN\nHLT"))
    };
    check_limit(SIMPL6, "-l lists", 10_000_000, program);
}

#[test]
fn a_value_too_long_to_show_is_cut() {
    let doubling =
        list_loop(60, "m NEWL\nl m COMBINE\nl m COMBINE\nzero m COMBINE\nm l TAIL", "m NEWL\nHLT");
    let report = stdout(&run("-l lists", doubling).success());
    let value = report.lines().find_map(|line| line.strip_prefix("l = ")).unwrap();
    assert_eq!(value.strip_suffix('…').map(str::len), Some(10_000_000));
}

#[test]
fn lists_has_a_step_limit_of_its_own() {
    run("-l lists", "n INTEGER\nn 2 IF")
        .code(1)
        .stdout("n = 0\n")
        .stderr(contains("the limit is 100000000\n"));
}

#[test]
fn that_limit_counts_copied_cells_but_max_steps_does_not() {
    let copying = "n INTEGER\nl NEWL\nm NEWL\nn l COMBINE\nl m COPY\nn 4 IF";
    run("-l lists", copying)
        .code(1)
        .stderr(contains("too many steps and copied cells: the limit is 100000000"));
    run("-l lists --max-steps 3003", copying).stdout(contains("0, ").count(2 * 999));
}

#[test]
fn it_counts_indexing_joining_and_printing_too() {
    let wl_list = format!("VARLIST l 1\n{}", "COMBINE l l\n".repeat(16));
    for endless in ["GET x 65535 l\nGOTO 17", "VARLIST m\nCOMBINE l m\nGOTO 17"] {
        run("-l lists", format!("{wl_list}{endless}"))
            .code(1)
            .stderr(contains("too many steps and copied cells: the limit is 100000000"));
    }
    let ppl_list = format!("INTEGER n\nLIST l\n{}", "MERGE l l\n".repeat(12));
    run("-l lists", format!("{ppl_list}PRINT l\nIF n 15"))
        .code(1)
        .stderr(contains("too many steps and copied cells"));
}

#[test]
fn a_wl_list_a_million_long_or_deep_is_built_copied_shown_and_dropped() {
    let program = |body: &str| {
        format!(
            "VARINT n 1000000\nVARLIST one 1\nVARLIST l\nIF n 7\n{body}\nADD n -1\nGOTO 3\n\
             COPY m l\nSET 2 0 l\nVARLIST l"
        )
    };
    let long = stdout(&run("-l lists", program("COMBINE one l")).success());
    assert!(long.ends_with(&format!("m = ({}1)\n", "1, ".repeat(999_999))));
    let deep = stdout(&run("-l lists", program("VARLIST l l")).success());
    assert!(deep.ends_with(&format!("m = {}\n", nested("(", "", ")", 1_000_001))));
}

#[test]
fn a_growing_list_goes_into_a_held_one_without_being_searched() {
    let body = "one l COMBINE\nl m COMBINE";
    let program = list_loop(100_000, body, "m NEWL\nl NEWL\nh NEWL\nHLT");
    let held = program
        .replacen("one 1 ASSIGN\n", "one 1 ASSIGN\nh NEWL\nm h COMBINE\n", 1)
        .replace("n 14 IF", "n 16 IF")
        .replace("zero 9 IF", "zero 11 IF");
    run("-l lists", held).success();
}

#[test]
fn twenty_errors_are_shown_and_no_more() {
    let faulty = "?\n";
    for options in ["", "-l tl", "-l lists"] {
        run(options, faulty.repeat(20))
            .stderr(contains("error:").count(20).and(contains("first 20").not()));
        run(options, faulty.repeat(21))
            .stderr(contains("error:").count(20).and(contains("first 20")));
    }
}

#[test]
fn the_debugger_says_when_output_is_cut() {
    let path = scratch("long-output").join("p.tl");
    std::fs::write(&path, "again: print \"123456789\"\nif 1 goto again").unwrap();
    let step = |count: &str| {
        command(SIMPL6).arg("--debug").arg(&path).write_stdin(format!("step {count}")).assert()
    };
    step("20000").stdout(contains("\n123456789").count(10_000).and(contains("cut").not()));
    step("20001")
        .stdout(contains("\n123456789").count(9_999).and(contains("20 bytes of output are cut")));
}
