//! The bars of one panel of a histogram: counts, scaled to heights, and then stacked.

use super::Height;
use crate::layer::{Group, Layer, Rows};
use crate::mark::shared::bin_rule::EqualBins;
use crate::mark::shared::totals::Position;
use crate::mark::shared::{bar_counts, off_scale};
use crate::stat::Edges;

pub(super) struct PanelBars {
    /// In transformed units.
    pub edges: Edges,
    /// In the units of the `bin_width` option, which on a date axis are days.
    pub bin_width: f64,
    pub series: Vec<SeriesBars>,
}

/// The bars of one colour.
pub(super) struct SeriesBars {
    pub group: Group,
    /// One for each bin, even if it is empty.
    pub bars: Vec<Bar>,
}

pub(super) struct Bar {
    pub count: f64,
    /// Its two ends on the axis of heights.
    pub bottom: f64,
    pub top: f64,
}

impl PanelBars {
    pub fn new(
        layer: &Layer<'_>,
        rows: &Rows,
        bins: EqualBins,
        height: Height,
        position: Position,
    ) -> PanelBars {
        let axis = layer.given_axis();
        let bin_width = bins.width / layer.axes[axis].unit();

        let mut series = Vec::new();
        for color in layer.series(rows) {
            let shown = off_scale::shown_rows(&color.rows, axis);
            let counts = bar_counts::count_in_bins(&shown, axis, &bins.edges);

            // Stacked colours are parts of one whole. Otherwise each is a whole of its own.
            let total = if position.is_stacked() {
                rows.count()
            } else {
                color.rows.count()
            };
            let height_per_count = match height {
                Height::Count => 1.0,
                Height::Density => 1.0 / total / bin_width,
                Height::Percent => 100.0 / total,
            };
            series.push(SeriesBars::from_zero(
                color.group,
                &counts,
                height_per_count,
            ));
        }

        for bin in 0..bins.edges.count() {
            stack(&mut series, bin, position);
        }
        PanelBars {
            edges: bins.edges,
            bin_width,
            series,
        }
    }
}

impl SeriesBars {
    fn from_zero(group: Group, counts: &[f64], height_per_count: f64) -> SeriesBars {
        let mut bars = Vec::with_capacity(counts.len());
        for &count in counts {
            bars.push(Bar {
                count,
                bottom: 0.0,
                top: count * height_per_count,
            });
        }
        SeriesBars { group, bars }
    }

    pub fn tops(&self) -> impl Iterator<Item = f64> {
        self.bars.iter().map(|bar| bar.top)
    }
}

/// Moves the bars of one bin, which all start at zero, to where the `position` puts them.
fn stack(all_series: &mut [SeriesBars], bin: usize, position: Position) {
    let heights: Vec<f64> = all_series
        .iter()
        .map(|series| series.bars[bin].top)
        .collect();
    for (series, span) in all_series.iter_mut().zip(position.spans(&heights)) {
        let bar = &mut series.bars[bin];
        bar.bottom = span.start;
        bar.top = span.end;
    }
}
