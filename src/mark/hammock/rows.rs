//! The rows that a hammock plot draws, as indices of the table whose columns it names.

use crate::layer::Layer;

/// The index in the table of each row of every panel.
pub(super) fn table_rows<'a>(layer: &'a Layer<'_>) -> impl Iterator<Item = usize> + 'a {
    layer
        .facets
        .iter()
        .flat_map(|rows| (0..rows.len()).map(|row| rows.table_row(row)))
}
