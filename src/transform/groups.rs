//! The rows that share their values in some columns.

use rustc_hash::FxHashMap;

use crate::data::{Column, Kind, Table};
use crate::diagnostic::{self, Report, Reported};
use crate::spec::ColumnName;

/// What tells a row's cell from others in its column. Blanks are alike.
pub(super) fn identities(column: &Column) -> Vec<u64> {
    match column
        .written()
        .filter(|_| column.kind == Kind::Text || column.is_code)
    {
        Some(texts) => texts.codes.iter().map(|code| u64::from(*code)).collect(),
        None => column
            .numbers()
            .iter()
            .map(|value| {
                if value.is_nan() {
                    u64::MAX
                } else {
                    (value + 0.0).to_bits()
                }
            })
            .collect(),
    }
}

/// The rows of each group, in the `order` given, with groups in the order first met.
pub(super) fn groups(
    by: &[ColumnName],
    order: impl Iterator<Item = u32>,
    table: &Table,
    report: &mut Report,
) -> Result<Vec<Vec<u32>>, Reported> {
    let mut numbers = vec![0_u32; table.len()];
    for (name, column) in by.iter().zip(diagnostic::all(
        by.iter().map(|name| table.column(name, report)),
    )?) {
        column
            .unreadable_warning(name, table)
            .into_iter()
            .for_each(|warning| report.add(warning.at(name.span)));
        let mut known: FxHashMap<(u32, u64), u32> = FxHashMap::default();
        for (number, identity) in numbers.iter_mut().zip(identities(&column)) {
            let next = known.len() as u32;
            *number = *known
                .entry((*number, identity.rotate_left(32)))
                .or_insert(next);
        }
    }
    let mut groups = vec![Vec::new(); numbers.iter().max().map_or(0, |last| *last as usize + 1)];
    order.for_each(|row| groups[numbers[row as usize] as usize].push(row));
    Ok(groups)
}
