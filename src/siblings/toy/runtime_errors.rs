//! Writes the errors that a run and the type checker share.

use super::tree::{Kind, Program, Stmt, SymTable, Verb};
use super::types::{Type, Value};
use crate::base::diagnostics::diagnostic::{Diagnostic, shortened};
use crate::base::diagnostics::spelling::unknown_name;
use crate::base::expressions::number::is_digits;
use crate::base::expressions::operator::Operator;
use crate::base::expressions::tree::{Expr, Node, Prefix, Shape};
use crate::base::machine::bindings::Id;
use crate::base::text::source::Span;

/// Writes the help for an expression of one type where another is needed.
pub fn how_to_convert(program: &Program, expr: Expr, found: Type, wanted: Type) -> String {
    let node = &program.expressions[expr];
    let text = shortened(program.source.slice(node.span));
    if found.inner() == Some(wanted) {
        format!("to get what a reference points to, write `rH({text})`")
    } else if wanted.inner() == Some(found) {
        match target_of(program, expr) {
            Some(name) => format!(
                "to put it in the cell that {name} points to, write `wH({name},{text})`; \
                 `new({name},{text})` makes a new cell"
            ),
            None => format!("this needs a `{wanted}`, such as a variable that `new` has set"),
        }
    } else if found == Type::STRING && is_value_of(text.trim_matches('"'), wanted) {
        format!("this needs a value of type `{wanted}`: write it without the quotes")
    } else if found == Type::INT && wanted == Type::BOOL {
        match node.shape {
            Shape::Value(_) => "this needs a `bool`: write `true` or `false`".to_string(),
            _ => format!("this needs a `bool`, such as the comparison `{text} != 0`"),
        }
    } else {
        let advice =
            operator_on(program, expr).and_then(|own| operand_help(own, node, &text, found));
        advice.unwrap_or(format!("this needs a value of type `{wanted}`"))
    }
}

/// Says whether a text is how a value of a type is written.
fn is_value_of(text: &str, wanted: Type) -> bool {
    (wanted == Type::INT && is_digits(text))
        || (wanted == Type::BOOL && matches!(text, "true" | "false"))
}

/// Writes the help for an operand, with this text and type, that its operator does not take.
fn operand_help(operator: Operator, node: &Node<Value>, text: &str, found: Type) -> Option<String> {
    let is_a_comparison = matches!(node.shape, Shape::Binary(own, ..) if own.is_comparison());
    let help = match operator {
        Operator::And | Operator::Or => return None,
        Operator::Add if found == Type::STRING => "strings cannot be joined: print each by itself",
        _ if found == Type::STRING => "strings have no operators, not even comparisons",
        Operator::Equal | Operator::NotEqual if found == Type::BOOL => {
            let opposite = if is_a_comparison { format!("!({text})") } else { format!("!{text}") };
            return Some(format!(
                "only integers are compared: write just `{text}`, or `{opposite}`"
            ));
        }
        _ if is_a_comparison && operator.is_comparison() => "for `a<b<c`, write `a<b and b<c`",
        _ => return None,
    };
    Some(help.to_string())
}

/// The operator of which an expression is one of two operands.
fn operator_on(program: &Program, expr: Expr) -> Option<Operator> {
    program.expressions.iter().find_map(|node| match node.shape {
        Shape::Binary(operator, left, right) if left == expr || right == expr => Some(operator),
        _ => None,
    })
}

/// The name of the variable to which an expression is assigned.
fn target_of(program: &Program, expr: Expr) -> Option<String> {
    program.statements.iter().find_map(|statement| match statement.kind {
        Kind::Assign(target, value) if value == expr => {
            Some(shortened(program.source.slice(target.span)))
        }
        _ => None,
    })
}

/// The type that a name should be declared with, going by its first use that tells.
fn likely_type(program: &Program, name: &str) -> Type {
    let is_it = |expr: Expr| program.source.slice(program.expressions[expr].span) == name;
    for statement in &program.statements {
        match statement.kind {
            Kind::Do(Verb::New | Verb::WriteHeap, ref operands) if is_it(operands[0]) => {
                return plain_type(program, operands[1]).reference();
            }
            Kind::Do(Verb::OpenFile | Verb::ReadFile | Verb::CloseFile, ref operands)
                if is_it(operands[0]) =>
            {
                return Type::STRING;
            }
            Kind::Assign(target, value) if program.source.slice(target.span) == name => {
                return plain_type(program, value);
            }
            Kind::If(condition, ..) if is_it(condition) => return Type::BOOL,
            _ => {}
        }
    }
    let is_followed = |node: &Node<Value>| match node.shape {
        Shape::Unary(Prefix::ReadHeap, operand) => is_it(operand),
        _ => false,
    };
    if program.expressions.iter().any(is_followed) { Type::INT.reference() } else { Type::INT }
}

/// The type that an expression has by its looks, or by the declaration of the variable that it is.
fn plain_type(program: &Program, expr: Expr) -> Type {
    let declared = |slot, statement: &Stmt| match statement.kind {
        Kind::Declare(own, variable) if variable.slot == slot => Some(own),
        _ => None,
    };
    match program.expressions[expr].shape {
        Shape::Value(value) => value.type_of(),
        Shape::Variable(slot) => {
            program.statements.iter().find_map(|each| declared(slot, each)).unwrap_or(Type::INT)
        }
        Shape::Unary(Prefix::Not, _) | Shape::Binary(Operator::And | Operator::Or, ..) => {
            Type::BOOL
        }
        Shape::Binary(operator, ..) if operator.is_comparison() => Type::BOOL,
        _ => Type::INT,
    }
}

/// Writes the error for following a reference that points nowhere.
#[cold]
pub fn null_reference(span: Span) -> Box<Diagnostic> {
    let error = Diagnostic::error("the reference is null", span).label("its address is 0");
    Box::new(error.help("give it a cell first, with `new(v,…)`"))
}

/// Writes the error for reading a variable that was never declared.
#[cold]
pub fn not_defined(program: &Program, table: &SymTable, id: Id) -> Box<Diagnostic> {
    let name = shortened(program.source.slice(id.span));
    unknown(format!("variable {name} is not defined"), program, table, id)
}

/// Writes the error for assigning to one.
#[cold]
pub fn not_declared(program: &Program, table: &SymTable, id: Id) -> Box<Diagnostic> {
    let name = shortened(program.source.slice(id.span));
    unknown(format!("Variable {name} is not declared"), program, table, id)
}

/// Makes an error about an unknown variable, with the help that suits it.
fn unknown(message: String, program: &Program, table: &SymTable, id: Id) -> Box<Diagnostic> {
    let name = program.source.slice(id.span);
    let advice =
        format!("declare it first, as in `{} {}`", likely_type(program, name), shortened(name));
    let mut error =
        unknown_name(Diagnostic::error(message, id.span), name, table.defined_names(), &advice);
    let is_declaration = |each: &Stmt| each.is_written && matches!(each.kind, Kind::Declare(..));
    if !program.statements.iter().any(is_declaration) {
        error = error.help(
            "this program has no declarations, as exam papers before autumn 2019 had none; \
             add one for each variable",
        );
    }
    Box::new(error)
}
