//! Least squares polynomials, in a basis that is orthogonal on the sample (Forsythe, 1957).

use super::{Fit, Sample, Standard, misfit};
use crate::stat::sums;

/// One polynomial of the basis, and how the next follows: p₊ = (u − shift)·p − ratio·p₋.
#[derive(Clone, Copy)]
struct Term {
    norm: f64,
    shift: f64,
    ratio: f64,
    coefficient: f64,
}

pub(super) struct Polynomial {
    x: Standard,
    pub y: Standard,
    terms: Vec<Term>,
}

impl Polynomial {
    /// `None` if the sample cannot tell the coefficients apart.
    pub fn new(sample: Sample<'_>, degree: usize, [x, y]: [Standard; 2]) -> Option<Polynomial> {
        let mut fit = Polynomial {
            x,
            y,
            terms: Vec::new(),
        };
        for _ in 0..=degree {
            let [norm, moment, product] = sums(sample.len(), |row| {
                let (mut fitted, weight) = (0.0, sample.weight(row));
                let next = fit.walk(sample.x[row], |term, value| {
                    fitted += term.coefficient * value
                });
                [
                    next,
                    next * x.apply(sample.x[row]),
                    y.apply(sample.y[row]) - fitted,
                ]
                .map(|factor| weight * next * factor)
            });
            let ratio = fit.terms.last().map_or(1.0, |last| norm / last.norm);
            if !ratio.is_finite() || ratio < 1e-22 || norm <= 0.0 {
                return None;
            }
            fit.terms.push(Term {
                norm,
                shift: moment / norm,
                ratio,
                coefficient: product / norm,
            });
        }
        Some(fit)
    }

    /// Visits each polynomial's value at `x`, and gives that of the next.
    #[inline]
    fn walk(&self, x: f64, mut visit: impl FnMut(&Term, f64)) -> f64 {
        let (u, mut before, mut value) = (self.x.apply(x), 0.0, 1.0);
        for term in &self.terms {
            visit(term, value);
            (before, value) = (value, (u - term.shift) * value - term.ratio * before);
        }
        value
    }

    /// In standard units of y.
    #[inline]
    pub fn at(&self, x: f64) -> f64 {
        let mut sum = 0.0;
        self.walk(x, |term, value| sum += term.coefficient * value);
        sum
    }

    /// The standard error at `x`, for residuals of unit spread.
    pub fn error_at(&self, x: f64) -> f64 {
        let mut sum = 0.0;
        self.walk(x, |term, value| sum += value * value / term.norm);
        sum.sqrt()
    }

    /// The coefficients of the powers of x itself, lowest first.
    pub fn coefficients(&self) -> Vec<f64> {
        let count = self.terms.len();
        let (mut sum, mut before, mut current) =
            (vec![0.0; count], vec![0.0; count], vec![0.0; count]);
        current[0] = 1.0;
        for term in &self.terms {
            sum.iter_mut()
                .zip(&current)
                .for_each(|(sum, own)| *sum += term.coefficient * own * self.y.unit);
            let next = |power: usize| {
                let raised = power
                    .checked_sub(1)
                    .map_or(0.0, |lower| current[lower] / self.x.unit);
                raised
                    - (self.x.center / self.x.unit + term.shift) * current[power]
                    - term.ratio * before[power]
            };
            let next = (0..count).map(next).collect();
            before = std::mem::replace(&mut current, next);
        }
        sum[0] += self.y.center;
        sum
    }
}

pub(crate) fn polynomial(sample: Sample<'_>, degree: usize, places: &[f64]) -> Option<Fit> {
    let fit = Polynomial::new(
        sample,
        degree,
        [sample.x, sample.y].map(|values| Standard::of(values, sample.weights)),
    )?;
    let (squares, r2) = misfit(sample, fit.y, |row| fit.at(sample.x[row]));
    let freedom = sample.size() - (degree + 1) as f64;
    let curve = places
        .iter()
        .map(|x| {
            fit.y
                .undo([fit.at(*x), fit.error_at(*x) * (squares / freedom).sqrt()])
        })
        .collect();
    Some(Fit {
        curve,
        coefficients: fit.coefficients(),
        r2,
        freedom,
    })
}
