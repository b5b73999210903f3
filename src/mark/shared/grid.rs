//! Rectangular bins over the plane, for `bin2d` and `varebi`.
//!
//! The bins are cut once, in transformed units, so they do not depend on the page. Panels that
//! share a scale share its edges.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use super::{counts, pool, weights};
use crate::diagnostic::Problem;
use crate::draw::Panel;
use crate::layer::{Coverage, Layer, PerPanel, Record, Rows, record};
use crate::page::{Axis, Point, Rect, Size, Xy};
use crate::scale::Interval;
use crate::stat::{Binning, Cell, CellBounds, Edges, Extent};

/// The rows of one panel, and the bins that they fall in.
pub(crate) struct Grid<'a> {
    pub rows: &'a Rows,
    /// The positions of the rows, in transformed units.
    pub values: Xy<Arc<Vec<f64>>>,
    pub edges: Xy<Edges>,
    /// Where the data have one value on an axis, its bin has no width. It is drawn as one of this
    /// many across the domain.
    nominal_bins: Xy<usize>,
}

impl<'a> Grid<'a> {
    /// A grid for each panel. `cut` makes the edges of one axis for the transformed range of the
    /// panels that share its scale.
    pub fn for_panels(
        layer: &'a Layer<'a>,
        nominal_bins: Xy<usize>,
        cut: impl Fn(Axis, Interval) -> Result<Edges, Problem>,
    ) -> Result<PerPanel<Grid<'a>>, Problem> {
        weights::check_countable(layer)?;
        let edges = Xy::try_from_fn(|axis| edges_of_panels(layer, axis, &cut))?;

        let mut grids = Vec::new();
        for ((rows, x_edges), y_edges) in layer.facets.iter().zip(edges.x).zip(edges.y) {
            counts::check_bin_limit(layer, x_edges.count() as f64 * y_edges.count() as f64)?;
            grids.push(Grid {
                rows,
                values: Xy::from_fn(|axis| rows.transformed(axis)),
                edges: Xy::new(x_edges, y_edges),
                nominal_bins,
            });
        }
        Ok(grids)
    }
}

/// The edges of one axis in each panel.
fn edges_of_panels(
    layer: &Layer<'_>,
    axis: Axis,
    cut: impl Fn(Axis, Interval) -> Result<Edges, Problem>,
) -> Result<PerPanel<Edges>, Problem> {
    // Panels with no rows still need a bin, at a value that every transform can take.
    let range_of_no_rows = Interval::between(1.0, 1.0);
    let transform = layer.axes[axis].transform();
    let edges = pool::per_scale(layer, axis, |pool| {
        let range = pool.range(axis).or(range_of_no_rows);
        cut(axis, range.mapped(|value| transform.forward(value)))
    });
    edges.into_iter().collect()
}

/// The greatest size that fits in a bin of every panel that has rows. On free scales the bins
/// differ, and glyphs that are cut to this size can still share one legend.
pub(crate) fn common_bin_size<'a>(
    grids: impl IntoIterator<Item = &'a Grid<'a>>,
    panels: &[Panel],
) -> Size {
    let mut sizes = Vec::new();
    for (grid, panel) in grids.into_iter().zip(panels) {
        if grid.rows.len() > 0 {
            sizes.push(grid.bin_size(panel));
        }
    }
    let overlap = |a: Size, b: Size| Size::new(a.width.min(b.width), a.height.min(b.height));
    sizes.into_iter().reduce(overlap).unwrap_or_default()
}

/// Which rows are in which bins.
impl Grid<'_> {
    /// The cells of a batch of rows.
    pub fn cells(&self, batch: Range<usize>) -> impl Iterator<Item = Cell> + use<> {
        let x = &self.values.x[batch.clone()];
        let y = &self.values.y[batch];
        Edges::grid_cells(&self.edges.x, &self.edges.y, x, y)
    }

    /// The sum of the weights in each occupied bin.
    pub fn counts(&self) -> BTreeMap<Cell, f64> {
        let binning = Binning::new(self.rows.len(), self.bounds(), |batch| self.cells(batch));
        binning.counts(self.rows.weights())
    }

    /// The rows that are in some cells. Both are in ascending order.
    pub fn rows_in(&self, cells: &[Cell]) -> Vec<usize> {
        let binning = Binning::new(self.rows.len(), self.bounds(), |batch| self.cells(batch));
        binning.rows_in(cells)
    }

    fn bounds(&self) -> CellBounds {
        let last_column = self.edges.x.count() as i64 - 1;
        let last_row = self.edges.y.count() as i64 - 1;
        CellBounds {
            min: [0, 0],
            max: [last_column, last_row],
        }
    }

    /// The number of bins, empty ones included.
    pub fn bin_count(&self) -> usize {
        self.edges.x.count() * self.edges.y.count()
    }

    /// A cell's index among all the cells, in their order.
    pub fn index_of(&self, [column, row]: Cell) -> usize {
        column as usize * self.edges.y.count() + row as usize
    }

    /// The inverse of [`Self::index_of`].
    pub fn cell_at(&self, index: usize) -> Cell {
        let column = index / self.edges.y.count();
        let row = index % self.edges.y.count();
        [column as i64, row as i64]
    }
}

/// Where bins and rows are.
impl Grid<'_> {
    /// The edges of a bin, in transformed units.
    pub fn extents(&self, [column, row]: Cell) -> Xy<Extent> {
        Xy::new(
            self.edges.x.bin_extent(column as usize),
            self.edges.y.bin_extent(row as usize),
        )
    }

    /// The centre of a bin, in transformed units.
    pub fn center(&self, [column, row]: Cell) -> Xy<f64> {
        Xy::new(
            self.edges.x.middle(column as usize),
            self.edges.y.middle(row as usize),
        )
    }

    /// The edges of a bin as `plotc stats` gives them, in data units.
    pub fn edge_record(&self, cell: Cell, layer: &Layer<'_>) -> Record {
        let Xy { x, y } = self.extents(cell);
        record([
            ("x0", layer.axes.x.transformed_json(x.min)),
            ("x1", layer.axes.x.transformed_json(x.max)),
            ("y0", layer.axes.y.transformed_json(y.min)),
            ("y1", layer.axes.y.transformed_json(y.max)),
        ])
    }

    /// The outlines of some bins, so that a zoom keeps those in view whole.
    pub fn coverage(&self, cells: impl Iterator<Item = Cell>) -> Coverage {
        let mut outlines = Vec::new();
        for cell in cells {
            let Xy { x, y } = self.extents(cell);
            outlines.push(vec![
                Xy::new(x.min, y.min),
                Xy::new(x.max, y.min),
                Xy::new(x.max, y.max),
                Xy::new(x.min, y.max),
                Xy::new(x.min, y.min),
            ]);
        }
        Coverage::Lines(outlines)
    }

    /// A bin on the page.
    pub fn rect(&self, cell: Cell, panel: &Panel) -> Rect {
        let extents = self.extents(cell);
        panel.between(Xy::from_fn(|axis| {
            let Extent { min, max } = extents[axis];
            let padding = if min < max {
                0.0
            } else {
                panel.scales[axis].domain().length() / self.nominal_bins[axis] as f64 / 2.0
            };
            [min - padding, max + padding]
        }))
    }

    /// The size on the page that all the bins have.
    pub fn bin_size(&self, panel: &Panel) -> Size {
        self.rect([0, 0], panel).size()
    }

    /// The distinct places of some rows on the page, in an order that is not the file's.
    pub fn places(&self, rows: &[usize], panel: &Panel) -> Vec<Point> {
        let Xy { x, y } = &self.values;
        let points = rows.iter().map(|&row| Xy::new(x[row], y[row]));
        panel.distinct_places(points.collect())
    }
}
