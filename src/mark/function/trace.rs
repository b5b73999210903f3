//! Samples a function until straight lines between the samples are true to it.
//!
//! It starts with even steps and with what was found at the landmarks. Each step that strays from
//! the function is then cut in three, again and again. One that still has a rise when it can be cut
//! no more is a jump, and the curve breaks there, as it does at a pole. All is measured in
//! transformed units, as the page shows it.

use super::accuracy::{Accuracy, Step};
use super::formula::{Formula, Sample};
use super::landmarks::{Landmarks, Pole, is_near};
use crate::defaults::mark::function as defaults;
use crate::scale::Interval;

/// Where a step is cut. Uneven fractions do not fall in with the period of a wave.
const CUTS: [f64; 2] = [0.3137, 0.6459];
/// A curve that needs more samples has more detail than a page can show.
const MAX_SAMPLES: usize = 100_000;

/// A function over one range of x.
#[derive(Clone, Default)]
pub(super) struct Trace {
    /// In order of x.
    pub vertices: Vec<Vertex>,
    /// The transformed x of each pole, rising.
    pub poles: Vec<f64>,
    /// Whether some detail was too fine to follow.
    pub is_coarse: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Vertex {
    pub sample: Sample,
    /// Whether it is one of the even steps.
    pub is_even: bool,
    /// Whether it is so near a pole that the y axis need not reach it.
    pub is_near_pole: bool,
    /// The step from it to the next vertex.
    pub step: Step,
}

impl Vertex {
    fn new(sample: Sample) -> Vertex {
        Vertex {
            sample,
            is_even: false,
            is_near_pole: false,
            step: Step::Untested,
        }
    }

    fn x(&self) -> f64 {
        self.sample.place.x
    }
}

impl Trace {
    /// `range` is that of x, and `view` has the ends of y that are known already. Both are
    /// transformed.
    pub fn new(formula: &Formula<'_>, range: Interval, view: Interval) -> Trace {
        let landmarks = Landmarks::find(formula, range);
        let poles: Vec<f64> = landmarks.poles.iter().map(|pole| pole.place).collect();
        let margin = defaults::POLE_MARGIN.min(defaults::ALL_POLE_MARGINS / poles.len() as f64);
        let pole_distance = margin * range.length();
        let is_near_pole = |sample: &Sample| is_near(&poles, sample.place.x, pole_distance);

        let even = even_samples(formula, range);
        let known = even.iter().chain(&landmarks.probes);
        let clear_of_poles = known.filter(|sample| !is_near_pole(sample));
        let heights = Interval::of(clear_of_poles.map(|sample| sample.place.y));
        let accuracy = Accuracy::new(range, heights, view);

        let mut vertices = first_vertices(&even, &landmarks, &accuracy);
        for pole in &landmarks.poles {
            break_at(pole, &mut vertices);
        }
        let is_complete = refine(formula, &accuracy, &mut vertices);

        for vertex in &mut vertices {
            vertex.is_near_pole = is_near_pole(&vertex.sample);
        }
        Trace {
            vertices,
            poles,
            is_coarse: landmarks.are_too_many || !is_complete,
        }
    }

    /// Adds the trace of the range that starts where this one ends.
    pub fn append(&mut self, next: Trace) {
        self.vertices.pop();
        self.vertices.extend(next.vertices);
        self.poles.extend(next.poles);
        self.poles.dedup();
        self.is_coarse |= next.is_coarse;
    }
}

/// The function at places that are evenly spaced on the page.
fn even_samples(formula: &Formula<'_>, range: Interval) -> Vec<Sample> {
    let mut xs = Vec::new();
    for step in 0..=defaults::STEPS {
        let place = range.at(step as f64 / defaults::STEPS as f64);
        xs.push(formula.rounded_x(place));
    }
    formula.at(&xs)
}

/// The even samples, the probes that a line through those would miss, and the sides of each pole.
fn first_vertices(even: &[Sample], landmarks: &Landmarks, accuracy: &Accuracy) -> Vec<Vertex> {
    let mut vertices = Vec::new();
    for sample in even {
        vertices.push(Vertex {
            is_even: true,
            ..Vertex::new(*sample)
        });
    }
    for probe in &landmarks.probes {
        let next = even.partition_point(|sample| sample.place.x < probe.place.x);
        let next = next.clamp(1, even.len() - 1);
        if !accuracy.is_on_line(probe, &even[next - 1], &even[next]) {
            vertices.push(Vertex::new(*probe));
        }
    }
    for pole in &landmarks.poles {
        vertices.extend(pole.nearest.iter().copied().map(Vertex::new));
    }

    vertices.sort_by(|a, b| a.x().total_cmp(&b.x()));
    vertices.dedup_by(|next, kept| next.x() == kept.x());
    vertices
}

/// Breaks the steps between the two sides of a pole.
fn break_at(pole: &Pole, vertices: &mut [Vertex]) {
    let sides = pole.nearest.iter().map(|side| side.place.x);
    let gap = Interval::of(sides.chain([pole.place]));
    let first = vertices.partition_point(|vertex| vertex.x() < gap.low);
    for vertex in &mut vertices[first..] {
        if vertex.x() >= gap.high {
            break;
        }
        vertex.step = Step::Break;
    }
}

/// Cuts steps until each is a line or a break, and tells whether that was within the budget.
fn refine(formula: &Formula<'_>, accuracy: &Accuracy, vertices: &mut Vec<Vertex>) -> bool {
    while vertices.len() <= MAX_SAMPLES {
        let places = places_to_cut(vertices);
        if places.is_empty() {
            return true;
        }
        *vertices = test_steps(vertices, &formula.at_places(&places), accuracy);
    }
    false
}

/// Two places in each untested step, in order.
fn places_to_cut(vertices: &[Vertex]) -> Vec<f64> {
    let mut places = Vec::new();
    for pair in vertices.windows(2) {
        if pair[0].step == Step::Untested {
            let step = Interval::between(pair[0].x(), pair[1].x());
            places.extend(CUTS.map(|fraction| step.at(fraction)));
        }
    }
    places
}

/// Judges each untested step by its two `cuts`. If that does not settle it, they become vertices.
fn test_steps(vertices: &[Vertex], cuts: &[Sample], accuracy: &Accuracy) -> Vec<Vertex> {
    let mut refined = Vec::with_capacity(vertices.len() + cuts.len());
    let mut next_cut = 0;
    for pair in vertices.windows(2) {
        let mut from = pair[0];
        let to = pair[1];
        if from.step != Step::Untested {
            refined.push(from);
            continue;
        }
        let first = cuts[next_cut];
        let second = cuts[next_cut + 1];
        next_cut += CUTS.len();

        from.step = accuracy.judge([from.sample, first, second, to.sample]);
        refined.push(from);
        if from.step == Step::Untested {
            refined.extend([Vertex::new(first), Vertex::new(second)]);
        }
    }
    refined.extend(vertices.last());
    refined
}
