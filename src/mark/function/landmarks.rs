//! The places where a function may have detail that is too fine for even steps to find.
//!
//! No number of steps finds every narrow peak. But such detail comes from a part of the expression
//! that is itself coarse: the peak of `exp(-((x - 5) / 1e-6)^2)` is where `x - 5` is zero, and a
//! pole is where a divisor is. So a landmark is where any part changes sign or turns, and the
//! function is probed there from ever closer.

use std::ops::RangeInclusive;

use super::formula::{Formula, Sample};
use super::roots::zeros_and_turns;
use crate::base::number;
use crate::scale::Interval;

/// Bounds on the work for one curve.
const MAX_PARTS: usize = 200;
const MAX_LANDMARKS: usize = 20_000;

/// A landmark is probed on each side at 10⁻ᵏ of the range, for these k.
const PROBE_POWERS: RangeInclusive<i32> = 4..=12;
/// The probes from this one on are near enough to tell a pole.
const FIRST_NEAR_PROBE: usize = 2;
/// Nearer than this fraction of the range to where a function has no value, its digits may be
/// lost: `(1 - cos(x)) / x^2` comes to 0 and not to ½.
pub(super) const UNDEFINED_MARGIN: f64 = 1e-6;

/// What the probes found in a range.
#[derive(Default)]
pub(super) struct Landmarks {
    /// Points of the function at the landmarks, around them and between them. All are defined.
    pub probes: Vec<Sample>,
    /// In order of x.
    pub poles: Vec<Pole>,
    /// Whether there were too many to probe.
    pub are_too_many: bool,
}

/// A place where the function grows without bound.
pub(super) struct Pole {
    /// In transformed units.
    pub place: f64,
    /// The nearest probe on each side that has one.
    pub nearest: Vec<Sample>,
}

impl Landmarks {
    /// `range` is in transformed units.
    pub fn find(formula: &Formula<'_>, range: Interval) -> Landmarks {
        let Some(places) = landmark_places(formula, range) else {
            return Landmarks {
                are_too_many: true,
                ..Landmarks::default()
            };
        };
        let centers = formula.at(&round_values(formula, places, range));

        let mut landmarks = Landmarks::default();
        let mut undefined = Vec::new();
        for center in &centers {
            let left = probe_side(formula, center.place.x, -1.0, range);
            let right = probe_side(formula, center.place.x, 1.0, range);
            let sides = [left, right];
            if sides.iter().any(|side| diverges(side)) {
                let nearest = sides.iter().filter_map(|side| last_defined(side));
                landmarks.add_pole(center.place.x, nearest.collect(), range);
            } else if center.is_defined() {
                landmarks.probes.push(*center);
                landmarks.probes.extend(sides.concat());
            } else {
                undefined.push(center.place.x);
            }
        }

        // A pulse such as `x > 3 and x < 3.001` lies between two landmarks.
        let mut middles = Vec::new();
        for pair in centers.windows(2) {
            middles.push(pair[0].place.x / 2.0 + pair[1].place.x / 2.0);
        }
        landmarks.probes.extend(formula.at_places(&middles));

        let margin = UNDEFINED_MARGIN * range.length();
        let is_reliable = |probe: &Sample| !is_near(&undefined, probe.place.x, margin);
        landmarks.probes.retain(Sample::is_defined);
        landmarks.probes.retain(is_reliable);
        landmarks
    }

    /// Adds a pole, unless another part has just led to the same one.
    fn add_pole(&mut self, place: f64, nearest: Vec<Sample>, range: Interval) {
        let margin = UNDEFINED_MARGIN * range.length();
        let last = self.poles.last();
        if last.is_none_or(|last| place - last.place > margin) {
            self.poles.push(Pole { place, nearest });
        }
    }
}

/// The ends of a range, and the zeros and turns of each part in it. `None` if they are too many.
fn landmark_places(formula: &Formula<'_>, range: Interval) -> Option<Vec<f64>> {
    let mut places = vec![range.low, range.high];
    for part in formula.parts().into_iter().take(MAX_PARTS) {
        places.extend(zeros_and_turns(formula, part, range));
        if places.len() > MAX_LANDMARKS {
            return None;
        }
    }
    Some(places)
}

/// Whether a place is within some `distance` of any of the `sorted` ones.
pub(super) fn is_near(sorted: &[f64], place: f64, distance: f64) -> bool {
    let next = sorted.partition_point(|other| *other < place - distance);
    sorted
        .get(next)
        .is_some_and(|other| *other <= place + distance)
}

/// The distinct values of x at some places, rising. They are rounded, so that a landmark at 0 or at
/// 50.1 is hit exactly.
fn round_values(formula: &Formula<'_>, places: Vec<f64>, range: Interval) -> Vec<f64> {
    const NEARLY_ZERO: f64 = 1e-15;

    let mut xs = Vec::new();
    for place in places {
        let is_zero = place.abs() < NEARLY_ZERO * range.length();
        xs.push(formula.rounded_x(if is_zero { 0.0 } else { place }));
    }
    xs.sort_by(f64::total_cmp);
    xs.dedup();
    xs
}

/// The probes in the range on one side of a `center`, nearest last. The `direction` is −1 or 1.
fn probe_side(formula: &Formula<'_>, center: f64, direction: f64, range: Interval) -> Vec<Sample> {
    /// A landmark is known to fourteen digits, so a nearer probe might be on its wrong side.
    const MIN_RELATIVE_DISTANCE: f64 = 1e-12;

    let mut places = Vec::new();
    for power in PROBE_POWERS {
        let distance = range.length() * number::decimal(1, -power);
        let place = center + direction * distance;
        if distance >= MIN_RELATIVE_DISTANCE * center.abs() && range.contains(place) {
            places.push(place);
        }
    }
    formula.at_places(&places)
}

/// Whether probes that close in on a place keep moving one way, by steps that do not shrink. Those
/// of a logarithm stay the same, and those of 1/x grow.
fn diverges(side: &[Sample]) -> bool {
    const MIN_STEP_RATIO: f64 = 0.9;
    /// A smaller step, relative to the value, may be rounding.
    const MIN_RELATIVE_STEP: f64 = 1e-6;

    let defined: Vec<f64> = side
        .iter()
        .filter(|probe| probe.is_defined())
        .map(|probe| probe.place.y)
        .collect();
    // The farthest probes are skipped, as long as that leaves the three that make two steps.
    let skipped = FIRST_NEAR_PROBE.min(defined.len().saturating_sub(3));
    let heights = &defined[skipped..];

    let keeps_going = |three: &[f64]| {
        let outer = three[1] - three[0];
        let inner = three[2] - three[1];
        outer.abs() > MIN_RELATIVE_STEP * three[0].abs() && inner / outer >= MIN_STEP_RATIO
    };
    heights.len() >= 3 && heights.windows(3).all(keeps_going)
}

fn last_defined(side: &[Sample]) -> Option<Sample> {
    side.iter().rfind(|probe| probe.is_defined()).copied()
}
