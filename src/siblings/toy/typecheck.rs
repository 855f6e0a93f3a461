//! The type checker of assignment A6. Its environment is a SymTable that holds default values.

use super::evaluate::{Evaluated, how_to_convert, not_declared, not_defined};
use super::tree::{Body, Kind, Program, StmtId, Sugar, SymTable, Verb};
use super::types::{Type, Value};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::expressions::operator::Operator;
use crate::base::expressions::tree::{Expr, Prefix, Shape};
use crate::base::limits::ERRORS_SHOWN;
use crate::base::machine::bindings::Id;

/// A check in progress.
struct Checker<'a> {
    program: &'a Program,
    environment: SymTable,
    /// Each declaration's slot, and what that held before, so that a branch's can be undone.
    declarations: Vec<(usize, Option<Value>)>,
    errors: Vec<Diagnostic>,
}

/// The first type error of each faulty statement, in the order of the text.
pub fn type_errors(program: &Program) -> Vec<Diagnostic> {
    let procedures = program.procedures.iter().flatten().map(|each| (&each.body, each.parameters));
    let mut errors = vec![];
    for (Body { statement, table }, parameters) in procedures.chain([(&program.main, 0)]) {
        let mut checker =
            Checker { program, environment: table.clone(), declarations: vec![], errors };
        (0..parameters).for_each(|slot| checker.declare(slot, Type::INT));
        statement.iter().for_each(|&id| checker.statement(id));
        errors = checker.errors;
    }
    errors.sort_by_key(|error| error.span.map(|span| span.start()));
    errors
}

impl Checker<'_> {
    /// Checks a statement, and then those inside it.
    fn statement(&mut self, id: StmtId) {
        if self.errors.len() >= ERRORS_SHOWN {
            return;
        }
        let (program, kind) = (self.program, &self.program[id].kind);
        let own = self.own_operands(kind);
        self.errors.extend(own.err().map(|error| *error));
        match *kind {
            Kind::Compound(sequence) => {
                program.members_of(sequence).iter().for_each(|&each| self.statement(each))
            }
            Kind::Declare(declared, variable) => self.declare(variable.slot, declared),
            Kind::If(_, then, otherwise) => {
                [then, otherwise].into_iter().for_each(|each| self.in_a_copy(each))
            }
            Kind::While(_, body) | Kind::Fork(body) => self.in_a_copy(body),
            Kind::Sugar(ref sugar, _) => self.inside_sugar(sugar),
            _ => {}
        }
    }

    /// Checks the statements inside one that stands for others.
    fn inside_sugar(&mut self, sugar: &Sugar) {
        match *sugar {
            Sugar::For { step, body, .. } => {
                [step, body].into_iter().for_each(|each| self.in_a_copy(each))
            }
            Sugar::Repeat(body, _) => self.in_a_copy(body),
            Sugar::Switch(_, ref cases, default) => {
                cases.iter().map(|case| case.1).chain(default).for_each(|each| self.in_a_copy(each))
            }
            Sugar::Choose(..) => {}
        }
    }

    /// Checks a branch or a body, whose declarations are unknown afterwards.
    fn in_a_copy(&mut self, id: StmtId) {
        let before = self.declarations.len();
        self.statement(id);
        for (slot, old) in self.declarations.split_off(before).into_iter().rev() {
            match old {
                Some(old) => _ = self.environment.set(slot, old),
                None => self.environment.forget_latest(1),
            }
        }
    }

    /// Enters a variable. A second declaration is left to the run.
    fn declare(&mut self, slot: usize, declared: Type) {
        self.declarations.push((slot, self.environment.set(slot, declared.default_value())));
    }

    /// Checks a statement's own expressions. A `for` adds its variable first.
    fn own_operands(&mut self, kind: &Kind) -> Evaluated<()> {
        match *kind {
            Kind::Assign(variable, value) => self.assignment(variable, value),
            Kind::Print(value) => self.type_of(value).map(drop),
            Kind::If(condition, ..) => self.condition("IF", condition),
            Kind::While(condition, _) => self.condition("WHILE", condition),
            Kind::Do(verb, ref operands) => self.verb(verb, operands),
            Kind::Call(ref call) => {
                self.program.procedure(call.0, call.1.len())?;
                call.1.iter().try_for_each(|&each| {
                    self.expect(each, Type::INT, "the argument is not an integer")
                })
            }
            Kind::Sugar(ref sugar, _) => self.sugar(sugar),
            Kind::Compound(_) | Kind::Declare(..) | Kind::Nop | Kind::Fork(_) => Ok(()),
        }
    }

    /// The same for a statement that stands for others.
    fn sugar(&mut self, sugar: &Sugar) -> Evaluated<()> {
        match *sugar {
            Sugar::For { variable, start, test, .. } => {
                if self.environment.get(variable.slot).is_none() {
                    self.declare(variable.slot, Type::INT);
                }
                self.assignment(variable, start).and_then(|()| self.condition("FOR", test))
            }
            Sugar::Repeat(_, until) => self.condition("REPEAT", until),
            Sugar::Switch(subject, ref cases, _) => {
                let mut compared = [subject].into_iter().chain(cases.iter().map(|case| case.0));
                compared.try_for_each(|each| {
                    self.expect(each, Type::INT, "SWITCH compares only integers")
                })
            }
            Sugar::Choose(variable, [condition, first, second]) => {
                self.condition("?:", condition)?;
                self.assignment(variable, first).and_then(|()| self.assignment(variable, second))
            }
        }
    }

    /// The same for a statement that is written as a call.
    fn verb(&self, verb: Verb, operands: &[Expr]) -> Evaluated<()> {
        let (first, name) = (operands[0], verb.name());
        let integers = match verb {
            Verb::OpenFile | Verb::ReadFile | Verb::CloseFile => {
                self.expect(first, Type::STRING, "the file name is not a string")?;
                &operands[1..]
            }
            Verb::New | Verb::WriteHeap => {
                let message = format!(
                    "{} stmt: right hand side and left hand side have different types",
                    name.to_uppercase()
                );
                let stored = self.type_of(operands[1]);
                return match self.type_of(first)?.inner() {
                    Some(inner) => self.expect(operands[1], inner, &message),
                    None => self.expect(first, stored?.reference(), &message),
                };
            }
            _ => operands,
        };
        integers.iter().try_for_each(|&each| {
            self.expect(each, Type::INT, &format!("the {name} argument is not an integer"))
        })
    }

    /// Checks that a declared variable gets a value of its type.
    fn assignment(&self, variable: Id, value: Expr) -> Evaluated<()> {
        let old = self
            .environment
            .get(variable.slot)
            .ok_or_else(|| not_declared(self.program, &self.environment, variable))?;
        self.expect(
            value,
            old.type_of(),
            "Assignment: right hand side and left hand side have different types",
        )
    }

    /// Checks the condition of the statement with this name.
    fn condition(&self, name: &str, condition: Expr) -> Evaluated<()> {
        self.expect(
            condition,
            Type::BOOL,
            &format!("The condition of {name} has not the type bool"),
        )
    }

    /// Checks that an expression has a type, or else gives an error with this message.
    fn expect(&self, expr: Expr, wanted: Type, message: &str) -> Evaluated<()> {
        let found = self.type_of(expr)?;
        if found == wanted { Ok(()) } else { Err(self.mismatch(message, expr, found, wanted)) }
    }

    /// Words the error for an expression of the wrong type.
    fn mismatch(&self, message: &str, expr: Expr, found: Type, wanted: Type) -> Box<Diagnostic> {
        let error = Diagnostic::error(message, self.program.expressions[expr].span);
        Box::new(
            error.label(format!("this has the type {found}")).help(how_to_convert(found, wanted)),
        )
    }

    /// The type of an expression.
    fn type_of(&self, expr: Expr) -> Evaluated<Type> {
        let node = &self.program.expressions[expr];
        match node.shape {
            Shape::Value(value) => Ok(value.type_of()),
            Shape::Variable(slot) => {
                let unknown =
                    || not_defined(self.program, &self.environment, Id { slot, span: node.span });
                self.environment.get(slot).map(|value| value.type_of()).ok_or_else(unknown)
            }
            Shape::Unary(Prefix::ReadHeap, operand) => {
                let found = self.type_of(operand)?;
                found.inner().ok_or_else(|| {
                    self.mismatch(
                        "the rH argument is not a Ref Type",
                        operand,
                        found,
                        found.reference(),
                    )
                })
            }
            Shape::Unary(Prefix::Not, operand) => self.operands(Type::BOOL, &[operand]),
            Shape::Unary(Prefix::Negate, operand) => self.operands(Type::INT, &[operand]),
            Shape::Binary(Operator::And | Operator::Or, left, right) => {
                self.operands(Type::BOOL, &[left, right])
            }
            Shape::Binary(operator, left, right) => self
                .operands(Type::INT, &[left, right])
                .map(|same| if operator.is_comparison() { Type::BOOL } else { same }),
        }
    }

    /// Checks that an operator's operands have one type, and gives it back.
    fn operands(&self, wanted: Type, operands: &[Expr]) -> Evaluated<Type> {
        let messages = match wanted {
            Type::INT => ["first operand is not an integer", "second operand is not an integer"],
            _ => ["first operand is not a boolean", "second operand is not a boolean"],
        };
        operands
            .iter()
            .zip(messages)
            .try_for_each(|(&operand, message)| self.expect(operand, wanted, message))
            .map(|()| wanted)
    }
}
