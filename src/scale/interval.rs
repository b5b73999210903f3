//! Closed ranges of values, whose arithmetic does not overflow even for the largest doubles.

use crate::stat::Extent;

/// The values from `low` to `high`, both included. It is empty if `low` is above `high`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Default for Interval {
    fn default() -> Interval {
        Interval::EMPTY
    }
}

impl Interval {
    /// No values. Its union with another interval is that interval.
    pub const EMPTY: Interval = Interval {
        low: f64::INFINITY,
        high: f64::NEG_INFINITY,
    };

    /// From 0 to 1.
    pub const UNIT: Interval = Interval {
        low: 0.0,
        high: 1.0,
    };

    /// The interval with two ends, given in either order.
    pub fn between(a: f64, b: f64) -> Interval {
        Interval {
            low: a.min(b),
            high: a.max(b),
        }
    }

    /// The range of the finite values.
    pub fn of(values: impl IntoIterator<Item = f64>) -> Interval {
        // A fold runs nested iterators, such as those over a selection of rows, as plain loops.
        let finite = values.into_iter().filter(|value| value.is_finite());
        finite.fold(Interval::EMPTY, Interval::including)
    }

    /// As [`Self::of`], but faster for a long column.
    pub fn of_many(values: &[f64]) -> Interval {
        let Extent { min, max } = Extent::of(values);
        if min.is_finite() && max.is_finite() {
            Interval {
                low: min,
                high: max,
            }
        } else {
            Interval::of(values.iter().copied())
        }
    }

    /// This interval, grown to hold `value`. Comparisons are faster than `f64::min` and
    /// `f64::max`, which must allow for NaN.
    #[inline]
    fn including(self, value: f64) -> Interval {
        Interval {
            low: if value < self.low { value } else { self.low },
            high: if value > self.high { value } else { self.high },
        }
    }

    /// This interval, or `other` if it is empty.
    pub fn or(self, other: Interval) -> Interval {
        if self.is_empty() { other } else { self }
    }

    pub fn is_empty(self) -> bool {
        self.low > self.high
    }

    /// The smallest interval that holds both.
    pub fn union(self, other: Interval) -> Interval {
        Interval {
            low: self.low.min(other.low),
            high: self.high.max(other.high),
        }
    }

    pub fn contains(self, value: f64) -> bool {
        self.low <= value && value <= self.high
    }

    /// The distance between the ends, or the largest double if that overflows.
    pub fn length(self) -> f64 {
        (self.high - self.low).min(f64::MAX)
    }

    /// The absolute value of the end that is further from zero.
    pub fn max_abs(self) -> f64 {
        self.low.abs().max(self.high.abs())
    }

    /// How far along `value` is: 0 at the low end and 1 at the high end.
    pub fn fraction(self, value: f64) -> f64 {
        // Halving keeps the differences of huge values finite.
        (value / 2.0 - self.low / 2.0) / (self.high / 2.0 - self.low / 2.0)
    }

    /// The value at a fraction of the way along: the inverse of [`Self::fraction`].
    pub fn at(self, fraction: f64) -> f64 {
        // Rounding could otherwise miss the high end.
        if fraction == 1.0 {
            return self.high;
        }
        let half_length = self.high / 2.0 - self.low / 2.0;
        let half_value = self.low / 2.0 + half_length * fraction;
        (2.0 * half_value).clamp(f64::MIN, f64::MAX)
    }

    /// The image of this interval under a monotonic function. An empty one stays empty.
    pub fn mapped(self, change: impl Fn(f64) -> f64) -> Interval {
        if self.is_empty() {
            return self;
        }
        Interval::between(change(self.low), change(self.high))
    }
}
