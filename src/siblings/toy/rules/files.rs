//! `openRFile`, `readFile` and `closeRFile`.

use super::Step;
use crate::base::diagnostics::diagnostic::{Diagnostic, quoted, shortened};
use crate::base::expressions::tree::Expr;
use crate::base::limits::OPEN_FILES;
use crate::siblings::toy::evaluate::Evaluated;
use crate::siblings::toy::files::OpenFile;
use crate::siblings::toy::types::{Type, Value};

impl<'a> Step<'a> {
    /// `openRFile(e)`: enters a file in the FileTable.
    pub(super) fn open_file(&mut self, operand: Expr) -> Evaluated<()> {
        let name = self.file_name(operand)?;
        let span = self.span_of(operand);
        if self.shared.files.iter().any(|file| file.name == name) {
            let error =
                Diagnostic::error(format!("the file {} is already open", shortened(name)), span);
            return Err(error.help("close it first, with `closeRFile`").into());
        }
        if self.shared.files.len() == OPEN_FILES.most {
            return Err(OPEN_FILES.error_at(span).into());
        }
        match self.console.read_file(name) {
            Ok(text) => self.shared.files.push(OpenFile::new(name, text)),
            Err(error) => return Err(Diagnostic::error(error.to_string(), span).into()),
        }
        Ok(())
    }

    /// `readFile(e,v)`: gives `v` the next line's integer, or 0 at the end.
    pub(super) fn read_file(&mut self, operand: Expr, variable: Expr) -> Evaluated<()> {
        self.scope().integer(variable, "the readFile variable is not an integer")?;
        let index = self.open_index(operand)?;
        // It reads from a copy, since a rule that fails must change nothing.
        let mut file = self.shared.files[index].clone();
        let line = file.next_line().unwrap_or("0");
        let Ok(number) = line.parse() else {
            let line = quoted(line);
            let name = shortened(&file.name);
            let message = format!("line {} of {name} is {line}, not an integer", file.lines_read);
            let error = Diagnostic::error(message, self.span_of(operand));
            return Err(error.help("put one integer on each line").into());
        };
        self.shared.files[index] = file;
        self.scope().note_wrap(number, self.span_of(variable));
        self.set_operand(variable, Value::Int(number));
        Ok(())
    }

    /// `closeRFile(e)`: takes a file out of the FileTable.
    pub(super) fn close_file(&mut self, operand: Expr) -> Evaluated<()> {
        let index = self.open_index(operand)?;
        self.shared.files.remove(index);
        Ok(())
    }

    /// The place in the FileTable of the file that an operand names.
    fn open_index(&self, operand: Expr) -> Evaluated<usize> {
        let name = self.file_name(operand)?;
        if let Some(index) = self.shared.files.iter().position(|file| file.name == name) {
            return Ok(index);
        }
        let message = format!("the file {} is not open", shortened(name));
        let error = Diagnostic::error(message, self.span_of(operand));
        Err(error.help("open it first, with `openRFile`").into())
    }

    /// The string that an operand is.
    fn file_name(&self, operand: Expr) -> Evaluated<&'a str> {
        let value = self.scope().evaluate(operand)?;
        let Value::String(span) = value else {
            let message = "the file name is not a string";
            return Err(self.scope().wrong_type(message, operand, value, Type::STRING));
        };
        let name = self.program.source.slice(span);
        if name.is_empty() {
            let error = Diagnostic::error("the file name is empty", self.span_of(operand));
            return Err(error.help("give the variable a value first").into());
        }
        Ok(name)
    }
}
