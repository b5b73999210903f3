//! The rows of one panel as points in the plane, ready to be binned on any lattice.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use crate::layer::Rows;
use crate::page::Xy;
use crate::scale::Interval;
use crate::stat::{Binning, Cell, Extent, Lattice};

/// The rows of one panel, with their positions in transformed units.
pub(super) struct Cloud<'a> {
    pub rows: &'a Rows,
    pub values: Xy<Arc<Vec<f64>>>,
    pub ranges: Xy<Interval>,
}

impl<'a> Cloud<'a> {
    pub fn new(rows: &'a Rows) -> Cloud<'a> {
        let values = Xy::from_fn(|axis| rows.transformed(axis));
        let ranges = Xy::from_fn(|axis| Interval::of_many(&values[axis]));
        Cloud {
            rows,
            values,
            ranges,
        }
    }

    /// The sum of the weights in each occupied bin.
    pub fn counts(&self, lattice: Lattice) -> BTreeMap<Cell, f64> {
        if self.rows.len() == 0 {
            return BTreeMap::new();
        }
        self.binning(lattice).counts(self.rows.weights())
    }

    /// The points that are in some cells, which must be in order.
    pub fn points_in(&self, lattice: Lattice, cells: &[Cell]) -> Vec<Xy<f64>> {
        let Xy { x, y } = &self.values;
        let rows = self.binning(lattice).rows_in(cells);
        rows.into_iter()
            .map(|row| Xy::new(x[row], y[row]))
            .collect()
    }

    fn binning(&self, lattice: Lattice) -> Binning<impl Fn(Range<usize>) -> Vec<Cell> + Sync> {
        let extents =
            Xy::from_fn(|axis| Extent::new(self.ranges[axis].low, self.ranges[axis].high));
        lattice.binning(&self.values.x, &self.values.y, extents.x, extents.y)
    }
}
