//! Prepares the marks, and gathers all that layout needs.

use super::aspect;
use super::assemble::AssembledPlot;
use super::check::Checked;
use super::facets::default_columns;
use super::multiscale::Trend;
use super::prepare::prepare;
use super::scales::{self, PreparedPlot};
use crate::diagnostic::limits;
use crate::diagnostic::wording::counted;
use crate::diagnostic::{self, Code, Problem, Report, Reported, Spanned};
use crate::layout::{Cell, Composition, Plot};
use crate::page::{Axis, Xy};
use crate::spec::{Arrange, Markup, Positive, TagStyle, Tags};
use crate::text::RichText;
use crate::theme::Theme;

pub(super) fn compose<'a>(
    checked: &Checked,
    plots: &'a [AssembledPlot<'a>],
    theme: &Theme,
    report: &mut Report,
) -> Result<Composition<'a>, Reported> {
    report.take(
        limits::PANELS
            .check(plots.iter().map(|plot| plot.facets.cells.len()).sum())
            .map_err(|problem| problem.at(checked.span)),
    )?;
    let prepared: Vec<PreparedPlot<'a>> = diagnostic::all(
        plots
            .iter()
            .map(|plot| prepare(plot, report).map(|layers| (plot, layers))),
    )?;
    let arrange = checked
        .figure
        .arrange
        .as_deref()
        .cloned()
        .unwrap_or_default();
    let slots = report.take(slots(plots, &arrange))?;
    let tags = report.take(tags(checked, &arrange, plots.len()))?;
    let mut composed = diagnostic::all(
        (0..plots.len())
            .map(|index| compose_plot(checked, &prepared, &slots, index, theme, report)),
    )?;
    for ((plot, (_, layers)), tag) in composed.iter_mut().zip(prepared).zip(tags) {
        (plot.layers, plot.tag) = (layers, tag);
    }
    let lanes = Xy::new(
        slots.iter().map(|(slot, span)| slot.x + span).max(),
        slots.last().map(|(slot, _)| slot.y + 1),
    );
    let shares = Xy::new(
        shares(arrange.widths.as_ref(), lanes.x.unwrap_or(1), "column"),
        shares(arrange.heights.as_ref(), lanes.y.unwrap_or(1), "row"),
    );
    let figure = &checked.figure;
    Ok(Composition {
        title: text(&checked.whole.title),
        subtitle: text(&checked.whole.subtitle),
        caption: text(&figure.caption),
        width: theme.width,
        height: figure.height.as_ref().map(|height| height.0),
        size_span: figure
            .width
            .as_ref()
            .map(|width| width.span)
            .or(figure.height.as_ref().map(|height| height.span))
            .unwrap_or(checked.span),
        shares: Xy::try_from_fn(|axis| report.take(shares[axis].clone()))?,
        legend: checked.whole.legend,
        plots: composed,
    })
}

fn text(explicit: &Option<Markup>) -> Option<RichText> {
    explicit
        .as_ref()
        .map(|text| RichText::markup(text))
        .filter(|text| !text.is_empty())
}

/// A plot's column and row, and how many columns it takes.
type Slot = (Xy<usize>, usize);

/// All of a plot but its layers and its tag.
fn compose_plot<'a>(
    figure: &Checked,
    all: &[PreparedPlot<'a>],
    slots: &[Slot],
    index: usize,
    theme: &Theme,
    report: &mut Report,
) -> Result<Plot<'a>, Reported> {
    let ((plot, layers), (slot, span)) = (&all[index], slots[index]);
    let (checked, facets) = (plot.bound.checked, &plot.facets);
    let shared = figure.shared_axes();
    if let Some(facet) = checked.spec.facet.as_ref().filter(|_| {
        Axis::BOTH
            .iter()
            .any(|axis| shared.has(*axis) && plot.bound.faceting.free.has(*axis))
    }) {
        return Err(report.fail(
            Problem::error(
                Code::ConflictingOptions,
                "an axis cannot be both free and shared",
            )
            .at(facet.span)
            .help("remove `free` here, or `share` under `arrange`"),
        ));
    }
    let scales = Xy::try_from_fn(|axis| {
        scales::freeze(
            plot,
            if shared.has(axis) {
                all
            } else {
                &all[index..=index]
            },
            axis,
            theme,
            report,
        )
    })?;
    // A shared axis is labelled on the outside only.
    let neighbours = Xy::new(
        slots
            .iter()
            .position(|other| *other == (Xy::new(slot.x, slot.y + 1), span)),
        index.checked_sub(1).filter(|_| slot.x > 0),
    );
    let speaker = Xy::from_fn(|axis| neighbours[axis].filter(|_| shared.has(axis)));
    let cell = |facet: usize| Cell {
        slot: facets.cells[facet].slot,
        scales: Xy::from_fn(|axis| scales[axis][facet].clone()),
        is_labelled: Xy::from_fn(|axis| speaker[axis].is_none() && facets.is_labelled(axis, facet)),
        strips: facets.cells[facet].strips.clone(),
    };
    let cells: Vec<Cell> = (0..facets.cells.len()).map(cell).collect();
    let is_bare = plot.bound.layers.iter().any(|layer| layer.plan.is_bare);
    let axis_titles = Xy::from_fn(|axis| {
        let title = scales::title(&all[index], axis, report)
            .filter(|_| !is_bare && plot.bound.faceting.pairs.is_none());
        title.filter(|title| {
            speaker[axis].is_none_or(|other| {
                scales::title(&all[other], axis, report).as_ref() != Some(title)
            })
        })
    });
    Ok(Plot {
        slot,
        span,
        tag: None,
        title: text(&checked.spec.title)
            .filter(|_| figure.has_panels)
            .or(plot.bound.trend.as_ref().map(Trend::title)),
        subtitle: text(&checked.spec.subtitle).filter(|_| figure.has_panels),
        axis_titles,
        axis_spans: Xy::from_fn(|axis| checked.axis_spans[axis].unwrap_or(checked.span)),
        aspect: report.take(aspect::settle(plot, layers, &cells))?,
        is_bare,
        legend: checked.own_legend.or(plot.bound.layers[0]
            .plan
            .legend
            .filter(|_| figure.whole.legend.is_none())),
        grid: facets.grid,
        cells,
        layers: Vec::new(),
    })
}

fn slots(plots: &[AssembledPlot<'_>], arrange: &Arrange) -> Result<Vec<Slot>, Problem> {
    let spans = || {
        plots
            .iter()
            .map(|plot| plot.bound.checked.panel.span.as_ref())
    };
    let widest = spans()
        .flatten()
        .map(|span| span.0)
        .max()
        .unwrap_or(1)
        .min(limits::PANELS.most);
    let total: usize = spans()
        .map(|span| span.map_or(1, |span| span.0.min(widest)))
        .sum();
    let by_rows = arrange
        .heights
        .as_ref()
        .map(|heights| total.div_ceil(heights.len().max(1)));
    let explicit = arrange
        .columns
        .map(|columns| columns.0)
        .or(arrange.widths.as_ref().map(|widths| widths.len().max(1)))
        .or(by_rows)
        .or(plots[0].bound.trend.as_ref().map(|_| 1));
    let columns = explicit.unwrap_or_else(|| default_columns(total).max(widest));
    let mut next = Xy::new(0, 0);
    let place = |explicit: Option<&Spanned<crate::spec::Count>>| {
        if let Some(span) = explicit.filter(|span| span.0 > columns.min(widest)) {
            return Err(Problem::error(
                Code::ConflictingOptions,
                format!("the arrangement has only {}", counted(columns, "column")),
            )
            .at(span.span)
            .help("lower `span`, or raise `columns` under `arrange`"));
        }
        let span = explicit.map_or(1, |span| span.0);
        let slot = if next.x + span > columns {
            Xy::new(0, next.y + 1)
        } else {
            next
        };
        next = Xy::new(slot.x + span, slot.y);
        Ok((slot, span))
    };
    spans().map(place).collect()
}

fn shares(
    explicit: Option<&Spanned<Vec<Positive>>>,
    count: usize,
    lane: &str,
) -> Result<Vec<f64>, Problem> {
    let Some(explicit) = explicit else {
        return Ok(vec![1.0; count]);
    };
    if explicit.len() != count {
        let message = format!(
            "the list has {}, but the panels make {}",
            counted(explicit.len(), "number"),
            counted(count, lane)
        );
        return Err(Problem::error(Code::ConflictingOptions, message)
            .at(explicit.span)
            .help(format!("give one for each {lane}")));
    }
    let greatest = explicit
        .iter()
        .fold(0.0, |most: f64, share| most.max(share.0));
    Ok(explicit.iter().map(|share| share.0 / greatest).collect())
}

fn tags(
    checked: &Checked,
    arrange: &Arrange,
    count: usize,
) -> Result<Vec<Option<RichText>>, Problem> {
    let style = match &arrange.tags {
        Some(Tags::List(tags)) if tags.len() == count => {
            return Ok(tags.iter().map(|tag| text(&Some(tag.clone()))).collect());
        }
        Some(Tags::List(tags)) => {
            let message = format!(
                "there are {} for {}",
                counted(tags.len(), "tag"),
                counted(count, "panel")
            );
            return Err(Problem::error(Code::ConflictingOptions, message)
                .at(tags.first().map_or(checked.span, |tag| tag.span))
                .help("give one for each; `\"\"` is none"));
        }
        Some(Tags::Text(style)) => *style,
        Some(Tags::Flag(false)) => TagStyle::None,
        None if count == 1 => TagStyle::None,
        _ => TagStyle::Lower,
    };
    let letter = |index: usize| {
        char::from(b'a' + (index % 26) as u8)
            .to_string()
            .repeat(index / 26 + 1)
    };
    let tag = |index: usize| match style {
        TagStyle::Lower => Some(letter(index)),
        TagStyle::Upper => Some(letter(index).to_uppercase()),
        TagStyle::Bracketed => Some(format!("({})", letter(index))),
        TagStyle::None => None,
    };
    Ok((0..count)
        .map(|index| tag(index).map(|tag| RichText::plain(&tag)))
        .collect())
}
