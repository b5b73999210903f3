//! Rectangular bins over the plane, in spaced units.

use std::ops::Range;
use std::sync::Arc;

use crate::diagnostic::Problem;
use crate::draw::Panel;
use crate::layer::{Layer, Record, Rows};
use crate::page::{Axis, Point, Rect, Xy};
use crate::scale::Interval;
use crate::stat::{Cell, Edges, rows_in_cells};

/// The rows of one panel, and the bins that they fall in.
pub(crate) struct Grid {
    pub values: Xy<Arc<Vec<f64>>>,
    pub edges: Xy<Edges>,
}

impl Grid {
    /// A grid for each panel. `cut` makes the edges for the range of the panels that share a scale.
    pub fn for_panels(
        layer: &Layer<'_>,
        cut: impl Fn(Axis, Interval) -> Result<Edges, Problem>,
    ) -> Result<Vec<Grid>, Problem> {
        layer.check_weights_count()?;
        let edges = Xy::try_from_fn(|axis| {
            let range = |pool: &[&Rows]| {
                Rows::range(pool, axis)
                    .or(Interval::between(1.0, 1.0))
                    .mapped(|value| layer.axes[axis].transform().forward(value))
            };
            layer
                .pooled(axis, |pool| cut(axis, range(pool)))
                .into_iter()
                .collect::<Result<Vec<Edges>, Problem>>()
        })?;
        let grid = |((rows, x), y): ((&Rows, Edges), Edges)| {
            layer.check_bins(x.count() as f64 * y.count() as f64)?;
            Ok(Grid {
                values: Xy::from_fn(|axis| rows.transformed(axis)),
                edges: Xy::new(x, y),
            })
        };
        layer
            .facets
            .iter()
            .zip(edges.x)
            .zip(edges.y)
            .map(grid)
            .collect()
    }

    /// The cells of a batch of rows.
    pub fn cells(&self, rows: Range<usize>) -> impl Iterator<Item = Cell> + use<> {
        Edges::cells(
            [&self.edges.x, &self.edges.y],
            &self.values.x[rows.clone()],
            &self.values.y[rows],
        )
    }

    /// A cell's place among all the cells.
    pub fn number(&self, [column, row]: Cell) -> usize {
        column as usize * self.edges.y.count() + row as usize
    }

    pub fn numbered(&self, number: usize) -> Cell {
        [number / self.edges.y.count(), number % self.edges.y.count()].map(|index| index as i64)
    }

    /// The least and the greatest cell.
    pub fn bounds(&self) -> [Cell; 2] {
        [
            [0, 0],
            Axis::BOTH.map(|axis| self.edges[axis].count() as i64 - 1),
        ]
    }

    /// A bin on the page. Where the data have one value, it is one of `across` in the frame.
    pub fn rect(&self, cell: Cell, across: Xy<usize>, panel: &Panel) -> Rect {
        panel.between(Xy::from_fn(|axis| {
            let [low, high] = self.edges[axis].of(cell[axis as usize] as usize);
            let room = if low < high {
                0.0
            } else {
                panel.scales[axis].scale.domain.length() / across[axis] as f64 / 2.0
            };
            [low - room, high + room]
        }))
    }

    /// `x0`, `x1`, `y0` and `y1`, in data units.
    pub fn edge_record(&self, cell: Cell, layer: &Layer<'_>) -> Record {
        let ends = |axis: Axis| {
            (0..)
                .zip(self.edges[axis].of(cell[axis as usize] as usize))
                .map(move |(end, edge)| {
                    (
                        format!("{}{end}", axis.name()),
                        layer.transformed_json(axis, edge),
                    )
                })
        };
        Axis::BOTH.into_iter().flat_map(ends).collect()
    }

    /// The rows in some cells, which are in order.
    pub fn rows_in(&self, cells: &[Cell]) -> Vec<usize> {
        rows_in_cells(
            self.values.x.len(),
            |rows| self.cells(rows),
            cells,
            self.bounds(),
        )
    }

    /// The distinct places of some rows, in an order that is not the file's.
    pub fn places(&self, rows: impl Iterator<Item = usize>, panel: &Panel) -> Vec<Point> {
        panel.distinct_places(
            rows.map(|row| Xy::from_fn(|axis| self.values[axis][row]))
                .collect(),
        )
    }
}
