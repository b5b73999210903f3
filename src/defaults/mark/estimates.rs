//! Marks that show an estimate and its uncertainty.

pub mod errorbar {
    use crate::page::Pt;

    /// A bar's line width over that of the theme's lines.
    pub const LINE_SCALE: f64 = 0.75;
    /// The line width of the inner of two tiers over that of the outer.
    pub const INNER_TIER_SCALE: f64 = 3.2;

    /// Half the width of a cap at a category, as a fraction of its lane.
    pub const CAP_HALF_WIDTH: f64 = 0.2;
    /// The limit of that half-width on the page.
    pub const MAX_CAP_HALF_WIDTH: Pt = Pt(3.0);
    /// Half the width of a cap on a number line.
    pub const NUMBER_LINE_CAP_HALF_WIDTH: Pt = Pt(2.0);

    /// The diameter of the symbol at the mean.
    pub const MEAN_SIZE: Pt = Pt(4.2);
    /// The room that caps and symbols need beyond their values.
    pub const OVERHANG: Pt = Pt(5.0);

    /// Half the length of the bar in the legend that says what the bars span.
    pub const SWATCH_HALF_LENGTH: Pt = Pt(7.0);
    /// Half the width of that bar's caps.
    pub const SWATCH_CAP_HALF_WIDTH: Pt = Pt(2.0);
}

pub mod regression {
    use crate::page::Pt;

    /// A curve's line width over that of the theme's lines.
    pub const LINE_SCALE: f64 = 1.25;
    /// The same for the many curves of a `group` channel.
    pub const GROUPED_LINE_SCALE: f64 = 0.7;
    /// The opacity of the confidence band.
    pub const BAND_OPACITY: f64 = 0.18;

    /// A curve is drawn in at least this many straight segments.
    pub const MIN_SEGMENTS: f64 = 80.0;
    /// A loess curve can bend within each span, and so gets this many segments for each.
    pub const LOESS_SEGMENTS_PER_SPAN: f64 = 8.0;
    /// The most segments that a narrow span may ask for.
    pub const MAX_LOESS_SEGMENTS: f64 = 400.0;

    /// The gap between the annotation and the frame.
    pub const ANNOTATION_INSET: Pt = Pt(5.0);
    /// The gap between the annotations of two groups.
    pub const ANNOTATION_GAP: Pt = Pt(1.5);
    /// Where the annotation may stand on the left or the right side, as fractions of the way from
    /// top to bottom. The first is preferred.
    pub const ANNOTATION_POSITIONS: [f64; 7] = [0.0, 1.0, 0.15, 0.85, 0.3, 0.7, 0.5];

    /// The significant digits of a coefficient.
    pub const COEFFICIENT_DIGITS: usize = 3;
    /// The most that it gets where the terms of a polynomial nearly cancel.
    pub const MAX_COEFFICIENT_DIGITS: usize = 9;
    /// The significant digits of a logistic curve's midpoint on a linear axis: enough for a year.
    pub const MIDPOINT_DIGITS: usize = 4;
    /// The magnitudes of the coefficients that are written without a power of ten.
    pub const PLAIN_MAGNITUDES: std::ops::Range<f64> = 1e-4..1e7;
    /// The decimals of R² or a correlation.
    pub const CORRELATION_DECIMALS: usize = 2;
    /// The most that it gets where it is close to 1 or −1.
    pub const MAX_CORRELATION_DECIMALS: usize = 4;
}
