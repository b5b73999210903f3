//! Where a panel has symbols and lines, on a fine grid that answers for any rectangle at once.

use crate::ir::{Node, Shape};
use crate::page::{Point, Pt, Rect, Segment};

pub(super) struct Ink {
    frame: Rect,
    /// The side of a square of the grid.
    step: Pt,
    columns: usize,
    rows: usize,
    /// For symbols and for lines, the number of inked squares above and left of each corner.
    tables: [Vec<u32>; 2],
}

impl Ink {
    pub fn of(nodes: &[Node], frame: Rect) -> Ink {
        let step = (frame.width().max(frame.height()) / 1500.0).max(Pt(0.5));
        let [columns, rows] =
            [frame.width(), frame.height()].map(|side| (side / step) as usize + 2);
        let mut ink = Ink {
            frame,
            step,
            columns,
            rows,
            tables: std::array::from_fn(|_| vec![0; columns * rows]),
        };
        Node::leaves(nodes, &mut |node| match node {
            Node::Instances(instances) => {
                let bounds = instances
                    .symbol
                    .iter()
                    .filter_map(Shape::bounds)
                    .reduce(Rect::union)
                    .unwrap_or_default();
                instances
                    .at
                    .iter()
                    .for_each(|place| ink.mark(0, bounds.grown(Pt(-0.2)).moved(*place)));
            }
            Node::Path(shape) if shape.paint.stroke.is_some() => ink.trace(&shape.path.0),
            _ => {}
        });
        for table in &mut ink.tables {
            for index in (columns..columns * rows).filter(|index| index % columns > 0) {
                table[index] +=
                    table[index - 1] + table[index - columns] - table[index - columns - 1];
            }
        }
        ink
    }

    /// The first and last squares that a rectangle touches, across and down, counted from 1.
    fn squares(&self, rect: Rect) -> [usize; 4] {
        let square = |offset: Pt, count: usize| ((offset / self.step) as usize + 1).min(count - 1);
        let [left, right] =
            [rect.left, rect.right].map(|x| square(x - self.frame.left, self.columns));
        let [top, bottom] = [rect.top, rect.bottom].map(|y| square(y - self.frame.top, self.rows));
        [left, right.max(left), top, bottom.max(top)]
    }

    fn mark(&mut self, table: usize, rect: Rect) {
        let [left, right, top, bottom] = self.squares(rect);
        (top..=bottom).for_each(|row| {
            self.tables[table][row * self.columns + left..=row * self.columns + right].fill(1)
        });
    }

    fn trace(&mut self, path: &[Segment]) {
        let (mut pen, mut start) = (Point::ORIGIN, Point::ORIGIN);
        for segment in path {
            let to = match *segment {
                Segment::Line(to) | Segment::Curve([_, _, to]) => to,
                Segment::Close => start,
                Segment::Move(to) | Segment::Circle { center: to, .. } => {
                    (pen, start) = (to, to);
                    continue;
                }
            };
            let steps = ((to - pen).length() / self.step) as usize + 1;
            (0..=steps)
                .map(|index| pen + (to - pen) * (index as f64 / steps as f64))
                .for_each(|at| self.mark(1, Rect::between(at, at)));
            pen = to;
        }
    }

    fn inked(&self, table: usize, rect: Rect) -> u32 {
        let [left, right, top, bottom] = self.squares(rect);
        let corner = |column: usize, row: usize| self.tables[table][row * self.columns + column];
        corner(right, bottom) + corner(left - 1, top - 1)
            - corner(left - 1, bottom)
            - corner(right, top - 1)
    }

    pub fn symbols_in(&self, rect: Rect) -> u32 {
        self.inked(0, rect)
    }

    pub fn has_symbol_at(&self, point: Point) -> bool {
        self.symbols_in(Rect::between(point, point)) > 0
    }

    pub fn lines_in(&self, rect: Rect) -> u32 {
        self.inked(1, rect)
    }
}
