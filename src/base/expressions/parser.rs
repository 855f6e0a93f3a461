//! Parses expressions by precedence climbing, for any language that gives it a `Grammar`.

use super::operator::Operator;
use super::tree::{Expr, Expressions, Prefix, Shape};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::limits::CHAIN;
use crate::base::syntax::cursor::Cursor;
use crate::base::text::source::Span;

/// A precedence looser than any operator's.
const ANY_OPERATOR: u8 = 0;

/// What differs between languages: which operators there are, and what an operand is.
pub trait Grammar {
    type Value;
    const PREFIXES: &[Prefix];

    /// The operator that a token stands for between two operands, if any.
    fn operator(text: &str) -> Option<Operator>;

    /// Takes a literal or a variable.
    fn operand(&mut self, cursor: &mut Cursor) -> Result<Shape<Self::Value>, Diagnostic>;

    /// Where the program's expressions go.
    fn expressions(&mut self) -> &mut Expressions<Self::Value>;

    /// How tightly an operator binds.
    fn precedence(operator: Operator) -> u8 {
        operator.precedence()
    }

    /// The function whose call comes next, if any.
    fn function(&self, _cursor: &Cursor) -> Option<Function> {
        None
    }
}

/// An operator that is written as a call.
#[derive(Clone, Copy)]
pub enum Function {
    OfOne(Prefix),
    OfTwo(Operator),
}

/// An expression, and the number of operators on the longest way down its tree.
type Measured = Result<(Expr, usize), Diagnostic>;

/// A grammar, and the number of operators that wait for the operand being parsed.
struct Parser<'a, G> {
    grammar: &'a mut G,
    waiting: usize,
}

/// Parses one whole expression.
pub fn parse_expression<G: Grammar>(
    grammar: &mut G,
    cursor: &mut Cursor,
) -> Result<Expr, Diagnostic> {
    let mut parser = Parser { grammar, waiting: 0 };
    let (expression, _height) = parser.binary(cursor, ANY_OPERATOR)?;
    Ok(expression)
}

/// Parses an expression that must stand in parentheses. `help` is for when it does not.
pub fn parse_parenthesized<G: Grammar>(
    grammar: &mut G,
    cursor: &mut Cursor,
    help: &str,
) -> Result<Expr, Diagnostic> {
    let opener = cursor.peek();
    cursor.expect("(", help)?;
    let expression = parse_expression(grammar, cursor)?;
    cursor.close(opener)?;
    Ok(expression)
}

/// The loosest precedence that an operator's left and right operands may have unbracketed.
pub fn operand_precedences<G: Grammar>(operator: Operator) -> (u8, u8) {
    let own = G::precedence(operator);
    if operator == Operator::Assign { (own + 1, own) } else { (own, own + 1) }
}

impl<G: Grammar> Parser<'_, G> {
    /// binary = unary (operator binary)*, for operators no looser than `loosest`
    fn binary(&mut self, cursor: &mut Cursor, loosest: u8) -> Measured {
        let first = cursor.peek().span;
        let (mut left, mut height) = self.unary(cursor)?;
        while let Some(operator) = G::operator(cursor.peek().text) {
            if G::precedence(operator) < loosest {
                break;
            }
            let symbol = cursor.advance().span;
            let (_, for_right) = operand_precedences::<G>(operator);
            self.waiting = one_higher(self.waiting, symbol)?;
            let (right, right_height) = if operator == Operator::Assign {
                self.require_variable(left)?;
                cursor.nested(symbol, |cursor| self.binary(cursor, for_right))?
            } else {
                self.binary(cursor, for_right)?
            };
            self.waiting -= 1;
            height = one_higher(height.max(right_height), symbol)?;
            left = self.add(Shape::Binary(operator, left, right), cursor.since(first));
        }
        Ok((left, height))
    }

    /// unary = prefix unary | call | "(" binary ")" | operand
    fn unary(&mut self, cursor: &mut Cursor) -> Measured {
        let first = cursor.peek();
        if let Some(&prefix) = G::PREFIXES.iter().find(|prefix| prefix.symbol() == first.text) {
            cursor.advance();
            let (operand, height) = cursor.nested(first.span, |cursor| self.unary(cursor))?;
            let expr = self.add(Shape::Unary(prefix, operand), cursor.since(first.span));
            return Ok((expr, one_higher(height, first.span)?));
        }
        if let Some(function) = self.grammar.function(cursor) {
            return cursor.nested(first.span, |cursor| self.call(cursor, function));
        }
        if cursor.accept("(") {
            let inside = cursor.nested(first.span, |cursor| self.binary(cursor, ANY_OPERATOR))?;
            cursor.close(first)?;
            return Ok(inside);
        }
        let shape = self.grammar.operand(cursor)?;
        let expr = self.add(shape, first.span);
        Ok((expr, 0))
    }

    /// call = name "(" binary ["," binary] ")"
    fn call(&mut self, cursor: &mut Cursor, function: Function) -> Measured {
        let name = cursor.advance();
        let opener = cursor.advance();
        let (first, mut height) = self.binary(cursor, ANY_OPERATOR)?;
        let shape = match function {
            Function::OfOne(prefix) => Shape::Unary(prefix, first),
            Function::OfTwo(operator) => {
                cursor.expect(",", &format!("`{}` takes two values", operator.symbol()))?;
                let (second, second_height) = self.binary(cursor, ANY_OPERATOR)?;
                height = height.max(second_height);
                Shape::Binary(operator, first, second)
            }
        };
        cursor.close(opener)?;
        let expr = self.add(shape, cursor.since(name.span));
        Ok((expr, one_higher(height, name.span)?))
    }

    /// Adds a node to the program.
    fn add(&mut self, shape: Shape<G::Value>, span: Span) -> Expr {
        self.grammar.expressions().add(shape, span)
    }

    /// Checks that the left side of `=` is a name.
    fn require_variable(&mut self, target: Expr) -> Result<(), Diagnostic> {
        let target = &self.grammar.expressions()[target];
        match target.shape {
            Shape::Variable(_) => Ok(()),
            _ => Err(Diagnostic::error("only a variable can be assigned to", target.span)
                .help("to compare two values, write `==`")),
        }
    }
}

/// Counts one more operator on top of a tree, within the limit.
fn one_higher(height: usize, operator: Span) -> Result<usize, Diagnostic> {
    if height == CHAIN.most {
        return Err(CHAIN.error_at(operator).help("split the expression over several statements"));
    }
    Ok(height + 1)
}
