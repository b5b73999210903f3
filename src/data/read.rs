//! From what the spec says under `data` to a table.
//!
//! Loading knows nothing of the spec's text, so this is where its problems get their place.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use super::formats::inline;
use super::load::{self, Loaded};
use super::locate::{self, Part};
use super::{Table, TableCache, TableKey};
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report, Reported, Severity, Span};
use crate::io::files::Files;
use crate::spec::{DataSpec, Literal};

impl Table {
    /// Reads the `wanted` columns, or else all. `span` is where the spec gives the data.
    pub fn read(
        spec: &DataSpec,
        span: Span,
        wanted: Option<&BTreeSet<String>>,
        files: &dyn Files,
        cache: &TableCache,
        report: &mut Report,
    ) -> Result<Table, Reported> {
        let loaded = match (&spec.path, &spec.values) {
            (Some(path), None) => load_path(path, spec, wanted, files, cache, report),
            (None, Some(rows)) => load_values(rows, spec, wanted, report),
            (None, None) => Err(Problem::error(Code::MissingKey, "`data` has no `path`")
                .help("name a file with `path`, or give rows with `values`")),
            (Some(_), Some(_)) => {
                let message = "`data` has both `path` and `values`";
                Err(Problem::error(Code::ConflictingOptions, message).help("keep one of them"))
            }
        };

        let span = spec.path.as_ref().map_or(span, |path| path.span);
        let loaded = report.catch(loaded.map_err(|problem| problem.at(span)))?;
        if loaded.lines.rows == 0 {
            return Err(report.fail(no_rows(spec, &loaded).at(span)));
        }
        Ok(to_table(&loaded, spec, span, wanted, report))
    }
}

/// Loads a file, a glob, a folder or standard input, or finds it in the cache.
fn load_path(
    written_path: &Literal,
    spec: &DataSpec,
    wanted: Option<&BTreeSet<String>>,
    files: &dyn Files,
    cache: &TableCache,
    report: &Report,
) -> Result<Arc<Loaded>, Problem> {
    if written_path.contains("://") {
        let problem = Problem::error(Code::UnreadableFile, "a spec cannot reach the network");
        return Err(problem.help("download the file, and give its path"));
    }
    let source = report.source(written_path.span);
    let path = source.resolve(written_path);

    let (parts, stdin) = if matches!(written_path.as_str(), "-" | "/dev/stdin") {
        let stdin = cache.standard_input(files)?;
        (vec![Part::lone(path.clone())], Some(stdin))
    } else {
        let folder = source.path.parent().unwrap_or(Path::new(""));
        let parts = locate::parts(folder, written_path, files)?;
        // Files in the cache were opened for another spec, but this one depends on them too.
        for part in &parts {
            files.depend_on(&part.path);
        }
        (parts, None)
    };

    let load = |columns: Option<&BTreeSet<String>>| load::load(&parts, stdin, spec, columns, files);
    match wanted {
        Some(wanted) => {
            let key = TableKey::new(&path, spec);
            cache.get(&key, wanted, |columns| load(Some(columns)))
        }
        None => load(None).map(Arc::new),
    }
}

/// Loads rows that are written in the spec.
fn load_values(
    rows: &[inline::Row],
    spec: &DataSpec,
    wanted: Option<&BTreeSet<String>>,
    report: &Report,
) -> Result<Arc<Loaded>, Problem> {
    inline::check_options(spec)?;
    let loaded = load::read_and_infer(spec, wanted, BTreeSet::new(), |request| {
        Ok(inline::read(rows, request, report))
    })?;
    Ok(Arc::new(loaded))
}

fn no_rows(spec: &DataSpec, loaded: &Loaded) -> Problem {
    let subject = match &spec.path {
        Some(path) => quoted(path),
        None => "`values`".to_owned(),
    };
    let message = if loaded.names.is_empty() {
        format!("{subject} is empty")
    } else {
        format!("{subject} has a header but no rows")
    };
    Problem::error(Code::NoRows, message)
        .help("there is nothing to draw; check the step that wrote it")
}

/// Makes a table of the wanted columns, and reports at `span` what was found in loading them.
fn to_table(
    loaded: &Loaded,
    spec: &DataSpec,
    span: Span,
    wanted: Option<&BTreeSet<String>>,
    report: &mut Report,
) -> Table {
    let mut table = Table::new(loaded.names.to_vec(), Arc::clone(&loaded.lines));

    if let Some(types) = &spec.types {
        for (name, _) in &types.0 {
            if !loaded.names.contains(name) {
                report.add(table.unknown_column(name).at(name.span));
            }
        }
    }

    for (name, inferred) in &loaded.columns {
        // A table from the cache has the columns of other specs too.
        if wanted.is_some_and(|wanted| !wanted.contains(name)) {
            continue;
        }
        for note in &inferred.notes {
            report.add(note.clone().at(span));
        }
        match inferred.column.clone().map_err(|problem| problem.at(span)) {
            // A survey of all the columns goes on without those that cannot be read.
            Err(problem) if wanted.is_none() => report.add(problem.with_severity(Severity::Note)),
            column => table.set_shared(name, report.catch(column)),
        }
    }

    for problem in &loaded.problems {
        report.add(problem.clone().at(span));
    }
    table
}
