//! Small systems of linear equations, by Gauss-Jordan elimination.

use std::array;

/// A pivot that has shrunk to this fraction of its first value is mostly rounding error.
const SINGULAR_TOLERANCE: f64 = 1e-12;

/// The x for which `matrix` × x = `right_side`. `None` if the matrix is nearly singular.
///
/// The matrix must be symmetric and positive definite, so that no rows need to be exchanged.
pub(super) fn solve<const N: usize>(
    mut matrix: [[f64; N]; N],
    mut right_side: [f64; N],
) -> Option<[f64; N]> {
    let original_diagonal: [f64; N] = array::from_fn(|index| matrix[index][index]);
    for column in 0..N {
        let pivot_row = matrix[column];
        let pivot = pivot_row[column];
        if pivot.is_nan() || pivot <= original_diagonal[column] * SINGULAR_TOLERANCE {
            return None;
        }

        // Clear this column in every other row.
        for row in (0..N).filter(|&row| row != column) {
            let factor = matrix[row][column] / pivot;
            for (entry, pivot_entry) in matrix[row].iter_mut().zip(pivot_row) {
                *entry -= factor * pivot_entry;
            }
            right_side[row] -= factor * right_side[column];
        }
    }
    Some(array::from_fn(|row| right_side[row] / matrix[row][row]))
}

/// The dot product, over the length of the shorter vector.
pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
