//! Layers of one mark that would cover each other, as two layers of bars would.
//!
//! Each gets a section of every slot, and the layers that go with it, such as its error bars, stand
//! in that section too. Where sections would not tell the layers apart, there is a warning.
//! Unnamed bars that lie within earlier ones hide nothing, and stay where they are.

mod overlap;

use std::sync::Arc;

pub(super) use self::overlap::{hides_bars, is_inset};

use self::overlap::{are_tiers, do_meet, first_to_cover_another, highlights};
use super::rows::LayerRows;
use crate::diagnostic::{Code, Problem, Report};
use crate::layer::{Dodge, Footprint, Section};
use crate::page::Axis;

/// The layers of a plot that stand side by side.
#[derive(Default)]
pub(super) struct Rivals {
    /// Their indices, rising.
    indices: Vec<usize>,
    /// The section of each layer of the plot that has one.
    sections: Vec<Option<Section>>,
    /// The indices of the layers that cover each other instead, and have had a warning.
    overprinted: Vec<usize>,
}

impl Rivals {
    pub fn find(layers: &[LayerRows<'_>], report: &mut Report) -> Rivals {
        let indices = candidates(layers);
        let rivals: Vec<&LayerRows<'_>> = indices.iter().map(|&index| &layers[index]).collect();
        let Some(axis) = rivals.first().and_then(|first| first.source.plan.slots) else {
            return Rivals::default();
        };
        let Some(covering) = first_to_cover_another(&rivals, axis) else {
            return Rivals::default();
        };
        if show_progress(&rivals, axis) {
            return Rivals::default();
        }
        let has_anchor = rivals.iter().any(|rival| is_anchored(rival, layers, axis));
        if has_anchor || !can_stand_side_by_side(&rivals) {
            report.add(covering_warning(covering, axis, has_anchor));
            return Rivals {
                overprinted: indices,
                ..Rivals::default()
            };
        }

        let mut sections = Vec::new();
        for (index, layer) in layers.iter().enumerate() {
            let own = indices.iter().position(|&rival| rival == index);
            let position = own
                .or_else(|| companion_of(layer, &rivals, axis))
                .or_else(|| tier_of(layer, &rivals));
            if position.is_none() && layer.source.plan.dodge == Dodge::Narrow {
                report.add(stray_warning(layer, covering, axis));
            }
            sections.push(position.map(|index| Section {
                index,
                count: rivals.len(),
            }));
        }
        Rivals {
            indices,
            sections,
            overprinted: Vec::new(),
        }
    }

    pub fn section(&self, layer: usize) -> Section {
        let section = self.sections.get(layer).copied().flatten();
        section.unwrap_or(Section::WHOLE)
    }

    pub fn are_side_by_side(&self, layer: usize, other: usize) -> bool {
        self.indices.contains(&layer) && self.indices.contains(&other)
    }

    pub fn is_overprinted(&self, layer: usize) -> bool {
        self.overprinted.contains(&layer)
    }
}

/// The layers of the first mark that has several which take their whole slot; or failing that,
/// several thin ones, such as error bars.
fn candidates(layers: &[LayerRows<'_>]) -> Vec<usize> {
    for is_of_kind in [is_wide, is_narrow] {
        for first in layers.iter().filter(|layer| is_of_kind(layer)) {
            let mut indices: Vec<usize> = Vec::new();
            for (index, layer) in layers.iter().enumerate() {
                if is_of_kind(layer)
                    && is_alike(layer, first)
                    && !indices
                        .iter()
                        .any(|&under| belongs_on(layer, &layers[under]))
                {
                    indices.push(index);
                }
            }
            if indices.len() > 1 {
                return indices;
            }
        }
    }
    Vec::new()
}

fn is_wide(layer: &LayerRows<'_>) -> bool {
    layer.source.plan.fills_slot || layer.source.plan.dodge == Dodge::Wide
}

fn is_narrow(layer: &LayerRows<'_>) -> bool {
    let plan = layer.source.plan;
    plan.slots.is_some() && matches!(plan.dodge, Dodge::Narrow | Dodge::Forced)
}

fn is_alike(layer: &LayerRows<'_>, other: &LayerRows<'_>) -> bool {
    // A thin layer in the middle of a slot passes between the lanes of another.
    let may_meet = is_wide(layer) || layer.color_column() == other.color_column();
    layer.mark_name() == other.mark_name()
        && layer.source.plan.slots == other.source.plan.slots
        && may_meet
}

/// Whether a layer is meant to be drawn on an earlier one.
fn belongs_on(layer: &LayerRows<'_>, under: &LayerRows<'_>) -> bool {
    highlights(layer, under) || (is_narrow(layer) && are_tiers(layer, under))
}

/// Whether each layer is drawn inside the earlier ones that it meets, as "done" is inside "total".
fn show_progress(rivals: &[&LayerRows<'_>], axis: Axis) -> bool {
    for (index, &layer) in rivals.iter().enumerate() {
        for &under in &rivals[..index] {
            if do_meet(layer, under, axis) && !is_inset(layer, under) {
                return false;
            }
        }
    }
    true
}

/// Whether a thin layer stands on the bars or boxes of another, and so cannot move.
fn is_anchored(layer: &LayerRows<'_>, layers: &[LayerRows<'_>], axis: Axis) -> bool {
    let column = layer.column_on(axis.other());
    let mut bases = layers.iter().filter(|other| {
        let plan = other.source.plan;
        plan.slots == Some(axis) && (is_wide(other) || plan.footprint == Footprint::Fills)
    });
    is_narrow(layer) && bases.any(|base| column.is_none() || base.column_on(axis.other()) == column)
}

/// Whether each layer may be dodged, and has one colour that is not another's.
fn can_stand_side_by_side(rivals: &[&LayerRows<'_>]) -> bool {
    let mut colors = Vec::new();
    for layer in rivals {
        let appearance = layer.aesthetics.base();
        let color = match appearance.fill {
            Some(fill) if is_wide(layer) => fill,
            _ => appearance.color,
        };
        let may_dodge = layer.source.plan.dodge == Dodge::Wide || is_narrow(layer);
        if !may_dodge || layer.aesthetics.color.is_some() || colors.contains(&color) {
            return false;
        }
        colors.push(color);
    }
    true
}

/// Which of the `rivals` a layer goes with: the only one that has its name, its rows and values, or
/// its column of values.
fn companion_of(layer: &LayerRows<'_>, rivals: &[&LayerRows<'_>], axis: Axis) -> Option<usize> {
    if matches!(layer.source.plan.dodge, Dodge::Never | Dodge::Refused) {
        return None;
    }
    let only = |matches: &dyn Fn(&LayerRows<'_>) -> bool| {
        let mut found = (0..rivals.len()).filter(|&index| matches(rivals[index]));
        let first = found.next()?;
        found.next().is_none().then_some(first)
    };

    let name_of = |layer: &LayerRows<'_>| Some(layer.aesthetics.name.as_ref()?.rank);
    let has_name =
        |rival: &LayerRows<'_>| name_of(layer).is_some() && name_of(rival) == name_of(layer);
    let column = layer.column_on(axis.other());
    let has_column = |rival: &LayerRows<'_>| rival.column_on(axis.other()) == column;
    let has_rows = |rival: &LayerRows<'_>| {
        has_column(rival)
            && (Arc::ptr_eq(rival.source.table, layer.source.table) || highlights(layer, rival))
    };
    only(&has_name)
        .or_else(|| only(&has_column))
        .or_else(|| only(&has_rows))
}

/// Which of the `rivals` a layer of error bars adds a tier to.
fn tier_of(layer: &LayerRows<'_>, rivals: &[&LayerRows<'_>]) -> Option<usize> {
    if !is_narrow(layer) {
        return None;
    }
    let is_tier = |rival: &&LayerRows<'_>| is_alike(layer, rival) && are_tiers(layer, rival);
    rivals.iter().position(is_tier)
}

fn covering_warning(layer: &LayerRows<'_>, axis: Axis, is_anchored: bool) -> Problem {
    let message = format!("this `{}` layer covers part of another", layer.mark_name());
    let has_colors = layer.aesthetics.color.is_some();
    let remedy = if is_anchored {
        "give each a named layer of bars or boxes to stand on".to_owned()
    } else if is_narrow(layer) && has_colors {
        "give each a `name` in place of `color`".to_owned()
    } else if is_narrow(layer) {
        "give each a `name` of its own".to_owned()
    } else {
        let list = format!(
            "list both columns in one layer, as `{}: [a, b]`",
            axis.other().name()
        );
        if layer.source.plan.dodge == Dodge::Wide && !has_colors {
            format!("give each a `name` of its own, or {list}")
        } else {
            list
        }
    };
    let help = format!("{remedy}, or give each layer a panel of its own");
    Problem::warning(Code::MismatchedLayers, message)
        .at(layer.source.checked.span)
        .help(help)
}

fn stray_warning(layer: &LayerRows<'_>, rival: &LayerRows<'_>, axis: Axis) -> Problem {
    let message = format!(
        "the `{}` layer stands between the `{}` layers, and goes with none of them",
        layer.mark_name(),
        rival.mark_name()
    );
    let help = format!("give it the `name` or the `{}` of one", axis.other().name());
    Problem::warning(Code::MismatchedLayers, message)
        .at(layer.source.checked.span)
        .help(help)
}
