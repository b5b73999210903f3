//! Plain numerics over slices. Nothing here knows of specs, tables or the page.
//!
//! Values are finite, and weights positive.

pub(crate) mod bank;
mod cells;
pub(crate) mod correlation;
mod density;
mod edges;
mod extent;
pub(crate) mod fit;
mod lattice;
mod quantile;
mod select;
mod student;
mod sum;
mod summary;
pub(crate) mod trends;
pub(crate) mod whole;

pub(crate) use cells::{Cell, average_cells, count_cells, rows_in_cells};
pub(crate) use density::{default_bandwidth, density};
pub(crate) use edges::Edges;
pub(crate) use extent::{extent, largest};
pub(crate) use lattice::Lattice;
pub(crate) use quantile::{Sample, distinct, least_gap, quantiles};
pub(crate) use student::critical_t;
pub(crate) use sum::{ExactSum, sums};
pub(crate) use summary::{BoxSummary, Moments};
