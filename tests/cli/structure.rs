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
        (name, text.split("\nmod tests").next().unwrap().to_string())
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
fn every_function_has_a_line_above_it() {
    for (name, text) in sources() {
        let lines: Vec<_> =
            text.lines().map(str::trim).filter(|line| !line.starts_with("#[")).collect();
        for pair in lines.windows(2) {
            let is_function =
                ["fn ", "pub fn ", "pub(super) fn "].iter().any(|start| pair[1].starts_with(start));
            assert!(!is_function || pair[0].starts_with("///"), "{name}: {}", pair[1]);
        }
    }
}
