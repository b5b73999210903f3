//! One point as a pattern of pixels, which the paper calls an individual point glyph.
//!
//! A stamp gives the outline that is drawn, its area τ, and the ink that several copies of it leave
//! where they overlap.

use std::f64::consts::PI;

use schemars::JsonSchema;
use serde::Deserialize;

use crate::page::{Path, Point, Pt, Rect, Size};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(super) enum PointShape {
    #[default]
    Square,
    Circle,
    Diamond,
    Plus,
    Cross,
}

impl PointShape {
    /// Whether the shape covers a pixel of the square of `side` pixels that it is drawn in.
    fn covers(self, pixel: Pixel, side: i64) -> bool {
        // These are twice the distances from the middle, so that they are whole numbers.
        let dx = (2 * pixel.column + 1 - side).abs();
        let dy = (2 * pixel.row + 1 - side).abs();
        match self {
            PointShape::Square => true,
            PointShape::Circle => dx * dx + dy * dy <= side * side,
            PointShape::Diamond => dx + dy <= side,
            PointShape::Plus => dx.min(dy) <= 1,
            PointShape::Cross => dx == dy,
        }
    }
}

/// Pixels sort in reading order: by row, and then by column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Pixel {
    pub row: i64,
    pub column: i64,
}

/// The pixels of one row in the columns `start..end`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Run {
    row: i64,
    start: i64,
    end: i64,
}

/// The pixels that one point covers, within a square.
pub(super) struct Stamp {
    shape: PointShape,
    /// The side of that square, in pixels.
    side: i64,
    /// The covered pixels, counted from its top left corner.
    runs: Vec<Run>,
    /// The side of a pixel on the page.
    pub pixel: Pt,
}

impl Stamp {
    pub fn new(shape: PointShape, side: i64, pixel: Pt) -> Stamp {
        let mut runs: Vec<Run> = Vec::new();
        for row in 0..side {
            for column in 0..side {
                if !shape.covers(Pixel { row, column }, side) {
                    continue;
                }
                match runs.last_mut() {
                    Some(run) if run.row == row && run.end == column => run.end += 1,
                    _ => runs.push(Run {
                        row,
                        start: column,
                        end: column + 1,
                    }),
                }
            }
        }
        Stamp {
            shape,
            side,
            runs,
            pixel,
        }
    }

    /// τ: the number of pixels that one point covers.
    pub fn area(&self) -> f64 {
        let pixels: i64 = self.runs.iter().map(|run| run.end - run.start).sum();
        pixels as f64
    }

    pub fn fills_its_square(&self) -> bool {
        self.area() == (self.side * self.side) as f64
    }

    pub fn width(&self) -> Pt {
        self.pixel * self.side as f64
    }

    /// The point about the origin, with an area of τ.
    pub fn outline(&self) -> Path {
        match self.shape {
            PointShape::Square => {
                let size = Size::new(self.width(), self.width());
                Path::rect(Rect::around(Point::ORIGIN, size))
            }
            PointShape::Circle => {
                let radius = self.pixel * (self.area() / PI).sqrt();
                Path::circle(Point::ORIGIN, radius)
            }
            PointShape::Diamond => {
                let radius = self.pixel * (self.area() / 2.0).sqrt();
                let corners = (0..4).map(|index| Point::on_circle(radius, f64::from(index) / 4.0));
                Path::polygon(corners)
            }
            // These have no smooth form of that area, and are drawn as their pixels.
            PointShape::Plus | PointShape::Cross => {
                self.runs.iter().map(|run| self.run_outline(run)).collect()
            }
        }
    }

    fn run_outline(&self, run: &Run) -> Path {
        let offset = |pixels: i64| self.pixel * pixels as f64 - self.width() * 0.5;
        let top_left = Point::new(offset(run.start), offset(run.row));
        let bottom_right = Point::new(offset(run.end), offset(run.row + 1));
        Path::rect(Rect::between(top_left, bottom_right))
    }

    /// The number of distinct pixels that are inked when the stamp's top left corner is put at each
    /// of some pixels, which are in order.
    pub fn ink(&self, corners: &[Pixel]) -> f64 {
        // Neighbours along a row are one stamp dragged sideways, which keeps a full bin cheap.
        let mut runs = Vec::new();
        for neighbors in corners.chunk_by(|a, b| b.row == a.row && b.column == a.column + 1) {
            let first = neighbors[0];
            let drag = neighbors.len() as i64 - 1;
            runs.extend(self.runs.iter().map(|run| Run {
                row: first.row + run.row,
                start: first.column + run.start,
                end: first.column + run.end + drag,
            }));
        }
        pixels_in_union(runs) as f64
    }
}

/// The number of pixels that are in any of some runs.
fn pixels_in_union(mut runs: Vec<Run>) -> i64 {
    runs.sort_unstable();
    let mut pixels = 0;
    for runs_of_row in runs.chunk_by(|a, b| a.row == b.row) {
        let mut counted_to = i64::MIN;
        for run in runs_of_row {
            let start = run.start.max(counted_to);
            counted_to = run.end.max(start);
            pixels += counted_to - start;
        }
    }
    pixels
}

#[cfg(test)]
mod tests {
    use super::*;

    fn at(row: i64, column: i64) -> Pixel {
        Pixel { row, column }
    }

    #[test]
    fn overlapping_points_share_their_pixels() {
        let square = Stamp::new(PointShape::Square, 2, Pt(0.75));
        assert_eq!(square.ink(&[at(0, 0)]), 4.0);
        assert_eq!(square.ink(&[at(0, 0), at(0, 1)]), 6.0);
        assert_eq!(square.ink(&[at(0, 0), at(1, 1)]), 7.0);
        assert_eq!(square.ink(&[at(0, 0), at(0, 2)]), 8.0);
    }

    #[test]
    fn area_is_the_number_of_covered_pixels() {
        let area = |shape| Stamp::new(shape, 5, Pt(0.75)).area();
        assert_eq!(area(PointShape::Circle), 21.0);
        assert_eq!(area(PointShape::Diamond), 13.0);
        assert_eq!(area(PointShape::Plus), 9.0);
        assert_eq!(area(PointShape::Cross), 9.0);
    }
}
