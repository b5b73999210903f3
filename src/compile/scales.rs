//! Freezes the position scales, from what the layers must show and what the spec says of each axis.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::assemble::AssembledPlot;
use super::bind::SERIES;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::layer::Prepared;
use crate::page::Axis;
use crate::scale::{AxisKind, DomainRequest, Format, PositionScale, Tick, TickRule};
use crate::spec::{AxisSpec, Ticks};
use crate::text::RichText;
use crate::theme::Theme;

/// A plot, and what its marks made of its layers.
pub(super) type PreparedPlot<'a> = (&'a AssembledPlot<'a>, Vec<Prepared<'a>>);

/// The scale of each panel of `plot`. `sharers` are the plots that share the axis, itself among them.
pub(super) fn freeze(
    plot: &AssembledPlot<'_>,
    sharers: &[PreparedPlot<'_>],
    axis: Axis,
    theme: &Theme,
    report: &mut Report,
) -> Result<Vec<Arc<PositionScale>>, Reported> {
    let mut domain_requests: BTreeMap<usize, DomainRequest> = BTreeMap::new();
    for (plot, layers) in sharers {
        for (facet, request) in layers
            .iter()
            .flat_map(|layer| layer.domain_requests.iter().enumerate())
        {
            let joined = domain_requests
                .entry(plot.facets.scale_group(axis, facet))
                .or_default();
            *joined = std::mem::take(joined).join(&request[axis]);
        }
    }
    let own = &plot.bound.checked.axes[axis];
    let specs = || {
        [own].into_iter().chain(
            sharers
                .iter()
                .map(|(plot, _)| &plot.bound.checked.axes[axis]),
        )
    };
    let spec = AxisSpec {
        domain: specs().find_map(|spec| spec.domain.clone()),
        reverse: specs().find_map(|spec| spec.reverse),
        ..own.clone()
    };
    let scale = |facet: usize| {
        let request = domain_requests
            .get(&plot.facets.scale_group(axis, facet))
            .cloned()
            .unwrap_or_default();
        scale(plot.axes[facet][axis].clone(), &request, &spec, axis, theme).map(Arc::new)
    };
    report.take((0..plot.facets.cells.len()).map(scale).collect())
}

fn scale(
    kind: AxisKind,
    request: &DomainRequest,
    spec: &AxisSpec,
    axis: Axis,
    theme: &Theme,
) -> Result<PositionScale, Problem> {
    let (explicit, is_turned) = kind.read_domain(spec.domain.as_ref())?;
    let is_category = kind.levels().is_some();
    let format = match &spec.format {
        Some(format) if is_category => {
            return Err(
                Problem::error(Code::UnusedOption, "`format` is for numbers and dates")
                    .at(format.span)
                    .help("rename categories with `ticks: {level: label}`"),
            );
        }
        format => format
            .as_ref()
            .map(|format| Format::parse(format, matches!(kind, AxisKind::Date)))
            .transpose()?,
    };
    let ticks = spec
        .ticks
        .as_ref()
        .map(|ticks| tick_rule(ticks, &kind))
        .transpose()?;
    let default = PositionScale::new(kind, request, explicit);
    Ok(PositionScale {
        // Categories read from the top down.
        is_reversed: (is_category && axis == Axis::Y) ^ is_turned ^ (spec.reverse == Some(true)),
        has_grid: spec.grid.unwrap_or(default.has_grid || theme.has_grid),
        has_exponents: spec.exponents.as_ref().is_some_and(|has| has.value),
        has_own_ticks: default.has_own_ticks && ticks.is_none(),
        ticks: ticks.unwrap_or_else(|| default.ticks.clone()),
        format,
        ..default
    })
}

fn tick_rule(ticks: &Spanned<Ticks>, kind: &AxisKind) -> Result<TickRule, Problem> {
    const MOST: usize = 200;
    match &ticks.value {
        Ticks::Number(_) if kind.levels().is_some() => Err(Problem::error(
            Code::UnusedOption,
            "every category has a tick",
        )
        .at(ticks.span)
        .help("list the ones to label: `ticks: [a, b]`")),
        Ticks::Number(count) if count.0 > MOST => {
            Err(Problem::error(Code::InvalidValue, "too many ticks")
                .at(ticks.span)
                .help(format!("ask for at most {MOST}")))
        }
        Ticks::Number(count) => Ok(TickRule::Round(Some(count.0))),
        Ticks::List(values) => {
            let mut values: Vec<f64> = values
                .iter()
                .map(|value| kind.read(value))
                .collect::<Result<_, _>>()?;
            values.sort_by(f64::total_cmp);
            values.dedup();
            Ok(TickRule::At(values))
        }
        Ticks::Map(labels) => {
            let mut ticks: Vec<Tick> = labels
                .0
                .iter()
                .map(|(value, label)| {
                    Ok(Tick {
                        value: kind.read(value)?,
                        label: RichText::markup(label),
                    })
                })
                .collect::<Result<_, Problem>>()?;
            // Categories that are not renamed keep their names.
            let names = kind
                .levels()
                .map(|levels| levels.names.as_slice())
                .unwrap_or_default();
            ticks.extend((0..).zip(names).map(|(place, name)| Tick {
                value: f64::from(place),
                label: RichText::plain(name),
            }));
            ticks.sort_by(|one, other| one.value.total_cmp(&other.value));
            ticks.dedup_by_key(|tick| tick.value);
            Ok(TickRule::Labelled(ticks))
        }
    }
}

/// An axis's title: the one stated, what a mark computes, or the names of its columns.
pub(super) fn title(
    (plot, layers): &PreparedPlot<'_>,
    axis: Axis,
    report: &mut Report,
) -> Option<RichText> {
    let spec = &plot.bound.checked.axes[axis];
    let computed: Vec<_> = layers
        .iter()
        .zip(&plot.layers)
        .filter_map(|(prepared, layer)| {
            Some((
                prepared.domain_requests.first()?[axis].title.as_ref()?,
                layer.span,
            ))
        })
        .collect();
    if let Some((other, span)) = computed.iter().find(|(title, _)| *title != computed[0].0) {
        let message = format!(
            "this layer puts “{other}” on the {} axis, which shows “{}”",
            axis.name(),
            computed[0].0
        );
        report.add(
            Problem::warning(Code::ConflictingOptions, message)
                .at(*span)
                .help("make them agree, as with `show: density` on a histogram"),
        );
    }
    let fields = plot.bound.layers.iter().flat_map(|layer| {
        layer
            .fields
            .get(&axis.into())
            .map_or_else(|| layer.fields_on(axis).collect(), |main| vec![main])
    });
    let mut names: Vec<&str> = Vec::new();
    for field in fields.filter(|field| field.name.value != SERIES || !field.column.has_level_order)
    {
        names.extend((!names.contains(&field.name.as_str())).then_some(field.name.as_str()));
    }
    // A column that the plot names speaks for the others.
    if let Some([main]) = spec
        .column
        .as_deref()
        .filter(|main| main.len() == 1 && names.contains(&main[0].as_str()))
    {
        names = vec![main];
    }
    let listed = names.join(", ");
    let named = || {
        RichText::plain(if listed.len() > 60 && listed.contains(", ") {
            "value"
        } else {
            &listed
        })
    };
    Some(
        spec.label
            .as_ref()
            .map(|label| RichText::markup(label))
            .or_else(|| computed.first().map(|(title, _)| (*title).clone()))
            .unwrap_or_else(named),
    )
    .filter(|title| !title.is_empty())
}
