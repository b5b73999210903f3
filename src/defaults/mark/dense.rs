//! Marks that bin many points in the plane.

/// The bins of `bin2d` and `hexbin`.
pub mod binned {
    use crate::page::Pt;

    /// With `show: size`, the fullest bin's width as a fraction of a whole bin's, so that
    /// neighbours do not touch.
    pub const MAX_WIDTH: f64 = 0.96;
    /// The width of the smallest bin, as a fraction of the fullest one's.
    pub const MIN_WIDTH: f64 = 0.06;
    /// The smallest bin is also at least this large, since less could not be seen.
    pub const MIN_SIZE: Pt = Pt(0.8);
    /// However small the bins, the smallest has at most this fraction of the fullest one's width.
    pub const MAX_MIN_WIDTH: f64 = 0.4;
    /// If the fullest bin is smaller than this, a note says that sizes cannot be told apart.
    pub const MIN_FULL_SIZE: Pt = Pt(2.0);
    /// Swatches of this size would leave the panel no room, so such bins have their counts written
    /// on them.
    pub const MAX_SWATCH_SIZE: Pt = Pt(45.0);
    /// The gap between a bin and a count that is written above it.
    pub const COUNT_GAP: Pt = Pt(1.0);

    /// The points of sparse bins.
    pub const POINT_SIZE: Pt = Pt(1.6);
    pub const POINT_FILL_OPACITY: f64 = 1.0;
}

pub mod sunflower {
    use crate::page::{Color, Pt};

    /// Default bins are widened to about this, at which fourteen petals can be counted in print.
    pub const MIN_DEFAULT_WIDTH: Pt = Pt(6.5);
    /// Petals whose tips are closer than this cannot be counted, and a note says so.
    pub const MIN_TIP_SPACING: Pt = Pt(0.8);

    /// The diameter of a point, as a fraction of a bin's width.
    pub const POINT_SIZE: f64 = 0.3;
    pub const MIN_POINT_SIZE: Pt = Pt(2.0);
    pub const MAX_POINT_SIZE: Pt = Pt(3.2);
    pub const POINT_FILL_OPACITY: f64 = 0.15;

    /// The length of a petal, as a fraction of half a bin's width.
    pub const PETAL_LENGTH: f64 = 0.78;
    /// The thickness of a petal, as a fraction of a bin's width.
    pub const PETAL_THICKNESS: f64 = 0.05;
    pub const MIN_PETAL_THICKNESS: Pt = Pt(0.25);
    pub const MAX_PETAL_THICKNESS: Pt = Pt(0.9);
    /// The radius of the dot that stands for one petal, over a petal's thickness.
    pub const DOT_RADIUS: f64 = 1.7;

    /// A flower in the legend is as wide as those drawn, up to this many times the font size.
    pub const MAX_SWATCH_WIDTH: f64 = 3.0;
    pub const SWATCH_PETALS: usize = 5;

    /// In the `color` scheme, the depth of the fill of light flowers. Depth is lightness, from the
    /// page's at 0 to its opposite at 1, so that tiers differ as much in grey as in colour.
    pub const LIGHT_DEPTH: f64 = 0.1;
    /// The depth of the last tier's fill, where there are only light and dark flowers. Dark petals
    /// still stand out from it, so that a fuller flower is a darker one.
    pub const DARK_DEPTH: f64 = 0.37;
    /// How much deeper the last tier's fill is for each further tier.
    pub const DEPTH_PER_TIER: f64 = 0.13;
    pub const MAX_DEPTH: f64 = 0.85;
    /// How far the colour of petals is mixed toward the opposite of the page's.
    pub const PETAL_SHADE: f64 = 0.5;
    /// Petals that would have less contrast with their fill than this are black or white.
    pub const MIN_SHADE_CONTRAST: f64 = 7.0;
    /// Below this contrast, petals turn from black to white, or the reverse on a dark page.
    pub const MIN_PETAL_CONTRAST: f64 = 4.0;
    /// An explicit fill of no more alpha than this, out of 255, leaves the petals on the page.
    pub const MAX_CLEAR_ALPHA: u8 = 50;

    /// The fill of light flowers in the `black_and_white` scheme. The last tier's is black.
    pub const PRINT_LIGHT_FILL: Color = Color::hex(0xd9d9d9);

    /// The `classic` scheme follows Figure 2 of Dupont and Plummer (2003).
    pub const CLASSIC_POINTS: Color = Color::hex(0x2166ac);
    pub const CLASSIC_LIGHT_FILL: Color = Color::hex(0xd3e8bd);
    pub const CLASSIC_LIGHT_PETALS: Color = Color::hex(0x5c3a12);
    pub const CLASSIC_DARK_FILL: Color = Color::hex(0xd99a52);
    /// The fill of the last tier, if there are any beyond the dark one.
    pub const CLASSIC_DARKEST_FILL: Color = Color::hex(0x4a1c08);
}

/// The lattices of `hexbin` and `sunflower`.
pub mod tiling {
    use crate::page::Pt;

    /// The gap between the outermost bins and the frame.
    pub const FRAME_GAP: Pt = Pt(1.5);
    /// The room that points at the ends of an axis need, if no bin needs more.
    pub const MIN_OVERHANG: Pt = Pt(3.0);
}

pub mod varebi {
    use crate::page::Pt;

    /// How far the default colour of points and glyphs is mixed toward the opposite of the page's.
    pub const INK_SHADE: f64 = 0.35;
    /// The strength of the lightest gray level, d₁ in the paper. The darkest, d₂, is full strength.
    pub const LIGHTEST_GRAY: f64 = 0.3;
    /// The gap between the outermost points and the frame.
    pub const FRAME_GAP: Pt = Pt(1.0);

    /// The side of the square that shows a colour in the legend.
    pub const COLOR_SWATCH_SIZE: Pt = Pt(5.0);
    /// A glyph of this size is left out of the legend, where it would leave the panel no room.
    pub const MAX_SWATCH_SIZE: Pt = Pt(45.0);
}
