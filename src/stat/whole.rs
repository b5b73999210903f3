//! Rounding with plain additions, which compile to vector instructions on any processor.
//!
//! On the oldest x86-64, `f64::floor` is a call into the maths library, and `as i64` takes several steps.
//! These hold for values below 2⁵¹ in size.

/// Adding this leaves no bits for a fraction.
const SHIFT: f64 = (3_u64 << 51) as f64;

/// The nearest whole number, with ties to even.
#[inline]
pub(crate) fn nearest(value: f64) -> f64 {
    (value + SHIFT) - SHIFT
}

/// The same, as an integer.
#[inline]
pub(crate) fn integer(value: f64) -> i64 {
    (value + SHIFT).to_bits().wrapping_sub(SHIFT.to_bits()) as i64
}

#[inline]
pub(crate) fn floor(value: f64) -> f64 {
    nearest(value) - if nearest(value) > value { 1.0 } else { 0.0 }
}

/// The whole part of a value that is brought within `0..=last`. NaN gives 0.
#[inline]
pub(super) fn index(value: f64, last: f64) -> usize {
    let raised = if value > 0.0 { value } else { 0.0 };
    integer(floor(if raised < last { raised } else { last })) as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn they_agree_with_the_standard_library() {
        for size in [
            0.0,
            1e-300,
            0.5,
            0.999_999_999_999_999_9,
            1.0,
            2.5,
            3.5,
            1e15 + 0.5,
        ] {
            for value in [size, -size] {
                assert_eq!(
                    (floor(value), integer(value)),
                    (value.floor(), value.round_ties_even() as i64)
                );
            }
        }
        assert_eq!(
            [f64::NAN, -3.0, 2.9, 1e300].map(|value| index(value, 7.0)),
            [0, 0, 2, 7]
        );
    }
}
