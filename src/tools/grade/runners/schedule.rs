//! Runs the cases in the order of their needs, and skips each whose need has failed. Verdicts are
//! recorded in the suite's order, so that nothing depends on how many programs run at once.

use super::runner::{Built, Runner};
use crate::tools::grade::assignments::case::{Case, Tier};
use crate::tools::grade::assignments::generate;
use crate::tools::grade::process::workers::in_parallel;
use crate::tools::grade::results::grading::Obstacle;
use crate::tools::grade::results::scoresheet::{CaseResult, Readiness, Scoresheet};
use crate::tools::grade::results::verdict::Verdict;
use std::io;
use std::ops::ControlFlow;

/// A case that is about to be run.
struct Task {
    case: Case,
    /// Whether a rule that it uses has failed, so that its own failure needs no closer look.
    is_explained: bool,
}

/// Runs the rules, then whole and random programs, and bad input last of all.
pub fn run_cases(built: &Built, seed: u64) -> io::Result<Scoresheet> {
    let suite = &built.suite;
    let is_a_rule = |case: &Case| case.tier != Tier::Whole;
    let is_valid = |case: &Case| !suite.is_bad_input(case);
    let mut sheet = Scoresheet::new(suite);

    run_some(built, &mut sheet, &|case| is_valid(case) && is_a_rule(case))?;
    if let Some(Obstacle::NothingPasses(_)) = built.runner.obstacle(&sheet) {
        // Longer programs would only fail in the same way.
        run_some(built, &mut sheet, &is_a_rule)?;
        return Ok(sheet);
    }
    sheet.add(generate::cases(suite, &sheet.avoided(suite), seed));
    run_some(built, &mut sheet, &is_valid)?;
    // Only bad input is left. As before, its rules come before its whole programs.
    run_some(built, &mut sheet, &is_a_rule)?;
    run_some(built, &mut sheet, &|_| true)?;

    (built.workers.progress)("Looking at the failures");
    let further = built.runner.further_failures(&sheet)?;
    sheet.rows.extend(further);
    Ok(sheet)
}

/// Runs the cases that `is_due` picks and that have no verdict yet. They go in waves: each wave is
/// the cases whose needs have passed by then.
fn run_some(
    built: &Built,
    sheet: &mut Scoresheet,
    is_due: &dyn Fn(&Case) -> bool,
) -> io::Result<()> {
    loop {
        let mut wave = vec![];
        let mut blocked = vec![];
        for (index, CaseResult { case, verdict }) in sheet.rows.iter().enumerate() {
            if !matches!(verdict, Verdict::NotRun) || !is_due(case) {
                continue;
            }
            match sheet.readiness(case) {
                Readiness::Ready => wave.push(index),
                Readiness::Blocked(verdict) => blocked.push((index, verdict)),
                Readiness::Waiting => {}
            }
        }
        if wave.is_empty() && blocked.is_empty() {
            return Ok(());
        }
        for (index, verdict) in blocked {
            sheet.block(index, verdict);
        }
        run_wave(built, sheet, &wave)?;
    }
}

/// Runs the cases with these indices side by side, until a group is given up.
fn run_wave(built: &Built, sheet: &mut Scoresheet, wave: &[usize]) -> io::Result<()> {
    let runner = &*built.runner;
    let mut tasks = vec![];
    for &index in wave {
        let case = &sheet.rows[index].case;
        tasks.push(Task { case: case.clone(), is_explained: sheet.is_explained(case) });
    }
    let work = |task: &Task| run_case(runner, task);
    in_parallel(&tasks, built.workers.threads, work, |place, verdict| {
        sheet.record(wave[place], verdict?);
        let done = sheet.rows.len() - sheet.tally().not_run;
        (built.workers.progress)(&format!("Tried {done} of {} programs", sheet.rows.len()));
        if sheet.is_given_up(&tasks[place].case) {
            return Ok(ControlFlow::Break(()));
        }
        Ok(ControlFlow::Continue(()))
    })
}

/// Runs a case's programs until one passes. If none does, the verdict is that of the first.
fn run_case(runner: &dyn Runner, task: &Task) -> io::Result<Verdict> {
    let case = &task.case;
    let failure = match runner.try_program(case.sample())? {
        Verdict::Failed(failure) => failure,
        other => return Ok(other),
    };
    for other in &case.samples[1..] {
        let verdict = runner.try_program(other)?;
        if verdict.is_pass() {
            return Ok(verdict);
        }
    }
    if case.tier == Tier::Ruling {
        return Ok(Verdict::Remark(failure));
    }
    if task.is_explained {
        return Ok(Verdict::Failed(failure));
    }
    let examined = runner.examine(case, *failure)?;
    Ok(Verdict::Failed(Box::new(examined)))
}
