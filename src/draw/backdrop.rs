//! The colours that a panel's fills give each place, so that text can stand out from them.
//!
//! The fills are painted on a fine grid, without antialiasing, by the non-zero winding rule.

use std::ops::Range;

use super::windings::Windings;
use crate::defaults::label::MIN_FILL_SYMBOL_SIZE;
use crate::ir::{Node, Shape};
use crate::page::{Color, Path, Point, Pt, Rect, Segment};

/// The grid is this fine, unless the frame is so large that it would pass `MAX_CELLS_ACROSS`.
const MIN_CELL_SIDE: Pt = Pt(0.5);
const MAX_CELLS_ACROSS: f64 = 1500.0;
/// A circle is taken for a polygon of this many sides.
const CIRCLE_SIDES: u8 = 16;

/// What has been painted in a frame.
pub(crate) struct Backdrop {
    pub(super) paper: Color,
    frame: Rect,
    cell_side: Pt,
    columns: usize,
    rows: usize,
    /// Row by row. All are opaque.
    cells: Vec<Color>,
}

impl Backdrop {
    /// A frame with nothing in it but the page's colour.
    pub(super) fn blank(frame: Rect, paper: Color) -> Backdrop {
        let longer_side = frame.width().max(frame.height());
        let cell_side = (longer_side / MAX_CELLS_ACROSS).max(MIN_CELL_SIDE);
        let count = |length: Pt| ((length / cell_side).round() as usize).max(1);
        let columns = count(frame.width());
        let rows = count(frame.height());
        Backdrop {
            paper,
            frame,
            cell_side,
            columns,
            rows,
            cells: vec![paper; columns * rows],
        }
    }

    /// The colour at a place. What is outside the frame counts as on its edge.
    pub(super) fn at(&self, place: Point) -> Color {
        let column = ((place.x - self.frame.left) / self.cell_side) as usize;
        let row = ((place.y - self.frame.top) / self.cell_side) as usize;
        self.cells[row.min(self.rows - 1) * self.columns + column.min(self.columns - 1)]
    }

    /// Paints the fills of some nodes over what is there.
    pub(super) fn paint(&mut self, nodes: &[Node]) {
        Node::leaves(nodes, &mut |node| match node {
            Node::Path(shape) => self.fill(shape, &[Point::ORIGIN]),
            Node::Instances(instances) => {
                for shape in &instances.symbol {
                    let bounds = shape.path.bounds().unwrap_or_default();
                    if bounds.width() >= MIN_FILL_SYMBOL_SIZE {
                        self.fill(shape, &instances.at);
                    }
                }
            }
            _ => {}
        });
    }

    /// Paints a copy of a shape's fill at each of some offsets.
    fn fill(&mut self, shape: &Shape, offsets: &[Point]) {
        let Some(color) = shape.paint.fill else {
            return;
        };
        let Some(bounds) = shape.path.bounds() else {
            return;
        };
        let sides = sides_of(&shape.path);
        for &offset in offsets {
            self.fill_polygon(&sides, bounds, offset, color);
        }
    }

    fn fill_polygon(&mut self, sides: &[[Point; 2]], bounds: Rect, offset: Point, color: Color) {
        let bounds = bounds.moved(offset);
        let columns = self.column_after(bounds.left)..self.column_after(bounds.right);
        let rows = self.rows_between(bounds.top, bounds.bottom);
        if columns.is_empty() || rows.is_empty() {
            return;
        }

        let mut windings = Windings::new(columns, rows);
        for side in sides {
            let [from, to] = side.map(|end| end + offset);
            let step = if from.y < to.y { 1 } else { -1 };
            let crossed = self.rows_between(from.y, to.y);

            // A side that stays in one column is added at once. Most sides of a dense area do.
            let column = self.column_after(from.x);
            if column == self.column_after(to.x) {
                windings.add_step(column, crossed, step);
                continue;
            }
            for row in crossed {
                let y = self.frame.top + self.cell_side * (row as f64 + 0.5);
                let x = from.x + (to.x - from.x) * ((y - from.y) / (to.y - from.y));
                windings.add_step(self.column_after(x), row..row + 1, step);
            }
        }

        windings.for_each_inside(|column, row| {
            let cell = &mut self.cells[row * self.columns + column];
            *cell = cell.mixed(color, color.opacity());
        });
    }

    /// The first column whose middle is to the right of `x`.
    fn column_after(&self, x: Pt) -> usize {
        let column = (x - self.frame.left) / self.cell_side + 0.5;
        (column as usize).min(self.columns)
    }

    /// The rows whose middles are between two heights.
    fn rows_between(&self, a: Pt, b: Pt) -> Range<usize> {
        let row_after = |y: Pt| {
            let row = (y - self.frame.top) / self.cell_side + 0.5;
            (row as usize).min(self.rows)
        };
        row_after(a.min(b))..row_after(a.max(b))
    }
}

/// The straight sides of a path, each subpath closed. A curve is taken for two chords.
fn sides_of(path: &Path) -> Vec<[Point; 2]> {
    let mut sides = Vec::new();
    let mut pen = Point::ORIGIN;
    let mut start = Point::ORIGIN;
    for segment in &path.0 {
        match *segment {
            Segment::Move(to) => {
                sides.push([pen, start]);
                start = to;
                pen = to;
            }
            Segment::Line(to) => {
                sides.push([pen, to]);
                pen = to;
            }
            Segment::Curve([first, second, to]) => {
                // The cubic Bézier curve at t = ½.
                let middle = (pen + to) * 0.125 + (first + second) * 0.375;
                sides.extend([[pen, middle], [middle, to]]);
                pen = to;
            }
            Segment::Close => {
                sides.push([pen, start]);
                pen = start;
            }
            Segment::Circle { center, radius } => {
                let corner = |index: u8| {
                    let turns = f64::from(index % CIRCLE_SIDES) / f64::from(CIRCLE_SIDES);
                    center + Point::on_circle(radius, turns)
                };
                sides.extend((0..CIRCLE_SIDES).map(|index| [corner(index), corner(index + 1)]));
            }
        }
    }
    sides.push([pen, start]);
    sides
}
