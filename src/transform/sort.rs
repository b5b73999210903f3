//! The order of rows, for the `sort` step and the `order` of a window.
//!
//! Blanks go last, whichever the direction. Ties go by all the other columns, in the order of their
//! names, so that neither the file's order nor what the spec draws leaves a trace.

use std::cmp::Ordering;

use super::groups::{self, Group};
use crate::base::parallel;
use crate::data::{Column, Kind, Table};
use crate::diagnostic::{self, Report, Reported};
use crate::scale::{Levels, natural_order};
use crate::spec::{ColumnName, Short, SortKey};

/// The `sort` step.
pub(super) fn sort(
    keys: &[Short<SortKey>],
    table: &Table,
    report: &mut Report,
) -> Result<Table, Reported> {
    let order = RowOrder::new(keys, table, report)?;
    let mut whole = [order.sorted_rows()];
    order.break_ties(&mut whole);
    Ok(table.take(&whole[0]))
}

/// Whether any two rows of one group of `by` agree in all the `keys`.
pub(super) fn has_ties(by: &[ColumnName], keys: &[Short<SortKey>], table: &Table) -> bool {
    // A column that is not there is reported when the step runs.
    let column = |name: &str| table.get(name)?.as_ref().ok();

    let mut identities = Vec::new();
    for column in by.iter().filter_map(|name| column(name)) {
        identities.push(groups::identities(column));
    }
    for column in keys.iter().filter_map(|key| column(&key.column)) {
        let values = sortable_values(column).into_iter();
        identities.push(values.map(groups::number_identity).collect());
    }
    groups::count(identities, table.len()) < table.len()
}

/// The order that some sort keys give to the rows of a table.
pub(super) struct RowOrder<'a> {
    pub keys: &'a [Short<SortKey>],
    /// For each key, numbers whose ascending order is the one that it asks for.
    pub values: Vec<Vec<f64>>,
    table: &'a Table,
}

impl<'a> RowOrder<'a> {
    pub fn new(
        keys: &'a [Short<SortKey>],
        table: &'a Table,
        report: &mut Report,
    ) -> Result<Self, Reported> {
        let values = diagnostic::all(keys.iter().map(|key| key_values(key, table, report)))?;
        Ok(Self {
            keys,
            values,
            table,
        })
    }

    /// All the rows in order. Those that tie are still in the table's order.
    pub fn sorted_rows(&self) -> Vec<u32> {
        sort_by_columns(&self.values, self.table.len())
    }

    /// The index of the first key in which two rows differ.
    pub fn deciding_key(&self, a: u32, b: u32) -> Option<usize> {
        let mut keys = self.values.iter();
        keys.position(|values| compare_cells(values, a, b).is_ne())
    }

    pub fn are_tied(&self, a: u32, b: u32) -> bool {
        self.deciding_key(a, b).is_none()
    }

    /// Whether a row lacks any of its keys.
    pub fn has_blank(&self, row: u32) -> bool {
        let mut keys = self.values.iter();
        keys.any(|values| values[row as usize].is_nan())
    }

    /// Orders the rows that tie within each of some sorted groups. A column is looked at only if
    /// those before it have left some ties.
    pub fn break_ties(&self, groups: &mut [Group]) {
        let mut others: Vec<_> = self.table.columns().collect();
        others.retain(|(name, _)| self.keys.iter().all(|key| key.column.value != *name));
        others.sort_by_key(|(name, _)| *name);

        let mut ties = Vec::new();
        for rows in groups {
            ties.extend(runs_of_ties(rows, |a, b| self.are_tied(a, b)));
        }

        for (_, column) in others {
            if ties.is_empty() {
                return;
            }
            let values = sortable_values(column);
            let compare = |a: u32, b: u32| compare_cells(&values, a, b);
            let mut remaining = Vec::new();
            for rows in ties {
                rows.sort_by(|&a, &b| compare(a, b));
                remaining.extend(runs_of_ties(rows, |a, b| compare(a, b).is_eq()));
            }
            ties = remaining;
        }
    }
}

/// Each run of two or more neighbouring rows that tie.
fn runs_of_ties(rows: &mut [u32], are_tied: impl Fn(u32, u32) -> bool) -> Vec<&mut [u32]> {
    let runs = rows.chunk_by_mut(|&a, &b| are_tied(a, b));
    runs.filter(|run| run.len() > 1).collect()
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
        let ordering = compare_cells(column, a.row, b.row);
        if ordering.is_ne() {
            return ordering;
        }
    }
    a.row.cmp(&b.row)
}

/// Orders two rows by their cells in one column.
#[inline]
pub(super) fn compare_cells(values: &[f64], a: u32, b: u32) -> Ordering {
    compare_blanks_last(values[a as usize], values[b as usize])
}

#[inline]
fn compare_blanks_last(a: f64, b: f64) -> Ordering {
    match a.partial_cmp(&b) {
        Some(ordering) => ordering,
        None => a.is_nan().cmp(&b.is_nan()),
    }
}
