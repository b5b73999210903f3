//! From what the spec says under `data` to a table.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use super::load::{self, Loaded};
use super::locate::{self, Part};
use super::sheet::{DecimalHint, Request, Sheet};
use super::{Table, TableCache, key_of};
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report, Reported, Severity, Span, Spanned};
use crate::io::files::Files;
use crate::spec::{DataSpec, Literal, Named};

type InlineRow = Spanned<Named<Option<Literal>>>;

/// Reads the `wanted` columns, or else all. `span` is where the spec states the data.
pub(crate) fn read(
    spec: &DataSpec,
    span: Span,
    wanted: Option<&BTreeSet<String>>,
    (files, cache): (&dyn Files, &TableCache),
    report: &mut Report,
) -> Result<Table, Reported> {
    let span = spec.path.as_ref().map_or(span, |path| path.span);
    let loaded = match (&spec.path, &spec.values) {
        (Some(path), None) => from_files(path, spec, wanted, (files, cache), report),
        (None, Some(rows)) => check_inline(spec)
            .and_then(|()| {
                load::settle(spec, wanted, BTreeSet::new(), |request| {
                    Ok(inline(rows, request, report))
                })
            })
            .map(Arc::new),
        (None, None) => Err(Problem::error(Code::MissingKey, "`data` has no `path`")
            .help("name a file with `path`, or give rows with `values`")),
        (Some(_), Some(_)) => Err(Problem::error(
            Code::ConflictingOptions,
            "`data` has both `path` and `values`",
        )
        .help("keep one of them")),
    };
    let loaded = report.take(loaded.map_err(|problem| problem.at(span)))?;
    if loaded.lines.rows == 0 {
        let subject = spec
            .path
            .as_ref()
            .map_or("`values`".to_owned(), |path| quoted(path));
        let state = if loaded.names.is_empty() {
            "is empty"
        } else {
            "has a header but no rows"
        };
        let problem = Problem::error(Code::NoRows, format!("{subject} {state}")).at(span);
        return Err(
            report.fail(problem.help("there is nothing to draw; check the step that wrote it"))
        );
    }
    let mut table = Table::new(loaded.names.to_vec(), Arc::clone(&loaded.lines));
    for (name, _) in spec
        .types
        .iter()
        .flat_map(|types| &types.0)
        .filter(|(name, _)| !loaded.names.contains(name))
    {
        report.add(table.unknown_column(name).at(name.span));
    }
    for (name, (column, notes)) in loaded
        .columns
        .iter()
        .filter(|(name, _)| wanted.is_none_or(|wanted| wanted.contains(*name)))
    {
        notes
            .iter()
            .for_each(|note| report.add(note.clone().at(span)));
        // A survey of all the columns goes on without those that cannot be read.
        match column.clone().map_err(|problem| problem.at(span)) {
            Err(problem) if wanted.is_none() => report.add(problem.with_severity(Severity::Note)),
            column => table.share(name, report.take(column)),
        }
    }
    loaded
        .problems
        .iter()
        .for_each(|problem| report.add(problem.clone().at(span)));
    Ok(table)
}

fn from_files(
    explicit: &Literal,
    spec: &DataSpec,
    wanted: Option<&BTreeSet<String>>,
    (files, cache): (&dyn Files, &TableCache),
    report: &mut Report,
) -> Result<Arc<Loaded>, Problem> {
    if explicit.contains("://") {
        return Err(
            Problem::error(Code::UnreadableFile, "a spec cannot reach the network")
                .help("download the file, and give its path"),
        );
    }
    let source = report.source(explicit.span);
    let (path, held) = (
        source.resolve(explicit),
        ["-", "/dev/stdin"]
            .contains(&explicit.as_str())
            .then(|| cache.standard_input(files))
            .transpose()?,
    );
    let parts = match held {
        Some(_) => vec![Part {
            path: path.clone(),
            keys: Vec::new(),
        }],
        None => locate::parts(
            source.path.parent().unwrap_or(Path::new("")),
            explicit,
            files,
        )?,
    };
    // Files that were shared were opened for another spec, but this one depends on them too.
    parts
        .iter()
        .filter(|_| held.is_none())
        .for_each(|part| files.depend_on(&part.path));
    let load = |wanted: Option<&BTreeSet<String>>| load::load(&parts, held, spec, wanted, files);
    match wanted {
        Some(wanted) => cache.get(&key_of(&path, spec), wanted, |wanted| load(Some(wanted))),
        None => load(None).map(Arc::new),
    }
}

fn check_inline(spec: &DataSpec) -> Result<(), Problem> {
    let for_files = [
        spec.format.is_some(),
        spec.delimiter.is_some(),
        spec.encoding.is_some(),
        spec.skip.is_some(),
        spec.header.is_some(),
        spec.sheet.is_some(),
    ];
    match ["format", "delimiter", "encoding", "skip", "header", "sheet"]
        .into_iter()
        .zip(for_files)
        .find(|(_, is_stated)| *is_stated)
    {
        Some((key, _)) => Err(Problem::error(
            Code::UnusedOption,
            format!("`{key}` is for a file, not for `values`"),
        )
        .help("remove it")),
        None => Ok(()),
    }
}

fn inline(rows: &[InlineRow], request: Request<'_>, report: &Report) -> Sheet {
    let Some(source) = rows.first().map(|row| report.source(row.span)) else {
        return Sheet::default();
    };
    let mut seen = BTreeSet::new();
    let names = rows
        .iter()
        .flat_map(|row| &row.0)
        .map(|(name, _)| name.as_str())
        .filter(|name| seen.insert(*name));
    let mut sheet = Sheet::new(
        &source.name.as_str().into(),
        names.map(str::to_owned).collect(),
        DecimalHint::default(),
        request,
    );
    let line_ends: Vec<usize> = source
        .text
        .match_indices('\n')
        .map(|(offset, _)| offset)
        .collect();
    for row in rows {
        for (index, cells) in &mut sheet.columns {
            cells.push(
                row.get(&sheet.names[*index])
                    .and_then(Option::as_ref)
                    .map_or(&[], |cell| cell.as_bytes()),
            );
        }
        sheet.lines.push(
            line_ends.partition_point(|&end| end < row.span.start as usize) + 1,
            1,
        );
    }
    sheet
}
