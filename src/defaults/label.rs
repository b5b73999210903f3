//! Text among the data: the labels of points, and annotations.

use crate::page::Pt;

/// How far a label may be from the edge of its symbol, nearest first. Only the first distance
/// needs no leader line.
pub const DISTANCES: [Pt; 11] = [
    Pt(1.2),
    Pt(6.0),
    Pt(10.0),
    Pt(15.0),
    Pt(21.0),
    Pt(28.0),
    Pt(36.0),
    Pt(46.0),
    Pt(58.0),
    Pt(72.0),
    Pt(90.0),
];
/// Between a label and the frame.
pub const FRAME_GAP: Pt = Pt(1.5);
/// Between a label and other text.
pub const TEXT_GAP: Pt = Pt(0.9);
/// A label this near to another symbol could be taken for that symbol's.
pub const AMBIGUOUS_DISTANCE: Pt = Pt(3.0);

pub const LEADER_WIDTH: Pt = Pt(0.35);
/// The grey of a leader line, from the page's colour at 0 to the text's at 1.
pub const LEADER_TONE: f64 = 0.6;
/// Between the end of a leader line and its label.
pub const LEADER_END_GAP: Pt = Pt(0.6);
/// Between a leader line and any other label.
pub const LEADER_CLEARANCE: Pt = Pt(0.4);

/// How far text may stick out of the frame.
pub const FRAME_TOLERANCE: Pt = Pt(0.5);
/// Between text that finds its own place, such as a fit's equation, and other text or lines.
pub const FLOATING_GAP: Pt = Pt(1.0);
/// Between such text and symbols.
pub const FLOATING_SYMBOL_GAP: Pt = Pt(1.5);
/// The grey of an annotation's text, from the page's colour at 0 to the text's at 1.
pub const ANNOTATION_TONE: f64 = 0.85;

// Text over fills. A contrast is a ratio, as WCAG defines it.

/// Text with less contrast than this with a fill under it changes its colour.
pub const MIN_CONTRAST_ON_FILL: f64 = 4.5;
/// How far toward black or white it goes at first, which keeps its hue.
pub const DEEPENING: f64 = 0.3;
/// Text that has less contrast than this with some of its fills, even in black or white, is put on
/// a plate of the page's colour.
pub const MIN_CONTRAST_WITHOUT_PLATE: f64 = 2.5;
pub const PLATE_OPACITY: f64 = 0.85;
/// Between text and the edge of its plate.
pub const PLATE_PADDING: Pt = Pt(1.0);
/// A smaller symbol is a speck under text, and not a fill.
pub const MIN_FILL_SYMBOL_SIZE: Pt = Pt(6.5);
/// A fill with this much contrast with the page has an edge that text should not stand on.
pub const MIN_EDGE_CONTRAST: f64 = 1.15;
/// Between such an edge and text that has moved off it.
pub const EDGE_GAP: Pt = Pt(1.5);
