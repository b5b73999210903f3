//! The trends of a series, after Heer and Agrawala, "Multi-Scale Banking to 45 Degrees".
//!
//! 1. Take the discrete Fourier transform of the series, and smooth its power spectrum.
//! 2. Choose the last frequency of each run where the power is above its mean, and the top one.
//! 3. Low-pass filter the series at each of those, and bank the result by its median slope.
//! 4. Drop each trend whose aspect ratio is close to that of the last one kept.
//!
//! A frequency is a number of cycles over the whole series.

use std::f64::consts::TAU;

use super::Extent;
use super::bank::{self, Segment};

/// A shorter series has no trends.
const MIN_SAMPLES: usize = 4;

/// A longer series is averaged down to this, since no finer trend could be seen on a page.
const MAX_SAMPLES: usize = 2048;

/// The aspect ratios of successive trends differ by more than this factor.
const MIN_RATIO_FACTOR: f64 = 1.25;

/// `[x, y]`.
type Point = [f64; 2];

/// A series with its faster cycles filtered out.
pub(crate) struct Trend {
    /// The highest frequency that is kept.
    pub frequency: usize,
    /// The width over height that banks the trend by its median slope.
    pub ratio: f64,
    pub curve: Vec<Point>,
}

/// The trends of a series, slowest first. Its points may be in any order, and unevenly spaced.
pub(crate) fn find(series: Vec<Point>) -> Vec<Trend> {
    let samples = resample(series);
    if samples.len() < MIN_SAMPLES {
        return Vec::new();
    }
    let spectrum = Spectrum::of(&samples);

    let mut trends: Vec<Trend> = Vec::new();
    for frequency in frequencies_of_interest(&spectrum.power()) {
        let curve = spectrum.low_pass(frequency);
        let Some(ratio) = banked_ratio(&curve) else {
            continue;
        };
        let is_distinct = match trends.last() {
            Some(last) => (ratio / last.ratio).max(last.ratio / ratio) > MIN_RATIO_FACTOR,
            None => true,
        };
        if is_distinct {
            trends.push(Trend {
                frequency,
                ratio,
                curve,
            });
        }
    }
    trends
}

/// The series at evenly spaced x, as the Fourier transform needs it.
fn resample(mut series: Vec<Point>) -> Vec<Point> {
    // Average the points that share an x, and then neighbours if there are too many.
    series.sort_by(|[ax, ay], [bx, by]| ax.total_cmp(bx).then(ay.total_cmp(by)));
    let distinct: Vec<Point> = series
        .chunk_by(|[ax, _], [bx, _]| ax == bx)
        .map(centroid)
        .collect();
    if distinct.len() < 2 {
        return distinct;
    }
    let group_size = distinct.len().div_ceil(MAX_SAMPLES);
    let points: Vec<Point> = distinct.chunks(group_size).map(centroid).collect();

    // Read the line through those at even steps.
    let last = points.len() - 1;
    let [first_x, _] = points[0];
    let [last_x, _] = points[last];
    let mut samples = Vec::with_capacity(points.len());
    for index in 0..=last {
        let x = first_x + (last_x - first_x) * (index as f64 / last as f64);
        let after = points.partition_point(|point| point[0] < x).clamp(1, last);
        let [x0, y0] = points[after - 1];
        let [x1, y1] = points[after];
        let fraction = (x - x0) / (x1 - x0);
        samples.push([x, y0 + (y1 - y0) * fraction]);
    }
    samples
}

fn centroid(points: &[Point]) -> Point {
    // Dividing before adding keeps the sums finite.
    let count = points.len() as f64;
    let x = points.iter().map(|[x, _]| x / count).sum();
    let y = points.iter().map(|[_, y]| y / count).sum();
    [x, y]
}

/// The discrete Fourier transform of n evenly spaced samples, less their mean.
struct Spectrum<'a> {
    samples: &'a [Point],
    mean: f64,
    /// The sine and cosine of 2πk / n, for each k below n.
    unit_circle: Vec<SinCos>,
    /// Σ (yⱼ − ȳ) sin(2πfj / n), and the same with the cosine, for each f from 1 to n / 2.
    coefficients: Vec<SinCos>,
}

#[derive(Clone, Copy, Default)]
struct SinCos {
    sin: f64,
    cos: f64,
}

impl Spectrum<'_> {
    fn of(samples: &[Point]) -> Spectrum<'_> {
        let n = samples.len();
        let [_, mean] = centroid(samples);

        let mut unit_circle = Vec::with_capacity(n);
        for k in 0..n {
            let (sin, cos) = libm::sincos(TAU * k as f64 / n as f64);
            unit_circle.push(SinCos { sin, cos });
        }

        // There are few enough samples for the direct sums.
        let mut coefficients = Vec::with_capacity(n / 2);
        for frequency in 1..=n / 2 {
            let mut coefficient = SinCos::default();
            for (index, [_, y]) in samples.iter().enumerate() {
                let phase = unit_circle[frequency * index % n];
                coefficient.sin += (y - mean) * phase.sin;
                coefficient.cos += (y - mean) * phase.cos;
            }
            coefficients.push(coefficient);
        }

        Spectrum {
            samples,
            mean,
            unit_circle,
            coefficients,
        }
    }

    /// The power at each frequency from 1.
    fn power(&self) -> Vec<f64> {
        self.coefficients
            .iter()
            .map(|SinCos { sin, cos }| sin * sin + cos * cos)
            .collect()
    }

    /// The inverse transform of the frequencies up to `cutoff`.
    fn low_pass(&self, cutoff: usize) -> Vec<Point> {
        let n = self.samples.len();
        let mut curve = Vec::with_capacity(n);
        for (index, &[x, _]) in self.samples.iter().enumerate() {
            let mut sum = 0.0;
            for (frequency, coefficient) in (1..=cutoff).zip(&self.coefficients) {
                // Each frequency stands for its negative too, except the Nyquist frequency.
                let multiplicity = if frequency * 2 == n { 1.0 } else { 2.0 };
                let phase = self.unit_circle[frequency * index % n];
                sum += (coefficient.sin * phase.sin + coefficient.cos * phase.cos) * multiplicity;
            }
            curve.push([x, self.mean + sum / n as f64]);
        }
        curve
    }
}

/// The last frequency of each run where the smoothed power is above its mean, and the top
/// frequency. `power` starts at frequency 1.
fn frequencies_of_interest(power: &[f64]) -> Vec<usize> {
    let smoothed = smooth(power);
    let mean = smoothed.iter().sum::<f64>() / smoothed.len() as f64;

    let mut frequencies = Vec::new();
    for (frequency, pair) in (1..).zip(smoothed.windows(2)) {
        if pair[0] > mean && pair[1] <= mean {
            frequencies.push(frequency);
        }
    }
    frequencies.push(power.len());
    frequencies
}

/// Convolves with a Gaussian kernel of window 3 and σ = 1, taking zeros beyond the ends. The kernel
/// is not normalised, since the result is only compared with its own mean.
fn smooth(power: &[f64]) -> Vec<f64> {
    let neighbor_weight = libm::exp(-0.5);
    let mut smoothed = Vec::with_capacity(power.len());
    for (index, own) in power.iter().enumerate() {
        let before = if index > 0 { power[index - 1] } else { 0.0 };
        let after = power.get(index + 1).copied().unwrap_or(0.0);
        smoothed.push(own + neighbor_weight * (before + after));
    }
    smoothed
}

/// The aspect ratio that banks an evenly spaced curve which fills its panel. `None` if it is flat.
fn banked_ratio(curve: &[Point]) -> Option<f64> {
    let heights: Vec<f64> = curve.iter().map(|&[_, y]| y).collect();
    let range = Extent::of(&heights).length();
    let run = 1.0 / (curve.len() - 1) as f64;
    let segments: Vec<Segment> = heights
        .windows(2)
        .map(|pair| (pair[1] - pair[0]) / range)
        .filter_map(|rise| Segment::between([0.0, 0.0], [run, rise]))
        .collect();
    if segments.is_empty() {
        return None;
    }
    Some(bank::by_median(&segments))
}
