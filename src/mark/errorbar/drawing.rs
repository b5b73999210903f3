//! Takes the estimates of each panel, and gives error bars on the page, their legends and their
//! numbers. A line may join the means of a group, so the bars are drawn by group and not by slot.

use std::collections::BTreeMap;

use super::intervals::{Estimate, Estimator, Spread};
use super::style::BarStyle;
use crate::base::number;
use crate::defaults::mark::{errorbar as defaults, open_end};
use crate::draw::{Appearance, Canvas, Panel};
use crate::guide::{Legend, LegendItem};
use crate::ir::Fragment;
use crate::layer::{Coverage, Curve, Drawing, Group, Layer, PerPanel, Record, line_at, record};
use crate::mark::shared::{legend, table};
use crate::page::{Axis, Color, Point, Pt, Rect, Xy};
use crate::scale::Ends;
use crate::text::RichText;

pub(super) struct ErrorBarDrawing<'a> {
    pub layer: &'a Layer<'a>,
    pub style: BarStyle<'a>,
    /// `None` if the intervals came with the rows.
    pub estimator: Option<Estimator>,
    pub panels: PerPanel<Vec<Estimate>>,
    pub is_connected: bool,
}

impl Drawing for ErrorBarDrawing<'_> {
    fn draw(&self, facet: usize, canvas: &mut Canvas<'_>) {
        let panel = canvas.panel;
        for (group, estimates) in self.groups(facet) {
            let appearance = self.layer.aesthetics.of(group);
            let means = self.mean_points(&estimates, panel);
            if self.is_connected {
                canvas.line(&means, self.style.connector_stroke(&appearance));
            }

            // An inner tier is painted over the outer.
            for tier in (0..self.style.tier_count).rev() {
                let segments = self.tier_segments(&estimates, tier, panel);
                canvas.segments(segments, self.style.tier_stroke(&appearance, tier));
            }

            if let Some(symbol) = self.style.mean_symbol(&appearance) {
                canvas.symbols(symbol, means);
            }
        }
    }

    fn coverage(&self, facet: usize) -> Coverage {
        let axis = self.layer.slots.axis;
        let mut lines = Vec::new();
        for (_, estimates) in self.groups(facet) {
            let mut means = Vec::new();
            for estimate in estimates {
                let mean = estimate.drawn_mean();
                for tier in estimate.drawn_tiers() {
                    let values = [tier.low, mean, tier.high];
                    lines.push(line_at(&self.layer.axes, axis, estimate.center, values));
                }
                means.extend(line_at(&self.layer.axes, axis, estimate.center, [mean]));
            }
            if self.is_connected {
                lines.push(means);
            }
        }
        Coverage::Lines(lines)
    }

    fn legends(&self) -> Vec<Legend> {
        let mut legends = Vec::new();

        // Dark bars would blot the swatches of the layer that they stand on.
        let would_blot = self.style.is_dark() && self.layer.theme.foreground != Color::NONE;
        if !would_blot || self.layer.aesthetics.name.is_some() {
            legends = legend::of_layer(self.layer, |appearance| self.group_swatch(appearance));
        }

        if let Some(estimator) = &self.estimator {
            legends.push(self.tier_legend(estimator));
        }
        legends
    }

    fn table(&self, facet: usize) -> Vec<Record> {
        let json = |value: f64| self.layer.facets[facet].json(self.layer.value_axis(), value);
        let mut rows = Vec::new();
        for estimate in &self.panels[facet] {
            for (tier, ends) in estimate.tiers.iter().enumerate() {
                let level = self.levels().map(|levels| levels[tier]);
                let mut row = table::slot_record(self.layer, facet, estimate.at, estimate.group);
                row.extend(record([
                    ("n", number::json(estimate.sample_size)),
                    ("mean", json(estimate.mean)),
                    ("low", json(ends.low)),
                    ("high", json(ends.high)),
                    ("level", level.into()),
                ]));
                if estimate.part.is_some() {
                    let drawn = estimate.drawn_tier(tier);
                    row.extend(record([
                        ("stacked_mean", json(estimate.drawn_mean())),
                        ("stacked_low", json(drawn.low)),
                        ("stacked_high", json(drawn.high)),
                    ]));
                }
                rows.push(row);
            }
        }
        rows
    }

    fn params(&self, _facet: usize) -> Record {
        let Some(estimator) = &self.estimator else {
            return Record::new();
        };
        let mean = if estimator.is_geometric {
            "geometric"
        } else {
            "arithmetic"
        };
        let has_quantiles = estimator.spread == Spread::Quantile;
        record([
            ("spread", estimator.spread.name().into()),
            ("level", self.levels().into()),
            ("mean", mean.into()),
            (
                "quantile_type",
                has_quantiles.then_some(estimator.quantile_type.0).into(),
            ),
        ])
    }

    fn overhang_at_ends(&self) -> Xy<Ends<Pt>> {
        let axis = self.layer.value_axis();
        let transform = self.layer.axes[axis].transform();
        let mut room = Xy::from_fn(|_| Ends::both(defaults::OVERHANG));
        for ends in self.panels.iter().flatten().flat_map(Estimate::drawn_tiers) {
            if ends.low.is_nan() {
                continue;
            }
            if ends.low.is_infinite() || !transform.accepts(ends.low) {
                room[axis].low = open_end::OVERHANG;
            }
            if ends.high.is_infinite() {
                room[axis].high = open_end::OVERHANG;
            }
        }
        room
    }

    fn curves(&self, facet: usize) -> Vec<Curve> {
        if !self.is_connected {
            return Vec::new();
        }

        let axis = self.layer.slots.axis;
        let transform = self.layer.axes[self.layer.value_axis()].transform();
        let mut curves = Vec::new();
        for estimates in self.groups(facet).into_values() {
            let mut curve = Curve::new();
            for estimate in estimates {
                // A mean that is off the scale has no slope to its neighbours.
                let mean =
                    Some(transform.forward(estimate.drawn_mean())).filter(|at| at.is_finite());
                curve.push(Xy::oriented(
                    axis,
                    estimate.center,
                    mean.unwrap_or(f64::NAN),
                ));
            }
            curves.push(curve);
        }
        curves
    }
}

impl ErrorBarDrawing<'_> {
    /// The estimates of each group in a panel, in order of slot.
    fn groups(&self, facet: usize) -> BTreeMap<Group, Vec<&Estimate>> {
        let mut groups: BTreeMap<Group, Vec<&Estimate>> = BTreeMap::new();
        for estimate in &self.panels[facet] {
            groups.entry(estimate.group).or_default().push(estimate);
        }
        groups
    }

    /// The level of each tier, if the intervals are computed and have levels.
    fn levels(&self) -> Option<&[f64]> {
        let estimator = self.estimator.as_ref()?;
        estimator.spread.has_level().then_some(&estimator.levels)
    }

    /// The places of the means on the page, for the estimates that have one.
    fn mean_points(&self, estimates: &[&Estimate], panel: &Panel) -> Vec<Point> {
        let axis = self.layer.slots.axis;
        estimates
            .iter()
            .filter(|estimate| !estimate.mean.is_nan())
            .map(|estimate| panel.at_slot(axis, estimate.center, estimate.drawn_mean()))
            .collect()
    }

    /// The caps and the stem of one tier of each estimate. Where the stem goes on past the frame,
    /// an arrowhead takes the place of the cap.
    fn tier_segments(
        &self,
        estimates: &[&Estimate],
        tier: usize,
        panel: &Panel,
    ) -> Vec<[Point; 2]> {
        let axis = self.layer.slots.axis;
        let has_caps = self.style.is_outermost(tier);
        let half_cap = Point::oriented(axis, self.style.cap_half_width(panel), Pt::ZERO);

        let mut segments = Vec::new();
        for estimate in estimates {
            let ends = estimate.drawn_tier(tier);
            if ends.low.is_nan() {
                continue;
            }
            let low = panel.at_slot(axis, estimate.center, ends.low);
            let high = panel.at_slot(axis, estimate.center, ends.high);
            if has_caps {
                for (end, other) in [(low, high), (high, low)] {
                    match arrowhead(end, other, axis.other(), panel.frame) {
                        Some(barbs) => segments.extend(barbs),
                        None => segments.push([end - half_cap, end + half_cap]),
                    }
                }
            }
            segments.push([low, high]);
        }
        segments
    }

    /// The symbol of a group's means, on the line that joins them if there is one.
    fn group_swatch(&self, appearance: &Appearance) -> Fragment {
        let mut swatch = Fragment::default();
        if self.is_connected {
            swatch.add(legend::line_swatch(self.style.connector_stroke(appearance)));
        }
        if let Some(symbol) = self.style.mean_symbol(appearance) {
            swatch.add(Fragment::of(symbol));
        }
        swatch
    }

    /// The legend that says what each tier spans.
    fn tier_legend(&self, estimator: &Estimator) -> Legend {
        let appearance = self.layer.aesthetics.base();
        let mut items = Vec::new();
        for tier in 0..estimator.tier_count() {
            let label = RichText::plain(&estimator.describe(tier));
            let swatch = self.style.tier_swatch(&appearance, tier);
            items.push(LegendItem::new(label, swatch));
        }
        Legend::explanatory(items)
    }
}

/// The two barbs of an arrow, if a stem that runs along `axis` leaves the frame on its way `from`
/// one end `to` the other.
fn arrowhead(to: Point, from: Point, axis: Axis, frame: Rect) -> Option<[[Point; 2]; 2]> {
    let exit = frame.nearest(to)[axis];
    let is_cut = (to[axis] - exit).abs() > Pt::TOLERANCE;
    let visible = frame.nearest(from)[axis] - exit;
    if !is_cut || visible.abs() <= Pt::TOLERANCE {
        return None;
    }

    let tip = Point::oriented(axis, exit, to[axis.other()]);
    let back = open_end::ARROW_LENGTH * visible.0.signum();
    let barb = |side: Pt| [tip, tip + Point::oriented(axis, back, side)];
    Some([
        barb(open_end::ARROW_HALF_WIDTH),
        barb(-open_end::ARROW_HALF_WIDTH),
    ])
}
