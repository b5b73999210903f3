//! Holds the source to `docs/architecture.md`.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{mark_names, project, read_project_file, schema_json};

#[test]
fn imports_run_one_way() {
    let modules = documented_modules();
    let rank = |module: &str| modules.iter().position(|known| known == module);

    let mut faults = Vec::new();
    for file in source_files("src") {
        let module = file.module();
        if module == "lib" || module == "main" {
            continue;
        }
        let own_rank = rank(module);
        assert!(own_rank.is_some(), "the table does not list {module}");

        for imported in file.names_after("crate::") {
            // What the crate's root exports counts as part of `api`.
            if rank(imported).or(rank("api")) > own_rank {
                faults.push(format!("{} uses {imported}", file.path.display()));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn a_stage_imports_only_from_earlier_stages() {
    let stages = documented_stages();
    assert!(stages.len() > 5, "{stages:?}");
    let rank = |stage: &str| stages.iter().position(|known| known == stage);

    let mut faults = Vec::new();
    for file in source_files("src/compile") {
        let Some(own_rank) = rank(file.module()) else {
            continue;
        };
        let mut imports = file.names_after("crate::compile::");
        imports.extend(file.names_after("super::"));
        for imported in imports {
            if rank(imported) > Some(own_rank) {
                faults.push(format!("{} uses {imported}", file.path.display()));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn no_module_outside_a_mark_tests_its_name() {
    // In these, words such as `text` and `bar` also name a function or a command of maths.
    const LANGUAGES: [&str; 3] = ["syntax", "expr", "text"];

    let marks = mark_names();
    for file in source_files("src") {
        if file.module() == "mark" || LANGUAGES.contains(&file.module()) {
            continue;
        }
        for mark in &marks {
            assert!(
                !file.compares_with(mark),
                "{:?} tests for `{mark}`",
                file.path
            );
        }
    }
}

/// In the DSL, marks, keys and steps are all statements, told apart by name alone.
#[test]
fn no_mark_is_named_like_a_key_or_a_step() {
    let schema = schema_json();
    let steps = schema["definitions"]["Step"]["oneOf"].as_array().unwrap();

    for mark in mark_names() {
        assert_ne!(mark, "panel");
        assert!(schema["properties"].get(&mark).is_none(), "{mark}");
        for step in steps {
            assert!(step["properties"].get(&mark).is_none(), "{mark}");
        }
    }
}

/// The modules, in the order of the page's table of them.
fn documented_modules() -> Vec<String> {
    let mut modules = Vec::new();
    for cell in first_column("| Modules |") {
        for name in cell.split(", ") {
            modules.push(name.trim_matches('`').to_owned());
        }
    }
    modules
}

/// The stages, in the order of the page's walk through a figure.
fn documented_stages() -> Vec<String> {
    first_column("| Stage |")
}

/// The first cell of each row of the table whose heading starts so.
fn first_column(heading: &str) -> Vec<String> {
    let page = read_project_file("docs/architecture.md");
    let table = page.lines().skip_while(|line| !line.starts_with(heading));
    let rows = table.skip(2).take_while(|line| line.starts_with('|'));
    rows.map(|row| row.split('|').nth(1).unwrap().trim().to_owned())
        .collect()
}

struct SourceFile {
    /// From the folder that was searched.
    path: PathBuf,
    /// Without comments and unit tests.
    code: String,
}

/// Each file under a folder of the repository, but for those that hold only tests.
fn source_files(folder: &str) -> Vec<SourceFile> {
    let root = project(folder);
    let mut files = Vec::new();
    let mut pending = vec![root.clone()];
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            for entry in fs::read_dir(path).unwrap() {
                pending.push(entry.unwrap().path());
            }
        } else if !path.ends_with("tests.rs") {
            files.push(SourceFile::read(&path, &root));
        }
    }
    files
}

impl SourceFile {
    fn read(path: &Path, root: &Path) -> SourceFile {
        let text = fs::read_to_string(path).unwrap();
        let code: Vec<&str> = text
            .lines()
            .take_while(|line| *line != "mod tests {")
            .filter(|line| !line.trim_start().starts_with("//"))
            .collect();
        SourceFile {
            path: path.strip_prefix(root).unwrap().to_owned(),
            code: code.join("\n"),
        }
    }

    /// The outermost module that the file is in.
    fn module(&self) -> &str {
        let outermost = self.path.iter().next().unwrap().to_str().unwrap();
        outermost.trim_end_matches(".rs")
    }

    /// The name that follows `prefix` in each path, as `ir` does `crate::` in `crate::ir::Scene`.
    fn names_after(&self, prefix: &str) -> Vec<&str> {
        let mut names = Vec::new();
        for rest in self.code.split(prefix).skip(1) {
            match rest.strip_prefix('{') {
                Some(list) => {
                    let (list, _) = list.split_once(';').unwrap();
                    names.extend(list.split(',').map(leading_name));
                }
                None => names.push(leading_name(rest)),
            }
        }
        names.retain(|name| !name.is_empty());
        names
    }

    /// Whether the code compares something with this word, or matches on it.
    fn compares_with(&self, word: &str) -> bool {
        let comparisons = [
            format!("== \"{word}\""),
            format!("!= \"{word}\""),
            format!("\"{word}\" =>"),
            format!("\"{word}\" |"),
        ];
        comparisons.iter().any(|text| self.code.contains(text))
    }
}

fn leading_name(code: &str) -> &str {
    let is_in_name = |letter: char| letter.is_alphanumeric() || letter == '_';
    let mut words = code.trim_start().split(|letter| !is_in_name(letter));
    words.next().unwrap()
}
