//! Turns columns of a wide table into rows, as Vega-Lite's `fold` and tidyr's `pivot_longer` do.
//!
//! Each row becomes one row for each folded column, with the column's name under `key` and its
//! cell under `value`. The other cells of the row are repeated.

use std::iter;
use std::sync::Arc;

use crate::data::{Categories, Column, Kind, Table};
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{self, Code, Problem, Report, Reported, limits};
use crate::spec::{ColumnName, Fold};

/// The `fold` step, which drops the columns that it folds.
pub(super) fn step(spec: &Fold, table: &Table, report: &mut Report) -> Result<Table, Reported> {
    let key = spec.key.as_ref().map_or("key", |name| name.as_str());
    let value = spec.value.as_ref().map_or("value", |name| name.as_str());
    if key == value {
        return Err(report.fail(invalid(spec, "`key` and `value` have one name")));
    }
    if spec.columns.is_empty() {
        return Err(report.fail(invalid(spec, "there are no columns to fold")));
    }

    let mut kept: Vec<&str> = table.names().collect();
    for folded in spec.columns.iter() {
        kept.retain(|name| *name != folded.value);
    }
    let repeated = table.clone().select_columns(&kept);
    fold_beside(&repeated, table, &spec.columns, key, value, report)
}

fn invalid(spec: &Fold, message: &str) -> Problem {
    Problem::error(Code::InvalidValue, message)
        .at(spec.columns.span)
        .help("write `{columns: [a, b], key: name, value: amount}`")
}

/// Folds the columns `names`, of which there is at least one, and keeps them in the table too.
pub(crate) fn fold(
    table: &Table,
    names: &[ColumnName],
    key: &str,
    value: &str,
    report: &mut Report,
) -> Result<Table, Reported> {
    fold_beside(table, table, names, key, value, report)
}

/// Folds the columns `names` of `table`, and puts the result beside the columns of `repeated`,
/// which has the same rows.
fn fold_beside(
    repeated: &Table,
    table: &Table,
    names: &[ColumnName],
    key: &str,
    value: &str,
    report: &mut Report,
) -> Result<Table, Reported> {
    if let Err(error) = limits::MADE_ROWS.check(table.len() * names.len()) {
        let help = "filter or aggregate the rows first";
        return Err(report.fail(error.at(names[0].span).help(help)));
    }
    let columns = diagnostic::all(names.iter().map(|name| table.column(name, report)))?;
    let kind = report.catch(common_kind(names, &columns))?;

    let row_count = table.len() as u32;
    let source_rows: Vec<u32> = (0..row_count)
        .flat_map(|row| iter::repeat_n(row, names.len()))
        .collect();
    let mut folded = repeated.take(&source_rows);
    folded.set(key, Ok(key_column(names, row_count)));
    folded.set(value, Ok(value_column(&columns, kind, row_count)));
    Ok(folded)
}

/// The type that the columns share. One that has only blanks goes with any type.
fn common_kind(names: &[ColumnName], columns: &[Arc<Column>]) -> Result<Kind, Problem> {
    let Some(first) = columns.iter().position(|column| !is_all_blank(column)) else {
        return Ok(Kind::Number);
    };
    let kind = columns[first].kind;

    for (name, column) in names.iter().zip(columns) {
        if column.kind != kind && !is_all_blank(column) {
            let message = format!(
                "{} is {}, but {} is {}",
                quoted(&names[first]),
                kind.described(),
                quoted(name),
                column.kind.described()
            );
            return Err(Problem::error(Code::WrongColumnType, message)
                .at(name.span)
                .help("columns that become one must be of one type; `types` in `data` sets them"));
        }
    }
    Ok(kind)
}

/// A column of nothing but blanks is read as one of numbers, so no other type need be looked at.
fn is_all_blank(column: &Column) -> bool {
    column.kind == Kind::Number
        && !column.has_unreadable()
        && column.numbers().iter().all(|value| value.is_nan())
}

/// The names, over again for each row. Their order is kept for axes and legends.
fn key_column(names: &[ColumnName], row_count: u32) -> Column {
    let levels = names.iter().map(|name| name.value.clone()).collect();
    let level_count = names.len() as u32;
    let categories = Categories {
        levels: Arc::new(levels),
        codes: (0..row_count).flat_map(|_| 0..level_count).collect(),
    };
    Column::of_text(categories).in_level_order()
}

/// The first cell of each column, then the second of each, and so on.
fn value_column(columns: &[Arc<Column>], kind: Kind, row_count: u32) -> Column {
    let stacked = Column::concat(columns, kind);
    let mut interleaved = Vec::with_capacity(row_count as usize * columns.len());
    for row in 0..row_count {
        for column in 0..columns.len() as u32 {
            interleaved.push(column * row_count + row);
        }
    }
    stacked.take(&interleaved)
}
