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
        let (name, span) = (self.file_name(operand)?, self.span_of(operand));
        if self.shared.files.iter().any(|file| file.name == name) {
            let error =
                Diagnostic::error(format!("the file {} is already open", shortened(name)), span);
            return Err(error.help("close it first, with `closeRFile`").into());
        }
        if self.shared.files.len() == OPEN_FILES.most {
            return Err(OPEN_FILES.error_at(span).into());
        }
        let text = self
            .console
            .read_file(name)
            .map_err(|error| Diagnostic::error(error.to_string(), span))?;
        self.shared.files.push(OpenFile::new(name, text));
        Ok(())
    }

    /// `readFile(e,v)`: gives `v` the next line's integer, or 0 at the end.
    pub(super) fn read_file(&mut self, operand: Expr, variable: Expr) -> Evaluated<()> {
        self.scope().integer(variable, "the readFile variable is not an integer")?;
        let index = self.open_index(operand)?;
        let mut file = self.shared.files[index].clone();
        let number = file.next_line().map_or(Ok(0), |line| line.parse().map_err(|_| quoted(line)));
        let number = number.map_err(|line| {
            let message = format!(
                "line {} of {} is {line}, not an integer",
                file.lines_read,
                shortened(&file.name)
            );
            Diagnostic::error(message, self.span_of(operand)).help("put one integer on each line")
        })?;
        self.shared.files[index] = file;
        let number = self.scope().noting_wrap(number, self.span_of(variable));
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
        self.shared.files.iter().position(|file| file.name == name).ok_or_else(|| {
            let error = Diagnostic::error(
                format!("the file {} is not open", shortened(name)),
                self.span_of(operand),
            );
            error.help("open it first, with `openRFile`").into()
        })
    }

    /// The string that an operand is.
    fn file_name(&self, operand: Expr) -> Evaluated<&'a str> {
        match self.scope().evaluate(operand)? {
            Value::String(span) if span.start() == span.end() => {
                Err(Diagnostic::error("the file name is empty", self.span_of(operand))
                    .help("give the variable a value first")
                    .into())
            }
            Value::String(span) => Ok(self.program.source.slice(span)),
            other => Err(self.scope().wrong_type(
                "the file name is not a string",
                operand,
                other,
                Type::STRING,
            )),
        }
    }
}
