//! One group of an area chart as a curve: takes its totals and its blanks, and gives its value at
//! any place, so that series with different places can be stacked.
//!
//! Places are in transformed units, and values in data units.

use std::collections::BTreeMap;

use crate::draw::Step;
use crate::layer::{Group, Layer, Rows};
use crate::mark::shared::totals::Total;
use crate::page::Axis;

/// What a stacked series is at a place where only others have rows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Absent {
    Zero,
    /// It follows its own curve, which runs from its first place to its last.
    Interpolated,
}

/// A curve may jump at a place, as at a step or at its end, and so has up to three values there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Before,
    At,
    After,
}

/// The value of a series at one place.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub value: f64,
    /// In a gap nothing is drawn, and the value serves only to carry the bands beyond it.
    pub is_gap: bool,
}

/// A point that the curve goes through.
#[derive(Clone, Copy)]
struct Knot {
    place: f64,
    value: f64,
}

pub(super) struct Series {
    pub group: Group,
    /// In order of place. There is at least one.
    knots: Vec<Knot>,
    /// The places at which all its rows are blank, rising.
    pub blanks: Vec<f64>,
    step: Option<Step>,
}

impl Series {
    /// The series of one panel, in order of group. `totals` are those of the `rows` with no blank.
    pub fn of_panel(
        layer: &Layer<'_>,
        rows: &Rows,
        totals: &[Total],
        step: Option<Step>,
    ) -> Vec<Series> {
        let mut by_group: BTreeMap<Group, Series> = BTreeMap::new();
        for total in totals {
            let series = by_group.entry(total.group).or_insert(Series {
                group: total.group,
                knots: Vec::new(),
                blanks: Vec::new(),
                step,
            });
            series.knots.push(Knot {
                place: total.center,
                value: total.value,
            });
        }

        let value_axis = layer.value_axis();
        let blank_rows = rows_where(rows, |row| {
            is_blank(rows, value_axis, row) && !is_blank(rows, value_axis.other(), row)
        });
        for slot in layer.slotted(&blank_rows) {
            if let Some(series) = by_group.get_mut(&slot.group)
                && !series.has_knot(slot.center)
            {
                series.blanks.push(slot.center);
            }
        }
        by_group.into_values().collect()
    }

    pub fn has_knot(&self, place: f64) -> bool {
        let found = self.knots.get(self.knots_before(place));
        found.is_some_and(|knot| knot.place == place)
    }

    pub fn has_blank(&self, place: f64) -> bool {
        let before = self.blanks.partition_point(|&blank| blank < place);
        self.blanks.get(before) == Some(&place)
    }

    /// Whether its first value, other than zeros, is negative.
    pub fn starts_negative(&self) -> bool {
        let first = self.knots.iter().find(|knot| knot.value != 0.0);
        first.is_some_and(|knot| knot.value < 0.0)
    }

    /// The places between which the curve is straight.
    pub fn corners(&self) -> Vec<f64> {
        let mut places: Vec<f64> = self.knots.iter().map(|knot| knot.place).collect();
        if self.step == Some(Step::Mid) {
            let pairs = self.knots.windows(2);
            places.extend(pairs.map(|pair| pair[0].place.midpoint(pair[1].place)));
        }
        places
    }

    /// Puts a zero at each of some places where it has no row, and says how many that made.
    pub fn pad_with_zeros(&mut self, places: &[f64]) -> usize {
        let mut zeros = Vec::new();
        for &place in places {
            if !self.has_knot(place) && !self.has_blank(place) {
                zeros.push(Knot { place, value: 0.0 });
            }
        }
        let count = zeros.len();
        self.knots.extend(zeros);
        self.knots.sort_by(|a, b| a.place.total_cmp(&b.place));
        count
    }

    /// The places at which it goes through zero on its way from one knot to the next.
    pub fn zero_crossings(&self) -> Vec<f64> {
        // A stepped curve changes sign at a riser, which is a corner already.
        if self.step.is_some() {
            return Vec::new();
        }
        let mut places = Vec::new();
        for pair in self.knots.windows(2) {
            let from = pair[0];
            let to = pair[1];
            let changes_sign = from.value.min(to.value) < 0.0 && from.value.max(to.value) > 0.0;
            if !changes_sign || self.is_gap(from, to) {
                continue;
            }
            let fraction = 1.0 / (1.0 - to.value / from.value);
            let place = interpolate(from.place, to.place, fraction);
            if from.place < place && place < to.place {
                places.push(place);
            }
        }
        places
    }

    /// Makes a knot of each crossing, at which its band can pass from one stack to the other.
    pub fn split_at_zero(&mut self) {
        let crossings = self.zero_crossings();
        self.pad_with_zeros(&crossings);
    }

    /// Its value on one side of a place, unless that is beyond its ends.
    pub fn sample(&self, place: f64, side: Side) -> Option<Sample> {
        let mut next = self.knots_before(place);
        if self.knots.get(next)?.place == place {
            if side == Side::At {
                let value = self.knots[next].value;
                return Some(Sample {
                    value,
                    is_gap: false,
                });
            }
            if side == Side::After {
                next += 1;
            }
        }
        let from = self.knots[next.checked_sub(1)?];
        let to = *self.knots.get(next)?;

        let value = match self.step {
            None => {
                let fraction = (place - from.place) / (to.place - from.place);
                interpolate(from.value, to.value, fraction)
            }
            Some(Step::After) => from.value,
            Some(Step::Before) => to.value,
            Some(Step::Mid) => {
                let middle = from.place.midpoint(to.place);
                let has_risen = place > middle || (place == middle && side == Side::After);
                if has_risen { to.value } else { from.value }
            }
        };
        Some(Sample {
            value,
            is_gap: self.is_gap(from, to),
        })
    }

    /// Whether a blank lies between two neighbouring knots.
    fn is_gap(&self, from: Knot, to: Knot) -> bool {
        let before = self.blanks.partition_point(|&blank| blank < from.place);
        let next_blank = self.blanks.get(before);
        next_blank.is_some_and(|&blank| blank < to.place)
    }

    fn knots_before(&self, place: f64) -> usize {
        self.knots.partition_point(|knot| knot.place < place)
    }
}

/// The number that is a fraction of the way from one to another. It is exact at both ends.
fn interpolate(from: f64, to: f64, fraction: f64) -> f64 {
    if from == to {
        return from;
    }
    from * (1.0 - fraction) + to * fraction
}

/// The layer less its rows that lack a place or a value, which it was given only to make gaps.
pub(super) fn without_blanks<'a>(layer: &Layer<'a>) -> Layer<'a> {
    let mut facets = Vec::new();
    for rows in &layer.facets {
        facets.push(rows_where(rows, |row| {
            !is_blank(rows, Axis::X, row) && !is_blank(rows, Axis::Y, row)
        }));
    }
    Layer {
        facets,
        ..layer.clone()
    }
}

/// An axis of counts has no column, and so no blanks.
fn is_blank(rows: &Rows, axis: Axis, row: usize) -> bool {
    let position = rows.along(axis).get(row);
    position.is_some_and(|position| position.is_nan())
}

fn rows_where(rows: &Rows, condition: impl Fn(usize) -> bool) -> Rows {
    let indices = (0..rows.len() as u32).filter(|&row| condition(row as usize));
    let indices: Vec<u32> = indices.collect();
    if indices.len() == rows.len() {
        return rows.clone();
    }
    rows.take(indices)
}
