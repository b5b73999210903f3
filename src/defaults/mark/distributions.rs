//! Marks that show a distribution or a range.

pub mod boxplot {
    use crate::page::Pt;

    /// Half a box's width, as a fraction of its lane.
    pub const HALF_WIDTH: f64 = 0.41;
    pub const MAX_HALF_WIDTH: Pt = Pt(18.0);
    /// The same two for a box inside a violin.
    pub const SLIM_HALF_WIDTH: f64 = 0.08;
    pub const MAX_SLIM_HALF_WIDTH: Pt = Pt(4.0);
    /// The width at the median of a notched box, as a fraction of the box's.
    pub const NOTCH_WIDTH: f64 = 0.5;
    /// The width of a whisker's cap, as a fraction of the box's.
    pub const CAP_WIDTH: f64 = 0.4;

    pub const FILL_OPACITY: f64 = 0.25;
    pub const FILL_OPACITY_WITH_POINTS: f64 = 0.1;
    /// The outline's width over that of the theme's lines.
    pub const OUTLINE_SCALE: f64 = 0.7;
    /// The median line's width over that of the outline.
    pub const MEDIAN_SCALE: f64 = 2.2;
    pub const MEDIAN_DOT_SIZE: Pt = Pt(4.0);
    pub const OUTLIER_SIZE: Pt = Pt(3.0);
    /// Outliers nearer than this are one symbol to the eye, and are drawn once.
    pub const MIN_OUTLIER_GAP: Pt = Pt(0.1);
    pub const OVERHANG: Pt = Pt(4.0);

    pub const SWATCH_OPACITY: f64 = 0.2;
    pub const SWATCH_OUTLINE: Pt = Pt(0.7);
}

/// Any smooth curve.
pub mod curve {
    use crate::page::Pt;

    /// Longer steps would show as corners.
    pub const MAX_STEP: Pt = Pt(5.0);
    /// Within a strip so narrow, only the extremes of a curve can be seen.
    pub const STRIP_WIDTH: Pt = Pt(0.1);
}

pub mod density {
    pub const FILL_OPACITY: f64 = 0.15;
}

pub mod ecdf {
    use crate::page::Pt;

    /// A smaller step cannot be seen, and is merged with the next.
    pub const MIN_STEP: Pt = Pt(0.15);
}

pub mod function {
    /// Enough even steps for a smooth curve on a full page.
    pub const STEPS: usize = 400;
    /// How far a line may miss the function, as a fraction of the panel's height.
    pub const TOLERANCE: f64 = 1e-3;
    /// A step of this fraction of the panel's width looks upright, however it bends.
    pub const UPRIGHT_STEP: f64 = 1e-4;
    /// A view of less than this fraction of the function's range is sampled by itself.
    pub const MIN_SHARE_IN_VIEW: f64 = 0.1;

    /// The y axis need not reach what is within this fraction of the range of x from a pole.
    pub const POLE_MARGIN: f64 = 0.01;
    /// The most that the margins of many poles add up to.
    pub const ALL_POLE_MARGINS: f64 = 0.05;
    /// The radius of the dot at a lone value, over the line's width.
    pub const DOT_RADIUS: f64 = 1.0;
}

pub mod ribbon {
    pub const FILL_OPACITY: f64 = 0.22;
}

pub mod violin {
    use crate::page::Pt;

    /// Half the width of the widest violin, as a fraction of its lane.
    pub const HALF_WIDTH: f64 = 0.55;
    /// The same where colours stand side by side, and must not touch.
    pub const DODGED_HALF_WIDTH: f64 = 0.48;
    pub const MAX_HALF_WIDTH: Pt = Pt(45.0);

    pub const FILL_OPACITY: f64 = 0.3;
    pub const FILL_OPACITY_WITH_POINTS: f64 = 0.12;
    /// The outline's width over that of the theme's lines.
    pub const OUTLINE_SCALE: f64 = 0.6;

    /// The width of the bar between the quartiles, as a fraction of the half-width.
    pub const QUARTILE_BAR_WIDTH: f64 = 0.3;
    pub const MAX_QUARTILE_BAR_WIDTH: Pt = Pt(3.2);
    /// The radius of the median's dot, as a fraction of that bar's width.
    pub const MEDIAN_RADIUS: f64 = 0.36;
}
