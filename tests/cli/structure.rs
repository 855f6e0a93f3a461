//! The shape that the source promises its readers.

use crate::support::{files_under, project};
use std::collections::{BTreeMap, BTreeSet};
use std::fs;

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

#[test]
fn imports_point_one_way() {
    for (name, text) in sources() {
        let allowed: &[&str] = match name.split(['/', '.']).next().unwrap() {
            "base" => &["base"],
            "stage1" => &["base"],
            "siblings" => &["base", &format!("siblings::{}", name.split('/').nth(1).unwrap())],
            "stage2" => &["base", "stage1"],
            "stage3" => &["base", "stage1", "stage2", "stage3"],
            _ => continue,
        };
        for path in text.split("crate::").skip(1) {
            assert!(
                allowed.iter().any(|module| path.starts_with(module)),
                "{name} imports {}",
                &path[..20]
            );
        }
        assert!(!text.contains("super::super"), "{name} reaches past its neighbours");
    }
}

/// The path of the module in a file, such as `["tools", "cli"]`.
fn module_of(name: &str) -> Vec<String> {
    name.trim_end_matches(".rs").trim_end_matches("/mod").split('/').map(String::from).collect()
}

/// The full path of everything that a module imports from the crate.
fn imports(module: &[String], text: &str) -> Vec<Vec<String>> {
    let mut paths = vec![];
    for (root, prefix) in [("crate::", &module[..0]), ("super::", &module[..module.len() - 1])] {
        for rest in text.split(root).skip(1) {
            let written = rest.split([';', '(']).next().unwrap();
            let (stem, group) = written.split_once('{').unwrap_or((written, ""));
            for last in group.split([',', '}']) {
                let path = format!("{stem}{}", last.trim());
                paths.push(
                    prefix.iter().cloned().chain(path.split("::").map(String::from)).collect(),
                );
            }
        }
    }
    paths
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
fn a_tool_sees_a_language_only_as_a_machine_and_a_row() {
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
