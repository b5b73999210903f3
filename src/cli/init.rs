//! `plotc init`.

use std::path::{Path, PathBuf};

use super::Session;
use super::write::write;
use crate::cli::starter;
use crate::data::is_named_as_data;
use crate::diagnostic::{Code, Problem, Report};
use crate::io::files::{Disk, Files, shown};

const SCHEMA_FILE: &str = "plotc.schema.json";

pub(super) fn init(data: Option<PathBuf>, session: &Session) {
    let data = data.or_else(only_data_file);
    let stem = data.as_ref().and_then(|path| {
        Some(
            path.file_name()?
                .to_str()?
                .split('.')
                .next()?
                .replace(['*', '?', '[', ']'], ""),
        )
    });
    let path = PathBuf::from(format!(
        "{}.plot.yaml",
        stem.filter(|stem| !stem.is_empty() && stem != "-")
            .as_deref()
            .unwrap_or("figure")
    ));
    if path.symlink_metadata().is_ok() {
        return session.console.report(
            Problem::error(
                Code::OutputClash,
                format!("`{}` is there already", shown(&path)),
            )
            .help("rename or remove it"),
        );
    }
    let mut report = Report::default();
    let spec = data.map_or(Ok(starter::EXAMPLE.to_owned()), |data| {
        starter::spec_for(&data, &session.reader(), &mut report)
    });
    report
        .finish()
        .into_iter()
        .for_each(|found| session.console.report(found));
    let Ok(spec) = spec else { return };
    let spec = format!("# yaml-language-server: $schema={SCHEMA_FILE}\n{spec}");
    match write(Path::new(SCHEMA_FILE), crate::schema().as_bytes())
        .and_then(|_| write(&path, spec.as_bytes()))
    {
        Ok(_) => session.console.say(&format!(
            "wrote {} and, for editors, {SCHEMA_FILE}; next, run `plotc build` or `plotc watch`",
            shown(&path)
        )),
        Err(problem) => session.console.report(problem),
    }
}

fn only_data_file() -> Option<PathBuf> {
    let names: Vec<String> = Disk
        .names_in(Path::new(""))
        .into_iter()
        .filter(|name| is_named_as_data(name) && name != SCHEMA_FILE && !name.ends_with(".txt"))
        .collect();
    if let [only] = &names[..] {
        Some(only.into())
    } else {
        None
    }
}
