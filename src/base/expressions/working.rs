//! Shows the working of an expression, as one would on paper: `(2 + 1) * 3`, `3 * 3`, `9`.

use super::parser::Grammar;
use super::tree::{Expr, Expressions, Shape};
use super::writer::ExpressionWriter;
use crate::base::limits::{REASON_OPERATIONS, REASON_TEXT};
use crate::base::text::clipped::clipped;

/// An expression's variables and its operations, each in the order in which they are evaluated.
#[derive(Default)]
struct Parts {
    variables: Vec<Expr>,
    operations: Vec<Expr>,
}

/// The expression with values for its variables, and then after each operation. `evaluate` is the
/// language's own evaluator: where that fails, the working stops.
pub fn work_out<G: Grammar>(
    writer: &ExpressionWriter<G>,
    expr: Expr,
    evaluate: &dyn Fn(Expr) -> Option<G::Value>,
) -> Vec<String> {
    let mut parts = Parts::default();
    parts.gather(writer.expressions, expr);
    let mut reduced = vec![];
    for &variable in &parts.variables {
        if let Some(value) = evaluate(variable) {
            insert_in_order(&mut reduced, variable, value);
        }
    }
    let mut stages = vec![stage(writer, expr, &reduced)];
    for (done, &operation) in parts.operations.iter().enumerate() {
        // A long working skips to its result.
        let skips = done == REASON_OPERATIONS && operation != expr;
        if skips {
            stages.push("…".to_string());
        }
        let next = if skips { expr } else { operation };
        let Some(value) = evaluate(next) else { break };
        insert_in_order(&mut reduced, next, value);
        stages.push(stage(writer, expr, &reduced));
        if next == expr {
            break;
        }
    }
    stages
}

/// Adds a part and its value to the `reduced` ones, which the writer needs in order.
fn insert_in_order<V>(reduced: &mut Vec<(Expr, V)>, part: Expr, value: V) {
    let place = reduced.partition_point(|(earlier, _)| *earlier < part);
    reduced.insert(place, (part, value));
}

/// The expression as text, with the `reduced` parts written as their values.
fn stage<G: Grammar>(
    writer: &ExpressionWriter<G>,
    expr: Expr,
    reduced: &[(Expr, G::Value)],
) -> String {
    let mut writer = ExpressionWriter::<G> { reduced, found: None, ..*writer };
    clipped(REASON_TEXT, |out| writer.write(out, expr))
}

impl Parts {
    /// Adds the parts of an expression, its operands' first.
    fn gather<V>(&mut self, expressions: &Expressions<V>, expr: Expr) {
        match expressions[expr].shape {
            Shape::Value(_) => {}
            Shape::Variable(_) => self.variables.push(expr),
            Shape::Unary(_, operand) => {
                self.gather(expressions, operand);
                self.operations.push(expr);
            }
            Shape::Binary(_, left, right) => {
                self.gather(expressions, left);
                self.gather(expressions, right);
                self.operations.push(expr);
            }
        }
    }
}
