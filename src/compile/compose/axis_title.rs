//! The title of an axis.

use crate::compile::prepare::PreparedPlot;
use crate::compile::resolve::ResolvedPlot;
use crate::diagnostic::{Code, Problem, Report};
use crate::page::Axis;
use crate::text::RichText;

/// A list of columns' names that is longer than this, in bytes, gives way to "value".
const MAX_LISTED_LENGTH: usize = 60;

/// The title that the spec states; or else that of what a mark computes, such as "Count"; or else
/// the names of the columns. An empty one is none.
pub(super) fn of_plot(
    plot: &PreparedPlot<'_>,
    axis: Axis,
    report: &mut Report,
) -> Option<RichText> {
    let computed = computed_title(plot, axis, report);
    let title = match (&plot.resolved.checked.axes[axis].spec.label, computed) {
        (Some(label), _) => RichText::markup(label),
        (None, Some(computed)) => computed.clone(),
        (None, None) => RichText::plain(&column_names(plot.resolved, axis)),
    };
    if title.is_empty() { None } else { Some(title) }
}

/// The title from the first mark that computes the axis. It warns if another computes something
/// else there, as a density over a histogram of counts does.
fn computed_title<'p>(
    plot: &'p PreparedPlot<'_>,
    axis: Axis,
    report: &mut Report,
) -> Option<&'p RichText> {
    let mut titled_layers = plot.layers.iter().filter_map(|layer| {
        let title = layer.prepared.domain_requests.first()?[axis]
            .title
            .as_ref()?;
        Some((title, layer.resolved.layer.span))
    });
    let (first, _) = titled_layers.next()?;

    if let Some((other, span)) = titled_layers.find(|(title, _)| *title != first) {
        let name = axis.name();
        let message =
            format!("this layer puts “{other}” on the {name} axis, which shows “{first}”");
        let help = "make them agree, as with `show: density` on a histogram";
        report.add(
            Problem::warning(Code::ConflictingOptions, message)
                .at(span)
                .help(help),
        );
    }
    Some(first)
}

/// The names of the columns on an axis, each once.
fn column_names(plot: &ResolvedPlot<'_>, axis: Axis) -> String {
    let mut names: Vec<&str> = Vec::new();
    for layer in &plot.layers {
        // A layer's bounds count only if it has no column of its own there.
        let fields = &layer.source.fields;
        let wanted = if fields.get(axis).is_some() {
            1
        } else {
            usize::MAX
        };
        for field in fields.on_axis(axis).take(wanted) {
            if !field.is_folded_names() && !names.contains(&field.name.as_str()) {
                names.push(&field.name);
            }
        }
    }

    // A column that the plot itself names speaks for those of its layers.
    if let Some([main]) = plot.checked.axes[axis].spec.column.as_deref()
        && names.contains(&main.as_str())
    {
        names = vec![main];
    }

    let listed = names.join(", ");
    if listed.len() > MAX_LISTED_LENGTH && listed.contains(", ") {
        "value".to_owned()
    } else {
        listed
    }
}
