//! Holds the source to `docs/architecture.md`.

use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::support::project;

/// Each file under a folder, as its path from `src` and its code less comments and tests.
fn sources(folder: &Path) -> Vec<(PathBuf, String)> {
    let of_entry = |path: PathBuf| {
        if path.is_dir() {
            return sources(&path);
        }
        let text = std::fs::read_to_string(&path).unwrap();
        let code = text
            .lines()
            .take_while(|line| *line != "mod tests {")
            .filter(|line| !line.trim_start().starts_with("//"));
        vec![(
            path.strip_prefix(project("src")).unwrap().to_owned(),
            code.collect::<Vec<_>>().join("\n"),
        )]
    };
    let paths = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    paths
        .filter(|path| !path.ends_with("tests.rs"))
        .flat_map(of_entry)
        .collect()
}

fn module_of(path: &Path) -> String {
    Path::new(path.iter().next().unwrap())
        .file_stem()
        .unwrap()
        .display()
        .to_string()
}

/// The first names of the paths that start at `crate::`.
fn imports(code: &str) -> Vec<&str> {
    fn first(path: &str) -> &str {
        path.trim_start()
            .split(|letter: char| !letter.is_alphanumeric() && letter != '_')
            .next()
            .unwrap()
    }
    let paths = code
        .split("crate::")
        .skip(1)
        .flat_map(|rest| match rest.strip_prefix('{') {
            Some(listed) => listed.split(';').next().unwrap().split(',').collect(),
            None => vec![rest],
        });
    paths.map(first).collect()
}

fn marks(schema: &Value) -> Vec<&String> {
    schema["definitions"]["Layer"]["anyOf"][1]["properties"]
        .as_object()
        .unwrap()
        .keys()
        .collect()
}

#[test]
fn imports_run_one_way() {
    let rows = include_str!("../../docs/architecture.md")
        .lines()
        .filter(|line| line.starts_with("| `"));
    let order: Vec<&str> = rows
        .flat_map(|row| row.split('|').nth(1).unwrap().split('`').skip(1).step_by(2))
        .collect();
    let rank = |module: &str| order.iter().position(|known| *known == module);
    let mut faults = Vec::new();
    for (path, code) in sources(&project("src"))
        .iter()
        .filter(|(path, _)| !["lib", "main"].contains(&&*module_of(path)))
    {
        let own =
            rank(&module_of(path)).unwrap_or_else(|| panic!("the table does not list {path:?}"));
        // What the crate's root exports counts as part of `api`.
        let wrong = imports(code)
            .into_iter()
            .filter(|name| !name.is_empty() && rank(name).or(rank("api")) > Some(own));
        faults.extend(wrong.map(|name| format!("{} uses {name}", path.display())));
    }
    assert_eq!(faults, [""; 0]);
}

#[test]
fn no_module_outside_a_mark_tests_its_name() {
    let schema = serde_json::from_str(&plotc::schema()).unwrap();
    for (path, code) in sources(&project("src"))
        .iter()
        .filter(|(path, _)| module_of(path) != "mark")
    {
        // Words such as `text` and `bar` also name a type, a function or a command of maths.
        let is_a_language = ["syntax", "expr", "text"].contains(&&*module_of(path))
            || path.ends_with("tree_deserializer.rs");
        for mark in marks(&schema).into_iter().filter(|_| !is_a_language) {
            let tests = [
                format!("== \"{mark}\""),
                format!("!= \"{mark}\""),
                format!("\"{mark}\" =>"),
                format!("\"{mark}\" |"),
            ];
            assert!(
                tests.iter().all(|test| !code.contains(test)),
                "{path:?} tests for `{mark}`"
            );
        }
    }
}

#[test]
fn no_mark_is_named_like_a_key_or_a_step() {
    let schema: Value = serde_json::from_str(&plotc::schema()).unwrap();
    let steps = schema["definitions"]["Step"]["oneOf"].as_array().unwrap();
    for mark in marks(&schema) {
        let is_taken = steps
            .iter()
            .chain([&schema])
            .any(|map| map["properties"].get(mark).is_some());
        assert!(!is_taken && mark != "panel", "{mark}");
    }
}
