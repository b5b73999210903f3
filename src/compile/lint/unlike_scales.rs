//! Advice on panels that show one column on scales so unlike that a reader would misjudge them.

use std::collections::BTreeMap;

use crate::compile::emit::{LaidOutFigure, LaidOutPlot};
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem};
use crate::page::Axis;
use crate::scale::PositionScale;

/// Two domains are unlike if the shorter covers less than this fraction of both together.
const MIN_COVERAGE: f64 = 0.65;

pub(super) fn advice(figure: &LaidOutFigure<'_>) -> Vec<Problem> {
    let mut advice = Vec::new();
    for axis in Axis::BOTH {
        let mut first_scale_of: BTreeMap<&str, &PositionScale> = BTreeMap::new();
        for plot in &figure.plots {
            let Some(column) = continuous_column(plot, axis) else {
                continue;
            };
            let name = axis.name();
            let message = format!("panels show {} on unlike {name} scales", quoted(column));
            let warning = Problem::warning(Code::UnlikeScales, message);

            // A plot's facets are held against its first, and that against the first plot's.
            let checked = plot.resolved.checked;
            let cells = &plot.composed.cells;
            let scale = cells[0].scales[axis].as_ref();
            if let Some(facet) = &checked.spec.facet
                && cells
                    .iter()
                    .any(|cell| are_unlike(scale, &cell.scales[axis]))
            {
                let help =
                    "write `free: none`; a log scale can show panels of unlike size together";
                advice.push(warning.at(facet.span).help(help));
            } else if are_unlike(first_scale_of.entry(column).or_insert(scale), scale) {
                let help = format!("add `arrange: {{share: {name}}}`, or give them one `domain`");
                advice.push(warning.at(checked.span).help(help));
            }
        }
    }
    advice
}

/// The first column of numbers or dates that a plot shows on an ordinary axis.
fn continuous_column<'a>(plot: &LaidOutPlot<'a>, axis: Axis) -> Option<&'a str> {
    if plot.composed.is_bare || plot.resolved.faceting.is_matrix() {
        return None;
    }
    let mut fields = plot
        .resolved
        .layers
        .iter()
        .filter_map(|layer| layer.source.fields.get(axis));
    fields
        .find(|field| field.is_continuous())
        .map(|field| field.name.as_str())
}

/// A log scale beside a linear one is plainly different, and misleads no one.
fn are_unlike(a: &PositionScale, b: &PositionScale) -> bool {
    let shorter = a.domain.length().min(b.domain.length());
    let both = a.domain.union(b.domain).length();
    a.kind.transform() == b.kind.transform() && shorter < both * MIN_COVERAGE
}
