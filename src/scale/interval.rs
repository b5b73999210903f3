//! A closed range of values.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Default for Interval {
    /// The empty interval.
    fn default() -> Interval {
        Interval {
            low: f64::INFINITY,
            high: f64::NEG_INFINITY,
        }
    }
}

impl Interval {
    pub fn between(one: f64, other: f64) -> Interval {
        Interval {
            low: one.min(other),
            high: one.max(other),
        }
    }

    /// The range of the finite values.
    pub fn of(values: impl IntoIterator<Item = f64>) -> Interval {
        let widen = |range: Interval, value: f64| Interval {
            low: if value < range.low { value } else { range.low },
            high: if value > range.high {
                value
            } else {
                range.high
            },
        };
        values
            .into_iter()
            .filter(|value| value.is_finite())
            .fold(Interval::default(), widen)
    }

    /// As [`Self::of`], for a column that may be long.
    pub fn of_many(values: &[f64]) -> Interval {
        match crate::stat::extent(values) {
            [low, high] if low.is_finite() && high.is_finite() => Interval { low, high },
            _ => Interval::of(values.iter().copied()),
        }
    }

    /// This interval, or `other` if it is empty.
    pub fn or(self, other: Interval) -> Interval {
        if self.is_empty() { other } else { self }
    }

    pub fn is_empty(self) -> bool {
        self.low > self.high
    }

    pub fn union(self, other: Interval) -> Interval {
        Interval {
            low: self.low.min(other.low),
            high: self.high.max(other.high),
        }
    }

    pub fn contains(self, value: f64) -> bool {
        self.low <= value && value <= self.high
    }

    pub fn length(self) -> f64 {
        (self.high - self.low).min(f64::MAX)
    }

    /// How far along `value` is, from 0 to 1. Halving keeps the differences of huge values finite.
    pub fn share(self, value: f64) -> f64 {
        (value / 2.0 - self.low / 2.0) / (self.high / 2.0 - self.low / 2.0)
    }

    /// The value at a share of the way along.
    pub fn at(self, share: f64) -> f64 {
        if share == 1.0 {
            self.high
        } else {
            (2.0 * (self.low / 2.0 + (self.high / 2.0 - self.low / 2.0) * share))
                .clamp(f64::MIN, f64::MAX)
        }
    }

    pub fn mapped(self, change: impl Fn(f64) -> f64) -> Interval {
        if self.is_empty() {
            self
        } else {
            Interval::between(change(self.low), change(self.high))
        }
    }
}
