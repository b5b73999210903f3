//! The winding numbers of a block of cells, which say what is inside a polygon.

use std::ops::Range;

/// A cell's winding number is the sum of the differences at it, above it and to its left. So a side
/// that runs down a column through rows 2 to 9 is two entries: +1 in row 2, and −1 in row 10.
pub(super) struct Windings {
    columns: Range<usize>,
    rows: Range<usize>,
    /// Row by row, with one more row and one more column than the block.
    differences: Vec<i32>,
}

impl Windings {
    pub fn new(columns: Range<usize>, rows: Range<usize>) -> Windings {
        let differences = vec![0; (columns.len() + 1) * (rows.len() + 1)];
        Windings {
            columns,
            rows,
            differences,
        }
    }

    /// Adds a `step` to the winding numbers of some rows, from a column rightward.
    pub fn add_step(&mut self, column: usize, rows: Range<usize>, step: i32) {
        let first = self.index(column, rows.start);
        let past_last = self.index(column, rows.end);
        self.differences[first] += step;
        self.differences[past_last] -= step;
    }

    fn index(&self, column: usize, row: usize) -> usize {
        let column = column.clamp(self.columns.start, self.columns.end) - self.columns.start;
        let row = row.clamp(self.rows.start, self.rows.end) - self.rows.start;
        row * (self.columns.len() + 1) + column
    }

    /// Calls `visit` with the column and the row of each cell whose winding number is not zero.
    pub fn for_each_inside(&self, mut visit: impl FnMut(usize, usize)) {
        let mut steps = vec![0; self.columns.len()];
        for row in self.rows.clone() {
            let mut winding = 0;
            for (column, step) in self.columns.clone().zip(&mut steps) {
                *step += self.differences[self.index(column, row)];
                winding += *step;
                if winding != 0 {
                    visit(column, row);
                }
            }
        }
    }
}
