//! The cells of one panel on their grid, and the places of that grid that have no rows.

use std::rc::Rc;

use super::cells::Cell;
use super::edges::Strips;
use crate::page::Xy;

/// The cells of one panel.
pub(super) struct PanelCells {
    /// Sorted by x and then by y.
    pub cells: Vec<Cell>,
    pub strips: Xy<Rc<Strips>>,
}

impl PanelCells {
    /// How many pairs of x and y have no cell.
    pub fn empty_count(&self) -> usize {
        let columns = self.strips.x.positions.len();
        let rows = self.strips.y.positions.len();
        columns
            .saturating_mul(rows)
            .saturating_sub(self.cells.len())
    }

    /// Those pairs, in data units.
    pub fn empty_places(&self) -> Vec<Xy<f64>> {
        let mut places = Vec::new();
        let mut cells = self.cells.iter().peekable();
        for &x in &self.strips.x.positions {
            for &y in &self.strips.y.positions {
                let place = Xy::new(x, y);
                if cells.next_if(|cell| cell.at == place).is_none() {
                    places.push(place);
                }
            }
        }
        places
    }

    pub fn add_zero_counts(&mut self) {
        for at in self.empty_places() {
            self.cells.push(Cell {
                at,
                value: 0.0,
                count: 0.0,
                row_count: 0,
            });
        }
        self.cells
            .sort_by(|a, b| a.at.x.total_cmp(&b.at.x).then(a.at.y.total_cmp(&b.at.y)));
    }

    /// Whether the columns have 1, 2, 3 … cells, as in one half of a matrix of correlations.
    pub fn is_triangle(&self) -> bool {
        const MIN_COLUMNS: usize = 3;

        let columns = self.cells.chunk_by(|a, b| a.at.x == b.at.x);
        let mut lengths: Vec<usize> = columns.map(<[Cell]>::len).collect();
        lengths.sort_unstable();
        lengths.len() >= MIN_COLUMNS && lengths.iter().copied().eq(1..=lengths.len())
    }
}
