//! The title of an axis.

use std::collections::BTreeSet;

use crate::compile::check::CheckedLayer;
use crate::compile::prepare::PreparedPlot;
use crate::compile::resolve::ResolvedPlot;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report, Spanned};
use crate::expr;
use crate::layer::Footprint;
use crate::page::Axis;
use crate::spec::{Channel, Step};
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
    let explicit = plot.resolved.checked.axes[axis].spec.label.as_ref();
    let names = listed(&column_names(plot.resolved, axis));

    let lists_columns = explicit.is_none() && computed.is_none() && names.is_some();
    if !lists_columns {
        note_unnamed_columns(plot, axis, computed.is_some(), report);
    }
    let title = match (explicit, computed) {
        (Some(label), _) => RichText::markup(label),
        (None, Some(computed)) => computed.clone(),
        (None, None) => names.unwrap_or_else(|| RichText::plain("value")),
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

/// A column that some layer draws on an axis.
struct DrawnColumn<'a> {
    name: &'a Spanned<String>,
    /// Whether the reader learns what it is without the title: the legend names its layer, or it is
    /// made from the plot's own column, as a mean or a trend is.
    is_explained: bool,
}

/// The columns on an axis, in the order of the layers.
fn drawn_columns<'a>(plot: &'a ResolvedPlot<'_>, axis: Axis) -> Vec<DrawnColumn<'a>> {
    let main = main_column(plot, axis);
    let mut columns = Vec::new();
    for layer in &plot.layers {
        let source = layer.source;
        let has_own_column = source.fields.get(axis).is_some();
        // The position of a `text` layer only says where its words go.
        let is_only_text = source.fields.get(Channel::Label).is_some()
            && source.plan.footprint != Footprint::Symbols;
        let is_in_legend = source.checked.spec.name.is_some();

        // The layer's own column comes first. Its bounds count only if it has none.
        let mut fields: Vec<_> = source.fields.on_axis(axis).collect();
        if has_own_column {
            fields.truncate(1);
        }
        for field in fields {
            if field.is_folded_names() {
                continue;
            }
            let is_derived =
                main.is_some_and(|main| is_made_from(source.checked, &field.name, main));
            columns.push(DrawnColumn {
                name: &field.name,
                is_explained: is_in_legend || is_derived || is_only_text || !has_own_column,
            });
        }
    }
    columns
}

/// The one column that the plot itself puts on an axis.
fn main_column<'a>(plot: &'a ResolvedPlot<'_>, axis: Axis) -> Option<&'a str> {
    match plot.checked.axes[axis].spec.column.as_deref() {
        Some([main]) => Some(main.as_str()),
        _ => None,
    }
}

/// Whether a layer's steps compute `column` from `origin`, directly or through other columns.
fn is_made_from(layer: &CheckedLayer, column: &str, origin: &str) -> bool {
    let Ok(source) = &layer.source else {
        return false;
    };
    let mut descendants = BTreeSet::from([origin.to_owned()]);
    for step in source.transform.iter().flatten() {
        let definitions = match &step.value {
            Step::Derive(values) => values,
            Step::Aggregate(aggregate) => &aggregate.values,
            Step::Window(window) => &window.values,
            _ => continue,
        };
        for (name, expression) in &definitions.0 {
            let mut inputs = BTreeSet::new();
            if let Ok(tree) = expr::parse(expression) {
                tree.columns(&mut inputs);
            }
            if !inputs.is_disjoint(&descendants) {
                descendants.insert(name.value.clone());
            }
        }
    }
    descendants.contains(column)
}

/// The names of the columns on an axis, each once. The plot's own column speaks for those that are
/// explained elsewhere.
fn column_names<'a>(plot: &'a ResolvedPlot<'_>, axis: Axis) -> Vec<&'a str> {
    let columns = drawn_columns(plot, axis);
    let main = main_column(plot, axis);
    let drawn_main = main.filter(|main| columns.iter().any(|column| column.name.value == *main));

    let mut names = Vec::from_iter(drawn_main);
    for column in columns {
        let is_spoken_for = drawn_main.is_some() && column.is_explained;
        if !is_spoken_for && !names.contains(&column.name.as_str()) {
            names.push(column.name);
        }
    }
    names
}

/// Some columns' names as a title, unless they are too many.
fn listed(names: &[&str]) -> Option<RichText> {
    let list = names.join(", ");
    let is_too_long = names.len() > 1 && list.len() > MAX_LISTED_LENGTH;
    (!is_too_long).then(|| RichText::plain(&list))
}

/// Notes each column that is drawn beside another on an axis whose title does not list the columns.
fn note_unnamed_columns(
    plot: &PreparedPlot<'_>,
    axis: Axis,
    is_computed: bool,
    report: &mut Report,
) {
    let resolved = plot.resolved;
    let has_categories = resolved
        .axes
        .iter()
        .any(|axes| axes[axis].levels().is_some());
    if has_categories {
        return;
    }

    // The title is taken to be about what a mark computes, or else about one of the columns.
    let mut others = drawn_columns(resolved, axis);
    if !is_computed {
        let first = others.first().map(|column| column.name.as_str());
        let subject = main_column(resolved, axis).or(first);
        let is_subject = |column: &DrawnColumn<'_>| Some(column.name.as_str()) == subject;
        if !others.iter().any(is_subject) {
            return;
        }
        others.retain(|column| !is_subject(column));
    }

    for column in &others {
        if column.is_explained {
            continue;
        }
        let message = format!(
            "{} shares the {} axis with other values, and the figure does not name it",
            quoted(column.name),
            axis.name()
        );
        let note = Problem::note(Code::MismatchedLayers, message).at(column.name.span);
        report.add(note.help("give its layer a `name` for the legend, or a panel of its own"));
    }
}
