//! The handout's rules S1 to S6: one step for the statement on top of the ExeStack.

use super::evaluate::{SymTable, evaluate, how_to_declare, wrong_type};
use super::tree::{Exp, Kind, Stmt, Value};
use crate::base::diagnostics::diagnostic::{Diagnostic, shortened};
use crate::base::diagnostics::halt::Halt;
use crate::base::io::console::Console;
use crate::base::limits::{INSPECTED_TEXT, PANEL_ROWS};
use crate::base::machine::bindings::{Id, Names};
use crate::base::machine::panel::{Panel, Picture};
use crate::base::machine::{Machine, Next};
use crate::base::text::clipped::{clipped, write_joined};
use crate::base::text::source::{Source, Span};
use std::fmt::Write;
use std::rc::Rc;

/// The handout's `PrgState`.
#[derive(Clone)]
pub struct Toy {
    source: Rc<Source>,
    /// Its top is the vector's end.
    exe_stack: Vec<Stmt>,
    sym_table: SymTable,
    out: Vec<Value>,
}

impl Toy {
    /// Starts with the whole program on the ExeStack.
    pub fn new(source: Rc<Source>, program: Option<Stmt>, names: Names) -> Toy {
        Toy {
            source,
            exe_stack: Vec::from_iter(program),
            sym_table: SymTable::new(names),
            out: vec![],
        }
    }

    /// Applies the rule for a statement that was just taken off the ExeStack.
    fn execute(&mut self, statement: &Stmt, console: &mut dyn Console) -> Result<(), Halt> {
        match &statement.kind {
            Kind::Compound(statements, start) => {
                self.exe_stack.extend(Stmt::sequence(Rc::clone(statements), start + 1));
                self.exe_stack.push(statements[*start].clone());
            }
            Kind::Assign(id, exp) => self.assign(*id, exp)?,
            Kind::Declare(default, id) => self.declare(*id, *default)?,
            Kind::Print(exp) => {
                let value = evaluate(exp, &self.sym_table)?;
                console.print(&value.to_string())?;
                self.out.push(value);
            }
            Kind::If(condition, then, otherwise) => {
                let branch = if self.test(condition)? { then } else { otherwise };
                self.exe_stack.push(Stmt::clone(branch));
            }
            Kind::Nop => {}
        }
        Ok(())
    }

    /// S2: gives a declared variable a value of its type.
    fn assign(&mut self, id: Id, exp: &Exp) -> Result<(), Diagnostic> {
        let name = || shortened(self.sym_table.name(id.slot));
        let Some(old) = self.sym_table.get(id.slot) else {
            return Err(Diagnostic::error(format!("Variable {} is not declared", name()), id.span)
                .help(how_to_declare(id.slot, &self.sym_table)));
        };
        let value = evaluate(exp, &self.sym_table)?;
        if value.type_name() != old.type_name() {
            return Err(wrong_type(
                "Type of expression and type of variable do not match",
                exp,
                value,
            )
            .help(format!("`{}` is declared `{}`", name(), old.type_name())));
        }
        self.sym_table.set(id.slot, value);
        Ok(())
    }

    /// S3: enters a new variable with its type's default value.
    fn declare(&mut self, id: Id, default: Value) -> Result<(), Diagnostic> {
        if self.sym_table.get(id.slot).is_some() {
            return Err(Diagnostic::error("variable is already declared", id.span)
                .help("there is one scope, so each name is declared once"));
        }
        self.sym_table.set(id.slot, default);
        Ok(())
    }

    /// S5: the truth of a condition.
    fn test(&self, condition: &Exp) -> Result<bool, Diagnostic> {
        match evaluate(condition, &self.sym_table)? {
            Value::Bool(truth) => Ok(truth),
            other => Err(wrong_type("conditional expr is not a boolean", condition, other).help(
                "a condition is `true`, `false`, a `bool` variable, or `and` or `or` of those",
            )),
        }
    }
}

impl Machine for Toy {
    /// Pops and executes. A statement that fails goes back on the ExeStack.
    fn run(&mut self, console: &mut dyn Console, steps_left: &mut u64) -> Result<(), Halt> {
        while *steps_left > 0 {
            let Some(top) = self.exe_stack.pop() else { break };
            self.execute(&top, console).inspect_err(|_| self.exe_stack.push(top.clone()))?;
            *steps_left -= 1;
        }
        Ok(())
    }

    /// The top of the ExeStack. Splitting a compound begins no statement.
    fn next(&self) -> Option<Next> {
        let top = self.exe_stack.last()?;
        let is_split = matches!(top.kind, Kind::Compound(..));
        Some(Next { span: top.span, begins: Some(top.span).filter(|_| !is_split) })
    }

    /// Where the statements are, at every depth.
    fn statements(&self) -> Vec<Span> {
        self.exe_stack.iter().flat_map(Stmt::places).collect()
    }

    /// A name in the SymTable, in order of declaration.
    fn variable_name(&self, index: usize) -> Option<&str> {
        self.sym_table.nth(index).map(|(name, _)| name)
    }

    /// Its value.
    fn variable_value(&self, index: usize, _room: usize) -> String {
        self.sym_table.nth(index).map_or(String::new(), |(_, value)| value.to_string())
    }

    /// Copies the three structures and shares the statements.
    fn snapshot(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    /// Counts the three structures.
    fn size(&self) -> usize {
        size_of_val(self.exe_stack.as_slice())
            + self.sym_table.size()
            + size_of_val(self.out.as_slice())
    }

    /// The whole ExeStack, top first.
    fn code(&self, source: &Source, room: usize) -> String {
        let from_top = self.exe_stack.iter().rev();
        clipped(room, |out| write_joined(out, " | ", from_top, |out, item| item.write(out, source)))
    }

    /// ExeStack, SymTable and Out, as the handout writes them.
    fn describe(&self, source: &Source, room: usize) -> Vec<String> {
        let table = clipped(room, |out| {
            write_joined(out, ",", self.sym_table.iter(), |out, (name, value)| {
                write!(out, "{name}->{value}")
            })
        });
        let printed = clipped(room, |out| {
            write_joined(out, ",", &self.out, |out, value| write!(out, "{value}"))
        });
        let stack = self.code(source, room);
        vec![
            format!("ExeStack={{{stack}}}"),
            format!("SymTable={{{table}}}"),
            format!("Out={{{printed}}}"),
        ]
    }

    /// The ExeStack as a stack.
    fn panels(&self) -> Vec<Panel> {
        let items = self.exe_stack.iter().rev().take(PANEL_ROWS);
        let items = items.map(|item| clipped(INSPECTED_TEXT, |out| item.write(out, &self.source)));
        vec![Panel { title: "ExeStack", picture: Picture::Stack(items.collect()) }]
    }
}
