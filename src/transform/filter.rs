//! Keeps the rows for which a condition holds.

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
    let verdicts = column.numbers();
    let kept: Vec<u32> = (0..)
        .zip(verdicts.iter())
        .filter(|(_, verdict)| **verdict == 1.0)
        .map(|(row, _)| row)
        .collect();
    if kept.is_empty() {
        let message = format!(
            "the filter keeps none of the {}",
            counted(table.len(), "row")
        );
        return Err(report.fail(
            Problem::error(Code::NoRows, message)
                .at(condition.span)
                .help("there is nothing to draw; loosen the condition"),
        ));
    }
    if let Some(first) = verdicts.iter().position(|verdict| verdict.is_nan()) {
        let blank = verdicts.iter().filter(|verdict| verdict.is_nan()).count();
        let message = format!(
            "{} left out because the filter met a blank",
            counted(blank, "row")
        );
        report.add(table.blame(
            Problem::note(Code::MissingValues, message).at(condition.span),
            first,
        ));
    }
    Ok(table.take(&kept))
}
