//! Reads `roles.txt` and `operators.txt`, which say what students call things.

use std::sync::LazyLock;

const ROLES_TEXT: &str = include_str!("roles.txt");
const OPERATORS_TEXT: &str = include_str!("operators.txt");
/// Both tables, with their files' names.
pub const TABLES: &[(&str, &str)] = &[("roles.txt", ROLES_TEXT), ("operators.txt", OPERATORS_TEXT)];

/// The endings of a class's name that say nothing of its role.
const STATEMENT_ENDINGS: [&str; 3] = ["stmt", "stm", "statement"];
const EXPRESSION_ENDINGS: [&str; 4] = ["exp", "expr", "expression", "function"];

// The roles that the code knows by their words.
pub const COMPOUND: &str = "compound";
pub const DECLARE: &str = "declare";
pub const ASSIGN: &str = "assign";
pub const VARIABLE: &str = "variable";
pub const FOR: &str = "for";
pub const ARITHMETIC: &str = "arithmetic";

static ROLES: LazyLock<Vec<Role>> =
    LazyLock::new(|| rows(ROLES_TEXT).filter_map(read_role).collect());
static OPERATORS: LazyLock<Vec<Operator>> =
    LazyLock::new(|| rows(OPERATORS_TEXT).filter_map(read_operator).collect());

/// What a piece of Java stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Statement,
    Expression,
    Type,
    Value,
    Name,
    Quoted,
    Int,
    Bool,
    Code,
}

/// A part that a class can play.
pub struct Role {
    pub word: &'static str,
    pub makes: Kind,
    pub takes: Vec<Kind>,
    /// Its toy text, in which `{1}` is the first thing that it takes.
    pub template: &'static str,
    /// What students call its class, each name cut at its `*`s.
    names: Vec<Vec<&'static str>>,
}

/// An operator between two operands.
pub struct Operator {
    pub word: &'static str,
    /// The role of the class that usually has it.
    pub family: &'static str,
    pub symbol: &'static str,
    codes: Vec<&'static str>,
}

/// A table's lines, without its comments.
fn rows(table: &'static str) -> impl Iterator<Item = &'static str> {
    table.lines().filter(|line| !line.is_empty() && !line.starts_with('#'))
}

/// Reads a row of `roles.txt`.
fn read_role(row: &'static str) -> Option<Role> {
    let cells: Vec<&str> = row.split('|').map(str::trim).collect();
    let [word, makes, takes, template, names] = cells[..] else { return None };
    let makes = kind_for(makes.chars().next()?);
    let names = names.split(' ').map(parts_of).collect();
    Some(Role { word, makes, takes: takes.chars().map(kind_for).collect(), template, names })
}

/// The kind that a letter stands for there.
fn kind_for(letter: char) -> Kind {
    match letter {
        'S' => Kind::Statement,
        'E' => Kind::Expression,
        'T' => Kind::Type,
        'V' => Kind::Value,
        'N' => Kind::Name,
        'Q' => Kind::Quoted,
        'I' => Kind::Int,
        'B' => Kind::Bool,
        _ => Kind::Code,
    }
}

/// Reads a row of `operators.txt`.
fn read_operator(row: &'static str) -> Option<Operator> {
    let cells: Vec<&str> = row.split_whitespace().collect();
    let [word, family, symbol, ..] = cells[..] else { return None };
    Some(Operator { word, family, symbol, codes: cells[2..].to_vec() })
}

/// A name in lower case, without `_`.
fn plain(name: &str) -> String {
    name.to_lowercase().replace('_', "")
}

/// Says whether a class's name ends as only a statement's does.
pub fn ends_like_a_statement(name: &str) -> bool {
    STATEMENT_ENDINGS.iter().any(|ending| plain(name).ends_with(ending))
}

/// The roles that a class or a constant with this name may have, the likeliest first.
pub fn roles_named(name: &str) -> Vec<&'static Role> {
    let name = plain(name);
    let mut endings = STATEMENT_ENDINGS.iter().chain(&EXPRESSION_ENDINGS);
    let stem = endings.find_map(|ending| name.strip_suffix(ending)).unwrap_or(&name);
    ROLES.iter().filter(|role| role.names.iter().any(|parts| fits(stem, parts))).collect()
}

/// The word for the likeliest of those.
pub fn role_of(name: &str) -> Option<&'static str> {
    roles_named(name).first().map(|role| role.word)
}

/// Cuts a pattern at each `*`.
pub fn parts_of(pattern: &str) -> Vec<&str> {
    pattern.split('*').collect()
}

/// Says whether a name is made of these parts, with any letters between them.
pub fn fits(name: &str, parts: &[&str]) -> bool {
    let [start, middle @ .., end] = parts else { return parts == [name] };
    let Some(mut name) = name.strip_prefix(start) else { return false };
    for part in middle {
        let Some((_, after)) = name.split_once(part) else { return false };
        name = after;
    }
    name.ends_with(end)
}

/// The operator that a symbol, an enum's constant or the handout's number stands for.
pub fn operator_for(code: &str) -> Option<&'static Operator> {
    let code = plain(code);
    OPERATORS.iter().find(|operator| operator.codes.contains(&code.as_str()))
}
