//! The units in which a curve is fitted, which need not be those in which its axes are spaced.

use std::borrow::Cow;

use super::{LogisticIn, Method};
use crate::base::parallel;
use crate::layer::{Layer, Rows};
use crate::page::{Axis, Xy};
use crate::scale::Transform;
use crate::spec::{LogBase, WeightType};
use crate::stat::PairedSample;

/// What is done to x and y before a fit: nothing, or a logarithm.
#[derive(Clone, Copy)]
pub(super) struct FitUnits(pub Xy<Transform>);

impl FitUnits {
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

    /// Those of one of the logistic curves, whatever the axes. A log axis only gives the base.
    pub fn of_logistic(layer: &Layer<'_>, logistic_in: LogisticIn) -> FitUnits {
        let x = match (logistic_in, layer.axes.x.transform()) {
            (LogisticIn::X, _) => Transform::Linear,
            (LogisticIn::LogX, log @ Transform::Log(_)) => log,
            (LogisticIn::LogX, _) => Transform::Log(LogBase::Ten),
        };
        FitUnits(Xy::new(x, Transform::Linear))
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

/// What `compute` makes of some rows, in the units of a fit.
pub(super) fn with_sample<T>(
    rows: &Rows,
    units: FitUnits,
    weight_type: WeightType,
    compute: impl FnOnce(PairedSample<'_>) -> T,
) -> T {
    let weights = rows.counting_weights();
    compute(PairedSample {
        x: &units.values(rows, Axis::X),
        y: &units.values(rows, Axis::Y),
        weights: weights.as_deref(),
        has_frequency_weights: weight_type == WeightType::Frequency,
    })
}
