//! Gives each layer what a mark works with: its rows in each panel, its axes and its looks.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::aesthetics::LookBook;
use super::bind::{BoundLayer, BoundPlot, Field, Reading};
use super::check::Checked;
use super::facets::Facets;
use super::levels::{self, Use};
use super::slots;
use crate::base::parallel;
use crate::diagnostic::{self, Code, Problem, Report, Reported};
use crate::layer::{Aesthetics, Layer, Rows, Siblings, Slots};
use crate::page::{Axis, Xy};
use crate::scale::{AxisKind, Levels};
use crate::spec::{Channel, OrderRule, WeightType};
use crate::stat::ExactSum;
use crate::theme::Theme;

/// A plot whose layers are ready for their marks.
pub(super) struct AssembledPlot<'a> {
    pub bound: &'a BoundPlot<'a>,
    pub facets: Facets,
    /// The axes of each panel.
    pub axes: Vec<Xy<AxisKind>>,
    pub layers: Vec<Layer<'a>>,
}

/// The rows of a layer in one panel; `None` for all the table's.
type Hand = Option<Arc<Vec<u32>>>;

/// How many rows a layer has in one panel. A row of frequency weight w counts as w.
pub(super) struct RowCount {
    pub used: f64,
    pub dropped: f64,
}

pub(super) fn assemble<'a>(
    plots: &'a [BoundPlot<'a>],
    kinds: &[Xy<AxisKind>],
    checked: &'a Checked,
    theme: &'a Theme,
    report: &mut Report,
) -> Result<Vec<AssembledPlot<'a>>, Reported> {
    let (shared, mut book) = (
        checked.shared_axes(),
        LookBook::new(plots, theme, checked.colors.as_ref()),
    );
    let assembled = plots.iter().zip(kinds).map(|(plot, kinds)| {
        let sharers = |axis: Axis| {
            if shared.has(axis) {
                plots
            } else {
                std::slice::from_ref(plot)
            }
        };
        let whole = Xy::try_from_fn(|axis| with_levels(&kinds[axis], sharers(axis), axis, report));
        let (facets, aesthetics) = (Facets::new(plot, report), book.aesthetics(plot, report));
        let (whole, facets) = (mirrored(whole?, plot), facets?);
        let hands: Vec<Vec<Hand>> = plot
            .layers
            .iter()
            .map(|layer| hands_of(layer, &facets))
            .collect();
        let own_axes =
            Xy::from_fn(|axis| axes_of_panels(plot, &facets, &hands, &whole[axis], axis));
        let axes: Vec<Xy<AxisKind>> = own_axes
            .x
            .into_iter()
            .zip(own_axes.y)
            .map(|(x, y)| Xy::new(x, y))
            .collect();
        let layer = |((bound, aesthetics), hands): ((&BoundLayer<'_>, Aesthetics), Vec<Hand>)| {
            let labels = bound.fields.get(&Channel::Label).map(|field| {
                Arc::new(levels::ordered(
                    &[(bound, field)],
                    None,
                    OrderRule::Natural,
                    report,
                ))
            });
            Layer {
                span: bound.checked.span,
                table: Arc::clone(&bound.table),
                facets: hands
                    .into_iter()
                    .zip(&axes)
                    .map(|(hand, axes)| rows_of(bound, hand, axes, &aesthetics, labels.as_deref()))
                    .collect(),
                table_weights: bound
                    .fields
                    .get(&Channel::Weight)
                    .map(|field| Arc::clone(field.column.numbers())),
                scale_groups: (0..facets.cells.len())
                    .map(|facet| Xy::from_fn(|axis| facets.scale_group(axis, facet)))
                    .collect(),
                columns: Xy::from_fn(|axis| {
                    bound
                        .fields
                        .get(&axis.into())
                        .map(|field| field.name.value.clone())
                }),
                axes: whole.clone(),
                aesthetics,
                labels,
                weight_type: bound.weight_type(),
                slots: Slots::default(),
                siblings: Siblings::default(),
                view: OnceCell::new(),
                theme,
            }
        };
        let mut layers: Vec<Layer<'a>> = plot
            .layers
            .iter()
            .zip(aesthetics?)
            .zip(hands)
            .map(layer)
            .collect();
        slots::settle(plot, &mut layers);
        Ok(AssembledPlot {
            bound: plot,
            facets,
            axes,
            layers,
        })
    });
    diagnostic::all(assembled)
}

fn with_levels<'a>(
    kind: &AxisKind,
    plots: &'a [BoundPlot<'a>],
    axis: Axis,
    report: &mut Report,
) -> Result<AxisKind, Reported> {
    let explicit = plots
        .iter()
        .find_map(|plot| plot.checked.axes[axis].order.as_ref());
    if kind.levels().is_none() {
        let unused = |span| {
            Problem::error(Code::UnusedOption, "`order` is for categories")
                .at(span)
                .help("`reverse: true` turns an axis round; `type: category` makes categories of numbers")
        };
        return explicit.map_or(Ok(kind.clone()), |order| {
            Err(report.fail(unused(order.span)))
        });
    }
    let layers = || plots.iter().flat_map(|plot| &plot.layers);
    let uses: Vec<Use<'_>> = layers()
        .flat_map(|layer| layer.fields_on(axis).map(move |field| (layer, field)))
        .collect();
    let explicit = explicit.or_else(|| levels::stated_order(plots, &uses.first()?.1.name));
    let default = if layers().any(|layer| layer.plan.ranks_levels) {
        OrderRule::Value
    } else {
        OrderRule::Natural
    };
    let mut names = levels::ordered(&uses, explicit, default, report).names;
    if layers().any(|layer| has_unnamed_category(layer, axis)) {
        names.push(String::new());
    }
    let levels = Levels::new(names);
    levels::check_count(&levels, &uses, report)?;
    Ok(AxisKind::Category(Arc::new(levels)))
}

/// Axes with the same categories, as in a correlation matrix, keep their diagonal: one with no order of its own takes the other's.
fn mirrored(axes: Xy<AxisKind>, plot: &BoundPlot<'_>) -> Xy<AxisKind> {
    let (Some(x), Some(y)) = (axes.x.levels(), axes.y.levels()) else {
        return axes;
    };
    if x.len() != y.len() || x.names.iter().any(|name| y.position(name).is_none()) {
        return axes;
    }
    let has_order = |axis: Axis| {
        let mut fields = plot.layers.iter().flat_map(|layer| layer.fields_on(axis));
        fields.any(|field| {
            field.column.has_level_order
                || levels::stated_order(std::slice::from_ref(plot), &field.name).is_some()
        })
    };
    match Axis::BOTH.map(has_order) {
        [true, false] => Xy::new(axes.x.clone(), axes.x),
        [false, true] => Xy::new(axes.y.clone(), axes.y),
        _ => axes,
    }
}

fn has_unnamed_category(layer: &BoundLayer<'_>, axis: Axis) -> bool {
    layer.plan.roles[axis].has_categories() && !layer.fields.contains_key(&axis.into())
}

fn hands_of(layer: &BoundLayer<'_>, facets: &Facets) -> Vec<Hand> {
    if layer.facets.x.is_none() && layer.facets.y.is_none() {
        return vec![layer.selection.kept.clone(); facets.cells.len()];
    }
    facets
        .deal(layer, layer.selection.rows())
        .into_iter()
        .map(|rows| Some(Arc::new(rows)))
        .collect()
}

/// On a free axis, a panel has only the categories of the panels that share its scale.
fn axes_of_panels(
    plot: &BoundPlot<'_>,
    facets: &Facets,
    hands: &[Vec<Hand>],
    whole: &AxisKind,
    axis: Axis,
) -> Vec<AxisKind> {
    let Some(levels) = whole.levels().filter(|_| plot.faceting.free.has(axis)) else {
        return vec![whole.clone(); facets.cells.len()];
    };
    let mut used: BTreeMap<usize, BTreeSet<usize>> = BTreeMap::new();
    for (layer, hands) in plot.layers.iter().zip(hands) {
        for (facet, hand) in hands.iter().enumerate() {
            let places = layer
                .fields_on(axis)
                .flat_map(|field| values_of(field, hand.as_deref(), Some(levels)).to_vec());
            let unnamed = levels
                .position("")
                .filter(|_| has_unnamed_category(layer, axis));
            used.entry(facets.scale_group(axis, facet))
                .or_default()
                .extend(
                    places
                        .filter(|place| !place.is_nan())
                        .map(|place| place as usize)
                        .chain(unnamed),
                );
        }
    }
    let own = |facet: usize| {
        used[&facets.scale_group(axis, facet)]
            .iter()
            .map(|level| levels.names[*level].clone())
            .collect()
    };
    (0..facets.cells.len())
        .map(|facet| AxisKind::Category(Arc::new(Levels::new(own(facet)))))
        .collect()
}

/// The values of some rows; for levels, their places. The column is shared if all its rows are wanted.
fn values_of(field: &Field, rows: Option<&Vec<u32>>, levels: Option<&Levels>) -> Arc<Vec<f64>> {
    fn gathered(
        length: usize,
        rows: Option<&Vec<u32>>,
        value: impl Fn(usize) -> f64 + Sync,
    ) -> Arc<Vec<f64>> {
        Arc::new(match rows {
            None => parallel::fill(length, |batch| batch.map(&value)),
            Some(rows) => parallel::fill(rows.len(), |batch| {
                rows[batch].iter().map(|row| value(*row as usize))
            }),
        })
    }
    let numbers = field.column.numbers();
    match &field.reading {
        Reading::Levels(column) => {
            let places = levels
                .map(|levels| levels::places(field, levels))
                .unwrap_or_default();
            gathered(column.codes.len(), rows, |row| {
                places
                    .get(column.codes[row] as usize)
                    .copied()
                    .unwrap_or(f64::NAN)
            })
        }
        Reading::Values(transform) if rows.is_none() && !transform.is_bounded() => {
            Arc::clone(numbers)
        }
        Reading::Values(transform) => gathered(numbers.len(), rows, |row| {
            if transform.accepts(numbers[row]) {
                numbers[row]
            } else {
                f64::NAN
            }
        }),
    }
}

fn rows_of(
    layer: &BoundLayer<'_>,
    hand: Hand,
    axes: &Xy<AxisKind>,
    aesthetics: &Aesthetics,
    labels: Option<&Levels>,
) -> Rows {
    let length = hand.as_ref().map_or(layer.table.len(), |rows| rows.len());
    let levels = |channel: Channel| match Axis::BOTH
        .into_iter()
        .find(|axis| layer.channels_on(*axis).contains(&channel))
    {
        Some(axis) => axes[axis].levels(),
        None if channel == Channel::Label => labels,
        None => aesthetics.levels(channel).map(|(_, levels)| levels),
    };
    let mut channels: BTreeMap<Channel, Arc<Vec<f64>>> = layer
        .fields
        .iter()
        .map(|(channel, field)| {
            (
                *channel,
                values_of(field, hand.as_deref(), levels(*channel)),
            )
        })
        .collect();
    for axis in Axis::BOTH
        .into_iter()
        .filter(|axis| has_unnamed_category(layer, *axis))
    {
        channels.insert(
            axis.into(),
            Arc::new(vec![
                axes[axis]
                    .levels()
                    .and_then(|levels| levels.position(""))
                    .unwrap_or(0) as f64;
                length
            ]),
        );
    }
    Rows::new(axes.clone(), length, hand, channels)
}

impl AssembledPlot<'_> {
    /// The rows that a layer used and dropped, in each panel.
    pub fn row_counts(&self, layer: usize) -> Vec<RowCount> {
        let (bound, layer) = (&self.bound.layers[layer], &self.layers[layer]);
        let weights = bound
            .weights()
            .filter(|_| layer.weight_type == WeightType::Frequency);
        let total = |rows: &mut dyn Iterator<Item = &u32>| {
            ExactSum::sum(
                &rows
                    .map(|row| {
                        weights
                            .map(|weights| weights[*row as usize])
                            .filter(|weight| !weight.is_nan())
                            .unwrap_or(1.0)
                    })
                    .collect::<Vec<_>>(),
            )
        };
        let is_gap = |row: &&u32| {
            bound
                .selection
                .kept
                .as_ref()
                .is_none_or(|kept| kept.binary_search(row).is_ok())
        };
        let dropped = self.facets.deal(
            bound,
            bound.selection.dropped.iter().map(|row| *row as usize),
        );
        let count = |(rows, dropped): (&Rows, Vec<u32>)| RowCount {
            used: layer.sample_size(rows) - total(&mut dropped.iter().filter(is_gap)),
            dropped: total(&mut dropped.iter()),
        };
        layer.facets.iter().zip(dropped).map(count).collect()
    }
}
