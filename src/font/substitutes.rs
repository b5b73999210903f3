//! What a viewer may use in place of a font, as CSS `font-family` lists.

/// Arimo and the fonts that have its metrics.
pub(super) const SANS: &str = "Arimo,Arial,Helvetica,Liberation Sans,sans-serif";
/// Tinos and the fonts that have its metrics.
pub(super) const SERIF: &str = "Tinos,Times New Roman,Times,Liberation Serif,serif";
pub(super) const MATH: &str = "Noto Sans Math,sans-serif";
