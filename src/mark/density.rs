//! Kernel density plots.

use schemars::JsonSchema;
use serde::Deserialize;

use super::shared::appearance::accented;
use super::shared::by_series::{BySeries, ComputedAxis, ComputedRange, SeriesGeom};
use super::shared::kde::{DensityCurve, Kde};
use super::shared::{legend, weights};
use crate::base::number;
use crate::data::Kind;
use crate::defaults::mark::density as defaults;
use crate::diagnostic::{Problem, Report, Reported};
use crate::draw::{Appearance, Canvas};
use crate::ir::Fragment;
use crate::layer::{Layer, Mark, MarkType, Plan, Prepared, Record, View, record};
use crate::page::{Axis, Point, Pt, Xy};
use crate::spec::{Channel, Positive};

/// A smooth estimate of each group's distribution, with a Gaussian kernel. Each has an area of 1.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Density {
    /// The kernel's standard deviation, in the axis's units; by default R's `bw.nrd0` of each
    /// group.
    bandwidth: Option<Positive>,
    /// Multiplies the bandwidth.
    adjust: Option<Positive>,
    /// Ends each curve at its data, and not three bandwidths past them.
    trim: Option<bool>,
}

impl MarkType for Density {
    const NAME: &'static str = "density";
    const PLOT: &'static str = "density plot";
    const CHANNELS: &'static [Channel] = &[
        Channel::X,
        Channel::Y,
        Channel::Color,
        Channel::Dash,
        Channel::Group,
        Channel::Weight,
    ];
    const STYLE: &'static [&'static str] = &["color", "fill", "line_width", "dash", "opacity"];
}

/// How many bandwidths an untrimmed curve runs past its data, as with `cut` in R's `density`.
const TAILS: f64 = 3.0;

impl Mark for Density {
    fn plan(&self, given: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        Ok(Plan::of_distribution(given))
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        report.catch(weights::check_countable(layer))?;
        let axis = layer.given_axis();
        let kde = Kde {
            axis,
            bandwidth: self.bandwidth,
            adjust: self.adjust,
            tails: if self.trim == Some(true) { 0.0 } else { TAILS },
        };

        let curves = BySeries::compute(layer, |rows| kde.estimate(&rows));
        Ok(curves.drawn_by(FilledCurve { layer, axis }))
    }
}

struct FilledCurve<'a> {
    layer: &'a Layer<'a>,
    /// The axis of the values.
    axis: Axis,
}

impl FilledCurve<'_> {
    /// Over a histogram, the curve takes a colour that stands out.
    fn emphasized(&self, appearance: &Appearance) -> Appearance {
        if self.layer.siblings.has_fills_under {
            accented(self.layer, appearance)
        } else {
            *appearance
        }
    }
}

impl SeriesGeom for FilledCurve<'_> {
    type Summary = DensityCurve;

    fn extent(&self, curve: &DensityCurve) -> impl Iterator<Item = Xy<f64>> {
        let transform = self.layer.axes[self.axis].transform();
        let points = curve.points.iter();
        points.map(move |point| {
            Xy::oriented(self.axis, transform.inverse(point.value), point.density)
        })
    }

    fn computed_axis(&self) -> Option<ComputedAxis> {
        Some(ComputedAxis {
            axis: self.axis.other(),
            title: "Density",
            range: ComputedRange::FromZero,
        })
    }

    fn draw(&self, curve: &DensityCurve, appearance: &Appearance, canvas: &mut Canvas<'_>) {
        let panel = canvas.panel;
        let at = |value, density| panel.at_slot(self.axis, value, density);
        let ends = curve.ends();
        let baseline = [at(ends.low, 0.0), at(ends.high, 0.0)];
        let edge: Vec<Point> = curve
            .points
            .iter()
            .map(|point| at(point.value, point.density))
            .collect();

        // A fill would muddy the bars under it, or the other curves of a `group`.
        let is_open = self.layer.siblings.has_fills_under || self.layer.aesthetics.group.is_some();
        let fill_opacity = if is_open { 0.0 } else { defaults::FILL_OPACITY };
        let appearance = self.emphasized(appearance);
        let stroke = appearance.stroke(self.layer.theme.line_width);
        canvas.area(
            &baseline,
            &edge,
            appearance
                .filled(fill_opacity, Pt::ZERO)
                .with_stroke(stroke),
        );
    }

    fn swatch(&self, appearance: &Appearance) -> Fragment {
        legend::line_swatch(
            self.emphasized(appearance)
                .stroke(self.layer.theme.line_width),
        )
    }

    fn table(&self, curve: &DensityCurve) -> Vec<Record> {
        let mut table = Vec::new();
        for point in &curve.points {
            table.push(record([
                (
                    "x",
                    self.layer.axes[self.axis].transformed_json(point.value),
                ),
                ("density", number::json(point.density)),
            ]));
        }
        table
    }

    const PARAMS: Option<&'static str> = Some("bandwidths");

    fn params(&self, curve: &DensityCurve) -> Record {
        record([("bandwidth", number::json(curve.bandwidth))])
    }
}
