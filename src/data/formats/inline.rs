//! Rows that are written in the spec, under `values`. Their lines are those of the spec.

use std::collections::BTreeSet;

use crate::data::sheet::{DecimalHint, Request, Sheet};
use crate::diagnostic::{Code, Problem, Report, Spanned};
use crate::spec::{DataSpec, Literal, Named};

/// A map from column to value.
pub(in crate::data) type Row = Spanned<Named<Option<Literal>>>;

/// Fails at the first option that only a file can use.
pub(in crate::data) fn check_options(spec: &DataSpec) -> Result<(), Problem> {
    let file_options = [
        ("format", spec.format.is_some()),
        ("delimiter", spec.delimiter.is_some()),
        ("encoding", spec.encoding.is_some()),
        ("skip", spec.skip.is_some()),
        ("header", spec.header.is_some()),
        ("sheet", spec.sheet.is_some()),
    ];
    for (key, is_given) in file_options {
        if is_given {
            let message = format!("`{key}` is for a file, not for `values`");
            return Err(Problem::error(Code::UnusedOption, message).help("remove it"));
        }
    }
    Ok(())
}

/// A column that a row lacks is blank there.
pub(in crate::data) fn read(rows: &[Row], request: Request<'_>, report: &Report) -> Sheet {
    let Some(first) = rows.first() else {
        return Sheet::default();
    };
    let source = report.source(first.span);
    let line_ends: Vec<usize> = memchr::memchr_iter(b'\n', source.text.as_bytes()).collect();

    let file = source.name.as_str().into();
    let mut sheet = Sheet::new(&file, column_names(rows), DecimalHint::default(), request);
    for row in rows {
        for column in &mut sheet.columns {
            match row.get(&sheet.names[column.index]) {
                Some(Some(cell)) => column.cells.push(cell.as_bytes()),
                _ => column.cells.push(b""),
            }
        }
        let lines_before = line_ends.partition_point(|&end| end < row.span.start as usize);
        sheet.lines.push(lines_before + 1, 1);
    }
    sheet
}

/// The keys of all rows, in the order first met.
fn column_names(rows: &[Row]) -> Vec<String> {
    let mut names = Vec::new();
    let mut seen = BTreeSet::new();
    for (name, _) in rows.iter().flat_map(|row| &row.0) {
        if seen.insert(name.as_str()) {
            names.push(name.value.clone());
        }
    }
    names
}
