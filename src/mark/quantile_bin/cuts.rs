//! Step 1 of the article: one axis, cut into strips at its quantiles.
//!
//! A strip holds its lower cut and not its upper, as with SAS's `BIN`; that is what reproduces the
//! article's counts. Equal cuts merge, so tied values always stay together.

use crate::base::number;
use crate::defaults::mark::quantile_bin as defaults;
use crate::mark::shared::pool::Pool;
use crate::page::Axis;
use crate::scale::{DomainRequest, Interval, Transform};
use crate::spec::QuantileType;
use crate::stat::{Edges, Extent};

/// The strips of one axis.
#[derive(Clone, Debug)]
pub(super) struct Cuts {
    /// In data units: the least value, the cuts, and the greatest value. The article's `cutX` has
    /// infinities for ends, which put every row in the same strip as these do.
    pub edges: Edges,
    /// The range of the values that the scale can show.
    shown: Interval,
}

impl Cuts {
    /// Cuts the rows of the panels that share a scale.
    pub fn new(
        pool: &Pool<'_>,
        axis: Axis,
        probabilities: &[f64],
        quantile_type: QuantileType,
    ) -> Cuts {
        // With no rows, 1 stands in for them, since a log scale can show it too.
        let range = pool.range(axis).or(Interval::between(1.0, 1.0));
        let mut cuts = pool.quantiles(axis.into(), probabilities, quantile_type);

        // A cut at the least value, or at the cut before it, would make an empty strip.
        cuts.retain(|cut| *cut > range.low);
        cuts.dedup();

        // A cut at the greatest value is needed only to part it from lesser values in its strip.
        if let [.., previous, last] = cuts[..]
            && last == range.high
        {
            let mut values = pool.panels.iter().flat_map(|rows| rows.along(axis));
            if values.all(|value| *value < previous || *value == last) {
                cuts.pop();
            }
        }

        let mut edges = vec![range.low];
        edges.extend(cuts);
        edges.push(range.high);
        Cuts {
            edges: Edges::from_breaks(edges),
            shown: shown_range(pool, axis, range),
        }
    }

    pub fn strip_count(&self) -> usize {
        self.edges.count()
    }

    /// The cuts themselves, without the ends of the data: the article's `qX` or `qY`.
    pub fn inner(&self) -> &[f64] {
        &self.edges.values[1..self.strip_count()]
    }

    /// The cuts, with no more digits than tell them well apart. Digits are counted in the axis's
    /// `unit`, which for dates is a day.
    pub fn ticks(&self, unit: f64) -> Vec<f64> {
        let widths = self.edges.values.windows(2).map(|pair| pair[1] - pair[0]);
        let min_width = widths.filter(|width| *width > 0.0).fold(f64::MAX, f64::min) / unit;

        // The last digit kept is worth at most a quarter of the narrowest strip. Digits before the
        // decimal point are dropped only if they are past the fourth of that strip's width.
        let separating_power = number::magnitude(min_width / 4.0);
        let max_power = (number::magnitude(min_width) - 3).max(0);
        let power = separating_power.min(max_power);

        self.inner()
            .iter()
            .map(|cut| number::round_to_power(cut / unit, power) * unit)
            .collect()
    }

    /// The transformed ends of the heat map. They are those of the data, but a last strip that
    /// holds one tied value, and so has no width, is given some.
    pub fn tiled_extent(&self, transform: Transform) -> Extent {
        let range = self.shown.mapped(|value| transform.forward(value));
        let has_spread = range.length() > 0.0;
        let padding = if has_spread {
            range.length() * defaults::TIED_STRIP_WIDTH
        } else {
            (range.low.abs() * defaults::CONSTANT_HALF_WIDTH).max(defaults::MIN_CONSTANT_HALF_WIDTH)
        };

        // The one strip of a constant column is centred on its value.
        let below = if has_spread { 0.0 } else { padding };
        let last_strip = self.edges.bin_extent(self.strip_count() - 1);
        let is_last_tied = last_strip.min == last_strip.max;
        let above = if is_last_tied { padding } else { 0.0 };
        Extent::new(range.low - below, range.high + above)
    }

    /// The transformed sides of a strip in the heat map.
    pub fn tile_sides(&self, strip: usize, transform: Transform) -> Extent {
        let edges = self.edges.bin_extent(strip);
        let side = |edge: f64| transform.forward(edge.max(self.shown.low));
        let mut sides = Extent::new(side(edges.min), side(edges.max));
        if strip == 0 {
            sides.min = self.tiled_extent(transform).min;
        }
        if strip + 1 == self.strip_count() {
            sides.max = self.tiled_extent(transform).max;
        }
        sides
    }
}

/// The part of the `range` of some rows that their axis can show. It is never empty.
fn shown_range(pool: &Pool<'_>, axis: Axis, range: Interval) -> Interval {
    let mut shown = Interval::default();
    for rows in &pool.panels {
        let kind = &rows.panel.axes[axis];
        if kind.transform().accepts(range.low) {
            return range;
        }
        shown = shown.union(DomainRequest::of(rows.along(axis), kind).range);
    }
    shown.or(Interval::between(1.0, 1.0))
}
