//! Statistics of a window that moves along a series.
//!
//! Each function takes the values of one series, in order, and gives a result for each. NaN is a
//! blank: it takes up a place in the window but is passed over, and a window of nothing but blanks
//! gives a blank. A sum of so many places needs them all, and so is blank if any is. The window is
//! updated as values enter and leave it, and is never read afresh.

use std::collections::VecDeque;

use crate::expr::MovingStatistic;
use crate::stat::ExactSum;
use crate::stat::arithmetic::{inexact_size, midpoint, snap_total};

/// The statistic of all the values up to each place.
pub(super) fn cumulative(statistic: MovingStatistic, values: &[f64]) -> Vec<f64> {
    slide(statistic, values, usize::MAX)
}

/// The statistic of the `width` values that end at each place.
pub(super) fn trailing(statistic: MovingStatistic, values: &[f64], width: usize) -> Vec<f64> {
    whole_windows(statistic, values, width, 0)
}

/// The statistic of the `width` values around each place.
///
/// No window of even width has a place at its centre, so the two that are half a place to either
/// side are averaged. For a mean of 4, that gives the weights 1/8, 1/4, 1/4, 1/4, 1/8.
pub(super) fn centered(statistic: MovingStatistic, values: &[f64], width: usize) -> Vec<f64> {
    let results = whole_windows(statistic, values, width, width / 2);
    if !width.is_multiple_of(2) || is_off_center(statistic, width) {
        return results;
    }

    let mut averages = vec![f64::NAN; values.len()];
    for place in 1..values.len() {
        averages[place] = midpoint(results[place - 1], results[place]);
    }
    averages
}

/// Whether [`centered`] takes one more value after each place than before it. The average of two
/// extremes would be no value of the series.
pub(super) fn is_off_center(statistic: MovingStatistic, width: usize) -> bool {
    width.is_multiple_of(2) && matches!(statistic, MovingStatistic::Min | MovingStatistic::Max)
}

/// The statistic of the `width` values that end `ahead` places after each place. It is blank where
/// the window reaches past either end of the series.
fn whole_windows(
    statistic: MovingStatistic,
    values: &[f64],
    width: usize,
    ahead: usize,
) -> Vec<f64> {
    let by_last_place = match statistic {
        MovingStatistic::Sum => slide_total(values, width, |total| total.sum_of_all(width)),
        _ => slide(statistic, values, width),
    };
    let mut results = vec![f64::NAN; values.len()];
    // The first `width - 1` windows are cut short by the start of the series.
    for (last_place, result) in by_last_place.into_iter().enumerate().skip(width - 1) {
        results[last_place - ahead] = result;
    }
    results
}

/// The statistic of the `width` values that end at each place, or of as many as there are.
fn slide(statistic: MovingStatistic, values: &[f64], width: usize) -> Vec<f64> {
    match statistic {
        MovingStatistic::Sum => slide_total(values, width, Total::sum),
        MovingStatistic::Mean => slide_total(values, width, Total::mean),
        MovingStatistic::Median => slide_median(values, width),
        MovingStatistic::Min => slide_extreme(values, width, |new, old| new <= old),
        MovingStatistic::Max => slide_extreme(values, width, |new, old| new >= old),
    }
}

/// The value that leaves the window as its end moves to `place`, unless that is a blank.
fn leaving_value(values: &[f64], place: usize, width: usize) -> Option<f64> {
    let value = values[place.checked_sub(width)?];
    if value.is_nan() { None } else { Some(value) }
}

/// Keeps the window's total, and gives what `result` makes of it at each place.
fn slide_total(values: &[f64], width: usize, result: impl Fn(&Total) -> f64) -> Vec<f64> {
    let mut total = Total {
        scale: ExactSum::for_terms(values),
        fixed_sum: 0,
        fixed_inexact_total: 0,
        count: 0,
    };
    let mut results = Vec::with_capacity(values.len());
    for (place, &entering) in values.iter().enumerate() {
        if let Some(leaving) = leaving_value(values, place, width) {
            total.remove(leaving);
        }
        if !entering.is_nan() {
            total.add(entering);
        }

        if total.count == 0 {
            results.push(f64::NAN);
        } else {
            results.push(result(&total));
        }
    }
    results
}

/// A sum in fixed point, from which a value can be removed without leaving any rounding error.
struct Total {
    scale: ExactSum,
    fixed_sum: i128,
    /// The sizes of the values that may differ from their decimals.
    fixed_inexact_total: i128,
    count: usize,
}

impl Total {
    fn add(&mut self, value: f64) {
        self.fixed_sum += self.scale.fixed(value);
        self.fixed_inexact_total += self.scale.fixed(inexact_size(value));
        self.count += 1;
    }

    fn remove(&mut self, value: f64) {
        self.fixed_sum -= self.scale.fixed(value);
        self.fixed_inexact_total -= self.scale.fixed(inexact_size(value));
        self.count -= 1;
    }

    /// It is infinite if it overflows.
    fn sum(&self) -> f64 {
        let sum = self.scale.value(self.fixed_sum);
        snap_total(sum, self.scale.value(self.fixed_inexact_total))
    }

    /// The sum, or a blank if it is of fewer than `count` values.
    fn sum_of_all(&self, count: usize) -> f64 {
        if self.count < count {
            return f64::NAN;
        }
        self.sum()
    }

    fn mean(&self) -> f64 {
        let count = self.count as f64;
        let mean = self.scale.mean(self.fixed_sum, count);
        snap_total(mean, self.scale.mean(self.fixed_inexact_total, count))
    }
}

/// Keeps the window's values in order, and gives the middle of them at each place.
fn slide_median(values: &[f64], width: usize) -> Vec<f64> {
    let mut sorted: Vec<f64> = Vec::new();
    let mut medians = Vec::with_capacity(values.len());
    for (place, &entering) in values.iter().enumerate() {
        if let Some(leaving) = leaving_value(values, place, width) {
            let index = sorted.partition_point(|&value| value < leaving);
            sorted.remove(index);
        }
        if !entering.is_nan() {
            let index = sorted.partition_point(|&value| value < entering);
            sorted.insert(index, entering);
        }
        medians.push(median_of_sorted(&sorted));
    }
    medians
}

fn median_of_sorted(sorted: &[f64]) -> f64 {
    if sorted.is_empty() {
        return f64::NAN;
    }
    let lower = sorted[(sorted.len() - 1) / 2];
    let upper = sorted[sorted.len() / 2];
    if lower == upper {
        lower
    } else {
        midpoint(lower, upper)
    }
}

/// The minimum or the maximum at each place, by the monotonic queue. `supersedes(new, old)` says
/// whether a new value is at least as extreme as an old one, which can then never be the answer.
fn slide_extreme(values: &[f64], width: usize, supersedes: impl Fn(f64, f64) -> bool) -> Vec<f64> {
    // The places that could yet hold the extreme. The first is the oldest, and holds it at present.
    let mut candidates: VecDeque<usize> = VecDeque::new();
    let mut extremes = Vec::with_capacity(values.len());
    for (place, &entering) in values.iter().enumerate() {
        if let Some(&oldest) = candidates.front()
            && place - oldest >= width
        {
            candidates.pop_front();
        }

        if !entering.is_nan() {
            while let Some(&newest) = candidates.back()
                && supersedes(entering, values[newest])
            {
                candidates.pop_back();
            }
            candidates.push_back(place);
        }

        match candidates.front() {
            Some(&oldest) => extremes.push(values[oldest]),
            None => extremes.push(f64::NAN),
        }
    }
    extremes
}
