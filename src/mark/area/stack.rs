//! Stacks curves: takes the series of one panel, and gives the bands to fill.
//!
//! Every series is sampled at the corners of all, so neighbouring bands share their edges and none
//! covers another. Positive values stack up from zero and negative ones down. A series that changes
//! sign thins to nothing on one stack, and goes on as a new band of the other.

use super::series::{Absent, Sample, Series, Side};
use crate::diagnostic::limits;
use crate::layer::Group;
use crate::mark::shared::totals::{FULL_STACK, Position, Total, ValueSpan};
use crate::scale::{Interval, Transform};

/// The areas of one panel.
#[derive(Default)]
pub(super) struct Stack {
    /// In order of group.
    pub bands: Vec<Band>,
    /// Each group at each place, but for gaps, in order of place and then of group.
    pub totals: Vec<Total>,
    /// How many values were put in where a series has no row.
    pub filled_count: usize,
    /// How many blanks are at a place where some other series is drawn.
    pub blank_count: usize,
}

/// An unbroken part of a series, all on one side of zero.
pub(super) struct Band {
    pub group: Group,
    pub sections: Vec<Section>,
}

/// A cut across a band.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Section {
    /// In transformed units.
    pub place: f64,
    /// The edge that is nearer to zero, in data units.
    pub start: f64,
    pub end: f64,
}

impl Stack {
    /// Series that each rise from zero.
    pub fn overlaid(series: Vec<Series>, totals: Vec<Total>) -> Stack {
        let mut stack = Stack {
            totals,
            ..Stack::default()
        };
        for lone in series {
            stack.bands.extend(bands(&mut [lone], Position::Overlay));
        }
        stack
    }

    /// Series that lie on one another. `totals` are what they were made from.
    pub fn new(
        mut series: Vec<Series>,
        totals: &[Total],
        absent: Absent,
        position: Position,
    ) -> Stack {
        let slots = totals.chunk_by(Total::shares_slot);
        let slots: Vec<Total> = slots.map(|slot| slot[0]).collect();
        let mut stack = Stack {
            blank_count: count_shared_blanks(&series),
            ..Stack::default()
        };

        if absent == Absent::Zero {
            let places: Vec<f64> = slots.iter().map(|slot| slot.center).collect();
            for series in &mut series {
                stack.filled_count += series.pad_with_zeros(&places);
            }
        }
        for slot in slots {
            stack.tabulate(&series, slot, position);
        }
        stack.bands = bands(&mut series, position);
        stack
    }

    /// The same with the first series at the high end.
    pub fn downward(
        mut series: Vec<Series>,
        totals: &[Total],
        absent: Absent,
        position: Position,
    ) -> Stack {
        series.reverse();
        let mut stack = Stack::new(series, totals, absent, position);
        stack.bands.sort_by_key(|band| band.group);
        for slot in stack.totals.chunk_by_mut(Total::shares_slot) {
            slot.reverse();
        }
        stack
    }

    /// Adds the total of each series at the place of `slot`. It is zero beyond the series' ends.
    fn tabulate(&mut self, series: &[Series], slot: Total, position: Position) {
        let place = slot.center;
        let parts = parts_at(series, place, Side::At, position);
        for (series, part) in series.iter().zip(parts) {
            let is_gap = part.sample.is_some_and(|sample| sample.is_gap);
            if is_gap || series.has_blank(place) {
                continue;
            }
            if part.sample.is_some() && !series.has_knot(place) {
                self.filled_count += 1;
            }
            self.totals.push(Total {
                group: series.group,
                value: part.value(),
                span: part.span(part.value() < 0.0),
                ..slot
            });
        }
    }

    /// The totals that the axis of values must show. Bands may reach further between two places
    /// than at either, as where one series steps up before another steps down.
    pub fn extent(&self, position: Position, transform: Transform) -> Vec<Total> {
        let mut totals = Vec::new();
        for slot in self.totals.chunk_by(Total::shares_slot) {
            // A log scale loses nothing by a zero that is under other parts.
            let covers_zeros = position.is_stacked() && slot.iter().any(|part| part.value != 0.0);
            totals.extend(
                slot.iter()
                    .filter(|part| part.value != 0.0 || !covers_zeros),
            );
        }

        let sections = self.bands.iter().flat_map(|band| &band.sections);
        let ends = sections.map(|section| section.end);
        let reach = Interval::of(ends.filter(|&end| transform.accepts(end)));
        if let Some(&any) = self.totals.first()
            && !reach.is_empty()
        {
            for end in [reach.low, reach.high] {
                let span = ValueSpan { start: 0.0, end };
                totals.push(Total { span, ..any });
            }
        }
        totals
    }
}

fn count_shared_blanks(series: &[Series]) -> usize {
    let is_drawn = |series: &Series, place: f64| {
        let sample = series.sample(place, Side::At);
        sample.is_some_and(|sample| !sample.is_gap)
    };
    let blanks = series.iter().flat_map(|series| &series.blanks);
    let shared = blanks.filter(|&&place| series.iter().any(|other| is_drawn(other, place)));
    shared.count()
}

/// The bands of some series, in order of series and then of place.
fn bands(series: &mut [Series], position: Position) -> Vec<Band> {
    // Each crossing adds a section to every band. With too many, a band thins over a whole step.
    let crossing_count: usize = series.iter().map(|one| one.zero_crossings().len()).sum();
    if limits::MARKS.check(crossing_count * series.len()).is_ok() {
        for series in series.iter_mut() {
            series.split_at_zero();
        }
    }

    let mut places: Vec<f64> = series.iter().flat_map(Series::corners).collect();
    places.sort_by(f64::total_cmp);
    places.dedup();

    let mut tracers: Vec<Tracer> = series.iter().map(Tracer::new).collect();
    for place in places {
        for side in [Side::Before, Side::At, Side::After] {
            let parts = parts_at(series, place, side, position);
            for (tracer, part) in tracers.iter_mut().zip(parts) {
                tracer.advance(part);
            }
        }
    }
    tracers.into_iter().flat_map(Tracer::finish).collect()
}

/// One series in the stack at one place. It has a span on each side of zero, of which at least one
/// is empty.
#[derive(Clone, Copy)]
struct Part {
    place: f64,
    sample: Option<Sample>,
    above: ValueSpan,
    below: ValueSpan,
}

impl Part {
    fn value(&self) -> f64 {
        self.sample.map_or(0.0, |sample| sample.value)
    }

    fn span(&self, is_negative: bool) -> ValueSpan {
        if is_negative { self.below } else { self.above }
    }

    fn section(&self, is_negative: bool) -> Section {
        let ValueSpan { start, end } = self.span(is_negative);
        let place = self.place;
        Section { place, start, end }
    }
}

/// Stacks the series on one side of a place. The first negative one is the furthest from zero, so
/// that each stack reads in the legend's order from its low end to its high end.
fn parts_at(series: &[Series], place: f64, side: Side, position: Position) -> Vec<Part> {
    let empty = ValueSpan {
        start: 0.0,
        end: 0.0,
    };
    let mut parts = Vec::with_capacity(series.len());
    for series in series {
        parts.push(Part {
            place,
            sample: series.sample(place, side),
            above: empty,
            below: empty,
        });
    }

    let whole: f64 = parts.iter().map(|part| part.value().abs()).sum();
    let shown = |edge: f64| {
        // A sum may overflow, and no scale can show infinity.
        let edge = edge.clamp(f64::MIN, f64::MAX);
        if position == Position::Fill && whole > 0.0 {
            edge / whole * FULL_STACK
        } else {
            edge
        }
    };

    let mut top = 0.0;
    for part in &mut parts {
        part.above.start = shown(top);
        top += part.value().max(0.0);
        part.above.end = shown(top);
    }
    let mut bottom = 0.0;
    for part in parts.iter_mut().rev() {
        part.below.start = shown(bottom);
        bottom += part.value().min(0.0);
        part.below.end = shown(bottom);
    }
    parts
}

/// Follows one series along the places, and cuts it into bands at its gaps and changes of sign.
struct Tracer {
    group: Group,
    finished: Vec<Band>,
    /// The band so far.
    sections: Vec<Section>,
    is_negative: bool,
    /// The part that its last section is of.
    previous: Option<Part>,
}

impl Tracer {
    fn new(series: &Series) -> Tracer {
        Tracer {
            group: series.group,
            finished: Vec::new(),
            sections: Vec::new(),
            is_negative: series.starts_negative(),
            previous: None,
        }
    }

    fn advance(&mut self, part: Part) {
        if part.sample.is_none_or(|sample| sample.is_gap) {
            self.end_band();
            self.previous = None;
            return;
        }

        // A zero stays on the side where the series was.
        let value = part.value();
        if value != 0.0 && (value < 0.0) != self.is_negative {
            self.change_side(part);
        }
        self.add(part);
        self.previous = Some(part);
    }

    /// Ends the band with no thickness, and starts one with none on the other side of zero.
    fn change_side(&mut self, next: Part) {
        if self
            .previous
            .is_some_and(|previous| previous.value() != 0.0)
        {
            self.add(next);
        }
        self.end_band();
        self.is_negative = !self.is_negative;
        if let Some(previous) = self.previous {
            self.add(previous);
        }
    }

    fn add(&mut self, part: Part) {
        let section = part.section(self.is_negative);
        if self.sections.last() != Some(&section) {
            self.sections.push(section);
        }
    }

    fn end_band(&mut self) {
        if !self.sections.is_empty() {
            self.finished.push(Band {
                group: self.group,
                sections: std::mem::take(&mut self.sections),
            });
        }
    }

    fn finish(mut self) -> Vec<Band> {
        self.end_band();
        self.finished
    }
}
