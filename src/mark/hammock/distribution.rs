//! The box plot or violin on an axis of numbers. It is computed from the rows' own values, not from
//! their bins, and for all groups together.

use super::axis::{AxisScale, HammockAxis};
use super::options::Display;
use crate::defaults::mark::hammock::distribution as defaults;
use crate::ir::{Fragment, Paint, Shape, Stroke};
use crate::layer::{Layer, Rows, counting_weights};
use crate::page::{Color, Path, Point, Pt, Rect};
use crate::scale::Interval;
use crate::stat::{
    self, BoxplotStats, DEFAULT_QUANTILE_TYPE, DensityPoint, ExactSum, Extent, Quartiles,
};
use crate::theme::Theme;

/// A violin's density is estimated at this many values, or more if its bandwidth is narrow.
const MIN_DENSITY_POINTS: usize = 96;

/// The distribution of an axis's numbers in one panel.
pub(super) enum Distribution {
    Box(BoxplotStats),
    Violin {
        density: Vec<DensityPoint>,
        quartiles: Quartiles,
    },
}

impl Distribution {
    /// `None` if the axis displays no distribution, or these rows have no values on it.
    pub fn of(axis: &HammockAxis, rows: &Rows, layer: &Layer<'_>) -> Option<Distribution> {
        let AxisScale::Numbers(scale) = &axis.scale else {
            return None;
        };
        if !axis.display.is_distribution() {
            return None;
        }

        let column = scale.column.numbers().as_slice();
        let value_of = |row: usize| column[rows.table_row(row)];
        let present = (0..rows.len()).filter(|row| !value_of(*row).is_nan());
        let values: Vec<f64> = present.clone().map(value_of).collect();
        if values.is_empty() {
            return None;
        }
        let weights = match rows.weights() {
            Some(all) => {
                let kept = present.map(|row| all[row]).collect();
                Some(counting_weights(kept, layer.weight_type))
            }
            None => None,
        };
        let weights = weights.as_deref();

        let coefficient = BoxplotStats::TUKEY_COEFFICIENT;
        let stats = BoxplotStats::of(&values, weights, coefficient, DEFAULT_QUANTILE_TYPE);
        if axis.display == Display::Box {
            return Some(Distribution::Box(stats));
        }
        Some(Distribution::Violin {
            density: trimmed_density(&values, weights),
            quartiles: stats.quartiles,
        })
    }

    /// Draws it in the room kept for it, which ends at `right`. `y_of` places a value on the page.
    pub fn draw(
        &self,
        right: Pt,
        y_of: impl Fn(f64) -> Pt,
        color: Color,
        theme: &Theme,
    ) -> Fragment {
        let painter = Painter {
            center: right - defaults::WIDTH / 2.0 + defaults::LABEL_GAP / 2.0,
            y_of,
            line_color: color.mixed(theme.foreground, defaults::LINE_SHADE),
            fill: theme.tint(color, defaults::FILL_TINT),
        };
        match self {
            Distribution::Box(stats) => painter.box_plot(stats),
            Distribution::Violin { density, quartiles } => {
                painter.violin(density, quartiles, theme.paper())
            }
        }
    }
}

/// A kernel density estimate that ends at the least and greatest values, and so stays on the axis.
fn trimmed_density(values: &[f64], weights: Option<&[f64]>) -> Vec<DensityPoint> {
    let sample_size = weights.map_or(values.len() as f64, ExactSum::sum);
    let bandwidth = stat::silverman_bandwidth(values, weights, sample_size);
    let range = Interval::of(values.iter().copied());
    let extent = Extent::new(range.low, range.high);
    stat::kernel_density(values, weights, bandwidth, extent, MIN_DENSITY_POINTS)
}

/// The place and the colours of one box or violin.
struct Painter<F> {
    center: Pt,
    y_of: F,
    line_color: Color,
    fill: Color,
}

impl<F: Fn(f64) -> Pt> Painter<F> {
    fn box_plot(&self, stats: &BoxplotStats) -> Fragment {
        let left = |value| self.at(-defaults::BOX_WIDTH, value);
        let right = |value| self.at(defaults::BOX_WIDTH, value);
        let quartiles = &stats.quartiles;
        let whiskers = self.center_line(stats.whiskers.min, stats.whiskers.max);
        let body = Path::rect(Rect::between(left(quartiles.lower), right(quartiles.upper)));
        let median = Path::line(left(quartiles.median), right(quartiles.median));

        // There may be very many outliers, and those at nearly one height look like one.
        let mut places: Vec<Point> = stats
            .outliers
            .iter()
            .map(|outlier| self.at(0.0, outlier.value))
            .collect();
        let step = defaults::OUTLIER_RESOLUTION.hundredths();
        places.dedup_by_key(|place| place.y.hundredths() / step);
        let outliers = places
            .into_iter()
            .map(|place| Path::circle(place, defaults::OUTLIER_RADIUS))
            .collect();

        Fragment::of([
            Shape::new(whiskers, self.stroke(defaults::OUTLINE_WIDTH)),
            Shape::new(body, self.outlined(self.fill)),
            Shape::new(median, self.stroke(defaults::MEDIAN_LINE_WIDTH)),
            Shape::new(outliers, self.stroke(defaults::OUTLIER_LINE_WIDTH)),
        ])
    }

    fn violin(&self, curve: &[DensityPoint], quartiles: &Quartiles, paper: Color) -> Fragment {
        let densities = curve.iter().map(|point| point.density);
        let peak = densities.fold(f64::MIN_POSITIVE, f64::max);
        let right_side = curve
            .iter()
            .map(|point| self.at(point.density / peak, point.value));
        let left_side = curve
            .iter()
            .map(|point| self.at(-point.density / peak, point.value));

        let body = Path::polygon(right_side.chain(left_side.rev()));
        let quartile_bar = self.center_line(quartiles.lower, quartiles.upper);
        let median = Path::circle(self.at(0.0, quartiles.median), defaults::MEDIAN_DOT_RADIUS);
        Fragment::of([
            Shape::new(body, self.outlined(self.fill)),
            Shape::new(quartile_bar, self.stroke(defaults::QUARTILE_BAR_WIDTH)),
            Shape::new(median, self.outlined(paper)),
        ])
    }

    /// The point at a value, and at a place `across` the full width, from −1 to 1.
    fn at(&self, across: f64, value: f64) -> Point {
        let half_width = (defaults::WIDTH - defaults::LABEL_GAP) / 2.0;
        Point::new(self.center + half_width * across, (self.y_of)(value))
    }

    fn center_line(&self, from: f64, to: f64) -> Path {
        Path::line(self.at(0.0, from), self.at(0.0, to))
    }

    fn stroke(&self, width: Pt) -> Stroke {
        Stroke::new(self.line_color, width)
    }

    fn outlined(&self, fill: Color) -> Paint {
        Paint::filled(fill).with_stroke(self.stroke(defaults::OUTLINE_WIDTH))
    }
}
