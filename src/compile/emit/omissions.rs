//! Reports what the figure does not show: data beyond a `domain`, and characters with no glyph.

use std::collections::BTreeSet;

use super::LaidOutPlot;
use super::figure::LaidOutLayer;
use crate::compile::check::CheckedFigure;
use crate::diagnostic::wording::{self, counted};
use crate::diagnostic::{Code, Problem, Report};
use crate::draw::Panel;
use crate::ir::Scene;
use crate::page::Axis;

/// The warning names this many characters, and counts the rest.
const MAX_NAMED_CHARACTERS: usize = 6;

pub(super) fn note_data_out_of_view(plot: &LaidOutPlot<'_>, report: &mut Report) {
    let panels = &plot.fitted.panels;
    for axis in Axis::BOTH {
        // Only an explicit domain can hide anything.
        let Some(domain) = &plot.resolved.checked.axes[axis].spec.domain else {
            continue;
        };
        for layer in &plot.layers {
            let hidden = match hidden_rows(layer, panels, axis) {
                0 if is_cut_off(layer, panels, axis) => "part".to_owned(),
                0 => continue,
                rows => counted(rows, "row"),
            };
            let message = format!(
                "the {} domain leaves {hidden} of the `{}` layer out of view",
                axis.name(),
                layer.resolved.mark_name()
            );
            report.add(Problem::note(Code::OutOfView, message).at(domain.span));
        }
    }
}

/// How many of a layer's rows lie outside the frame on an axis.
fn hidden_rows(layer: &LaidOutLayer<'_>, panels: &[Panel], axis: Axis) -> usize {
    let mut hidden = 0;
    for (rows, panel) in layer.resolved.layer.facets.iter().zip(panels) {
        let present = rows.along(axis).iter().filter(|value| !value.is_nan());
        hidden += present
            .filter(|value| !panel.scales[axis].shows(**value))
            .count();
    }
    hidden
}

/// Whether any of what the mark computed, such as the top of a bar, lies outside the frame.
fn is_cut_off(layer: &LaidOutLayer<'_>, panels: &[Panel], axis: Axis) -> bool {
    layer
        .prepared
        .domain_requests
        .iter()
        .zip(panels)
        .any(|(requests, panel)| {
            let range = requests[axis].range;
            let scale = &panel.scales[axis];
            !range.is_empty() && (!scale.shows(range.low) || !scale.shows(range.high))
        })
}

pub(super) fn warn_of_missing_glyphs(scene: &Scene, figure: &CheckedFigure, report: &mut Report) {
    let missing = missing_characters(scene);
    if missing.is_empty() {
        return;
    }

    let mut names = Vec::new();
    for &character in missing.iter().take(MAX_NAMED_CHARACTERS) {
        names.push(format!("`{character}` (U+{:04X})", u32::from(character)));
    }
    if missing.len() > MAX_NAMED_CHARACTERS {
        names.push(format!("{} more", missing.len() - MAX_NAMED_CHARACTERS));
    }

    // The character may come from the data, and then no text of the spec is to blame.
    let is_missing = |character: char| missing.contains(&character);
    let culprit = figure
        .mentions
        .markup
        .iter()
        .find(|text| text.contains(is_missing));
    let message = format!("the figure's fonts lack {}", wording::joined(&names, "and"));
    let warning = Problem::warning(Code::MissingGlyph, message)
        .at(culprit.map_or(figure.span, |text| text.span))
        .help("name a font file that has them with `font` in `theme`");
    report.add(warning);
}

/// The characters that were set as glyph 0, a font's stand-in for what it lacks.
fn missing_characters(scene: &Scene) -> BTreeSet<char> {
    let mut missing = BTreeSet::new();
    for run in scene.runs() {
        for glyph in run.glyphs.iter().filter(|glyph| glyph.id == 0) {
            let from_glyph = run.text.get(glyph.cluster..).unwrap_or_default();
            missing.extend(from_glyph.chars().next());
        }
    }
    missing
}
