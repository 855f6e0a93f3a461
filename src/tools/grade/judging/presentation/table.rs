//! The table of presentation errors, with how to allow for each.

use super::Allowances;
use super::normalising;
use crate::tools::grade::assignments::assignment::{Assignment, Delivery, PresentationKind};
use crate::tools::grade::assignments::case::Sample;

/// One presentation error.
pub struct PresentationError {
    /// Errors of the same kind are one finding, and cost once together.
    pub kind: PresentationKind,
    pub title: &'static str,
    pub advice: &'static str,
    pub allowance: Allowance,
}

/// How a presentation error is allowed for.
#[derive(Clone, Copy)]
pub enum Allowance {
    /// The program is given in this way.
    Give(Delivery),
    /// The program's text is rewritten first.
    Rewrite(fn(&str) -> String),
    /// Both streams are spelt as the handout has it. That must change no value.
    Respell(fn(&str, &Sample) -> String),
    /// Text that is no result is taken out of standard output.
    Remove(fn(&str, &Sample, &Allowances) -> String),
}

const OPEN_THE_ARGUMENT: &str = "Open the file that is named in its argument.";
const TEST_THE_READ: &str = "`while (!feof(f))` turns once too often: \
    it ends only after a read has failed.\n\
    Test what the read returns, as in `while (fgets(line, sizeof line, f))`.";
const PRINT_NO_MORE: &str = "Print only what the handout shows.";
const FROM_0: &str = "The handout's sample counts lines and tokens from 0.";

/// Every presentation error. Ways of giving a program are tried in this order, and output is
/// normalised in this order.
const TABLE: &[PresentationError] = &[
    PresentationError {
        kind: PresentationKind::Path,
        title: "it takes its program's file as an argument",
        advice: "",
        allowance: Allowance::Give(Delivery::RelativePath),
    },
    PresentationError {
        kind: PresentationKind::Path,
        title: "it takes the whole path of its program's file as an argument",
        advice: "",
        allowance: Allowance::Give(Delivery::AbsolutePath),
    },
    PresentationError {
        kind: PresentationKind::Path,
        title: "it takes its program's file as an argument, if that ends in `.txt`",
        advice: "",
        allowance: Allowance::Give(Delivery::TextFile),
    },
    PresentationError {
        kind: PresentationKind::Delivery,
        title: "it asks for the name of its program's file",
        advice: OPEN_THE_ARGUMENT,
        allowance: Allowance::Give(Delivery::Asked),
    },
    PresentationError {
        kind: PresentationKind::Delivery,
        title: "it reads its program from standard input",
        advice: OPEN_THE_ARGUMENT,
        allowance: Allowance::Give(Delivery::StandardInput),
    },
    PresentationError {
        kind: PresentationKind::Delivery,
        title: "it reads its program from a file whose name is fixed in its source",
        advice: OPEN_THE_ARGUMENT,
        allowance: Allowance::Give(Delivery::FixedName),
    },
    PresentationError {
        kind: PresentationKind::Delivery,
        title: "it works only when it is called by the name that its source expects",
        advice: "Do not test `sys.argv[0]`: a script may be started under any name.",
        allowance: Allowance::Give(Delivery::UnderAnotherName),
    },
    PresentationError {
        kind: PresentationKind::Delivery,
        title: "it does nothing as a script, and works only when its `main()` is called",
        advice: "End the file with a call of `main()`.",
        allowance: Allowance::Give(Delivery::ThroughMain),
    },
    PresentationError {
        kind: PresentationKind::LastLine,
        title: "it mishandles a last line that has no line end",
        advice: "The last line needs no newline: take one off only if it is there.",
        allowance: Allowance::Rewrite(normalising::with_a_last_newline),
    },
    PresentationError {
        kind: PresentationKind::LastLine,
        title: "it reads one line too many, and so takes the last line twice",
        advice: TEST_THE_READ,
        allowance: Allowance::Rewrite(normalising::without_a_last_newline),
    },
    PresentationError {
        kind: PresentationKind::LastLine,
        title: "it takes the last line twice, and cuts one that has no line end",
        advice: TEST_THE_READ,
        allowance: Allowance::Rewrite(normalising::with_a_space_for_the_last_newline),
    },
    PresentationError {
        kind: PresentationKind::LastLine,
        title: "it takes the last line twice, and relies on its line end",
        advice: TEST_THE_READ,
        allowance: Allowance::Rewrite(normalising::with_a_blank_last_line),
    },
    PresentationError {
        kind: PresentationKind::Decoration,
        title: "it prints codes for colours",
        advice: PRINT_NO_MORE,
        allowance: Allowance::Respell(|text, _| normalising::without_colours(text)),
    },
    PresentationError {
        kind: PresentationKind::LastLine,
        title: "it lists an empty line after the last one",
        advice: TEST_THE_READ,
        allowance: Allowance::Remove(|text, _, _| normalising::without_an_empty_listed_line(text)),
    },
    PresentationError {
        kind: PresentationKind::Ending,
        title: "it crashes or waits at the end of every program, after all of its output",
        advice: "After the last statement it should just end, without waiting for a key.",
        allowance: Allowance::Remove(normalising::without_the_parting_line),
    },
    PresentationError {
        kind: PresentationKind::ExtraOutput,
        title: "it prints a prompt or a label before its results",
        advice: PRINT_NO_MORE,
        allowance: Allowance::Remove(|text, sample, allowances| {
            normalising::without_decorations(text, sample, &allowances.extra_output.prompts_only())
        }),
    },
    PresentationError {
        kind: PresentationKind::Decoration,
        title: "it prints a decoration around each result",
        advice: PRINT_NO_MORE,
        allowance: Allowance::Remove(|text, sample, allowances| {
            normalising::without_decorations(text, sample, &allowances.extra_output)
        }),
    },
    PresentationError {
        kind: PresentationKind::ExtraOutput,
        title: "it prints extra lines, such as a greeting, the listing or debugging output",
        advice: PRINT_NO_MORE,
        allowance: Allowance::Remove(normalising::only_the_results),
    },
    PresentationError {
        kind: PresentationKind::NoListing,
        title: "it prints no listing",
        advice: "Stage 2 lists the program, and then reports its assignments.",
        allowance: Allowance::Respell(normalising::with_a_listing),
    },
    PresentationError {
        kind: PresentationKind::Spacing,
        title: "its output lacks the handout's spaces, as `a=3` for `a = 3`",
        advice: "Put a space wherever the handout's sample has one.",
        allowance: Allowance::Respell(|text, _| normalising::with_spaces(text)),
    },
    PresentationError {
        kind: PresentationKind::LetterCase,
        title: "its messages are in another letter case than the handout's",
        advice: "Copy the handout's words exactly, with their capitals.",
        allowance: Allowance::Respell(normalising::in_the_handouts_case),
    },
    PresentationError {
        kind: PresentationKind::Counting,
        title: "it counts lines from 1",
        advice: FROM_0,
        allowance: Allowance::Respell(|text, _| normalising::counted_from_0(text, "Line")),
    },
    PresentationError {
        kind: PresentationKind::Counting,
        title: "it counts tokens from 1",
        advice: FROM_0,
        allowance: Allowance::Respell(|text, _| normalising::counted_from_0(text, "Token")),
    },
    PresentationError {
        kind: PresentationKind::WholeNumbers,
        title: "it prints a whole number without its `.0`, as 5 for 5.0",
        advice: "Every number is a float: turn each into one as it is read.",
        allowance: Allowance::Respell(normalising::with_fractions),
    },
];

/// The presentation errors that an assignment knows of, free or not.
pub fn errors_of(assignment: Assignment) -> Vec<&'static PresentationError> {
    let is_known = |row: &&PresentationError| {
        row.is_free(assignment) || assignment.costly_errors.contains(&row.kind)
    };
    TABLE.iter().filter(is_known).collect()
}

impl PresentationError {
    /// Says whether it costs nothing in an assignment.
    pub fn is_free(&self, assignment: Assignment) -> bool {
        assignment.free_errors.contains(&self.kind)
    }

    /// The way of giving a program that it stands for, if any.
    pub fn delivery(&self) -> Option<Delivery> {
        if let Allowance::Give(delivery) = self.allowance { Some(delivery) } else { None }
    }

    /// Says whether it is allowed for by rewriting programs.
    pub fn rewrites(&self) -> bool {
        matches!(self.allowance, Allowance::Rewrite(_))
    }

    /// Says whether it is allowed for by normalising output.
    pub fn normalises(&self) -> bool {
        matches!(self.allowance, Allowance::Respell(_) | Allowance::Remove(_))
    }
}
