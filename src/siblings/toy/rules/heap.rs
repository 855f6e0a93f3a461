//! `new` and `wH`.

use super::Step;
use crate::base::expressions::tree::Expr;
use crate::base::limits::HEAP_CELLS;
use crate::siblings::toy::evaluate::Evaluated;
use crate::siblings::toy::runtime_errors::null_reference;
use crate::siblings::toy::types::{Type, Value};

impl Step<'_> {
    /// `new(v,e)`: stores `e` at a fresh address, and points `v` there.
    pub(super) fn new_cell(&mut self, variable: Expr, expr: Expr) -> Evaluated<()> {
        let (inner, _) = self.scope().reference(variable, "the new variable is not a Ref Type")?;
        let value = self.contents(expr, inner)?;
        if self.shared.heap.count() == HEAP_CELLS.most {
            return Err(HEAP_CELLS.error_at(self.span_of(variable)).into());
        }
        let address = self.shared.heap.allocate(value);
        self.set_operand(variable, Value::Ref(inner, address));
        Ok(())
    }

    /// `wH(v,e)`: overwrites the cell that `v` points to.
    pub(super) fn write_heap(&mut self, variable: Expr, expr: Expr) -> Evaluated<()> {
        let (inner, address) =
            self.scope().reference(variable, "the wH variable is not a Ref Type")?;
        if address == 0 {
            return Err(null_reference(self.span_of(variable)));
        }
        let value = self.contents(expr, inner)?;
        self.shared.heap.write(address, value);
        Ok(())
    }

    /// The value of an expression that is to go in a cell of this type.
    fn contents(&self, expr: Expr, wanted: Type) -> Evaluated<Value> {
        let value = self.scope().evaluate(expr)?;
        if value.type_of() != wanted {
            let message = "Type of expression and type of heap cell do not match";
            return Err(self.scope().wrong_type(message, expr, value, wanted));
        }
        Ok(value)
    }
}
