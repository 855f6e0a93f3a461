//! The extra features that SIMPL's handout invites, written as our `--extended` has them.

/// One feature, and the programs that try it.
pub struct Feature {
    pub name: &'static str,
    /// None of them can pass by chance without the feature.
    pub programs: &'static [&'static str],
    pub input: &'static str,
    /// A piece of the first program, and nonsense to put in its place. An interpreter that does the
    /// same with both does not know the feature at all.
    pub nonsense: Option<(&'static str, &'static str)>,
}

pub const SIMPL_FEATURES: &[Feature] = &[
    Feature {
        name: "nested loops",
        programs: &[
            "i = 0\nwhile i < 2\nj = 0\nwhile j < 2\nj = j + 1\nprint j\nendwhile\n\
             i = i + 1\nendwhile\nprint i\n",
            "i = 5\nwhile i < 2\nwhile i < 1\nendwhile\ni = 9\nendwhile\n\
             while i < 7\nwhile i < 1\nendwhile\ni = i + 1\nprint i\nendwhile\n",
        ],
        input: "",
        nonsense: None,
    },
    Feature {
        name: "if",
        programs: &[
            "a = 1\nif a < 5\na = 2\nendif\nif a > 5\na = 3\nendif\nprint a\n",
            "i = 0\nwhile i < 4\nif i > 1\nprint i\nendif\ni = i + 1\nendwhile\n",
        ],
        input: "",
        nonsense: Some(("if a", "fi a")),
    },
    Feature {
        name: "else",
        programs: &["a = 1\nif a < 5\na = 2\nelse\na = 3\nendif\nprint a\n\
             if a > 5\na = 4\nelse\na = a + 4\nendif\nprint a\n"],
        input: "",
        nonsense: Some(("else", "esle")),
    },
    Feature {
        name: "long expressions",
        programs: &[
            "a = 1 + 2 + 4\nprint a\n",
            "a = 20 - 5 - 3\nprint a\n",
            "a = 2 + 3 * 4\nprint a\n",
        ],
        input: "",
        nonsense: Some(("+ 4", "? 4")),
    },
    Feature {
        name: "brackets",
        programs: &["a = 3 * ( 1 + 4 )\nprint a\n", "a = 20 - ( 8 - ( 2 + 1 ) )\nprint a\n"],
        input: "",
        nonsense: Some(("(", "?")),
    },
    Feature {
        name: "%",
        programs: &["a = 17 % 5\nprint a\n", "a = 12 % 4\nb = 3 % 7\nprint a\nprint b\n"],
        input: "",
        nonsense: Some(("%", "?")),
    },
    Feature {
        name: "more comparisons",
        programs: &[
            "a = 1 <= 2\nb = 2 <= 2\nc = 3 <= 2\nprint a\nprint b\nprint c\n",
            "a = 1 >= 2\nb = 2 >= 2\nc = 3 >= 2\nprint a\nprint b\nprint c\n",
            "a = 1 == 2\nb = 2 == 2\nc = 3 == 2\nprint a\nprint b\nprint c\n",
            "a = 1 != 2\nb = 2 != 2\nc = 3 != 2\nprint a\nprint b\nprint c\n",
        ],
        input: "",
        nonsense: Some(("<=", "<?")),
    },
    Feature {
        name: "read",
        programs: &["read a\nprint a\n", "read a\nread b\nc = a - b\nprint c\n"],
        input: "42\n5\n",
        nonsense: Some(("read", "daer")),
    },
    Feature {
        name: "comments",
        programs: &["a = 1\n# a = 2\nprint a\n"],
        input: "",
        nonsense: Some(("#", "?")),
    },
];
