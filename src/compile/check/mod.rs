//! Stage 1: a spec file into a [`CheckedFigure`].
//!
//! Every key is known and every value has its type. Each panel and layer has what it inherits
//! filled in, and every expression has been parsed. No data have been read.

mod keys;
mod layer;
mod plot;
mod unused;

use std::path::Path;

pub(super) use keys::VOCABULARY;
pub(super) use layer::{ChannelOption, CheckedLayer};
pub(super) use plot::CheckedPlot;

use crate::diagnostic::{self, Code, Problem, Report, Reported, Span, limits};
use crate::io::files::Files;
use crate::page::Color;
use crate::spec::{self, Axes, Decoder, FigureSpec, Mentions, Named, PlotSpec, Project, TableSpec};
use crate::syntax::Node;
use crate::text::RichText;
use crate::theme::Theme;
use crate::{expr, transform};

pub(super) struct CheckedFigure {
    /// The name of the spec's file, less its endings.
    pub name: String,
    pub spec: FigureSpec,
    /// The keys of a plot as they stand at the top of the spec. With panels, its title, subtitle
    /// and legend belong to the whole figure.
    pub top: PlotSpec,
    pub has_panels: bool,
    /// One for each item of `panels`, or else the figure's only one.
    pub plots: Vec<CheckedPlot>,
    /// The columns, expressions and texts that the spec holds anywhere.
    pub mentions: Mentions,
    /// The project's colours, by column and level.
    pub project_colors: Option<Named<Named<Color>>>,
    /// The spec as its own file has it.
    pub own_tree: Node,
    /// The spec with all that it inherits from other files.
    pub tree: Node,
    /// The start of the spec, which is blamed for a fault that has no place of its own.
    pub span: Span,
}

impl CheckedFigure {
    /// The axes on which all plots have one scale.
    pub fn shared_axes(&self) -> Axes {
        let share = self
            .spec
            .arrange
            .as_ref()
            .and_then(|arrange| arrange.share.as_ref());
        share.map_or(Axes::None, |axes| axes.value)
    }

    /// The figure's theme. This reads the user's font, if the spec names one.
    pub fn theme(&self, files: &dyn Files, report: &mut Report) -> Result<Theme, Reported> {
        let spec = self.spec.theme.as_deref().cloned().unwrap_or_default();
        Theme::new(&spec, self.spec.width.as_ref(), files, report)
    }
}

/// Reads the spec at `path`, with its project and the specs that it extends.
///
/// It goes on past a bad value where it can, so that later stages find their own faults in the same
/// run. An `Ok` may therefore leave errors in the report.
pub(super) fn check(
    path: &Path,
    files: &dyn Files,
    report: &mut Report,
) -> Result<CheckedFigure, Reported> {
    let own_tree = spec::load(path, files, &VOCABULARY, report)?;
    let project = Project::find(path, files, report)?;
    let tree = spec::extended(&own_tree, path, &project, files, &VOCABULARY, report)?;
    let span = Span {
        end: tree.span.start,
        ..tree.span
    };

    let mut decoder = Decoder::new(report);
    decoder.check_keys(&tree, &keys::of_figure())?;
    let figure: FigureSpec = decoder.decode_part(&tree).unwrap_or_default();
    decoder
        .report
        .allow(figure.allow.as_deref().unwrap_or_default());
    let top: PlotSpec = decoder.decode_part(&tree).unwrap_or_default();
    // Data that every panel overrides are still checked.
    drop(decoder.decode_part::<TableSpec>(&tree));

    let panels = tree.get("panels").filter(|panels| !panels.is_null());
    let plots = match panels {
        Some(panels) => {
            let items = plot::nonempty_items(panels, "panel", decoder.report)?;
            let within_limit = limits::PANELS.check(items.len());
            decoder
                .report
                .catch(within_limit.map_err(|problem| problem.at(panels.span)))?;
            let handed_down = spec::only_keys(&tree, &keys::inherited_by_panels());
            diagnostic::all(
                items
                    .iter()
                    .map(|item| plot::check_panel(item, &handed_down, &mut decoder)),
            )
        }
        None => plot::check_only_plot(&tree, span, &mut decoder).map(|plot| vec![plot]),
    };

    if panels.is_none()
        && let Some(arrange) = &figure.arrange
    {
        let problem = Problem::error(Code::UnusedOption, "`arrange` has no `panels` to lay out")
            .at(arrange.span)
            .help("list child specs under `panels`; for facets, use `wrap`");
        decoder.report.add(problem);
    }
    if let Ok(plots) = &plots {
        unused::warn_of_unshown_channels(&tree, plots, &mut decoder);
        for panel in panels.map(Node::items).unwrap_or_default() {
            unused::warn_of_unshown_channels(panel, plots, &mut decoder);
        }
    }
    let mentions = check_mentions(decoder.mentions, decoder.report);

    Ok(CheckedFigure {
        name: spec::name_of(path),
        spec: figure,
        top,
        has_panels: panels.is_some(),
        plots: plots?,
        mentions,
        project_colors: project.settings.colors,
        own_tree,
        tree,
        span,
    })
}

/// Parses every expression and every text with maths, and adds the columns that they need.
fn check_mentions(mut mentions: Mentions, report: &mut Report) -> Mentions {
    // What is inherited was decoded once for each heir.
    for texts in [&mut mentions.expressions, &mut mentions.markup] {
        texts.sort_by_key(|text| text.span);
        texts.dedup_by_key(|text| text.span);
    }

    for expression in &mentions.expressions {
        if let Ok(tree) = report.catch(expr::parse(expression)) {
            tree.columns(&mut mentions.columns);
        }
    }

    // A join renames a column that both tables have, and the file must be read under the old name.
    let mut before_joins = Vec::new();
    for name in &mentions.columns {
        if let Some(original) = name.strip_suffix(transform::RIGHT_SUFFIX) {
            before_joins.push(original.to_owned());
        }
    }
    mentions.columns.extend(before_joins);

    for text in &mentions.markup {
        if let Err(problem) = RichText::parse(text) {
            report.add(problem);
        }
    }
    mentions
}
