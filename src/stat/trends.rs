//! The trends of a series, from its power spectrum (Heer and Agrawala, "Multi-Scale Banking to 45 Degrees").

use std::f64::consts::TAU;

use super::bank::{self, Rise};

/// A longer series is averaged down to this, since no finer trend could be seen on a page.
const MOST_SAMPLES: usize = 2048;

pub(crate) struct Trend {
    pub frequency: usize,
    /// The width over height that banks the trend by its median slope.
    pub ratio: f64,
    pub curve: Vec<[f64; 2]>,
}

/// The trends whose ratios differ by more than a factor of 1.25, slowest first.
pub(crate) fn find(series: Vec<[f64; 2]>) -> Vec<Trend> {
    let samples = evenly_spaced(series);
    let count = samples.len();
    if count < 4 {
        return Vec::new();
    }
    let mean = samples.iter().map(|[_, y]| y / count as f64).sum::<f64>();
    let turns: Vec<(f64, f64)> = (0..count)
        .map(|index| libm::sincos(TAU * index as f64 / count as f64))
        .collect();
    let wave = |frequency: usize| {
        samples
            .iter()
            .enumerate()
            .fold((0.0, 0.0), |(sines, cosines), (index, [_, y])| {
                let (sine, cosine) = turns[frequency * index % count];
                (sines + (y - mean) * sine, cosines + (y - mean) * cosine)
            })
    };
    let waves: Vec<(f64, f64)> = (1..=count / 2).map(wave).collect();
    let low_pass = |limit: usize| -> Vec<[f64; 2]> {
        let at = |index: usize| {
            let terms = (1..=limit)
                .zip(&waves)
                .map(|(frequency, (sines, cosines))| {
                    let (sine, cosine) = turns[frequency * index % count];
                    (sines * sine + cosines * cosine)
                        * if frequency * 2 == count { 1.0 } else { 2.0 }
                });
            [samples[index][0], mean + terms.sum::<f64>() / count as f64]
        };
        (0..count).map(at).collect()
    };
    let mut kept: Vec<Trend> = Vec::new();
    for frequency in notable(
        &waves
            .iter()
            .map(|(sines, cosines)| sines * sines + cosines * cosines)
            .collect::<Vec<f64>>(),
    ) {
        let curve = low_pass(frequency);
        let differs = |ratio: &f64| {
            kept.last()
                .is_none_or(|last| (ratio / last.ratio).max(last.ratio / ratio) > 1.25)
        };
        if let Some(ratio) = banked(&curve).filter(differs) {
            kept.push(Trend {
                frequency,
                ratio,
                curve,
            });
        }
    }
    kept
}

/// The last frequency of each run where the smoothed power is above its mean, and the top frequency.
fn notable(power: &[f64]) -> Vec<usize> {
    let side = libm::exp(-0.5);
    let at = |index: usize| power.get(index).copied().unwrap_or(0.0);
    let smooth: Vec<f64> = (0..power.len())
        .map(|index| at(index) + side * (at(index.wrapping_sub(1)) + at(index + 1)))
        .collect();
    let mean = smooth.iter().sum::<f64>() / smooth.len() as f64;
    (1..=smooth.len())
        .filter(|frequency| {
            smooth
                .get(*frequency)
                .is_none_or(|next| smooth[frequency - 1] > mean && *next <= mean)
        })
        .collect()
}

fn banked(curve: &[[f64; 2]]) -> Option<f64> {
    let (low, high) = curve
        .iter()
        .fold((f64::MAX, f64::MIN), |(low, high), [_, y]| {
            (low.min(*y), high.max(*y))
        });
    let step = 1.0 / (curve.len() - 1) as f64;
    let rises: Vec<Rise> = curve
        .windows(2)
        .filter_map(|ends| {
            Rise::between([0.0; 2], [step, (ends[1][1] - ends[0][1]) / (high - low)])
        })
        .collect();
    (!rises.is_empty()).then(|| bank::by_median(&rises))
}

/// Averages rows that share an x, or are too many, and reads the line through them at even steps.
fn evenly_spaced(mut series: Vec<[f64; 2]>) -> Vec<[f64; 2]> {
    series.sort_by(|one, other| {
        one[0]
            .total_cmp(&other[0])
            .then(one[1].total_cmp(&other[1]))
    });
    let mean = |rows: &[[f64; 2]]| {
        [0, 1].map(|axis| {
            rows.iter()
                .map(|row| row[axis] / rows.len() as f64)
                .sum::<f64>()
        })
    };
    let series: Vec<[f64; 2]> = series
        .chunk_by(|one, other| one[0] == other[0])
        .map(mean)
        .collect();
    if series.len() < 2 {
        return series;
    }
    let series: Vec<[f64; 2]> = series
        .chunks(series.len().div_ceil(MOST_SAMPLES))
        .map(mean)
        .collect();
    let last = series.len() - 1;
    let sample = |index: usize| {
        let x = series[0][0] + (series[last][0] - series[0][0]) * (index as f64 / last as f64);
        let after = series.partition_point(|row| row[0] < x).clamp(1, last);
        let ([from, low], [to, high]) = (series[after - 1], series[after]);
        [x, low + (high - low) * ((x - from) / (to - from))]
    };
    (0..=last).map(sample).collect()
}
