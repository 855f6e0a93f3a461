//! The routes that the page calls. `docs/page.md` lists them.

use super::Opening;
use super::form::Form;
use super::http::{BAD_REQUEST, Response};
use super::opening::{decode, start};
use super::state::{Program, diagnostics, row};
use crate::base::diagnostics::halt::Errors;
use crate::base::limits::{LOADED_PROGRAMS, SOURCE_BYTES, WORK_TIME};
use crate::base::text::source::Source;
use crate::tools::history::{History, Stop, Triggers};
use crate::tools::json::{Json, object};
use crate::tools::languages::{LANGUAGES, Language};
use crate::tools::run::Run;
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
type Checked = (Json, Option<(Run, Rc<Source>)>);

impl Api {
    /// Starts with nothing loaded.
    pub fn new(opening: Opening) -> Api {
        Api { opening, ..Api::default() }
    }

    /// Answers one call, running a program for `WORK_TIME` at most.
    pub fn answer(&mut self, route: &str, form: &Form) -> Response {
        let answer = match route {
            "POST /api/start" => Ok(start(&mut self.opening).with("pageSteps", PAGE_STEPS)),
            "POST /api/decode" => Ok(decode(form)),
            "POST /api/check" => self.check(form).map(|(report, _)| report),
            "POST /api/load" => self.load(form),
            "POST /api/go" => self.program(form).and_then(|program| go(program, form)),
            "POST /api/run" => self.program(form).map(|program| run(program, form)),
            "POST /api/input" => self.program(form).map(|program| input(program, form)),
            "POST /api/history" => self.program(form).and_then(|program| history(program, form)),
            _ => Err(Response::refusal("404 Not Found", "there is no such route")),
        };
        answer.map_or_else(
            |refusal| refusal,
            |json| Response::ok("application/json", json.to_string()),
        )
    }

    /// Finds a program's errors and warnings, and runs nothing.
    fn check(&self, form: &Form) -> Result<Checked, Response> {
        let language = LANGUAGES.iter().find(|row| row.id() == form.text("language"));
        let language =
            language.ok_or_else(|| Response::refusal(BAD_REQUEST, "unknown language"))?;
        let source = Rc::new(Source::new("program", form.text("text")));
        let fits = source.text.len() <= SOURCE_BYTES.most;
        let too_large = || Err(Errors::from(SOURCE_BYTES.error()));
        match if fits { language.start(&source, self.opening.wishes) } else { too_large() } {
            Ok((run, mut warnings)) => {
                warnings.extend(language.doubts(&run, &source));
                Ok((object! {"problems": diagnostics(&warnings, &source)}, Some((run, source))))
            }
            Err(errors) => {
                let other = fits.then(|| language.other_that_loads(&source)).flatten();
                let problems = diagnostics(&errors.0, &source);
                Ok((object! {"problems": problems, "validAs": other.map(Language::id)}, None))
            }
        }
    }

    /// The same, but a program without errors is given its input and files, and a number.
    fn load(&mut self, form: &Form) -> Answer {
        let (report, started) = self.check(form)?;
        let Some((run, source)) = started else { return Ok(report) };
        let (lines, first_number) =
            (Json::array(run.statement_lines(&source)), run.machine.first_number());
        let mut program = Program::new(History::new(run), source);
        program.history.tape.give_input(form.text("input"), false);
        for (name, text) in form.with_prefix("file:") {
            program.history.tape.give_file(name, text);
        }
        look_ahead(&mut program);
        let state = program.state(&Stop::Arrived, deadline());
        let loaded = object! {
            "program": self.keep(program),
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
        self.programs.drain(..self.programs.len().saturating_sub(LOADED_PROGRAMS));
        self.loads
    }

    /// The program that a call is about.
    fn program(&mut self, form: &Form) -> Result<&mut Program, Response> {
        let wanted = number(form, "program")?;
        let gone = || Response::refusal("410 Gone", "this program is no longer loaded");
        let index =
            self.programs.iter().position(|(number, _)| *number == wanted).ok_or_else(gone)?;
        self.programs[index..].rotate_left(1);
        self.programs.last_mut().map(|(_, program)| program).ok_or_else(gone)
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
    let lines =
        form.items("breakpoints").filter_map(|line| Some((line.parse().ok()?, None))).collect();
    let triggers = Triggers { lines, names: form.items("watches").map(String::from).collect() };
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
    match form.get("text") {
        Some(text) => program.history.tape.give_input(text, form.get("answer").is_some()),
        None => program.history.tape.end_input(),
    }
    look_ahead(program);
    Json::from(true)
}

/// One page of the History table; a short one if time ran out.
fn history(program: &mut Program, form: &Form) -> Answer {
    let first = number(form, "first")?;
    let steps = first..=first.saturating_add(PAGE_STEPS - 1 - first % PAGE_STEPS);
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
