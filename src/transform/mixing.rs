//! Whether a `window` mixes the levels of a column that is not under its `by`.

use std::collections::BTreeSet;

use super::groups;
use super::series::Series;
use super::spacing::are_years;
use crate::data::{Column, Kind, Table};
use crate::diagnostic::Report;
use crate::spec::Window;

/// How the levels of a column share the series of a window.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mixing {
    /// Each level is one stretch of the `order`, as the years of a daily series are.
    Stretches,
    /// The levels take turns, but each row has a place of its own in the `order`.
    Turns,
    /// Nothing says that the levels make one series: they share places, or there is no `order`.
    Parallel,
}

/// `None` if no series has two levels of the column `name`. `table` is the window's input.
pub(crate) fn mixing(spec: &Window, name: &str, table: &Table, report: &Report) -> Option<Mixing> {
    let by = spec.by.as_deref().unwrap_or_default();
    if by.iter().any(|column| column.value == name) {
        return None;
    }
    let column = table.get(name)?.as_ref().ok()?;
    let levels = groups::identities(column);
    let level_of = |row: u32| levels[row as usize];

    // The step itself has reported any fault.
    let series = Series::new(spec, table, &mut report.scratch()).ok()?;
    if series.neighbors().all(|[a, b]| level_of(a) == level_of(b)) {
        return None;
    }

    let keys = spec.order.as_deref().unwrap_or_default();
    match keys.iter().position(|key| key.column.value == name) {
        Some(0) => return Some(mixing_of_first_key(column)),
        Some(_) => return Some(Mixing::Parallel),
        None if series.has_ties() => return Some(Mixing::Parallel),
        None => {}
    }

    for rows in &series.ordered {
        let mut seen = BTreeSet::new();
        for stretch in rows.chunk_by(|&a, &b| level_of(a) == level_of(b)) {
            if !seen.insert(level_of(stretch[0])) {
                return Some(Mixing::Turns);
            }
        }
    }
    Some(Mixing::Stretches)
}

/// `order: [year, month]` makes one series, but `order: [patient, day]` only lays several end to
/// end. Other numbers could be either.
fn mixing_of_first_key(column: &Column) -> Mixing {
    match column.kind {
        Kind::Date => Mixing::Stretches,
        Kind::Number if are_years(column.numbers()) => Mixing::Stretches,
        Kind::Number => Mixing::Turns,
        Kind::Text | Kind::Flag => Mixing::Parallel,
    }
}
