//! The routes that the page calls. They are private to it, and may change with it.

use super::Opening;
use super::http::{BAD_REQUEST, Form, Response};
use super::state::{Program, diagnostics, row};
use crate::base::diagnostics::halt::Errors;
use crate::base::limits::{LOADED_PROGRAMS, SOURCE_BYTES, WORK_TIME};
use crate::base::text::source::Source;
use crate::tools::examples::Example;
use crate::tools::history::{History, Stop, Triggers};
use crate::tools::json::{Json, object};
use crate::tools::languages::{LANGUAGES, Language};
use crate::tools::run::Run;
use std::rc::Rc;
use std::str::FromStr;
use std::time::Instant;

/// Steps run ahead on loading, so that the slider spans the whole of most runs at once.
const LOOK_AHEAD: u64 = 1_000_000;
/// Steps on one page of the History table.
const PAGE_STEPS: u64 = 50;

/// The programs that tabs have loaded, each with its number, the one used last at the end.
pub struct Api<'a> {
    opening: Opening<'a>,
    programs: Vec<(u64, Program)>,
    loads: u64,
}

type Answer = Result<Json, Response>;

impl Api<'_> {
    /// Starts with nothing loaded.
    pub fn new(opening: Opening) -> Api {
        Api { opening, programs: vec![], loads: 0 }
    }

    /// Answers one call, running a program for `WORK_TIME` at most.
    pub fn answer(&mut self, route: &str, form: &Form) -> Response {
        let answer = match route {
            "POST /api/start" => Ok(self.start()),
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

    /// The languages with their examples, and what the command line asked to open.
    fn start(&self) -> Json {
        let example =
            |each: &Example| object! {"name": each.name, "text": each.text, "input": each.input};
        let language = |row: &Language| {
            let examples = Json::array(row.examples.iter().map(example));
            object! {"id": row.id(), "title": row.title, "examples": examples}
        };
        let file =
            |source: &Source| object! {"name": source.name.as_str(), "text": source.text.as_str()};
        object! {
            "languages": Json::array(LANGUAGES.iter().map(language)),
            "language": self.opening.language.id(),
            "file": self.opening.file.map(file),
            "pageSteps": PAGE_STEPS,
        }
    }

    /// Loads a program, and gives it a number if it has no errors.
    fn load(&mut self, form: &Form) -> Answer {
        let language = LANGUAGES.iter().find(|row| row.id() == text(form, "language"));
        let language =
            language.ok_or_else(|| Response::refusal(BAD_REQUEST, "unknown language"))?;
        let source = Rc::new(Source::new("program", text(form, "text")));
        let fits = source.text.len() <= SOURCE_BYTES.most;
        let loaded = match if fits {
            (language.load)(&source)
        } else {
            Err(Errors::from(SOURCE_BYTES.error()))
        } {
            Ok(loaded) => loaded,
            Err(errors) => {
                let other = fits.then(|| language.other_that_loads(&source)).flatten();
                let problems = diagnostics(&errors.0, &source);
                return Ok(object! {"problems": problems, "validAs": other.map(Language::id)});
            }
        };
        let problems = diagnostics(&[loaded.warnings, loaded.doubts].concat(), &source);
        let run = Run::new(loaded.machine, language.step_limit(self.opening.max_steps));
        let lines = Json::array(run.statement_lines(&source));
        let mut program = Program::new(History::new(run), source);
        program.history.give_input(text(form, "input"));
        look_ahead(&mut program);
        let state = program.state(&Stop::Arrived);
        let loaded =
            object! {"program": self.keep(program), "statementLines": lines, "state": state};
        Ok(object! {"problems": problems, "loaded": loaded})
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
        let wanted: u64 = number(form, "program")?;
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
    Ok(program.state(&stop))
}

/// Runs on for one turn, or to a breakpoint.
fn run(program: &mut Program, form: &Form) -> Json {
    let lines = text(form, "breakpoints").split(',').filter_map(|line| line.parse().ok()).collect();
    let triggers = Triggers { lines, ..Triggers::default() };
    let Program { history, now, source, .. } = program;
    let stop = history.search_forwards(now, u64::MAX, &triggers, source, deadline());
    program.state(&stop)
}

/// Adds to the program's input, or ends it.
fn input(program: &mut Program, form: &Form) -> Json {
    match form.get("text") {
        Some(text) => program.history.give_input(text),
        None => program.history.end_input(),
    }
    look_ahead(program);
    Json::from(true)
}

/// One page of the History table; a short one if time ran out.
fn history(program: &mut Program, form: &Form) -> Answer {
    let first: u64 = number(form, "first")?;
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

/// A field of the form; a missing one is empty.
fn text<'a>(form: &'a Form, name: &str) -> &'a str {
    form.get(name).map_or("", String::as_str)
}

/// A field of the form that must be a number.
fn number<T: FromStr>(form: &Form, name: &str) -> Result<T, Response> {
    text(form, name)
        .parse()
        .map_err(|_| Response::refusal(BAD_REQUEST, &format!("`{name}` must be a number")))
}
