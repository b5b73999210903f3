//! Counts and means of rows in the cells of a grid.

use std::collections::BTreeMap;
use std::ops::Range;

use super::{ExactSum, largest};
use crate::base::parallel;

/// A column and a row of a grid.
pub(crate) type Cell = [i64; 2];

/// The weight in each occupied cell, given the cells of any batch of rows and the least and greatest cells.
pub(crate) fn count_cells<C: IntoIterator<Item = Cell>>(
    rows: usize,
    cells_of: impl Fn(Range<usize>) -> C + Sync,
    weights: Option<&[f64]>,
    bounds: [Cell; 2],
) -> BTreeMap<Cell, f64> {
    average_cells(rows, cells_of, weights, [], bounds)
        .into_iter()
        .map(|(cell, (count, []))| (cell, count))
        .collect()
}

/// The weight in each occupied cell, and the weighted means there of some columns.
pub(crate) fn average_cells<const N: usize, C: IntoIterator<Item = Cell>>(
    rows: usize,
    cells_of: impl Fn(Range<usize>) -> C + Sync,
    weights: Option<&[f64]>,
    columns: [&[f64]; N],
    [low, high]: [Cell; 2],
) -> BTreeMap<Cell, (f64, [f64; N])> {
    type Sums<const N: usize> = (i128, [i128; N]);
    let heaviest = weights.map_or(1.0, largest);
    // Weights are scaled by a power of two, which is exact, so that products stay finite.
    let scale = libm::scalbn(1.0, -libm::frexp(heaviest).1);
    let (counting, summing) = (ExactSum::new(heaviest), columns.map(ExactSum::for_terms));
    let add = move |(count, sums): &mut Sums<N>, row: usize| {
        *count += weights.map_or(1, |weights| counting.fixed(weights[row]));
        let weight = weights.map_or(1.0, |weights| weights[row] * scale);
        (0..N).for_each(|index| sums[index] += summing[index].fixed(columns[index][row] * weight));
    };
    let merge = |(count, sums): &mut Sums<N>, (more, others): Sums<N>| {
        *count += more;
        (0..N).for_each(|index| sums[index] += others[index]);
    };
    let finish = |(cell, (count, sums)): (Cell, Sums<N>)| {
        let (count, divisor) = if weights.is_some() {
            (counting.value(count), counting.value(count) * scale)
        } else {
            (count as f64, count as f64)
        };
        (
            cell,
            (
                count,
                std::array::from_fn(|index| summing[index].mean(sums[index], divisor)),
            ),
        )
    };
    let Some(block) = Block::new(low, high, rows) else {
        let mut cells: BTreeMap<Cell, Sums<N>> = BTreeMap::new();
        visit(0..rows, &cells_of, |row, cell| {
            add(cells.entry(cell).or_insert((0, [0; N])), row)
        });
        return cells.into_iter().map(finish).collect();
    };
    let add_rows = |grid: &mut Vec<Sums<N>>, rows: Range<usize>| {
        let grid = grid.as_mut_slice();
        visit(rows, &cells_of, |row, cell| {
            add(&mut grid[block.index(cell)], row)
        });
    };
    let merge_grids = |mut grid: Vec<Sums<N>>, other: Vec<Sums<N>>| {
        grid.iter_mut()
            .zip(other)
            .for_each(|(sums, more)| merge(sums, more));
        grid
    };
    let grid = parallel::fold(
        rows,
        || vec![(0, [0; N]); block.size],
        add_rows,
        merge_grids,
    );
    grid.into_iter()
        .enumerate()
        .filter(|(_, (count, _))| *count > 0)
        .map(|(index, sums)| finish((block.cell(index), sums)))
        .collect()
}

/// The rows that are in the `wanted` cells, which are in order.
pub(crate) fn rows_in_cells<C: IntoIterator<Item = Cell>>(
    rows: usize,
    cells_of: impl Fn(Range<usize>) -> C + Sync,
    wanted: &[Cell],
    [low, high]: [Cell; 2],
) -> Vec<usize> {
    let flags = Block::new(low, high, rows).map(|block| {
        let mut flags = vec![false; block.size];
        wanted
            .iter()
            .for_each(|cell| flags[block.index(*cell)] = true);
        (block, flags)
    });
    let of_part = |rows: Range<usize>| {
        let mut found = Vec::new();
        visit(rows, &cells_of, |row, cell| {
            if flags.as_ref().map_or_else(
                || wanted.binary_search(&cell).is_ok(),
                |(block, flags)| flags[block.index(cell)],
            ) {
                found.push(row);
            }
        });
        found
    };
    parallel::map(if wanted.is_empty() { 0 } else { rows }, of_part).concat()
}

#[inline]
fn visit<C: IntoIterator<Item = Cell>>(
    rows: Range<usize>,
    cells_of: impl Fn(Range<usize>) -> C,
    mut take: impl FnMut(usize, Cell),
) {
    for batch in parallel::batches(rows) {
        for (offset, cell) in cells_of(batch.clone()).into_iter().enumerate() {
            take(batch.start + offset, cell);
        }
    }
}

/// A rectangle of cells that is small enough to keep a place for each.
#[derive(Clone, Copy)]
struct Block {
    low: Cell,
    height: i64,
    size: usize,
}

impl Block {
    fn new(low: Cell, high: Cell, rows: usize) -> Option<Block> {
        let [width, height] = [0, 1]
            .map(|axis| (i128::from(high[axis]) - i128::from(low[axis]) + 1).clamp(0, 1 << 40));
        let is_small = width * height <= (rows as i128 * 8).clamp(1 << 10, 1 << 20);
        is_small.then_some(Block {
            low,
            height: height as i64,
            size: (width * height) as usize,
        })
    }

    #[inline]
    fn index(self, cell: Cell) -> usize {
        ((cell[0] - self.low[0]) * self.height + cell[1] - self.low[1]) as usize
    }

    fn cell(self, index: usize) -> Cell {
        [
            self.low[0] + index as i64 / self.height,
            self.low[1] + index as i64 % self.height,
        ]
    }
}
