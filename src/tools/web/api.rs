//! The routes that the page calls. `docs/page.md` lists them.

use super::Opening;
use super::form::Form;
use super::http::{BAD_REQUEST, Response};
use super::opening::{decode, offer_java, start};
use super::state::{Program, diagnostics, row};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::limits::{LOADED_PROGRAMS, SOURCE_BYTES, WORK_TIME};
use crate::base::text::source::Source;
use crate::tools::endless::Watcher;
use crate::tools::history::{History, Origin, Stop, Triggers};
use crate::tools::json::{Json, object};
use crate::tools::run::Run;
use crate::tools::{languages, loading};
use std::rc::Rc;
use std::time::Instant;

/// Steps run ahead on loading, so that the slider spans the whole of most runs at once.
const LOOK_AHEAD: u64 = 1_000_000;
/// Steps on one page of the History table.
const PAGE_STEPS: u64 = 50;

/// The programs that tabs have loaded, each with its number, the one used last at the end.
#[derive(Default)]
pub struct Api {
    opening: Opening,
    programs: Vec<(u64, Program)>,
    loads: u64,
}

type Answer = Result<Json, Response>;
/// What there is to say of a program, and its run if it loads.
struct Checked {
    report: Json,
    source: Rc<Source>,
    /// With its warnings.
    run: Option<(Run, Vec<Diagnostic>)>,
}

impl Api {
    /// Starts with nothing loaded.
    pub fn new(opening: Opening) -> Api {
        Api { opening, ..Api::default() }
    }

    /// Answers one call, running a program for `WORK_TIME` at most.
    pub fn answer(&mut self, route: &str, form: &Form) -> Response {
        match self.follow(route, form) {
            Ok(json) => Response::json(&json),
            Err(refusal) => refusal,
        }
    }

    /// Does what a route stands for.
    fn follow(&mut self, route: &str, form: &Form) -> Answer {
        match route {
            "POST /api/start" => Ok(start(&mut self.opening).with("pageSteps", PAGE_STEPS)),
            "POST /api/decode" => Ok(decode(form)),
            "POST /api/check" => Ok(self.check(form)?.report),
            "POST /api/load" => self.load(form),
            "POST /api/go" => go(self.program(form)?, form),
            "POST /api/run" => Ok(run(self.program(form)?, form)),
            "POST /api/input" => Ok(input(self.program(form)?, form)),
            "POST /api/history" => history(self.program(form)?, form),
            _ => Err(Response::refusal("404 Not Found", "there is no such route")),
        }
    }

    /// Finds a program's errors and warnings, and runs nothing.
    fn check(&self, form: &Form) -> Result<Checked, Response> {
        let Some(language) = languages::with_id(form.text("language")) else {
            return Err(Response::refusal(BAD_REQUEST, "unknown language"));
        };
        let source = Rc::new(Source::new("program", form.text("text")));
        if source.text.len() > SOURCE_BYTES.most {
            let problems = diagnostics(&[SOURCE_BYTES.error()], &source);
            let report = object! {"problems": problems, "validAs": None::<&str>};
            return Ok(Checked { report, source, run: None });
        }
        match loading::start(language, &source, self.opening.run_options) {
            Ok((run, mut warnings)) => {
                let prediction = Watcher::default().look(&run);
                warnings.extend(loading::further_warnings(&run, &prediction, &warnings));
                let report = object! {"problems": diagnostics(&warnings, &source)};
                Ok(Checked { report, source, run: Some((run, warnings)) })
            }
            Err(errors) => {
                if let Some(report) = offer_java(&source) {
                    return Ok(Checked { report, source, run: None });
                }
                let other = loading::other_that_loads(language, &source).map(|other| other.id);
                let report =
                    object! {"problems": diagnostics(&errors.0, &source), "validAs": other};
                Ok(Checked { report, source, run: None })
            }
        }
    }

    /// The same, but a program without errors is given its input and files, and a number.
    fn load(&mut self, form: &Form) -> Answer {
        let Checked { report, source, run } = self.check(form)?;
        let Some((run, warnings)) = run else { return Ok(report) };
        let lines = Json::array(run.statement_lines(&source));
        let first_number = run.machine.first_number();
        let mut program = Program::new(History::new(run), source, warnings);
        program.history.tape.give_input(form.text("input"), Origin::Prepared);
        for (name, text) in form.with_prefix("file:") {
            program.history.tape.give_file(name, text);
        }
        look_ahead(&mut program);
        let state = program.state(&Stop::Arrived, deadline());
        let number = self.keep(program);
        let loaded = object! {
            "program": number,
            "statementLines": lines,
            "firstNumber": first_number,
            "state": state,
        };
        Ok(report.with("loaded", loaded))
    }

    /// Keeps a program, in place of the one unused for longest if need be, and numbers it.
    fn keep(&mut self, program: Program) -> u64 {
        self.loads += 1;
        self.programs.push((self.loads, program));
        if self.programs.len() > LOADED_PROGRAMS {
            self.programs.remove(0);
        }
        self.loads
    }

    /// The program that a call is about.
    fn program(&mut self, form: &Form) -> Result<&mut Program, Response> {
        let wanted = number(form, "program")?;
        let Some(index) = self.programs.iter().position(|(number, _)| *number == wanted) else {
            return Err(Response::refusal("410 Gone", "this program is no longer loaded"));
        };
        // It is now the one used last, and so moves to the end.
        let entry = self.programs.remove(index);
        let last = self.programs.len();
        self.programs.push(entry);
        let (_, program) = &mut self.programs[last];
        Ok(program)
    }
}

/// Moves towards a step.
fn go(program: &mut Program, form: &Form) -> Answer {
    let stop = program.history.seek(&mut program.now, number(form, "step")?, deadline());
    Ok(program.state(&stop, deadline()))
}

/// Runs for one turn, or to a breakpoint or a watched change: on, no further than `until` if
/// that is given, or else `backwards`. With `here`, a breakpoint at the present step counts.
fn run(program: &mut Program, form: &Form) -> Json {
    let mut triggers = Triggers::default();
    for line in form.items("breakpoints").filter_map(|line| line.parse().ok()) {
        triggers.lines.insert(line, None);
    }
    for name in form.items("watches") {
        triggers.names.insert(name.to_string());
    }
    let Program { history, now, source, .. } = program;
    let stop = if form.get("backwards").is_some() {
        history.search_backwards(now, &triggers, source, deadline())
    } else if form.get("here").is_some() && triggers.breaks_at(now, source) {
        Stop::Breakpoint
    } else {
        let last_step = form.text("until").parse().unwrap_or(u64::MAX);
        history.search_forwards(now, last_step, &triggers, source, deadline())
    };
    program.state(&stop, deadline())
}

/// Adds to the program's input, or ends it. An `answer` that does not fit is asked for again.
fn input(program: &mut Program, form: &Form) -> Json {
    let origin = if form.get("answer").is_some() { Origin::Prompt } else { Origin::Prepared };
    match form.get("text") {
        Some(text) => program.history.tape.give_input(text, origin),
        None => program.history.tape.end_input(),
    }
    look_ahead(program);
    Json::from(true)
}

/// One page of the History table; a short one if time ran out.
fn history(program: &mut Program, form: &Form) -> Answer {
    let first = number(form, "first")?;
    let page_start = first - first % PAGE_STEPS;
    let steps = first..=page_start.saturating_add(PAGE_STEPS - 1);
    let rows = program.history.rows(&mut program.reader, steps, &program.source, deadline());
    Ok(Json::array(rows.into_iter().map(row)))
}

/// Finds out how long the run is, if that is quick.
fn look_ahead(program: &mut Program) {
    program.history.seek(&mut program.reader, LOOK_AHEAD, deadline());
}

/// The end of a turn that starts now.
fn deadline() -> Instant {
    Instant::now() + WORK_TIME
}

/// A field of the form that must be a number.
fn number(form: &Form, name: &str) -> Result<u64, Response> {
    form.text(name)
        .parse()
        .map_err(|_| Response::refusal(BAD_REQUEST, &format!("`{name}` must be a number")))
}
