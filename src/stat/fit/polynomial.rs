//! Least squares polynomials, in a basis that is orthogonal on the sample (Forsythe, 1957).
//!
//! With u the standardised x, the basis starts from p₋₁ = 0 and p₀ = 1, and goes on by
//!
//! ```text
//! pₖ₊₁(u) = (u − αₖ) pₖ(u) − βₖ pₖ₋₁(u)
//!
//! αₖ = Σ w u pₖ² / Σ w pₖ²        βₖ = Σ w pₖ² / Σ w pₖ₋₁²
//! ```
//!
//! The fit is Σ cₖ pₖ(u), where cₖ = Σ w y pₖ / Σ w pₖ². So there are no equations to solve, and a
//! high degree stays accurate.

use super::{Estimate, Fit, GoodnessOfFit, Model, Standardization};
use crate::stat::{PairedSample, sums};

/// A β below this means that a basis polynomial is zero on the sample, but for rounding.
const MIN_BETA: f64 = 1e-22;

/// Fits a polynomial, as R's `lm(y ~ poly(x, degree))`.
/// `None` if the sample cannot tell the coefficients apart.
pub(crate) fn polynomial(sample: PairedSample<'_>, degree: usize) -> Option<Fit> {
    let x_units = Standardization::of(sample.x, sample.weights);
    let y_units = Standardization::of(sample.y, sample.weights);
    let model = Polynomial::fit(sample, degree, x_units, y_units)?;

    let goodness = GoodnessOfFit::of(sample, y_units, |row| model.value_at(sample.x[row]));
    let residual_df = sample.size() - (degree + 1) as f64;
    Some(Fit {
        model: Model::Polynomial(model),
        r_squared: goodness.r_squared,
        residual_df,
        y_units,
        sigma: (goodness.rss / residual_df).sqrt(),
    })
}

/// A fitted polynomial. It takes x in the sample's units, and gives y standardised.
#[derive(Clone)]
pub(crate) struct Polynomial {
    x_units: Standardization,
    y_units: Standardization,
    terms: Vec<Term>,
}

/// One polynomial of the basis, pₖ.
#[derive(Clone, Copy)]
struct Term {
    /// Σ w pₖ².
    squared_norm: f64,
    alpha: f64,
    beta: f64,
    /// cₖ.
    coefficient: f64,
}

impl Polynomial {
    /// Adds a term in each pass over the rows. `None` if the sample has too few distinct x.
    pub(super) fn fit(
        sample: PairedSample<'_>,
        degree: usize,
        x_units: Standardization,
        y_units: Standardization,
    ) -> Option<Polynomial> {
        let mut model = Polynomial {
            x_units,
            y_units,
            terms: Vec::new(),
        };
        for _ in 0..=degree {
            let term = model.next_term(sample)?;
            model.terms.push(term);
        }
        Some(model)
    }

    fn next_term(&self, sample: PairedSample<'_>) -> Option<Term> {
        let [squared_norm, moment, projection] = sums(sample.len(), |row| {
            let mut basis = self.basis_at(sample.x[row]);
            let mut fitted = 0.0;
            for term in &self.terms {
                fitted += term.coefficient * basis.current;
                basis.advance(term);
            }
            let p = basis.current;
            // Projecting the residual is the same as projecting y, but with less rounding error.
            let residual = self.y_units.apply(sample.y[row]) - fitted;
            let weighted = sample.weight(row) * p;
            [weighted * p, weighted * (p * basis.u), weighted * residual]
        });

        let beta = match self.terms.last() {
            Some(previous) => squared_norm / previous.squared_norm,
            None => 1.0,
        };
        if !beta.is_finite() || beta < MIN_BETA || squared_norm <= 0.0 {
            return None;
        }
        Some(Term {
            squared_norm,
            alpha: moment / squared_norm,
            beta,
            coefficient: projection / squared_norm,
        })
    }

    pub fn degree(&self) -> usize {
        self.terms.len() - 1
    }

    pub(super) fn estimate_at(&self, x: f64) -> Estimate {
        Estimate {
            value: self.value_at(x),
            unit_error: self.unit_error_at(x),
        }
    }

    /// The fitted value at `x`: Σ cₖ pₖ.
    #[inline]
    pub(super) fn value_at(&self, x: f64) -> f64 {
        let mut basis = self.basis_at(x);
        let mut value = 0.0;
        for term in &self.terms {
            value += term.coefficient * basis.current;
            basis.advance(term);
        }
        value
    }

    /// The standard error of the fitted value at `x`, for residuals of unit variance.
    pub(super) fn unit_error_at(&self, x: f64) -> f64 {
        // The coefficients are uncorrelated, and each has variance 1 / Σ w pₖ².
        let mut basis = self.basis_at(x);
        let mut variance = 0.0;
        for term in &self.terms {
            variance += basis.current * basis.current / term.squared_norm;
            basis.advance(term);
        }
        variance.sqrt()
    }

    /// The coefficients of the powers of x − `origin`, lowest first, in the sample's units.
    pub fn power_coefficients(&self, origin: f64) -> Vec<f64> {
        let Standardization { center, scale } = self.x_units;
        let count = self.terms.len();
        let mut coefficients = vec![0.0; count];

        // The recurrence is run on pₖ₋₁ and pₖ as polynomials in x − origin.
        let mut previous = vec![0.0; count];
        let mut current = vec![0.0; count];
        current[0] = 1.0;
        for term in &self.terms {
            let shift = center / scale - origin / scale + term.alpha;
            let mut next = Vec::with_capacity(count);
            for power in 0..count {
                coefficients[power] += term.coefficient * current[power] * self.y_units.scale;
                let times_x = if power > 0 { current[power - 1] } else { 0.0 };
                next.push(times_x / scale - shift * current[power] - term.beta * previous[power]);
            }
            previous = current;
            current = next;
        }

        coefficients[0] += self.y_units.center;
        coefficients
    }

    #[inline]
    fn basis_at(&self, x: f64) -> Basis {
        Basis {
            u: self.x_units.apply(x),
            previous: 0.0,
            current: 1.0,
        }
    }
}

/// The state of the recurrence at one u.
struct Basis {
    u: f64,
    /// pₖ₋₁(u).
    previous: f64,
    /// pₖ(u).
    current: f64,
}

impl Basis {
    /// Goes from pₖ, whose `term` this is, to pₖ₊₁.
    #[inline]
    fn advance(&mut self, term: &Term) {
        let next = (self.u - term.alpha) * self.current - term.beta * self.previous;
        self.previous = self.current;
        self.current = next;
    }
}
