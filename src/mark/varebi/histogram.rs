//! Binning (section 2.1, step 1 of the paper): the count and the centre of mass of each bin.
//!
//! The bins do not depend on the page, so a plot changes in predictable ways with its size.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::base::parallel;
use crate::layer::Layer;
use crate::mark::shared::grid::Grid;
use crate::page::Xy;
use crate::spec::Channel;
use crate::stat::{Binning, Cell, CellBounds, CellMeans};

/// The rows of one panel, in bins.
pub(super) struct Histogram<'a> {
    pub grid: Grid<'a>,
    /// The index in the grid of each row's bin. It is kept because every round of layout needs it.
    pub bin_of_row: Vec<u32>,
    /// The occupied bins, in the order of their indices.
    pub bins: Vec<Bin>,
    /// The count for each pair of a bin's index and a level of `color`, if there are levels.
    color_counts: BTreeMap<Cell, f64>,
}

pub(super) struct Bin {
    pub cell: Cell,
    /// n: the sum of the weights.
    pub count: f64,
    /// In transformed units.
    pub center_of_mass: Xy<f64>,
}

/// The rows of one colour in one bin.
pub(super) struct ColorCount {
    pub level: usize,
    pub count: f64,
}

impl<'a> Histogram<'a> {
    pub fn new(grid: Grid<'a>, layer: &Layer<'_>) -> Histogram<'a> {
        let bin_of_row = parallel::fill(grid.rows.len(), |batch| {
            grid.cells(batch).map(|cell| grid.index_of(cell) as u32)
        });
        Histogram {
            bins: occupied_bins(&grid, &bin_of_row),
            color_counts: color_counts(&grid, &bin_of_row, layer),
            grid,
            bin_of_row,
        }
    }

    pub fn has_colors(&self) -> bool {
        !self.color_counts.is_empty()
    }

    /// The colours in a bin, in the order of their levels.
    pub fn colors_in(&self, bin: &Bin) -> impl Iterator<Item = ColorCount> {
        let index = self.grid.index_of(bin.cell) as i64;
        let counts = self.color_counts.range([index, 0]..[index + 1, 0]);
        counts.map(|(&[_, level], &count)| ColorCount {
            level: level as usize,
            count,
        })
    }
}

fn occupied_bins(grid: &Grid<'_>, bin_of_row: &[u32]) -> Vec<Bin> {
    // Binning by index, as if the grid were one column, saves finding each row's cell again.
    let bounds = CellBounds {
        min: [0, 0],
        max: [0, grid.bin_count() as i64 - 1],
    };
    let binning = Binning::new(grid.rows.len(), bounds, |batch: Range<usize>| {
        bin_of_row[batch].iter().map(|&index| [0, i64::from(index)])
    });
    let summaries = binning.means(grid.rows.weights(), [&grid.values.x, &grid.values.y]);

    let mut bins = Vec::new();
    for ([_, index], CellMeans { count, means }) in summaries {
        let [x, y] = means;
        bins.push(Bin {
            cell: grid.cell_at(index as usize),
            count,
            center_of_mass: Xy::new(x, y),
        });
    }
    bins
}

/// The contingency table of bins and colours, which is empty if the layer has no levels of colour.
fn color_counts(grid: &Grid<'_>, bin_of_row: &[u32], layer: &Layer<'_>) -> BTreeMap<Cell, f64> {
    let Some(levels) = grid.rows.get(Channel::Color) else {
        return BTreeMap::new();
    };
    let Some(scale) = layer.aesthetics.color_levels() else {
        return BTreeMap::new();
    };

    let bounds = CellBounds {
        min: [0, 0],
        max: [grid.bin_count() as i64 - 1, scale.levels.len() as i64],
    };
    let binning = Binning::new(grid.rows.len(), bounds, |batch: Range<usize>| {
        let pairs = bin_of_row[batch.clone()].iter().zip(&levels[batch]);
        pairs.map(|(&index, &level)| [i64::from(index), level as i64])
    });
    binning.counts(grid.rows.weights())
}
