//! The `filter` step keeps the rows for which a condition holds.
//!
//! A row for which it cannot be told is left out, with a note. To keep no row is an error.

use crate::data::Table;
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Code, Problem, Report, Reported};
use crate::expr;
use crate::spec::Expression;

pub(super) fn filter(
    condition: &Expression,
    table: &Table,
    report: &mut Report,
) -> Result<Table, Reported> {
    let column = expr::evaluate_condition(condition, table, report)?;
    let flags = column.numbers();

    let mut kept = Vec::new();
    for (row, &flag) in flags.iter().enumerate() {
        if flag == 1.0 {
            kept.push(row as u32);
        }
    }
    if kept.is_empty() {
        let rows = counted(table.len(), "row");
        let error = Problem::error(Code::NoRows, format!("the filter keeps none of the {rows}"))
            .at(condition.span)
            .help("there is nothing to draw; loosen the condition");
        return Err(report.fail(error));
    }

    if let Some(first_blank) = flags.iter().position(|flag| flag.is_nan()) {
        let blank_count = flags.iter().filter(|flag| flag.is_nan()).count();
        let rows = counted(blank_count, "row");
        let message = format!("{rows} left out because the filter met a blank");
        let note = Problem::note(Code::MissingValues, message).at(condition.span);
        report.add(table.at_row(note, first_blank));
    }
    Ok(table.take(&kept))
}
