//! The least and the greatest of many values. NaN is passed over.

use crate::base::parallel;

const EMPTY: [f64; 2] = [f64::INFINITY, f64::NEG_INFINITY];

pub(crate) fn extent(values: &[f64]) -> [f64; 2] {
    // Separate lanes let the comparisons run side by side.
    const LANES: usize = 8;
    let union = |one: [f64; 2], other: [f64; 2]| [one[0].min(other[0]), one[1].max(other[1])];
    let of_part = |rows: std::ops::Range<usize>| {
        let (chunks, rest) = values[rows].as_chunks::<LANES>();
        let [mut lows, mut highs] = EMPTY.map(|end| [end; LANES]);
        for chunk in chunks {
            for lane in 0..LANES {
                lows[lane] = if chunk[lane] < lows[lane] {
                    chunk[lane]
                } else {
                    lows[lane]
                };
                highs[lane] = if chunk[lane] > highs[lane] {
                    chunk[lane]
                } else {
                    highs[lane]
                };
            }
        }
        let lanes = (0..LANES).map(|lane| [lows[lane], highs[lane]]);
        lanes
            .chain(rest.iter().map(|value| [*value; 2]))
            .fold(EMPTY, union)
    };
    parallel::map(values.len(), of_part)
        .into_iter()
        .fold(EMPTY, union)
}

/// The greatest size.
pub(crate) fn largest(values: &[f64]) -> f64 {
    let [low, high] = extent(values);
    high.max(-low).max(0.0)
}
