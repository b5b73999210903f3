//! Symbols, dashes, and the outlines of filled shapes.

use crate::page::Pt;

/// A diameter that serves a panel with fewer than `below_rows` rows.
pub struct SizeStep {
    pub below_rows: usize,
    pub diameter: Pt,
}

/// Points shrink as they grow many. They do so in steps, so that one more row rarely changes them.
pub const POINT_SIZES: [SizeStep; 5] = [
    SizeStep {
        below_rows: 50,
        diameter: Pt(4.8),
    },
    SizeStep {
        below_rows: 500,
        diameter: Pt(4.0),
    },
    SizeStep {
        below_rows: 2_000,
        diameter: Pt(3.2),
    },
    SizeStep {
        below_rows: 10_000,
        diameter: Pt(2.3),
    },
    SizeStep {
        below_rows: 50_000,
        diameter: Pt(1.5),
    },
];
/// The diameter past the last of those steps.
pub const SMALLEST_POINT: Pt = Pt(1.0);
/// The font size for which those diameters are meant. Points scale with the text.
pub const POINT_SIZES_FONT: Pt = Pt(9.0);
/// How much points shrink in a grid of four to eight panels.
pub const POINT_SCALE_IN_SMALL_GRID: f64 = 0.8;
/// How much points shrink in a larger grid.
pub const POINT_SCALE_IN_LARGE_GRID: f64 = 0.65;

/// The diameter that the `size` channel gives its greatest value.
pub const BUBBLE_SIZES: [SizeStep; 3] = [
    SizeStep {
        below_rows: 60,
        diameter: Pt(18.0),
    },
    SizeStep {
        below_rows: 250,
        diameter: Pt(12.0),
    },
    SizeStep {
        below_rows: 2_000,
        diameter: Pt(8.0),
    },
];
/// That diameter past the last of those steps.
pub const SMALLEST_BUBBLE: Pt = Pt(5.0);

/// The width of a symbol's outline over its diameter.
pub const OUTLINE_RATIO: f64 = 0.15;
pub const MIN_OUTLINE: Pt = Pt(0.3);
pub const MAX_OUTLINE: Pt = Pt(0.65);
/// A plus or a cross is all outline, and so has a heavier one.
pub const STROKE_SYMBOL_WEIGHT: f64 = 1.4;
/// How much darker than its fill the outline of a symbol on a colour ramp is.
pub const RAMP_OUTLINE_SHADE: f64 = 0.35;
/// A symbol under this diameter has no outline, which would be most of it.
pub const MIN_OUTLINED_SIZE: Pt = Pt(2.0);
/// Such a symbol is at least this opaque, to make up for the outline.
pub const MIN_TINY_OPACITY: f64 = 0.6;

/// How far the corners of each shape are from its centre, in radii of the circle that looks as
/// heavy.
pub mod corner_radius {
    pub const TRIANGLE: f64 = 1.38;
    pub const SQUARE: f64 = 1.24;
    pub const HEXAGON: f64 = 1.1;
    pub const CROSS: f64 = 1.25;
    pub const STAR_TIP: f64 = 1.45;
    pub const STAR_NOTCH: f64 = 0.62;
}

/// Lengths on and off, in line widths. Round caps turn a length of 0.1 into a dot.
pub mod dashes {
    use crate::page::Pt;

    pub const DASHED: &[f64] = &[3.2, 2.6];
    pub const DOTTED: &[f64] = &[0.1, 2.0];
    pub const DASH_DOT: &[f64] = &[4.5, 2.2, 0.1, 2.2];
    pub const LONG_DASH: &[f64] = &[8.0, 2.8];
    pub const DASH_DOT_DOT: &[f64] = &[4.5, 2.2, 0.1, 2.2, 0.1, 2.2];
    /// The dashes of a thinner line are those of a line this wide, or they would blur.
    pub const MIN_UNIT: Pt = Pt(0.8);
}

/// The line of the page's colour that parts opaque neighbours, such as stacked bars.
pub const SEPARATOR_WIDTH: Pt = Pt(0.3);
/// The outline of such a shape, where its style asks for one.
pub const SOLID_OUTLINE_WIDTH: Pt = Pt(0.6);
/// The opacity of its inside then, so that the outline shows.
pub const OUTLINED_SOLID_OPACITY: f64 = 0.4;
/// The width of the line that stands for an area or a ribbon that has only one place.
pub const SLIVER_WIDTH: Pt = Pt(2.0);

// The arrows that show where a ribbon goes on past the frame.

/// From the tail to the tip.
pub const OPEN_ARROW_LENGTH: Pt = Pt(13.0);
/// The width of the shaft.
pub const OPEN_ARROW_WIDTH: Pt = Pt(0.7);
/// The least distance between two arrows.
pub const OPEN_ARROW_SPACING: Pt = Pt(8.0);
