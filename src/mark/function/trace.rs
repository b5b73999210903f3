//! Samples a function until straight lines between the samples are true to it.
//!
//! It starts with even steps and with what was found at the landmarks. Each step that strays from
//! the function is then cut in three, again and again. One that still has a rise when it can be cut
//! no more is a jump, and the curve breaks there, as it does at a pole. All is measured in
//! transformed units, as the page shows it.

use super::formula::{Formula, Sample};
use super::landmarks::{Landmarks, Pole, UNDEFINED_MARGIN, is_near};
use crate::base::number;
use crate::defaults::mark::function as defaults;
use crate::scale::Interval;

/// Where a step is cut. Uneven fractions do not fall in with the period of a wave.
const CUTS: [f64; 2] = [0.3137, 0.6459];
/// A step that is this fraction of the range is not cut again.
const MIN_STEP: f64 = 1e-12;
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

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Step {
    Untested,
    Line,
    /// The function does not pass through the values between the ends.
    Break,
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
        let is_near_pole =
            |sample: &Sample| is_near(&poles, sample.place.x, margin * range.length());

        let even = even_samples(formula, range);
        let known = even.iter().chain(&landmarks.probes);
        let in_reach = known.filter(|sample| !is_near_pole(sample));
        let heights = Interval::of(in_reach.map(|sample| sample.place.y));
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
        // Rounding takes off the noise of the transform, so that a round x is hit exactly.
        xs.push(number::significant(formula.transforms.x.inverse(place), 14));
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
        let mut cuts = Vec::new();
        for pair in vertices.windows(2) {
            if pair[0].step == Step::Untested {
                let step = Interval::between(pair[0].x(), pair[1].x());
                cuts.extend(CUTS.map(|fraction| step.at(fraction)));
            }
        }
        if cuts.is_empty() {
            return true;
        }

        let samples = formula.at_places(&cuts);
        let mut tested = 0;
        let mut refined = Vec::with_capacity(vertices.len() + samples.len());
        for pair in vertices.windows(2) {
            let mut from = pair[0];
            if from.step != Step::Untested {
                refined.push(from);
                continue;
            }
            let inner = [samples[tested], samples[tested + 1]];
            tested += CUTS.len();

            from.step = accuracy.judge([from.sample, inner[0], inner[1], pair[1].sample]);
            refined.push(from);
            if from.step == Step::Untested {
                refined.extend(inner.map(Vertex::new));
            }
        }
        refined.extend(vertices.last());
        *vertices = refined;
    }
    false
}

/// How near to the function a line must be.
struct Accuracy {
    /// The length of the range of x.
    width: f64,
    /// The least that the y axis will show.
    view: Interval,
}

impl Accuracy {
    /// The function's own `heights` stand in for the ends of the `view` that are not known.
    fn new(range: Interval, heights: Interval, view: Interval) -> Accuracy {
        let known_or = |end: f64, own: f64| if end.is_finite() { end } else { own };
        let filled = Interval {
            low: known_or(view.low, heights.low),
            high: known_or(view.high, heights.high),
        };
        let view = if filled.length() > 0.0 {
            filled
        } else {
            heights
        };
        Accuracy {
            width: range.length(),
            view: view.or(Interval::UNIT),
        }
    }

    /// How far a line may miss the function at a height. Far out of view it may miss by more.
    fn tolerance(&self, y: f64) -> f64 {
        /// The last digits of a function such as sin² + cos² are noise.
        const NOISE: f64 = 1e-12;

        let extent = self.view.union(Interval::between(y, y));
        (defaults::TOLERANCE * extent.length()).max(NOISE * extent.max_abs())
    }

    fn is_on_line(&self, sample: &Sample, from: &Sample, to: &Sample) -> bool {
        let fraction = Interval::between(from.place.x, to.place.x).fraction(sample.place.x);
        let on_line = from.place.y * (1.0 - fraction) + to.place.y * fraction;
        (sample.place.y - on_line).abs() <= self.tolerance(sample.place.y)
    }

    /// What a step is, given its ends and its two cuts in order. `Untested` if it must be cut.
    fn judge(&self, samples: [Sample; 4]) -> Step {
        let [from, first, second, to] = &samples;
        let length = (to.place.x - from.place.x) / self.width;
        let is_divisible = samples.is_sorted_by(|a, b| a.place.x < b.place.x);

        // The end of a stretch with no values is followed only so far.
        if !samples.iter().all(Sample::is_defined) {
            let has_end = samples.iter().any(Sample::is_defined);
            if has_end && is_divisible && length > UNDEFINED_MARGIN {
                return Step::Untested;
            }
            return Step::Break;
        }

        if !is_divisible || length <= MIN_STEP {
            let is_jump = (to.place.y - from.place.y).abs() > self.tolerance(from.place.y);
            return if is_jump { Step::Break } else { Step::Line };
        }
        let is_straight = self.is_on_line(first, from, to) && self.is_on_line(second, from, to);
        if is_straight || (length < defaults::UPRIGHT_STEP && rises_steadily(&samples)) {
            Step::Line
        } else {
            Step::Untested
        }
    }
}

/// Whether each third of a step goes the same way, and none has nearly all the rise, as the one
/// that held a jump would.
fn rises_steadily(samples: &[Sample; 4]) -> bool {
    const MAX_SHARE: f64 = 0.7;

    let rise = samples[3].place.y - samples[0].place.y;
    samples.windows(2).all(|pair| {
        let share = (pair[1].place.y - pair[0].place.y) / rise;
        share > 0.0 && share < MAX_SHARE
    })
}
