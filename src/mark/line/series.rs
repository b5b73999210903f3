//! Splits a panel's rows into lines, and puts the rows of each in the order that they are joined.

use crate::layer::{Layer, Rows, Series};
use crate::page::Axis;
use crate::spec::Channel;

/// The lines of one panel, in the order in which they are drawn. They run along `axis`, and their
/// rows are sorted along it if `is_sorted`.
pub(super) fn lines(layer: &Layer<'_>, rows: &Rows, axis: Axis, is_sorted: bool) -> Vec<Series> {
    // With a `group` channel, the spec has said which rows make a line.
    let ramp_may_split = layer.aesthetics.ramp().is_some() && layer.aesthetics.group.is_none();

    let mut lines = Vec::new();
    for Series { group, rows } in layer.series(rows) {
        let parts = if ramp_may_split {
            split_by_ramp(rows, axis)
        } else {
            vec![rows]
        };
        for part in parts {
            let rows = if is_sorted { part.sorted(axis) } else { part };
            lines.push(Series { group, rows });
        }
    }
    lines
}

/// The rows of each line in a series whose colour shows a number.
///
/// If both that number and the places on `axis` repeat, the number tells lines apart, as a dose
/// does, and there is a line for each of its values, rising. Otherwise it changes along one line.
fn split_by_ramp(rows: Rows, axis: Axis) -> Vec<Rows> {
    let Some(colors) = rows.get(Channel::Color) else {
        return vec![rows];
    };
    let places = rows.along(axis);
    let mut by_color = rows.split(|row| colors[row].to_bits());
    let by_place = rows.split(|row| places[row].to_bits());

    // A line needs two rows, so the colours must have that many on average.
    let colors_repeat = by_color.len() * 2 <= rows.len();
    let places_repeat = by_place.len() < rows.len();
    if !colors_repeat || !places_repeat {
        return vec![rows];
    }

    by_color.sort_by(|(a, _), (b, _)| f64::from_bits(*a).total_cmp(&f64::from_bits(*b)));
    by_color.into_iter().map(|(_, part)| part).collect()
}
