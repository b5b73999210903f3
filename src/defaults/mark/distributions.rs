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

pub mod density {
    pub const FILL_OPACITY: f64 = 0.15;
}

pub mod ecdf {
    use crate::page::Pt;

    /// A smaller step cannot be seen, and is merged with the next.
    pub const MIN_STEP: Pt = Pt(0.15);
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
