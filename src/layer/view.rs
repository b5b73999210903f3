//! What annotations work with: the ranges that the data layers show, and places that the spec names.

use std::sync::Arc;

use super::{Appearance, Group, Layer, Slots};
use crate::diagnostic::{Problem, Spanned};
use crate::page::{Axis, Pt, Xy};
use crate::scale::{DomainRequest, Interval, Levels};
use crate::text::{Block, RichText, TextStyle};

#[derive(Clone, Debug, Default)]
pub(crate) struct View {
    /// For each panel, in data units. A range is empty where no layer or `domain` gives one.
    pub ranges: Vec<Xy<Interval>>,
    pub claims: Vec<BracketSpan>,
    /// The lanes of the dodged layers, and the levels that they are for.
    pub lanes: Option<(Slots, Arc<Levels>)>,
}

/// A stretch of the slots' axis, in one of the tiers above the data.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BracketSpan {
    pub stretch: Interval,
    pub tier: usize,
}

impl Layer<'_> {
    /// Empty unless the mark's plan asks for it.
    pub fn view(&self) -> &View {
        self.view.get_or_init(View::default)
    }

    /// A look that is quieter than the data, unless the layer has a colour of its own.
    pub fn quiet(&self, strength: f64) -> Appearance {
        self.look_or(
            &self.aesthetics.of(Group::default()),
            self.theme.tone(strength),
        )
    }

    /// An annotation's text, in the colour and size that the layer's style gives.
    pub fn annotation(&self, text: &RichText, width: Pt) -> Block {
        let (appearance, default) = (self.quiet(0.85), self.theme.label());
        let color = if self.aesthetics.name.is_some() {
            self.theme.legible(appearance.color)
        } else {
            appearance.color
        };
        self.theme.text.wrap(
            text,
            TextStyle {
                color,
                size: appearance.size.unwrap_or(default.size),
                ..default
            },
            width,
        )
    }

    /// A value that the spec names, in each panel. It is NaN in one that lacks the category.
    pub fn read_in_panels(&self, axis: Axis, text: &Spanned<String>) -> Result<Vec<f64>, Problem> {
        self.axes[axis].read(text)?;
        Ok(self
            .facets
            .iter()
            .map(|rows| rows.axes[axis].read(text).unwrap_or(f64::NAN))
            .collect())
    }

    /// For each panel, room for the values that `shown` gives on each axis.
    pub fn room_for(&self, shown: impl Fn(usize, Axis) -> Vec<f64>) -> Vec<Xy<DomainRequest>> {
        let of_panel = |facet: usize| {
            Xy::from_fn(|axis| DomainRequest::of(&shown(facet, axis), &self.axes[axis]))
        };
        (0..self.facets.len()).map(of_panel).collect()
    }
}
