//! Marks that annotate the data. A tone is a grey, from the page's colour at 0 to the text's at 1.

pub mod band {
    use crate::page::Pt;

    pub const TONE: f64 = 0.6;
    pub const FILL_OPACITY: f64 = 0.16;
    /// The width at which a label wraps, as a fraction of the frame's.
    pub const MAX_LABEL_WIDTH: f64 = 0.6;
    /// The room that a label leaves in its band, on both sides together.
    pub const LABEL_PADDING: Pt = Pt(7.0);
}

pub mod bracket {
    use crate::page::Pt;

    pub const TONE: f64 = 0.85;
    pub const LINE_WIDTH: Pt = Pt(0.6);
    /// The length of the ticks that point at the two categories.
    pub const TICK: Pt = Pt(3.0);
    /// Between the top of the data and the ticks of the lowest bracket.
    pub const DATA_GAP: Pt = Pt(5.0);
    /// What each tier of brackets takes, besides a line of text and a tick.
    pub const TIER_GAP: Pt = Pt(3.5);
    /// Between a bracket and its label.
    pub const LABEL_GAP: Pt = Pt(1.5);
    pub const MAX_LABEL_WIDTH: Pt = Pt(120.0);
    /// The room over the top bracket, besides its label.
    pub const HEADROOM: Pt = Pt(4.5);
    /// How much lower brackets hang, where a `domain` leaves them no room above the data.
    pub const HANGING_GAP: Pt = Pt(5.0);
}

pub mod note {
    use crate::page::Pt;

    /// The width at which the text wraps, as a fraction of the frame's.
    pub const MAX_WIDTH: f64 = 0.45;
    /// Text this wide never wraps, however narrow the frame.
    pub const MIN_WRAP_WIDTH: Pt = Pt(50.0);
    /// Between the text and the frame.
    pub const FRAME_GAP: Pt = Pt(3.0);
    /// How far from its target the text may stand, nearest first.
    pub const DISTANCES: [Pt; 4] = [Pt(20.0), Pt(32.0), Pt(48.0), Pt(70.0)];
    /// Text that the frame has pushed nearer its target than this is not used.
    pub const MIN_TARGET_GAP: Pt = Pt(9.0);

    pub const ARROW_TONE: f64 = 0.7;
    pub const ARROW_WIDTH: Pt = Pt(0.55);
    /// A shorter arrow would be all head, and is not drawn.
    pub const MIN_ARROW_LENGTH: Pt = Pt(7.0);
    /// Text that is too near its target for an arrow moves off until it is this far away.
    pub const CLEARED_DISTANCE: Pt = Pt(14.0);
    /// Between the text and the arrow's tail.
    pub const TAIL_GAP: Pt = Pt(1.5);
    /// Between the arrow's tip and its target.
    pub const TIP_GAP: Pt = Pt(2.5);
    /// The shaft ends inside the head, this far from the tip, so that the tip stays sharp.
    pub const SHAFT_INSET: Pt = Pt(3.0);
    pub const HEAD_LENGTH: Pt = Pt(4.5);
    /// The angle between the shaft and each side of the head, in degrees.
    pub const HEAD_ANGLE: f64 = 20.0;
}

pub mod rule {
    use crate::page::Pt;

    pub const TONE: f64 = 0.55;
    /// The line's width over that of the theme's lines.
    pub const LINE_SCALE: f64 = 0.65;
    /// The width at which a label wraps, as a fraction of the line's length.
    pub const MAX_LABEL_WIDTH: f64 = 0.8;
    /// Between the line and its label.
    pub const LABEL_GAP: Pt = Pt(2.0);
    /// Between the label and the end of the line.
    pub const LABEL_INSET: Pt = Pt(4.0);
}
