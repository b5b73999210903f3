//! Advice on colours that the spec chose and that some readers could not tell apart.

use super::vision;
use crate::compile::resolve::{ResolvedLayer, ResolvedPlot};
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem};
use crate::page::Color;
use crate::spec::Channel;

/// Every pair is compared, so only this many colours of a legend are.
const MAX_COMPARED: usize = 64;

/// One entry of a legend.
struct NamedColor {
    name: String,
    color: Color,
}

/// What tells the entries of a legend apart.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Cue {
    ColorAlone,
    ColorAndForm,
}

pub(super) fn advice(plot: &ResolvedPlot<'_>) -> Vec<Problem> {
    let mut advice: Vec<Problem> = plot.layers.iter().filter_map(of_levels).collect();
    advice.extend(of_named_layers(plot));
    advice
}

fn of_levels(resolved: &ResolvedLayer<'_>) -> Option<Problem> {
    let aesthetics = &resolved.layer.aesthetics;
    let scale = aesthetics.color_levels().filter(|scale| scale.is_chosen)?;
    let mut entries = Vec::new();
    for (name, &color) in scale.levels.names.iter().zip(&scale.outputs) {
        entries.push(NamedColor {
            name: name.clone(),
            color,
        });
    }

    // Shape and dash follow colour where a mark has them, unless a style or `null` stops that.
    let channels = resolved.source.checked.definition.channels;
    let has_forms = channels.contains(&Channel::Shape) || channels.contains(&Channel::Dash);
    let are_fixed = aesthetics.style.shape.is_some() || aesthetics.style.dash.is_some();
    let main_form = if channels.contains(&Channel::Dash) {
        Channel::Dash
    } else {
        Channel::Shape
    };
    let is_cleared = aesthetics.cleared.contains(&main_form);
    let cue = if has_forms && !are_fixed && !is_cleared {
        Cue::ColorAndForm
    } else {
        Cue::ColorAlone
    };

    let span = resolved.source.fields.get(Channel::Color)?.name.span;
    Some(first_confusion(&entries, cue)?.at(span))
}

fn of_named_layers(plot: &ResolvedPlot<'_>) -> Option<Problem> {
    let mut entries = Vec::new();
    let mut last_span = None;
    for ResolvedLayer { layer, .. } in &plot.layers {
        if let Some(name) = &layer.aesthetics.name
            && let Some(color) = layer.aesthetics.style.color
        {
            entries.push(NamedColor {
                name: name.label.to_string(),
                color,
            });
            last_span = Some(layer.span);
        }
    }
    Some(first_confusion(&entries, Cue::ColorAndForm)?.at(last_span?))
}

/// A warning for the first two entries that look alike, if any do.
fn first_confusion(entries: &[NamedColor], cue: Cue) -> Option<Problem> {
    for (index, later) in entries.iter().enumerate().take(MAX_COMPARED) {
        for earlier in &entries[..index] {
            // One colour given twice is meant.
            if earlier.color == later.color {
                continue;
            }
            let manner = if vision::are_alike_to_the_color_blind(earlier.color, later.color) {
                "to readers with red-green colour blindness"
            } else if cue == Cue::ColorAlone
                && vision::are_alike_in_gray(earlier.color, later.color)
            {
                "in grey"
            } else {
                continue;
            };
            let message = format!(
                "the colours of {} and {} look alike {manner}",
                quoted(&earlier.name),
                quoted(&later.name)
            );
            let help = "use `palette: okabe_ito`, or a pair such as `'#0072b2'` and `'#e69f00'`";
            return Some(Problem::warning(Code::SimilarColors, message).help(help));
        }
    }
    None
}
