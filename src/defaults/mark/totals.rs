//! Marks that show one value for each category.

pub mod area {
    /// The fill of a lone area, or of areas that lie over one another.
    pub const FILL_OPACITY: f64 = 0.35;
    /// The same for stacked colours, which hide nothing and must be told apart.
    pub const STACKED_FILL_OPACITY: f64 = 0.75;
    /// The width of the line along the top, over that of the theme's lines.
    pub const OUTLINE_SCALE: f64 = 0.7;
}

pub mod bar {
    use crate::page::Pt;

    /// Half a bar's width, as a fraction of its lane.
    pub const HALF_WIDTH: f64 = 0.5;
    /// The same where colours stand side by side, and must not touch.
    pub const DODGED_HALF_WIDTH: f64 = 0.47;
    /// Keeps the bars of a few categories from becoming slabs.
    pub const MAX_HALF_WIDTH: Pt = Pt(24.0);
    /// Keeps bars from vanishing where two of their places are close together.
    pub const MIN_HALF_WIDTH: Pt = Pt(0.5);
    /// A thinner bar has no line of the page's colour around it.
    pub const MIN_SEPARATED_HALF_WIDTH: Pt = Pt(0.65);
    /// The length of the hairline for a bar that would look like zero. The frame covers part of it.
    pub const MIN_LENGTH: Pt = Pt(0.9);

    /// The fill of a bar that has other bars or data drawn over or under it.
    pub const PALE_FILL_OPACITY: f64 = 0.4;
    /// The outline of such a bar.
    pub const PALE_OUTLINE_WIDTH: Pt = Pt(0.6);

    /// From a bar's tip to its label.
    pub const LABEL_GAP: Pt = Pt(2.0);
    /// The room between a bar's tip and the frame, besides the label's own length.
    pub const LABEL_MARGIN: Pt = Pt(4.5);
    /// How far a label inside a bar may reach past the bar.
    pub const LABEL_TOLERANCE: Pt = Pt(0.5);
    /// How wide the label of a vertical bar may be before it is rotated, as a fraction of its lane.
    pub const LABEL_WIDTH: f64 = 1.1;
    /// How much wider than that it may still be.
    pub const LABEL_WIDTH_SLACK: Pt = Pt(1.0);
    /// Up to this many bars in a lone panel are taken to be wide enough for horizontal labels.
    pub const MAX_WIDE_BARS: usize = 8;
}

pub mod dot {
    use crate::page::Pt;

    /// A dot's diameter, as a fraction of the font size.
    pub const SIZE: f64 = 0.5;
    /// Dots of several colours may share a guide, and must show through each other.
    pub const FILL_OPACITY_WITH_COLORS: f64 = 0.7;
    /// How far a symbol reaches from its centre, as a fraction of its size.
    pub const SYMBOL_REACH: f64 = 0.6;
    /// From the outermost symbol to the frame.
    pub const MARGIN: Pt = Pt(3.0);

    /// The grey of a guide.
    pub const GUIDE_TONE: f64 = 0.5;
    /// The diameter of a guide's dots.
    pub const GUIDE_WIDTH: Pt = Pt(0.6);
    /// A dash and a gap. With round caps, a dash of almost no length is a dot.
    pub const GUIDE_DASHES: [Pt; 2] = [Pt(0.01), Pt(2.0)];
}

/// Value labels that have no `format`.
pub mod numerals {
    use std::ops::Range;

    /// The significant digits of the largest value. Fixed point never rounds its integer part.
    pub const SIGNIFICANT_DIGITS: usize = 3;
    /// Values are written in fixed point if the largest is in this range.
    pub const FIXED_POINT_RANGE: Range<f64> = 1e-4..1e12;
    /// Thousands are parted by commas if the largest value is at least this.
    pub const MIN_GROUPED: f64 = 1e4;
}

pub mod pie {
    use crate::page::Pt;

    /// The line that stands for a slice which the separators would cover.
    pub const HAIRLINE_WIDTH: Pt = Pt(0.6);
    /// Neighbouring slices with a lesser share than this together, in per cent, have one hairline.
    pub const MIN_SHARE_OF_TWO_HAIRLINES: f64 = 0.1;

    /// From the pie, or from its labels, to the edge of the panel.
    pub const MARGIN: Pt = Pt(2.0);
    /// However wide its labels, a pie keeps this fraction of the largest radius that would fit.
    pub const MIN_RADIUS: f64 = 0.4;
    /// The line of the page's colour between slices.
    pub const SEPARATOR_WIDTH: Pt = Pt(0.8);

    /// From the rim to a label. The second serves where the first would overlap another label.
    pub const LABEL_GAPS: [Pt; 2] = [Pt(3.0), Pt(11.0)];
    /// The room around the pie for its labels, besides the width of the widest.
    pub const LABEL_MARGIN: Pt = Pt(5.0);
}
