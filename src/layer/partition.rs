//! Splits a panel's rows by group, and by their place on an axis.

use rustc_hash::FxHashMap;

use super::{Aesthetics, Group, Rows};
use crate::base::parallel;
use crate::page::Axis;
use crate::spec::Channel;

/// The rows that share a place and a group.
pub(super) struct Part {
    /// Zero if the rows were not split along an axis.
    pub place: f64,
    pub group: Group,
    /// They keep their order, and have no positions on the axis that they were split along.
    pub rows: Rows,
}

/// Splits rows by group, and by their place on `axis` if there is one. The parts come in order of
/// place, and then of group.
pub(super) fn partition(rows: &Rows, aesthetics: &Aesthetics, axis: Option<Axis>) -> Vec<Part> {
    if rows.len() == 0 {
        return Vec::new();
    }
    let columns = SplitColumns::new(rows, aesthetics, axis);
    if columns.places.is_none() && columns.levels.is_empty() {
        return vec![Part {
            place: 0.0,
            group: Group::default(),
            rows: rows.clone(),
        }];
    }

    // Each thread sorts its own chunk of rows into buckets, and like buckets are then joined.
    let buckets_by_chunk = parallel::map(rows.len(), |chunk| {
        into_buckets(chunk.map(|row| (columns.key(row), row as u32)))
    });
    let buckets = into_buckets(buckets_by_chunk.into_iter().flatten());

    let remaining = match axis {
        Some(axis) => rows.without(axis),
        None => rows.clone(),
    };
    let mut parts = Vec::new();
    for (_, members_by_chunk) in buckets {
        let members = members_by_chunk.concat();
        let first = members[0] as usize;
        parts.push(Part {
            place: columns.place(first),
            group: columns.group(first),
            rows: remaining.take(members),
        });
    }
    parts.sort_by(|a, b| a.place.total_cmp(&b.place).then(a.group.cmp(&b.group)));
    parts
}

/// The columns that rows are split by.
struct SplitColumns<'a> {
    places: Option<&'a [f64]>,
    /// In the order of [`Group::CHANNELS`].
    levels: Vec<(Channel, &'a [f64])>,
}

/// A row's place and group, in a form that is quick to hash.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct PartKey {
    place: u64,
    levels: u64,
}

impl<'a> SplitColumns<'a> {
    fn new(rows: &'a Rows, aesthetics: &Aesthetics, axis: Option<Axis>) -> SplitColumns<'a> {
        let mut levels = Vec::new();
        for channel in Group::CHANNELS {
            let is_on_ramp = channel == Channel::Color && aesthetics.color_levels().is_none();
            if !is_on_ramp && let Some(values) = rows.get(channel) {
                levels.push((channel, values));
            }
        }
        SplitColumns {
            places: axis.and_then(|axis| rows.get(axis.into())),
            levels,
        }
    }

    fn place(&self, row: usize) -> f64 {
        // Adding zero turns −0 into 0, so that the two share a part.
        self.places.map_or(0.0, |places| places[row] + 0.0)
    }

    fn group(&self, row: usize) -> Group {
        Group::from_fn(|channel| {
            let (_, levels) = self.levels.iter().find(|(own, _)| *own == channel)?;
            Some(levels[row] as usize)
        })
    }

    #[inline]
    fn key(&self, row: usize) -> PartKey {
        // Colour, shape and dash have under 2¹⁴ levels each. `group` may have more, so it goes on
        // top.
        const BITS_PER_CHANNEL: u32 = 14;
        let mut packed = 0;
        for (_, levels) in self.levels.iter().rev() {
            packed = packed << BITS_PER_CHANNEL | levels[row] as u64;
        }
        // Round numbers differ in their high bits, and the hash does best with low ones.
        PartKey {
            place: self.place(row).to_bits().swap_bytes(),
            levels: packed,
        }
    }
}

/// The items of each key, with the keys in the order in which they were first met.
fn into_buckets<T>(items: impl Iterator<Item = (PartKey, T)>) -> Vec<(PartKey, Vec<T>)> {
    let mut index_of: FxHashMap<PartKey, usize> = FxHashMap::default();
    let mut buckets: Vec<(PartKey, Vec<T>)> = Vec::new();
    for (key, item) in items {
        // Nearly every key is known, and `get` is quicker than `entry` for those.
        if let Some(&index) = index_of.get(&key) {
            buckets[index].1.push(item);
        } else {
            index_of.insert(key, buckets.len());
            buckets.push((key, vec![item]));
        }
    }
    buckets
}
