//! The shape that the source promises its readers.

use crate::support::{files_under, project};
use std::fs;

/// Each Rust file under `src`, as its path from there and its text without its tests.
fn sources() -> Vec<(String, String)> {
    let root = project("src");
    let rust = files_under(&root)
        .into_iter()
        .filter(|path| path.extension().is_some_and(|end| end == "rs"));
    let read = |path: std::path::PathBuf| {
        let text = fs::read_to_string(&path).unwrap();
        let name = path.strip_prefix(&root).unwrap().to_str().unwrap().replace('\\', "/");
        (name, text.split("#[cfg(test)]").next().unwrap().to_string())
    };
    rust.map(read).filter(|(name, _)| !name.starts_with("properties/")).collect()
}

#[test]
fn imports_point_one_way() {
    for (name, text) in sources() {
        let allowed: &[&str] = match name.split(['/', '.']).next().unwrap() {
            "base" => &[],
            "stage1" | "siblings" => &["base"],
            "stage2" => &["base", "stage1"],
            "stage3" => &["base", "stage1", "stage2"],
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

#[test]
fn only_the_language_table_names_a_sibling() {
    for (name, text) in sources().iter().filter(|(name, _)| name != "tools/languages.rs") {
        assert!(!text.contains("crate::siblings"), "{name}");
    }
}

#[test]
fn every_function_has_a_line_above_it_unless_its_trait_has() {
    for (name, text) in sources().iter().filter(|(name, _)| !name.starts_with("bin/")) {
        let (mut in_trait_impl, mut is_documented) = (false, false);
        for line in text.lines().map(str::trim).filter(|line| !line.starts_with("#[")) {
            if line.starts_with("impl")
                || line.starts_with("fn ") && text.contains(&format!("\n{line}"))
            {
                in_trait_impl = line.contains(" for ");
            }
            let is_function =
                ["fn ", "pub fn ", "pub(super) fn "].iter().any(|start| line.starts_with(start));
            assert!(!is_function || is_documented || in_trait_impl, "{name}: {line}");
            is_documented = line.starts_with("///");
        }
    }
}
