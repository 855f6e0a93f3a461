//! The extended dialect: its statements, its blocks, and its tokens, names and expressions.

use super::{
    Dialect, Evaluated, Kind, Program, State, Statement, block_errors, close_open_loops,
    evaluate_expression, execute_while, only_name, syntax_errors,
};
use crate::base::diagnostics::diagnostic::Diagnostic;
use crate::base::diagnostics::halt::{Errors, Halt};
use crate::base::expressions::number::{integer_constant, parse_integer};
use crate::base::expressions::operator::Operator::{self, *};
use crate::base::expressions::operator::calculate;
use crate::base::expressions::parser::{Grammar, parse_expression};
use crate::base::expressions::tree::{Expr, Expressions, Prefix, Shape};
use crate::base::io::console::{Console, read_number};
use crate::base::limits::NESTING;
use crate::base::machine::bindings::Id;
use crate::base::syntax::cursor::Cursor;
use crate::base::syntax::scanner::scan;
use crate::base::syntax::token::{Token, span_of};
use crate::base::text::characters::is_name;
use crate::base::text::source::{Source, Span};
use crate::stage1::{LONGEST_VARIABLE, Tokens, add_token};
use crate::stage2::syntax_errors::unusable_name;
use crate::stage2::{Memory, RESERVED_WORDS, VariableTable, execute_assignment};
use std::rc::Rc;

const COMMENT: &str = "#";

const OPERATORS: [Operator; 11] = [
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
];

/// Splits a line into tokens. Spaces between them are optional, and `#` starts a comment.
pub(super) fn tokenize<'a>(
    source: &'a Source,
    line: Span,
    tokens: &mut Tokens<'a>,
) -> Result<(), Diagnostic> {
    tokens.clear();
    for token in scan(source, line, COMMENT) {
        add_token(tokens, token)?;
    }
    Ok(())
}

/// statement = variable "=" expression | "print" variable | "read" variable
///           | "while" expression | "endwhile" | "if" expression | "else" | "endif"
pub(super) fn read_statement(program: &mut Program, tokens: &[Token]) -> Result<Kind, Diagnostic> {
    if tokens.len() >= 2 && tokens[1].text == "=" {
        let target = variable(tokens[0], &mut program.table)?;
        let value = expression(program, tokens[1], &tokens[2..])?;
        return Ok(Kind::Assignment(target, value));
    }
    let keyword = tokens[0];
    let rest = &tokens[1..];
    let kind = match keyword.text {
        "print" => {
            let name = only_name(keyword, rest)?;
            Kind::Print(variable(name, &mut program.table)?)
        }
        "read" => {
            let name = only_name(keyword, rest)?;
            Kind::Read(variable(name, &mut program.table)?)
        }
        "while" => Kind::While(expression(program, keyword, rest)?),
        "if" => Kind::If(expression(program, keyword, rest)?),
        "endwhile" if rest.is_empty() => Kind::EndWhile,
        "else" if rest.is_empty() => Kind::Else,
        "endif" if rest.is_empty() => Kind::EndIf,
        _ => return Err(syntax_errors::not_a_statement(keyword, rest, Dialect::Extended)),
    };
    Ok(kind)
}

/// variable = letter (letter | digit | "_")*
fn variable(name: Token, table: &mut VariableTable) -> Result<Id, Diagnostic> {
    let text = name.text;
    if text.starts_with(char::is_alphabetic) {
        if is_name(text) && text.len() <= LONGEST_VARIABLE && !RESERVED_WORDS.contains(&text) {
            return table.enter(name);
        }
        if let Some(error) = unusable_name(name) {
            return Err(error);
        }
    }
    Err(name.is_not("a variable").help("a name is a letter, then letters, digits and `_`"))
}

/// Parses an expression that must take up all the tokens that follow the token `before`.
fn expression(program: &mut Program, before: Token, tokens: &[Token]) -> Result<Expr, Diagnostic> {
    if tokens.is_empty() {
        return Err(syntax_errors::no_expression(before));
    }
    let source = Rc::clone(&program.source);
    let mut cursor = Cursor::new(&source, span_of(tokens), COMMENT);
    let expression = parse_expression(program, &mut cursor)?;
    let help = match cursor.peek().text {
        "" => return Ok(expression),
        "=" => "to compare two values, write `==`",
        ")" => "this `)` has no `(`",
        _ => "the operators are `+ - * / % < > <= >= == !=`",
    };
    Err(cursor.expected("an operator or the end of the line", help))
}

impl Grammar for Program {
    type Value = i64;
    const PREFIXES: &[Prefix] = &[Prefix::Negate];

    /// One of the extended dialect's operators.
    fn operator(text: &str) -> Option<Operator> {
        Operator::find(text, &OPERATORS)
    }

    /// Where the program's expressions go.
    fn expressions(&mut self) -> &mut Expressions<i64> {
        &mut self.expressions
    }

    /// operand = constant | variable
    fn operand(&mut self, cursor: &mut Cursor) -> Result<Shape<i64>, Diagnostic> {
        let next = cursor.peek();
        if next.starts_with_digit() {
            cursor.advance();
            Ok(Shape::Value(integer_constant(next)?))
        } else if next.text.starts_with(|first: char| first.is_alphabetic() || first == '_') {
            cursor.advance();
            let id = variable(next, &mut self.table)?;
            Ok(Shape::Variable(id.slot))
        } else {
            Err(cursor.expected("a value", "a value is a variable, a constant or `( … )`"))
        }
    }
}

/// The endwhile scan for blocks that nest. The partner of an `if` is its `else`, or its `endif` if
/// it has no `else`. The partner of an `else` is its `endif`.
pub(super) fn scan_blocks(program: &mut Program, errors: &mut Errors) {
    // The lines whose blocks are open, the innermost last.
    let mut open = Vec::new();
    for index in 0..program.statements.len() {
        let Some(statement) = program.statement(index) else { continue };
        if let Err(error) = check_nesting(program, &open, statement) {
            errors.add(error);
        }
        let closes = matches!(statement.kind, Kind::EndWhile | Kind::Else | Kind::EndIf);
        let opens = matches!(statement.kind, Kind::While(_) | Kind::If(_) | Kind::Else);
        if closes {
            if let Some(start) = open.pop() {
                program.make_partners(start, index);
            }
        }
        if opens {
            open.push(index);
        }
    }
    close_open_loops(program, open, errors);
}

/// Checks that a line may follow when the lines in `open` have their blocks open.
fn check_nesting(program: &Program, open: &[usize], line: &Statement) -> Result<(), Diagnostic> {
    let innermost = open.last().and_then(|&index| program.statement(index));
    match line.kind {
        Kind::While(_) | Kind::If(_) if open.len() == NESTING.most => {
            Err(NESTING.error_at(line.span))
        }
        Kind::EndWhile | Kind::Else | Kind::EndIf => match innermost {
            Some(opener) => block_errors::check_closer(&program.source, line, opener),
            None => Err(block_errors::stray(line)),
        },
        _ => Ok(()),
    }
}

/// Runs an `if`, an `else`, an `endif` or a `read`, and returns the index of the line to run next.
#[inline(always)]
pub(super) fn execute_statement(
    program: &Program,
    statement: &Statement,
    state: &mut State,
    console: &mut dyn Console,
) -> Result<usize, Halt> {
    match statement.kind {
        // An `if` enters or skips its block just as a `while` does.
        Kind::If(condition) => execute_while(program, statement, condition, state),
        Kind::Else => Ok(statement.partner + 1),
        Kind::Read(target) => {
            let value = execute_read(statement, program.source.slice(target.span), console)?;
            execute_assignment(&mut state.memory, target.slot, value);
            Ok(state.next + 1)
        }
        _ => Ok(state.next + 1), // an `endif`
    }
}

/// Takes the next integer of the input, for the variable with a name.
pub(super) fn execute_read(
    statement: &Statement,
    name: &str,
    console: &mut dyn Console,
) -> Result<i64, Halt> {
    read_number(console, parse_integer, "a 64-bit integer", name, statement.span)
}

/// The value of an operand that is more than an element: `-x`, or an expression of its own.
#[inline(never)]
pub(super) fn evaluate_operand(program: &Program, operand: Expr, memory: &Memory) -> Evaluated {
    let node = &program.expressions[operand];
    let Shape::Unary(_, negated) = node.shape else {
        return evaluate_expression(program, operand, memory);
    };
    let value = super::evaluate_operand(program, negated, memory)?;
    calculate(Subtract, 0, value, node.span)
}
