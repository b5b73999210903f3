//! The course of a sloping rule across a panel.

use crate::draw::Panel;
use crate::page::{Axis, Point, Pt, Xy};
use crate::scale::{Interval, PageScale, Transform};

/// A bent line takes this many even steps on the page along each axis. It never turns back, so no
/// piece is longer than one step either way.
const STEPS: usize = 100;

/// The line y = intercept + slope · x. It is in data units, which for dates are days, but in
/// logarithms on a log axis.
#[derive(Clone, Copy)]
pub(super) struct SlopingLine {
    pub slope: f64,
    pub intercept: f64,
}

impl SlopingLine {
    /// The vertices of the line, some of which may be outside the frame.
    pub fn points(self, panel: &Panel) -> Vec<Point> {
        let units = Xy::from_fn(|axis| LineUnits(&panel.scales[axis]));
        if Axis::BOTH.iter().any(|axis| units[*axis].bends_lines()) {
            return self.bent_points(&units);
        }

        let mut ends = Vec::new();
        for page_x in [panel.frame.left, panel.frame.right] {
            let x = units.x.value_of(panel.scales.x.transformed_at(page_x));
            ends.push(Point::new(page_x, units.y.place(self.y_at(x))));
        }
        ends
    }

    fn bent_points(self, units: &Xy<LineUnits<'_>>) -> Vec<Point> {
        let in_view = self.x_in_view(units);
        if in_view.is_empty() {
            return Vec::new();
        }

        let mut xs = vec![in_view.low, in_view.high];
        xs.extend(units.x.even_steps());
        if self.slope != 0.0 {
            xs.extend(units.y.even_steps().map(|y| self.x_at(y)));
        }
        xs.retain(|x| in_view.contains(*x));
        xs.sort_by(f64::total_cmp);
        xs.dedup();

        // Rounding must not take an end below zero, where a sqrt axis has no place for it.
        let Interval { low, high } = units.y.visible();
        let mut points = Vec::new();
        for x in xs {
            let y = self.y_at(x).max(low).min(high);
            points.push(Point::new(units.x.place(x), units.y.place(y)));
        }
        points
    }

    /// The values of x at which the line is inside the frame.
    fn x_in_view(self, units: &Xy<LineUnits<'_>>) -> Interval {
        let xs = units.x.visible();
        let ys = units.y.visible();
        if self.slope == 0.0 {
            let is_in_view = ys.contains(self.intercept);
            return if is_in_view { xs } else { Interval::EMPTY };
        }
        let crossing = ys.mapped(|y| self.x_at(y));
        Interval {
            low: xs.low.max(crossing.low),
            high: xs.high.min(crossing.high),
        }
    }

    fn y_at(self, x: f64) -> f64 {
        self.intercept + self.slope * x
    }

    fn x_at(self, y: f64) -> f64 {
        (y - self.intercept) / self.slope
    }
}

/// An axis, read in the units of a sloping line.
struct LineUnits<'a>(&'a PageScale);

impl LineUnits<'_> {
    /// Whether equal steps in these units have unequal lengths on the page.
    fn bends_lines(&self) -> bool {
        let transform = self.0.kind().transform();
        matches!(transform, Transform::Sqrt | Transform::Symlog(_))
    }

    fn value_of(&self, transformed: f64) -> f64 {
        let kind = self.0.kind();
        if self.bends_lines() {
            kind.transform().inverse(transformed)
        } else {
            transformed / kind.unit()
        }
    }

    fn place(&self, value: f64) -> Pt {
        if self.bends_lines() {
            self.0.at(value)
        } else {
            self.0.at_transformed(value * self.0.kind().unit())
        }
    }

    /// The values at the two sides of the frame.
    fn visible(&self) -> Interval {
        self.0
            .transformed_sides()
            .mapped(|side| self.value_of(side))
    }

    /// Values that are evenly spaced on the page, between the sides of the frame.
    fn even_steps(&self) -> impl Iterator<Item = f64> {
        let sides = self.0.transformed_sides();
        (1..STEPS).map(move |step| self.value_of(sides.at(step as f64 / STEPS as f64)))
    }
}
