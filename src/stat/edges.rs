//! Bins along one axis. Each is closed on the left, and the last on both sides.

use super::Cell;
use super::whole::index;
use crate::base::number;

#[derive(Clone, Debug)]
pub(crate) struct Edges {
    /// Rising, and at least two.
    pub values: Vec<f64>,
    /// For each of many even steps from `start`, the bin that its middle is in: a first guess at a value's bin.
    guesses: Vec<u32>,
    start: f64,
    /// Steps per unit.
    density: f64,
}

impl Edges {
    pub fn listed(values: Vec<f64>) -> Edges {
        // The outer bins may be long tails, on which steps would be wasted.
        let (low, high) = (values[1], values[values.len() - 2]);
        let (margin, steps) = ((high - low) / 100.0, (values.len() * 64).min(1 << 16));
        Edges::guessing(values, [low - margin, high + margin], steps)
    }

    fn even(values: Vec<f64>) -> Edges {
        let (ends, steps) = ([values[0], values[values.len() - 1]], values.len() - 1);
        Edges::guessing(values, ends, steps)
    }

    fn guessing(values: Vec<f64>, [start, end]: [f64; 2], steps: usize) -> Edges {
        let density = steps as f64 / (end - start);
        let guesses = (0..steps)
            .map(|step| search(&values, start + (step as f64 + 0.5) / density) as u32)
            .collect();
        Edges {
            values,
            guesses,
            start,
            density,
        }
    }

    /// `count` bins of one width from `low` to `high`; one bin if those are the same.
    pub fn spanning(low: f64, high: f64, count: usize) -> Edges {
        let count = if low < high { count } else { 1 };
        let step = high / count as f64 - low / count as f64;
        // Rounding puts an edge at 0.3, where a product of doubles gives 0.30000000000000004.
        let precision = number::magnitude(low.abs().max(high.abs())) - 13;
        let inner = (1..count).map(|index| (low / 2.0 + step / 2.0 * index as f64) * 2.0);
        let inner = inner.map(|edge| {
            if number::magnitude(step) > precision + 4 {
                number::round_to_power(edge, precision)
            } else {
                edge
            }
            .clamp(low, high)
        });
        Edges::even([low].into_iter().chain(inner).chain([high]).collect())
    }

    /// Bins of `width` that hold `low` to `high`, with an edge at `origin`. Edges are decimal, not sums of doubles.
    ///
    /// The caller has checked that they are not too many.
    pub fn stepped(low: f64, high: f64, origin: f64, width: f64) -> Edges {
        let ((start, start_power), (step, step_power)) =
            (number::digits_of(origin), number::digits_of(width));
        let power = start_power.min(step_power);
        let scaled =
            |digits: i128, own: i32| digits.checked_mul(10_i128.checked_pow((own - power) as u32)?);
        let edge = |index: f64| {
            let exact = || {
                scaled(step, step_power)?
                    .checked_mul(Some(index).filter(|index| index.abs() < 1e30)? as i128)?
                    .checked_add(scaled(start, start_power)?)
            };
            exact()
                .map_or(origin + index * width, |digits| {
                    number::decimal(digits, power)
                })
                .clamp(f64::MIN, f64::MAX)
        };
        let [from, to] = [low, high].map(|end| (end / width - origin / width).floor());
        let mut values: Vec<f64> = (0..(to - from) as usize + 4)
            .map(|index| edge(from - 1.0 + index as f64))
            .collect();
        values.dedup();
        values.drain(
            ..values
                .partition_point(|edge| *edge <= low)
                .saturating_sub(1),
        );
        values.truncate(values.partition_point(|edge| *edge <= high) + 1);
        if values.len() < 2 {
            Edges::spanning(low, high, 1)
        } else {
            Edges::even(values)
        }
    }

    pub fn count(&self) -> usize {
        self.values.len() - 1
    }

    /// The two edges of a bin.
    pub fn of(&self, bin: usize) -> [f64; 2] {
        [self.values[bin], self.values[bin + 1]]
    }

    pub fn middle(&self, bin: usize) -> f64 {
        self.values[bin] / 2.0 + self.values[bin + 1] / 2.0
    }

    pub fn ends(&self) -> [f64; 2] {
        [self.values[0], self.values[self.count()]]
    }

    /// The bin of a value; the nearest, if it is outside them all.
    #[inline(always)]
    pub fn bin(&self, value: f64) -> usize {
        self.checked(value, self.step(value))
    }

    /// The bins of a batch of values.
    pub fn bins(&self, values: &[f64]) -> Vec<usize> {
        let mut bins: Vec<usize> = values.iter().map(|value| self.step(*value)).collect();
        bins.iter_mut()
            .zip(values)
            .for_each(|(bin, value)| *bin = self.checked(*value, *bin));
        bins
    }

    #[inline(always)]
    fn step(&self, value: f64) -> usize {
        index(
            (value - self.start) * self.density,
            f64::from(self.guesses.len() as u32 - 1),
        )
    }

    #[inline(always)]
    fn checked(&self, value: f64, step: usize) -> usize {
        let guess = self.guesses[step] as usize;
        if value < self.values[guess + 1] && self.values[guess] <= value {
            guess
        } else {
            search(&self.values, value)
        }
    }

    /// The cells of a batch of points.
    pub fn cells(
        [across, up]: [&Edges; 2],
        x: &[f64],
        y: &[f64],
    ) -> impl Iterator<Item = Cell> + use<> {
        across
            .bins(x)
            .into_iter()
            .zip(up.bins(y))
            .map(|(column, row)| [column as i64, row as i64])
    }
}

#[inline(never)]
fn search(edges: &[f64], value: f64) -> usize {
    edges[1..edges.len() - 1].partition_point(|edge| *edge <= value)
}

#[cfg(test)]
mod tests {
    use super::Edges;

    #[test]
    fn edges_are_decimal() {
        let edges = Edges::stepped(0.1, 0.7, 0.0, 0.1);
        assert_eq!(
            [0.1, 0.2, 0.3, 0.6, 0.7].map(|value| edges.of(edges.bin(value))[0]),
            [0.1, 0.2, 0.3, 0.6, 0.7]
        );
        let edges = Edges::spanning(0.0, 1.0, 10);
        assert_eq!(
            [0.0, 0.3, 0.7, 1.0].map(|value| edges.bin(value)),
            [0, 3, 7, 9]
        );
        let edges = Edges::listed(vec![-1e9, 0.0, 0.001, 5.0, 9.0]);
        assert_eq!(
            edges.bins(&[-2e9, -1.0, 0.0, 0.0009, 0.001, 4.999, 5.0, 9.0, 10.0]),
            [0, 0, 1, 1, 2, 2, 3, 3, 3]
        );
    }
}
