//! One pass over a TL program builds its list of `Stmt` and its table of labels.

use crate::base::diagnostics::diagnostic::{Diagnostic, quoted};
use crate::base::diagnostics::halt::Errors;
use crate::base::diagnostics::spelling::suggestion_or;
use crate::base::expressions::number::parse_float;
use crate::base::expressions::operator::Operator::{self, *};
use crate::base::machine::bindings::{Id, Names};
use crate::base::syntax::token::{
    Token, cut_tokens, length_until, look_alike_error, span_of, string_length,
};
use crate::base::text::characters::{is_name, is_name_character, is_space};
use crate::base::text::source::{Source, Span};
use std::collections::BTreeMap;

pub const KEYWORDS: [&str; 4] = ["let", "if", "print", "input"];
const OPERATORS: [Operator; 10] =
    [Add, Subtract, Multiply, Divide, Less, LessOrEqual, Greater, GreaterOrEqual, Equal, NotEqual];

/// One operand, or two with an operator between them. A number has a slot as a variable has,
/// so an operand is just a slot. A lone operand is both `left` and `right`.
pub struct Expr {
    pub left: usize,
    pub operator: Option<Operator>,
    pub right: usize,
    /// Where the two operands are.
    pub places: [Span; 2],
}

/// One of the things that a `print` prints.
pub enum Item {
    Text(String),
    Number(Expr),
}

/// What a statement does.
#[repr(u8)]
pub enum Action {
    Let(Id, Expr),
    /// `target` is the index of the labelled statement, if there is one.
    If {
        condition: Expr,
        label: Span,
        target: Option<usize>,
    },
    Talk(Talk),
}

/// The statements that use the console. Set apart, they keep the choice of the others quick.
pub enum Talk {
    Print(Vec<Item>),
    Input(Id),
}

/// A statement and its place.
pub struct Stmt {
    pub action: Action,
    pub span: Span,
}

/// A parsed program.
#[derive(Default)]
pub struct Program {
    pub statements: Vec<Stmt>,
    pub names: Names,
    /// The slot and the value of each number.
    pub numbers: Vec<(usize, f64)>,
    /// The name of each label.
    pub labels: Vec<Span>,
}

/// For each label, the index of the statement that it marks, and where it is written.
type Labels<'a> = BTreeMap<&'a str, (usize, Span)>;

/// Parses a whole program.
pub fn parse(source: &Source) -> Result<Program, Errors> {
    let (mut program, mut labels, mut errors) =
        (Program::default(), Labels::new(), Errors::default());
    for line in source.lines() {
        let tokens: Vec<_> = cut_tokens(source, line, token_length).collect();
        let parsed = program.line(source, &tokens, &mut labels);
        errors.note(parsed.map_err(|error| look_alike_error(&tokens).unwrap_or(error)));
        if errors.are_plenty() {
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
        tokens: &[Token<'a>],
        labels: &mut Labels<'a>,
    ) -> Result<(), Diagnostic> {
        let mut tokens = tokens;
        if let Some(label) = tokens.first().and_then(|first| first.text.strip_suffix(':')) {
            let span = tokens[0].span;
            check_label(Token { text: label, span })?;
            if let Some((_, earlier)) = labels.get(label) {
                let help = format!("line {} has it too; rename one", source.line_number(*earlier));
                return Err(Diagnostic::error(
                    format!("the label {} is defined twice", quoted(label)),
                    span,
                )
                .help(help));
            }
            labels.insert(label, (self.statements.len(), span));
            tokens = &tokens[1..];
        }
        if let Some((&keyword, rest)) = tokens.split_first() {
            let action = self.action(keyword, rest)?;
            self.statements.push(Stmt { action, span: span_of(tokens) });
        }
        Ok(())
    }

    /// statement = "let" name "=" expr | "if" expr "goto" label | "print" items | "input" name
    fn action(&mut self, keyword: Token, rest: &[Token]) -> Result<Action, Diagnostic> {
        Ok(match (keyword.text, rest) {
            ("let", [name, equals, value @ ..]) if equals.text == "=" => {
                Action::Let(self.variable(*name)?, self.expr(*equals, value)?)
            }
            ("if", [condition @ .., goto, label]) if goto.text == "goto" => {
                let condition = self.expr(keyword, condition)?;
                check_label(*label)?;
                Action::If { condition, label: label.span, target: None }
            }
            ("print", []) => Action::Talk(Talk::Print(vec![])),
            ("print", _) => Action::Talk(Talk::Print(self.items(keyword, rest)?)),
            ("input", [name]) => Action::Talk(Talk::Input(self.variable(*name)?)),
            _ => return Err(not_a_statement(keyword, rest)),
        })
    }

    /// items = (string | expr) ("," (string | expr))*
    fn items(&mut self, keyword: Token, tokens: &[Token]) -> Result<Vec<Item>, Diagnostic> {
        let commas = tokens.iter().copied().filter(|token| token.text == ",");
        let groups = tokens.split(|token| token.text == ",");
        let item = |(before, group): (Token, &[Token])| match group {
            [text] if text.is_string() => Ok(Item::Text(text.string_contents()?.to_string())),
            [text, extra, ..] if text.is_string() => {
                Err(extra.is_not("`,`").help("a string is a whole item; put a comma after it"))
            }
            _ => self.expr(before, group).map(Item::Number),
        };
        [keyword].into_iter().chain(commas).zip(groups).map(item).collect()
    }

    /// expr = operand [operator operand]
    fn expr(&mut self, before: Token, tokens: &[Token]) -> Result<Expr, Diagnostic> {
        let Some((&first, rest)) = tokens.split_first() else {
            return Err(before.lacks("an expression").help("add a number or a variable"));
        };
        let left = self.operand(first)?;
        let (operator, right, last) = match *rest {
            [] => (None, left, first),
            [symbol] => {
                operator(symbol)?;
                return Err(symbol
                    .lacks("a number or a variable")
                    .help("an operator needs two sides"));
            }
            [symbol, last] => (Some(operator(symbol)?), self.operand(last)?, last),
            [symbol, _, ref extra @ ..] => {
                operator(symbol)?;
                return Err(Diagnostic::error(
                    "an expression ends after its second operand",
                    span_of(extra),
                )
                .help(if operator(extra[0]).is_ok() {
                    "TL allows one operator; use a `let` for each further one"
                } else {
                    ""
                }));
            }
        };
        Ok(Expr { left, operator, right, places: [first.span, last.span] })
    }

    /// operand = number | name
    fn operand(&mut self, token: Token) -> Result<usize, Diagnostic> {
        if is_name(token.text) {
            return Ok(self.names.slot(token.text));
        }
        let help = match token.is_string() {
            true => "a string can only be an item of `print`",
            false if token.text.contains(['(', ')']) => {
                "TL has no parentheses; use a `let` for each operator"
            }
            false if token.text.contains(|each| "+-*/<>=".contains(each)) => {
                "put spaces around each operator, as in `x + 1`"
            }
            false => "",
        };
        let number = parse_float(token.text).ok_or_else(|| {
            token
                .foreign_letters()
                .unwrap_or_else(|| token.is_not("a number or a variable").help(help))
        })?;
        let slot = self.names.fresh_slot("");
        self.numbers.push((slot, number));
        Ok(slot)
    }

    /// The variable that a token names.
    fn variable(&mut self, name: Token) -> Result<Id, Diagnostic> {
        if !is_name(name.text) {
            let help = "a name is letters, digits and `_`, and does not start with a digit";
            return Err(name
                .foreign_letters()
                .unwrap_or_else(|| name.is_not("a variable").help(help)));
        }
        Ok(self.names.id(name))
    }

    /// Points each jump at its label's statement, if there is one.
    fn link(&mut self, source: &Source, labels: &Labels) {
        for statement in &mut self.statements {
            if let Action::If { label, target, .. } = &mut statement.action {
                *target = labels.get(source.slice(*label)).map(|&(index, _)| index);
            }
        }
        self.labels =
            labels.values().map(|(_, span)| Span::new(span.start(), span.end() - 1)).collect();
    }
}

/// The operator that a token stands for.
fn operator(symbol: Token) -> Result<Operator, Diagnostic> {
    Operator::find(symbol.text, &OPERATORS).ok_or_else(|| {
        symbol
            .is_not("an operator")
            .help("the operators are `+ - * / < > <= >= == !=`, with spaces around")
    })
}

/// label = (letter | digit | "_")+
fn check_label(label: Token) -> Result<(), Diagnostic> {
    if !label.text.is_empty() && label.text.chars().all(is_name_character) {
        return Ok(());
    }
    Err(Diagnostic::error("this is not a label", label.span)
        .help("a label is letters, digits and `_`, with a `:` only where it is defined"))
}

/// Explains a line that has none of the four forms.
fn not_a_statement(keyword: Token, rest: &[Token]) -> Diagnostic {
    let form = match keyword.text {
        "let" => "let name = expression",
        "if" => "if expression goto label",
        "input" => "input name",
        other => {
            let advice = match other {
                _ if other.contains(':') => {
                    "a line has one label at most, with a space after its `:`"
                }
                _ => "a statement starts with `let`, `if`, `print` or `input`",
            };
            return keyword.is_not("a statement").help(suggestion_or(other, KEYWORDS, advice));
        }
    };
    let span = keyword.span.to(rest.last().unwrap_or(&keyword).span);
    let is_crowded = keyword.text == "let"
        && rest.iter().any(|token| token.text.len() > 1 && token.text.contains('='));
    Diagnostic::error(format!("expected `{form}`"), span).help(if is_crowded {
        "put a space on each side of `=`"
    } else {
        ""
    })
}
