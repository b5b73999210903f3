//! Counts and means of rows in the cells of a grid.
//!
//! The caller says which cell each row is in, so this serves histograms, rectangles, hexagons and
//! contingency tables alike. A small grid is held as an array, and filled in parallel. A large one
//! is mostly empty, and is held as a map. Sums are exact, so the order of the rows does not matter.

use std::array;
use std::collections::BTreeMap;
use std::ops::Range;

use super::ExactSum;
use super::extent::max_abs;
use crate::base::parallel;

/// A cell's index along each axis, `[column, row]`. Cells sort by column, and then by row.
pub(crate) type Cell = [i64; 2];

/// A rectangle of cells, which includes both of these corners.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CellBounds {
    pub min: Cell,
    pub max: Cell,
}

/// A summary of the rows in one cell.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CellMeans<const N: usize> {
    /// The sum of their weights.
    pub count: f64,
    /// The weighted mean of each column that was asked for.
    pub means: [f64; N],
}

/// An assignment of rows to cells.
pub(crate) struct Binning<F> {
    row_count: usize,
    /// `None` if there are too many cells for an array.
    dense_grid: Option<DenseGrid>,
    cells_of: F,
}

impl<F, C> Binning<F>
where
    F: Fn(Range<usize>) -> C + Sync,
    C: IntoIterator<Item = Cell>,
{
    /// `cells_of` gives the cell of each row in a batch, which must be within `bounds`. It takes a
    /// batch, not a row, so that its loop can use vector instructions.
    pub fn new(row_count: usize, bounds: CellBounds, cells_of: F) -> Binning<F> {
        Binning {
            row_count,
            dense_grid: DenseGrid::new(bounds, row_count),
            cells_of,
        }
    }

    /// The sum of the weights in each occupied cell.
    pub fn counts(&self, weights: Option<&[f64]>) -> BTreeMap<Cell, f64> {
        self.means(weights, [])
            .into_iter()
            .map(|(cell, summary)| (cell, summary.count))
            .collect()
    }

    /// The sum of the weights in each occupied cell, and the weighted means there of some columns.
    pub fn means<const N: usize>(
        &self,
        weights: Option<&[f64]>,
        columns: [&[f64]; N],
    ) -> BTreeMap<Cell, CellMeans<N>> {
        let accumulator = Accumulator::new(weights, columns);
        match self.dense_grid {
            Some(grid) => self.dense_means(grid, &accumulator),
            None => self.sparse_means(&accumulator),
        }
    }

    /// The rows that are in the `wanted` cells. Both are in ascending order.
    pub fn rows_in(&self, wanted: &[Cell]) -> Vec<usize> {
        if wanted.is_empty() {
            return Vec::new();
        }
        let Some(grid) = self.dense_grid else {
            return self.rows_where(|cell| wanted.binary_search(&cell).is_ok());
        };

        let mut is_wanted = vec![false; grid.cell_count];
        for &cell in wanted {
            is_wanted[grid.index_of(cell)] = true;
        }
        self.rows_where(|cell| is_wanted[grid.index_of(cell)])
    }

    fn dense_means<const N: usize>(
        &self,
        grid: DenseGrid,
        accumulator: &Accumulator<'_, N>,
    ) -> BTreeMap<Cell, CellMeans<N>> {
        let totals = parallel::fold(
            self.row_count,
            || vec![(0, [0; N]); grid.cell_count],
            |totals, rows| self.add_rows(rows, totals, grid, accumulator),
            merge_totals,
        );
        totals
            .into_iter()
            .enumerate()
            .filter(|(_, (count, _))| *count > 0)
            .map(|(index, totals)| (grid.cell_at(index), accumulator.finish(totals)))
            .collect()
    }

    /// Adds some rows to the `totals` of a dense grid.
    fn add_rows<const N: usize>(
        &self,
        rows: Range<usize>,
        totals: &mut [Totals<N>],
        grid: DenseGrid,
        accumulator: &Accumulator<'_, N>,
    ) {
        self.visit(rows, |row, cell| {
            accumulator.add(&mut totals[grid.index_of(cell)], row);
        });
    }

    fn sparse_means<const N: usize>(
        &self,
        accumulator: &Accumulator<'_, N>,
    ) -> BTreeMap<Cell, CellMeans<N>> {
        let mut totals: BTreeMap<Cell, Totals<N>> = BTreeMap::new();
        self.visit(0..self.row_count, |row, cell| {
            accumulator.add(totals.entry(cell).or_insert((0, [0; N])), row);
        });
        totals
            .into_iter()
            .map(|(cell, totals)| (cell, accumulator.finish(totals)))
            .collect()
    }

    /// The rows whose cells pass a test.
    fn rows_where(&self, test: impl Fn(Cell) -> bool + Sync) -> Vec<usize> {
        parallel::map(self.row_count, |part| self.rows_of_part_where(part, &test)).concat()
    }

    fn rows_of_part_where(&self, part: Range<usize>, test: impl Fn(Cell) -> bool) -> Vec<usize> {
        let mut found = Vec::new();
        self.visit(part, |row, cell| {
            if test(cell) {
                found.push(row);
            }
        });
        found
    }

    /// Calls `visitor` with each of some rows and its cell.
    #[inline]
    fn visit(&self, rows: Range<usize>, mut visitor: impl FnMut(usize, Cell)) {
        for batch in parallel::batches(rows) {
            let first_row = batch.start;
            for (offset, cell) in (self.cells_of)(batch).into_iter().enumerate() {
                visitor(first_row + offset, cell);
            }
        }
    }
}

/// A cell's count, and its weighted sum of each column, in fixed point.
///
/// It is a tuple because `vec!` gets memory that is already zeroed for a tuple of zeros, whereas
/// for a struct it would write to every cell of the grid.
type Totals<const N: usize> = (i128, [i128; N]);

/// Adds two grids of totals, cell by cell.
fn merge_totals<const N: usize>(mut a: Vec<Totals<N>>, b: Vec<Totals<N>>) -> Vec<Totals<N>> {
    for ((count, sums), (more_count, more_sums)) in a.iter_mut().zip(b) {
        *count += more_count;
        for (sum, more) in sums.iter_mut().zip(more_sums) {
            *sum += more;
        }
    }
    a
}

/// Adds rows to a cell's [`Totals`], and turns those into means.
struct Accumulator<'a, const N: usize> {
    weights: Option<&'a [f64]>,
    columns: [&'a [f64]; N],
    /// A power of two that brings every weight below 1, exactly, so that products stay finite.
    weight_scale: f64,
    /// The format of a sum of weights. Without weights, a count is a plain integer.
    count_format: ExactSum,
    column_formats: [ExactSum; N],
}

impl<'a, const N: usize> Accumulator<'a, N> {
    fn new(weights: Option<&'a [f64]>, columns: [&'a [f64]; N]) -> Accumulator<'a, N> {
        let max_weight = weights.map_or(1.0, max_abs);
        let (_, exponent) = libm::frexp(max_weight);
        Accumulator {
            weights,
            columns,
            weight_scale: libm::scalbn(1.0, -exponent),
            count_format: ExactSum::new(max_weight),
            column_formats: columns.map(ExactSum::for_terms),
        }
    }

    #[inline]
    fn add(&self, (count, sums): &mut Totals<N>, row: usize) {
        let scaled_weight = match self.weights {
            Some(weights) => {
                *count += self.count_format.fixed(weights[row]);
                weights[row] * self.weight_scale
            }
            None => {
                *count += 1;
                1.0
            }
        };
        for (index, sum) in sums.iter_mut().enumerate() {
            let term = self.columns[index][row] * scaled_weight;
            *sum += self.column_formats[index].fixed(term);
        }
    }

    fn finish(&self, (count, sums): Totals<N>) -> CellMeans<N> {
        let (count, scale) = match self.weights {
            Some(_) => (self.count_format.value(count), self.weight_scale),
            None => (count as f64, 1.0),
        };
        let mean = |index: usize| self.column_formats[index].mean(sums[index], count * scale);
        CellMeans {
            count,
            means: array::from_fn(mean),
        }
    }
}

/// The layout in an array, column by column, of a rectangle of cells.
#[derive(Clone, Copy)]
struct DenseGrid {
    first_cell: Cell,
    height: i64,
    cell_count: usize,
}

impl DenseGrid {
    /// `None` if the grid has too many cells to be worth an array, for so many rows.
    fn new(bounds: CellBounds, row_count: usize) -> Option<DenseGrid> {
        const CELLS_PER_ROW: i128 = 8;
        const ALWAYS_DENSE: i128 = 1 << 10;
        const MAX_CELLS: i128 = 1 << 20;

        let width = side_length(bounds.min[0], bounds.max[0]);
        let height = side_length(bounds.min[1], bounds.max[1]);
        let limit = (row_count as i128 * CELLS_PER_ROW).clamp(ALWAYS_DENSE, MAX_CELLS);
        if width * height > limit {
            return None;
        }
        Some(DenseGrid {
            first_cell: bounds.min,
            height: height as i64,
            cell_count: (width * height) as usize,
        })
    }

    #[inline]
    fn index_of(self, [column, row]: Cell) -> usize {
        let [first_column, first_row] = self.first_cell;
        ((column - first_column) * self.height + row - first_row) as usize
    }

    fn cell_at(self, index: usize) -> Cell {
        let [first_column, first_row] = self.first_cell;
        let column = first_column + index as i64 / self.height;
        let row = first_row + index as i64 % self.height;
        [column, row]
    }
}

/// The number of cells from `first` to `last`, capped so that a product of two cannot overflow.
fn side_length(first: i64, last: i64) -> i128 {
    (i128::from(last) - i128::from(first) + 1).clamp(0, 1 << 40)
}
