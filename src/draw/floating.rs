//! Text that finds its own place, such as a note or a fit's equation.

use super::ink::InkMap;
use crate::defaults::label;
use crate::diagnostic::{Code, Problem, Span};
use crate::ir::Fragment;
use crate::page::{CollisionGrid, Rect};

/// Text that may stand at any of several places.
pub(crate) struct FloatingText {
    /// The text at each of its places, the preferred one first.
    pub candidates: Vec<Fragment>,
    /// What a warning calls it.
    pub description: String,
    pub span: Span,
    /// Whether its colour stays as it is, whatever fill is under it.
    pub keeps_color: bool,
}

impl FloatingText {
    /// Of the candidates that are inside the `frame` and clear of the text in `taken`, the first of
    /// those that cover the least ink.
    pub(super) fn take_best(
        &mut self,
        frame: Rect,
        taken: &CollisionGrid,
        ink: &InkMap,
    ) -> Option<Fragment> {
        let mut best = None;
        let mut least_hidden = u32::MAX;
        for candidate in self.candidates.drain(..) {
            let Some(bounds) = candidate.bounds else {
                continue;
            };
            let padded = bounds.grown(label::FLOATING_GAP);
            if !frame.encloses(bounds) || !taken.is_clear(padded) {
                continue;
            }
            let hidden = covered_ink(bounds, ink);
            if hidden < least_hidden {
                least_hidden = hidden;
                best = Some(candidate);
            }
        }
        best
    }

    pub(super) fn no_room_warning(&self) -> Problem {
        let message = format!("{} had no room", self.description);
        Problem::warning(Code::LabelsHidden, message)
            .at(self.span)
            .help("make the figure larger, or the text shorter")
    }
}

/// A score for how much data text at `bounds` would cover or crowd.
fn covered_ink(bounds: Rect, ink: &InkMap) -> u32 {
    // Text over a thin line breaks it, while a symbol stays recognisable.
    const LINE_WEIGHT: u32 = 2;

    let symbols = ink.symbols_in(bounds.grown(label::FLOATING_SYMBOL_GAP));
    let lines = ink.lines_in(bounds.grown(label::FLOATING_GAP));
    symbols + LINE_WEIGHT * lines
}
