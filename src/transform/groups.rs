//! Finds the rows that agree in some columns, for `aggregate`, `window` and `join`.
//!
//! Each row gets a key: a small number, the same for the rows that agree. Keys are refined one
//! column at a time, and count up in the table's order, so that hashing leaves no trace in them.

use rustc_hash::FxHashMap;

use crate::data::{Categories, Column, Kind, Table};
use crate::diagnostic::{self, Report, Reported};
use crate::spec::ColumnName;

/// The rows of one group.
pub(super) type Group = Vec<u32>;

/// Partitions a table's rows by the columns `by`. `rows` lists them all, in the order that they are
/// to have within a group. The groups are in the order in which they first appear in the table.
pub(super) fn partition(
    by: &[ColumnName],
    rows: impl IntoIterator<Item = u32>,
    table: &Table,
    report: &mut Report,
) -> Result<Vec<Group>, Reported> {
    let columns = diagnostic::all(by.iter().map(|name| table.column(name, report)))?;

    for (name, column) in by.iter().zip(&columns) {
        if let Some(warning) = column.unreadable_warning(name, table) {
            report.add(warning.at(name.span));
        }
    }

    let keys = row_keys(columns.iter().map(|column| identities(column)), table.len());
    let mut groups = vec![Group::new(); key_count(&keys)];
    for row in rows {
        let key = keys[row as usize];
        groups[key as usize].push(row);
    }
    Ok(groups)
}

/// How many groups there are, given the identities of the cells of some columns.
pub(super) fn count(columns: Vec<Vec<u64>>, row_count: usize) -> usize {
    key_count(&row_keys(columns, row_count))
}

fn row_keys(columns: impl IntoIterator<Item = Vec<u64>>, row_count: usize) -> Vec<u32> {
    let mut keys = vec![0_u32; row_count];
    for identities in columns {
        let mut refiner = KeyRefiner::default();
        for (key, identity) in keys.iter_mut().zip(identities) {
            *key = refiner.refine(*key, identity);
        }
    }
    keys
}

fn key_count(keys: &[u32]) -> usize {
    keys.iter().max().map_or(0, |&last| last as usize + 1)
}

/// Makes the rows' keys tell apart the cells of one more column.
#[derive(Default)]
pub(super) struct KeyRefiner {
    new_keys: FxHashMap<(u32, u64), u32>,
}

impl KeyRefiner {
    /// A row's new key, given its key so far and the identity of its cell.
    #[inline]
    pub fn refine(&mut self, key: u32, identity: u64) -> u32 {
        // Round numbers differ only in their high bits, which a multiplicative hash mixes least.
        let identity = identity.rotate_left(32);
        let unused_key = self.new_keys.len() as u32;
        *self.new_keys.entry((key, identity)).or_insert(unused_key)
    }
}

/// The identity of a blank among cells that are told apart by their text.
pub(super) const BLANK_TEXT: u64 = Categories::MISSING as u64;

/// The identity of a blank among numbers.
pub(super) const BLANK_NUMBER: u64 = u64::MAX;

/// For each row, a number that is the same for equal cells and for no others. Blanks are equal.
/// Numbers that look like codes go by their text, so that `007` is not `7`.
pub(super) fn identities(column: &Column) -> Vec<u64> {
    if let Some(texts) = column.written()
        && (column.kind == Kind::Text || column.is_code)
    {
        return texts.codes.iter().map(|&code| u64::from(code)).collect();
    }
    let numbers = column.numbers().iter();
    numbers.map(|&number| number_identity(number)).collect()
}

pub(super) fn number_identity(number: f64) -> u64 {
    if number.is_nan() {
        return BLANK_NUMBER;
    }
    // Adding zero turns −0 into 0.
    (number + 0.0).to_bits()
}
