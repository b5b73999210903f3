//! A spec and its files, compiled in memory.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use plotc::{Compiler, Diagnostic, Outcome, Severity, Spelling};
use serde_json::Value;

use super::{Page, project};

#[derive(Clone)]
pub struct Case {
    pub spec: PathBuf,
    pub files: BTreeMap<PathBuf, Vec<u8>>,
}

impl Case {
    /// Any file of the gallery's data that the spec names as `data/NAME` is there too.
    pub fn named(name: &str, text: &str) -> Case {
        let mut files = BTreeMap::from([(PathBuf::from(name), text.as_bytes().to_vec())]);
        for entry in std::fs::read_dir(project("specs/data"))
            .unwrap()
            .map(Result::unwrap)
        {
            let path = format!("data/{}", entry.file_name().to_string_lossy());
            if text.contains(&path) {
                files.insert(path.into(), std::fs::read(entry.path()).unwrap());
            }
        }
        Case {
            spec: name.into(),
            files,
        }
    }

    pub fn of_gallery(path: &Path) -> Case {
        Case::named(
            path.file_name().unwrap().to_str().unwrap(),
            &std::fs::read_to_string(path).unwrap(),
        )
    }

    pub fn dsl(text: &str) -> Case {
        Case::named("figure.plot", text)
    }

    pub fn yaml(text: &str) -> Case {
        Case::named("figure.plot.yaml", text)
    }

    /// Statements of the DSL, separated by newlines or `; `, about one table.
    pub fn of(table: impl AsRef<[u8]>, statements: &str) -> Case {
        Case::dsl(&format!(
            "data \"d.csv\"\n{}\n",
            statements.replace("; ", "\n")
        ))
        .with("d.csv", table)
    }

    /// The same, about a table of the gallery.
    pub fn about(name: &str, statements: &str) -> Case {
        Case::of(
            std::fs::read(project(&format!("specs/data/{name}.csv"))).unwrap(),
            statements,
        )
    }

    pub fn with(mut self, path: &str, bytes: impl AsRef<[u8]>) -> Case {
        self.files.insert(path.into(), bytes.as_ref().to_vec());
        self
    }

    pub fn outcome(&self) -> Outcome<plotc::Figure> {
        Compiler::new(&self.files).figure(&self.spec)
    }

    #[track_caller]
    pub fn figure(&self) -> plotc::Figure {
        value(self.outcome())
    }

    #[track_caller]
    pub fn svg(&self) -> String {
        self.figure().to_svg()
    }

    #[track_caller]
    pub fn page(&self) -> Page {
        Page::new(&self.figure().to_ir())
    }

    /// The entries of `plotc stats`.
    #[track_caller]
    pub fn layers(&self) -> Vec<Value> {
        let json = value(Compiler::new(&self.files).statistics(&self.spec)).to_json();
        serde_json::from_str::<Value>(&json).unwrap()["layers"]
            .as_array()
            .unwrap()
            .clone()
    }

    #[track_caller]
    pub fn layer(&self) -> Value {
        self.layers().remove(0)
    }

    #[track_caller]
    pub fn table(&self) -> Vec<Value> {
        self.layer()["table"].as_array().unwrap().clone()
    }

    #[track_caller]
    pub fn converted(&self, to: Spelling) -> Case {
        let text = value(Compiler::new(&self.files).convert(&self.spec, to));
        let name = self.spec.to_str().unwrap().split('.').next().unwrap();
        let name = format!(
            "{name}.{}",
            if to == Spelling::Dsl {
                "plot"
            } else {
                "plot.yaml"
            }
        );
        Case {
            spec: name.clone().into(),
            ..self.clone()
        }
        .with(&name, text)
    }

    pub fn codes(&self) -> Vec<String> {
        self.outcome()
            .diagnostics
            .iter()
            .map(Diagnostic::code)
            .collect()
    }

    /// All diagnostics, as a terminal shows them.
    pub fn said(&self) -> String {
        said(&self.outcome().diagnostics)
    }

    /// Fails unless there is a diagnostic of this code which holds each of `words`.
    #[track_caller]
    pub fn assert_says(&self, severity: Severity, code: &str, words: &[&str]) {
        let found = self.outcome().diagnostics;
        let fits = |one: &Diagnostic| {
            (one.severity(), one.code().as_str()) == (severity, code)
                && words.iter().all(|word| one.to_string().contains(word))
        };
        assert!(
            found.iter().any(fits),
            "no {severity:?} {code} with {words:?} in:\n{}",
            said(&found)
        );
    }
}

fn said(diagnostics: &[Diagnostic]) -> String {
    diagnostics
        .iter()
        .map(|found| format!("{found}\n"))
        .collect()
}

#[track_caller]
fn value<T>(outcome: Outcome<T>) -> T {
    let Some(value) = outcome.value else {
        panic!("the spec did not compile:\n{}", said(&outcome.diagnostics))
    };
    value
}

/// The cases in a file under `tests/cases`. `=== NAME` starts a spec, and `--- PATH` a file of its own.
/// Files above the first case belong to all.
pub fn cases(file: &str) -> Vec<(String, Case)> {
    let text = std::fs::read_to_string(project(&format!("tests/cases/{file}"))).unwrap();
    let parts = |section: &str| -> Vec<(String, String)> {
        let part = |part: &str| {
            let (name, body) = part.split_once('\n').unwrap_or((part, ""));
            (name.to_owned(), format!("{}\n", body.trim_end()))
        };
        section.split("\n--- ").map(part).collect()
    };
    let mut sections = text.split("\n=== ");
    let common = parts(sections.next().unwrap()).split_off(1);
    let case = |section: &str| {
        let own = parts(section);
        let (name, ending) = own[0].0.split_once('.').unwrap();
        let case = Case::named(&format!("figure.{ending}"), &own[0].1);
        (
            name.to_owned(),
            common
                .iter()
                .chain(&own[1..])
                .fold(case, |case, (path, text)| case.with(path, text)),
        )
    };
    sections.map(case).collect()
}
