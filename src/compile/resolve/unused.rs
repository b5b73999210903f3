//! Warns of a `dodge` or `position` that has nothing to arrange.
//!
//! A layer that several plots inherit is reported only if the option is idle in all of them. One
//! from another file is meant for other figures too, and is passed over.

use std::collections::BTreeSet;

use super::{ResolvedLayer, ResolvedPlot};
use crate::compile::check::CheckedFigure;
use crate::diagnostic::{Code, Problem, Report};
use crate::layer::{Arrangement, Section};

pub(super) fn warn_of_idle_arrangements(
    figure: &CheckedFigure,
    plots: &[ResolvedPlot<'_>],
    report: &mut Report,
) {
    let mut settled = BTreeSet::new();
    let mut idle = Vec::new();
    for plot in plots {
        for resolved in &plot.layers {
            let Some(arrangement) = resolved.source.plan.arrangement else {
                continue;
            };
            if has_effect(arrangement, resolved, &plot.layers) {
                settled.insert(resolved.layer.span);
            } else {
                idle.push((arrangement, resolved));
            }
        }
    }

    for (arrangement, resolved) in idle {
        let span = resolved.layer.span;
        if span.file == figure.own_tree.span.file && settled.insert(span) {
            report.add(warning(arrangement, resolved).at(span));
        }
    }
}

fn has_effect(
    arrangement: Arrangement,
    own: &ResolvedLayer<'_>,
    layers: &[ResolvedLayer<'_>],
) -> bool {
    match arrangement {
        Arrangement::Dodge(true) => own.layer.slots.is_dodged(),
        // These keep together what might otherwise stand side by side: colours, or whole layers.
        Arrangement::Dodge(false) | Arrangement::Position => {
            is_split_by_colors(own, layers) || may_share_slots(own, layers)
        }
    }
}

/// Whether a layer is split by a column that it, or another layer, shows as groups of colour.
fn is_split_by_colors(own: &ResolvedLayer<'_>, layers: &[ResolvedLayer<'_>]) -> bool {
    let mut scales = layers
        .iter()
        .filter_map(|other| other.layer.aesthetics.color_levels());
    scales.any(|scale| own.layer.aesthetics.split_by(&scale.column).is_some())
}

/// Whether whole layers stand side by side, or this one could stand beside another of its mark.
fn may_share_slots(own: &ResolvedLayer<'_>, layers: &[ResolvedLayer<'_>]) -> bool {
    let has_sections = layers
        .iter()
        .any(|other| other.layer.slots.section != Section::WHOLE);
    let alike = layers
        .iter()
        .filter(|other| other.mark_name() == own.mark_name());
    has_sections || (own.source.plan.slots.is_some() && alike.count() > 1)
}

fn warning(arrangement: Arrangement, resolved: &ResolvedLayer<'_>) -> Problem {
    let option = match arrangement {
        Arrangement::Dodge(_) => "dodge",
        Arrangement::Position => "position",
    };
    let mark = resolved.mark_name();
    if resolved.layer.aesthetics.color_levels().is_none() {
        let message =
            format!("`{option}` has no effect: this `{mark}` layer has no groups of colour");
        let help = "remove it, or give `color` a column of categories";
        return Problem::warning(Code::UnusedOption, message).help(help);
    }

    let message = format!("`{option}` sets no colours of this `{mark}` layer side by side");
    let help = "remove it; colours are dodged only where they share a category or a value, \
                and no other layer rules it out";
    Problem::warning(Code::UnusedOption, message).help(help)
}
