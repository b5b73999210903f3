//! Where a panel has symbols and lines, so that text can keep off them.
//!
//! The drawing is rasterised on a fine grid, and kept as summed-area tables (Crow, 1984), which
//! give the ink in any rectangle from four look-ups.

use crate::ir::{Instances, Node, Shape};
use crate::page::{Point, Pt, Rect, Segment};

/// The grid is this fine, unless the frame is so large that it would pass `MAX_CELLS_ACROSS`.
const MIN_CELL_SIDE: Pt = Pt(0.5);
const MAX_CELLS_ACROSS: f64 = 1500.0;
/// Text may graze the bounding box of a symbol by this much.
const SYMBOL_INSET: Pt = Pt(0.2);

/// The ink of a panel's symbols, and that of its lines, counted in cells of the grid.
pub(super) struct InkMap {
    symbols: SummedArea,
    lines: SummedArea,
}

impl InkMap {
    pub fn of(nodes: &[Node], frame: Rect) -> InkMap {
        let mut symbols = Raster::blank(frame);
        let mut lines = Raster::blank(frame);
        Node::leaves(nodes, &mut |node| match node {
            Node::Instances(instances) => symbols.stamp(instances),
            Node::Path(shape) if shape.paint.stroke.is_some() => lines.trace(&shape.path.0),
            _ => {}
        });
        InkMap {
            symbols: SummedArea::of(symbols),
            lines: SummedArea::of(lines),
        }
    }

    pub fn symbols_in(&self, rect: Rect) -> u32 {
        self.symbols.sum(rect)
    }

    pub fn has_symbol_at(&self, point: Point) -> bool {
        self.symbols_in(Rect::between(point, point)) > 0
    }

    pub fn lines_in(&self, rect: Rect) -> u32 {
        self.lines.sum(rect)
    }
}

/// A number for each square cell of a frame. The first row and column lie outside the frame and
/// stay zero, so that every other cell has a neighbour above and to the left.
struct Raster {
    frame: Rect,
    cell_side: Pt,
    columns: usize,
    rows: usize,
    cells: Vec<u32>,
}

/// A block of cells, with both ends included.
struct CellRange {
    left: usize,
    right: usize,
    top: usize,
    bottom: usize,
}

impl Raster {
    fn blank(frame: Rect) -> Raster {
        let longer_side = frame.width().max(frame.height());
        let cell_side = (longer_side / MAX_CELLS_ACROSS).max(MIN_CELL_SIDE);
        let columns = (frame.width() / cell_side) as usize + 2;
        let rows = (frame.height() / cell_side) as usize + 2;
        Raster {
            frame,
            cell_side,
            columns,
            rows,
            cells: vec![0; columns * rows],
        }
    }

    /// Inks the bounding box of each copy of a symbol.
    fn stamp(&mut self, instances: &Instances) {
        let shapes = instances.symbol.iter().filter_map(Shape::bounds);
        let bounds = shapes
            .reduce(Rect::union)
            .unwrap_or_default()
            .grown(-SYMBOL_INSET);
        for place in &instances.at {
            self.fill(bounds.moved(*place));
        }
    }

    /// Inks the cells along a path. A curve is taken for its chord.
    fn trace(&mut self, path: &[Segment]) {
        let mut pen = Point::ORIGIN;
        let mut subpath_start = Point::ORIGIN;
        for segment in path {
            let end = match *segment {
                Segment::Line(end) | Segment::Curve([_, _, end]) => end,
                Segment::Close => subpath_start,
                Segment::Move(start) | Segment::Circle { center: start, .. } => {
                    pen = start;
                    subpath_start = start;
                    continue;
                }
            };

            let steps = ((end - pen).length() / self.cell_side) as usize + 1;
            for step in 0..=steps {
                let point = pen + (end - pen) * (step as f64 / steps as f64);
                self.fill(Rect::between(point, point));
            }
            pen = end;
        }
    }

    fn fill(&mut self, rect: Rect) {
        let range = self.cells_under(rect);
        for row in range.top..=range.bottom {
            let row_start = row * self.columns;
            self.cells[row_start + range.left..=row_start + range.right].fill(1);
        }
    }

    /// The cells that a rectangle touches. What is outside the frame counts as on its edge.
    fn cells_under(&self, rect: Rect) -> CellRange {
        let index =
            |offset: Pt, count: usize| ((offset / self.cell_side) as usize + 1).min(count - 1);
        let left = index(rect.left - self.frame.left, self.columns);
        let right = index(rect.right - self.frame.left, self.columns);
        let top = index(rect.top - self.frame.top, self.rows);
        let bottom = index(rect.bottom - self.frame.top, self.rows);
        CellRange {
            left,
            right: right.max(left),
            top,
            bottom: bottom.max(top),
        }
    }
}

/// A raster in which each cell holds the ink at or above it, and at or to the left of it.
struct SummedArea(Raster);

impl SummedArea {
    fn of(mut raster: Raster) -> SummedArea {
        let columns = raster.columns;
        let cells = &mut raster.cells;
        for row in 1..raster.rows {
            for column in 1..columns {
                let here = row * columns + column;
                let above = here - columns;
                cells[here] += cells[here - 1] + cells[above] - cells[above - 1];
            }
        }
        SummedArea(raster)
    }

    /// The number of inked cells that a rectangle touches.
    fn sum(&self, rect: Rect) -> u32 {
        let SummedArea(raster) = self;
        let CellRange {
            left,
            right,
            top,
            bottom,
        } = raster.cells_under(rect);
        let up_to = |column: usize, row: usize| raster.cells[row * raster.columns + column];
        up_to(right, bottom) + up_to(left - 1, top - 1)
            - up_to(left - 1, bottom)
            - up_to(right, top - 1)
    }
}
