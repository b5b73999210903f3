//! Bins along one axis. Each is closed on the left, and the last on both sides, as in NumPy.
//!
//! Computed edges are round decimals, not sums of doubles, so that a value of 0.3 falls in the bin
//! that starts at 0.3. So does one that misses 0.3 only by the error of binary numbers (see
//! `decimals.rs`). A value's bin is guessed from a table in constant time, and then checked against
//! the edges, so the answer is always the one that a search would give.

use super::rounding::clamped_index;
use super::sequence::DecimalSequence;
use super::{Cell, Extent, decimals};
use crate::base::number;

/// The edges of some adjoining bins, which R calls breaks.
#[derive(Clone, Debug)]
pub(crate) struct Edges {
    /// In ascending order, and at least two.
    pub values: Vec<f64>,
    /// For each edge, the least value that may count as being on it.
    pub floors: Vec<f64>,
    guesses: GuessTable,
}

impl Edges {
    /// Bins between given edges, which need not be evenly spaced.
    pub fn from_breaks(values: Vec<f64>) -> Edges {
        const SLOTS_PER_EDGE: usize = 64;
        const MAX_SLOTS: usize = 1 << 16;

        // The outer bins may be long tails, on which slots would be wasted.
        let inner = Extent::new(values[1], values[values.len() - 2]);
        let margin = inner.length() / 100.0;
        let range = Extent::new(inner.min - margin, inner.max + margin);
        let slot_count = (values.len() * SLOTS_PER_EDGE).min(MAX_SLOTS);
        Edges::new(values, range, slot_count)
    }

    /// `count` bins of one width from `min` to `max`, or one bin if those are the same.
    pub fn with_bin_count(min: f64, max: f64, count: usize) -> Edges {
        let count = if min < max { count } else { 1 };
        // Dividing first, here and below, keeps a range as wide as the doubles from overflowing.
        let width_between = |min: f64, max: f64| max / count as f64 - min / count as f64;

        // From 0.10000000149 to 2, the inner edges are those from 0.1 to 2.
        let start = decimals::intended_decimal(min, width_between(min, max));
        let end = decimals::intended_decimal(max, width_between(min, max));
        let (start, end) = if start < end {
            (start, end)
        } else {
            (min, max)
        };
        let width = width_between(start, end);

        // Rounding to 14 digits puts an edge at 0.3, where a product gives 0.30000000000000004.
        // It is left out if the bins are so narrow that it would make them uneven.
        let last_digit = number::magnitude(min.abs().max(max.abs())) - 13;
        let can_round = number::magnitude(width) > last_digit + 4;

        let mut values = Vec::with_capacity(count + 1);
        values.push(min);
        for index in 1..count {
            let mut edge = (start / 2.0 + width / 2.0 * index as f64) * 2.0;
            if can_round {
                edge = number::round_to_power(edge, last_digit);
            }
            values.push(edge.clamp(min, max));
        }
        values.push(max);
        Edges::evenly_spaced(values)
    }

    /// Bins of `width` that hold `min` to `max`, aligned so that `origin` would be an edge.
    ///
    /// The caller has checked that they are not too many.
    pub fn with_bin_width(min: f64, max: f64, origin: f64, width: f64) -> Edges {
        // Rounding may put either of these out by one, so there is a spare bin at each end.
        let first_bin = (min / width - origin / width).floor();
        let last_bin = (max / width - origin / width).floor();
        let edge_count = (last_bin - first_bin) as usize + 4;
        let sequence = DecimalSequence::new(origin, width);
        let mut values: Vec<f64> = (0..edge_count)
            .map(|index| sequence.term(first_bin - 1.0 + index as f64))
            .collect();
        values.dedup();

        // Keep from the last edge at or below `min` to the first edge above `max`.
        let reaches =
            |value: f64, edge: f64| edge <= value || decimals::counts_as(value, edge, width);
        let at_or_below_min = values.partition_point(|&edge| reaches(min, edge));
        values.drain(..at_or_below_min.saturating_sub(1));
        let at_or_below_max = values.partition_point(|&edge| reaches(max, edge));
        values.truncate(at_or_below_max + 1);

        if values.len() < 2 {
            return Edges::with_bin_count(min, max, 1);
        }
        Edges::evenly_spaced(values)
    }

    /// Bins of one width, for which one slot each is enough to guess right.
    fn evenly_spaced(values: Vec<f64>) -> Edges {
        let bin_count = values.len() - 1;
        let range = Extent::new(values[0], values[bin_count]);
        Edges::new(values, range, bin_count)
    }

    /// Bins that are guessed from so many slots over a `range`.
    fn new(values: Vec<f64>, range: Extent, slot_count: usize) -> Edges {
        let floors = (0..values.len())
            .map(|edge| decimals::least_counting_as(values[edge], width_beside(&values, edge)))
            .collect();
        Edges {
            guesses: GuessTable::new(&values, range, slot_count),
            floors,
            values,
        }
    }

    /// The number of bins.
    pub fn count(&self) -> usize {
        self.values.len() - 1
    }

    /// The first edge and the last.
    pub fn extent(&self) -> Extent {
        Extent::new(self.values[0], self.values[self.count()])
    }

    /// The two edges of a bin.
    pub fn bin_extent(&self, bin: usize) -> Extent {
        Extent::new(self.values[bin], self.values[bin + 1])
    }

    /// The midpoint of a bin.
    pub fn middle(&self, bin: usize) -> f64 {
        self.values[bin] / 2.0 + self.values[bin + 1] / 2.0
    }

    /// The bin of a value, or the nearest if it is outside them all.
    #[inline(always)]
    pub fn bin(&self, value: f64) -> usize {
        self.bin_from_slot(value, self.guesses.slot_of(value))
    }

    /// The bins of a batch of values.
    pub fn bins(&self, values: &[f64]) -> Vec<usize> {
        // The slots are found in a loop of their own, which uses vector instructions. Each is
        // then replaced by its bin.
        let mut indices: Vec<usize> = values
            .iter()
            .map(|&value| self.guesses.slot_of(value))
            .collect();
        for (index, &value) in indices.iter_mut().zip(values) {
            *index = self.bin_from_slot(value, *index);
        }
        indices
    }

    /// The cells of a batch of points, in the grid that two sets of edges make.
    pub fn grid_cells(
        x_edges: &Edges,
        y_edges: &Edges,
        x: &[f64],
        y: &[f64],
    ) -> impl Iterator<Item = Cell> + use<> {
        let columns = x_edges.bins(x);
        let rows = y_edges.bins(y);
        columns
            .into_iter()
            .zip(rows)
            .map(|(column, row)| [column as i64, row as i64])
    }

    /// The bin that a value's slot suggests, or the result of a search if that is wrong.
    #[inline(always)]
    fn bin_from_slot(&self, value: f64, slot: usize) -> usize {
        let guess = self.guesses.bins[slot] as usize;
        if value < self.floors[guess + 1] && self.values[guess] <= value {
            guess
        } else {
            self.bin_by_search(value)
        }
    }

    /// Few rows need a search, so it is kept out of their loop.
    #[inline(never)]
    fn bin_by_search(&self, value: f64) -> usize {
        let bin = search_for_bin(&self.values, value);
        let next = bin + 1;
        let is_on_next_edge = next < self.count()
            && value >= self.floors[next]
            && decimals::counts_as(value, self.values[next], width_beside(&self.values, next));
        if is_on_next_edge { next } else { bin }
    }
}

/// The width of the narrower bin that meets at an edge.
fn width_beside(edges: &[f64], edge: usize) -> f64 {
    let neighbors = &edges[edge.saturating_sub(1)..edges.len().min(edge + 2)];
    let widths = neighbors.windows(2).map(|pair| pair[1] - pair[0]);
    widths.fold(f64::MAX, f64::min)
}

/// The bin that a value is strictly in, by binary search.
fn search_for_bin(edges: &[f64], value: f64) -> usize {
    let inner_edges = &edges[1..edges.len() - 1];
    inner_edges.partition_point(|&edge| edge <= value)
}

/// A range cut into slots of equal width, each with a first guess at the bin of a value in it.
#[derive(Clone, Debug)]
struct GuessTable {
    /// For each slot, the bin that its middle is in.
    bins: Vec<u32>,
    start: f64,
    slots_per_unit: f64,
}

impl GuessTable {
    fn new(edges: &[f64], range: Extent, slot_count: usize) -> GuessTable {
        let slots_per_unit = slot_count as f64 / range.length();
        let bins = (0..slot_count)
            .map(|slot| range.min + (slot as f64 + 0.5) / slots_per_unit)
            .map(|middle| search_for_bin(edges, middle) as u32)
            .collect();
        GuessTable {
            bins,
            start: range.min,
            slots_per_unit,
        }
    }

    /// The slot of a value, or the nearest if it is outside them all.
    #[inline(always)]
    fn slot_of(&self, value: f64) -> usize {
        let last_slot = f64::from(self.bins.len() as u32 - 1);
        clamped_index((value - self.start) * self.slots_per_unit, last_slot)
    }
}

#[cfg(test)]
mod tests {
    use super::Edges;

    #[test]
    fn edges_from_a_width_are_decimal() {
        let edges = Edges::with_bin_width(0.1, 0.7, 0.0, 0.1);
        for value in [0.1, 0.2, 0.3, 0.6, 0.7] {
            assert_eq!(edges.bin_extent(edges.bin(value)).min, value);
        }
    }

    #[test]
    fn edges_from_a_count_are_decimal() {
        let edges = Edges::with_bin_count(0.0, 1.0, 10);
        for (value, bin) in [(0.0, 0), (0.3, 3), (0.7, 7), (1.0, 9)] {
            assert_eq!(edges.bin(value), bin);
        }
    }

    #[test]
    fn uneven_bins_are_closed_on_the_left() {
        let edges = Edges::from_breaks(vec![-1e9, 0.0, 0.001, 5.0, 9.0]);
        assert_eq!(
            edges.bins(&[-2e9, -1.0, 0.0, 0.0009, 0.001, 4.999, 5.0, 9.0, 10.0]),
            [0, 0, 1, 1, 2, 2, 3, 3, 3]
        );
    }
}
