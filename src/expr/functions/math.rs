//! The bodies of those functions of numbers that neither `libm` nor `f64` supplies.

use std::f64::consts::PI;

use super::{Arguments, Value};
use crate::base::number;

/// Unlike `f64::signum`, this gives 0 for 0.
pub(super) fn sign(a: f64) -> f64 {
    if a == 0.0 { 0.0 } else { a.signum() }
}

pub(super) fn floor(a: f64) -> f64 {
    number::snap_to_whole(a).floor()
}

pub(super) fn ceil(a: f64) -> f64 {
    number::snap_to_whole(a).ceil()
}

pub(super) fn round(a: f64) -> f64 {
    number::round_to_power(a, 0)
}

/// Rounds to some decimal places. A negative number of them rounds to tens, hundreds and so on.
pub(super) fn round_to_places(a: f64, places: f64) -> f64 {
    /// Keeps the power of ten within the range of an `f64`.
    const MAX_PLACES: f64 = 300.0;

    let exponent = -places.clamp(-MAX_PLACES, MAX_PLACES);
    number::round_to_power(a, exponent as i32)
}

/// If the bounds are the wrong way round this gives `high`, where `f64::clamp` would panic.
pub(super) fn clamp([a, low, high]: &Arguments<'_>) -> Value<'static> {
    Value::Number(a.number().max(low.number()).min(high.number()))
}

pub(super) fn pi(_: &Arguments<'_>) -> Value<'static> {
    Value::Number(PI)
}
