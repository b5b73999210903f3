//! The distinct values of a column, and the gaps between them.

/// The distinct values in ascending order, or `None` if there are more than `max_count`.
/// NaN is ignored.
///
/// It stops soon after the limit is passed, and its memory follows the number of distinct values,
/// not the number of rows.
pub(crate) fn distinct(
    values: impl IntoIterator<Item = f64>,
    max_count: usize,
) -> Option<Vec<f64>> {
    // `found` starts with `sorted_count` values that are sorted and distinct. Values that are not
    // among those collect behind them, and are sorted in when the vector has about doubled.
    let mut found: Vec<f64> = Vec::new();
    let mut sorted_count = 0;
    for value in values {
        if value.is_nan() {
            continue;
        }
        let search = found[..sorted_count].binary_search_by(|known| known.total_cmp(&value));
        if search.is_err() {
            found.push(value);
        }
        if found.len() > 2 * sorted_count + 16 {
            sort_and_dedup(&mut found);
            sorted_count = found.len();
            if sorted_count > max_count {
                return None;
            }
        }
    }

    sort_and_dedup(&mut found);
    (found.len() <= max_count).then_some(found)
}

fn sort_and_dedup(values: &mut Vec<f64>) {
    values.sort_unstable_by(f64::total_cmp);
    values.dedup();
}

/// The smallest gap between distinct values in ascending order, like ggplot2's `resolution`.
/// It is finite, or `None` if there are fewer than two values.
pub(crate) fn min_gap(sorted_values: &[f64]) -> Option<f64> {
    sorted_values
        .windows(2)
        .map(|pair| (pair[1] - pair[0]).min(f64::MAX))
        .reduce(f64::min)
}
