//! Puts a piece of toy text together from a class's name and the pieces that its constructor gets.

use super::vocabulary::{
    ARITHMETIC, ASSIGN, COMPOUND, FOR, Kind, Role, VARIABLE, operator_for, roles_named,
};
use crate::base::diagnostics::diagnostic::{Diagnostic, quoted};
use crate::base::expressions::parser::Grammar;
use crate::base::syntax::token::Token;
use crate::base::text::characters::is_name;
use crate::base::text::source::Span;
use crate::siblings::toy::syntax::Parser;
use crate::siblings::toy::syntax::words::is_reserved;

/// How tightly a piece binds that has no operator at its top.
const TIGHTEST: u8 = u8::MAX;

/// A variable with one of these names would hide the function from the rest of its program.
const FUNCTIONS: [&str; 2] = ["rH", "MUL"];

/// What a stretch of Java stands for.
#[derive(Clone)]
pub struct Piece {
    pub kind: Kind,
    /// The word for the role that made it; empty for a literal.
    pub role: &'static str,
    pub text: String,
    pub span: Span,
    precedence: u8,
}

pub type Read = Result<Piece, Diagnostic>;

impl Piece {
    /// Makes a piece that no class has made.
    pub fn literal(kind: Kind, text: &str, span: Span) -> Piece {
        Piece { kind, role: "", text: text.to_string(), span, precedence: TIGHTEST }
    }

    /// Says whether it is of the kind that a role takes. An operator's code has many forms.
    fn is_a(&self, wanted: Kind) -> bool {
        match wanted {
            Kind::Expression => matches!(self.kind, Kind::Expression | Kind::Value),
            Kind::Name => self.kind == Kind::Quoted,
            Kind::Code => matches!(self.kind, Kind::Code | Kind::Quoted | Kind::Int),
            _ => self.kind == wanted,
        }
    }
}

/// The piece that a class makes of its arguments.
pub fn made_by(class: Token, arguments: &[Piece], span: Span) -> Read {
    for role in roles_named(class.text) {
        let Some(parts) = in_the_order_of(role, arguments) else { continue };
        check_names(role, &parts)?;
        if role.takes.contains(&Kind::Code) {
            return operation(role, &parts, span);
        }
        let text = if role.word == FOR {
            for_loop(&parts).ok_or_else(|| unknown_arguments(class))?
        } else {
            filled(role.template, &parts)
        };
        return Ok(Piece { kind: role.makes, role: role.word, text, span, precedence: TIGHTEST });
    }
    Err(unknown_arguments(class))
}

/// Writes the error for a class or a method whose arguments fit no role of its name.
pub fn unknown_arguments(name: Token) -> Diagnostic {
    let message = format!("cannot tell what {} does with these arguments", quoted(name.text));
    Diagnostic::error(message, name.span).help("write this program as toy text")
}

/// The arguments in the order in which a role takes them, if they fit it. Those of one kind keep
/// their order, and a variable's name may have been passed as an expression.
fn in_the_order_of<'a>(role: &Role, arguments: &'a [Piece]) -> Option<Vec<&'a Piece>> {
    let mut left: Vec<&Piece> = arguments.iter().collect();
    let mut parts = vec![];
    for &wanted in &role.takes {
        let mut index = left.iter().position(|piece| piece.is_a(wanted));
        if index.is_none() && wanted == Kind::Name && left.first()?.role == VARIABLE {
            index = Some(0);
        }
        parts.push(left.remove(index?));
    }
    if left.is_empty() { Some(parts) } else { None }
}

/// Checks that each variable's name, which in Java is any string, can be written in toy.
fn check_names(role: &Role, parts: &[&Piece]) -> Result<(), Diagnostic> {
    for (&kind, part) in role.takes.iter().zip(parts) {
        let is_taken = is_reserved(&part.text) || FUNCTIONS.contains(&part.text.as_str());
        if kind == Kind::Name && (is_taken || !is_name(&part.text)) {
            let message = format!("{} cannot be a variable in toy text", quoted(&part.text));
            let help = "a name is letters, digits and `_`, and no keyword";
            return Err(Diagnostic::error(message, part.span).help(help));
        }
    }
    Ok(())
}

/// A `for`, unless its parts could mean more than one thing. Students differ in their order.
fn for_loop(parts: &[&Piece]) -> Option<String> {
    match *parts {
        [variable, start, one, other, body] => {
            for_of_expressions(&variable.text, start, [one, other], body)
        }
        [start, test, one, other] => for_of_statements(start, test, [one, other]),
        _ => None,
    }
}

/// A `for` whose test and step are expressions, in either order: the step is arithmetic on the
/// variable. A number in place of the test is a bound, as in the exam's `for(v=0;v<3;v=v+1)`.
fn for_of_expressions(
    name: &str,
    start: &Piece,
    pair: [&Piece; 2],
    body: &Piece,
) -> Option<String> {
    let place = pair.iter().rposition(|part| part.role == ARITHMETIC && names(part, name))?;
    let step = pair[place];
    let limit = pair[1 - place];
    let test = match limit.text.parse::<i64>() {
        Ok(bound) => format!("{name} < {bound}"),
        Err(_) if limit.precedence < precedence_of("+") => limit.text.clone(),
        Err(_) => return None,
    };
    Some(format!(
        "for ({name} = {}; {test}; {name} = {}) ({})",
        start.text,
        step.text,
        nested(body)
    ))
}

/// A `for` whose step and body are statements, in either order: only the step assigns to the
/// variable that the start does.
fn for_of_statements(start: &Piece, test: &Piece, pair: [&Piece; 2]) -> Option<String> {
    let is_a_step = |part: &Piece| part.role == ASSIGN && first_word(part) == first_word(start);
    if start.role != ASSIGN || is_a_step(pair[0]) == is_a_step(pair[1]) {
        return None;
    }
    let place = pair.into_iter().position(is_a_step)?;
    let step = pair[place];
    let body = pair[1 - place];
    Some(format!("for ({}; {}; {}) ({})", start.text, test.text, step.text, nested(body)))
}

/// Says whether a variable stands in a piece.
fn names(piece: &Piece, variable: &str) -> bool {
    piece.text.split([' ', '(', ')']).any(|word| word == variable)
}

/// A piece's first word, which in an assignment is its variable.
fn first_word(piece: &Piece) -> &str {
    piece.text.split(' ').next().unwrap_or_default()
}

/// Two operands and an operator, with the parentheses that they need.
fn operation(role: &Role, parts: &[&Piece], span: Span) -> Read {
    let code = parts[2];
    let is_fixed = code.kind != Kind::Int || role.word == ARITHMETIC;
    let operator = match operator_for(&code.text) {
        Some(operator) if is_fixed => operator,
        _ => return Err(unknown_code(code)),
    };
    let precedence = precedence_of(operator.symbol);
    let left = operand(parts[0], precedence);
    let right = operand(parts[1], precedence + 1);
    let text = format!("{left} {} {right}", operator.symbol);
    Ok(Piece { kind: Kind::Expression, role: operator.family, text, span, precedence })
}

/// Writes the error for a code that does not say which operator it stands for.
pub fn unknown_code(code: &Piece) -> Diagnostic {
    Diagnostic::error(format!("cannot tell which operator {} is", quoted(&code.text)), code.span)
        .help("of numbers, the handout fixes only 1 to 4 for `+ - * /`; a symbol always works")
}

/// How tightly one of toy's operators binds.
fn precedence_of(symbol: &str) -> u8 {
    Parser::operator(symbol).map_or(0, Parser::precedence)
}

/// An operand's text, in parentheses unless it binds at least so tightly.
fn operand(piece: &Piece, precedence: u8) -> String {
    if piece.precedence >= precedence { piece.text.clone() } else { format!("({})", piece.text) }
}

/// Statements in a row, one on each line. Compounds nest to the right, so others are bracketed.
pub fn sequence(statements: &[Piece], span: Span) -> Piece {
    let mut lines = vec![];
    for (index, statement) in statements.iter().enumerate() {
        if statement.role == COMPOUND && index + 1 < statements.len() {
            lines.push(format!("({})", nested(statement)));
        } else {
            lines.push(statement.text.clone());
        }
    }
    let text = lines.join(";\n");
    Piece { kind: Kind::Statement, role: COMPOUND, text, span, precedence: TIGHTEST }
}

/// A role's toy text, with each `{1}` replaced by that part.
fn filled(template: &str, parts: &[&Piece]) -> String {
    let mut text = String::new();
    for chunk in template.split(['{', '}']) {
        match chunk.parse::<usize>() {
            Ok(number) => text += &nested(parts[number - 1]),
            Err(_) => text += chunk,
        }
    }
    text
}

/// A piece's text as it stands inside another: indented, if it has several lines.
fn nested(piece: &Piece) -> String {
    if !piece.text.contains('\n') {
        return piece.text.clone();
    }
    format!("\n  {}\n", piece.text.replace('\n', "\n  "))
}
