//! How one series looks, and the paints, strokes and symbols that follow from that.

use super::symbol;
use crate::defaults::symbol as defaults;
use crate::ir::{self, Paint, Stroke};
use crate::page::{Color, Pt};
use crate::spec::{Dash, Shape, SymbolStyle};
use crate::theme::Theme;

/// What the channels and the style say of one series. Where a field is `None`, the spec is silent
/// and the mark's own default serves.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Appearance {
    pub color: Color,
    pub shape: Shape,
    pub dash: Dash,
    pub opacity: f64,
    pub fill: Option<Color>,
    pub size: Option<Pt>,
    pub line_width: Option<Pt>,
    /// Whether the colour shows a value, and so must not be made paler.
    pub is_on_ramp: bool,
    /// Whether other data lie under its fills, and must show through them.
    pub is_see_through: bool,
}

impl Appearance {
    /// This appearance, overridden by whatever `style` states.
    pub fn restyled(self, style: Option<&SymbolStyle>) -> Appearance {
        let Some(style) = style else { return self };
        Appearance {
            color: style.color.unwrap_or(self.color),
            shape: style.shape.unwrap_or(self.shape),
            opacity: style.opacity.map_or(self.opacity, |opacity| opacity.0),
            fill: style.fill.or(self.fill),
            size: style.size.map(|size| size.0).or(self.size),
            line_width: style.line_width.map(|width| width.0).or(self.line_width),
            ..self
        }
    }

    /// The colour, with the opacity applied.
    pub fn faded_color(&self) -> Color {
        self.color.faded(self.opacity)
    }

    /// The stroke of a line, with its dashes.
    pub fn stroke(&self, default_width: Pt) -> Stroke {
        let width = self.line_width.unwrap_or(default_width);
        Stroke {
            dashes: symbol::dash_pattern(self.dash, width),
            ..Stroke::new(self.faded_color(), width).round()
        }
    }

    /// The paint of a shape with a see-through inside and an unbroken outline.
    pub fn filled(&self, fill_opacity: f64, default_width: Pt) -> Paint {
        let fill = match self.fill {
            Some(explicit) if self.is_see_through => explicit.faded(fill_opacity),
            Some(explicit) => explicit,
            None => self.color.faded(fill_opacity),
        };
        let outline = Stroke::new(self.faded_color(), self.line_width.unwrap_or(default_width));
        Paint::filled(fill.faded(self.opacity)).with_stroke(outline.round())
    }

    /// The paint of an opaque shape. A line of the page's colour parts it from its neighbours,
    /// unless the style states a fill or a line width, which call for an outline. A shape that
    /// must be see-through is outlined too.
    pub fn solid(&self, theme: &Theme) -> Paint {
        if self.is_see_through || self.fill.is_some() || self.line_width.is_some() {
            return self.filled(
                defaults::OUTLINED_SOLID_OPACITY,
                defaults::SOLID_OUTLINE_WIDTH,
            );
        }
        let separator = Stroke::new(theme.paper(), defaults::SEPARATOR_WIDTH);
        Paint::filled(self.faded_color()).with_stroke(separator)
    }

    /// A symbol about the origin. A `fill_opacity` under 1 lets overlaps show, and 0 leaves it
    /// open.
    pub fn symbol(&self, default_size: Pt, fill_opacity: f64) -> Vec<ir::Shape> {
        let size = self.size.unwrap_or(default_size);
        let mut fill = self.fill.unwrap_or(self.color.faded(fill_opacity));
        let mut outline_color = self.color;
        let mut outline_width =
            (size * defaults::OUTLINE_RATIO).clamp(defaults::MIN_OUTLINE, defaults::MAX_OUTLINE);

        if matches!(self.shape, Shape::Plus | Shape::Cross) {
            fill = Color::NONE;
            outline_width = outline_width * defaults::STROKE_SYMBOL_WEIGHT;
        } else if fill_opacity == 0.0 {
            fill = self.fill.unwrap_or(Color::NONE);
        } else if self.is_on_ramp {
            // The fill must match the colour bar, so a thin dark edge is what parts neighbours.
            fill = self.fill.unwrap_or(self.color);
            outline_color = self.color.mixed(Color::BLACK, defaults::RAMP_OUTLINE_SHADE);
            outline_width = outline_width / 2.0;
        } else if size < defaults::MIN_OUTLINED_SIZE {
            let fill_opacity = fill_opacity.max(defaults::MIN_TINY_OPACITY);
            fill = self.fill.unwrap_or(self.color.faded(fill_opacity));
            outline_width = Pt::ZERO;
        }

        let outline_width = self.line_width.unwrap_or(outline_width);
        let stroke = Stroke::new(outline_color.faded(self.opacity), outline_width).round();
        let paint = Paint::filled(fill.faded(self.opacity)).with_stroke(stroke);
        vec![ir::Shape::new(symbol::outline(self.shape, size), paint)]
    }
}
