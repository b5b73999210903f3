//! Splits a panel's rows into lines, and puts the rows of each in the order that they are joined.

use super::LineOrder;
use crate::layer::{Layer, Rows, Series};
use crate::page::Axis;
use crate::spec::Channel;

/// The lines of one panel, in the order in which they are drawn.
pub(super) fn lines(layer: &Layer<'_>, rows: &Rows, order: LineOrder) -> Vec<Series> {
    // With a `group` channel, the spec has said which rows make a line.
    let ramp_may_split = layer.aesthetics.ramp().is_some() && layer.aesthetics.group.is_none();

    let mut lines = Vec::new();
    for Series { group, rows } in layer.series(rows) {
        let parts = if ramp_may_split {
            split_by_ramp(rows)
        } else {
            vec![rows]
        };
        for part in parts {
            let rows = match order {
                LineOrder::X => part.sorted(Axis::X),
                LineOrder::Y => part.sorted(Axis::Y),
                LineOrder::Data => part,
            };
            lines.push(Series { group, rows });
        }
    }
    lines
}

/// The rows of each line in a series whose colour shows a number.
///
/// If both that number and x repeat, the number tells lines apart, as a dose does, and there is a
/// line for each of its values, rising. Otherwise it changes along one line.
fn split_by_ramp(rows: Rows) -> Vec<Rows> {
    let Some(colors) = rows.get(Channel::Color) else {
        return vec![rows];
    };
    let xs = rows.along(Axis::X);
    let mut by_color = rows.split(|row| colors[row].to_bits());
    let by_x = rows.split(|row| xs[row].to_bits());

    // A line needs two rows, so the colours must have that many on average.
    let colors_repeat = by_color.len() * 2 <= rows.len();
    let xs_repeat = by_x.len() < rows.len();
    if !colors_repeat || !xs_repeat {
        return vec![rows];
    }

    by_color.sort_by(|(a, _), (b, _)| f64::from_bits(*a).total_cmp(&f64::from_bits(*b)));
    by_color.into_iter().map(|(_, part)| part).collect()
}
