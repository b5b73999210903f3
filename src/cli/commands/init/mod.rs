//! `plotc init`: writes a first spec for a data file, and the schema that editors check it against.
//! It never replaces a spec.

mod chart;
mod profile;
mod starter;

use std::path::{Path, PathBuf};

use crate::cli::session::Session;
use crate::cli::write::write_file;
use crate::data::is_named_as_data;
use crate::diagnostic::{Code, Problem, Report};
use crate::io::files::{Disk, Files, shown};
use crate::schema;

const SCHEMA_FILE: &str = "plotc.schema.json";
/// The spec's name when there is no data file to take one from.
const DEFAULT_NAME: &str = "figure";
/// What a path to data may hold, and a spec's name should not.
const GLOB_CHARACTERS: [char; 4] = ['*', '?', '[', ']'];

pub(super) fn run(data: Option<PathBuf>, session: &Session<'_>) {
    let console = session.console;
    let data = data.or_else(only_data_file);

    let name = data.as_deref().and_then(spec_name);
    let name = name.as_deref().unwrap_or(DEFAULT_NAME);
    let path = PathBuf::from(format!("{name}.plot.yaml"));
    // Even a link that leads nowhere counts as being there.
    if path.symlink_metadata().is_ok() {
        let message = format!("`{}` is there already", shown(&path));
        console.report(Problem::error(Code::OutputClash, message).help("rename or remove it"));
        return;
    }

    let mut report = Report::default();
    let spec = match &data {
        Some(data) => starter::spec_for(data, &session.reader(), &mut report),
        None => Ok(starter::EXAMPLE.to_owned()),
    };
    for diagnostic in report.finish() {
        console.report(diagnostic);
    }
    let Ok(spec) = spec else {
        return;
    };

    match write_with_schema(&path, &spec) {
        Ok(()) => console.say(&format!(
            "wrote {} and, for editors, {SCHEMA_FILE}; next, run `plotc build` or `plotc watch`",
            shown(&path)
        )),
        Err(problem) => console.report(problem),
    }
}

/// The data file in the current folder, if there is just one. A `.txt` is as likely to be prose.
fn only_data_file() -> Option<PathBuf> {
    let mut names = Disk.names_in(Path::new(""));
    names.retain(|name| is_named_as_data(name) && name != SCHEMA_FILE && !name.ends_with(".txt"));
    match &names[..] {
        [only] => Some(only.into()),
        _ => None,
    }
}

/// A data file's name up to its first dot, unless that is no use as the name of a spec.
fn spec_name(data: &Path) -> Option<String> {
    let file_name = data.file_name()?.to_str()?;
    let stem = file_name.split('.').next()?;
    let name = stem.replace(GLOB_CHARACTERS, "");
    if name.is_empty() || name == "-" {
        return None;
    }
    Some(name)
}

/// Writes the schema, and the spec with a first line that points editors to it.
fn write_with_schema(path: &Path, spec: &str) -> Result<(), Problem> {
    write_file(Path::new(SCHEMA_FILE), schema().as_bytes())?;
    let text = format!("# yaml-language-server: $schema={SCHEMA_FILE}\n{spec}");
    write_file(path, text.as_bytes())?;
    Ok(())
}
