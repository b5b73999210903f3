//! The transfer function T, from a bin's count to its ink (section 2.1, step 2 of the paper).
//!
//! T never decreases, and never gives a bin more ink than it has pixels. It is linear, T(n) = τn,
//! if the fullest bin has room for that. Otherwise it is blunted: flatter above a count n_crit.

/// The transfer function, which all the panels share. Areas are in pixels.
#[derive(Clone, Copy, Debug)]
pub(super) struct Transfer {
    /// s: the area of a bin.
    pub bin_area: f64,
    /// τ: the area of one point.
    pub point_area: f64,
    /// The largest count of any bin.
    pub n_max: f64,
}

impl Transfer {
    /// T(n): τn up to n_crit, and from there a straight line to (n_max, s).
    pub fn area(self, count: f64) -> f64 {
        match self.n_crit() {
            Some(n_crit) if count > n_crit => {
                let at_n_crit = self.point_area * n_crit;
                let rise = self.bin_area - at_n_crit;
                at_n_crit + rise * (count - n_crit) / (self.n_max - n_crit)
            }
            _ => self.point_area * count,
        }
    }

    /// The inverse of [`Self::area`]: the count that gets so much ink.
    pub fn count(self, area: f64) -> f64 {
        match self.n_crit() {
            Some(n_crit) if area > self.point_area * n_crit => {
                let at_n_crit = self.point_area * n_crit;
                let rise = self.bin_area - at_n_crit;
                n_crit + (self.n_max - n_crit) * (area - at_n_crit) / rise
            }
            _ => area / self.point_area,
        }
    }

    /// The count above which T is blunted, ⌊s² / (τ² n_max)⌋, unless it is linear throughout.
    ///
    /// With this choice, the blunted function approaches the linear one as s approaches τ n_max.
    pub fn n_crit(self) -> Option<f64> {
        let s = self.bin_area;
        let tau = self.point_area;
        if tau * self.n_max > s {
            Some((s * s / (tau * tau * self.n_max)).floor())
        } else {
            None
        }
    }

    /// Whether a count is above n_crit.
    pub fn is_blunted_at(self, count: f64) -> bool {
        self.n_crit().is_some_and(|n_crit| count > n_crit)
    }
}

#[cfg(test)]
mod tests {
    use super::Transfer;

    /// Bins of 15 × 15 pixels, as in the paper, and points of 2 × 2.
    fn transfer(n_max: f64) -> Transfer {
        Transfer {
            bin_area: 225.0,
            point_area: 4.0,
            n_max,
        }
    }

    #[test]
    fn blunting_starts_where_the_fullest_bin_would_overflow() {
        assert_eq!(transfer(56.0).n_crit(), None);
        assert_eq!(transfer(57.0).n_crit(), Some(55.0));
        assert_eq!(transfer(100.0).n_crit(), Some(31.0));
        // The peak of the paper's MRI data.
        assert_eq!(transfer(38_455.0).n_crit(), Some(0.0));
    }

    #[test]
    fn blunted_function_runs_straight_from_n_crit_to_a_full_bin() {
        let blunted = transfer(100.0);
        assert_eq!(blunted.area(31.0), 124.0);
        assert!((blunted.area(60.0) - 166.449).abs() < 1e-3);
        assert_eq!(blunted.area(100.0), 225.0);
    }

    #[test]
    fn count_undoes_area() {
        for n_max in [56.0, 100.0, 38_455.0] {
            for count in [1.0, 31.0, 50.0, n_max] {
                let area = transfer(n_max).area(count);
                assert!((transfer(n_max).count(area) - count).abs() < 1e-9);
            }
        }
    }
}
