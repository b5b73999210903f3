//! Lattices of bins that tile the whole plane: which bin a point is in, and where each bin is.
//!
//! The hexagonal one is that of Carr et al. (1987). Its centres form two rectangular grids, the
//! second shifted by half a step each way, and a point belongs to the nearest centre.

use std::ops::Range;

use super::rounding::{floor, round_to_i64};
use super::{Binning, Cell, CellBounds, Extent};

const SQRT_3: f64 = 1.732_050_807_568_877_2;

/// A tiling of the plane. The bin whose middle is at `center` is cell `[0, 0]`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Lattice {
    /// Pointy-top hexagons. Cells count half steps, so a column and row are both even or both odd.
    Hexagonal {
        center: [f64; 2],
        /// From one flat side to the other, in x units.
        width: f64,
        /// The y units that are as long on the page as one x unit.
        aspect: f64,
    },
    /// Rectangles, closed on the left and at the bottom.
    Rectangular { center: [f64; 2], size: [f64; 2] },
    /// A bin for each distinct point. Its cell is the bits of its coordinates.
    Exact,
}

impl Lattice {
    /// Assigns points to bins. The points must lie within the two extents.
    pub fn binning<'a>(
        self,
        x: &'a [f64],
        y: &'a [f64],
        x_extent: Extent,
        y_extent: Extent,
    ) -> Binning<impl Fn(Range<usize>) -> Vec<Cell> + Sync + 'a> {
        /// Hexagons interlock, so a point can be in a cell beyond those of the corners.
        const MARGIN: i64 = 2;

        let bottom_left = self.cell(x_extent.min, y_extent.min);
        let top_right = self.cell(x_extent.max, y_extent.max);
        let bounds = CellBounds {
            min: bottom_left.map(|index| index.saturating_sub(MARGIN)),
            max: top_right.map(|index| index.saturating_add(MARGIN)),
        };
        Binning::new(x.len(), bounds, move |batch: Range<usize>| {
            self.cells(&x[batch.clone()], &y[batch])
        })
    }

    /// The centre of a bin.
    pub fn center(&self, [column, row]: Cell) -> [f64; 2] {
        match *self {
            Lattice::Hexagonal {
                center: [x0, y0],
                width,
                aspect,
            } => [
                x0 + column as f64 * width / 2.0,
                y0 + row as f64 * SQRT_3 * width * aspect / 2.0,
            ],
            Lattice::Rectangular {
                center: [x0, y0],
                size: [width, height],
            } => [x0 + column as f64 * width, y0 + row as f64 * height],
            Lattice::Exact => [exact_coordinate(column), exact_coordinate(row)],
        }
    }

    /// How far a bin extends from its centre, in x and in y.
    pub fn half_size(&self) -> [f64; 2] {
        match *self {
            Lattice::Hexagonal { width, aspect, .. } => [width / 2.0, width * aspect / SQRT_3],
            Lattice::Rectangular { size, .. } => size.map(|side| side / 2.0),
            Lattice::Exact => [0.0; 2],
        }
    }

    fn cell(&self, x: f64, y: f64) -> Cell {
        self.cells(&[x], &[y])[0]
    }

    /// The cells of a batch of points. Each lattice has a loop of its own, without branches, so
    /// that it compiles to vector instructions.
    fn cells(&self, x: &[f64], y: &[f64]) -> Vec<Cell> {
        let points = x.iter().zip(y);
        match *self {
            Lattice::Hexagonal {
                center: [x0, y0],
                width,
                aspect,
            } => {
                let y_step = SQRT_3 * width * aspect;
                points
                    .map(|(x, y)| hexagon_cell((x - x0) / width, (y - y0) / y_step))
                    .collect()
            }
            Lattice::Rectangular {
                center: [x0, y0],
                size: [width, height],
            } => points
                .map(|(x, y)| rectangle_cell((x - x0) / width, (y - y0) / height))
                .collect(),
            Lattice::Exact => points
                .map(|(&x, &y)| [exact_index(x), exact_index(y)])
                .collect(),
        }
    }
}

/// The hexagon that holds the point (u, v), which is measured in steps of the first grid.
#[inline(always)]
fn hexagon_cell(u: f64, v: f64) -> Cell {
    // The nearest centre of the second grid is the middle of the rectangle that the point is in,
    // and that of the first grid is the nearest corner of that rectangle.
    let second_u = floor(u) + 0.5;
    let second_v = floor(v) + 0.5;
    let first_u = second_u + 0.5_f64.copysign(u - second_u);
    let first_v = second_v + 0.5_f64.copysign(v - second_v);

    // A step in v is √3 times as long as one in u. A tie goes to the first grid.
    let squared_distance = |du: f64, dv: f64| du * du + 3.0 * dv * dv;
    let to_first = squared_distance(u - first_u, v - first_v);
    let to_second = squared_distance(u - second_u, v - second_v);
    let is_first = to_first <= to_second;
    let center_u = if is_first { first_u } else { second_u };
    let center_v = if is_first { first_v } else { second_v };
    [round_to_i64(2.0 * center_u), round_to_i64(2.0 * center_v)]
}

/// The rectangle that holds the point (u, v), which is measured in widths and heights.
#[inline(always)]
fn rectangle_cell(u: f64, v: f64) -> Cell {
    /// A point on an edge goes to the bin above it, even if rounding has left it just below.
    const TOLERANCE: f64 = 1e-10;

    let column = floor(u + 0.5 + TOLERANCE);
    let row = floor(v + 0.5 + TOLERANCE);
    [round_to_i64(column), round_to_i64(row)]
}

/// A coordinate as an integer that sorts as the coordinate does.
#[inline]
fn exact_index(coordinate: f64) -> i64 {
    flip_if_negative(coordinate.to_bits() as i64)
}

/// The inverse of [`exact_index`].
fn exact_coordinate(index: i64) -> f64 {
    f64::from_bits(flip_if_negative(index) as u64)
}

/// Flips all but the sign bit of a negative number, as `f64::total_cmp` does.
/// It is its own inverse.
#[inline]
fn flip_if_negative(bits: i64) -> i64 {
    bits ^ (((bits >> 63) as u64) >> 1) as i64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_point_goes_to_the_nearest_centre() {
        const ASPECT: f64 = 3.0;
        const NEIGHBORS: [Cell; 6] = [[2, 0], [-2, 0], [1, 1], [-1, 1], [1, -1], [-1, -1]];

        let lattice = Lattice::Hexagonal {
            center: [1.0, -2.0],
            width: 0.7,
            aspect: ASPECT,
        };
        for index in 0..2000 {
            let x = f64::from(index % 47) * 0.113 - 2.0;
            let y = f64::from(index) * 0.0171 - 15.0;
            let distance_to = |cell: Cell| {
                let [center_x, center_y] = lattice.center(cell);
                libm::hypot(center_x - x, (center_y - y) / ASPECT)
            };

            let [column, row] = lattice.cell(x, y);
            for [right, up] in NEIGHBORS {
                let neighbor = [column + right, row + up];
                assert!(distance_to([column, row]) <= distance_to(neighbor) + 1e-12);
            }
        }
    }
}
