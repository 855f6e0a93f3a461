//! SPL as a `Machine`: the continuation and the environment.

use super::direct::run_block;
use super::environment::Environment;
use super::show::{self, Layout};
use super::step::{focus, step_block};
use super::tree::{Block, Kind, Stmt};
use crate::base::diagnostics::halt::Halt;
use crate::base::diagnostics::render::underlined;
use crate::base::io::console::Console;
use crate::base::limits::INSPECTED_TEXT;
use crate::base::machine::bindings::Names;
use crate::base::machine::panel::{Panel, Picture};
use crate::base::machine::{Machine, Next};
use crate::base::text::clipped::{clip, clipped, write_joined};
use crate::base::text::source::{Source, Span};
use std::fmt::Write;
use std::rc::Rc;

/// The handout's `SPLContext`. Its third part, the output, is the console's.
#[derive(Clone)]
pub struct Spl {
    source: Rc<Source>,
    continuation: Block,
    environment: Environment,
}

impl Spl {
    /// Starts with the whole program as the continuation.
    pub fn new(source: Rc<Source>, program: Block, names: Names) -> Spl {
        Spl { source, continuation: program, environment: Environment::new(names) }
    }
}

impl Machine for Spl {
    /// Reduces the continuation, a step at a time.
    fn run(&mut self, console: &mut dyn Console, steps_left: &mut u64) -> Result<(), Halt> {
        while *steps_left > 0 && self.continuation.first.is_some() {
            step_block(&mut self.continuation, &mut self.environment, console)?;
            *steps_left -= 1;
        }
        Ok(())
    }

    /// Evaluates directly instead.
    fn run_to_end(&mut self, console: &mut dyn Console) -> Result<(), Halt> {
        run_block(&self.continuation, &mut self.environment, console)
    }

    /// Where the next reduction is.
    fn next(&self) -> Option<Next> {
        let focus = focus(&self.continuation)?;
        let statement = focus.statement;
        if let Kind::Block(block) = &statement.kind {
            return Some(Next {
                span: block.sole_statement().unwrap_or(statement).span,
                begins: None,
            });
        }
        let span = focus.expr.map_or(statement.span, |expr| expr.span);
        Some(Next { span, begins: Some(statement.span).filter(|_| !statement.started) })
    }

    /// Where the statements are, at every depth.
    fn statements(&self) -> Vec<Span> {
        self.continuation.statements().flat_map(Stmt::places).collect()
    }

    /// The name of a variable in scope, outermost first.
    fn variable_name(&self, index: usize) -> Option<&str> {
        self.environment.nth(index).map(|(name, _)| name)
    }

    /// Its value as `print` would write it.
    fn variable_value(&self, index: usize, room: usize) -> String {
        self.environment.nth(index).map_or(String::new(), |(_, value)| clip(value.printed(), room))
    }

    /// Shares the tree until a step rewrites it.
    fn snapshot(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    /// Counts the environment; the tree is shared.
    fn size(&self) -> usize {
        self.environment.size()
    }

    /// The continuation on one line.
    fn code(&self, source: &Source, room: usize) -> String {
        show::text(&self.continuation, source, Layout::OneLine, room).0
    }

    /// The continuation with carets under the next reduction, and the environment.
    fn describe(&self, source: &Source, room: usize) -> Vec<String> {
        let (text, mark) = show::text(&self.continuation, source, Layout::OneLine, room);
        let before = format!("Continuation: {}", &text[..mark.start]);
        let (continuation, carets) = underlined(&before, &text[mark.clone()], &text[mark.end..]);
        let bindings = clipped(room, |out| {
            write_joined(out, ", ", self.environment.iter(), |out, (name, value)| {
                write!(out, "{name} = {value}")
            })
        });
        let carets = Some(carets).filter(|_| !mark.is_empty());
        [continuation]
            .into_iter()
            .chain(carets)
            .chain([format!("Environment: {{{bindings}}}")])
            .collect()
    }

    /// The continuation as text and as a tree.
    fn panels(&self) -> Vec<Panel> {
        let (text, mark) =
            show::text(&self.continuation, &self.source, Layout::Indented, INSPECTED_TEXT);
        vec![
            Panel { title: "Continuation", picture: Picture::Code { text, mark } },
            Panel {
                title: "AST",
                picture: Picture::Tree(show::tree(&self.continuation, &self.source)),
            },
        ]
    }
}
