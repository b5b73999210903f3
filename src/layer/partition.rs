//! Splits a panel's rows by group, and by their place on an axis.

use rustc_hash::FxHashMap;

use super::{Group, Layer, Rows};
use crate::base::parallel;
use crate::page::Axis;
use crate::spec::Channel;

/// The bits of a place, turned so that those which vary are low and hash well, and the levels of a group as one number.
type PartKey = (u64, u64);

impl Layer<'_> {
    /// The parts in order of place and then of group. Without an axis, every place is zero; with one, the parts leave it out.
    pub(super) fn partition(&self, rows: &Rows, axis: Option<Axis>) -> Vec<(f64, Group, Rows)> {
        let is_grouping = |channel: Channel| {
            channel != Channel::Color || self.aesthetics.color_levels().is_some()
        };
        let columns =
            Group::CHANNELS.map(|channel| rows.get(channel).filter(|_| is_grouping(channel)));
        let places = axis.and_then(|axis| rows.get(axis.into()));
        let place = |row: usize| places.map_or(0.0, |places| places[row] + 0.0);
        let group =
            |row: usize| Group(columns.map(|levels| levels.map(|levels| levels[row] as usize)));
        let present: Vec<&[f64]> = columns.into_iter().flatten().collect();
        if present.is_empty() && places.is_none() {
            return (rows.len() > 0)
                .then(|| (0.0, Group::default(), rows.clone()))
                .into_iter()
                .collect();
        }
        // Colour, shape and dash have under 2¹⁴ levels each. `group` may have more, and so goes on top.
        let key = |row: usize| -> PartKey {
            (
                place(row).to_bits().swap_bytes(),
                present
                    .iter()
                    .rev()
                    .fold(0, |key, levels| key << 14 | levels[row] as u64),
            )
        };
        let chunks = parallel::map(rows.len(), |chunk| {
            gather(chunk.map(|row| (key(row), row as u32)))
        });
        let mut parts = gather(chunks.into_iter().flatten());
        parts.sort_by(|(_, one), (_, other)| {
            let [one, other] = [one, other].map(|lists| lists[0][0] as usize);
            place(one)
                .total_cmp(&place(other))
                .then_with(|| group(one).cmp(&group(other)))
        });
        let kept = axis.map_or_else(|| rows.clone(), |axis| rows.without(axis));
        let part = |(_, lists): (PartKey, Vec<Vec<u32>>)| {
            let first = lists[0][0] as usize;
            (place(first), group(first), kept.take(lists.concat()))
        };
        parts.into_iter().map(part).collect()
    }
}

/// The items of each key, with keys in the order first met.
fn gather<T>(items: impl Iterator<Item = (PartKey, T)>) -> Vec<(PartKey, Vec<T>)> {
    let mut known: FxHashMap<PartKey, usize> = FxHashMap::default();
    let mut parts: Vec<(PartKey, Vec<T>)> = Vec::new();
    for (key, item) in items {
        let index = known.get(&key).copied().unwrap_or_else(|| {
            known.insert(key, parts.len());
            parts.push((key, Vec::new()));
            parts.len() - 1
        });
        parts[index].1.push(item);
    }
    parts
}
