//! Sums that do not depend on the order of their terms.
//!
//! Floating-point addition rounds, so its result changes with the order of the rows and with how
//! they are split between threads. Here each term becomes a fixed-point number in an `i128`, where
//! addition is exact, and only the total is rounded to a double.

use std::array;
use std::ops::Range;

use super::arithmetic::{inexact_size, snap_total};
use super::extent::max_abs;
use super::rounding::{round, round_to_i64};
use crate::base::parallel;

/// A term is converted in two halves of this many bits, since `f64` to `i128` is slow.
const HALF_BITS: i32 = 44;

/// The fixed-point format of one sum. The caller adds [`fixed`](Self::fixed) terms in an `i128`,
/// and reads that total with [`value`](Self::value) or [`mean`](Self::mean).
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ExactSum {
    /// A term t is held as the integer t × 2^`exponent`.
    exponent: i32,
    /// Two powers of two whose product scales a term to 44 bits. One alone could overflow.
    factors: [f64; 2],
}

impl ExactSum {
    /// The sum of some terms.
    pub fn sum(terms: &[f64]) -> f64 {
        let [sum] = sums(terms.len(), |row| [terms[row]]);
        sum
    }

    /// The format for terms no larger than `bound`. Each keeps 88 bits below the bound, which
    /// leaves room for 2³⁹ terms.
    pub fn new(bound: f64) -> ExactSum {
        let shift = HALF_BITS - binary_exponent(bound);
        let first_factor = libm::scalbn(1.0, shift / 2);
        let second_factor = libm::scalbn(1.0, shift - shift / 2);
        ExactSum {
            exponent: shift + HALF_BITS,
            factors: [first_factor, second_factor],
        }
    }

    /// The format for a sum of any of these terms.
    pub fn for_terms(terms: &[f64]) -> ExactSum {
        ExactSum::new(max_abs(terms))
    }

    /// As [`new`](Self::new), with the bound's exponent rounded up to a multiple of 8, so that
    /// similar bounds give the same format.
    fn for_rounded_bound(bound: f64) -> ExactSum {
        let exponent = (binary_exponent(bound) + 7) & !7;
        ExactSum::new(libm::scalbn(0.5, exponent))
    }

    /// A term in fixed point. NaN counts as zero.
    #[inline]
    pub fn fixed(self, term: f64) -> i128 {
        self.halves(term).joined()
    }

    /// A fixed-point total as a double.
    pub fn value(self, total: i128) -> f64 {
        libm::scalbn(total as f64, -self.exponent)
    }

    /// A fixed-point total over `count`, which is finite even where the sum would overflow.
    pub fn mean(self, total: i128, count: f64) -> f64 {
        libm::scalbn(total as f64 / count, -self.exponent)
    }

    #[inline]
    fn halves(self, term: f64) -> Halves {
        const UNIT: f64 = (1_u64 << HALF_BITS) as f64;

        let scaled = term * self.factors[0] * self.factors[1];
        // The clamp keeps a term that is beyond the bound from overflowing the total.
        let scaled = if scaled.is_nan() {
            0.0
        } else {
            scaled.clamp(-2.0 * UNIT, 2.0 * UNIT)
        };
        let remainder = scaled - round(scaled);
        Halves {
            high: round_to_i64(scaled),
            low: round_to_i64(remainder * UNIT),
        }
    }
}

/// The e for which `size` is m × 2ᵉ with ½ ≤ m < 1. Infinity counts as the largest double.
fn binary_exponent(size: f64) -> i32 {
    let (_, exponent) = libm::frexp(size.min(f64::MAX));
    exponent
}

/// The fixed-point number `high` × 2⁴⁴ + `low`.
#[derive(Clone, Copy, Default)]
struct Halves {
    high: i64,
    low: i64,
}

impl Halves {
    #[inline]
    fn joined(self) -> i128 {
        (i128::from(self.high) << HALF_BITS) + i128::from(self.low)
    }
}

/// Σ weight × value, as the short decimal that it may stand for: 0.1, 0.2 and −0.3 make 0.
pub(crate) fn decimal_sum(values: &[f64], weights: Option<&[f64]>) -> f64 {
    let [sum, inexact_total] = sums(values.len(), |row| {
        let term = values[row] * weights.map_or(1.0, |weights| weights[row]);
        [term, inexact_size(term)]
    });
    // A value by itself has met no arithmetic.
    if values.len() == 1 && weights.is_none() {
        return sum;
    }
    snap_total(sum, inexact_total)
}

/// Several sums over the same rows, where `terms_of` gives a row's term in each.
pub(crate) fn sums<const N: usize>(
    row_count: usize,
    terms_of: impl Fn(usize) -> [f64; N] + Sync,
) -> [f64; N] {
    // A format depends on the largest term, which is known only after a pass. But formats go in
    // steps of 8 bits, so the first rows usually tell the right one, and one pass is enough.
    let mut first_bounds = [0.0; N];
    for row in 0..row_count.min(parallel::ROWS_PER_PART) {
        for (bound, term) in first_bounds.iter_mut().zip(terms_of(row)) {
            *bound = widened(*bound, term);
        }
    }
    let guessed_formats = first_bounds.map(ExactSum::for_rounded_bound);
    let mut pass = Pass::over_all(row_count, &terms_of, guessed_formats);

    let formats = pass.bounds.map(ExactSum::for_rounded_bound);
    if formats != guessed_formats {
        pass = Pass::over_all(row_count, &terms_of, formats);
    }
    array::from_fn(|index| formats[index].value(pass.totals[index]))
}

/// What one pass over some rows finds for each of `N` sums.
struct Pass<const N: usize> {
    /// In fixed point.
    totals: [i128; N],
    /// The size of the largest term.
    bounds: [f64; N],
}

impl<const N: usize> Pass<N> {
    fn over_all(
        row_count: usize,
        terms_of: &(impl Fn(usize) -> [f64; N] + Sync),
        formats: [ExactSum; N],
    ) -> Pass<N> {
        let mut totals = [0; N];
        let mut bounds = [0.0; N];
        for part in parallel::map(row_count, |rows| Pass::over_part(rows, terms_of, formats)) {
            for index in 0..N {
                totals[index] += part.totals[index];
                bounds[index] = widened(bounds[index], part.bounds[index]);
            }
        }
        Pass { totals, bounds }
    }

    #[inline]
    fn over_part(
        rows: Range<usize>,
        terms_of: &impl Fn(usize) -> [f64; N],
        formats: [ExactSum; N],
    ) -> Pass<N> {
        // A part has few enough rows for the halves to add up in 64 bits, which is quicker.
        let mut totals = [Halves::default(); N];
        let mut bounds = [0.0; N];
        for row in rows {
            let terms = terms_of(row);
            for index in 0..N {
                let halves = formats[index].halves(terms[index]);
                totals[index].high += halves.high;
                totals[index].low += halves.low;
                bounds[index] = widened(bounds[index], terms[index]);
            }
        }
        Pass {
            totals: totals.map(Halves::joined),
            bounds,
        }
    }
}

/// A bound that holds for one more term. NaN leaves it as it is.
#[inline]
fn widened(bound: f64, term: f64) -> f64 {
    let size = term.abs();
    if size > bound { size } else { bound }
}

#[cfg(test)]
mod tests {
    use super::{ExactSum, decimal_sum};

    #[test]
    fn a_sum_of_decimals_is_a_decimal() {
        assert_eq!(decimal_sum(&[0.1, 0.2, -0.3], None), 0.0);
        assert_eq!(decimal_sum(&[0.1, -0.3], Some(&[3.0, 1.0])), 0.0);
        assert_eq!(decimal_sum(&[1000.1, -1000.0], None), 0.1);
        assert_eq!(decimal_sum(&[1e16, 0.5, -1e16], None), 0.5);
    }

    #[test]
    fn small_terms_survive_cancellation() {
        assert_eq!(ExactSum::sum(&[1e16, 1.0, -1e16, 1.0]), 2.0);
    }

    #[test]
    fn the_order_of_terms_does_not_matter() {
        assert_eq!(
            ExactSum::sum(&[0.1, 0.2, 0.3]),
            ExactSum::sum(&[0.3, 0.2, 0.1])
        );

        // With the large term last, the first rows suggest the wrong format.
        let mut terms = vec![0.1; 100_000];
        terms.push(1e9);
        assert_eq!(ExactSum::sum(&terms), 1_000_010_000.0);
        terms.reverse();
        assert_eq!(ExactSum::sum(&terms), 1_000_010_000.0);
    }

    #[test]
    fn terms_may_be_of_any_size() {
        assert_eq!(ExactSum::sum(&[1e-310, 1e-310]), 2e-310);
        assert_eq!(ExactSum::sum(&[-1e300, -1e300]), -2e300);
    }
}
