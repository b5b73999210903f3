//! The minimum and the maximum of many values. NaN is ignored.

use crate::base::parallel;

/// The closed range from `min` to `max`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Extent {
    pub min: f64,
    pub max: f64,
}

impl Extent {
    /// The extent of no values.
    const EMPTY: Extent = Extent::new(f64::INFINITY, f64::NEG_INFINITY);

    #[inline]
    pub const fn new(min: f64, max: f64) -> Extent {
        Extent { min, max }
    }

    /// The extent of some values. If there are none, `min` is ∞ and `max` is −∞.
    pub fn of(values: &[f64]) -> Extent {
        let parts = parallel::map(values.len(), |part| Extent::of_part(&values[part]));
        parts.into_iter().fold(Extent::EMPTY, Extent::union)
    }

    fn of_part(values: &[f64]) -> Extent {
        // Separate lanes let the comparisons run side by side. Each choice below is one vector
        // instruction, which `f64::min` and `f64::max` are not.
        const LANES: usize = 8;
        let (chunks, rest) = values.as_chunks::<LANES>();
        let mut mins = [Extent::EMPTY.min; LANES];
        let mut maxes = [Extent::EMPTY.max; LANES];
        for chunk in chunks {
            for lane in 0..LANES {
                let value = chunk[lane];
                let min = mins[lane];
                let max = maxes[lane];
                mins[lane] = if value < min { value } else { min };
                maxes[lane] = if value > max { value } else { max };
            }
        }

        let mut extent = Extent::EMPTY;
        for (min, max) in mins.into_iter().zip(maxes) {
            extent = extent.union(Extent::new(min, max));
        }
        for &value in rest {
            extent = extent.union(Extent::new(value, value));
        }
        extent
    }

    /// The smallest extent that holds both.
    #[inline]
    pub fn union(self, other: Extent) -> Extent {
        Extent::new(self.min.min(other.min), self.max.max(other.max))
    }

    pub fn length(self) -> f64 {
        self.max - self.min
    }
}

/// The greatest absolute value, or 0 if there are no values.
pub(super) fn max_abs(values: &[f64]) -> f64 {
    let Extent { min, max } = Extent::of(values);
    max.max(-min).max(0.0)
}
