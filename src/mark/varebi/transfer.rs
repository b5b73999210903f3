//! The transfer function, from a bin's count to its ink (section 2.1, step 2 of the paper).

/// Areas are in pixels.
#[derive(Clone, Copy, Debug)]
pub(super) struct Transfer {
    /// s
    pub bin_area: f64,
    /// τ
    pub point_area: f64,
    pub n_max: f64,
}

impl Transfer {
    /// The count above which the function is blunted; `None` if it is linear throughout.
    pub fn n_crit(self) -> Option<f64> {
        let Transfer {
            bin_area,
            point_area,
            n_max,
        } = self;
        (point_area * n_max > bin_area)
            .then(|| (bin_area * bin_area / (point_area * point_area * n_max)).floor())
    }

    /// T(n): τn up to n_crit, then straight to (n_max, s).
    pub fn area(self, count: f64) -> f64 {
        match self.n_crit().filter(|n_crit| count > *n_crit) {
            Some(n_crit) => {
                let at_knee = self.point_area * n_crit;
                at_knee + (self.bin_area - at_knee) * (count - n_crit) / (self.n_max - n_crit)
            }
            None => self.point_area * count,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Transfer;

    #[test]
    fn blunting_starts_where_the_fullest_bin_would_overflow() {
        let transfer = |n_max| Transfer {
            bin_area: 225.0,
            point_area: 4.0,
            n_max,
        };
        assert_eq!(
            [56.0, 57.0, 100.0, 38_455.0].map(|n_max| transfer(n_max).n_crit()),
            [None, Some(55.0), Some(31.0), Some(0.0)]
        );
        assert!((transfer(100.0).area(60.0) - 166.449).abs() < 1e-3);
        assert_eq!(
            [31.0, 100.0].map(|count| transfer(100.0).area(count)),
            [124.0, 225.0]
        );
    }
}
