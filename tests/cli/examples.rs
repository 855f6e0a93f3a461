//! Runs every program in `examples/`.

use crate::support::{SIMPL6, SIMPL6B, command, files_under, project};
use predicates::str::ends_with;

const SQUARES: &str = "num = 1\nsquare = 1\nnum = 2\nsquare = 4\nnum = 3\nsquare = 9\n";

const GRID: &str = "\
top = (1, 2, 3)
bottom = (1, 2, 3, -4, -5, -6)
grid = ((1, 2, 3), (-4, -5, -6))
saved = ((1, 2, 3), (4, 5, 6))
row = (-4, -5, -6)
i = 0
item = -4
";
const REVERSED: &str = "\
rest = [1, 2, 3]
reversed = [3, 2, 1]
rest = []
reversed = [3, 2, 1]
item = 3
zero = 0
";

/// The lines that printing a SIMPL variable with each of these values gives.
fn printed(name: &str, values: &[i64]) -> String {
    values.iter().map(|value| format!("{name} = {value}\n")).collect()
}

/// FizzBuzz to 15, with the word as the variable's name.
fn fizzbuzz() -> String {
    let name = |n: i64| match (n % 3, n % 5) {
        (0, 0) => "fizzbuzz",
        (0, _) => "fizz",
        (_, 0) => "buzz",
        _ => "n",
    };
    (1..=15).map(|n| printed(name(n), &[n])).collect()
}

/// Newton's guesses at the square root of 2, up to the first that repeats.
fn guesses() -> String {
    let mut lines = String::new();
    let mut guess: f64 = 1.5;
    for _ in 0..6 {
        lines += &format!("guess: {guess}\n");
        guess = (guess + 2.0 / guess) / 2.0;
    }
    lines
}

#[test]
fn every_example_prints_what_it_should() {
    let examples = [
        ("squares.simpl", "", SQUARES.to_string()),
        ("factorial.simpl", "", printed("factorial", &[(1..=10).product()])),
        ("fibonacci.simpl", "", printed("fib", &[1, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89])),
        ("reverse.simpl", "", printed("reversed", &[7654321])),
        ("extended/primes.simpl", "", printed("prime", &[2, 3, 5, 7, 11, 13, 17, 19, 23, 29])),
        ("extended/gcd.simpl", "1071 462", printed("gcd", &[21])),
        ("extended/collatz.simpl", "", "steps = 111\nhighest = 9232\n".into()),
        ("extended/fizzbuzz.simpl", "", fizzbuzz()),
        ("count.tl", "1 5", "1.0\n2.0\n3.0\n4.0\nthat's all 5.0\n".into()),
        ("square_root.tl", "", guesses()),
        ("example1.toy", "", "2\n".into()),
        ("example2.toy", "", "22\n".into()),
        ("example3.toy", "", "3\n".into()),
        ("files.toy", "", format!("{}\n", 15 + 50 + 7)),
        ("heap.toy", "", "7\n8\n".into()),
        ("threads.toy", "", "2\n1\n2\n".into()),
        ("types.toy", "", "3\n".into()),
        ("locks.toy", "", format!("{}\n", 1 + 2 + 3 + 4)),
        ("exam.toy", "", format!("{}\n2\n1\n", 8 * 3 - (8 + 3))),
        ("factorial.spl", "", "120\n".into()),
        ("scopes.spl", "", "inner\nouter\n".into()),
        (
            "sharing.lists",
            "",
            "one = 1\ntwo = 2\ninner = [2, 1]\nouter = [[2, 1]]\nkept = [[1]]\n".into(),
        ),
        ("sum.lists", "", "list = []\nitem = 12\nsum = 46\nzero = 0\n".into()),
        ("grid.wl", "", GRID.into()),
        ("reverse.ppl", "", REVERSED.into()),
    ];
    let others = ["stage2.simpl", "numbers.txt"];
    assert_eq!(examples.len() + others.len(), files_under(&project("examples")).len());
    for (name, input, output) in examples {
        let dialect = if name.starts_with("extended") { vec!["--extended"] } else { vec![] };
        let path = project("examples").join(name);
        command(SIMPL6)
            .args(dialect)
            .arg(path)
            .current_dir(project(""))
            .write_stdin(input)
            .assert()
            .success()
            .stdout(output)
            .stderr("");
    }
}

#[test]
fn the_stage_2_example_is_the_handouts() {
    let last = "Error:  undefined variable woof\nAssign moo = 0  [default value for undefined variables]\n";
    command(SIMPL6B)
        .arg(project("examples/stage2.simpl"))
        .assert()
        .success()
        .stdout(ends_with(last));
}

#[test]
fn the_readme_shows_a_real_program_and_its_output() {
    let readme = std::fs::read_to_string(project("README.md")).unwrap();
    assert!(readme.contains(&std::fs::read_to_string(project("examples/squares.simpl")).unwrap()));
    assert!(readme.contains(SQUARES));
}
