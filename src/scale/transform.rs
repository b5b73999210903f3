//! The transforms of a continuous scale: linear, log, square root and symmetric log.
//!
//! Each is increasing, and a position on the page is linear in its result.

use std::f64::consts::LN_10;

use crate::spec::{LogBase, ScaleName};

/// A function from data values to transformed values.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Transform {
    Linear,
    Log(LogBase),
    Sqrt,
    /// sign(x) · log₁₀(1 + |x| / threshold), with this threshold. It is nearly linear below it.
    Symlog(f64),
}

impl Transform {
    /// The transform that a spec's `scale`, `base` and `threshold` ask for.
    pub fn new(
        name: Option<ScaleName>,
        base: Option<LogBase>,
        threshold: Option<f64>,
    ) -> Transform {
        match name {
            None | Some(ScaleName::Linear) => Transform::Linear,
            Some(ScaleName::Log) => Transform::Log(base.unwrap_or(LogBase::Ten)),
            Some(ScaleName::Sqrt) => Transform::Sqrt,
            Some(ScaleName::Symlog) => Transform::Symlog(threshold.unwrap_or(1.0)),
        }
    }

    /// The transform's name in specs and messages.
    pub fn name(self) -> &'static str {
        match self {
            Transform::Linear => "linear",
            Transform::Log(_) => "log",
            Transform::Sqrt => "sqrt",
            Transform::Symlog(_) => "symlog",
        }
    }

    /// Whether there are values that it cannot show.
    pub fn is_bounded(self) -> bool {
        matches!(self, Transform::Log(_) | Transform::Sqrt)
    }

    /// Whether it can show `value`.
    pub fn accepts(self, value: f64) -> bool {
        match self {
            Transform::Log(_) => value > 0.0,
            Transform::Sqrt => value >= 0.0,
            Transform::Linear | Transform::Symlog(_) => true,
        }
    }

    /// Transforms a data value. One that it cannot show goes to minus infinity: off the low end.
    #[inline]
    pub fn forward(self, value: f64) -> f64 {
        match self {
            Transform::Linear => value,
            Transform::Log(_) | Transform::Sqrt if value < 0.0 => f64::NEG_INFINITY,
            Transform::Log(LogBase::Two) => libm::log2(value),
            Transform::Log(LogBase::Ten) => libm::log10(value),
            Transform::Log(LogBase::E) => libm::log(value),
            Transform::Sqrt => value.sqrt(),
            Transform::Symlog(threshold) => {
                let ratio = (value.abs() / threshold).min(f64::MAX);
                (libm::log1p(ratio) / LN_10).copysign(value)
            }
        }
    }

    /// The data value for a transformed one. It is never infinite.
    pub fn inverse(self, transformed: f64) -> f64 {
        let value = match self {
            Transform::Linear => transformed,
            Transform::Log(LogBase::Two) => libm::exp2(transformed),
            Transform::Log(LogBase::Ten) => libm::exp10(transformed),
            Transform::Log(LogBase::E) => libm::exp(transformed),
            Transform::Sqrt => {
                let root = transformed.max(0.0);
                root * root
            }
            Transform::Symlog(threshold) => {
                let ratio = libm::expm1(transformed.abs() * LN_10);
                (threshold * ratio).copysign(transformed)
            }
        };
        value.clamp(f64::MIN, f64::MAX)
    }
}
