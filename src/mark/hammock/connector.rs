//! The shape of one connector. Its width is measured at right angles to it, on the page.

use super::options::Connector;
use crate::page::{Point, Pt};

/// A connector's centre line, and the step to its side for each point of width.
pub(super) struct Band {
    ends: [Point; 2],
    side: Point,
}

impl Band {
    /// `ends` are on the edges of two axes. A rectangle's corners may reach `depths` past them, under the bars.
    pub fn new(shape: Connector, ends: [Point; 2], width: Pt, depths: [Pt; 2]) -> Band {
        let direction = |ends: [Point; 2]| (ends[1] - ends[0]).with_length(Pt(1.0));
        if shape == Connector::Parallelogram {
            // An upright end is longer than the width by the secant of the slope.
            return Band {
                ends,
                side: Point::new(Pt::ZERO, Pt(1.0 / direction(ends).x.0)),
            };
        }
        // Each end goes in until its outer corner touches the axis, so that no notch is left.
        let poke = width * (direction(ends).y.0.abs() / 2.0);
        let [start, end] = depths.map(|depth| Point::new(poke.min(depth - poke), Pt::ZERO));
        let ends = [ends[0] - start, ends[1] + end];
        Band {
            ends,
            side: direction(ends).rotated(90.0),
        }
    }

    /// The corners of the strip between two distances from the centre line.
    pub fn strip(&self, [from, to]: [Pt; 2]) -> [Point; 4] {
        [(0, from), (1, from), (1, to), (0, to)]
            .map(|(end, offset)| self.ends[end] + self.side * offset.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn width_is_at_right_angles_however_steep() {
        for shape in [Connector::Rectangle, Connector::Parallelogram] {
            for rise in [0.0, 30.0, -400.0] {
                let [start, end, _, across] = Band::new(
                    shape,
                    [Point::ORIGIN, Point::new(Pt(50.0), Pt(rise))],
                    Pt(8.0),
                    [Pt(20.0); 2],
                )
                .strip([Pt(-4.0), Pt(4.0)]);
                let (along, side) = (end - start, across - start);
                assert!(
                    ((along.x.0 * side.y.0 - along.y.0 * side.x.0).abs() / along.length().0 - 8.0)
                        .abs()
                        < 1e-9
                );
                assert!(
                    shape == Connector::Parallelogram
                        || (along.x.0 * side.x.0 + along.y.0 * side.y.0).abs() < 1e-9
                );
            }
        }
    }
}
