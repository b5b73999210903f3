//! The built-in themes: their colours, text sizes and line widths.

use crate::page::{Color, Pt};

// Colours of every theme but `dark`. Their data take Okabe and Ito's palette.

/// The colour of the page.
pub const BACKGROUND: Color = Color::WHITE;
/// The colour of text, from which the neutral tones are mixed.
pub const FOREGROUND: Color = Color::hex(0x1a1a1a);

// Colours of the `dark` theme.

/// The colour of the page.
pub const DARK_BACKGROUND: Color = Color::hex(0x16181d);
/// The colour of text.
pub const DARK_FOREGROUND: Color = Color::hex(0xe6e6e6);
/// The colours of categories. The first is also that of data that no channel colours.
pub const DARK_PALETTE: [Color; 8] = [
    Color::hex(0x56b4e9),
    Color::hex(0xe69f00),
    Color::hex(0x2fc59b),
    Color::hex(0xe08fbd),
    Color::hex(0xf0e442),
    Color::hex(0xf07a33),
    Color::hex(0xdddddd),
    Color::hex(0x8f9bff),
];

// Colours of the `grayscale` theme.

/// The colour of data that no channel colours.
pub const GRAYSCALE_INK: Color = FOREGROUND;
/// The colours of categories, dark and light in turn so that neighbours differ.
pub const GRAYSCALE_PALETTE: [Color; 6] = [
    Color::hex(0x111111),
    Color::hex(0x8c8c8c),
    Color::hex(0x555555),
    Color::hex(0xb4b4b4),
    Color::hex(0x333333),
    Color::hex(0x707070),
];

// Neutral tones, from the colour of the page at 0 to that of text at 1.

/// Subtitles and captions.
pub const MUTED_TEXT_TONE: f64 = 0.75;
/// Axis lines and ticks.
pub const AXIS_LINE_TONE: f64 = 0.9;
/// Grid lines.
pub const GRID_LINE_TONE: f64 = 0.13;

/// The contrast ratio with the page that text in a colour of the data must reach.
pub const MIN_TEXT_CONTRAST: f64 = 4.0;

// Compact figures, which have smaller text and thinner lines.

/// A figure is compact if it is narrower than this, in millimetres.
pub const COMPACT_BELOW_WIDTH_MM: f64 = 100.0;
/// A figure is also compact if its journal's text is smaller than this.
pub const COMPACT_BELOW_FONT_SIZE: Pt = Pt(8.0);

// The base font size, which is that of axis titles.

/// The base font size.
pub const FONT_SIZE: Pt = Pt(9.0);
/// The base font size of a compact figure.
pub const COMPACT_FONT_SIZE: Pt = Pt(8.0);
/// Added for the serif face, since Times has small letters for its size.
pub const SERIF_EXTRA_SIZE: Pt = Pt(1.0);

// Other sizes of text, as ratios to the base font size.

/// Titles.
pub const TITLE_RATIO: f64 = 1.17;
/// Subtitles.
pub const SUBTITLE_RATIO: f64 = 1.0;
/// Tick labels, legends, facet strips and notes.
pub const LABEL_RATIO: f64 = 0.89;
/// Captions.
pub const CAPTION_RATIO: f64 = 0.82;
/// Labels among the data, which are the smallest text.
pub const SMALL_RATIO: f64 = 0.78;

/// Sizes that come from a ratio are rounded to a multiple of this.
pub const FONT_SIZE_STEP: Pt = Pt(0.5);
/// A panel's letter exceeds the base font size by at least this, even where titles may not.
pub const TAG_EXTRA_SIZE: Pt = Pt(1.0);

// Line widths.

/// Lines that show data.
pub const LINE_WIDTH: Pt = Pt(1.1);
/// Lines that show data in a compact figure.
pub const COMPACT_LINE_WIDTH: Pt = Pt(0.9);
/// Axis lines and ticks.
pub const AXIS_LINE_WIDTH: Pt = Pt(0.5);
/// Grid lines.
pub const GRID_LINE_WIDTH: Pt = Pt(0.4);
/// The hairline around a tile that hides the seams between it and its neighbours.
pub const SEAM_WIDTH: Pt = Pt(0.2);

// Journals.

/// If a journal's column is narrower than this, in millimetres, a figure spans two by default.
pub const MIN_COLUMN_WIDTH_MM: f64 = 60.0;
