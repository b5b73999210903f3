//! Histograms, heat maps, and other marks that cut an axis into bins.

pub mod heatmap {
    use crate::page::Pt;

    /// How far a cell's label may reach past the cell.
    pub const LABEL_TOLERANCE: Pt = Pt(0.3);

    /// With more places that have no rows than this, a table of counts leaves them blank.
    pub const MAX_EMPTY_CELLS: usize = 250_000;
    /// A colour with less contrast than this cannot be told from the page, so blanks get crosses.
    pub const MIN_CONTRAST_WITH_PAGE: f64 = 1.17;
    /// More crosses than this in a panel would be too small to see.
    pub const MAX_CROSSES: usize = 20_000;
    /// The side of a cross, as a fraction of its cell's shorter side.
    pub const CROSS_FRACTION: f64 = 0.5;
    pub const MAX_CROSS_SIZE: Pt = Pt(6.0);
    pub const CROSS_TONE: f64 = 0.5;
    pub const CROSS_LINE_WIDTH: Pt = Pt(0.5);
}

pub mod histogram {
    use crate::page::Pt;

    /// The bars of a histogram that has no `color` channel.
    pub const FILL_OPACITY: f64 = 0.35;
    pub const OUTLINE_WIDTH: Pt = Pt(0.5);
    /// The same two for colours that lie over one another.
    pub const OVERLAY_FILL_OPACITY: f64 = 0.25;
    pub const OVERLAY_OUTLINE_WIDTH: Pt = Pt(0.8);

    /// Narrower bins have no outlines of their own, which would be all that is seen.
    pub const MIN_OUTLINED_WIDTH: Pt = Pt(2.0);
}

pub mod matrix {
    use crate::page::Pt;

    /// How much narrower than its panel a name must be.
    pub const NAME_MARGINS: Pt = Pt(4.0);
    /// The same for a name whose words have to be broken.
    pub const BROKEN_NAME_MARGINS: Pt = Pt(2.0);
    /// A name is set smaller if it would take this fraction of its panel's height.
    pub const MAX_NAME_HEIGHT: f64 = 0.45;
    /// From the top of the panel to a name that stands over a histogram.
    pub const NAME_INSET: Pt = Pt(3.0);
    /// The room above and below such a name, together.
    pub const NAME_PADDING: Pt = Pt(8.0);

    /// The tallest bar takes at least this fraction of its panel's height.
    pub const MIN_HISTOGRAM_HEIGHT: f64 = 0.3;
    pub const FILL_OPACITY: f64 = 0.25;
    pub const OUTLINE_WIDTH: Pt = Pt(0.6);
}

/// The sizes of markers are diameters. Each `…_SCALE` of a marker multiplies the diameter that the
/// largest bubble would have if the closest neighbours just touched.
pub mod quantile_bin {
    use crate::page::{Color, Pt};

    /// The least room between the outer means and the frame, as a fraction of their range.
    pub const END_PADDING: f64 = 0.05;
    pub const BUBBLE_END_PADDING: f64 = 0.1;

    /// The sizes of markers are rounded down to a multiple of this.
    pub const SIZE_STEP: Pt = Pt(0.25);
    /// The diameter at which bubbles are taken to touch, however far apart they are.
    pub const MAX_TOUCHING_SIZE: Pt = Pt(22.0);
    /// The room between the frame and the outermost markers or counts.
    pub const FRAME_GAP: Pt = Pt(3.0);

    // The markers of `show: means`.
    pub const MEAN_SCALE: f64 = 0.7;
    pub const MIN_MEAN_SIZE: Pt = Pt(2.4);
    pub const MAX_MEAN_SIZE: Pt = Pt(4.0);
    /// The limit for a marker whose colour shows its count.
    pub const MAX_COLORED_MEAN_SIZE: Pt = Pt(6.5);

    // The markers of `show: bubbles`.
    /// The largest bubble is never smaller than this, even if bubbles then overlap.
    pub const MIN_LARGEST_BUBBLE_SIZE: Pt = Pt(6.0);
    pub const MIN_BUBBLE_SIZE: Pt = Pt(0.7);
    pub const BUBBLE_OPACITY: f64 = 0.35;
    /// Bubbles that have their counts written on them may overlap a little.
    pub const LABELED_BUBBLE_SCALE: f64 = 1.12;
    pub const LABELED_BUBBLE_OPACITY: f64 = 0.3;
    /// A count lies on its bubble's colour if the diameter is over this many ems.
    pub const BUBBLE_UNDER_COUNT_EMS: f64 = 1.3;

    // The markers and tiles of `show: heatmap`.
    pub const DOT_SCALE: f64 = 0.6;
    pub const MIN_DOT_SIZE: Pt = Pt(1.8);
    pub const MAX_DOT_SIZE: Pt = Pt(2.8);
    pub const DOT_FILL: Color = Color::WHITE;
    pub const DOT_OUTLINE: Color = Color::BLACK;
    pub const DOT_OUTLINE_WIDTH: Pt = Pt(0.4);
    /// The width given to a last strip that holds one tied value, as a fraction of the range.
    pub const TIED_STRIP_WIDTH: f64 = 0.06;
    /// Half the width of the one strip of a constant column, as a fraction of its value.
    pub const CONSTANT_HALF_WIDTH: f64 = 0.05;
    /// The least such half-width, in transformed units.
    pub const MIN_CONSTANT_HALF_WIDTH: f64 = 0.5;

    // The text of `counts: true`.
    /// The largest font size of counts, over that of the theme's small text.
    pub const MAX_COUNT_SCALE: f64 = 0.86;
    pub const MIN_COUNT_SIZE: Pt = Pt(5.0);
    /// The font size is rounded down to a multiple of this.
    pub const COUNT_SIZE_STEP: Pt = Pt(0.5);
    /// Between counts that stand side by side.
    pub const COUNT_SPACING: Pt = Pt(1.5);
    /// Between a marker and a count to its left or right.
    pub const COUNT_HORIZONTAL_GAP: Pt = Pt(0.8);
    /// Between a marker and a count above or below it.
    pub const COUNT_VERTICAL_GAP: Pt = Pt(0.2);
    /// Half the side of the square about a mean that counts keep off, over the marker's size.
    pub const MARKER_CLEARANCE: f64 = 0.4;
    /// How far a count may reach past its tile.
    pub const TILE_TOLERANCE: Pt = Pt(0.5);
    /// How far a count is taken to reach from its mean, in ems.
    pub const COUNT_OVERHANG_EMS: f64 = 1.4;
}
