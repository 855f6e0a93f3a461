//! The type checker of assignment A6. Its environment is a SymTable that holds default values.

use super::counters::EarlierDeclarations;
use super::evaluate::Evaluated;
use super::runtime_errors::{how_to_convert, not_declared, not_defined};
use super::tree::{Body, Kind, Program, Repetition, StmtId, Sugar, SymTable, Verb};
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
    earlier: EarlierDeclarations,
    errors: Vec<Diagnostic>,
}

/// The first type error of each faulty statement, in the order of the text.
pub fn type_errors(program: &Program) -> Vec<Diagnostic> {
    let mut checker = Checker {
        program,
        environment: SymTable::default(),
        declarations: vec![],
        earlier: EarlierDeclarations::default(),
        errors: vec![],
    };
    for procedure in program.procedures.iter().flatten() {
        checker.body(&procedure.body, procedure.parameters);
    }
    checker.body(&program.main, 0);
    checker.errors.sort_by_key(|error| error.span.unwrap_or_default().start());
    checker.errors
}

impl Checker<'_> {
    /// Checks a procedure or the main program, in its own environment. Parameters are integers.
    fn body(&mut self, body: &Body, parameters: usize) {
        self.environment = body.table.clone();
        self.declarations.clear();
        for slot in 0..parameters {
            self.declare(slot, Type::INT);
        }
        if let Some(statement) = body.statement {
            self.earlier = EarlierDeclarations::within(self.program, statement);
            self.statement(statement);
        }
    }

    /// Checks a statement, and then those inside it.
    fn statement(&mut self, id: StmtId) {
        if self.errors.len() >= ERRORS_SHOWN {
            return;
        }
        let program = self.program;
        let kind = &program[id].kind;
        if let Err(error) = self.own_operands(kind) {
            self.errors.push(*error);
        }
        match *kind {
            Kind::Compound(sequence) => {
                for &member in program.members_of(sequence) {
                    self.statement(member);
                }
            }
            Kind::Declare(declared, variable) => self.declare(variable.slot, declared),
            Kind::If(_, then, otherwise) => {
                self.in_a_copy(then);
                self.in_a_copy(otherwise);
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
                self.in_a_copy(step);
                self.in_a_copy(body);
            }
            Sugar::Repeat(_, body, _) => self.in_a_copy(body),
            Sugar::Switch(_, ref cases) => {
                for statement in cases.statements() {
                    self.in_a_copy(statement);
                }
            }
            Sugar::Choose { .. } => {}
        }
    }

    /// Checks a branch or a body, whose declarations are unknown afterwards.
    fn in_a_copy(&mut self, id: StmtId) {
        let before = self.declarations.len();
        self.statement(id);
        let made_inside = self.declarations.split_off(before);
        for &(slot, old) in made_inside.iter().rev() {
            if let Some(old) = old {
                self.environment.set(slot, old);
            } else {
                self.environment.forget_latest(1);
            }
        }
    }

    /// Enters a variable. A second declaration is left to the run.
    fn declare(&mut self, slot: usize, declared: Type) {
        let old = self.environment.set(slot, declared.default_value());
        self.declarations.push((slot, old));
    }

    /// Checks a statement's own expressions. A `for` adds its variable first.
    fn own_operands(&mut self, kind: &Kind) -> Evaluated<()> {
        match *kind {
            Kind::Assign(variable, value) => self.assignment(variable, value),
            Kind::Print(value) => {
                self.type_of(value)?;
                Ok(())
            }
            Kind::If(condition, ..) => self.condition("IF", condition),
            Kind::While(condition, _) => self.condition("WHILE", condition),
            Kind::Do(verb, ref operands) => self.verb(verb, operands),
            Kind::Call(ref call) => {
                self.program.procedure(call)?;
                self.integers(&call.arguments, "the argument is not an integer")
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
                    self.earlier.check(self.program, variable)?;
                }
                self.assignment(variable, start)?;
                self.condition("FOR", test)
            }
            Sugar::Repeat(Repetition::DoWhile, _, test) => self.condition("WHILE", test),
            Sugar::Repeat(_, _, test) => self.condition("REPEAT", test),
            Sugar::Switch(subject, ref cases) => {
                let mut compared = vec![subject];
                for &(value, _) in &cases.listed {
                    compared.push(value);
                }
                self.integers(&compared, "SWITCH compares only integers")
            }
            Sugar::Choose { variable, condition, first, second } => {
                self.condition("?:", condition)?;
                self.assignment(variable, first)?;
                self.assignment(variable, second)
            }
        }
    }

    /// The same for a statement that is written as a call.
    fn verb(&self, verb: Verb, operands: &[Expr]) -> Evaluated<()> {
        let no_integer = format!("the {} argument is not an integer", verb.name());
        match verb {
            Verb::OpenFile | Verb::ReadFile | Verb::CloseFile => {
                self.expect(operands[0], Type::STRING, "the file name is not a string")?;
                self.integers(&operands[1..], &no_integer)
            }
            Verb::New | Verb::WriteHeap => self.storing(verb, operands[0], operands[1]),
            _ => self.integers(operands, &no_integer),
        }
    }

    /// Checks that `new` or `wH` has a reference to a cell of the stored value's type.
    fn storing(&self, verb: Verb, variable: Expr, stored: Expr) -> Evaluated<()> {
        let name = verb.name().to_uppercase();
        let message =
            format!("{name} stmt: right hand side and left hand side have different types");
        if let Some(inner) = self.type_of(variable)?.inner() {
            return self.expect(stored, inner, &message);
        }
        let wanted = self.type_of(stored)?.reference();
        self.expect(variable, wanted, &message)
    }

    /// Checks that expressions are integers, or else gives an error with this message.
    fn integers(&self, expressions: &[Expr], message: &str) -> Evaluated<()> {
        for &expr in expressions {
            self.expect(expr, Type::INT, message)?;
        }
        Ok(())
    }

    /// Checks that a declared variable gets a value of its type.
    fn assignment(&self, variable: Id, value: Expr) -> Evaluated<()> {
        let Some(old) = self.environment.get(variable.slot) else {
            return Err(not_declared(self.program, &self.environment, variable));
        };
        let message = "Assignment: right hand side and left hand side have different types";
        self.expect(value, old.type_of(), message)
    }

    /// Checks the condition of the statement with this name.
    fn condition(&self, name: &str, condition: Expr) -> Evaluated<()> {
        let message = format!("The condition of {name} has not the type bool");
        self.expect(condition, Type::BOOL, &message)
    }

    /// Checks that an expression has a type, or else gives an error with this message.
    fn expect(&self, expr: Expr, wanted: Type, message: &str) -> Evaluated<()> {
        let found = self.type_of(expr)?;
        if found == wanted { Ok(()) } else { Err(self.mismatch(message, expr, found, wanted)) }
    }

    /// Writes the error for an expression of the wrong type.
    fn mismatch(&self, message: &str, expr: Expr, found: Type, wanted: Type) -> Box<Diagnostic> {
        let error = Diagnostic::error(message, self.program.expressions[expr].span);
        let help = how_to_convert(self.program, expr, found, wanted);
        Box::new(error.label(format!("this has the type {found}")).help(help))
    }

    /// The type of an expression.
    fn type_of(&self, expr: Expr) -> Evaluated<Type> {
        let node = &self.program.expressions[expr];
        match node.shape {
            Shape::Value(value) => Ok(value.type_of()),
            Shape::Variable(slot) => match self.environment.get(slot) {
                Some(value) => Ok(value.type_of()),
                None => {
                    Err(not_defined(self.program, &self.environment, Id { slot, span: node.span }))
                }
            },
            Shape::Unary(prefix, operand) => self.type_of_unary(prefix, operand),
            Shape::Binary(operator, left, right) => self.type_of_binary(operator, left, right),
        }
    }

    /// The type that an operator before its operand gives.
    fn type_of_unary(&self, prefix: Prefix, operand: Expr) -> Evaluated<Type> {
        match prefix {
            Prefix::Not => {
                self.expect(operand, Type::BOOL, "first operand is not a boolean")?;
                Ok(Type::BOOL)
            }
            Prefix::Negate => {
                self.expect(operand, Type::INT, "first operand is not an integer")?;
                Ok(Type::INT)
            }
            Prefix::ReadHeap => {
                let found = self.type_of(operand)?;
                let message = "the rH argument is not a Ref Type";
                found
                    .inner()
                    .ok_or_else(|| self.mismatch(message, operand, found, found.reference()))
            }
        }
    }

    /// The type that an operator between two operands gives.
    fn type_of_binary(&self, operator: Operator, left: Expr, right: Expr) -> Evaluated<Type> {
        if let Operator::And | Operator::Or = operator {
            self.expect(left, Type::BOOL, "first operand is not a boolean")?;
            self.expect(right, Type::BOOL, "second operand is not a boolean")?;
            return Ok(Type::BOOL);
        }
        self.expect(left, Type::INT, "first operand is not an integer")?;
        self.expect(right, Type::INT, "second operand is not an integer")?;
        Ok(if operator.is_comparison() { Type::BOOL } else { Type::INT })
    }
}
