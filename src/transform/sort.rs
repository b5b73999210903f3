//! The order of rows.

use std::cmp::Ordering;

use crate::base::parallel;
use crate::data::{Column, Kind, Table};
use crate::diagnostic::{self, Report, Reported};
use crate::scale::{Levels, natural_order};
use crate::spec::{Short, SortKey};

/// A number for each row that sorts as its cell does, and NaN for a blank.
pub(super) fn ranks(column: &Column) -> Vec<f64> {
    let Some(texts) = column.written().filter(|_| column.kind == Kind::Text) else {
        return column.numbers().to_vec();
    };
    let mut names = texts.levels.to_vec();
    if !column.has_level_order {
        natural_order(&mut names);
    }
    let ordered = Levels::new(names);
    let places: Vec<f64> = texts
        .levels
        .iter()
        .map(|name| {
            ordered
                .position(name)
                .map_or(f64::NAN, |place| place as f64)
        })
        .collect();
    texts
        .codes
        .iter()
        .map(|code| places.get(*code as usize).copied().unwrap_or(f64::NAN))
        .collect()
}

/// Ties go by the other columns that the spec uses, so that the file's order leaves no trace.
pub(super) fn order(
    keys: &[Short<SortKey>],
    table: &Table,
    report: &mut Report,
) -> Result<Vec<u32>, Reported> {
    let key = |key: &Short<SortKey>| {
        let sign = if key.descending == Some(true) {
            -1.0
        } else {
            1.0
        };
        Ok(ranks(&*table.column(&key.column, report)?)
            .into_iter()
            .map(|rank| rank * sign)
            .collect())
    };
    let mut columns: Vec<Vec<f64>> = diagnostic::all(keys.iter().map(key))?;
    let mut others: Vec<_> = table
        .columns()
        .filter(|(name, _)| keys.iter().all(|key| key.column.value != *name))
        .collect();
    others.sort_by_key(|(name, _)| *name);
    columns.extend(others.into_iter().map(|(_, column)| ranks(column)));
    let compare = |one: f64, other: f64| {
        one.partial_cmp(&other)
            .unwrap_or_else(|| one.is_nan().cmp(&other.is_nan()))
    };
    // The first key goes with the row, which spares most comparisons a look far off in memory.
    let mut rows: Vec<(f64, u32)> = (0..table.len())
        .map(|row| (columns.first().map_or(0.0, |first| first[row]), row as u32))
        .collect();
    parallel::sort(&mut rows, |(first, one), (second, other)| {
        let rest = || {
            columns
                .iter()
                .skip(1)
                .map(|column| compare(column[*one as usize], column[*other as usize]))
                .find(|order| order.is_ne())
        };
        compare(*first, *second)
            .then_with(|| rest().unwrap_or(Ordering::Equal))
            .then(one.cmp(other))
    });
    Ok(rows.into_iter().map(|(_, row)| row).collect())
}
