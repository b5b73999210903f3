//! A frame on the page, and the scales that place data in it.

use crate::diagnostic::{Code, Problem};
use crate::page::{Axis, Point, Pt, Rect, Xy};
use crate::scale::PageScale;

/// The rectangle that the data of one facet are drawn in.
#[derive(Clone, Debug)]
pub(crate) struct Panel {
    pub frame: Rect,
    pub scales: Xy<PageScale>,
}

impl Panel {
    /// The point at two data values.
    pub fn at(&self, x: f64, y: f64) -> Point {
        Point::new(self.scales.x.at(x), self.scales.y.at(y))
    }

    /// The point at a data value `along` an axis, and another `across` it.
    pub fn at_oriented(&self, axis: Axis, along: f64, across: f64) -> Point {
        let values = Xy::oriented(axis, along, across);
        self.at(values.x, values.y)
    }

    /// The point at two values that have been through their scales' transforms.
    pub fn at_transformed(&self, transformed: Xy<f64>) -> Point {
        Xy::from_fn(|axis| self.scales[axis].at_transformed(transformed[axis]))
    }

    /// The point at a `transformed` place on `axis`, such as the centre of a bar or the edge of a
    /// bin, and at a data `value` on the other axis.
    pub fn at_slot(&self, axis: Axis, transformed: f64, value: f64) -> Point {
        let along = self.scales[axis].at_transformed(transformed);
        let across = self.scales[axis.other()].at(value);
        Point::oriented(axis, along, across)
    }

    /// The ends of the line that crosses the whole frame at a place on `axis`.
    pub fn across(&self, axis: Axis, place: Pt) -> [Point; 2] {
        let [top_left, _, bottom_right, _] = self.frame.corners();
        [
            Point::oriented(axis, place, top_left[axis.other()]),
            Point::oriented(axis, place, bottom_right[axis.other()]),
        ]
    }

    /// The rectangle between two transformed values on each axis.
    pub fn between(&self, transformed: Xy<[f64; 2]>) -> Rect {
        let Xy {
            x: [x0, x1],
            y: [y0, y1],
        } = transformed;
        Rect::between(
            self.at_transformed(Xy::new(x0, y0)),
            self.at_transformed(Xy::new(x1, y1)),
        )
    }

    /// The places of some transformed points, each once, in an order that is not the file's.
    pub fn distinct_places(&self, mut points: Vec<Xy<f64>>) -> Vec<Point> {
        points.sort_unstable_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
        points.dedup();
        points
            .into_iter()
            .map(|point| self.at_transformed(point))
            .collect()
    }

    /// Fails for a bin so large that its coordinates would be huge.
    pub fn check_bin_size(&self, side: Pt) -> Result<(), Problem> {
        let longer_side = self.frame.width().max(self.frame.height());
        if side <= longer_side * 100.0 {
            return Ok(());
        }
        let message = "a bin is over 100 times as large as the panel";
        Err(Problem::error(Code::InvalidValue, message)
            .help("make the bins smaller, or the `domain` wider"))
    }
}
