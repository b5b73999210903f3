//! Finds which of many rectangles a new one overlaps, so that labels can keep clear of each other.

use std::collections::BTreeMap;

use super::{Pt, Rect};

/// The side of a cell of the grid.
const CELL_SIZE: Pt = Pt(24.0);

/// Coordinates beyond these fall in the outermost cells, so a huge rectangle has a bounded cost.
const MIN_COORDINATE: f64 = -1e3;
const MAX_COORDINATE: f64 = 2e4;

/// A set of rectangles. Each is filed under every cell of a uniform grid that it touches, so a
/// query looks at only its neighbours.
#[derive(Debug, Default)]
pub(crate) struct CollisionGrid {
    cells: BTreeMap<Cell, Vec<Rect>>,
}

impl CollisionGrid {
    pub fn add(&mut self, rect: Rect) {
        for cell in cells_under(rect) {
            self.cells.entry(cell).or_default().push(rect);
        }
    }

    /// Adds `rect` if it is clear of the others, and tells whether it was.
    pub fn try_add(&mut self, rect: Rect) -> bool {
        let is_clear = self.is_clear(rect);
        if is_clear {
            self.add(rect);
        }
        is_clear
    }

    /// Whether `rect` overlaps none of the rectangles.
    pub fn is_clear(&self, rect: Rect) -> bool {
        self.overlapping(rect).next().is_none()
    }

    /// The rectangles that overlap `rect`, each once for every cell that it shares with `rect`.
    pub fn overlapping(&self, rect: Rect) -> impl Iterator<Item = Rect> {
        let neighbors = cells_under(rect)
            .filter_map(|cell| self.cells.get(&cell))
            .flatten();
        neighbors.copied().filter(move |other| other.overlaps(rect))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Cell {
    column: i64,
    row: i64,
}

/// The cells that `rect` touches, column by column.
fn cells_under(rect: Rect) -> impl Iterator<Item = Cell> {
    let columns = cell_index(rect.left)..=cell_index(rect.right);
    let rows = cell_index(rect.top)..=cell_index(rect.bottom);
    columns.flat_map(move |column| rows.clone().map(move |row| Cell { column, row }))
}

/// The column that holds an x, or the row that holds a y.
fn cell_index(coordinate: Pt) -> i64 {
    let bounded = coordinate.0.clamp(MIN_COORDINATE, MAX_COORDINATE);
    (bounded / CELL_SIZE.0).floor() as i64
}
