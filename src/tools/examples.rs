//! The programs in `examples/` that the debugger's menu and the page offer.

/// A built-in program.
pub struct Example {
    pub name: &'static str,
    pub text: &'static str,
    /// Input to try it with.
    pub input: &'static str,
    /// The names and texts of the files that it opens.
    pub files: &'static [(&'static str, &'static str)],
}

/// Embeds a file of `examples/`.
macro_rules! example {
    ($name:literal) => {
        example!($name, "")
    };
    ($name:literal, $input:literal) => {
        Example {
            name: $name,
            text: include_str!(concat!("../../examples/", $name)),
            input: $input,
            files: &[],
        }
    };
}

pub const SIMPL: &[Example] = &[
    example!("squares.simpl"),
    example!("factorial.simpl"),
    example!("fibonacci.simpl"),
    example!("reverse.simpl"),
];
pub const EXTENDED: &[Example] = &[
    example!("extended/collatz.simpl"),
    example!("extended/primes.simpl"),
    example!("extended/gcd.simpl", "1071 462"),
    example!("extended/fizzbuzz.simpl"),
];
pub const TL: &[Example] = &[example!("count.tl", "1 5"), example!("square_root.tl")];
pub const TOY: &[Example] =
    &[example!("example1.toy"), example!("example2.toy"), example!("example3.toy")];
pub const TOY_COURSE: &[Example] = &[
    Example {
        files: &[("examples/numbers.txt", include_str!("../../examples/numbers.txt"))],
        ..example!("files.toy")
    },
    example!("heap.toy"),
    example!("threads.toy"),
    example!("types.toy"),
    example!("locks.toy"),
    example!("exam.toy"),
];
pub const SPL: &[Example] = &[example!("factorial.spl"), example!("scopes.spl")];
pub const LISTS: &[Example] = &[example!("sharing.lists"), example!("sum.lists")];
pub const LISTS_EDITIONS: &[Example] = &[example!("grid.wl"), example!("reverse.ppl")];
