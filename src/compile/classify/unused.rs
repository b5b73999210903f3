//! Warns of the options of a channel that has no column, and so no scale for them to set.
//!
//! An option that several layers inherit is unused only if none of them has a column for it. One
//! from another file is meant for other figures too, and is passed over.

use std::collections::BTreeSet;

use crate::compile::bind::{BoundLayer, BoundPlot};
use crate::compile::check::{ChannelOption, CheckedFigure};
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report};
use crate::layer::ColorUse;
use crate::spec::Channel;

pub(super) fn warn_of_options_without_column(
    figure: &CheckedFigure,
    plots: &[BoundPlot<'_>],
    report: &mut Report,
) {
    let mut settled = BTreeSet::new();
    let mut idle = Vec::new();
    for layer in plots.iter().flat_map(|plot| &plot.layers) {
        // A channel that no mark shows has been reported already.
        let shown = layer.checked.definition.channels;
        for option in &layer.checked.legend_options {
            if layer.fields.get(option.channel).is_some() {
                settled.insert(option.key.span);
            } else if shown.contains(&option.channel) {
                idle.push((option, layer));
            }
        }
    }

    for (option, layer) in idle {
        let span = option.key.span;
        if span.file == figure.own_tree.span.file && settled.insert(span) {
            let message = format!(
                "{} has no effect, since `{}` has no column",
                quoted(&option.key),
                option.channel.name()
            );
            let warning = Problem::warning(Code::UnusedOption, message).at(span);
            report.add(warning.help(what_to_write(option, layer)));
        }
    }
}

fn what_to_write(option: &ChannelOption, layer: &BoundLayer<'_>) -> String {
    let mark = layer.checked.definition;
    let key = option.key.as_str();
    let is_color = option.channel == Channel::Color;

    if is_color && matches!(key, "palette" | "scale") && (mark.options)().contains(&key) {
        format!("the mark has its own: `{}: {{{key}: …}}`", mark.name)
    } else if is_color && layer.plan.color == ColorUse::Ramp {
        "count the rows in an `aggregate` step with `count()`, and name that `column` here".into()
    } else {
        "name a `column`, or remove it".into()
    }
}
