//! The trends of a series, after Heer and Agrawala, "Multi-Scale Banking to 45 Degrees".
//!
//! 1. Take the discrete Fourier transform of the series, and smooth its power spectrum.
//! 2. Choose the last frequency of each run where the power is above its mean, and the top one.
//! 3. Low-pass filter the series at each of those, and bank the result by its median slope.
//! 4. Drop each trend whose aspect ratio is close to that of the last one kept.
//!
//! A frequency is a number of cycles over the whole series.
//!
//! The transform takes the series to repeat, so a plain filter would bend a rising series to join
//! its last value to its first. A parabola that accounts for that seam is therefore taken out
//! before the filter and put back after it, as in polynomial-trigonometric regression.

use super::Extent;
use super::bank::{self, Segment};
use super::spectrum::{Multiple, Spectrum};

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
    let filter = Filter::new(&samples);

    let mut trends: Vec<Trend> = Vec::new();
    for frequency in frequencies_of_interest(&filter.is_peak) {
        let curve = filter.low_pass(frequency);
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

/// A low-pass filter that follows a series to its ends.
struct Filter<'a> {
    samples: &'a [Point],
    spectrum: Spectrum,
    /// Whether the smoothed power is above its mean, at each frequency from 1.
    is_peak: Vec<bool>,
    /// A line for the step at the seam, and a parabola for the bend there. One is odd about the
    /// middle and the other even, so each can be fitted by itself.
    seam_terms: [SeamTerm; 2],
}

/// A power of the distance from the middle of the series.
struct SeamTerm {
    values: Vec<f64>,
    spectrum: Spectrum,
}

impl SeamTerm {
    fn new(length: usize, shape: impl Fn(f64) -> f64) -> SeamTerm {
        let last = (length - 1) as f64;
        let values: Vec<f64> = (0..length)
            .map(|index| shape(index as f64 / last - 0.5))
            .collect();
        SeamTerm {
            spectrum: Spectrum::of(&values),
            values,
        }
    }
}

impl Filter<'_> {
    fn new(samples: &[Point]) -> Filter<'_> {
        let heights: Vec<f64> = samples.iter().map(|&[_, y]| y).collect();
        let spectrum = Spectrum::of(&heights);
        let smoothed = smooth(&spectrum.power());
        let mean = smoothed.iter().sum::<f64>() / smoothed.len() as f64;
        Filter {
            samples,
            spectrum,
            is_peak: smoothed.iter().map(|power| *power > mean).collect(),
            seam_terms: [
                SeamTerm::new(samples.len(), |t| t),
                SeamTerm::new(samples.len(), |t| t * t),
            ],
        }
    }

    /// The series without its frequencies above `cutoff`.
    fn low_pass(&self, cutoff: usize) -> Vec<Point> {
        // A seam shows at every frequency. It is measured at those that are filtered out, but not
        // at their peaks, which are the series' own quicker cycles.
        let quiet: Vec<usize> = (cutoff + 1..=self.is_peak.len())
            .filter(|frequency| !self.is_peak[frequency - 1])
            .collect();

        let mut curve: Vec<Point> = self.samples.iter().map(|&[x, _]| [x, 0.0]).collect();
        let mut seamless = self.spectrum.clone();
        for term in &self.seam_terms {
            let multiple = self.spectrum.multiple_of(&term.spectrum, &quiet);
            let amount = multiple.map_or(0.0, beyond_chance);
            seamless.subtract(&term.spectrum, amount);
            for ([_, y], value) in curve.iter_mut().zip(&term.values) {
                *y += amount * value;
            }
        }

        for ([_, y], value) in curve.iter_mut().zip(seamless.low_pass(cutoff)) {
            *y += value;
        }
        curve
    }
}

/// An estimate, shrunk to nothing within two standard errors of zero. Without this, a trend would
/// chase the last swing of a series that ends in the middle of a cycle.
fn beyond_chance(multiple: Multiple) -> f64 {
    let chance = 2.0 * multiple.standard_error;
    if multiple.estimate.abs() <= chance {
        return 0.0;
    }
    multiple.estimate - chance * (chance / multiple.estimate)
}

/// The last frequency of each peak, and the top frequency. `is_peak` starts at frequency 1.
fn frequencies_of_interest(is_peak: &[bool]) -> Vec<usize> {
    let mut frequencies = Vec::new();
    for (frequency, pair) in (1..).zip(is_peak.windows(2)) {
        if pair[0] && !pair[1] {
            frequencies.push(frequency);
        }
    }
    frequencies.push(is_peak.len());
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
