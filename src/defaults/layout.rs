//! The figure's size, and the gaps between its parts.
//!
//! A figure is a grid of plots, and a plot is a grid of panels, one for each facet.

use crate::page::{Pt, Xy};

// The width of a figure whose spec gives none.

/// The width of a figure with one column of plots and few columns of panels.
pub const WIDTH_MM: f64 = 140.0;
/// The width of any other figure, which is that of a journal's page.
pub const FULL_WIDTH_MM: f64 = 180.0;
/// A figure with more columns of panels than this has the full width.
pub const MAX_NARROW_COLUMNS: usize = 2;
/// The width that each column of panels gets, even if the figure then passes the full width.
pub const MIN_COLUMN_WIDTH_MM: f64 = 18.0;
/// A guess at a plot's left and right margins together, before they are measured.
pub const MARGINS_WIDTH_MM: f64 = 22.0;
/// The width below which a figure does not shrink to fit a narrow aspect.
pub const MIN_WIDTH_MM: f64 = 70.0;

// The height of a figure whose spec gives none.

/// The height of a figure that has one panel and the default width.
pub const HEIGHT_MM: f64 = 100.0;
/// That height goes as the width to this power. A narrow figure is relatively taller, since its
/// labels do not shrink with it.
pub const HEIGHT_EXPONENT: f64 = 0.75;
/// The height of a journal's page, less room for a caption.
pub const FULL_HEIGHT_MM: f64 = 230.0;
/// The height of a row of panels, as a fraction of the width of a column.
pub const ROW_HEIGHT_FRACTION: f64 = 0.8;
/// The least height of a row of panels, until the figure reaches the full height.
pub const MIN_ROW_HEIGHT_MM: f64 = 26.0;
/// The height that each row gets, even if the figure then passes the full height.
pub const CROWDED_ROW_HEIGHT_MM: f64 = 20.0;
/// The greatest height of a row that has several panels.
pub const MAX_ROW_HEIGHT_MM: f64 = 68.0;
/// The greatest height of a row that has one panel, as a fraction of a one-panel figure's.
pub const MAX_STACKED_ROW_FRACTION: f64 = 0.45;
/// A guess at the height of the guides above and below all the rows, before they are measured.
pub const MARGINS_HEIGHT_MM: f64 = 12.0;

// The height of a frame in such a figure.

/// The least height of a frame, as a fraction of its width, within the next two limits.
pub const MIN_FRAME_HEIGHT_FRACTION: f64 = 0.4;
/// The least height of a narrow frame.
pub const MIN_NARROW_FRAME_HEIGHT: Pt = Pt(36.0);
/// The least height of a wide frame.
pub const MIN_WIDE_FRAME_HEIGHT: Pt = Pt(110.0);
/// The same in a plot with several rows of panels.
pub const MIN_WIDE_FACET_HEIGHT: Pt = Pt(40.0);
/// The most height that each category on the y axis gets, unless its label needs more.
pub const MAX_CATEGORY_HEIGHT: Pt = Pt(36.0);
/// How many times its default height a lone plot may grow to keep its aspect, before it narrows.
pub const MAX_ASPECT_GROWTH: f64 = 1.15;

// The smallest frame that is drawn. A figure that leaves less is refused.

/// The shortest side of a frame.
pub const MIN_FRAME_SIDE: Pt = Pt(16.0);
/// The same for the shorter side of a frame that has a fixed aspect.
pub const MIN_SIDE_WITH_ASPECT: Pt = Pt(4.0);

/// How far frames may be from their stated `widths` or `heights` with no warning, as a fraction.
pub const PROPORTION_TOLERANCE: f64 = 0.02;

// Gaps.

/// Blank space at the edge of the page.
pub const PAGE_PADDING: Pt = Pt(3.5);
/// Between the margins of neighbouring plots: side by side (`x`) and one above the other (`y`).
pub const PLOT_GAP: Xy<Pt> = Xy {
    x: Pt(10.0),
    y: Pt(7.0),
};
/// The same between the guides of neighbouring panels.
pub const PANEL_GAP: Xy<Pt> = Xy {
    x: Pt(4.5),
    y: Pt(3.0),
};
/// Between a panel's guides and a column of text beside them.
pub const SIDE_COLUMN_GAP: Pt = Pt(7.0);

// The room for tick labels that are words.

/// The fraction of a plot's height that the labels on x may take, and of its width for those on y.
pub const TICK_LABEL_FRACTION: Xy<f64> = Xy { x: 0.3, y: 0.33 };
/// The height that the labels on x may take, however short the plot.
pub const MIN_TICK_LABEL_HEIGHT: Pt = Pt(50.0);

// Axis titles.

/// Between the tick labels and the title.
pub const AXIS_TITLE_GAP: Pt = Pt(4.0);
/// How much longer than its axis a title may be before it wraps.
pub const AXIS_TITLE_OVERHANG: Pt = Pt(8.0);
/// The title of a short axis wraps at this length, or at the next fraction if that is less.
pub const MIN_AXIS_TITLE_LENGTH: Pt = Pt(60.0);
/// A fraction of the length that the plot is allotted.
pub const MIN_AXIS_TITLE_FRACTION: f64 = 0.5;

// Titles, tags and the caption.

/// Between a title and its subtitle.
pub const SUBTITLE_GAP: Pt = Pt(2.5);
/// Below the figure's title and subtitle.
pub const FIGURE_HEADING_GAP: Pt = Pt(5.0);
/// Below a plot's tag, title and subtitle.
pub const PLOT_HEADING_GAP: Pt = Pt(2.0);
/// The narrowest gap between a plot's tag and its title.
pub const TAG_GAP: Pt = Pt(6.0);
/// Above the caption.
pub const CAPTION_GAP: Pt = Pt(6.0);
/// How far the figure's title or caption is indented, at most, to line up with a frame, as a
/// fraction of the page's width.
pub const MAX_FIGURE_INDENT_FRACTION: f64 = 0.3;
/// The same for the title of a plot that has a tag, as a fraction of the plot's width.
pub const MAX_PLOT_INDENT_FRACTION: f64 = 0.2;

// Strips, which name the facets.

/// The space at the two ends of a label, together.
pub const STRIP_END_PADDING: Pt = Pt(3.0);
/// How much thicker a strip is than its label.
pub const STRIP_PADDING: Pt = Pt(4.5);
/// A label does not wrap at less than this, however short its strip.
pub const MIN_STRIP_LABEL_LENGTH: Pt = Pt(12.0);
/// The fill of a strip, from the page's colour at 0 to the text's at 1.
pub const STRIP_TONE: f64 = 0.07;
