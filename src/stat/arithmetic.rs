//! Arithmetic that gives the decimal answer: 0.1 + 0.2 is 0.3, and 36.9 − 36.6 is 0.3 too.
//!
//! A result moves only to a short decimal, and by no more than binary arithmetic may have moved it,
//! which depends on the size of the operands. All this runs for each row, so nothing is formatted.

use super::rounding::{floor, round};

/// The greatest relative error of one rounding to a double.
pub(super) const ROUNDING: f64 = f64::EPSILON / 2.0;

/// A double keeps every decimal of so many digits.
const DOUBLE_DIGITS: i32 = 15;

/// A decimal is short if it ends at least so many places before an error begins. That leaves 11 or
/// 12 digits, and a long number is seldom so near to one by chance.
const CLEAR_PLACES: i32 = 4;

/// 2⁵³. A double holds every whole number up to this.
const EXACT_WHOLE_LIMIT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;

/// All the powers of ten that a double holds exactly.
const EXACT_POWERS: [f64; 23] = [
    1.0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
];

pub(crate) fn add(a: f64, b: f64) -> f64 {
    if let Some(units) = InUnits::of(a, b) {
        return units.grid.value(units.a + units.b);
    }

    let sum = a + b;
    let decimal = snap(sum, ROUNDING * (a.abs() + b.abs() + 2.0 * sum.abs()));
    // A tiny difference or a tiny term may be the very thing that is plotted.
    let loses_something = decimal == 0.0 || decimal == a || decimal == b;
    if loses_something || sum == a || sum == b {
        sum
    } else {
        decimal
    }
}

pub(crate) fn subtract(a: f64, b: f64) -> f64 {
    add(a, -b)
}

pub(crate) fn multiply(a: f64, b: f64) -> f64 {
    snap_product(a * b, a, b)
}

pub(crate) fn divide(a: f64, b: f64) -> f64 {
    snap_product(a / b, a, b)
}

pub(crate) fn power(a: f64, b: f64) -> f64 {
    snap_product(libm::pow(a, b), a, b)
}

/// The remainder that has the sign of the divisor, as in R and Python: `-1 % 3` is 2.
pub(crate) fn modulo(a: f64, b: f64) -> f64 {
    match InUnits::of(a, b) {
        Some(InUnits { grid, a, b }) => grid.value(a - b * floor(a / b)),
        None => a - b * (a / b).floor(),
    }
}

/// Halfway between two values. Each is halved first, since their sum could overflow.
pub(crate) fn midpoint(a: f64, b: f64) -> f64 {
    add(a / 2.0, b / 2.0)
}

/// A value that was interpolated between others, or the short decimal that it just misses.
pub(crate) fn snap_interpolated(value: f64) -> f64 {
    snap(value, 4.0 * ROUNDING * value.abs())
}

/// An exact sum of doubles, or the short decimal that it just misses. `inexact_total` is the sum of
/// the [`inexact_size`] of its terms. For a mean, both are divided by the count.
pub(crate) fn snap_total(total: f64, inexact_total: f64) -> f64 {
    if inexact_total == 0.0 {
        return total;
    }
    // A weighted term has been rounded three times: as a value, a weight and a product.
    snap(total, 3.0 * ROUNDING * (inexact_total + total.abs()))
}

/// The size of a term that may differ from its decimal. A whole number does not, and gives 0.
#[inline]
pub(crate) fn inexact_size(term: f64) -> f64 {
    if is_whole(term) { 0.0 } else { term.abs() }
}

/// The short decimal that is within `error` of a value, or else the value. The error is at least
/// that of rounding the value itself.
#[inline]
pub(super) fn snap(value: f64, error: f64) -> f64 {
    let Some(grid) = Grid::with_digits(error, -CLEAR_PLACES) else {
        return value;
    };
    let decimal = grid.value(grid.nearest_units(value));
    let is_exact = is_whole(value) && value.abs() <= EXACT_WHOLE_LIMIT;
    if (decimal - value).abs() <= error && !is_exact {
        decimal
    } else {
        value
    }
}

#[inline]
fn snap_product(product: f64, a: f64, b: f64) -> f64 {
    // `x * 1` is `x`, whatever its digits.
    if product.abs() == a.abs() || product.abs() == b.abs() {
        return product;
    }
    // Both operands, the product and the decimal have each been rounded once.
    snap(product, 4.0 * ROUNDING * product.abs())
}

#[inline]
pub(super) fn is_whole(value: f64) -> bool {
    // `round` holds only below 2⁵¹, from where a double has hardly a fraction.
    value.abs() >= EXACT_WHOLE_LIMIT / 4.0 || round(value) == value
}

/// Two decimals as whole numbers of one unit, on which arithmetic is exact.
struct InUnits {
    grid: Grid,
    a: f64,
    b: f64,
}

impl InUnits {
    /// `None` if either has digits beyond those that a double keeps of the larger.
    #[inline]
    fn of(a: f64, b: f64) -> Option<InUnits> {
        let grid = Grid::with_digits(a.abs().max(b.abs()), DOUBLE_DIGITS)?;
        Some(InUnits {
            grid,
            a: grid.exact_units(a)?,
            b: grid.exact_units(b)?,
        })
    }
}

/// The multiples of a power of ten, which is its unit.
#[derive(Clone, Copy)]
pub(super) struct Grid {
    /// The unit, or its inverse if the unit is a fraction. Only that is exact.
    power: f64,
    is_fraction: bool,
}

impl Grid {
    /// The grid on which a number of this `size` has so many digits, or one fewer. No unit is below
    /// 10⁻²². `None` if the size is huge or not finite.
    #[inline]
    fn with_digits(size: f64, digits: i32) -> Option<Grid> {
        /// log₁₀ 2 is nearly 1233 / 4096.
        const LOG10_2_NUMERATOR: i32 = 1233;

        // The size is below 2^`bits`, and so below 10^`whole_digits`.
        let bits = (size.abs().to_bits() >> 52) as i32 - 1022;
        let whole_digits = ((bits * LOG10_2_NUMERATOR) >> 12) + 1;
        Grid::with_places(digits - whole_digits)
    }

    /// The grid on which a value has so many significant digits.
    pub fn with_significant_digits(value: f64, digits: i32) -> Option<Grid> {
        let finer = Grid::with_digits(value, digits + 1)?;
        if finer.nearest_units(value).abs() <= EXACT_POWERS[digits as usize] {
            return Some(finer);
        }
        Grid::with_digits(value, digits)
    }

    #[inline]
    fn with_places(places: i32) -> Option<Grid> {
        let places = places.min(EXACT_POWERS.len() as i32 - 1);
        Some(Grid {
            power: *EXACT_POWERS.get(places.unsigned_abs() as usize)?,
            is_fraction: places > 0,
        })
    }

    #[inline]
    pub fn nearest_units(self, value: f64) -> f64 {
        if self.is_fraction {
            round(value * self.power)
        } else {
            round(value / self.power)
        }
    }

    /// The units of a value that is on the grid.
    #[inline]
    pub fn exact_units(self, value: f64) -> Option<f64> {
        let units = self.nearest_units(value);
        (self.value(units) == value).then_some(units)
    }

    /// The double nearest to a whole number of units.
    #[inline]
    pub fn value(self, units: f64) -> f64 {
        if self.is_fraction {
            units / self.power
        } else {
            units * self.power
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::number::decimal;

    #[test]
    fn decimals_give_what_whole_numbers_give() {
        for exponent in [-11, -9, -3, -1, 0, 11] {
            for a in (-400..400).chain([101_325, 987_654]) {
                for b in [1, 3, 7, 25, 366, 1013] {
                    let x = decimal(a, exponent);
                    let y = decimal(b, exponent);
                    assert_eq!(add(x, y), decimal(a + b, exponent));
                    assert_eq!(subtract(x, y), decimal(a - b, exponent));
                    assert_eq!(modulo(x, y), decimal(a.rem_euclid(b), exponent));
                    assert_eq!(multiply(x, y), decimal(a * b, 2 * exponent));
                    assert_eq!(divide(decimal(a * b, exponent), y), a as f64);
                }
            }
        }
    }

    #[test]
    fn long_operands_may_have_a_short_result() {
        assert_eq!(subtract(1_700_000_000.123, 1_700_000_000.023), 0.1);
        assert_eq!(subtract(4.0 / 3.0, 3.7 / 3.0), 0.1);
        assert_eq!(multiply(66.6, 5.0 / 9.0), 37.0);
        assert_eq!(power(1.1, 2.0), 1.21);
    }

    #[test]
    fn tiny_differences_and_long_numbers_stay() {
        for (a, b) in [
            (1.0 + f64::EPSILON, -1.0),
            (1.0, f64::EPSILON),
            (2_000_000_000.010_001, -2e9),
            (9_007_199_254_740_991.0, -9_007_199_254_740_990.0),
            (0.1 + 0.2, 0.0),
            (1e-300, 3e-300),
            (1e300, 3e300),
            (f64::MAX, f64::MAX),
        ] {
            assert_eq!(add(a, b), a + b);
        }
        assert_eq!(multiply(2e15 + 1.0, 2.0), 4e15 + 2.0);
        assert_eq!(divide(1.0, 3.0), 1.0 / 3.0);
        assert!(modulo(0.3, 0.0).is_nan());
    }

    #[test]
    fn a_long_result_seldom_moves_and_only_in_its_last_bits() {
        let mut moved = 0;
        for index in 1..100_000 {
            let a = libm::sin(f64::from(index));
            let b = libm::log(f64::from(index) + 0.5);
            assert!((add(a, b) - (a + b)).abs() <= 2.0 * f64::EPSILON * (a.abs() + b));
            assert!((multiply(a, b) - a * b).abs() <= 2.0 * f64::EPSILON * (a * b).abs());
            moved += usize::from(multiply(a, b) != a * b);
        }
        assert!(moved < 20, "{moved}");
    }
}
