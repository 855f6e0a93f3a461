//! Parses expressions by precedence climbing, for any language that gives it a `Grammar`.

use super::operator::Operator;
use super::tree::{Expression, Prefix, Shape, operand_precedences};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::limits::CHAIN;
use crate::base::syntax::cursor::Cursor;
use crate::base::text::source::Span;
use std::rc::Rc;

/// What differs between languages: which operators there are, and what an operand is.
pub trait Grammar {
    type Value;
    const PREFIXES: &[Prefix];

    /// The operator that a token stands for between two operands, if any.
    fn operator(text: &str) -> Option<Operator>;

    /// Takes a literal or a variable.
    fn operand(&mut self, cursor: &mut Cursor) -> Result<Shape<Self::Value>, Diagnostic>;
}

/// An expression, and the number of operators on the longest way down its tree.
type Measured<G> = Result<(Expression<<G as Grammar>::Value>, usize), Diagnostic>;

/// A grammar, and the number of operators that wait for the operand being parsed.
struct Parser<'a, G> {
    grammar: &'a mut G,
    waiting: usize,
}

/// Parses one whole expression.
pub fn parse_expression<G: Grammar>(
    grammar: &mut G,
    cursor: &mut Cursor,
) -> Result<Expression<G::Value>, Diagnostic> {
    Ok(Parser { grammar, waiting: 0 }.binary(cursor, 0)?.0)
}

/// Parses an expression that must stand in parentheses. `help` is for when it does not.
pub fn parse_parenthesized<G: Grammar>(
    grammar: &mut G,
    cursor: &mut Cursor,
    help: &str,
) -> Result<Expression<G::Value>, Diagnostic> {
    let opener = cursor.peek();
    cursor.expect("(", help)?;
    let expression = parse_expression(grammar, cursor)?;
    cursor.close(opener).map(|()| expression)
}

impl<G: Grammar> Parser<'_, G> {
    /// binary = unary (operator binary)*, for operators no looser than `loosest`
    fn binary(&mut self, cursor: &mut Cursor, loosest: u8) -> Measured<G> {
        let first = cursor.peek().span;
        let (mut left, mut height) = self.unary(cursor)?;
        let binds = |operator: &Operator| operator.precedence() >= loosest;
        while let Some(operator) = G::operator(cursor.peek().text).filter(binds) {
            let symbol = cursor.advance().span;
            let (_, for_right) = operand_precedences(operator);
            self.waiting = one_higher(self.waiting, symbol)?;
            let (right, right_height) = if operator == Operator::Assign {
                require_variable(&left)?;
                cursor.nested(symbol, |cursor| self.binary(cursor, for_right))?
            } else {
                self.binary(cursor, for_right)?
            };
            self.waiting -= 1;
            height = one_higher(height.max(right_height), symbol)?;
            let shape = Shape::Binary(operator, Rc::new(left), Rc::new(right));
            left = Expression { shape, span: cursor.since(first) };
        }
        Ok((left, height))
    }

    /// unary = prefix unary | "(" binary ")" | operand
    fn unary(&mut self, cursor: &mut Cursor) -> Measured<G> {
        let first = cursor.peek();
        if let Some(&prefix) = G::PREFIXES.iter().find(|prefix| cursor.accept(prefix.symbol())) {
            let (operand, height) = cursor.nested(first.span, |cursor| self.unary(cursor))?;
            let shape = Shape::Unary(prefix, Rc::new(operand));
            let span = cursor.since(first.span);
            return Ok((Expression { shape, span }, one_higher(height, first.span)?));
        }
        if cursor.accept("(") {
            let inside = cursor.nested(first.span, |cursor| self.binary(cursor, 0))?;
            cursor.close(first)?;
            return Ok(inside);
        }
        Ok((Expression { shape: self.grammar.operand(cursor)?, span: first.span }, 0))
    }
}

/// Counts one more operator on top of a tree, within the limit.
fn one_higher(height: usize, operator: Span) -> Result<usize, Diagnostic> {
    if height == CHAIN.most {
        return Err(CHAIN.error_at(operator).help("split the expression over several statements"));
    }
    Ok(height + 1)
}

/// Checks that the left side of `=` is a name.
fn require_variable<V>(target: &Expression<V>) -> Result<(), Diagnostic> {
    match target.shape {
        Shape::Variable(_) => Ok(()),
        _ => Err(Diagnostic::error("only a variable can be assigned to", target.span)
            .help("to compare two values, write `==`")),
    }
}
