//! The built-in cases. Each is named for a rule that its handout fixes.

mod simpl;
mod tl;

use super::assignment::{self as scoring, Assignment};
use super::case::{Case, Demand};
use crate::tools::Stage;

/// A rule, and a program that checks it. Any input follows the program after `INPUT`.
type Row = (&'static str, &'static str);

/// Separates a row's program from its input.
const INPUT: &str = "<<<";

/// The built-in cases of an assignment.
pub fn cases(assignment: Assignment) -> Vec<Case> {
    let group = |kind, rows: &[Row]| -> Vec<Case> {
        let case = |&(rule, text): &Row| {
            let (program, input) = text.split_once(INPUT).unwrap_or((text, ""));
            Case::new(assignment, kind, rule, program, input)
        };
        rows.iter().map(case).collect()
    };
    let bad_input = || {
        let kind = (scoring::BAD_INPUT, Demand::Survival);
        let oversized = simpl::oversized()
            .map(|(rule, program)| Case::new(assignment, kind, rule, &program, ""));
        [group(kind, simpl::INVALID), oversized.to_vec()].concat()
    };
    match assignment {
        Assignment::Simpl(Stage::One) => {
            [group((scoring::LISTING, Demand::Output), simpl::STAGE_1), bad_input()].concat()
        }
        Assignment::Simpl(Stage::Two) => {
            [group((scoring::ASSIGNING, Demand::Output), simpl::STAGE_2), bad_input()].concat()
        }
        Assignment::Simpl(Stage::Three) => [
            group((scoring::WITHOUT_WHILE, Demand::Output), simpl::WITHOUT_WHILE),
            group((scoring::WITH_WHILE, Demand::Output), simpl::WITH_WHILE),
            bad_input(),
        ]
        .concat(),
        Assignment::Tl => [
            group((scoring::STRAIGHT, Demand::Output), tl::STRAIGHT),
            group((scoring::STRAIGHT, Demand::Truths), tl::COMPARISONS),
            group((scoring::WITH_GOTO, Demand::Output), tl::WITH_GOTO),
            group((scoring::WITH_INPUT, Demand::Output), tl::WITH_INPUT),
            group((scoring::ERRORS, Demand::Message), tl::ERRORS),
        ]
        .concat(),
    }
}
