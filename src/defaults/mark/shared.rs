//! What several families of marks share.

/// The places along an axis at which bars, boxes and their like stand.
pub mod slots {
    /// The fraction of the way from one slot to the next that bars, boxes and violins may fill.
    pub const WIDE_FILL: f64 = 0.8;
    /// The same for thin marks, such as error bars, which are easier to group when they are close.
    pub const NARROW_FILL: f64 = 0.6;
}

/// The ramp that shows counts in tints and shades of a layer's colour.
pub mod count_ramp {
    /// The strength of the colour for the least count.
    pub const PALEST_TINT: f64 = 0.14;
    /// Its strength between that and the colour itself.
    pub const MIDDLE_TINT: f64 = 0.55;
    /// How far the colour for the greatest count is mixed toward the opposite of the page's.
    pub const DEEPEST_SHADE: f64 = 0.5;
    /// A colour of no more luminance than this has no darker shade that could be seen.
    pub const NEAR_BLACK: f64 = 0.03;
}
