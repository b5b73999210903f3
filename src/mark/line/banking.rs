//! The warning that `plotc lint` gives for lines that are too flat or too steep on the page.
//!
//! Slopes are best compared near 45 degrees, which is where `aspect: bank` puts them.

use std::ops::RangeInclusive;

use crate::diagnostic::{Code, Problem, Span};
use crate::draw::Panel;
use crate::layer::Curve;
use crate::page::Rect;
use crate::stat::bank::{self, Segment};

/// Fewer segments than this say too little of a line's slope.
const MIN_SEGMENTS: usize = 10;
/// The median slopes that need no warning: from about 10 to 80 degrees.
const READABLE_SLOPES: RangeInclusive<f64> = 0.18..=5.7;
/// The widths over heights that a panel can have. No page could hold the panel that noise or a few
/// wide-set lines would call for.
const PRACTICAL_ASPECTS: RangeInclusive<f64> = 0.2..=60.0;

/// The segments of a curve as they lie on the page, but for the horizontal and vertical ones.
pub(super) fn segments(curve: &Curve, panel: &Panel) -> impl Iterator<Item = Segment> {
    curve.windows(2).filter_map(|ends| {
        let from = panel.at_transformed(ends[0]);
        let to = panel.at_transformed(ends[1]);
        Segment::between([from.x.0, from.y.0], [to.x.0, to.y.0])
    })
}

/// The warning for `segments` in panels the shape of `frame`, if banking is needed and would help.
pub(super) fn warning(segments: &[Segment], frame: Rect, span: Span) -> Option<Problem> {
    if segments.len() < MIN_SEGMENTS {
        return None;
    }
    let median_slope = bank::by_median(segments);
    let banked_aspect = median_slope * (frame.width() / frame.height());
    if READABLE_SLOPES.contains(&median_slope) || !PRACTICAL_ASPECTS.contains(&banked_aspect) {
        return None;
    }

    let degrees = libm::atan(median_slope).to_degrees();
    let message = format!("the line's median slope on the page is {degrees:.0} degrees");
    let problem = Problem::warning(Code::UnbankedLine, message);
    Some(problem.at(span).help("add `aspect: bank`"))
}
