//! Holds the frames to the `widths` and `heights` that a spec states, and reports where it cannot.

use super::grid::Tracks;
use super::{Composition, Page};
use crate::base::number;
use crate::defaults::layout::PROPORTION_TOLERANCE;
use crate::diagnostic::{Code, Problem};
use crate::page::{Axis, Pt, Rect};

/// How layout takes the relative sizes that the spec states.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Proportions {
    /// The frames have exactly those proportions.
    Exact,
    /// Each plot starts from its share, and then takes the size that suits it.
    Loose,
}

impl Proportions {
    /// The weights that the tracks along `axis` must keep to, if any.
    pub fn weights<'f>(self, figure: &'f Composition<'_>, axis: Axis) -> Option<&'f [f64]> {
        let tracks = &figure.track_weights[axis];
        if self == Proportions::Exact && tracks.span.is_some() {
            Some(&tracks.weights)
        } else {
            None
        }
    }
}

/// Shrinks tracks to the proportions of their weights. One of them keeps its length.
pub(super) fn shrink_to(tracks: &mut Tracks, weights: &[f64]) {
    let mut unit = Pt::UNBOUNDED;
    for (track, weight) in tracks.tracks.iter().zip(weights) {
        unit = unit.min(track.length / *weight);
    }
    tracks.set_lengths(weights, unit);
}

/// A warning if the frames along `axis` are not in the proportions that the spec states.
pub(crate) fn proportions_warning(
    figure: &Composition<'_>,
    page: &Page<'_>,
    axis: Axis,
) -> Option<Problem> {
    let stated = &figure.track_weights[axis];
    let span = stated.span?;

    let mut least_unit = Pt::UNBOUNDED;
    let mut greatest_unit = Pt::ZERO;
    let mut lengths = Vec::new();
    for (track, weight) in stated.weights.iter().enumerate() {
        if let Some(length) = longest_block(figure, page, axis, track) {
            least_unit = least_unit.min(length / *weight);
            greatest_unit = greatest_unit.max(length / *weight);
            lengths.push(number::plain(length.0.round()));
        }
    }
    if greatest_unit <= least_unit * (1.0 + PROPORTION_TOLERANCE) {
        return None;
    }

    let key = match axis {
        Axis::X => "widths",
        Axis::Y => "heights",
    };
    let message = format!(
        "the panels cannot keep to these `{key}`, and measure {} pt",
        lengths.join(", ")
    );
    let help = "make the numbers less unequal or the figure larger, or remove an `aspect`";
    let warning = Problem::warning(Code::UnusedOption, message);
    Some(warning.at(span).help(help))
}

/// The length of the longest grid of frames in one track. A plot that spans several does not count.
fn longest_block(
    figure: &Composition<'_>,
    page: &Page<'_>,
    axis: Axis,
    track: usize,
) -> Option<Pt> {
    let mut lengths = Vec::new();
    for (plot, fitted) in figure.plots.iter().zip(&page.plots) {
        if plot.tracks(axis) != (track..track + 1) {
            continue;
        }
        let frames = fitted.panels.iter().map(|panel| panel.frame);
        let block = frames.reduce(Rect::union)?;
        lengths.push(match axis {
            Axis::X => block.width(),
            Axis::Y => block.height(),
        });
    }
    lengths.into_iter().reduce(Pt::max)
}
