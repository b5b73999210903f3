//! The discrete Fourier transform of n evenly spaced values, by direct sums.
//!
//! A frequency is a number of cycles over all the values, from 1 to n / 2.

use std::f64::consts::TAU;

#[derive(Clone)]
pub(super) struct Spectrum {
    mean: f64,
    /// The sine and cosine of 2πk / n, for each k below n.
    unit_circle: Vec<SinCos>,
    /// Σ (yⱼ − ȳ) sin(2πfj / n), and the same with the cosine, for each frequency f.
    coefficients: Vec<SinCos>,
}

/// How many times one spectrum goes into another.
pub(super) struct Multiple {
    pub estimate: f64,
    pub standard_error: f64,
}

#[derive(Clone, Copy, Default)]
struct SinCos {
    sin: f64,
    cos: f64,
}

impl SinCos {
    fn dot(self, other: SinCos) -> f64 {
        self.sin * other.sin + self.cos * other.cos
    }
}

impl Spectrum {
    pub fn of(values: &[f64]) -> Spectrum {
        let n = values.len();
        // Dividing before adding keeps the sum finite.
        let mean: f64 = values.iter().map(|y| y / n as f64).sum();

        let mut unit_circle = Vec::with_capacity(n);
        for k in 0..n {
            let (sin, cos) = libm::sincos(TAU * k as f64 / n as f64);
            unit_circle.push(SinCos { sin, cos });
        }

        let mut coefficients = Vec::with_capacity(n / 2);
        for frequency in 1..=n / 2 {
            let mut coefficient = SinCos::default();
            for (index, y) in values.iter().enumerate() {
                let phase = unit_circle[frequency * index % n];
                coefficient.sin += (y - mean) * phase.sin;
                coefficient.cos += (y - mean) * phase.cos;
            }
            coefficients.push(coefficient);
        }

        Spectrum {
            mean,
            unit_circle,
            coefficients,
        }
    }

    /// The power at each frequency.
    pub fn power(&self) -> Vec<f64> {
        self.coefficients
            .iter()
            .map(|coefficient| coefficient.dot(*coefficient))
            .collect()
    }

    /// The multiple of `other` that is nearest to this spectrum at some frequencies, by least
    /// squares. `None` if `other` has no power there.
    pub fn multiple_of(&self, other: &Spectrum, frequencies: &[usize]) -> Option<Multiple> {
        /// Less power than this is the rounding of none, in a spectrum of values near 1.
        const MIN_POWER: f64 = 1e-16;

        let product_at = |f: usize| self.coefficients[f - 1].dot(other.coefficients[f - 1]);
        let power_at = |f: usize| other.coefficients[f - 1].dot(other.coefficients[f - 1]);
        let power: f64 = frequencies.iter().map(|&f| power_at(f)).sum();
        if power <= MIN_POWER {
            return None;
        }
        let estimate = frequencies.iter().map(|&f| product_at(f)).sum::<f64>() / power;

        // White's standard error, since the noise differs from one frequency to another.
        let mut standard_error = 0.0;
        for &frequency in frequencies {
            let residual = product_at(frequency) - estimate * power_at(frequency);
            standard_error = libm::hypot(standard_error, residual / power);
        }
        Some(Multiple {
            estimate,
            standard_error,
        })
    }

    /// Takes away a multiple of another spectrum of as many values.
    pub fn subtract(&mut self, other: &Spectrum, multiple: f64) {
        self.mean -= multiple * other.mean;
        for (own, theirs) in self.coefficients.iter_mut().zip(&other.coefficients) {
            own.sin -= multiple * theirs.sin;
            own.cos -= multiple * theirs.cos;
        }
    }

    /// The inverse transform of the frequencies up to `cutoff`.
    pub fn low_pass(&self, cutoff: usize) -> Vec<f64> {
        let n = self.unit_circle.len();
        let mut values = Vec::with_capacity(n);
        for index in 0..n {
            let mut sum = 0.0;
            for (frequency, coefficient) in (1..=cutoff).zip(&self.coefficients) {
                // Each frequency stands for its negative too, except the Nyquist frequency.
                let multiplicity = if frequency * 2 == n { 1.0 } else { 2.0 };
                let phase = self.unit_circle[frequency * index % n];
                sum += coefficient.dot(phase) * multiplicity;
            }
            values.push(self.mean + sum / n as f64);
        }
        values
    }
}
