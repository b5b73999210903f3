//! Checks one plot: the figure itself, or one item of its `panels`.

use super::keys;
use super::layer::{self, CheckedLayer};
use crate::diagnostic::{Code, Problem, Report, Reported, Span, Spanned};
use crate::page::{Axis, Xy};
use crate::spec::{self, AxisSpec, Decoder, LegendPlace, PanelSpec, PlotSpec, Short};
use crate::syntax::{Entry, Node, Value};

/// Layers that share their axes, and the facets that they are drawn in.
pub(in crate::compile) struct CheckedPlot {
    pub spec: PlotSpec,
    /// Set if the plot is an item of `panels`.
    pub panel: Option<PanelSpec>,
    pub axes: Xy<CheckedAxis>,
    /// Never empty.
    pub layers: Vec<CheckedLayer>,
    pub span: Span,
}

/// What a plot and its layers say about one axis.
pub(in crate::compile) struct CheckedAxis {
    pub spec: AxisSpec,
    /// The keys that they state, other than `column`.
    pub options: Vec<Spanned<String>>,
    /// Where they first say it, or else the plot's own place.
    pub span: Span,
}

impl CheckedPlot {
    /// Where a panel puts its own legend. That of a figure's only plot belongs to the figure.
    pub fn own_legend(&self) -> Option<LegendPlace> {
        self.panel.as_ref().and(self.spec.legend)
    }
}

/// Checks the plot of a figure that has no `panels`.
pub(super) fn check_only_plot(
    node: &Node,
    span: Span,
    decoder: &mut Decoder<'_>,
) -> Result<CheckedPlot, Reported> {
    check_plot(node, None, span, decoder)
}

/// Checks one item of `panels`.
pub(super) fn check_panel(
    own: &Node,
    handed_down: &Node,
    decoder: &mut Decoder<'_>,
) -> Result<CheckedPlot, Reported> {
    decoder.check_keys(own, &keys::of_panel())?;
    let span = own
        .entries()
        .first()
        .map_or(own.span, |first| first.key.span);
    check_plot(&spec::inherit(handed_down, own), Some(own), span, decoder)
}

/// `node` has all that the plot inherits, and `panel` only what its item of `panels` states.
fn check_plot(
    node: &Node,
    panel: Option<&Node>,
    span: Span,
    decoder: &mut Decoder<'_>,
) -> Result<CheckedPlot, Reported> {
    let spec = decoder.decode_part(node).unwrap_or_default();
    let layers = check_layers(node, span, decoder)?;
    let axes = Xy::from_fn(
        |axis| match merged_axis(axis, node, &layers, decoder.report) {
            Some(merged) => {
                let spec = decoder
                    .decode::<Short<AxisSpec>>(&merged)
                    .map(|spec| spec.0);
                CheckedAxis {
                    spec: spec.unwrap_or_default(),
                    options: stated_options(&merged),
                    span: merged.span,
                }
            }
            None => CheckedAxis {
                spec: AxisSpec::default(),
                options: Vec::new(),
                span,
            },
        },
    );
    let panel = panel.map(|own| decoder.decode_part(own).unwrap_or_default());
    Ok(CheckedPlot {
        spec,
        panel,
        axes,
        layers,
        span,
    })
}

fn stated_options(axis: &Node) -> Vec<Spanned<String>> {
    let entries = axis.entries().iter();
    entries
        .filter(|entry| entry.key.value != "column" && !entry.node.is_null())
        .map(|entry| entry.key.clone())
        .collect()
}

/// The plot's good layers. They go on without the bad ones, so that their columns are checked in
/// the same run.
fn check_layers(
    plot: &Node,
    span: Span,
    decoder: &mut Decoder<'_>,
) -> Result<Vec<CheckedLayer>, Reported> {
    let Some(list) = plot.get("layers").filter(|list| !list.is_null()) else {
        // If an unknown key was reported, it may be `layers` misspelt.
        decoder.report.checkpoint()?;
        let help =
            "name a mark: `layers: [point]` in YAML, or `point` on a line of its own in the DSL";
        let problem = Problem::error(
            Code::MissingKey,
            "there is nothing to draw: `layers` is missing",
        );
        return Err(decoder.report.fail(problem.at(span).help(help)));
    };

    let handed_down = spec::only_keys(plot, &keys::inherited_by_layers());
    let mut layers = Vec::new();
    let mut failure = None;
    for item in nonempty_items(list, "layer", decoder.report)? {
        match layer::check(item, &handed_down, decoder) {
            Ok(checked) => layers.extend(checked),
            Err(reported) => failure = Some(reported),
        }
    }
    match failure {
        Some(reported) if layers.is_empty() => Err(reported),
        _ => Ok(layers),
    }
}

/// The items of a list that must have some. An error calls each a `noun`.
pub(super) fn nonempty_items<'a>(
    list: &'a Node,
    noun: &str,
    report: &mut Report,
) -> Result<&'a [Node], Reported> {
    let Value::List(items) = &list.value else {
        return Err(report.fail(spec::wrong_type(list, "a list").at(list.span)));
    };
    if items.is_empty() {
        let problem = Problem::error(Code::MissingKey, format!("the list of {noun}s is empty"));
        return Err(report.fail(problem.at(list.span).help(format!("add a {noun}"))));
    }
    Ok(items)
}

/// The plot's description of an axis, with what its layers add to it. Each may name its own column,
/// but they share all the rest, and so must agree on it.
fn merged_axis(
    axis: Axis,
    plot: &Node,
    layers: &[CheckedLayer],
    report: &mut Report,
) -> Option<Node> {
    let of_plot = plot.get(axis.name()).filter(|node| !node.is_null());
    let of_layers: Vec<&Node> = layers
        .iter()
        .filter_map(|layer| layer.own.get(axis.name()))
        .collect();
    let span = of_plot.or(of_layers.first().copied())?.span;

    let mut entries = match of_plot {
        None => Vec::new(),
        Some(Node {
            value: Value::Map(entries),
            ..
        }) => entries.clone(),
        Some(column) => vec![Entry::new("column", column.span, column.clone())],
    };
    for entry in of_layers.into_iter().flat_map(Node::entries) {
        let key = &entry.key.value;
        if key == "column" {
            continue;
        }
        match entries.iter().find(|known| known.key.value == *key) {
            None => entries.push(entry.clone()),
            Some(known) if known.node.is_like(&entry.node) => {}
            Some(_) => {
                let message = format!("the {} axis already has another `{key}`", axis.name());
                let help = "layers share their axes; state it once, or use `panels`";
                report.add(
                    Problem::error(Code::ConflictingOptions, message)
                        .at(entry.key.span)
                        .help(help),
                );
            }
        }
    }
    Some(Node::map(entries, span))
}
