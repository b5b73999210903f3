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
    /// It needs no more than this many for each distinct x, however narrow the span.
    pub const MAX_SEGMENTS_PER_X: f64 = 4.0;
    /// The most segments that a narrow span may ask for.
    pub const MAX_LOESS_SEGMENTS: f64 = 4000.0;
    /// A segment of a loess curve is split if it holds this many times its share of the rows.
    pub const MAX_CROWDING: f64 = 3.0;

    /// How far the segments that `plotc stats` gives may stray from a curve, over its height.
    pub const CURVE_TOLERANCE: f64 = 1e-3;
    /// Those narrower than this fraction of the curve are not halved.
    pub const MIN_SEGMENT_FRACTION: f64 = 1e-9;
    /// How far the segments that are drawn may stray from the curve.
    pub const PAGE_TOLERANCE: Pt = Pt(0.1);
    /// Those narrower than this are not halved.
    pub const MIN_SEGMENT_WIDTH: Pt = Pt(0.1);
    /// A segment wider than this fraction of the view is halved, since it may hide a bend.
    pub const MAX_SEGMENT_FRACTION: f64 = 1.0 / 40.0;
    /// No segment is halved once a curve has more points than this.
    pub const MAX_CURVE_POINTS: usize = 50_000;
    /// A difference that is less than this fraction of a curve's values is rounding error.
    pub const ROUNDING_ERROR: f64 = 1e-12;

    /// The gap between the annotation and the frame.
    pub const ANNOTATION_INSET: Pt = Pt(5.0);
    /// The gap between the annotations of two groups.
    pub const ANNOTATION_GAP: Pt = Pt(1.5);
    /// Where the annotation may stand on the left or the right side, as fractions of the way from
    /// top to bottom. The first is preferred.
    pub const ANNOTATION_POSITIONS: [f64; 7] = [0.0, 1.0, 0.15, 0.85, 0.3, 0.7, 0.5];

    /// How far a written equation may stray from its curve, over the curve's height.
    pub const EQUATION_TOLERANCE: f64 = 0.01;
    /// The fewest significant digits of a coefficient.
    pub const COEFFICIENT_DIGITS: usize = 3;
    /// The most, which is all that a double holds.
    pub const MAX_COEFFICIENT_DIGITS: usize = 15;
    /// A polynomial that needs more digits than this is written about the middle of its range.
    pub const MAX_UNSHIFTED_DIGITS: usize = 6;
    /// The fewest digits of a logistic curve's midpoint on a linear axis: enough for a year.
    pub const MIDPOINT_DIGITS: usize = 4;
    /// The magnitudes of the coefficients that are written without a power of ten.
    pub const PLAIN_MAGNITUDES: std::ops::Range<f64> = 1e-4..1e7;
    /// The decimals of R² or a correlation.
    pub const CORRELATION_DECIMALS: usize = 2;
    /// The most that it gets where it is close to 0, 1 or −1.
    pub const MAX_CORRELATION_DECIMALS: usize = 4;
}
