//! Small systems of linear equations.

/// Solves a symmetric, positive definite system by elimination. `None` if it is nearly singular.
pub(super) fn solve<const N: usize>(
    mut matrix: [[f64; N]; N],
    mut sides: [f64; N],
) -> Option<[f64; N]> {
    let diagonal: [f64; N] = std::array::from_fn(|index| matrix[index][index]);
    for pivot in 0..N {
        let above = matrix[pivot];
        if above[pivot].is_nan() || above[pivot] <= diagonal[pivot] * 1e-12 {
            return None;
        }
        for row in (0..N).filter(|row| *row != pivot) {
            let factor = matrix[row][pivot] / above[pivot];
            matrix[row]
                .iter_mut()
                .zip(above)
                .for_each(|(cell, above)| *cell -= factor * above);
            sides[row] -= factor * sides[pivot];
        }
    }
    Some(std::array::from_fn(|index| {
        sides[index] / matrix[index][index]
    }))
}

pub(super) fn dot(one: &[f64], other: &[f64]) -> f64 {
    one.iter().zip(other).map(|(one, other)| one * other).sum()
}
