//! Turns columns of a wide table into rows.

use std::sync::Arc;

use crate::data::{Categories, Column, Kind, Table};
use crate::diagnostic::limits;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{self, Code, Problem, Report, Reported};
use crate::spec::{ColumnName, Fold};

pub(super) fn step(spec: &Fold, table: &Table, report: &mut Report) -> Result<Table, Reported> {
    let [key, value] = [(&spec.key, "key"), (&spec.value, "value")]
        .map(|(explicit, default)| explicit.as_ref().map_or(default, |name| name.as_str()));
    if spec.columns.is_empty() || key == value {
        let message = if key == value {
            "`key` and `value` have one name"
        } else {
            "there are no columns to fold"
        };
        return Err(report.fail(
            Problem::error(Code::InvalidValue, message)
                .at(spec.columns.span)
                .help("write `{columns: [a, b], key: name, value: amount}`"),
        ));
    }
    let kept: Vec<&str> = table
        .names()
        .filter(|name| spec.columns.iter().all(|folded| folded.value != *name))
        .collect();
    fold_from(
        table,
        table.clone().keeping(&kept),
        &spec.columns,
        [key, value],
        report,
    )
}

/// One row for each row and each of `names`: the column's name under `key`, its cell under `value`.
pub(crate) fn fold(
    table: &Table,
    names: &[ColumnName],
    key: &str,
    value: &str,
    report: &mut Report,
) -> Result<Table, Reported> {
    fold_from(table, table.clone(), names, [key, value], report)
}

/// `rest` has the columns whose cells are repeated.
fn fold_from(
    table: &Table,
    rest: Table,
    names: &[ColumnName],
    [key, value]: [&str; 2],
    report: &mut Report,
) -> Result<Table, Reported> {
    report.take(
        limits::MADE_ROWS
            .check(table.len() * names.len())
            .map_err(|problem| {
                problem
                    .at(names[0].span)
                    .help("filter or aggregate the rows first")
            }),
    )?;
    let columns = diagnostic::all(names.iter().map(|name| table.column(name, report)))?;
    // A column with only blanks goes with any type.
    let is_blank = |column: &Column| {
        column.kind == Kind::Number
            && !column.has_unreadable()
            && column.numbers().iter().all(|value| value.is_nan())
    };
    let model = columns
        .iter()
        .position(|column| !is_blank(column))
        .unwrap_or(0);
    if let Some(other) = columns
        .iter()
        .position(|column| column.kind != columns[model].kind && !is_blank(column))
    {
        let [first, second] = [model, other].map(|index| {
            format!(
                "{} is {}",
                quoted(&names[index]),
                columns[index].kind.described()
            )
        });
        let problem = Problem::error(Code::WrongColumnType, format!("{first}, but {second}"))
            .at(names[other].span);
        return Err(report
            .fail(problem.help(
                "columns that become one must be of one type; `types` in `data` sets them",
            )));
    }
    let (length, count) = (table.len() as u32, names.len() as u32);
    let repeated: Vec<u32> = (0..length)
        .flat_map(|row| std::iter::repeat_n(row, names.len()))
        .collect();
    let interleaved: Vec<u32> = (0..length)
        .flat_map(|row| (0..count).map(move |column| column * length + row))
        .collect();
    let levels = Arc::new(names.iter().map(|name| name.value.clone()).collect());

    let mut folded = rest.take(&repeated);
    folded.set(
        key,
        Ok(Column::of_text(Categories {
            levels,
            codes: (0..length).flat_map(|_| 0..count).collect(),
        })
        .in_level_order()),
    );
    folded.set(
        value,
        Ok(Column::end_to_end(&columns, columns[model].kind).take(&interleaved)),
    );
    Ok(folded)
}
