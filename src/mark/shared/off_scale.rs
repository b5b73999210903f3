//! The rows of a distribution that its axis cannot show, such as zeros on a log axis.
//!
//! An axis changes the picture and not the numbers, so such rows count in every quantile and
//! share. Only bins and kernels, which work in transformed units, have no place for them.

use crate::diagnostic::wording::{counted, quoted};
use crate::diagnostic::{Code, Problem};
use crate::layer::{Layer, Plan, Role, Rows};
use crate::page::Axis;
use crate::scale::Interval;

const HELP: &str = "`scale: symlog` shows zero and negative values";

/// The plan of a mark that is given every value of its continuous column, whatever the scale.
pub(crate) fn using_every_row(mut plan: Plan) -> Plan {
    for axis in Axis::BOTH {
        if plan.roles[axis] == Role::Continuous {
            plan.summarized.push(axis.into());
        }
    }
    plan
}

/// The rows whose values an axis can show.
pub(crate) fn shown_rows(rows: &Rows, axis: Axis) -> Rows {
    let transform = rows.panel.axes[axis].transform();
    let values = rows.along(axis);
    if !transform.is_bounded() || transform.accepts(Interval::of_many(values).low) {
        return rows.clone();
    }
    let is_shown = |row: &u32| transform.accepts(values[*row as usize]);
    rows.take((0..rows.len() as u32).filter(is_shown).collect())
}

/// Fails if the axis can show no value at all.
pub(crate) fn check_any_shown(layer: &Layer<'_>, axis: Axis) -> Result<(), Problem> {
    let transform = layer.axes[axis].transform();
    let mut values = layer.facets.iter().flat_map(|rows| rows.along(axis));
    if !transform.is_bounded() || values.any(|value| transform.accepts(*value)) {
        return Ok(());
    }
    let message = format!("a {} scale can show none of the rows", transform.name());
    Err(layer.error(Code::NoRows, message).help(HELP))
}

/// The warning, if some rows count in a whole but are in no `part` of the picture, such as "bar".
pub(crate) fn warning(layer: &Layer<'_>, axis: Axis, part: &str) -> Option<Problem> {
    let transform = layer.axes[axis].transform();
    if !transform.is_bounded() {
        return None;
    }
    let values = layer.facets.iter().flat_map(|rows| rows.along(axis));
    let count = values.filter(|value| !transform.accepts(**value)).count();
    if count == 0 {
        return None;
    }

    let message = format!(
        "a {} scale cannot show {} of {}: such a row counts in the whole, but is in no {part}",
        transform.name(),
        counted(count, "row"),
        quoted(layer.columns[axis].as_deref().unwrap_or_default()),
    );
    let warning = Problem::warning(Code::OutsideScale, message);
    Some(warning.at(layer.span).help(HELP))
}
