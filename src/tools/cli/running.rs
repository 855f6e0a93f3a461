//! A plain run. At a terminal it is warned of, and watched for endless loops.

use super::report::report;
use crate::base::diagnostics::diagnostic::{Diagnostic, Kind};
use crate::base::io::console::Streams;
use crate::base::limits::WATCHED_STEPS;
use crate::tools::endless::{Prediction, Watcher, explain_limit};
use crate::tools::loading::{self, RunOptions};
use crate::tools::run::Run;
use std::io::{self, IsTerminal};

/// Runs a program whose loading has `given` some warnings already.
pub fn run_plainly(
    run: &mut Run,
    given: &[Diagnostic],
    run_options: RunOptions,
    streams: &mut Streams,
) -> io::Result<()> {
    if io::stderr().is_terminal() {
        let may_stop = io::stdout().is_terminal() && run_options.max_steps.is_none();
        let mut watcher = Watcher::default();
        let prediction = watcher.look(run);
        // A program may run well though it fails the type checker, which is for `--typecheck`.
        let left_out = [given, &run.machine.type_errors()].concat();
        let mut warnings = loading::further_warnings(run, &prediction, &left_out);
        let is_suspect = given.iter().chain(&warnings).any(|each| each.kind == Kind::Endless);
        // What is about to be the run's error need not be said twice.
        match &prediction {
            Prediction::Fails(place) => warnings.retain(|warning| warning.span != *place),
            Prediction::Endless { cause, .. } if may_stop => {
                warnings.retain(|warning| warning != cause)
            }
            _ => {}
        }
        report(&warnings, Some(&run.source));
        if may_stop {
            let is_let_go = run.language.has_quick_path && !is_suspect;
            let watched_steps = if is_let_go { WATCHED_STEPS } else { u64::MAX };
            watcher.follow(run, watched_steps, streams)?;
        }
    }
    run.complete(streams)?;
    if run.was_cut_short {
        explain_limit(run);
    }
    Ok(())
}
