//! How a series looks, from the layer's scales and style.

use std::sync::Arc;

use super::Group;
use super::symbol::{self, DASHES, SHAPES};
use crate::ir::{self, Paint, Stroke};
use crate::page::{Color, Pt};
use crate::scale::{ColorRamp, ColorScale, LevelScale, Levels, SizeScale};
use crate::spec::{Channel, Dash, Shape, Style, SymbolStyle};
use crate::text::RichText;
use crate::theme::Theme;

/// The scales of a layer's channels other than position, and its constants.
#[derive(Clone, Debug)]
pub(crate) struct Aesthetics {
    pub color: Option<Arc<ColorScale>>,
    pub shape: Option<Arc<LevelScale<Shape>>>,
    pub dash: Option<Arc<LevelScale<Dash>>>,
    pub size: Option<Arc<SizeScale>>,
    pub group: Option<(String, Arc<Levels>)>,
    pub style: Style,
    /// The layer's entry in the key, and its rank there.
    pub name: Option<(RichText, usize)>,
    /// Its rank among the named layers that need a dash or a shape to be told from it.
    pub variant: usize,
    /// The colour where no channel or style gives one.
    pub ink: Color,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Appearance {
    pub color: Color,
    pub shape: Shape,
    pub dash: Dash,
    pub opacity: f64,
    /// These are `None` where the mark may choose.
    pub fill: Option<Color>,
    pub size: Option<Pt>,
    pub line_width: Option<Pt>,
    /// Whether the colour shows a value, and so must not be made paler.
    pub is_on_ramp: bool,
}

impl Aesthetics {
    pub fn ramp(&self) -> Option<&ColorRamp> {
        if let Some(ColorScale::Ramp(ramp)) = self.color.as_deref() {
            Some(ramp)
        } else {
            None
        }
    }

    pub fn color_levels(&self) -> Option<&LevelScale<Color>> {
        if let Some(ColorScale::Levels(scale)) = self.color.as_deref() {
            Some(scale)
        } else {
            None
        }
    }

    /// The column and levels of a channel that has levels.
    pub fn levels(&self, channel: Channel) -> Option<(&str, &Levels)> {
        match channel {
            Channel::Color => self
                .color_levels()
                .map(|scale| (scale.column.as_str(), &*scale.levels)),
            Channel::Shape => self
                .shape
                .as_ref()
                .map(|scale| (scale.column.as_str(), &*scale.levels)),
            Channel::Dash => self
                .dash
                .as_ref()
                .map(|scale| (scale.column.as_str(), &*scale.levels)),
            _ => self
                .group
                .as_ref()
                .map(|(column, levels)| (column.as_str(), &**levels)),
        }
    }

    /// Shape and dash follow colour, so that groups can be told apart without it, unless they show
    /// something else.
    pub fn of(&self, group: Group) -> Appearance {
        fn pick<T: Copy>(scale: Option<&LevelScale<T>>, level: Option<usize>) -> Option<T> {
            Some(scale?.outputs[level?])
        }
        let style = &self.style;
        let color_level = group.level(Channel::Color);
        let following = self
            .color_levels()
            .zip(color_level)
            .map_or(self.variant, |(scale, level)| scale.variants[level]);
        let shape = SHAPES[if self.shape.is_some() || self.size.is_some() {
            0
        } else {
            following % SHAPES.len()
        }];
        let dash = DASHES[if self.dash.is_some() || self.group.is_some() {
            0
        } else {
            following % DASHES.len()
        }];
        Appearance {
            color: style
                .color
                .or(pick(self.color_levels(), color_level))
                .unwrap_or(self.ink),
            shape: style
                .shape
                .or(pick(self.shape.as_deref(), group.level(Channel::Shape)))
                .unwrap_or(shape),
            dash: style
                .dash
                .or(pick(self.dash.as_deref(), group.level(Channel::Dash)))
                .unwrap_or(dash),
            opacity: style.opacity.map_or(1.0, |opacity| opacity.0),
            fill: style.fill,
            size: style.size.map(|size| size.0),
            line_width: style.line_width.map(|width| width.0),
            is_on_ramp: false,
        }
    }

    /// `look` at one step of the colour ramp.
    pub fn on_ramp(&self, appearance: Appearance, step: Option<usize>) -> Appearance {
        match self.ramp().zip(step).filter(|_| self.style.color.is_none()) {
            Some((ramp, step)) => Appearance {
                color: ramp.color_of_step(step),
                is_on_ramp: true,
                ..appearance
            },
            None => appearance,
        }
    }
}

impl Appearance {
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

    /// An inside of a given `strength`, with a solid outline that is `usual_width` wide.
    pub fn filled(&self, strength: f64, default_width: Pt) -> Paint {
        let outline = Stroke::new(
            self.color.faded(self.opacity),
            self.line_width.unwrap_or(default_width),
        );
        Paint::filled(
            self.fill
                .unwrap_or(self.color.faded(strength))
                .faded(self.opacity),
        )
        .with_stroke(outline.round())
    }

    /// An opaque inside, parted from its neighbours by a line of the page's colour unless the style asks for an outline.
    pub fn solid(&self, theme: &Theme) -> Paint {
        if self.fill.is_some() || self.line_width.is_some() {
            return self.filled(if self.fill.is_some() { 1.0 } else { 0.4 }, Pt(0.6));
        }
        Paint::filled(self.color.faded(self.opacity))
            .with_stroke(Stroke::new(theme.paper(), Pt(0.3)))
    }

    /// The stroke of a line, `usual_width` wide unless the style says otherwise.
    pub fn stroke(&self, default_width: Pt) -> Stroke {
        let width = self.line_width.unwrap_or(default_width);
        Stroke {
            dashes: symbol::dashes(self.dash, width),
            ..Stroke::new(self.color.faded(self.opacity), width).round()
        }
    }

    /// A symbol with an outline and a see-through inside of strength `filled`, so that overlaps show.
    pub fn symbol(&self, default_size: Pt, filled: f64) -> Vec<ir::Shape> {
        let size = self.size.unwrap_or(default_size);
        let is_line = matches!(self.shape, Shape::Plus | Shape::Cross);
        let default_width =
            (size * 0.15).clamp(Pt(0.3), Pt(0.65)) * if is_line { 1.4 } else { 1.0 };
        let (fill, edge, default_width) = match (is_line, self.is_on_ramp) {
            (true, _) => (Color::NONE, self.color, default_width),
            _ if filled == 0.0 => (self.fill.unwrap_or(Color::NONE), self.color, default_width),
            (false, true) => (
                self.fill.unwrap_or(self.color),
                self.color.mixed(Color::BLACK, 0.35),
                default_width / 2.0,
            ),
            // An outline would be most of a tiny symbol.
            _ if size < Pt(2.0) => (
                self.fill.unwrap_or(self.color.faded(filled.max(0.6))),
                self.color,
                Pt::ZERO,
            ),
            _ => (
                self.fill.unwrap_or(self.color.faded(filled)),
                self.color,
                default_width,
            ),
        };
        let stroke = Stroke::new(
            edge.faded(self.opacity),
            self.line_width.unwrap_or(default_width),
        )
        .round();
        vec![ir::Shape::new(
            symbol::outline(self.shape, size),
            Paint::filled(fill.faded(self.opacity)).with_stroke(stroke),
        )]
    }
}
