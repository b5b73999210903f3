//! Compares the rows of a layer with the parts of a stack that they belong to.

use crate::layer::{Layer, Rows, StackIndex, StackPart};
use crate::page::Axis;
use crate::scale::Interval;
use crate::spec::Channel;

/// Numbers that differ by less than this fraction are taken for the same, as rounded ones are.
pub(super) const TOLERANCE: f64 = 1e-3;

/// How the rows of a layer lie against their parts of a stack. Each flag holds for every row.
pub(super) struct Agreement {
    /// A row has its part's own value, or an interval that holds it.
    pub at_values: bool,
    /// A row's interval holds the end of its part.
    at_ends: bool,
    /// A row touches its part.
    pub inside_parts: bool,
    /// Unlike the rest, this holds for some row.
    has_intervals: bool,
    pub partless_rows: usize,
}

impl Agreement {
    pub fn of(layer: &Layer<'_>, index: &StackIndex) -> Agreement {
        let axis = index.stack.axis;
        let mut agreement = Agreement {
            at_values: true,
            at_ends: true,
            inside_parts: true,
            has_intervals: false,
            partless_rows: 0,
        };
        for (facet, rows) in layer.facets.iter().enumerate() {
            for row in 0..rows.len() {
                let Some(reach) = reach(rows, row, axis) else {
                    continue;
                };
                match index.part_of_row(facet, rows, row) {
                    Some(part) => agreement.add(reach, part),
                    None => agreement.partless_rows += 1,
                }
            }
        }
        agreement
    }

    pub fn is_stacked_by_hand(&self) -> bool {
        self.has_intervals && self.at_ends && !self.at_values
    }

    fn add(&mut self, reach: Interval, part: StackPart) {
        let touches = |from: f64, to: f64| {
            let target = Interval::between(from, to);
            let slack = target.max_abs() * TOLERANCE;
            reach.low <= target.high + slack && reach.high >= target.low - slack
        };
        self.at_values &= touches(part.value, part.value);
        // A row with no interval does not say how the others' were worked out.
        if reach.length() > 0.0 {
            self.at_ends &= touches(part.end, part.end);
            self.has_intervals = true;
        }
        self.inside_parts &= touches(part.start, part.end);
    }
}

/// What a row covers across `axis`: its interval if it has both ends, and else its value. A gap
/// covers nothing.
fn reach(rows: &Rows, row: usize, axis: Axis) -> Option<Interval> {
    let known = |channel: Channel| Some(rows.get(channel)?[row]).filter(|value| !value.is_nan());
    known(axis.into())?;
    match (known(Channel::Low), known(Channel::High)) {
        (Some(low), Some(high)) => Some(Interval::between(low, high)),
        _ => known(axis.other().into()).map(|value| Interval::between(value, value)),
    }
}

/// How many times a band's base bends or jumps between two neighbouring rows of a series. A curve
/// through those rows runs straight there, and so leaves the band.
pub(super) fn count_missed_bends(layer: &Layer<'_>, index: &StackIndex) -> usize {
    let axis = index.stack.axis;
    let transform = layer.axes[axis].transform();

    let mut count = 0;
    for (facet, all_rows) in layer.facets.iter().enumerate() {
        for series in layer.series(all_rows) {
            let rows = series.rows.sorted(axis);
            let part_of = |row: usize| {
                reach(&rows, row, axis)?;
                index.part_of_row(facet, &rows, row)
            };
            for row in 1..rows.len() {
                let (Some(from), Some(to)) = (part_of(row - 1), part_of(row)) else {
                    continue;
                };
                // A band that changes sign jumps from one side of the stack to the other.
                let changes_sign = from.value.min(to.value) < 0.0 && from.value.max(to.value) > 0.0;
                if changes_sign && from.start != to.start {
                    count += 1;
                    continue;
                }

                let stretch = Interval::between(from.at, to.at).mapped(|at| transform.forward(at));
                for part in index.parts_between(facet, from, to) {
                    let fraction = stretch.fraction(transform.forward(part.at));
                    let straight = from.start + fraction * (to.start - from.start);
                    if (part.start - straight).abs() > part.end.abs() * TOLERANCE {
                        count += 1;
                    }
                }
            }
        }
    }
    count
}
