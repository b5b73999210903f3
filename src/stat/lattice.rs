//! Lattices of bins over the plane, and the counts in them.

use std::collections::BTreeMap;

use super::whole::{floor, integer};
use super::{Cell, count_cells, rows_in_cells};

const ROOT_3: f64 = 1.732_050_807_568_877_2;

/// Hexagons count their cells in half steps, so a column and row are both even or both odd.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Lattice {
    /// Pointy-top hexagons, one of them on `center`. `aspect` is y units per x unit.
    Hexagonal {
        center: [f64; 2],
        width: f64,
        aspect: f64,
    },
    /// Rectangles closed on the left, one of them on `center`.
    Rectangular { center: [f64; 2], size: [f64; 2] },
    /// A bin for each distinct point.
    Exact,
}

impl Lattice {
    /// For hexagons, the nearer centre of two grids, the second shifted by half a step each way
    /// (Carr et al. 1987). A tie goes to the first.
    fn cells(&self, x: &[f64], y: &[f64]) -> Vec<Cell> {
        let points = x.iter().zip(y);
        match *self {
            Lattice::Hexagonal {
                center,
                width,
                aspect,
            } => {
                let cell = |(x, y): (&f64, &f64)| {
                    let (across, up) = (
                        (x - center[0]) / width,
                        (y - center[1]) / (ROOT_3 * width * aspect),
                    );
                    let distance = |[column, row]: [f64; 2]| {
                        (across - column) * (across - column) + 3.0 * (up - row) * (up - row)
                    };
                    let second = [floor(across) + 0.5, floor(up) + 0.5];
                    let beside =
                        |value: f64, middle: f64| middle + 0.5_f64.copysign(value - middle);
                    let first = [beside(across, second[0]), beside(up, second[1])];
                    let is_first = distance(first) <= distance(second);
                    let steps = |axis: usize| {
                        integer(2.0 * if is_first { first[axis] } else { second[axis] })
                    };
                    [steps(0), steps(1)]
                };
                points.map(cell).collect()
            }
            Lattice::Rectangular { center, size } => {
                let steps = |value: f64, axis: usize| {
                    integer(floor((value - center[axis]) / size[axis] + 0.5 + 1e-10))
                };
                points.map(|(x, y)| [steps(*x, 0), steps(*y, 1)]).collect()
            }
            Lattice::Exact => points
                .map(|(x, y)| [x, y].map(|value| ordered_bits(value.to_bits() as i64)))
                .collect(),
        }
    }

    pub fn center(&self, cell: Cell) -> [f64; 2] {
        match *self {
            Lattice::Hexagonal {
                center,
                width,
                aspect,
            } => [
                center[0] + cell[0] as f64 * width / 2.0,
                center[1] + cell[1] as f64 * ROOT_3 * width * aspect / 2.0,
            ],
            Lattice::Rectangular { center, size } => {
                [0, 1].map(|axis| center[axis] + cell[axis] as f64 * size[axis])
            }
            Lattice::Exact => cell.map(|bits| f64::from_bits(ordered_bits(bits) as u64)),
        }
    }

    /// How far a bin reaches from its centre, in x and in y.
    pub fn reach(&self) -> [f64; 2] {
        match *self {
            Lattice::Hexagonal { width, aspect, .. } => [width / 2.0, width * aspect / ROOT_3],
            Lattice::Rectangular { size, .. } => size.map(|side| side / 2.0),
            Lattice::Exact => [0.0; 2],
        }
    }

    /// The weight in each occupied bin of points that lie between two `corners`.
    pub fn count(
        &self,
        x: &[f64],
        y: &[f64],
        weights: Option<&[f64]>,
        corners: [[f64; 2]; 2],
    ) -> BTreeMap<Cell, f64> {
        count_cells(
            x.len(),
            |rows| self.cells(&x[rows.clone()], &y[rows]),
            weights,
            self.bounds(corners),
        )
    }

    /// Which of those points are in the `wanted` bins.
    pub fn rows_in(
        &self,
        x: &[f64],
        y: &[f64],
        wanted: &[Cell],
        corners: [[f64; 2]; 2],
    ) -> Vec<usize> {
        rows_in_cells(
            x.len(),
            |rows| self.cells(&x[rows.clone()], &y[rows]),
            wanted,
            self.bounds(corners),
        )
    }

    fn bounds(&self, corners: [[f64; 2]; 2]) -> [Cell; 2] {
        let [low, high] = corners.map(|[x, y]| self.cells(&[x], &[y])[0]);
        [
            low.map(|index| index.saturating_sub(2)),
            high.map(|index| index.saturating_add(2)),
        ]
    }
}

/// Makes the bits of doubles sort as the doubles do. It is its own inverse.
fn ordered_bits(bits: i64) -> i64 {
    bits ^ (((bits >> 63) as u64) >> 1) as i64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_point_goes_to_the_nearest_centre() {
        let lattice = Lattice::Hexagonal {
            center: [1.0, -2.0],
            width: 0.7,
            aspect: 3.0,
        };
        for index in 0..2000 {
            let (x, y) = (
                f64::from(index % 47) * 0.113 - 2.0,
                f64::from(index) * 0.0171 - 15.0,
            );
            let distance = |cell: Cell| {
                libm::hypot(
                    lattice.center(cell)[0] - x,
                    (lattice.center(cell)[1] - y) / 3.0,
                )
            };
            let [column, row] = lattice.cells(&[x], &[y])[0];
            for [right, up] in [[2, 0], [-2, 0], [1, 1], [-1, 1], [1, -1], [-1, -1]] {
                assert!(distance([column, row]) <= distance([column + right, row + up]) + 1e-12);
            }
        }
    }
}
