//! Colours for the levels and layers that a palette does not reach.

/// Past its end a palette starts again, mixed this far toward black.
pub const SECOND_ROUND_SHADE: f64 = 0.45;
/// A colour of no more luminance than this would not look darker.
pub const MIN_LUMINANCE_TO_DARKEN: f64 = 0.08;
/// Such a colour is mixed this far toward white instead.
pub const SECOND_ROUND_TINT: f64 = 0.3;
/// The third time round, every colour is mixed this far toward white.
pub const THIRD_ROUND_TINT: f64 = 0.5;

/// The grey of a layer that has no groups, beside one that has, from the page's colour at 0 to the
/// text's at 1.
pub const NEUTRAL_TONE: f64 = 0.85;
