//! Steps 2 and 3 of the article: the count of the rows in each bin, and their mean x and mean y.
//!
//! The article finds each row's bin with `bin2D`, and then loops over the occupied bins. Here the
//! sums of all the bins are taken together, as the rows go by.

use super::cuts::Cuts;
use crate::layer::Rows;
use crate::page::{Axis, Xy};
use crate::stat::{Binning, CellBounds, CellMeans, Edges};

/// The bins of one panel.
pub(super) struct Grid {
    pub cuts: Xy<Cuts>,
    /// Those that have rows, sorted by their strip on x and then by that on y.
    pub bins: Vec<Bin>,
}

/// The rectangle where a vertical strip crosses a horizontal one.
pub(super) struct Bin {
    /// The index of its strip on each axis.
    pub strip: Xy<usize>,
    /// The sum of the weights, or else the number of rows.
    pub count: f64,
    /// In data units.
    pub mean: Xy<f64>,
}

impl Grid {
    /// Bins some rows. `is_geometric` says which axes have geometric means.
    pub fn new(rows: &Rows, cuts: Xy<Cuts>, is_geometric: Xy<bool>) -> Grid {
        let x = rows.along(Axis::X);
        let y = rows.along(Axis::Y);
        let bounds = CellBounds {
            min: [0, 0],
            max: [cuts.x.strip_count() as i64, cuts.y.strip_count() as i64],
        };
        let binning = Binning::new(rows.len(), bounds, |batch| {
            Edges::grid_cells(&cuts.x.edges, &cuts.y.edges, &x[batch.clone()], &y[batch])
        });

        // A geometric mean is the mean of the logarithms, transformed back.
        let log_x = is_geometric.x.then(|| rows.transformed(Axis::X));
        let log_y = is_geometric.y.then(|| rows.transformed(Axis::Y));
        let averaged_x = log_x.as_deref().map_or(x, Vec::as_slice);
        let averaged_y = log_y.as_deref().map_or(y, Vec::as_slice);
        let cells = binning.means(rows.weights(), [averaged_x, averaged_y]);

        let mut bins = Vec::with_capacity(cells.len());
        for ([column, row], CellMeans { count, means }) in cells {
            let mut mean = Xy::new(means[0], means[1]);
            for axis in Axis::BOTH {
                if is_geometric[axis] {
                    mean[axis] = rows.panel.axes[axis].transform().inverse(mean[axis]);
                }
            }
            let strip = Xy::new(column as usize, row as usize);
            bins.push(Bin { strip, count, mean });
        }
        Grid { cuts, bins }
    }

    /// The bin that follows `bin` along an axis, if that has rows.
    pub fn next_bin(&self, bin: &Bin, axis: Axis) -> Option<&Bin> {
        let mut next = bin.strip;
        next[axis] += 1;
        let found = self
            .bins
            .binary_search_by_key(&(next.x, next.y), |bin| (bin.strip.x, bin.strip.y));
        Some(&self.bins[found.ok()?])
    }
}
