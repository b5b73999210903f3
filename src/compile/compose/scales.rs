//! The position scales, from what the layers must show and what the spec says of each axis.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::axis_title;
use crate::compile::prepare::PreparedPlot;
use crate::compile::resolve::ResolvedPlot;
use crate::diagnostic::{Code, Problem, Report, Spanned};
use crate::layer::PerPanel;
use crate::page::Axis;
use crate::scale::{AxisKind, DomainRequest, Format, PositionScale, Tick, TickRule, Transform};
use crate::spec::{AxisSpec, LogBase, Markup, Named, Ticks};
use crate::text::RichText;
use crate::theme::Theme;

const MAX_TICKS: usize = 200;

/// The scale of each panel of `plot` on an axis. `sharers` are the plots that share that axis, with
/// itself among them.
pub(super) fn of_panels(
    plot: &ResolvedPlot<'_>,
    sharers: &[PreparedPlot<'_>],
    axis: Axis,
    theme: &Theme,
) -> Result<PerPanel<Arc<PositionScale>>, Problem> {
    let requests = requests_by_scale_group(sharers, axis);

    // A domain or a direction that any of the sharers states holds for them all.
    let mut spec = plot.checked.axes[axis].spec.clone();
    for sharer in sharers {
        let other = &sharer.resolved.checked.axes[axis].spec;
        spec.domain = spec.domain.or_else(|| other.domain.clone());
        spec.reverse = spec.reverse.or(other.reverse);
    }

    let has_percent_cells = sharers
        .iter()
        .any(|sharer| shows_percent_cells(sharer, axis));
    let exponents_title = sharers
        .iter()
        .find(|sharer| std::ptr::eq(sharer.resolved, plot))
        .and_then(|own| exponents_title(own, axis));

    let nothing = DomainRequest::default();
    let mut scales = Vec::new();
    for (facet, axes) in plot.grid.facets.iter().zip(&plot.axes) {
        let request = requests.get(&facet.scale_group[axis]).unwrap_or(&nothing);
        let mut scale = position_scale(axes[axis].clone(), request, &spec, axis, theme)?;
        if request.is_percent || has_percent_cells {
            scale.format = scale.format.map(Format::for_percents);
        }
        scale.exponents_title = exponents_title.clone();
        scales.push(Arc::new(scale));
    }
    Ok(scales)
}

/// Whether an axis shows a column whose cells are written as per cents, such as `45%`.
fn shows_percent_cells(plot: &PreparedPlot<'_>, axis: Axis) -> bool {
    let layers = plot.resolved.layers.iter();
    let mut fields = layers.flat_map(|layer| layer.source.fields.on_axis(axis));
    fields.any(|field| field.column.is_percent)
}

/// A title such as "log₂ mass", if the spec asks for the exponents of a log axis.
fn exponents_title(plot: &PreparedPlot<'_>, axis: Axis) -> Option<RichText> {
    let resolved = plot.resolved;
    let is_wanted = resolved.checked.axes[axis].spec.exponents.as_ref()?.value;
    let logarithm = match resolved.axes.first()?[axis].transform() {
        Transform::Log(base) if is_wanted => logarithm_name(base),
        _ => return None,
    };

    // Any problem with the title is reported when the axis itself is given it.
    match axis_title::of_plot(plot, axis, &mut Report::default()) {
        Some(title) if !resolved.faceting.is_matrix() => {
            Some(logarithm.then(RichText::plain(" ")).then(title))
        }
        _ => Some(logarithm),
    }
}

fn logarithm_name(base: LogBase) -> RichText {
    RichText::formula(match base {
        LogBase::Two => "log$_{2}$",
        LogBase::Ten => "log$_{10}$",
        LogBase::E => "ln",
    })
}

/// All that the layers of some plots ask of an axis, joined for the panels that share a scale.
fn requests_by_scale_group(
    plots: &[PreparedPlot<'_>],
    axis: Axis,
) -> BTreeMap<usize, DomainRequest> {
    let mut requests: BTreeMap<usize, DomainRequest> = BTreeMap::new();
    for plot in plots {
        for layer in &plot.layers {
            for (facet, request) in plot
                .resolved
                .grid
                .facets
                .iter()
                .zip(&layer.prepared.domain_requests)
            {
                let joined = requests.entry(facet.scale_group[axis]).or_default();
                *joined = std::mem::take(joined).join(&request[axis]);
            }
        }
    }
    requests
}

fn position_scale(
    kind: AxisKind,
    request: &DomainRequest,
    spec: &AxisSpec,
    axis: Axis,
    theme: &Theme,
) -> Result<PositionScale, Problem> {
    let domain = kind.read_domain(spec.domain.as_ref())?;
    let format = tick_format(spec, &kind)?;
    let explicit_ticks = match &spec.ticks {
        Some(ticks) => Some(tick_rule(ticks, &kind)?),
        None => None,
    };
    // Categories read from the top down. Each further reason to reverse undoes the last.
    let reads_downward = kind.levels().is_some() && axis == Axis::Y;
    let is_reversed = reads_downward ^ domain.is_reversed ^ (spec.reverse == Some(true));

    let default = PositionScale::new(kind, request, domain.limits);
    Ok(PositionScale {
        is_reversed,
        format,
        has_grid: spec.grid.unwrap_or(default.has_grid || theme.has_grid),
        has_own_ticks: default.has_own_ticks && explicit_ticks.is_none(),
        ticks: explicit_ticks.unwrap_or(default.ticks),
        ..default
    })
}

fn tick_format(spec: &AxisSpec, kind: &AxisKind) -> Result<Option<Format>, Problem> {
    let Some(format) = &spec.format else {
        return Ok(None);
    };
    match kind {
        AxisKind::Number(_) => Format::parse_number(format).map(Some),
        AxisKind::Date => Format::parse_date(format).map(Some),
        AxisKind::Category(_) => Err(Problem::error(
            Code::UnusedOption,
            "`format` is for numbers and dates",
        )
        .at(format.span)
        .help("rename categories with `ticks: {level: label}`")),
    }
}

fn tick_rule(ticks: &Spanned<Ticks>, kind: &AxisKind) -> Result<TickRule, Problem> {
    match &ticks.value {
        Ticks::Number(_) if kind.levels().is_some() => Err(Problem::error(
            Code::UnusedOption,
            "every category has a tick",
        )
        .at(ticks.span)
        .help("list the ones to label: `ticks: [a, b]`")),
        Ticks::Number(count) if count.0 > MAX_TICKS => {
            Err(Problem::error(Code::InvalidValue, "too many ticks")
                .at(ticks.span)
                .help(format!("ask for at most {MAX_TICKS}")))
        }
        Ticks::Number(count) => Ok(TickRule::Round(Some(count.0))),
        Ticks::List(texts) => {
            let mut values = Vec::new();
            for text in texts {
                values.push(kind.read(text)?);
            }
            values.sort_by(f64::total_cmp);
            values.dedup();
            Ok(TickRule::At(values))
        }
        Ticks::Map(labels) => labelled_ticks(labels, kind).map(TickRule::Labelled),
    }
}

/// The ticks of `ticks: {value: label}`. Categories that are not renamed keep their names.
fn labelled_ticks(labels: &Named<Markup>, kind: &AxisKind) -> Result<Vec<Tick>, Problem> {
    let mut ticks = Vec::new();
    for (value, label) in &labels.0 {
        ticks.push(Tick {
            value: kind.read(value)?,
            label: RichText::markup(label),
        });
    }
    if let Some(levels) = kind.levels() {
        for (place, name) in levels.names.iter().enumerate() {
            ticks.push(Tick {
                value: place as f64,
                label: RichText::plain(name),
            });
        }
    }
    // The sort is stable, so of two ticks at one value the renamed one is kept.
    ticks.sort_by(|a, b| a.value.total_cmp(&b.value));
    ticks.dedup_by_key(|tick| tick.value);
    Ok(ticks)
}
