//! The width and the centre of a lattice, from the options or else from the data.
//!
//! The defaults are rounded, so that one edit to the data rarely moves the lattice.

use super::TilingOptions;
use super::cloud::Cloud;
use crate::base::number;
use crate::draw::Panel;
use crate::layer::Layer;
use crate::mark::shared::pool::Pool;
use crate::page::{Axis, Pt, Xy};
use crate::scale::Interval;
use crate::spec::Channel;
use crate::stat::{self, ExactSum};

/// By default, at most about this many bins span the range of x.
const MAX_DEFAULT_BINS: f64 = 40.0;
/// Bins are not widened for the page beyond this many, since fewer could not show a shape.
const MIN_WIDENED_BINS: f64 = 10.0;
/// Where x has no range, about this many bins span its domain.
const BINS_IN_DOMAIN: f64 = 20.0;
/// A default width has this many significant digits.
const WIDTH_DIGITS: usize = 2;

/// The part of a lattice that the page does not change, in transformed units.
#[derive(Clone, Copy)]
pub(super) struct Placement {
    /// The width of a bin, unless x has no range to take it from.
    width: Option<f64>,
    /// The least width on the page. It is zero if the counts must not follow the page.
    min_page_width: Pt,
    /// The length of the range of x.
    x_range: f64,
    /// The centre of one bin.
    pub center: Xy<f64>,
}

impl Placement {
    /// The placement of the lattice that some clouds share.
    pub fn new(
        layer: &Layer<'_>,
        options: &TilingOptions<'_>,
        explicit_center: Option<Xy<f64>>,
        clouds: &[Cloud<'_>],
    ) -> Placement {
        let center = match explicit_center {
            Some(center) => center,
            None => Xy::from_fn(|axis| default_center(layer, clouds, axis)),
        };

        // Widths are given and rounded in the spec's units, such as days on a date axis.
        let unit = layer.axes.x.unit();
        let x_range = range(clouds, Axis::X).length() / unit;
        let width = explicit_width(options, x_range)
            .or_else(|| default_width(x_range, sample_size(clouds)));

        let is_size_open =
            options.width.is_none() && options.bins.is_none() && options.aspect.is_none();
        let min_page_width = if is_size_open {
            options.min_default_width
        } else {
            Pt::ZERO
        };

        Placement {
            width: width.map(|width| width * unit),
            min_page_width,
            x_range: x_range * unit,
            center,
        }
    }

    /// The width of a bin in a panel.
    pub fn width_in(&self, panel: &Panel, layer: &Layer<'_>) -> f64 {
        let scale = &panel.scales.x;
        let Some(width) = self.width else {
            return number::significant(scale.domain().length() / BINS_IN_DOMAIN, WIDTH_DIGITS);
        };
        let page_width = scale.span(width);
        if page_width >= self.min_page_width {
            return width;
        }

        let needed = width * (self.min_page_width / page_width);
        let allowed = needed.min(self.x_range / MIN_WIDENED_BINS);
        let unit = layer.axes.x.unit();
        width.max(number::significant(allowed / unit, WIDTH_DIGITS) * unit)
    }
}

/// The width that the spec gives, as such or as a number of bins across `x_range`.
fn explicit_width(options: &TilingOptions<'_>, x_range: f64) -> Option<f64> {
    if let Some(width) = options.width {
        return Some(width.0);
    }
    let width = x_range / options.bins? as f64;
    (width > 0.0).then_some(width)
}

/// The rule of Stata's `sunflower`, range / min(40, √n, 10 log₁₀ n), rounded to two digits.
fn default_width(x_range: f64, n: f64) -> Option<f64> {
    let bins = n.sqrt().min(10.0 * libm::log10(n));
    let bins = bins.floor().clamp(1.0, MAX_DEFAULT_BINS);
    (x_range > 0.0).then(|| number::significant(x_range / bins, WIDTH_DIGITS))
}

/// The median, rounded to the power of ten at or below the narrowest default bin.
fn default_center(layer: &Layer<'_>, clouds: &[Cloud<'_>], axis: Axis) -> f64 {
    let range = range(clouds, axis);
    if range.length() <= 0.0 {
        return if range.is_empty() { 0.0 } else { range.low };
    }

    let unit = layer.axes[axis].unit();
    let power = number::magnitude(range.length() / unit / MAX_DEFAULT_BINS);
    number::round_to_power(median(layer, clouds, axis) / unit, power) * unit
}

/// The weighted median of the transformed values of all the clouds.
fn median(layer: &Layer<'_>, clouds: &[Cloud<'_>], axis: Axis) -> f64 {
    let pool = Pool::new(layer, clouds.iter().map(|cloud| cloud.rows));
    let weights = pool.values(Channel::Weight);

    // One cloud's values need no copy.
    if let [only] = clouds {
        return stat::median(&only.values[axis], weights.as_deref());
    }
    let columns: Vec<&[f64]> = clouds
        .iter()
        .map(|cloud| cloud.values[axis].as_slice())
        .collect();
    stat::median(&columns.concat(), weights.as_deref())
}

fn range(clouds: &[Cloud<'_>], axis: Axis) -> Interval {
    let ranges = clouds.iter().map(|cloud| cloud.ranges[axis]);
    ranges.fold(Interval::EMPTY, Interval::union)
}

fn sample_size(clouds: &[Cloud<'_>]) -> f64 {
    let sizes: Vec<f64> = clouds
        .iter()
        .map(|cloud| cloud.rows.sample_size())
        .collect();
    ExactSum::sum(&sizes)
}
