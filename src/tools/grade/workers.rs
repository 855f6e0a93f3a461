//! Tries all the cases, on as many threads as there are cores.

use super::case::Case;
use super::command::Student;
use super::judge::{Failure, Problem};
use crate::base::io::console::tell;
use crate::base::limits::TIMEOUTS_IN_A_ROW;
use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc;
use std::thread;

/// The most programs run at once, however many cores there are.
const MOST_WORKERS: usize = 8;

/// What became of one case.
#[derive(Clone)]
pub enum Verdict {
    Passed,
    Failed(Failure),
    /// The grading ended early, before this case.
    NotRun,
}

/// The verdict on each case, in order. Fails if the command cannot be started.
pub fn try_all(student: &Student, cases: &[Case]) -> io::Result<Vec<Verdict>> {
    let (next, (sender, results)) = (&AtomicUsize::new(0), mpsc::channel());
    let mut verdicts = vec![Verdict::NotRun; cases.len()];
    let outcome = thread::scope(|scope| {
        for sender in
            vec![sender; thread::available_parallelism().map_or(1, usize::from).min(MOST_WORKERS)]
        {
            thread::Builder::new().spawn_scoped(scope, move || {
                let take = || Some(next.fetch_add(1, Relaxed)).filter(|&index| index < cases.len());
                std::iter::from_fn(take).try_for_each(|index| {
                    sender.send((index, student.try_case(&cases[index]))).ok()
                })
            })?;
        }
        // Leaving this loop closes the channel, which stops the workers.
        for (done, (index, result)) in results.into_iter().enumerate() {
            verdicts[index] = result?.map_or(Verdict::Passed, Verdict::Failed);
            show_progress(&format!("Tried {} of {} programs", done + 1, cases.len()));
            if verdicts.windows(TIMEOUTS_IN_A_ROW).any(|row| row.iter().all(is_timeout)) {
                break;
            }
        }
        Ok(())
    });
    show_progress("");
    outcome.map(|()| verdicts)
}

/// Says whether a case failed by taking too long.
fn is_timeout(verdict: &Verdict) -> bool {
    matches!(verdict, Verdict::Failed(Failure { problem: Problem::Timeout(_), .. }))
}

/// Rewrites the progress line, at a terminal.
pub fn show_progress(text: &str) {
    if io::stderr().is_terminal() {
        tell(&format!("\r{text:<40}\r"));
    }
}
