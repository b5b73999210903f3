//! Appearance that does not depend on the data: a layer's style and the figure's theme.

use schemars::JsonSchema;
use serde::Deserialize;

use super::channel::Palette;
use crate::diagnostic::Spanned;
use crate::page::Color;
use crate::spec::{Fraction, Literal, Points};

/// A constant look, which wins over any channel. Bare lengths are in points.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
pub(crate) struct Style {
    /// The colour of lines and outlines, and by default a paler one of insides.
    pub color: Option<Color>,
    /// The colour of insides; `none` leaves them open.
    pub fill: Option<Color>,
    /// The diameter of a symbol, or the size of text.
    pub size: Option<Points>,
    /// The symbol.
    pub shape: Option<Shape>,
    /// The width of lines and outlines.
    pub line_width: Option<Points>,
    /// The dashes of lines.
    pub dash: Option<Dash>,
    /// From 0, unseen, to 1, opaque.
    pub opacity: Option<Fraction>,
}

/// The look of symbols that are only a part of a mark. Bare lengths are in points.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
pub(crate) struct SymbolStyle {
    /// The colour of the outline, and by default a paler one of the inside.
    pub color: Option<Color>,
    /// The colour of the inside; `none` leaves it open.
    pub fill: Option<Color>,
    /// The diameter.
    pub size: Option<Points>,
    /// The symbol.
    pub shape: Option<Shape>,
    /// The width of the outline.
    pub line_width: Option<Points>,
    /// From 0, unseen, to 1, opaque.
    pub opacity: Option<Fraction>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Shape {
    Circle,
    Triangle,
    Square,
    Diamond,
    TriangleDown,
    Plus,
    Cross,
    Star,
    Hexagon,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[expect(clippy::enum_variant_names, reason = "these are the words of a spec")]
pub(crate) enum Dash {
    Solid,
    Dashed,
    Dotted,
    DashDot,
    LongDash,
    DashDotDot,
}

/// The look of the whole figure. Bare lengths are in points.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[schemars(rename = "Theme")]
pub(crate) struct ThemeSpec {
    /// The built-in theme to start from.
    pub base: Option<ThemeName>,
    /// `sans` (Arimo), `serif` (Tinos), or the path of a TrueType or OpenType file.
    pub font: Option<Literal>,
    /// The size of axis titles; other text is in proportion. 9 pt by default, and 8 pt in a figure
    /// under 100 mm wide.
    pub font_size: Option<Spanned<Points>>,
    /// The colours of categories.
    pub palette: Option<Spanned<Palette>>,
    /// The colour of the page.
    pub background: Option<Color>,
    /// The colour of text and scale lines.
    pub foreground: Option<Color>,
    /// The width of lines that show data.
    pub line_width: Option<Points>,
    /// The diameter of points. By default it shrinks as their number grows.
    pub point_size: Option<Points>,
    /// Draws a faint line at each tick of both axes.
    pub grid: Option<bool>,
    /// How the SVG holds text; `live` by default.
    pub text: Option<TextForm>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum TextForm {
    /// Text that can be selected and edited, with its font embedded.
    Live,
    /// Shapes, which look the same in a viewer that ignores embedded fonts.
    Outline,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum ThemeName {
    /// Cleveland's principles: four scale lines, outward ticks, colour with symbol or dash.
    #[default]
    Default,
    /// The default without colour.
    Grayscale,
    /// Two scale lines.
    Minimal,
    /// Light on dark, for slides.
    Dark,
    /// The default in a face with the widths of Times.
    Serif,
    /// Widths of 89 and 183 mm, text of 5 to 7 pt, lines of 0.25 pt or more.
    Nature,
    /// Widths of 57, 121 and 184 mm, text of 5 pt or more, lines of 0.5 pt or more.
    Science,
    /// Widths of 3.5 and 7.16 in, text of 8 pt or more.
    Ieee,
    /// Widths of 132 and 190.5 mm, text of 8 pt or more.
    Plos,
}
