//! Axes: ticks, their labels and grid lines.
//!
//! An em is the size of the tick labels' font.

use crate::page::{Pt, Xy};

// Ticks.

/// How far a major tick reaches out from the axis line.
pub const TICK_LENGTH: Pt = Pt(3.0);
/// How far a minor tick does.
pub const MINOR_TICK_LENGTH: Pt = Pt(1.6);
/// The ideal distance between major ticks on each axis, in ems.
pub const TICK_SPACING: Xy<f64> = Xy { x: 6.0, y: 4.6 };
/// Minor ticks are left out if any two would be as close as this.
pub const MIN_MINOR_TICK_SPACING: Pt = Pt(1.0);
/// Between a tick and its label.
pub const TICK_LABEL_GAP: Pt = Pt(2.2);

// Labels that are numbers or dates.

/// The narrowest gap between neighbouring labels on each axis, in ems.
pub const NUMBER_GAP: Xy<f64> = Xy { x: 0.3, y: 0.15 };
/// The same on an x axis that chooses its own round ticks, and so can choose fewer.
pub const ROUND_NUMBER_GAP: f64 = 0.7;

// Labels in a format that the spec gives.

/// The format gets more digits if it can write fewer round ticks than this.
pub const MIN_LINEAR_TICKS: usize = 2;
/// The same on a scale that is not linear, which two ticks could not show.
pub const MIN_NONLINEAR_TICKS: usize = 3;
/// A tick with up to this many significant digits is never rounded.
pub const MAX_EXACT_TICK_DIGITS: usize = 5;
/// How far rounding may move a tick with more, as a fraction of the axis.
pub const MAX_TICK_SHIFT: f64 = 0.005;
/// The same as a fraction of its value.
pub const MAX_TICK_ERROR: f64 = 0.02;

// Ticks at the dates of bars.

/// The most such ticks.
pub const MAX_SLOT_TICKS: usize = 12;
/// The most bars of which every second, third or later one may get a tick.
pub const MAX_SLOTS: usize = 100;
/// The least part of the axis that must lie between the first bar and the last.
pub const MIN_SLOT_SPREAD: f64 = 0.45;

// The exponents opposite a log axis.

/// The decimals of an exponent that is not whole, unless more are needed to tell it from others.
pub const EXPONENT_DECIMALS: i32 = 2;

// Labels that are words.

/// The narrowest gap between horizontal labels on the x axis, in ems.
pub const WORD_GAP: f64 = 0.5;
/// The narrowest gap between labels that are stacked: on the y axis, or rotated on the x axis.
pub const STACKED_WORD_GAP: Pt = Pt(1.0);
/// The greatest width of a horizontal label on the x axis, as a multiple of the ticks' spacing.
pub const MAX_WORD_WIDTH: f64 = 1.6;
/// A label of up to this many characters is too short to gain by being rotated.
pub const SHORT_WORD_LENGTH: usize = 2;
/// The rotation that crowded labels try before the vertical, in degrees clockwise.
pub const SLANTED_LABEL_ANGLE: f64 = -45.0;
/// How far a rotated label ends to the right of its tick, times the cosine of its angle.
pub const ROTATED_LABEL_SHIFT: Pt = Pt(1.0);

// The length of axis that a category asks for.

/// The width of a category's label on the x axis, where it may be rotated, in lines of text.
pub const CATEGORY_LABEL_LINES: f64 = 1.3;
/// Between the labels of neighbouring categories.
pub const CATEGORY_GAP: Pt = Pt(3.0);
