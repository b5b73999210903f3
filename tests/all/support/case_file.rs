//! Reads the files of cases under `tests/cases`.
//!
//! ```text
//! A description, which is skipped.
//!
//! --- d.csv             a file that belongs to every case
//! …
//! === point.plot        a case named `point`, and its spec
//! …
//! --- other.csv         a file of that case alone
//! …
//! ```

use super::{Case, read_project_file};

pub struct NamedCase {
    pub name: String,
    pub case: Case,
}

/// A small case of each plot type. All read `d.csv`, whose columns are `x,y,g,h,w`.
pub fn mark_cases() -> Vec<NamedCase> {
    read_cases("tests/cases/marks.txt")
}

/// A case for each diagnostic. Its name starts with the code that it must give.
pub fn diagnostic_cases() -> Vec<NamedCase> {
    read_cases("tests/cases/diagnostics.txt")
}

fn read_cases(path: &str) -> Vec<NamedCase> {
    let text = read_project_file(path);
    let mut sections = text.split("\n=== ");
    let preamble = split_files(sections.next().unwrap());
    let (_description, shared_files) = preamble.split_first().unwrap();

    let mut cases = Vec::new();
    for section in sections {
        let files = split_files(section);
        let (spec, own_files) = files.split_first().unwrap();
        let (name, extension) = spec.path.split_once('.').unwrap();

        let mut case = Case::named(&format!("figure.{extension}"), &spec.text);
        for file in shared_files.iter().chain(own_files) {
            case = case.with_file(file.path, &file.text);
        }
        cases.push(NamedCase {
            name: name.to_owned(),
            case,
        });
    }
    cases
}

struct File<'a> {
    path: &'a str,
    text: String,
}

fn split_files(section: &str) -> Vec<File<'_>> {
    let mut files = Vec::new();
    for part in section.split("\n--- ") {
        let (path, body) = part.split_once('\n').unwrap_or((part, ""));
        let text = format!("{}\n", body.trim_end());
        files.push(File { path, text });
    }
    files
}
