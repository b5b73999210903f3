//! Kernel density estimates of a layer's rows. They are those of the transformed values, such as
//! the logarithms on a log axis. A curve's area is the share of its rows that the axis can show.

use std::collections::BTreeSet;

use super::off_scale;
use super::transformed_units::Quantities;
use crate::base::number;
use crate::defaults::mark::curve as defaults;
use crate::diagnostic::wording::listed;
use crate::diagnostic::{Code, Problem};
use crate::layer::{Layer, Rows};
use crate::page::Axis;
use crate::scale::{Interval, PageScale};
use crate::spec::Positive;
use crate::stat::{self, DensityPoint, Extent, KernelDensity};

const MIN_POINTS: usize = 100;
/// The curves of a layer share so many points, by their rows.
const MAX_LAYER_POINTS: usize = 500_000;
/// A curve may have so many, however few its rows.
const GUARANTEED_POINTS: usize = 5000;
/// A widened bandwidth has room for so many points, which is a little more than it needs.
const WIDENED_POINTS_PER_BANDWIDTH: f64 = 5.0;

/// How a density is estimated.
#[derive(Clone, Copy)]
pub(crate) struct Kde {
    /// The axis of the values.
    pub axis: Axis,
    /// In the axis's units; by default R's `bw.nrd0`.
    pub bandwidth: Option<Positive>,
    /// Multiplies the bandwidth.
    pub adjust: Option<Positive>,
    /// How many bandwidths the curve runs past the data.
    pub tails: f64,
}

/// The estimate for one sample.
pub(crate) enum DensityEstimate {
    Curve(DensityCurve),
    /// The rows all have this transformed value, so there is no spread to smooth.
    OneValue(f64),
    /// The axis can show none of the rows.
    OffScale,
}

pub(crate) struct DensityCurve {
    /// In the axis's units.
    bandwidth: f64,
    /// Whether that is more than was asked for, which would have taken too many points.
    is_widened: bool,
    /// Rising, and never empty. The values are in transformed units, and the densities are per
    /// unit of the axis: per day, on a date axis.
    points: Vec<DensityPoint>,
    kernels: KernelDensity,
    /// Turns a density of those kernels into one of these points.
    factor: f64,
}

impl Kde {
    pub fn estimate(&self, layer: &Layer<'_>, all_rows: &Rows) -> DensityEstimate {
        let rows = off_scale::shown_rows(all_rows, self.axis);
        let values = rows.transformed(self.axis);
        let data = Interval::of_many(&values);
        if data.is_empty() {
            return DensityEstimate::OffScale;
        }
        // A stated bandwidth gives even one value a shape, if the curve has tails to show it.
        let has_own_shape = self.bandwidth.is_some() && self.tails > 0.0;
        if stat::are_nearly_equal(data.low, data.high) && !has_own_shape {
            return DensityEstimate::OneValue(data.low);
        }

        let weights = rows.counting_weights();
        let unit = rows.panel.axes[self.axis].unit();
        let unadjusted = match self.bandwidth {
            Some(bandwidth) => bandwidth.0 * unit,
            None => stat::silverman_bandwidth(&values, weights.as_deref(), rows.sample_size()),
        };
        let adjust = self.adjust.map_or(1.0, |factor| factor.0);
        // The bounds keep the kernel from dividing by zero or overflowing.
        let mut bandwidth = (unadjusted * adjust).clamp(1e-300, 1e300);

        let kernels_of = |bandwidth: f64| {
            let origin = self.range(data, bandwidth).min;
            KernelDensity::new(&values, weights.as_deref(), bandwidth, origin)
        };
        let mut kernels = kernels_of(bandwidth);
        let budget = point_budget(layer, &rows);
        let is_widened = kernels.curve_size(self.range(data, bandwidth)) > budget;
        if is_widened {
            bandwidth = data.length() / budget as f64 * WIDENED_POINTS_PER_BANDWIDTH;
            kernels = kernels_of(bandwidth);
        }

        let factor = unit * (rows.count() / all_rows.count());
        let mut points = kernels.curve(self.range(data, bandwidth), MIN_POINTS);
        for point in &mut points {
            point.density *= factor;
        }
        DensityEstimate::Curve(DensityCurve {
            bandwidth: bandwidth / unit,
            is_widened,
            points,
            kernels,
            factor,
        })
    }

    /// The note that says in what units the estimates are, if the axis leaves that in doubt.
    pub fn units_note(&self, layer: &Layer<'_>) -> Option<Problem> {
        let quantities = Quantities {
            has_densities: true,
            width_option: self.bandwidth.map(|_| "bandwidth"),
        };
        quantities.note(layer, self.axis)
    }

    /// From one end of the curve to the other.
    fn range(&self, data: Interval, bandwidth: f64) -> Extent {
        let tail = self.tails * bandwidth;
        Extent::new(data.low - tail, data.high + tail)
    }
}

fn point_budget(layer: &Layer<'_>, rows: &Rows) -> usize {
    let layer_rows: usize = layer.facets.iter().map(Rows::len).sum();
    let share = rows.len() as f64 / layer_rows as f64;
    GUARANTEED_POINTS.max((MAX_LAYER_POINTS as f64 * share) as usize)
}

impl DensityEstimate {
    /// In the axis's units. It is zero where there is no curve.
    pub fn bandwidth(&self) -> f64 {
        match self {
            DensityEstimate::Curve(curve) => curve.bandwidth,
            DensityEstimate::OneValue(_) | DensityEstimate::OffScale => 0.0,
        }
    }

    /// The points of the curve, if there is one.
    pub fn points(&self) -> &[DensityPoint] {
        match self {
            DensityEstimate::Curve(curve) => &curve.points,
            DensityEstimate::OneValue(_) | DensityEstimate::OffScale => &[],
        }
    }
}

impl DensityCurve {
    /// The curve's points, with more between them where a zoom would show its corners.
    pub fn smooth_on(&self, scale: &PageScale) -> Vec<DensityPoint> {
        let transform = scale.kind().transform();
        let view = scale.visible().mapped(|value| transform.forward(value));

        let mut points = vec![self.points[0]];
        for pair in self.points.windows(2) {
            let in_view = Interval {
                low: pair[0].value.max(view.low),
                high: pair[1].value.min(view.high),
            };
            let is_gap = pair[0].density == 0.0 && pair[1].density == 0.0;
            let steps = (scale.span(in_view.length()) / defaults::MAX_STEP).ceil();
            if steps > 1.0 && !is_gap {
                for step in 0..=steps as usize {
                    let value = in_view.at(step as f64 / steps);
                    let density = self.kernels.at(value) * self.factor;
                    if pair[0].value < value && value < pair[1].value {
                        points.push(DensityPoint { value, density });
                    }
                }
            }
            points.push(pair[1]);
        }
        points
    }
}

/// Collects the samples of a layer whose curves are not what the spec asks for.
#[derive(Default)]
pub(crate) struct Shortfalls {
    /// The names of those that have one value. A layer's only sample has a blank name.
    without_spread: BTreeSet<String>,
    /// The greatest bandwidth that stands in for a narrower one.
    widened_to: Option<f64>,
}

impl Shortfalls {
    /// Looks at the estimate for the sample that has some `levels`, in the panel of some `rows`.
    pub fn check(&mut self, estimate: &DensityEstimate, rows: &Rows, levels: &[&str]) {
        match estimate {
            DensityEstimate::OneValue(_) => {
                let facets = rows.panel.facet_levels.iter();
                let mut names: Vec<&str> = facets.map(|level| level.name.as_str()).collect();
                names.extend(levels.iter().filter(|level| !level.is_empty()));
                self.without_spread.insert(names.join(", "));
            }
            DensityEstimate::Curve(curve) if curve.is_widened => {
                let greatest = self.widened_to.unwrap_or(0.0).max(curve.bandwidth);
                self.widened_to = Some(greatest);
            }
            DensityEstimate::Curve(_) | DensityEstimate::OffScale => {}
        }
    }

    pub fn problems(&self, layer: &Layer<'_>) -> Vec<Problem> {
        let mut problems = Vec::new();
        if !self.without_spread.is_empty() {
            let names = self.without_spread.iter().map(String::as_str);
            let rows = if self.without_spread.contains("") {
                "the rows".to_owned()
            } else {
                format!("the rows of {}", listed(names))
            };
            let message = format!("{rows} have no spread, so a line marks their one value");
            let help = "a `point` layer or a `histogram` shows how many rows have that value";
            let note = Problem::note(Code::TooFewRows, message);
            problems.push(note.at(layer.span).help(help));
        }
        if let Some(bandwidth) = self.widened_to {
            let message = format!(
                "the bandwidth is too narrow to draw over so long a range, and was widened to {}",
                number::plain(number::significant(bandwidth, 3))
            );
            let help = "state a larger `bandwidth`, use a log scale, or filter out the far rows";
            let warning = Problem::warning(Code::CoarseCurve, message);
            problems.push(warning.at(layer.span).help(help));
        }
        problems
    }
}
