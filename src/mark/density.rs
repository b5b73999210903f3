//! Kernel density plots.

use schemars::JsonSchema;
use serde::Deserialize;

use super::shared::appearance::accented;
use super::shared::by_series::{BySeries, ComputedAxis, ComputedRange, SeriesGeom};
use super::shared::kde::{DensityCurve, DensityEstimate, Kde, Shortfalls};
use super::shared::thinning::thinned;
use super::shared::{legend, off_scale, weights};
use crate::base::number;
use crate::data::Kind;
use crate::defaults::mark::density as defaults;
use crate::diagnostic::{Problem, Report, Reported};
use crate::draw::{Appearance, Canvas};
use crate::ir::{Fragment, Stroke};
use crate::layer::{Layer, Mark, MarkType, Plan, Prepared, Record, View, record};
use crate::page::{Axis, Point, Pt, Xy};
use crate::spec::{Channel, Positive};

/// A smooth estimate of each group's distribution, with a Gaussian kernel. Each has an area of 1.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct Density {
    /// The kernel's standard deviation, in the axis's units, which are transformed on a log, sqrt
    /// or symlog axis. By default R's `bw.nrd0` of each group.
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
        Ok(off_scale::using_every_row(Plan::of_distribution(given)))
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        report.catch(weights::check_countable(layer))?;
        let axis = layer.given_axis();
        report.catch(off_scale::check_any_shown(layer, axis))?;
        if let Some(warning) = off_scale::warning(layer, axis, "curve") {
            report.add(warning);
        }

        let kde = Kde {
            axis,
            bandwidth: self.bandwidth,
            adjust: self.adjust,
            tails: if self.trim == Some(true) { 0.0 } else { TAILS },
        };
        if let Some(note) = kde.units_note(layer) {
            report.add(note);
        }
        let estimates = BySeries::compute(layer, |rows| kde.estimate(layer, &rows));

        let mut shortfalls = Shortfalls::default();
        for (rows, panel) in layer.facets.iter().zip(&estimates.panels) {
            for series in panel {
                let levels = layer.aesthetics.group_names(series.group);
                shortfalls.check(&series.summary, rows, &levels);
            }
        }
        for problem in shortfalls.problems(layer) {
            report.add(problem);
        }
        Ok(estimates.drawn_by(FilledCurve { layer, axis }))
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

    fn stroke(&self, appearance: &Appearance) -> Stroke {
        self.emphasized(appearance)
            .stroke(self.layer.theme.line_width)
    }

    fn draw_curve(&self, curve: &DensityCurve, appearance: &Appearance, canvas: &mut Canvas<'_>) {
        let panel = canvas.panel;
        let at = |value, density| panel.at_slot(self.axis, value, density);
        let points = curve.smooth_on(&panel.scales[self.axis]);
        let ends = [points[0], points[points.len() - 1]];
        let baseline = ends.map(|end| at(end.value, 0.0));
        let edge: Vec<Point> = points
            .iter()
            .map(|point| at(point.value, point.density))
            .collect();

        // A fill would muddy the bars under it, or the other curves of a `group`.
        let is_open = self.layer.siblings.has_fills_under || self.layer.aesthetics.group.is_some();
        let fill_opacity = if is_open { 0.0 } else { defaults::FILL_OPACITY };
        let fill = self.emphasized(appearance).filled(fill_opacity, Pt::ZERO);
        let paint = fill.with_stroke(self.stroke(appearance));
        canvas.area(&baseline, &thinned(&edge, self.axis), paint);
    }
}

impl SeriesGeom for FilledCurve<'_> {
    type Summary = DensityEstimate;

    fn extent(&self, estimate: &DensityEstimate) -> impl Iterator<Item = Xy<f64>> {
        let transform = self.layer.axes[self.axis].transform();
        let at = move |value, density| Xy::oriented(self.axis, transform.inverse(value), density);
        let foot_of_spike = match estimate {
            DensityEstimate::OneValue(value) => Some(at(*value, 0.0)),
            DensityEstimate::Curve(_) | DensityEstimate::OffScale => None,
        };
        let points = estimate.points().iter();
        points
            .map(move |point| at(point.value, point.density))
            .chain(foot_of_spike)
    }

    fn computed_axis(&self) -> Option<ComputedAxis> {
        Some(ComputedAxis {
            axis: self.axis.other(),
            title: "Density",
            range: ComputedRange::FromZero,
        })
    }

    fn draw(&self, estimate: &DensityEstimate, appearance: &Appearance, canvas: &mut Canvas<'_>) {
        match estimate {
            DensityEstimate::Curve(curve) => self.draw_curve(curve, appearance, canvas),
            // The density of one value has no bound, so its spike crosses the whole frame.
            DensityEstimate::OneValue(value) => {
                let place = canvas.panel.scales[self.axis].at_transformed(*value);
                let spike = canvas.panel.across(self.axis, place);
                canvas.line(&spike, self.stroke(appearance));
            }
            DensityEstimate::OffScale => {}
        }
    }

    fn swatch(&self, appearance: &Appearance) -> Fragment {
        legend::line_swatch(self.stroke(appearance))
    }

    fn table(&self, estimate: &DensityEstimate) -> Vec<Record> {
        let mut table = Vec::new();
        for point in estimate.points() {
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

    fn params(&self, estimate: &DensityEstimate) -> Record {
        let mut params = record([("bandwidth", number::json(estimate.bandwidth()))]);
        if let DensityEstimate::OneValue(value) = estimate {
            let value = self.layer.axes[self.axis].transformed_json(*value);
            params.insert("value".to_owned(), value);
        }
        params
    }
}
