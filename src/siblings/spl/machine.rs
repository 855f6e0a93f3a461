//! SPL as a `Machine`: the continuation and the environment.

use super::continuation::{Continuation, Focus};
use super::direct::Direct;
use super::environment::Environment;
use super::step::Step;
use super::tree::{Kind, Program};
use super::value::Value;
use super::view::View;
use super::warnings::{analyse, warnings};
use super::write::Layout;
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::Halt;
use crate::base::diagnostics::render::underlined;
use crate::base::io::console::{Console, Silence};
use crate::base::limits::INSPECTED_TEXT;
use crate::base::machine::analysis::Analysis;
use crate::base::machine::bindings::Names;
use crate::base::machine::panel::{Panel, Picture};
use crate::base::machine::reason::Reason;
use crate::base::machine::{Machine, Next, ThreadId};
use crate::base::text::clipped::{clip, clip_joined};
use crate::base::text::source::{Source, Span};
use std::rc::Rc;

/// The handout's `SPLContext`. Its third part, the output, is the console's.
#[derive(Clone)]
pub struct Spl {
    source: Rc<Source>,
    program: Rc<Program>,
    continuation: Continuation,
    environment: Environment,
}

impl Spl {
    /// Starts with the whole program as the continuation.
    pub fn new(source: Rc<Source>, program: Program, names: Names) -> Spl {
        let continuation = Continuation::new(&program);
        Spl {
            source,
            program: Rc::new(program),
            continuation,
            environment: Environment::new(names),
        }
    }

    /// The continuation, ready to be shown.
    fn view(&self) -> View<'_> {
        View { source: &self.source, program: &self.program, code: &self.continuation }
    }
}

impl Machine for Spl {
    /// Reduces the continuation, a step at a time.
    fn run(&mut self, console: &mut dyn Console, steps_left: &mut u64) -> Result<(), Halt> {
        let mut step = Step {
            program: &self.program,
            code: &mut self.continuation,
            environment: &mut self.environment,
            console,
        };
        while *steps_left > 0 && step.code.focus.is_some() {
            step.take()?;
            *steps_left -= 1;
        }
        Ok(())
    }

    /// Evaluates each statement directly, unless it is partly reduced already.
    fn run_to_end(&mut self, console: &mut dyn Console) -> Result<(), Halt> {
        while let Some(focus) = &self.continuation.focus {
            match *focus {
                Focus::Written(id) if self.continuation.reduced.is_empty() => {
                    let program = &*self.program;
                    let mut direct =
                        Direct { program, environment: &mut self.environment, console };
                    direct.run_other(&program[id].kind)?;
                    self.continuation.become_this(Focus::Done(Value::Nil, program[id].span));
                }
                _ => {
                    let mut one_step = 1;
                    self.run(console, &mut one_step)?;
                }
            }
        }
        Ok(())
    }

    /// Where the next reduction is.
    fn next(&self) -> Option<Next> {
        let program = &*self.program;
        let code = &self.continuation;
        let focus = code.focus.as_ref()?;
        let statement = match *focus {
            Focus::Written(id) | Focus::Unfolded { whole: id, .. } => program[id].span,
            Focus::Done(_, span) => span,
            Focus::Block(rest) => match rest.statements(program).next() {
                Some(sole) => program[sole].span,
                None => rest.span,
            },
        };
        let span = match code.redex(program) {
            Some(expr) => program.expressions[expr].span,
            None => statement,
        };
        let is_untouched = matches!(focus, Focus::Written(_)) && code.reduced.is_empty();
        let begins = if is_untouched { Some(statement) } else { None };
        Some(Next { begins, may_test: is_untouched, ..Next::statement(span) })
    }

    /// What it makes of what.
    fn reasons(&self, _source: &Source) -> Vec<Reason> {
        let Some(next) = self.next() else { return vec![] };
        let mut reason = Reason::at(next.span);
        let mut copy = self.clone();
        let mut one_step = 1;
        // A step that fails leaves no value, and its error is shown in that place.
        let _ = copy.run(&mut Silence, &mut one_step);
        self.view().explain(&copy.continuation, &mut reason);
        vec![reason]
    }

    /// Where the statements are, at every depth, blocks aside.
    fn statements(&self) -> Vec<Span> {
        let all = self.program.statements.iter();
        all.filter(|each| !matches!(each.kind, Kind::Block(_))).map(|each| each.span).collect()
    }

    /// The value of the innermost variable with a name.
    fn value_of(&self, _thread: ThreadId, name: &str, room: usize) -> Option<String> {
        let value = self.environment.find(name)?;
        Some(clip(value.printed(), room))
    }

    /// Names that nothing declares or that are hidden, and loops that cannot end.
    fn warnings(&self, source: &Source) -> Vec<Diagnostic> {
        warnings(&self.program, source)
    }

    /// Its variables, its branches and its loops.
    fn analyse(&self) -> Analysis {
        analyse(&self.program)
    }

    /// The name of a variable in scope, outermost first.
    fn variable_name(&self, index: usize) -> Option<&str> {
        self.environment.nth(index).map(|(name, _)| name)
    }

    /// Its value as `print` would write it.
    fn variable_value(&self, index: usize, room: usize) -> String {
        match self.environment.nth(index) {
            Some((_, value)) => clip(value.printed(), room),
            None => String::new(),
        }
    }

    /// Shares the tree.
    fn snapshot(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    /// Counts the environment and the open blocks.
    fn size(&self) -> usize {
        self.environment.size() + size_of_val(&self.continuation.open[..])
    }

    /// The continuation on one line.
    fn code(&self, _source: &Source, room: usize) -> String {
        let (text, _mark) = self.view().text(Layout::OneLine, room);
        text
    }

    /// Only the statement that is being reduced.
    fn step_text(&self, _source: &Source, room: usize) -> String {
        self.view().focus_text(room)
    }

    /// The continuation with carets under the next reduction, and the environment.
    fn describe(&self, _source: &Source, room: usize) -> Vec<String> {
        let (text, mark) = self.view().text(Layout::OneLine, room);
        let before = format!("Continuation: {}", &text[..mark.start]);
        let (continuation, carets) = underlined(&before, &text[mark.clone()], &text[mark.end..]);
        let mut lines = vec![continuation];
        if !mark.is_empty() {
            lines.push(carets);
        }
        let bindings = self.environment.iter().map(|(name, value)| format!("{name} = {value}"));
        lines.push(format!("Environment: {{{}}}", clip_joined(bindings, ", ", room)));
        lines
    }

    /// The continuation as text and as a tree.
    fn panels(&self) -> Vec<Panel> {
        let (text, mark) = self.view().text(Layout::Indented, INSPECTED_TEXT);
        vec![
            Panel { title: "Continuation", picture: Picture::Code { text, mark } },
            Panel { title: "AST", picture: Picture::Tree(self.view().tree()) },
        ]
    }
}
