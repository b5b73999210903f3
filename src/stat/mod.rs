//! Plain numerics over slices. Nothing here knows of specs, tables or the page.
//!
//! Values are finite and weights positive, unless a function says otherwise. `weights: None` gives
//! each row a weight of 1. Values for both axes are `[x, y]` arrays.
//!
//! No result depends on the order of the rows or on the number of threads: rows are either sorted
//! first or added exactly (see `sum.rs`). Ten million rows are normal, so some loops are shaped for
//! vector instructions, and say so.

pub(crate) mod arithmetic;
pub(crate) mod bank;
mod binning;
mod boxplot;
pub(crate) mod correlation;
mod decimals;
mod density;
mod distinct;
mod edges;
mod empirical;
mod extent;
pub(crate) mod fit;
mod lattice;
mod moments;
mod quantile;
pub(crate) mod rounding;
mod sample;
mod select;
mod sequence;
mod spectrum;
mod student;
mod sum;
pub(crate) mod trends;
pub(crate) mod widened;

pub(crate) use binning::{Binning, Cell, CellBounds, CellMeans};
pub(crate) use boxplot::BoxplotStats;
pub(crate) use decimals::{are_nearly_equal, intended_decimal};
pub(crate) use density::{DensityPoint, KernelDensity, kernel_density, silverman_bandwidth};
pub(crate) use distinct::{distinct, min_gap};
pub(crate) use edges::Edges;
pub(crate) use empirical::{CdfStep, EmpiricalDistribution};
pub(crate) use extent::Extent;
pub(crate) use lattice::Lattice;
pub(crate) use moments::Moments;
pub(crate) use quantile::{
    DEFAULT_QUANTILE_TYPE, Quartiles, interquartile_range, median, quantile, quantiles,
};
pub(crate) use sample::{PairedSample, WeightedValue};
pub(crate) use student::critical_t;
pub(crate) use sum::{ExactSum, decimal_sum, sums};
