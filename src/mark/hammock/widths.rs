//! The one scale from counts to widths, which serves every connector and bar in every panel.
//!
//! It is as wide as keeps neighbouring bars apart, within bounds that suit the frame.

use super::PreparedHammock;
use super::axis::{HammockAxis, Position};
use super::counts::{AxisStats, GroupCount, GroupCounts, PanelStats};
use crate::defaults::mark::hammock::label::MAX_VALUES as MAX_LABELED_VALUES;
use crate::defaults::mark::hammock::width as defaults;
use crate::mark::shared::weights;
use crate::page::Pt;

pub(super) struct WidthScale {
    /// The width of a count of 1. It is zero for parallel coordinates.
    pub per_row: Pt,
    /// Nothing is drawn thinner than this.
    pub hairline: Pt,
}

/// One group's part of a connector or a bar, between two distances from the centre line.
#[derive(Clone, Copy)]
pub(super) struct Strip {
    pub group: usize,
    pub count: f64,
    pub top: Pt,
    pub bottom: Pt,
}

impl WidthScale {
    /// The scale for axes that have `axis_height` above their titles, and are `gap` apart.
    pub fn new(plot: &PreparedHammock<'_>, axis_height: Pt, gap: Pt) -> WidthScale {
        let per_row = width_per_row(plot, axis_height * defaults::USABLE_HEIGHT, gap);
        let hairline = match plot.layer.aesthetics.style.line_width {
            Some(width) => width.0,
            None if per_row > Pt::ZERO => defaults::HAIRLINE,
            None => defaults::PARALLEL_COORDINATES_LINE,
        };
        WidthScale { per_row, hairline }
    }

    /// The width that is in proportion to a count.
    pub fn exact(&self, count: f64) -> Pt {
        self.per_row * count
    }

    /// The width at which a count is drawn.
    pub fn visible(&self, count: f64) -> Pt {
        self.exact(count).max(self.hairline)
    }

    /// Splits a connector or a bar lengthwise by group. A strip that is widened to be visible
    /// overlaps its neighbours, and does not move them.
    pub fn strips(&self, counts: &GroupCounts) -> Vec<Strip> {
        let mut strips = Vec::new();
        let mut edge = -self.exact(counts.total()) / 2.0;
        for &GroupCount { group, count } in &counts.0 {
            let middle = edge + self.exact(count) / 2.0;
            let half_width = self.visible(count) / 2.0;
            strips.push(Strip {
                group,
                count,
                top: middle - half_width,
                bottom: middle + half_width,
            });
            edge += self.exact(count);
        }
        strips
    }
}

fn width_per_row(plot: &PreparedHammock<'_>, height: Pt, gap: Pt) -> Pt {
    // These two are divisors, so they are kept above zero.
    let panel_totals = plot.panels.iter().map(PanelStats::total);
    let max_total = panel_totals.fold(f64::MIN_POSITIVE, f64::max);
    let max_connector = plot.max_connector_count().max(f64::MIN_POSITIVE);

    // All rows together must suit the height, and each connector the gap.
    let by_height = height * defaults::MAX_TOTAL / max_total;
    let by_gap = gap * defaults::MAX_CONNECTOR / max_connector;
    let mut width = by_height.min(by_gap);
    if !weights::are_fractional(plot.layer) {
        width = width.min(defaults::MAX_PER_ROW);
    }

    // Neighbouring bars should not touch, unless that would make everything too thin.
    let label_height = plot.layer.theme.small().line_height() / height;
    for panel in &plot.panels {
        for (axis, stats) in plot.axes.iter().zip(&panel.axes) {
            let bars = bars_from_top(axis, stats);
            let is_labeled = bars.len() <= MAX_LABELED_VALUES;
            let min_total = if is_labeled {
                defaults::MIN_TOTAL
            } else {
                defaults::MIN_UNLABELED_TOTAL
            };
            for pair in bars.windows(2) {
                let apart = max_apart(pair[0], pair[1], is_labeled.then_some(label_height));
                width = width.min(height * apart.max(min_total / max_total));
            }
        }
    }

    let thickness = plot.options.thickness.map_or(1.0, |thickness| thickness.0);
    (width * thickness).min(height * defaults::MAX_THICKENED_TOTAL / max_total)
}

#[derive(Clone, Copy)]
struct Bar {
    depth: f64,
    count: f64,
}

/// The bars of one axis in one panel, without that of missing values.
fn bars_from_top(axis: &HammockAxis, stats: &AxisStats) -> Vec<Bar> {
    let mut bars = Vec::new();
    for (category, counts) in &stats.totals {
        if let Position::Depth(depth) = axis.position(*category) {
            let count = counts.total();
            bars.push(Bar { depth, count });
        }
    }
    bars.sort_by(|a, b| a.depth.total_cmp(&b.depth));
    bars
}

/// The greatest width for each row at which two bars stay apart. It is a fraction of the axis's
/// height, as is `label_height`, which is given if the bars have labels.
fn max_apart(upper: Bar, lower: Bar, label_height: Option<f64>) -> f64 {
    // Half of each bar lies between their middles.
    let distance = lower.depth - upper.depth;
    let clear_of_bar = 2.0 * defaults::BAR_FILL * distance / (upper.count + lower.count);

    // However small a bar is, its label needs room beside the larger bar, if labels fit at all.
    match label_height {
        Some(label_height) if distance > label_height => {
            let clear_of_label = (2.0 * distance - label_height) / upper.count.max(lower.count);
            clear_of_bar.min(clear_of_label)
        }
        _ => clear_of_bar,
    }
}
