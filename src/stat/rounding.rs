//! Rounding with plain additions, which compile to vector instructions on any processor.
//!
//! On the oldest x86-64, `f64::floor` is a call into the maths library, and `as i64` takes several
//! steps. These functions are for loops over rows, and hold for values below 2⁵¹ in size.

/// 1.5 × 2⁵². Doubles of this size are 1 apart, so adding it leaves no bits for a fraction.
const SHIFT: f64 = (3_u64 << 51) as f64;

/// The nearest whole number, with ties to even.
#[inline]
pub(crate) fn round(value: f64) -> f64 {
    (value + SHIFT) - SHIFT
}

/// The nearest whole number, with ties to even, as an integer.
#[inline]
pub(crate) fn round_to_i64(value: f64) -> i64 {
    // The low bits of the shifted value are the integer, in two's complement.
    (value + SHIFT).to_bits().wrapping_sub(SHIFT.to_bits()) as i64
}

/// The greatest whole number that is not above `value`.
#[inline]
pub(crate) fn floor(value: f64) -> f64 {
    let nearest = round(value);
    let excess = if nearest > value { 1.0 } else { 0.0 };
    nearest - excess
}

/// The whole part of a value that is clamped to `0..=last`. NaN gives 0.
#[inline]
pub(super) fn clamped_index(value: f64, last: f64) -> usize {
    // Each comparison is one instruction. `f64::clamp` would let NaN through.
    let raised = if value > 0.0 { value } else { 0.0 };
    let clamped = if raised < last { raised } else { last };
    round_to_i64(floor(clamped)) as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_agrees_with_the_standard_library() {
        let just_below_one = 0.999_999_999_999_999_9;
        for size in [0.0, 1e-300, 0.5, just_below_one, 1.0, 2.5, 3.5, 1e15 + 0.5] {
            for value in [size, -size] {
                assert_eq!(floor(value), value.floor());
                assert_eq!(round_to_i64(value), value.round_ties_even() as i64);
            }
        }
    }

    #[test]
    fn an_index_is_always_in_range() {
        assert_eq!(clamped_index(f64::NAN, 7.0), 0);
        assert_eq!(clamped_index(-3.0, 7.0), 0);
        assert_eq!(clamped_index(2.9, 7.0), 2);
        assert_eq!(clamped_index(1e300, 7.0), 7);
    }
}
