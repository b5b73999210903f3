//! Marks that draw each row.

pub mod line {
    use crate::page::Pt;

    /// A panel with more lines than this is crowded.
    pub const MAX_UNCROWDED_LINES: usize = 12;
    /// So is one with more rows than this.
    pub const MAX_UNCROWDED_ROWS: usize = 1500;
    /// The width of crowded lines over that of the theme's lines.
    pub const CROWDED_WIDTH_SCALE: f64 = 0.6;

    /// The diameter of a line's symbols over that of a scatter plot's.
    pub const SYMBOL_SCALE: f64 = 0.85;
    /// Between a symbol and the end of the line that leads to it.
    pub const SYMBOL_GAP: Pt = Pt(1.2);
    /// The least room between a symbol and the frame.
    pub const FRAME_GAP: Pt = Pt(1.5);
    /// The diameter of the dot for a row between two gaps, in line widths.
    pub const ISOLATED_DOT_SIZE: f64 = 1.8;
}

/// The end of an error bar that goes on past the frame.
pub mod open_end {
    use crate::page::Pt;

    /// The length of the arrowhead.
    pub const ARROW_LENGTH: Pt = Pt(4.0);
    /// Half its width.
    pub const ARROW_HALF_WIDTH: Pt = Pt(2.2);
    /// The room for the arrow beyond the outermost value.
    pub const OVERHANG: Pt = Pt(20.0);
}

pub mod point {
    use crate::page::Pt;

    /// The inside of a symbol is see-through, so that overlaps show.
    pub const FILL_OPACITY: f64 = 0.4;
    /// How much points shrink when they are spread within categories. They often lie over a
    /// summary there, and are the lesser part.
    pub const STRIP_SIZE_SCALE: f64 = 0.75;
    /// How far a symbol is taken to reach from its centre, in diameters. It is over a half, for the
    /// sake of outlines and corners.
    pub const SYMBOL_REACH: f64 = 0.6;
    /// The least room between a symbol and the frame.
    pub const FRAME_GAP: Pt = Pt(2.0);
    /// A longer label is wrapped.
    pub const MAX_LABEL_WIDTH: Pt = Pt(110.0);
    /// The least diameter of a symbol in the legend, where its shape must be told.
    pub const MIN_SWATCH_SIZE: Pt = Pt(4.6);

    /// How far `jitter: true` moves a point each way, at most.
    pub mod jitter {
        /// On a number line, as a fraction of the typical gap between distinct values.
        pub const OF_RESOLUTION: f64 = 0.4;
        /// In a slot that is not dodged, as a fraction of the way to the next slot.
        pub const OF_SLOT: f64 = 0.16;
        /// In a dodged slot, as a fraction of a lane's width.
        pub const OF_LANE: f64 = 0.28;
        /// On a second axis of categories, as a fraction of the way to the next category.
        pub const OF_CATEGORY: f64 = 0.3;
    }

    /// Points that coincide.
    pub mod ties {
        use crate::page::Pt;

        /// From centre to centre of points that stand side by side, in diameters.
        pub const SPACING: f64 = 1.25;
        /// How far a spoke's tip is from the centre of its symbol, in diameters.
        pub const SPOKE_REACH: f64 = 1.3;
        /// The width of a spoke's line.
        pub const SPOKE_WIDTH: Pt = Pt(0.6);
        /// More spokes than this would make a solid ring.
        pub const MAX_SPOKES: usize = 60;
        /// The number of spokes in the legend.
        pub const SWATCH_SPOKES: usize = 3;
    }
}

pub mod text {
    use crate::page::Pt;

    /// Keeps a label that starts or ends at its place off the symbol there.
    pub const NUDGE: Pt = Pt(4.0);
    /// How far down a label may move to find room, in its own heights, in the order tried.
    pub const VERTICAL_SHIFTS: [f64; 5] = [0.0, -0.5, 0.5, -1.0, 1.0];
    /// The least room between a label and the left or right of the frame.
    pub const FRAME_GAP: Pt = Pt(2.0);
    /// Between a column's heading and the top of the frame.
    pub const HEADING_GAP: Pt = Pt(2.0);
}
