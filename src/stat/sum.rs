//! Sums that do not depend on the order of their terms.

use std::ops::Range;

use super::largest;
use super::whole::{integer, nearest};
use crate::base::parallel;

/// Adds in fixed point, where addition is exact, and so gives the same sum in any order.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ExactSum {
    exponent: i32,
    /// Two powers of two whose product scales a term to 44 bits. One alone could overflow.
    factors: [f64; 2],
}

impl ExactSum {
    /// For terms no larger than `bound`. Each keeps 88 bits below it, which leaves room for 2³⁹ terms.
    pub fn new(bound: f64) -> ExactSum {
        let shift = 44 - libm::frexp(bound.min(f64::MAX)).1;
        ExactSum {
            exponent: shift + 44,
            factors: [shift / 2, shift - shift / 2].map(|power| libm::scalbn(1.0, power)),
        }
    }

    pub fn for_terms(terms: &[f64]) -> ExactSum {
        ExactSum::new(largest(terms))
    }

    /// The upper and the lower 44 bits of a term. NaN counts as zero.
    #[inline]
    fn halves(self, term: f64) -> [i64; 2] {
        const UNIT: f64 = (1_u64 << 44) as f64;
        let scaled = term * self.factors[0] * self.factors[1];
        let scaled = if scaled.is_nan() {
            0.0
        } else {
            scaled.clamp(-2.0 * UNIT, 2.0 * UNIT)
        };
        [integer(scaled), integer((scaled - nearest(scaled)) * UNIT)]
    }

    #[inline]
    pub fn fixed(self, term: f64) -> i128 {
        joined(self.halves(term))
    }

    pub fn value(self, sum: i128) -> f64 {
        libm::scalbn(sum as f64, -self.exponent)
    }

    /// A sum over `count`, which is finite even where the sum is not.
    pub fn mean(self, sum: i128, count: f64) -> f64 {
        libm::scalbn(sum as f64 / count, -self.exponent)
    }

    pub fn sum(terms: &[f64]) -> f64 {
        sums(terms.len(), |row| [terms[row]])[0]
    }
}

#[inline]
fn joined([high, low]: [i64; 2]) -> i128 {
    (i128::from(high) << 44) + i128::from(low)
}

/// Several sums over the same rows.
///
/// The fixed point follows the largest term, in steps of 8 bits. So the first rows usually tell it, and one pass does.
pub(crate) fn sums<const N: usize>(
    length: usize,
    terms: impl Fn(usize) -> [f64; N] + Sync,
) -> [f64; N] {
    let wider = |bound: f64, term: f64| {
        if term.abs() > bound {
            term.abs()
        } else {
            bound
        }
    };
    let widen = |bounds: [f64; N], terms: [f64; N]| {
        std::array::from_fn(|index| wider(bounds[index], terms[index]))
    };
    let tally = |bound: f64| {
        ExactSum::new(libm::scalbn(
            0.5,
            (libm::frexp(bound.min(f64::MAX)).1 + 7) & !7,
        ))
    };
    let pass = |tallies: [ExactSum; N]| {
        // A part has few enough rows for halves to add up in 64 bits.
        let of_part = |rows: Range<usize>| {
            let (mut bounds, mut halves) = ([0.0; N], [[0_i64; 2]; N]);
            for terms in rows.map(&terms) {
                for index in 0..N {
                    let [high, low] = tallies[index].halves(terms[index]);
                    halves[index] = [halves[index][0] + high, halves[index][1] + low];
                    bounds[index] = wider(bounds[index], terms[index]);
                }
            }
            (bounds, halves.map(joined))
        };
        parallel::map(length, of_part).into_iter().fold(
            ([0.0; N], [0_i128; N]),
            |(bounds, totals), (more, part)| {
                (
                    widen(bounds, more),
                    std::array::from_fn(|index| totals[index] + part[index]),
                )
            },
        )
    };
    let guessed = (0..length.min(parallel::PART))
        .map(&terms)
        .fold([0.0; N], widen)
        .map(tally);
    let (bounds, totals) = pass(guessed);
    let tallies = bounds.map(tally);
    let totals = if tallies == guessed {
        totals
    } else {
        pass(tallies).1
    };
    std::array::from_fn(|index| tallies[index].value(totals[index]))
}

#[cfg(test)]
mod tests {
    use super::ExactSum;

    #[test]
    fn the_order_of_terms_does_not_matter() {
        assert_eq!(ExactSum::sum(&[1e16, 1.0, -1e16, 1.0]), 2.0);
        assert_eq!(
            ExactSum::sum(&[0.1, 0.2, 0.3]),
            ExactSum::sum(&[0.3, 0.2, 0.1])
        );
        let mut many = [vec![0.1; 100_000], vec![1e9]].concat();
        assert_eq!(ExactSum::sum(&many), 1_000_010_000.0);
        many.reverse();
        assert_eq!(ExactSum::sum(&many), 1_000_010_000.0);
        assert_eq!(
            [
                ExactSum::sum(&[1e-310, 1e-310]),
                ExactSum::sum(&[-1e300, -1e300])
            ],
            [2e-310, -2e300]
        );
    }
}
