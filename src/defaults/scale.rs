//! The scales: margins inside the frame, the number of ticks, symbol sizes and palettes.

use crate::page::Pt;

// The margin between the data and each side of the frame, as a fraction of the frame's length.

/// The margin where no mark reaches further.
pub const MIN_MARGIN: f64 = 0.04;
/// The most that a margin grows to hold marks that reach past their values.
pub const MAX_MARGIN: f64 = 0.35;

/// How far a domain goes past a ribbon's finite ends where others are open, over their range.
pub const OPEN_END_ROOM: f64 = 0.2;

// The number of ticks that an axis aims for, which otherwise follows from its length.

/// On the shortest axes.
pub const MIN_TARGET_TICKS: f64 = 3.0;
/// On the longest axes.
pub const MAX_TARGET_TICKS: f64 = 8.0;

// Symbols whose area shows a value.

/// The diameter for zero, which is a speck that tells it from a missing value.
pub const ZERO_DIAMETER: Pt = Pt(0.7);
/// The least diameter for any other value, so that no symbol is too small to see.
pub const MIN_DIAMETER: Pt = Pt(2.0);
/// Where all symbols are small, the least diameter is this fraction of the largest instead.
pub const MIN_DIAMETER_RATIO: f64 = 0.2;
/// A value that is not this many times those of the least size would look like them in a legend.
pub const MIN_RATIO_TO_FLOOR: f64 = 1.5;
/// A size legend shows its greatest round value, divided by about each of these.
pub const SIZE_LEGEND_DIVISORS: [f64; 4] = [30.0, 8.0, 2.0, 1.0];

// Colours for categories that are taken from a gradient, whose pale ends would be hard to see.

/// An end of the gradient is pale if its luminance is above this.
pub const PALE_LUMINANCE: f64 = 0.6;
/// Where along the gradient the colours start, if its low end is pale.
pub const PALE_GRADIENT_START: f64 = 0.2;
/// Where along the gradient the colours end, if its high end is pale.
pub const PALE_GRADIENT_END: f64 = 0.88;
