//! The hammock plot. "The height" is that of the frame above the axes' titles.

/// Where the axes stand.
pub mod axis {
    use crate::page::Pt;

    /// The least room between two titles, each in an equal part of the frame's width.
    pub const TITLE_GAP: Pt = Pt(3.0);
    pub const MARGIN_ABOVE_TITLES: Pt = Pt(4.0);
    pub const MARGIN_BELOW_TITLES: Pt = Pt(1.0);
    /// The moves to the right that are tried, in order, for a title that has no room.
    pub const TITLE_SHIFTS: [Pt; 5] = [Pt(0.0), Pt(3.0), Pt(6.0), Pt(12.0), Pt(-3.0)];

    /// The least room between an outer axis and the side of the frame.
    pub const MIN_SIDE_MARGIN: Pt = Pt(0.5);
    /// A plot with less room between its axes, or with less height, does not fit.
    pub const MIN_GAP: Pt = Pt(4.0);
    pub const MIN_HEIGHT: Pt = Pt(20.0);

    /// How far the first and last levels stand from the ends of an axis, in steps between levels.
    /// Where levels are few, this makes connectors less steep.
    pub const LEVEL_INSET: f64 = 0.2;
    /// Each end of the axes has a margin for the bars that are within this fraction of it.
    pub const END_ZONE: f64 = 0.1;
    /// The room beyond the tallest bar or label at an end.
    pub const END_PADDING: Pt = Pt(1.0);
    /// The tallest bar and label that room is kept for, as fractions of the height.
    pub const MAX_BAR_ROOM: f64 = 0.3;
    pub const MAX_LABEL_ROOM: f64 = 0.2;
}

/// The band of missing values, under the axes.
pub mod missing {
    use crate::page::Pt;

    /// How much higher the band is than its tallest bar.
    pub const PADDING: Pt = Pt(7.0);
    /// How far under the band's middle its bars are centred.
    pub const BAR_OFFSET: Pt = Pt(1.0);
    /// The room between the axes and the line above the band.
    pub const GAP: Pt = Pt(3.0);
    pub const LINE_TONE: f64 = 0.55;
    pub const LINE_WIDTH: Pt = Pt(0.5);
}

/// The labels on an axis.
pub mod label {
    use crate::page::Pt;

    /// An axis of more values than this is labelled at round numbers.
    pub const MAX_VALUES: usize = 24;
    /// The ideal distance between those round numbers, in ems.
    pub const TICK_SPACING: f64 = 5.0;
    /// The width at which a level's name wraps, as a fraction of the frame's width for each axis.
    pub const WRAP_WIDTH: f64 = 0.55;
    /// The patch of the page's colour behind a label that lies over connectors.
    pub const BACKGROUND_PADDING: Pt = Pt(0.6);
    pub const BACKGROUND_OPACITY: f64 = 0.85;
}

/// The scale from counts to widths.
pub mod width {
    use crate::page::Pt;

    /// The part of the height over which bars are expected to spread, before margins are known.
    pub const USABLE_HEIGHT: f64 = 0.85;

    // The width of all of a panel's rows together, as fractions of that usable height.
    /// The least, however close two labelled bars are.
    pub const MIN_TOTAL: f64 = 0.07;
    /// The least for unlabelled bars. They may run together, and should not make all else thin.
    pub const MIN_UNLABELED_TOTAL: f64 = 0.17;
    pub const MAX_TOTAL: f64 = 0.32;
    /// The most that the `thickness` option can give.
    pub const MAX_THICKENED_TOTAL: f64 = 2.0;

    /// The fraction of the distance between their middles that two neighbouring bars may fill.
    pub const BAR_FILL: f64 = 0.95;
    /// The widest connector, as a fraction of the gap between axes.
    pub const MAX_CONNECTOR: f64 = 0.42;
    /// Keeps a few rows looking like lines, not slabs.
    pub const MAX_PER_ROW: Pt = Pt(2.5);

    /// The least width, at which one row can still be followed.
    pub const HAIRLINE: Pt = Pt(0.3);
    /// The width of every line at `thickness: 0`.
    pub const PARALLEL_COORDINATES_LINE: Pt = Pt(0.45);
}

/// Counts that are too small for a width of their own.
pub mod hairline {
    /// The dotted ones are those up to about this fraction of the greatest.
    pub const DOTTED_FRACTION: f64 = 0.3;
    /// None is dotted if any two axes have more connectors than this between them.
    pub const MAX_DOTTED_CONNECTORS: usize = 200;
    /// The lengths of a dot and of the gap after it, in widths of the line.
    pub const DOTS: [f64; 2] = [4.0, 3.5];
}

pub mod connector {
    use crate::page::Pt;

    /// The opacity is this over the square root of the number of connectors between two axes.
    pub const OPACITY_SCALE: f64 = 12.0;
    pub const MIN_OPACITY: f64 = 0.15;
    pub const MAX_OPACITY: f64 = 0.6;

    /// A strip that is thinner than this is emphasised, if it is among fewer connectors than `FEW`.
    pub const THIN: Pt = Pt(0.6);
    pub const FEW: usize = 25;
    /// The opacity of an emphasised strip over that of the others.
    pub const EMPHASIS: f64 = 2.0;
    pub const MAX_EMPHASIZED_OPACITY: f64 = 0.9;

    /// The grey of what belongs to no group, and of rows that are not highlighted.
    pub const NEUTRAL_TONE: f64 = 0.4;
}

pub mod bar {
    use crate::page::Pt;

    /// The width of each coloured end of a bar. Axes without bars keep as much clear of labels.
    pub const END_WIDTH: Pt = Pt(3.5);
    /// How much wider the pale middle is than the widest label.
    pub const PADDING: Pt = Pt(4.0);

    /// The strength of the middle's colour.
    pub const TINT: f64 = 0.2;
    /// The same where rows have groups, and the middle is grey.
    pub const GROUPED_TINT: f64 = 0.3;
    /// The same for a bar that is lower than `THIN`, and would otherwise not be seen.
    pub const THIN_TINT: f64 = 0.5;
    pub const THIN: Pt = Pt(1.5);

    /// How far a label's bounds may stand out above a bar that holds it.
    pub const LABEL_TOP_TOLERANCE: Pt = Pt(0.8);
    /// The same below, where the room for descenders is blank in most labels.
    pub const LABEL_BOTTOM_TOLERANCE: Pt = Pt(1.4);
    /// The room on each side of a label that a bar is broken for.
    pub const LABEL_GAP: Pt = Pt(1.5);
}

/// Boxes and violins.
pub mod distribution {
    use crate::page::Pt;

    /// The room for one, to the right of the labels.
    pub const WIDTH: Pt = Pt(15.0);
    /// The part of that room that is left blank, on the side of the labels.
    pub const LABEL_GAP: Pt = Pt(2.0);
    /// How much wider the axis is than its labels and that room.
    pub const PADDING: Pt = Pt(2.0);

    pub const FILL_TINT: f64 = 0.25;
    /// How far the colour of lines is mixed towards that of text.
    pub const LINE_SHADE: f64 = 0.4;
    pub const OUTLINE_WIDTH: Pt = Pt(0.6);

    /// A box's width, as a fraction of a violin's.
    pub const BOX_WIDTH: f64 = 0.7;
    pub const MEDIAN_LINE_WIDTH: Pt = Pt(1.2);
    pub const OUTLIER_RADIUS: Pt = Pt(0.9);
    pub const OUTLIER_LINE_WIDTH: Pt = Pt(0.35);
    /// One outlier is drawn for each step of this height.
    pub const OUTLIER_RESOLUTION: Pt = Pt(0.2);

    pub const QUARTILE_BAR_WIDTH: Pt = Pt(1.6);
    pub const MEDIAN_DOT_RADIUS: Pt = Pt(1.1);
}

pub mod swatch {
    use crate::page::Pt;

    pub const WIDTH: Pt = Pt(12.0);
    pub const HEIGHT: Pt = Pt(5.0);
    /// The tallest swatch that shows the width of a round count.
    pub const MAX_COUNT_HEIGHT: Pt = Pt(9.0);
    /// A smaller count is shown too, at about this fraction of that one.
    pub const SMALL_COUNT_FRACTION: f64 = 0.3;
    /// It is left out unless it is this many times as wide as a hairline.
    pub const MIN_RATIO_TO_HAIRLINE: f64 = 2.0;
}
