//! Marks that bin many points in the plane.

/// The bins of `bin2d` and `hexbin`.
pub mod binned {
    use crate::page::Pt;

    /// With `show: size`, the fullest bin's width as a fraction of a whole bin's, so that
    /// neighbours do not touch.
    pub const MAX_WIDTH: f64 = 0.96;
    /// The width of the smallest bin, in thousandths of the fullest one's. Less could not be seen.
    pub const MIN_WIDTH_IN_THOUSANDTHS: u32 = 60;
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

    /// The diameter of a point, as a fraction of a bin's width.
    pub const POINT_SIZE: f64 = 0.3;
    pub const MIN_POINT_SIZE: Pt = Pt(2.0);
    pub const MAX_POINT_SIZE: Pt = Pt(3.2);
    pub const POINT_FILL_OPACITY: f64 = 0.4;

    /// The length of a petal, as a fraction of half a bin's width.
    pub const PETAL_LENGTH: f64 = 0.78;
    /// The thickness of a petal, as a fraction of a bin's width.
    pub const PETAL_THICKNESS: f64 = 0.055;
    pub const MIN_PETAL_THICKNESS: Pt = Pt(0.25);
    pub const MAX_PETAL_THICKNESS: Pt = Pt(0.9);
    /// The radius of the dot that stands for one petal, over a petal's thickness.
    pub const DOT_RADIUS: f64 = 1.7;
    /// The gap between the fills of neighbouring bins, as a fraction of a bin's width.
    pub const BIN_GAP: f64 = 0.05;
    pub const MAX_BIN_GAP: Pt = Pt(0.6);

    /// The width of a flower in the legend, over the font size.
    pub const SWATCH_WIDTH: f64 = 1.25;
    pub const SWATCH_PETALS: usize = 5;

    /// In the `color` scheme, the strength of the layer's colour in the fill of light flowers.
    pub const PALEST_TINT: f64 = 0.2;
    /// The fraction of the way through the tiers over which fills rise to the colour itself.
    pub const TINTED_SPAN: f64 = 0.7;
    /// The rest of the way, over which they deepen.
    pub const SHADED_SPAN: f64 = 0.3;
    /// How far the last tier's fill is mixed toward the opposite of the page's colour.
    pub const DEEPEST_SHADE: f64 = 0.62;
    /// The same where there are only light and dark flowers.
    pub const DARK_SHADE: f64 = 0.12;
    /// The same for petals on a pale fill.
    pub const PETAL_SHADE: f64 = 0.5;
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
