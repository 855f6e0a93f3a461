//! One pass over a TL program builds its list of `Stmt` and its table of labels.

use super::tree::{Action, Expr, Io, Item, Program, Stmt};
use crate::base::diagnostics::diagnostic::{Diagnostic, quoted};
use crate::base::diagnostics::halt::Errors;
use crate::base::diagnostics::spelling::closest;
use crate::base::expressions::number::parse_float;
use crate::base::expressions::operator::Operator::{self, *};
use crate::base::machine::bindings::Id;
use crate::base::syntax::token::{
    Token, cut_tokens, length_until, look_alike_error, span_of, string_length,
};
use crate::base::text::characters::{is_name, is_name_character, is_space};
use crate::base::text::source::{Source, Span};
use std::collections::HashMap;

pub const KEYWORDS: [&str; 4] = ["let", "if", "print", "input"];
const OPERATORS: [Operator; 10] =
    [Add, Subtract, Multiply, Divide, Less, LessOrEqual, Greater, GreaterOrEqual, Equal, NotEqual];

/// A label: the index of the statement that it marks, and where its name is written.
struct Label {
    target: usize,
    name: Span,
}

/// The labels, by name.
type Labels<'a> = HashMap<&'a str, Label>;

/// Parses a whole program.
pub fn parse(source: &Source) -> Result<Program, Errors> {
    let mut program = Program::default();
    let mut labels = Labels::new();
    let mut errors = Errors::default();
    for line in source.lines() {
        let tokens: Vec<_> = cut_tokens(source, line, token_length).collect();
        if let Err(error) = program.line(source, &tokens, &mut labels) {
            errors.add(look_alike_error(&tokens).unwrap_or(error));
        }
        if errors.are_more_than_shown() {
            break;
        }
    }
    errors.check(source)?;
    program.link(source, &labels);
    Ok(program)
}

/// A token is a string, a comma, or a run of anything else up to a space or a comma.
fn token_length(text: &str) -> usize {
    match text.as_bytes() {
        [b'"', ..] => string_length(text),
        [b',', ..] => 1,
        _ => length_until(text, |character| is_space(character) || character == ','),
    }
}

impl Program {
    /// line = [label ":"] [statement]
    fn line<'a>(
        &mut self,
        source: &Source,
        mut tokens: &[Token<'a>],
        labels: &mut Labels<'a>,
    ) -> Result<(), Diagnostic> {
        if !tokens.is_empty() && tokens[0].text.ends_with(':') {
            define_label(source, tokens[0], self.statements.len(), labels)?;
            tokens = &tokens[1..];
        }
        if !tokens.is_empty() {
            let action = self.action(tokens[0], &tokens[1..])?;
            self.statements.push(Stmt { action, span: span_of(tokens) });
        }
        Ok(())
    }

    /// statement = "let" name "=" expr | "if" expr "goto" label | "print" items | "input" name
    fn action(&mut self, keyword: Token, rest: &[Token]) -> Result<Action, Diagnostic> {
        Ok(match (keyword.text, rest) {
            ("let", [name, equals, value @ ..]) if equals.text == "=" => {
                let target = self.variable(*name)?;
                let value = self.expr(*equals, value)?;
                Action::Let(target, value)
            }
            ("if", [condition @ .., goto, label]) if goto.text == "goto" => {
                let condition = self.expr(keyword, condition)?;
                check_label(*label)?;
                Action::If { condition, label: label.span, target: None }
            }
            ("print", []) => Action::Io(Io::Print(vec![])),
            ("print", _) => Action::Io(Io::Print(self.items(keyword, rest)?)),
            ("input", [name]) => Action::Io(Io::Input(self.variable(*name)?)),
            _ => return Err(not_a_statement(keyword, rest)),
        })
    }

    /// items = item ("," item)*
    fn items(&mut self, keyword: Token, mut tokens: &[Token]) -> Result<Vec<Item>, Diagnostic> {
        let mut items = vec![];
        let mut before = keyword;
        while let Some(comma) = tokens.iter().position(|token| token.text == ",") {
            items.push(self.item(before, &tokens[..comma])?);
            before = tokens[comma];
            tokens = &tokens[comma + 1..];
        }
        items.push(self.item(before, tokens)?);
        Ok(items)
    }

    /// item = string | expr
    fn item(&mut self, before: Token, tokens: &[Token]) -> Result<Item, Diagnostic> {
        match tokens {
            [text] if text.is_string() => Ok(Item::Text(text.string_contents()?.to_string())),
            [text, extra, ..] if text.is_string() => {
                Err(extra.is_not("`,`").help("a string is a whole item; put a comma after it"))
            }
            _ => Ok(Item::Number(self.expr(before, tokens)?)),
        }
    }

    /// expr = operand [operator operand]
    fn expr(&mut self, before: Token, tokens: &[Token]) -> Result<Expr, Diagnostic> {
        if tokens.is_empty() {
            return Err(before.lacks("an expression").help("add a number or a variable"));
        }
        let left = self.operand(tokens[0])?;
        if tokens.len() == 1 {
            return Ok(Expr { left, operator: None, right: left });
        }
        let operator = operator(tokens[1])?;
        if tokens.len() != 3 {
            return Err(not_one_operand(tokens[1], &tokens[2..]));
        }
        let right = self.operand(tokens[2])?;
        Ok(Expr { left, operator: Some(operator), right })
    }

    /// operand = number | name
    fn operand(&mut self, token: Token) -> Result<Id, Diagnostic> {
        if is_name(token.text) {
            return Ok(self.names.id(token));
        }
        let Some(number) = parse_float(token.text) else { return Err(not_an_operand(token)) };
        let slot = self.names.fresh_slot("");
        self.numbers.push((slot, number));
        Ok(Id { slot, span: token.span })
    }

    /// The variable that a token names.
    fn variable(&mut self, name: Token) -> Result<Id, Diagnostic> {
        if is_name(name.text) {
            return Ok(self.names.id(name));
        }
        if let Some(error) = name.foreign_letters() {
            return Err(error);
        }
        let help = "a name is letters, digits and `_`, and does not start with a digit";
        Err(name.is_not("a variable").help(help))
    }

    /// Points each jump at its label's statement, if there is one.
    fn link(&mut self, source: &Source, labels: &Labels) {
        for statement in &mut self.statements {
            if let Action::If { label, target, .. } = &mut statement.action {
                *target = labels.get(source.slice(*label)).map(|found| found.target);
            }
        }
        self.labels = labels.values().map(|label| label.name).collect();
        self.labels.sort_by_key(|name| name.start());
    }
}

/// The operator that a token stands for.
fn operator(symbol: Token) -> Result<Operator, Diagnostic> {
    let help = "the operators are `+ - * / < > <= >= == !=`, with spaces around";
    match Operator::find(symbol.text, &OPERATORS) {
        Some(operator) => Ok(operator),
        None => Err(symbol.is_not("an operator").help(help)),
    }
}

/// Enters the label in a token such as `again:`, for the statement with the index `target`.
fn define_label<'a>(
    source: &Source,
    token: Token<'a>,
    target: usize,
    labels: &mut Labels<'a>,
) -> Result<(), Diagnostic> {
    let text = &token.text[..token.text.len() - 1];
    check_label(Token { text, span: token.span })?;
    if let Some(earlier) = labels.get(text) {
        let message = format!("the label {} is defined twice", quoted(text));
        let help = format!("line {} has it too; rename one", source.line_number(earlier.name));
        return Err(Diagnostic::error(message, token.span).help(help));
    }
    let name = Span::new(token.span.start(), token.span.end() - 1);
    labels.insert(text, Label { target, name });
    Ok(())
}

/// label = (letter | digit | "_")+
fn check_label(label: Token) -> Result<(), Diagnostic> {
    if !label.text.is_empty() && label.text.chars().all(is_name_character) {
        return Ok(());
    }
    Err(Diagnostic::error("this is not a label", label.span)
        .help("a label is letters, digits and `_`, with a `:` only where it is defined"))
}

/// Explains a token that is neither a number nor a name.
fn not_an_operand(token: Token) -> Diagnostic {
    if let Some(error) = token.foreign_letters() {
        return error;
    }
    let error = token.is_not("a number or a variable");
    if token.is_string() {
        error.help("a string can only be an item of `print`")
    } else if token.text.contains(['+', '-', '*', '/', '<', '>', '=']) {
        error.help("put spaces around each operator, as in `x + 1`")
    } else {
        error
    }
}

/// Explains an operator that is followed by nothing, or by too much.
fn not_one_operand(symbol: Token, rest: &[Token]) -> Diagnostic {
    if rest.is_empty() {
        return symbol.lacks("a number or a variable").help("an operator needs two sides");
    }
    let extra = &rest[1..];
    let error = Diagnostic::error("an expression ends after its second operand", span_of(extra));
    if operator(extra[0]).is_ok() {
        return error.help("TL allows one operator; use a `let` for each further one");
    }
    error
}

/// Explains a line that has none of the four forms.
fn not_a_statement(keyword: Token, rest: &[Token]) -> Diagnostic {
    let form = match keyword.text {
        "let" => "let name = expression",
        "if" => "if expression goto label",
        "input" => "input name",
        _ => return not_a_keyword(keyword, rest),
    };
    let last = rest.last().unwrap_or(&keyword);
    let error = Diagnostic::error(format!("expected `{form}`"), keyword.span.to(last.span));
    let is_crowded = rest.iter().any(|token| token.text.len() > 1 && token.text.contains('='));
    if keyword.text == "let" && is_crowded {
        return error.help("put a space on each side of `=`");
    }
    error
}

/// Explains a word that begins no statement.
fn not_a_keyword(word: Token, rest: &[Token]) -> Diagnostic {
    if let Some(colon) = rest.first().filter(|next| next.text.starts_with(':')) {
        let error =
            Diagnostic::error("a label's `:` follows it directly", word.span.to(colon.span));
        return error.help("leave no space before the colon");
    }
    let starts_a_statement = rest.first().is_some_and(|next| KEYWORDS.contains(&next.text));
    if word.is_word()
        && (starts_a_statement || rest.is_empty())
        && closest(word.text, KEYWORDS).is_none()
    {
        let help = format!("if it is a label, write {}", quoted(&format!("{}:", word.text)));
        let message =
            format!("{} is no statement, and has no `:` as a label would", quoted(word.text));
        return Diagnostic::error(message, word.span).help(help);
    }
    let advice = if word.text.contains(':') {
        "a line has one label at most, with a space after its `:`"
    } else {
        "a statement starts with `let`, `if`, `print` or `input`"
    };
    word.is_not("a statement").meaning_or(word.span, closest(word.text, KEYWORDS), advice)
}
