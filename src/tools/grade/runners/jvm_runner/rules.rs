//! Which cases a project gets, and which rules each of them needs.
//!
//! A rule whose id is a role, such as `while`, is needed by every later rule that uses the role.
//! A rule for the type checker needs `typed-while` as well. So the suite names only other needs.

use crate::base::diagnostics::halt::Errors;
use crate::base::limits::CASE_STEPS;
use crate::base::text::source::Source;
use crate::tools::grade::assignments::case::{Case, Expectation, Sample, Suite, Tier};
use crate::tools::languages::{JAVA, Outline};
use std::collections::HashSet;
use std::io;
use std::rc::Rc;

/// A sample's program, as the driver takes it.
pub fn outline_of(sample: &Sample) -> Result<Outline, Errors> {
    (JAVA.outline)(&Rc::new(Source::new("", &sample.program.text)))
}

/// The roles that a case uses: those in its program, and whatever is to run that.
fn roles_of(case: &Case) -> HashSet<&'static str> {
    let mut roles = HashSet::from_iter(outline_of(case.sample()).unwrap_or_default().roles);
    let expectation = case.sample().expectation;
    if matches!(expectation, Expectation::Controller | Expectation::Collection) {
        roles.insert("controller");
    } else if expectation == Expectation::Types {
        roles.insert("checker");
    }
    roles
}

/// The last stage that brings in one of the roles which a project has begun, or else the first.
pub fn last_stage_begun(suite: &Suite, begun: &[String]) -> u8 {
    let mut known = HashSet::new();
    let mut last_group = 0;
    for case in &suite.cases {
        for role in roles_of(case) {
            let is_new = known.insert(role);
            if is_new && begun.iter().any(|each| each == role) {
                last_group = case.group;
            }
        }
    }
    suite.groups[last_group].stage.unwrap_or_default()
}

/// The suite with the needs that follow from each case's roles. A whole program needs every rule
/// that uses no other roles than it does, so that any of them can explain its failure.
pub fn with_their_needs(mut suite: Suite) -> Suite {
    let mut earlier: Vec<(String, HashSet<&str>)> = vec![];
    for case in &mut suite.cases {
        let roles = roles_of(case);
        let is_for_the_checker = case.sample().expectation == Expectation::Types;
        for (id, its_roles) in &earlier {
            let role = match id.strip_prefix("typed-") {
                Some(role) if is_for_the_checker => role,
                _ => id,
            };
            if roles.contains(role) || (case.tier == Tier::Whole && its_roles.is_subset(&roles)) {
                case.needs.push(id.clone());
            }
        }
        if case.tier != Tier::Whole {
            earlier.push((case.id.clone(), roles));
        } else if !is_for_the_checker {
            // Each hang costs a new JVM.
            case.skipped_if_these_hang = roles.into_iter().map(String::from).collect();
        }
    }
    suite
}

/// Checks that each of a teacher's cases is fair to a project.
pub fn check_cases(suite: &Suite) -> io::Result<()> {
    if suite.is_built_in {
        return Ok(());
    }
    for case in &suite.cases {
        if let Some(why) = why_unfair(case.sample()) {
            let message = format!("a Java project cannot be graded on the case {}: {why}", case.id);
            return Err(io::Error::other(message));
        }
    }
    Ok(())
}

/// Why a program cannot be built from the assignments' classes, or has no one right answer.
pub fn why_unfair(sample: &Sample) -> Option<String> {
    if sample.assignment.language != JAVA.language {
        return Some(format!("it is {}", sample.assignment.language.title));
    }
    let source = Rc::new(Source::new("", &sample.program.text));
    if let Err(errors) = outline_of(sample) {
        let first = errors.0.first()?;
        return Some(format!("line {}: {}", first.line(&source).unwrap_or(1), first.message));
    }
    let machine = (JAVA.language.load)(&source).ok()?.machine;
    let outcomes = machine.outcomes(Some(CASE_STEPS), &mut sample.program.console());
    if outcomes.results.len() > 1 && sample.expectation != Expectation::Types {
        return Some("it has more than one outcome, as `--outcomes` shows".to_string());
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tools::grade::assignments::suite::built_in;
    use crate::tools::grade::assignments::table::JAVA_PROJECT;
    use crate::tools::grade::judging::state::should_fail;

    #[test]
    fn over_a_hundred_rules_can_be_built_and_have_one_outcome() {
        let suite = built_in(JAVA_PROJECT);
        assert!(suite.cases.iter().filter(|case| case.tier != Tier::Whole).count() > 100);
        for case in &suite.cases {
            assert_eq!(why_unfair(case.sample()), None, "{}", case.id);
        }
    }

    #[test]
    fn our_own_verdict_is_the_one_in_each_rules_title() {
        for case in built_in(JAVA_PROJECT).cases {
            let says_so = ["is an error", "an error keeps", "checker refuses"];
            let is_meant_to_fail = says_so.iter().any(|words| case.rule.contains(words));
            assert_eq!(should_fail(case.sample()), is_meant_to_fail, "{}", case.id);
        }
    }

    #[test]
    fn what_a_controller_runs_passes_the_type_checker_that_it_may_call() {
        for case in built_in(JAVA_PROJECT).cases {
            if roles_of(&case).contains("controller") {
                let checked = Sample { expectation: Expectation::Types, ..case.sample().clone() };
                assert!(!should_fail(&checked), "{}", case.id);
            }
        }
    }

    #[test]
    fn a_rule_needs_only_earlier_ones_and_those_of_its_roles() {
        let suite = with_their_needs(built_in(JAVA_PROJECT));
        let find = |id: &str| suite.cases.iter().find(|case| case.id == id).unwrap();
        for case in &suite.cases {
            assert!(case.needs.iter().all(|need| find(need).group <= case.group), "{}", case.id);
        }
        assert_eq!(find("nested").needs, ["print", "compound", "add", "multiply"]);
        assert!(find("checked-body").needs.contains(&"typed-while".to_string()));
        assert!(find("to-the-end").needs.contains(&"read-at-end".to_string()));
    }

    #[test]
    fn a_name_stands_for_one_file_so_that_saved_rules_can_share_a_folder() {
        let suite = built_in(JAVA_PROJECT);
        let files: Vec<_> = suite.cases.iter().flat_map(|it| &it.sample().program.files).collect();
        for file in &files {
            assert!(files.iter().all(|other| other.name != file.name || other.text == file.text));
        }
    }
}
