//! The tree into a checked spec: typed values, with what each panel and layer inherits filled in.

use std::collections::BTreeSet;

use super::check_layer::{self, CheckedLayer};
use crate::diagnostic::limits;
use crate::diagnostic::{self, Code, Problem, Report, Reported, Span};
use crate::expr;
use crate::page::{Axis, Color, Xy};
use crate::spec::{
    Axes, AxisSpec, Channel, Channels, Decoder, FigureSpec, LegendPlace, Mentions, Named,
    PanelSpec, PlotSpec, Short, TableSpec, inherit, keys_of, only_keys,
};
use crate::syntax::{Entry, Node, Value};
use crate::text::RichText;

pub(super) struct Checked {
    pub figure: FigureSpec,
    /// The figure's own title, subtitle and legend.
    pub whole: PlotSpec,
    pub has_panels: bool,
    pub plots: Vec<CheckedPlot>,
    pub mentions: Mentions,
    /// The project's colours, by column and level.
    pub colors: Option<Named<Named<Color>>>,
    pub tree: Node,
    /// The start of the spec.
    pub span: Span,
}

impl Checked {
    /// The axes on which all plots have one scale.
    pub fn shared_axes(&self) -> Axes {
        self.figure
            .arrange
            .as_ref()
            .and_then(|arrange| arrange.share.as_ref())
            .map_or(Axes::None, |axes| axes.value)
    }
}

/// The figure itself, or one item of its `panels`.
pub(super) struct CheckedPlot {
    pub spec: PlotSpec,
    pub panel: PanelSpec,
    pub own_legend: Option<LegendPlace>,
    /// What the plot and its layers say about each axis, and where.
    pub axes: Xy<AxisSpec>,
    pub axis_spans: Xy<Option<Span>>,
    pub layers: Vec<CheckedLayer>,
    pub span: Span,
}

/// The keys that pass from a plot to its layers.
pub(super) fn source_keys() -> Vec<&'static str> {
    [keys_of::<TableSpec>(), keys_of::<Channels>()].concat()
}

pub(super) fn check(
    whole_tree: Node,
    colors: Option<Named<Named<Color>>>,
    report: &mut Report,
) -> Result<Checked, Reported> {
    let tree = &whole_tree;
    let mut decoder = Decoder {
        report,
        mentions: Mentions::default(),
    };
    let decoder = &mut decoder;
    let span = Span {
        end: tree.span.start,
        ..tree.span
    };
    decoder.check_keys(
        tree,
        &[
            keys_of::<FigureSpec>(),
            keys_of::<PlotSpec>(),
            &source_keys(),
            &["layers", "panels"],
        ]
        .concat(),
    )?;
    let figure: FigureSpec = decoder.decode_part(tree).unwrap_or_default();
    decoder
        .report
        .allow(figure.allow.as_deref().unwrap_or_default());
    let whole: PlotSpec = decoder.decode_part(tree).unwrap_or_default();
    // What every panel overrides is still checked.
    drop(decoder.decode_part::<TableSpec>(tree));
    let panels = tree.get("panels").filter(|panels| !panels.is_null());
    let plots = match panels {
        Some(panels) => {
            let handed_down = only_keys(
                tree,
                &[&source_keys()[..], &["facet", "aspect", "layers"]].concat(),
            );
            let items = listed(panels, "panel", decoder.report)?;
            decoder.report.take(
                limits::PANELS
                    .check(items.len())
                    .map_err(|problem| problem.at(panels.span)),
            )?;
            diagnostic::all(items.iter().map(|item| panel(&handed_down, item, decoder)))
        }
        None => plot(tree, span, decoder).map(|plot| vec![plot]),
    };
    if let Some(arrange) = figure.arrange.as_ref().filter(|_| panels.is_none()) {
        let help = "list child specs under `panels`; for facets, use `wrap`";
        decoder.report.add(
            Problem::error(Code::UnusedOption, "`arrange` has no `panels` to lay out")
                .at(arrange.span)
                .help(help),
        );
    }
    if let Ok(plots) = &plots {
        [tree]
            .into_iter()
            .chain(panels.map(Node::items).unwrap_or_default())
            .for_each(|node| warn_of_unused_channels(node, plots, decoder));
    }
    let mentions = check_mentions(decoder);
    Ok(Checked {
        figure,
        whole,
        has_panels: panels.is_some(),
        plots: plots?,
        mentions,
        span,
        colors,
        tree: whole_tree,
    })
}

/// The items of a list that must have some.
fn listed<'a>(list: &'a Node, noun: &str, report: &mut Report) -> Result<&'a [Node], Reported> {
    let problem = match &list.value {
        Value::List(items) if !items.is_empty() => return Ok(items),
        Value::List(_) => Problem::error(Code::MissingKey, format!("the list of {noun}s is empty"))
            .help(format!("add a {noun}")),
        _ => crate::spec::wrong_type(list, "a list"),
    };
    Err(report.fail(problem.at(list.span)))
}

fn panel(
    handed_down: &Node,
    own: &Node,
    decoder: &mut Decoder<'_>,
) -> Result<CheckedPlot, Reported> {
    decoder.check_keys(
        own,
        &[
            keys_of::<PlotSpec>(),
            keys_of::<PanelSpec>(),
            &source_keys(),
            &["layers"],
        ]
        .concat(),
    )?;
    let span = own
        .entries()
        .first()
        .map_or(own.span, |first| first.key.span);
    let plot = plot(&inherit(handed_down, own), span, decoder)?;
    Ok(CheckedPlot {
        panel: decoder.decode_part(own).unwrap_or_default(),
        own_legend: plot.spec.legend,
        ..plot
    })
}

fn plot(node: &Node, span: Span, decoder: &mut Decoder<'_>) -> Result<CheckedPlot, Reported> {
    let spec = decoder.decode_part(node).unwrap_or_default();
    let Some(list) = node.get("layers").filter(|list| !list.is_null()) else {
        // An unknown key may be `layers` misspelt.
        decoder.report.checkpoint()?;
        let help =
            "name a mark: `layers: [point]` in YAML, or `point` on a line of its own in the DSL";
        return Err(decoder.report.fail(
            Problem::error(
                Code::MissingKey,
                "there is nothing to draw: `layers` is missing",
            )
            .at(span)
            .help(help),
        ));
    };
    let handed_down = only_keys(node, &source_keys());
    let layers: Vec<Result<Vec<CheckedLayer>, Reported>> = listed(list, "layer", decoder.report)?
        .iter()
        .map(|item| check_layer::check(item, &handed_down, decoder))
        .collect();
    // The good layers go on, so that their columns are checked in the same run.
    let layers: Vec<Vec<CheckedLayer>> = if layers.iter().any(Result::is_ok) {
        layers.into_iter().flatten().collect()
    } else {
        diagnostic::all(layers)?
    };
    let layers: Vec<CheckedLayer> = layers.into_iter().flatten().collect();
    let mut axis_spans = Xy::default();
    let axes = Xy::from_fn(|axis| {
        let joined = joined_axis(axis, node, &layers, decoder.report);
        axis_spans[axis] = joined.as_ref().map(|joined| joined.span);
        joined
            .and_then(|joined| decoder.decode::<Short<AxisSpec>>(&joined).ok())
            .map(|spec| spec.0)
            .unwrap_or_default()
    });
    Ok(CheckedPlot {
        spec,
        panel: PanelSpec::default(),
        own_legend: None,
        axes,
        axis_spans,
        layers,
        span,
    })
}

/// The plot's description of an axis, with what its layers add. They all share it.
fn joined_axis(
    axis: Axis,
    plot: &Node,
    layers: &[CheckedLayer],
    report: &mut Report,
) -> Option<Node> {
    let own = plot.get(axis.name()).filter(|node| !node.is_null());
    let mut entries = match own {
        Some(node) if !matches!(node.value, Value::Map(_)) => {
            vec![Entry::new("column", node.span, node.clone())]
        }
        _ => own.map(Node::entries).unwrap_or_default().to_vec(),
    };
    let explicit = layers.iter().filter_map(|layer| layer.own.get(axis.name()));
    for entry in explicit
        .clone()
        .flat_map(Node::entries)
        .filter(|entry| entry.key.value != "column")
    {
        match entries
            .iter()
            .find(|known| known.key.value == entry.key.value)
        {
            None => entries.push(entry.clone()),
            Some(known) if known.node.is_like(&entry.node) => {}
            Some(_) => {
                let message = format!(
                    "the {} axis already has another `{}`",
                    axis.name(),
                    entry.key.value
                );
                report.add(
                    Problem::error(Code::ConflictingOptions, message)
                        .at(entry.key.span)
                        .help("layers share their axes; state it once, or use `panels`"),
                );
            }
        }
    }
    Some(Node::map(
        entries,
        own.into_iter().chain(explicit).next()?.span,
    ))
}

fn warn_of_unused_channels(node: &Node, plots: &[CheckedPlot], decoder: &mut Decoder<'_>) {
    let channels: Channels = decoder.decode_part(node).unwrap_or_default();
    if decoder.report.checkpoint().is_err() {
        return;
    }
    let layers = || plots.iter().flat_map(|plot| &plot.layers);
    for channel in Channel::ALL {
        let takers = || layers().filter(|layer| layer.definition.channels.contains(&channel));
        let is_position = matches!(channel, Channel::X | Channel::Y);
        let Some(explicit) = node.entries().iter().find(|entry| {
            crate::spec::american(&entry.key) == channel.name() && !entry.node.is_null()
        }) else {
            continue;
        };
        if takers().next().is_none() && !(is_position && channels.columns(channel).is_empty()) {
            let marks: BTreeSet<&str> = crate::mark::MARKS
                .iter()
                .filter(|mark| mark.channels.contains(&channel))
                .map(|mark| mark.name)
                .collect();
            let help = format!(
                "remove it; the marks that show it are {}",
                diagnostic::wording::listed(marks)
            );
            decoder.report.add(
                Problem::warning(
                    Code::UnusedOption,
                    format!("no layer shows `{}`", channel.name()),
                )
                .at(explicit.key.span)
                .help(help),
            );
        }
    }
}

/// Parses every expression and every text with maths, and notes the columns that they need.
fn check_mentions(decoder: &mut Decoder<'_>) -> Mentions {
    let mut mentions = std::mem::take(&mut decoder.mentions);
    for list in [&mut mentions.expressions, &mut mentions.markup] {
        list.sort_by_key(|text| text.span);
        list.dedup_by_key(|text| text.span);
    }
    for expression in &mentions.expressions {
        if let Ok(tree) = decoder.report.take(expr::parse(expression)) {
            tree.columns(&mut mentions.columns);
        }
    }
    let joined: Vec<String> = mentions
        .columns
        .iter()
        .filter_map(|name| {
            Some(
                name.strip_suffix(crate::transform::RIGHT_ENDING)?
                    .to_owned(),
            )
        })
        .collect();
    mentions.columns.extend(joined);
    mentions
        .markup
        .iter()
        .filter_map(|text| RichText::parse(text).err())
        .for_each(|problem| decoder.report.add(problem));
    mentions
}
