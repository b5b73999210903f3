//! Thin wrappers for callers that have yet to move to the items that the notes name.

use std::collections::BTreeMap;
use std::ops::Range;

use super::{
    Binning, BoxplotStats, CdfStep, Cell, CellBounds, Edges, EmpiricalDistribution, Extent,
    Lattice, kernel_density, min_gap, silverman_bandwidth,
};

pub(crate) mod whole {
    use crate::stat::rounding;

    #[deprecated(note = "use `stat::rounding::round`")]
    #[inline]
    pub(crate) fn nearest(value: f64) -> f64 {
        rounding::round(value)
    }
}

#[deprecated(note = "use `Extent::of`")]
pub(crate) fn extent(values: &[f64]) -> [f64; 2] {
    let Extent { min, max } = Extent::of(values);
    [min, max]
}

#[deprecated(note = "use `min_gap`")]
pub(crate) fn least_gap(values: &[f64]) -> Option<f64> {
    min_gap(values)
}

#[deprecated(note = "use `silverman_bandwidth`")]
pub(crate) fn default_bandwidth(values: &[f64], weights: Option<&[f64]>, size: f64) -> f64 {
    silverman_bandwidth(values, weights, size)
}

#[deprecated(note = "use `kernel_density`")]
pub(crate) fn density(
    values: &[f64],
    weights: Option<&[f64]>,
    bandwidth: f64,
    [min, max]: [f64; 2],
    count: usize,
) -> Vec<(f64, f64)> {
    kernel_density(values, weights, bandwidth, Extent { min, max }, count)
        .into_iter()
        .map(|point| (point.value, point.density))
        .collect()
}

#[deprecated(note = "use `EmpiricalDistribution`")]
pub(crate) type Sample = EmpiricalDistribution;

impl EmpiricalDistribution {
    #[deprecated(note = "use `cdf_steps`")]
    pub fn cumulative_shares(&self) -> Vec<(f64, f64)> {
        self.cdf_steps()
            .into_iter()
            .map(|CdfStep { value, fraction }| (value, fraction))
            .collect()
    }
}

#[derive(Clone, Debug)]
pub(crate) struct BoxSummary {
    pub quartiles: [f64; 3],
    pub whiskers: [f64; 2],
    pub outliers: Vec<(f64, f64)>,
}

impl BoxSummary {
    #[deprecated(note = "use `BoxplotStats`")]
    pub fn of(
        values: &[f64],
        weights: Option<&[f64]>,
        coefficient: f64,
        quantile_type: usize,
    ) -> BoxSummary {
        let BoxplotStats {
            quartiles,
            whiskers,
            outliers,
        } = BoxplotStats::of(values, weights, coefficient, quantile_type);
        BoxSummary {
            quartiles: [quartiles.lower, quartiles.median, quartiles.upper],
            whiskers: [whiskers.min, whiskers.max],
            outliers: outliers
                .into_iter()
                .map(|outlier| (outlier.value, outlier.weight))
                .collect(),
        }
    }
}

#[deprecated(note = "use `Binning::counts`")]
pub(crate) fn count_cells<C: IntoIterator<Item = Cell>>(
    row_count: usize,
    cells_of: impl Fn(Range<usize>) -> C + Sync,
    weights: Option<&[f64]>,
    [min, max]: [Cell; 2],
) -> BTreeMap<Cell, f64> {
    Binning::new(row_count, CellBounds { min, max }, cells_of).counts(weights)
}

#[deprecated(note = "use `Binning::rows_in`")]
pub(crate) fn rows_in_cells<C: IntoIterator<Item = Cell>>(
    row_count: usize,
    cells_of: impl Fn(Range<usize>) -> C + Sync,
    wanted: &[Cell],
    [min, max]: [Cell; 2],
) -> Vec<usize> {
    Binning::new(row_count, CellBounds { min, max }, cells_of).rows_in(wanted)
}

impl Lattice {
    #[deprecated(note = "use `half_size`")]
    pub fn reach(&self) -> [f64; 2] {
        self.half_size()
    }

    #[deprecated(note = "use `binning(…).counts(…)`")]
    pub fn count(
        &self,
        x: &[f64],
        y: &[f64],
        weights: Option<&[f64]>,
        [[x0, y0], [x1, y1]]: [[f64; 2]; 2],
    ) -> BTreeMap<Cell, f64> {
        self.binning(x, y, Extent::new(x0, x1), Extent::new(y0, y1))
            .counts(weights)
    }

    #[deprecated(note = "use `binning(…).rows_in(…)`")]
    pub fn rows_in(
        &self,
        x: &[f64],
        y: &[f64],
        wanted: &[Cell],
        [[x0, y0], [x1, y1]]: [[f64; 2]; 2],
    ) -> Vec<usize> {
        self.binning(x, y, Extent::new(x0, x1), Extent::new(y0, y1))
            .rows_in(wanted)
    }
}

impl Edges {
    #[deprecated(note = "use `with_bin_count`")]
    pub fn spanning(min: f64, max: f64, count: usize) -> Edges {
        Edges::with_bin_count(min, max, count)
    }

    #[deprecated(note = "use `with_bin_width`")]
    pub fn stepped(min: f64, max: f64, origin: f64, width: f64) -> Edges {
        Edges::with_bin_width(min, max, origin, width)
    }

    #[deprecated(note = "use `bin_extent`")]
    pub fn of(&self, bin: usize) -> [f64; 2] {
        let Extent { min, max } = self.bin_extent(bin);
        [min, max]
    }

    #[deprecated(note = "use `extent`")]
    pub fn ends(&self) -> [f64; 2] {
        let Extent { min, max } = self.extent();
        [min, max]
    }

    #[deprecated(note = "use `grid_cells`")]
    pub fn cells(
        [x_edges, y_edges]: [&Edges; 2],
        x: &[f64],
        y: &[f64],
    ) -> impl Iterator<Item = Cell> + use<> {
        Edges::grid_cells(x_edges, y_edges, x, y)
    }
}
