//! Legends and colour bars.
//!
//! A vertical legend is on the right of a plot or inside its frame, and a horizontal one is above
//! or below it. An em is the size of the labels' font.

use crate::page::{Pt, Xy};

// Entries.

/// The width that is kept for a swatch, however small it is.
pub const MIN_SWATCH_WIDTH: Pt = Pt(6.0);
/// What tells a swatch's line or patch from its symbol: just under the width of a patch.
pub const MAX_SYMBOL_WIDTH: Pt = Pt(8.9);
/// Between the swatches of two layers that stand side by side in one entry.
pub const PAIRED_SWATCH_GAP: Pt = Pt(3.0);
/// Between a swatch and its label.
pub const SWATCH_GAP: Pt = Pt(4.0);
/// The fraction of an entry's width that its label keeps, however large the swatch.
pub const MIN_LABEL_FRACTION: f64 = 0.5;
/// Between an entry and the one below it.
pub const ROW_GAP: Pt = Pt(3.0);

// Vertical legends.

/// Between the title and the entries.
pub const VERTICAL_TITLE_GAP: Pt = Pt(4.5);
/// The fraction of the available width that a title may take, however narrow the entries.
pub const VERTICAL_TITLE_FRACTION: f64 = 0.6;
/// Between columns of entries.
pub const VERTICAL_COLUMN_GAP: Pt = Pt(8.0);
/// Between one legend and the next, whether below or beside it.
pub const VERTICAL_LEGEND_GAP: Pt = Pt(10.0);

// Horizontal legends.

/// Between entries in a row, and after a title in front of them.
pub const HORIZONTAL_ENTRY_GAP: Pt = Pt(10.0);
/// Between one legend and the next: beside it (`x`) and below it (`y`).
pub const HORIZONTAL_LEGEND_GAP: Xy<Pt> = Xy {
    x: Pt(20.0),
    y: Pt(4.5),
};

// Colour bars.

/// The short side of a bar.
pub const BAR_THICKNESS: Pt = Pt(7.5);
/// The length of a bar, however little room there is.
pub const MIN_BAR_LENGTH: Pt = Pt(20.0);
/// The room that is kept along a horizontal (`x`) and a vertical (`y`) bar for the labels that
/// reach past its ends, in ems.
pub const BAR_END_ROOM: Xy<f64> = Xy { x: 4.0, y: 1.0 };
/// The fraction of the available height that a vertical bar takes, within the next two limits.
pub const VERTICAL_BAR_FRACTION: f64 = 0.45;
/// The length of a vertical bar beside a short plot, if there is room for it.
pub const SHORT_VERTICAL_BAR: Pt = Pt(60.0);
/// The length of a vertical bar beside a tall plot.
pub const LONG_VERTICAL_BAR: Pt = Pt(110.0);
/// The length of a horizontal bar, if there is room for it.
pub const HORIZONTAL_BAR_LENGTH: Pt = Pt(120.0);
/// A title goes in front of a horizontal bar if it leaves more than this, and otherwise above.
pub const MIN_WIDTH_AFTER_TITLE: Pt = Pt(110.0);
/// The length of a bar's ticks, as a fraction of the length of an axis's.
pub const BAR_TICK_FRACTION: f64 = 0.7;
/// The ideal distance between the ticks of a horizontal (`x`) and a vertical (`y`) bar, in ems.
pub const BAR_TICK_SPACING: Xy<f64> = Xy { x: 3.6, y: 2.4 };
/// Between a bar's labels and where a tick of full length would end.
pub const BAR_LABEL_GAP: Pt = Pt(1.0);

// Legends outside the frames.

/// Between a plot and a legend on its right or below it.
pub const MARGIN: Pt = Pt(7.0);
/// Between a plot and a legend above it.
pub const MARGIN_ABOVE: Pt = Pt(4.0);
/// The fraction of a plot's width at which the labels of its legend wrap.
pub const WIDTH_FRACTION: f64 = 0.3;
/// The fraction of the figure's width at which the labels of a shared legend wrap.
pub const SHARED_WIDTH_FRACTION: f64 = 0.25;
/// The fraction of a plot's allotted height that its legend may take, however flat its aspect.
pub const MIN_HEIGHT_FRACTION: f64 = 0.5;

// Legends inside a frame.

/// Between the frame and the legend.
pub const INSET_MARGIN: Pt = Pt(7.0);
/// How far a legend's background may reach into that margin before the legend is refused.
pub const INSET_MAX_OVERFLOW: Pt = Pt(4.0);
/// Between the legend and the edge of its background.
pub const INSET_PADDING: Pt = Pt(3.0);
/// Between the background and the marks, where room is made for it. Any nearer, and a swatch would
/// pass for one of them.
pub const INSET_CLEARANCE: Pt = Pt(10.0);
/// A fill that is no more opaque than this is a wash, which a legend may stand on.
pub const MAX_WASH_OPACITY: f64 = 0.5;
/// The opacity of the background.
pub const INSET_OPACITY: f64 = 0.85;
/// The fraction of the width inside the margins at which labels wrap.
pub const INSET_WIDTH_FRACTION: f64 = 0.45;
/// Labels do not wrap at less than this, unless the frame is narrower still.
pub const INSET_MIN_WIDTH: Pt = Pt(60.0);
