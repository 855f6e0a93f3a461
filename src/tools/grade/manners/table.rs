//! The table of manners. A manner is noticed when a simple program passes with it and not without.

use super::chatter::Chatter;
use super::tidying;
use crate::tools::grade::assignment::{Assignment, Delivery, Slip};
use crate::tools::grade::case::Sample;

/// One way of being untidy.
pub struct Manner {
    /// Manners of the same slip are one finding, and cost once together.
    pub slip: Slip,
    pub title: &'static str,
    pub advice: &'static str,
    pub allowance: Allowance,
}

/// How a manner is allowed for.
#[derive(Clone, Copy)]
pub enum Allowance {
    /// The program is given in this way.
    Give(Delivery),
    /// The program's text is rewritten first.
    Rewrite(fn(&str) -> String),
    /// Each stream of output is rewritten. That must change no value, and no output that is right.
    Tidy(fn(&str, &Sample, &Chatter) -> String),
}

const OPEN_THE_ARGUMENT: &str = "Open the file that is named in its argument.";
const TEST_THE_READ: &str = "`while (!feof(f))` turns once too often: \
    it ends only after a read has failed.\n\
    Test what the read returns, as in `while (fgets(line, sizeof line, f))`.";
const PRINT_NO_MORE: &str = "Print only what the handout shows.";
const ONLY_PRINTS: &str = "Stage 3 prints only what `print` asks for.";
const FROM_0: &str = "The handout's sample counts lines and tokens from 0.";

/// Every manner. Ways of giving a program are tried in this order, and output is tidied in it.
const MANNERS: &[Manner] = &[
    Manner {
        slip: Slip::Path,
        title: "it takes its program's file as an argument",
        advice: "",
        allowance: Allowance::Give(Delivery::RelativePath),
    },
    Manner {
        slip: Slip::Path,
        title: "it takes the whole path of its program's file as an argument",
        advice: "",
        allowance: Allowance::Give(Delivery::AbsolutePath),
    },
    Manner {
        slip: Slip::Path,
        title: "it takes its program's file as an argument, if that ends in `.txt`",
        advice: "",
        allowance: Allowance::Give(Delivery::TextFile),
    },
    Manner {
        slip: Slip::Delivery,
        title: "it asks for the name of its program's file",
        advice: OPEN_THE_ARGUMENT,
        allowance: Allowance::Give(Delivery::Asked),
    },
    Manner {
        slip: Slip::Delivery,
        title: "it reads its program from standard input",
        advice: OPEN_THE_ARGUMENT,
        allowance: Allowance::Give(Delivery::StandardInput),
    },
    Manner {
        slip: Slip::Delivery,
        title: "it reads its program from a file whose name is fixed in its source",
        advice: OPEN_THE_ARGUMENT,
        allowance: Allowance::Give(Delivery::FixedName),
    },
    Manner {
        slip: Slip::Delivery,
        title: "it works only when it is called by the name that its source expects",
        advice: "It is started as `python3 tli.py FILE`. Do not test `sys.argv[0]`.",
        allowance: Allowance::Give(Delivery::UnderAnotherName),
    },
    Manner {
        slip: Slip::Delivery,
        title: "it does nothing as a script, and works only when its `main()` is called",
        advice: "End the file with a call of `main()`.",
        allowance: Allowance::Give(Delivery::ThroughMain),
    },
    Manner {
        slip: Slip::LastLine,
        title: "it drops or cuts a last line that has no line end",
        advice: "The last line needs no newline: take one off only if it is there.",
        allowance: Allowance::Rewrite(tidying::with_a_last_newline),
    },
    Manner {
        slip: Slip::LastLine,
        title: "it reads one line too many, and so takes the last line twice",
        advice: TEST_THE_READ,
        allowance: Allowance::Rewrite(tidying::without_a_last_newline),
    },
    Manner {
        slip: Slip::LastLine,
        title: "it takes the last line twice, and cuts one that has no line end",
        advice: TEST_THE_READ,
        allowance: Allowance::Rewrite(tidying::with_a_space_for_the_last_newline),
    },
    Manner {
        slip: Slip::Leftovers,
        title: "it still prints the listing",
        advice: ONLY_PRINTS,
        allowance: Allowance::Tidy(|text, sample, _| tidying::without_listing(text, sample)),
    },
    Manner {
        slip: Slip::Leftovers,
        title: "it still prints the program, as a listing without numbers",
        advice: ONLY_PRINTS,
        allowance: Allowance::Tidy(|text, sample, _| tidying::without_the_program(text, sample)),
    },
    Manner {
        slip: Slip::Leftovers,
        title: "it still prints the tokens",
        advice: ONLY_PRINTS,
        allowance: Allowance::Tidy(|text, _, _| tidying::without_tokens(text)),
    },
    Manner {
        slip: Slip::Leftovers,
        title: "it still prints the `Assign` lines",
        advice: ONLY_PRINTS,
        allowance: Allowance::Tidy(|text, _, _| tidying::without_assigns(text)),
    },
    Manner {
        slip: Slip::Chatter,
        title: "it prints a greeting",
        advice: PRINT_NO_MORE,
        allowance: Allowance::Tidy(|text, _, chatter| chatter.without_greeting(text)),
    },
    Manner {
        slip: Slip::Chatter,
        title: "it prints a prompt",
        advice: PRINT_NO_MORE,
        allowance: Allowance::Tidy(|text, sample, chatter| chatter.without_prompts(text, sample)),
    },
    Manner {
        slip: Slip::Chatter,
        title: "it prints a closing line",
        advice: PRINT_NO_MORE,
        allowance: Allowance::Tidy(|text, _, chatter| chatter.without_closing(text)),
    },
    Manner {
        slip: Slip::NoListing,
        title: "it prints no listing",
        advice: "Stage 2 lists the program, and then reports its assignments.",
        allowance: Allowance::Tidy(|text, sample, _| tidying::with_a_listing(text, sample)),
    },
    Manner {
        slip: Slip::Spacing,
        title: "its output lacks the handout's spaces, as `a=3` for `a = 3`",
        advice: "Put a space wherever the handout's sample has one.",
        allowance: Allowance::Tidy(|text, _, _| tidying::with_spaces(text)),
    },
    Manner {
        slip: Slip::LetterCase,
        title: "its messages are in another letter case than the handout's",
        advice: "Copy the handout's words exactly, with their capitals.",
        allowance: Allowance::Tidy(|text, sample, _| tidying::in_the_handouts_case(text, sample)),
    },
    Manner {
        slip: Slip::Counting,
        title: "it counts lines from 1",
        advice: FROM_0,
        allowance: Allowance::Tidy(|text, _, _| tidying::counted_from_0(text, "Line")),
    },
    Manner {
        slip: Slip::Counting,
        title: "it counts tokens from 1",
        advice: FROM_0,
        allowance: Allowance::Tidy(|text, _, _| tidying::counted_from_0(text, "Token")),
    },
    Manner {
        slip: Slip::WholeNumbers,
        title: "it prints a whole number without its `.0`, as 5 for 5.0",
        advice: "Every number is a float: turn each into one as it is read.",
        allowance: Allowance::Tidy(|text, sample, _| tidying::with_fractions(text, sample)),
    },
];

/// The manners that an assignment knows of, free or not.
pub fn manners_of(assignment: Assignment) -> Vec<&'static Manner> {
    let is_known =
        |row: &&Manner| row.is_free(assignment) || assignment.costly_slips.contains(&row.slip);
    MANNERS.iter().filter(is_known).collect()
}

impl Manner {
    /// Says whether it costs nothing in an assignment.
    pub fn is_free(&self, assignment: Assignment) -> bool {
        assignment.free_slips.contains(&self.slip)
    }

    /// The way of giving a program that it stands for, if any.
    pub fn delivery(&self) -> Option<Delivery> {
        if let Allowance::Give(delivery) = self.allowance { Some(delivery) } else { None }
    }

    /// Says whether it is allowed for by rewriting programs.
    pub fn rewrites(&self) -> bool {
        matches!(self.allowance, Allowance::Rewrite(_))
    }

    /// Says whether it is allowed for by tidying output.
    pub fn tidies(&self) -> bool {
        matches!(self.allowance, Allowance::Tidy(_))
    }
}
