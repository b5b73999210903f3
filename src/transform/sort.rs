//! The order of rows, for the `sort` step and the `order` of a window.
//!
//! Blanks go last, whichever the direction. Ties go by the other columns that the spec uses, so
//! that the file's order leaves no trace.

use std::cmp::Ordering;

use crate::base::parallel;
use crate::data::{Column, Kind, Table};
use crate::diagnostic::{self, Report, Reported};
use crate::scale::{Levels, natural_order};
use crate::spec::{Short, SortKey};

/// All the rows of the table, in the order of `keys`.
pub(super) fn sorted_rows(
    keys: &[Short<SortKey>],
    table: &Table,
    report: &mut Report,
) -> Result<Vec<u32>, Reported> {
    let mut columns = diagnostic::all(keys.iter().map(|key| key_values(key, table, report)))?;

    // The other columns break ties, in the order of their names.
    let mut others: Vec<_> = table.columns().collect();
    others.sort_by_key(|(name, _)| *name);
    for (name, column) in others {
        let is_key = keys.iter().any(|key| key.column.value == name);
        if !is_key {
            columns.push(sortable_values(column));
        }
    }
    Ok(sort_by_columns(&columns, table.len()))
}

/// Numbers whose ascending order is the one that `key` asks for.
fn key_values(key: &SortKey, table: &Table, report: &mut Report) -> Result<Vec<f64>, Reported> {
    let column = table.column(&key.column, report)?;
    let mut values = sortable_values(&column);
    if key.descending == Some(true) {
        for value in &mut values {
            *value = -*value;
        }
    }
    Ok(values)
}

/// A number for each row that sorts as its cell does, and NaN for a blank. For a column that is
/// not text, these are its own numbers.
pub(super) fn sortable_values(column: &Column) -> Vec<f64> {
    let texts = match column.written() {
        Some(texts) if column.kind == Kind::Text => texts,
        _ => return column.numbers().to_vec(),
    };

    let mut names = texts.levels.to_vec();
    if !column.has_level_order {
        natural_order(&mut names);
    }
    let ordered = Levels::new(names);

    let mut position_by_code = Vec::with_capacity(texts.levels.len());
    for level in texts.levels.iter() {
        let position = ordered.position(level);
        position_by_code.push(position.map_or(f64::NAN, |position| position as f64));
    }

    // The code of a blank is past the last level.
    let positions = texts.codes.iter().map(|&code| {
        let position = position_by_code.get(code as usize);
        position.copied().unwrap_or(f64::NAN)
    });
    positions.collect()
}

/// A row to be sorted. Its first key goes with it, which spares most comparisons a cache miss.
struct SortEntry {
    first_key: f64,
    row: u32,
}

/// The rows in the order of the first column, then of the second, and so on.
fn sort_by_columns(columns: &[Vec<f64>], row_count: usize) -> Vec<u32> {
    let Some((first_column, other_columns)) = columns.split_first() else {
        return (0..row_count as u32).collect();
    };
    let mut entries: Vec<SortEntry> = (0..row_count)
        .map(|row| SortEntry {
            first_key: first_column[row],
            row: row as u32,
        })
        .collect();
    parallel::sort(&mut entries, |a, b| compare_rows(a, b, other_columns));
    entries.into_iter().map(|entry| entry.row).collect()
}

#[inline]
fn compare_rows(a: &SortEntry, b: &SortEntry, other_columns: &[Vec<f64>]) -> Ordering {
    let ordering = compare_blanks_last(a.first_key, b.first_key);
    if ordering.is_ne() {
        return ordering;
    }
    for column in other_columns {
        let ordering = compare_blanks_last(column[a.row as usize], column[b.row as usize]);
        if ordering.is_ne() {
            return ordering;
        }
    }
    a.row.cmp(&b.row)
}

#[inline]
fn compare_blanks_last(a: f64, b: f64) -> Ordering {
    match a.partial_cmp(&b) {
        Some(ordering) => ordering,
        None => a.is_nan().cmp(&b.is_nan()),
    }
}
