//! What annotations work with: the ranges that the data layers show, and places that the spec names.

use std::sync::Arc;

use super::{Group, Layer, Look, Slots};
use crate::diagnostic::{Problem, Spanned};
use crate::page::{Axis, Pt, Xy};
use crate::scale::{Demand, Interval, Levels};
use crate::text::{Block, Rich, TextStyle};

#[derive(Clone, Debug, Default)]
pub(crate) struct View {
    /// For each panel, in data units. A range is empty where no layer or `domain` gives one.
    pub ranges: Vec<Xy<Interval>>,
    pub claims: Vec<Claim>,
    /// The lanes of the dodged layers, and the levels that they are for.
    pub lanes: Option<(Slots, Arc<Levels>)>,
}

/// A stretch of the slots' axis, in one of the tiers above the data.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Claim {
    pub stretch: Interval,
    pub tier: usize,
}

impl Layer<'_> {
    /// Empty unless the mark's plan asks for it.
    pub fn view(&self) -> &View {
        self.view.get_or_init(View::default)
    }

    /// A look that is quieter than the data, unless the layer has a colour of its own.
    pub fn quiet(&self, strength: f64) -> Look {
        self.look_or(&self.looks.of(Group::default()), self.theme.tone(strength))
    }

    /// An annotation's text, in the colour and size that the layer's style gives.
    pub fn annotation(&self, text: &Rich, width: Pt) -> Block {
        let (look, usual) = (self.quiet(0.85), self.theme.label());
        let color = if self.looks.name.is_some() {
            self.theme.legible(look.color)
        } else {
            look.color
        };
        self.theme.text.wrap(
            text,
            TextStyle {
                color,
                size: look.size.unwrap_or(usual.size),
                ..usual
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
    pub fn room_for(&self, shown: impl Fn(usize, Axis) -> Vec<f64>) -> Vec<Xy<Demand>> {
        let of_panel =
            |facet: usize| Xy::from_fn(|axis| Demand::of(&shown(facet, axis), &self.axes[axis]));
        (0..self.facets.len()).map(of_panel).collect()
    }
}
