//! A plain run. At a terminal it gets further warnings, and is watched for endless loops.

use super::options::{Mode, Options};
use super::report::report;
use crate::base::diagnostics::diagnostic::{Diagnostic, Kind};
use crate::base::io::console::Streams;
use crate::base::limits::WATCHED_STEPS;
use crate::base::text::source::Source;
use crate::tools::endless::{Prediction, Watcher, explain_limit};
use crate::tools::languages::Language;
use crate::tools::loading::{self, RunOptions};
use crate::tools::run::Run;
use std::io::{self, IsTerminal};
use std::rc::Rc;

/// Says whether a program can be handed straight to its interpreter, with no tool looking on. At a
/// terminal it can only if it gets no further warning, and is seen to end soon.
pub fn needs_no_tool(options: &Options, language: &'static Language, source: &Rc<Source>) -> bool {
    let RunOptions { max_steps, typecheck } = options.run_options;
    if options.mode != Mode::Run || max_steps.is_some() || typecheck {
        return false;
    }
    if !io::stderr().is_terminal() {
        return true;
    }
    let Ok((run, given)) = loading::start(language, source, options.run_options) else {
        return false;
    };
    let prediction = Watcher::default().look(&run);
    matches!(prediction, Prediction::Ends)
        && loading::further_warnings(&run, &prediction, &given).is_empty()
}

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
