//! The units in which a curve is fitted, which need not be those in which its axes are spaced.

use std::borrow::Cow;

use super::Method;
use crate::base::parallel;
use crate::layer::{Layer, Rows};
use crate::page::{Axis, Xy};
use crate::scale::{AxisKind, Interval, Transform};
use crate::spec::LogBase;
use crate::stat::distinct;

/// A dilution series has at most this many doses.
const MAX_DOSES: usize = 200;
/// Its greatest dose is at least this many times its least, as after three halvings.
const MIN_DOSE_RATIO: f64 = 8.0;

/// What is done to x and y before a fit: nothing, or a logarithm.
#[derive(Clone, Copy)]
pub(super) struct FitUnits(pub Xy<Transform>);

impl FitUnits {
    /// Those of Hill's equation, where no log axis gives a base.
    pub const LOG_DOSE: FitUnits = FitUnits(Xy {
        x: Transform::Log(LogBase::Ten),
        y: Transform::Linear,
    });

    /// Logarithms on a log axis, and the data's own units on any other. The response of a logistic
    /// curve keeps its units even on a log axis, or its midpoint would not be halfway up.
    pub fn of_axes(layer: &Layer<'_>, method: Method) -> FitUnits {
        FitUnits(Xy::from_fn(|axis| {
            let is_response = method == Method::Logistic4 && axis == Axis::Y;
            match layer.axes[axis].transform() {
                log @ Transform::Log(_) if !is_response => log,
                _ => Transform::Linear,
            }
        }))
    }

    pub fn on(self, axis: Axis) -> Transform {
        self.0[axis]
    }

    pub fn is_log(self, axis: Axis) -> bool {
        matches!(self.on(axis), Transform::Log(_))
    }

    /// The values of some rows on an axis, in these units.
    pub fn values(self, rows: &Rows, axis: Axis) -> Cow<'_, [f64]> {
        let values = rows.along(axis);
        if !self.is_log(axis) {
            return values.into();
        }
        let log = self.on(axis);
        let logarithms: Vec<f64> = parallel::fill(values.len(), |batch| {
            values[batch].iter().map(|value| log.forward(*value))
        });
        logarithms.into()
    }
}

/// Whether a layer's x go up by ratios, as doses of 0, 1, 3, 10, 30 and 100 do.
pub(super) fn is_dilution_series(layer: &Layer<'_>) -> bool {
    if !matches!(layer.axes.x, AxisKind::Number(_)) {
        return false;
    }
    let values = layer.facets.iter().flat_map(|rows| rows.along(Axis::X));
    let Some(mut doses) = distinct(values.copied(), MAX_DOSES) else {
        return false;
    };
    doses.retain(|dose| *dose != 0.0);
    let range = Interval::of_many(&doses);
    if doses.is_empty() || range.low < 0.0 || range.high < MIN_DOSE_RATIO * range.low {
        return false;
    }

    // The middle dose is nearer to the middle of a log axis than to that of a linear one.
    let middle = doses[(doses.len() - 1) / 2].midpoint(doses[doses.len() / 2]);
    let on_linear = range.fraction(middle);
    let on_log = range.mapped(libm::log).fraction(libm::log(middle));
    (on_log - 0.5).abs() < (on_linear - 0.5).abs()
}
