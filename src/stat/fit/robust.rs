//! M-estimation with Tukey's bisquare, by reweighted least squares, as `MASS::rlm` does it.

use super::polynomial::Polynomial;
use super::{Fit, Sample, Standard, misfit};
use crate::stat::{quantiles, sums};

/// Residuals beyond this many scales get no weight. It gives 95% efficiency on normal data.
const CUTOFF: f64 = 4.685;
const MOST_ROUNDS: usize = 200;

pub(crate) fn robust(sample: Sample<'_>, degree: usize, places: &[f64]) -> Option<Fit> {
    let standards = [sample.x, sample.y].map(|values| Standard::of(values, sample.weights));
    let plain = Polynomial::new(sample, degree, standards)?;
    let counts = sample.weights.filter(|_| sample.weights_count);
    let residuals = |fit: &Polynomial| -> Vec<f64> {
        let residual = |row: usize| {
            (fit.y.apply(sample.y[row]) - fit.at(sample.x[row])).abs()
                * (sample.weight(row) / sample.count(row)).sqrt()
        };
        (0..sample.len()).map(residual).collect()
    };
    // If over half the rows lie on the curve, the scale is a rounding error and not zero.
    let scale_of = |sizes: &[f64]| (quantiles(sizes, counts, &[0.5], 7)[0] / 0.6745).max(1e-13);
    let room =
        |size: f64, scale: f64| (1.0 - (size / scale / CUTOFF) * (size / scale / CUTOFF)).max(0.0);
    let (mut fit, mut sizes) = (None, residuals(&plain));
    for _ in 0..MOST_ROUNDS {
        let scale = scale_of(&sizes);
        let weights: Vec<f64> = sizes
            .iter()
            .enumerate()
            .map(|(row, size)| sample.weight(row) * room(*size, scale) * room(*size, scale))
            .collect();
        let Some(next) = Polynomial::new(
            Sample {
                weights: Some(&weights),
                ..sample
            },
            degree,
            standards,
        ) else {
            break;
        };
        let before = std::mem::replace(&mut sizes, residuals(&next));
        fit = Some(next);
        if before
            .iter()
            .zip(&sizes)
            .all(|(before, after)| (before - after).abs() <= 1e-9 * scale + 1e-14)
        {
            break;
        }
    }
    let (fit, scale, size) = (
        fit.as_ref().unwrap_or(&plain),
        scale_of(&sizes),
        sample.size(),
    );
    // Huber's standard errors, with his correction for small samples.
    let [squares, slopes, slope_squares] = sums(sample.len(), |row| {
        let room = room(sizes[row], scale);
        let (pull, slope) = (sizes[row] * room * room, room * (5.0 * room - 4.0));
        [pull * pull, slope, slope * slope].map(|term| term * sample.count(row))
    });
    let (freedom, mean) = (size - (degree + 1) as f64, slopes / size);
    let variance = (slope_squares - slopes * mean) / (size - 1.0);
    let spread = (squares / freedom).sqrt()
        * (1.0 + (degree + 1) as f64 * variance / (size * mean * mean))
        / mean;
    Some(Fit {
        curve: places
            .iter()
            .map(|x| fit.y.undo([fit.at(*x), plain.error_at(*x) * spread]))
            .collect(),
        coefficients: fit.coefficients(),
        r2: misfit(sample, fit.y, |row| fit.at(sample.x[row])).1,
        freedom,
    })
}
