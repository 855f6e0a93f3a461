//! The shape that the source promises its readers.

use crate::support::{files_under, project};
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::iter::Peekable;
use std::slice::Iter;

/// Each Rust file under `src`, as its path from there and its text without its tests.
fn sources() -> Vec<(String, String)> {
    let root = project("src");
    let mut sources = vec![];
    for path in files_under(&root) {
        let name = path.strip_prefix(&root).unwrap().to_str().unwrap().replace('\\', "/");
        let is_test = name.starts_with("properties/") || name.ends_with("tests.rs");
        if name.ends_with(".rs") && !is_test {
            let text = fs::read_to_string(&path).unwrap();
            sources.push((name, text.split("\nmod tests").next().unwrap().to_string()));
        }
    }
    sources
}

/// The path of the module in a file, such as `["tools", "cli"]`.
fn module_of(name: &str) -> Vec<String> {
    name.trim_end_matches(".rs").trim_end_matches("/mod").split('/').map(String::from).collect()
}

/// The full path of everything that a module's text names by way of `crate`, `super` or `self`.
fn imports(module: &[String], text: &str) -> Vec<Vec<String>> {
    let mut code = String::new();
    for line in text.lines().filter(|line| !line.trim_start().starts_with("//")) {
        code += line;
        code += " ";
    }
    for mark in "{}()[]<>,;&|!=.".chars() {
        code = code.replace(mark, &format!(" {mark} "));
    }
    let code = code.replace("::", " :: ");
    let words: Vec<&str> = code.split_whitespace().collect();
    let mut paths = vec![];
    for index in 1..words.len().saturating_sub(1) {
        let is_a_root = ["crate", "super", "self"].contains(&words[index]);
        if is_a_root && words[index - 1] != "::" && words[index + 1] == "::" {
            read_paths(&mut words[index..].iter().peekable(), module.to_vec(), &mut paths);
        }
    }
    paths
}

/// Reads `a::b` or `a::{b, c::{d, e}}`, and adds each path in it, as seen from the module `path`.
fn read_paths(
    words: &mut Peekable<Iter<&str>>,
    mut path: Vec<String>,
    paths: &mut Vec<Vec<String>>,
) {
    while let Some(&word) = words.next() {
        match word {
            "crate" => path.clear(),
            "super" => drop(path.pop()),
            "self" => {}
            "{" => {
                while words.next_if_eq(&&"}").is_none() {
                    read_paths(words, path.clone(), paths);
                    while words.next_if(|next| !["}", ","].contains(next)).is_some() {} // `as x`
                    words.next_if_eq(&&",");
                }
                return;
            }
            name => path.push(name.to_string()),
        }
        if words.next_if_eq(&&"::").is_none() {
            break;
        }
    }
    paths.push(path);
}

/// The grader's folders, each of which may import only those before it.
const GRADER: [&str; 8] = [
    "file_names",
    "process",
    "assignments",
    "submissions",
    "results",
    "judging",
    "runners",
    "report",
];

/// Says whether a module may import a path.
fn may_import(module: &[String], path: &[String]) -> bool {
    let module: Vec<&str> = module.iter().map(String::as_str).collect();
    let path: Vec<&str> = path.iter().map(String::as_str).collect();
    let place = |folder: &str| GRADER.iter().position(|each| *each == folder);
    match (&module[..], &path[..]) {
        (_, ["base", ..]) => true,
        (["base", ..], _) => false,
        (["siblings", own, ..], ["siblings", other, ..]) => own == other,
        (["siblings", ..], _) => false,
        (["stage1" | "stage2" | "stage3", ..], [other, ..]) => {
            other.starts_with("stage") && *other <= module[0]
        }
        (["tools", "grade", own, ..], ["tools", "grade", other, ..]) if place(own).is_some() => {
            place(other).is_some() && place(other) <= place(own)
        }
        _ => true,
    }
}

/// The first path in a file that its module may not import.
fn forbidden_import(name: &str, text: &str) -> Option<String> {
    let module = module_of(name);
    let paths = imports(&module, text);
    paths.iter().find(|path| !may_import(&module, path)).map(|path| path.join("::"))
}

#[test]
fn imports_point_one_way() {
    for (name, text) in sources() {
        assert_eq!(forbidden_import(&name, &text), None, "in {name}");
    }
}

#[test]
fn a_forbidden_import_is_seen_however_it_is_written() {
    for (name, text, path) in [
        ("siblings/tl/mod.rs", "use super::toy::load;", "siblings::toy::load"),
        ("siblings/tl/mod.rs", "use super::*;", "siblings::*"),
        ("siblings/tl/tree.rs", "let x = f(super::super::spl::load);", "siblings::spl::load"),
        ("siblings/tl/tree.rs", "use crate::{base::{io as a, text}, tools::run};", "tools::run"),
        ("stage2.rs", "use super::stage3;", "stage3"),
        ("base/mod.rs", "use self::super::stage1;", "stage1"),
        (
            "tools/grade/results/mod.rs",
            "use super::runners::build;",
            "tools::grade::runners::build",
        ),
        ("tools/grade/report/mod.rs", "use super::Settings;", "tools::grade::Settings"),
    ] {
        assert_eq!(forbidden_import(name, text).as_deref(), Some(path), "{text}");
    }
}

#[test]
fn every_folder_of_the_grader_has_its_place_in_the_order() {
    for (name, _) in sources() {
        let Some(rest) = name.strip_prefix("tools/grade/") else { continue };
        let Some((folder, _)) = rest.split_once('/') else { continue };
        assert!(GRADER.contains(&folder), "{name}");
    }
}

/// A module that needs none of the others.
fn leaf_of(needs: &BTreeMap<String, BTreeSet<String>>) -> Option<String> {
    for (name, own) in needs {
        if !own.iter().any(|other| needs.contains_key(other)) {
            return Some(name.clone());
        }
    }
    None
}

#[test]
fn no_neighbouring_files_or_folders_import_each_other_in_a_circle() {
    let mut needs: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for (name, text) in sources().iter().filter(|(name, _)| name != "lib.rs") {
        let module = module_of(name);
        for path in imports(&module, text) {
            let shared = module.iter().zip(&path).take_while(|(a, b)| a == b).count();
            if shared < module.len().min(path.len()) {
                let from = module[..=shared].join("/");
                let to = path[..=shared].join("/");
                needs.entry(from).or_default().insert(to);
            }
        }
    }
    assert!(needs["tools/cli"].contains("tools/grade") && needs["base/io"].contains("base/text"));
    // Whatever is left once each module without needs is taken away is in a circle.
    while let Some(leaf) = leaf_of(&needs) {
        needs.remove(&leaf);
    }
    assert!(needs.is_empty(), "{needs:#?}");
}

#[test]
fn no_tool_imports_the_command_line() {
    for (name, text) in sources().iter().filter(|(name, _)| name.starts_with("tools/")) {
        assert!(name.starts_with("tools/cli/") || !text.contains("cli::"), "{name}");
    }
}

#[test]
fn only_the_table_of_languages_imports_one_or_spells_its_name() {
    let modules = ["siblings", "stage1", "stage2", "stage3"];
    let names = ["simpl", "simpl-extended", "extended", "tl", "toy", "spl", "lists"];
    for (name, text) in sources() {
        if !name.starts_with("tools/") || name == "tools/languages.rs" {
            continue;
        }
        for path in imports(&module_of(&name), &text) {
            assert!(!modules.contains(&path[0].as_str()), "{name} imports {path:?}");
        }
        for language in names {
            assert!(!text.contains(&format!("\"{language}\"")), "{name} names {language}");
        }
    }
}

#[test]
fn no_statement_joins_unrelated_values() {
    for (name, text) in sources() {
        let squeezed: String = text.split_whitespace().collect();
        for statement in squeezed.split([';', '{', '}']) {
            let joins = statement.starts_with("let(") || statement.starts_with('(');
            assert!(!(joins && statement.contains(")=(")), "{name}: {statement}");
        }
    }
}

#[test]
fn every_function_has_a_line_above_it() {
    for (name, text) in sources() {
        let lines: Vec<_> =
            text.lines().map(str::trim).filter(|line| !line.starts_with("#[")).collect();
        for pair in lines.windows(2) {
            let is_function = pair[1].starts_with("fn ")
                || pair[1].starts_with("pub") && pair[1].contains(" fn ");
            assert!(!is_function || pair[0].starts_with("///"), "{name}: {}", pair[1]);
        }
    }
}
