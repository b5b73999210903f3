//! A spec and the files that it reads, compiled in memory.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use plotc::{Compiler, Diagnostic, Figure, Outcome, Severity, Spelling, Statistics};
use serde_json::Value;

use super::{Page, file_name, files_in, read_project_file, spec_name, unindent};

/// The input of one figure. Each method that gives a result compiles it afresh.
#[derive(Clone)]
pub struct Case {
    spec_path: PathBuf,
    /// The spec and its data, by path. The compiler sees no other file.
    files: BTreeMap<PathBuf, Vec<u8>>,
}

/// Making a case.
impl Case {
    /// A spec at a path. Any file of the gallery's data that it names as `data/NAME` is there too.
    pub fn named(spec_path: &str, spec: &str) -> Case {
        let mut files = BTreeMap::from([(spec_path.into(), spec.into())]);
        for dataset in files_in("specs/data") {
            let path = format!("data/{}", file_name(&dataset));
            if spec.contains(&path) {
                files.insert(path.into(), fs::read(dataset).unwrap());
            }
        }
        Case {
            spec_path: spec_path.into(),
            files,
        }
    }

    /// A whole spec in the DSL, exactly as given.
    pub fn dsl(spec: &str) -> Case {
        Case::named("figure.plot", spec)
    }

    /// A whole spec in YAML, exactly as given.
    pub fn yaml(spec: &str) -> Case {
        Case::named("figure.plot.yaml", spec)
    }

    pub fn from_gallery(spec: &Path) -> Case {
        Case::named(file_name(spec), &fs::read_to_string(spec).unwrap())
    }

    /// A figure of one table, which is saved as `d.csv`.
    ///
    /// The statements are those of the DSL, less `data`. They stand on lines of their own, or, to
    /// keep a short spec on one line, are separated by `; `.
    pub fn new(table: impl AsRef<[u8]>, statements: &str) -> Case {
        Case::reading("d.csv", "", statements).with_file("d.csv", table)
    }

    /// Like [`Case::new`], with one of the tables in `specs/data`.
    pub fn from_dataset(name: &str, statements: &str) -> Case {
        let table = read_project_file(&format!("specs/data/{name}.csv"));
        Case::new(table, statements)
    }

    /// Like [`Case::new`], with any path and options for `data`. The caller adds the files.
    pub fn reading(path: &str, options: &str, statements: &str) -> Case {
        let data = if options.is_empty() {
            format!("data \"{path}\"")
        } else {
            format!("data \"{path}\" {{ {options} }}")
        };
        let statements = unindent(statements).replace("; ", "\n");
        Case::dsl(&format!("{data}\n{statements}"))
    }

    /// Adds a file, or replaces it.
    pub fn with_file(mut self, path: impl AsRef<Path>, bytes: impl AsRef<[u8]>) -> Case {
        self.files
            .insert(path.as_ref().into(), bytes.as_ref().into());
        self
    }

    /// Replaces the spec, and keeps the data.
    pub fn with_spec(self, spec: impl AsRef<[u8]>) -> Case {
        let path = self.spec_path.clone();
        self.with_file(path, spec)
    }

    /// The same figure, with the spec that `plotc convert` writes.
    #[track_caller]
    pub fn converted(&self, to: Spelling) -> Case {
        let spec = expect_value(self.convert(to));
        let extension = match to {
            Spelling::Dsl => "plot",
            Spelling::Yaml => "plot.yaml",
        };
        let twin = Case {
            spec_path: format!("{}.{extension}", spec_name(&self.spec_path)).into(),
            files: self.files.clone(),
        };
        twin.with_spec(spec)
    }
}

/// Its input.
impl Case {
    pub fn spelling(&self) -> Spelling {
        if self.spec_path.extension().unwrap() == "plot" {
            Spelling::Dsl
        } else {
            Spelling::Yaml
        }
    }

    pub fn spec_text(&self) -> &str {
        self.file_text(&self.spec_path)
    }

    pub fn file_text(&self, path: impl AsRef<Path>) -> &str {
        std::str::from_utf8(&self.files[path.as_ref()]).unwrap()
    }
}

/// What it compiles to. A method that gives no `Outcome` fails the test if there is an error.
impl Case {
    pub fn compile(&self) -> Outcome<Figure> {
        self.compiler().figure(&self.spec_path)
    }

    pub fn statistics(&self) -> Outcome<Statistics> {
        self.compiler().statistics(&self.spec_path)
    }

    pub fn convert(&self, to: Spelling) -> Outcome<String> {
        self.compiler().convert(&self.spec_path, to)
    }

    #[track_caller]
    pub fn figure(&self) -> Figure {
        expect_value(self.compile())
    }

    #[track_caller]
    pub fn svg(&self) -> String {
        self.figure().to_svg()
    }

    #[track_caller]
    pub fn page(&self) -> Page {
        Page::new(&self.figure())
    }

    /// The entries of `plotc stats`: one for each layer in each panel.
    #[track_caller]
    pub fn all_stats(&self) -> Vec<Value> {
        let statistics = expect_value(self.statistics());
        let json: Value = serde_json::from_str(&statistics.to_json()).unwrap();
        json["layers"].as_array().unwrap().clone()
    }

    /// The entry of `plotc stats` for the first layer in the first panel.
    #[track_caller]
    pub fn stats(&self) -> Value {
        self.all_stats().remove(0)
    }

    /// The rows of numbers that the first layer draws in the first panel.
    #[track_caller]
    pub fn stats_table(&self) -> Vec<Value> {
        self.stats()["table"].as_array().unwrap().clone()
    }

    fn compiler(&self) -> Compiler<'_> {
        Compiler::new(&self.files)
    }
}

/// Its diagnostics.
impl Case {
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        self.compile().diagnostics
    }

    pub fn diagnostic_codes(&self) -> Vec<String> {
        self.diagnostics().iter().map(Diagnostic::code).collect()
    }

    /// All the diagnostics, as a terminal shows them.
    pub fn diagnostics_text(&self) -> String {
        diagnostics_text(&self.diagnostics())
    }

    /// What `plotc lint` reports: the diagnostics, and design advice.
    pub fn lint(&self) -> Vec<Diagnostic> {
        self.compiler().lint(&self.spec_path)
    }

    /// Fails unless there is an error with this code whose text holds each of `phrases`.
    #[track_caller]
    pub fn assert_error(&self, code: &str, phrases: &[&str]) {
        self.assert_diagnostic(Severity::Error, code, phrases);
    }

    /// Like [`Case::assert_error`], for a warning.
    #[track_caller]
    pub fn assert_warning(&self, code: &str, phrases: &[&str]) {
        self.assert_diagnostic(Severity::Warning, code, phrases);
    }

    /// Like [`Case::assert_error`], for a note.
    #[track_caller]
    pub fn assert_note(&self, code: &str, phrases: &[&str]) {
        self.assert_diagnostic(Severity::Note, code, phrases);
    }

    #[track_caller]
    fn assert_diagnostic(&self, severity: Severity, code: &str, phrases: &[&str]) {
        let diagnostics = self.diagnostics();
        let is_reported = diagnostics
            .iter()
            .filter(|diagnostic| diagnostic.severity() == severity && diagnostic.code() == code)
            .map(Diagnostic::to_string)
            .any(|text| phrases.iter().all(|phrase| text.contains(phrase)));
        assert!(
            is_reported,
            "no {severity:?} {code} with {phrases:?} in:\n{}",
            diagnostics_text(&diagnostics)
        );
    }
}

/// Diagnostics as a terminal shows them.
pub fn diagnostics_text(diagnostics: &[Diagnostic]) -> String {
    diagnostics
        .iter()
        .map(|diagnostic| format!("{diagnostic}\n"))
        .collect()
}

/// Whether there is neither a warning nor an error.
pub fn only_notes(diagnostics: &[Diagnostic]) -> bool {
    diagnostics
        .iter()
        .all(|diagnostic| diagnostic.severity() == Severity::Note)
}

pub fn errors(diagnostics: &[Diagnostic]) -> Vec<&Diagnostic> {
    diagnostics
        .iter()
        .filter(|diagnostic| diagnostic.severity() == Severity::Error)
        .collect()
}

#[track_caller]
fn expect_value<T>(outcome: Outcome<T>) -> T {
    let Some(value) = outcome.value else {
        let text = diagnostics_text(&outcome.diagnostics);
        panic!("the spec did not compile:\n{text}");
    };
    value
}
