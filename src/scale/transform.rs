//! How a continuous scale spaces its values.

use crate::spec::{LogBase, ScaleName};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Transform {
    Linear,
    Log(LogBase),
    Sqrt,
    /// sign(x) · log₁₀(1 + |x| / threshold)
    Symlog(f64),
}

impl Transform {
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
        !self.accepts(-1.0)
    }

    pub fn accepts(self, value: f64) -> bool {
        match self {
            Transform::Log(_) => value > 0.0,
            Transform::Sqrt => value >= 0.0,
            _ => true,
        }
    }

    /// A value that the scale cannot show goes to minus infinity: off the low end.
    #[inline]
    pub fn forward(self, value: f64) -> f64 {
        match self {
            Transform::Linear => value,
            Transform::Log(_) | Transform::Sqrt if value < 0.0 => f64::NEG_INFINITY,
            Transform::Log(LogBase::Two) => libm::log2(value),
            Transform::Log(LogBase::Ten) => libm::log10(value),
            Transform::Log(LogBase::E) => libm::log(value),
            Transform::Sqrt => value.sqrt(),
            Transform::Symlog(threshold) => (libm::log1p((value.abs() / threshold).min(f64::MAX))
                / std::f64::consts::LN_10)
                .copysign(value),
        }
    }

    pub fn inverse(self, transformed: f64) -> f64 {
        match self {
            Transform::Linear => transformed,
            Transform::Log(LogBase::Two) => libm::exp2(transformed),
            Transform::Log(LogBase::Ten) => libm::exp10(transformed),
            Transform::Log(LogBase::E) => libm::exp(transformed),
            Transform::Sqrt => transformed.max(0.0) * transformed.max(0.0),
            Transform::Symlog(threshold) => (threshold
                * libm::expm1(transformed.abs() * std::f64::consts::LN_10))
            .copysign(transformed),
        }
        .clamp(f64::MIN, f64::MAX)
    }
}
