//! Shares a layer's rows out among the panels, and gathers their values for each channel.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::FacetGrid;
use super::levels::{self, FieldUse};
use crate::base::parallel;
use crate::compile::classify::{ScaleKind, ScaledField};
use crate::compile::select::SelectedLayer;
use crate::diagnostic::Report;
use crate::layer::{Aesthetics, PanelContext, PerPanel, Rows};
use crate::page::{Axis, Xy};
use crate::scale::{AxisKind, Levels};
use crate::spec::{Channel, OrderRule, WeightType};
use crate::stat::ExactSum;

/// The name of the one category of a mark that stands at categories and has no column of them.
pub(super) const UNNAMED_CATEGORY: &str = "";

pub(super) fn has_unnamed_category(layer: &SelectedLayer<'_>, axis: Axis) -> bool {
    layer.plan.roles[axis].has_categories() && layer.fields.get(axis).is_none()
}

/// The indices of some rows of a table. `None` is all of them, whose columns then need no copy.
pub(super) type RowSelection = Option<Arc<Vec<u32>>>;

/// Which rows of a layer go in each panel.
pub(super) struct RowSplit<'a> {
    pub layer: &'a SelectedLayer<'a>,
    pub panels: PerPanel<RowSelection>,
}

/// A layer without the facets' columns has all its rows in every panel.
pub(super) fn split<'a>(layer: &'a SelectedLayer<'a>, grid: &FacetGrid<'_>) -> RowSplit<'a> {
    let facets = &layer.fields.facets;
    let panels = if facets.x.is_none() && facets.y.is_none() {
        vec![layer.selection.kept.clone(); grid.facets.len()]
    } else {
        let parts = grid.partition(layer, layer.selection.rows());
        parts.into_iter().map(|rows| Some(Arc::new(rows))).collect()
    };
    RowSplit { layer, panels }
}

/// A layer's rows in each panel, with the scales that give their levels a meaning.
pub(super) struct LayerRows<'a> {
    pub source: &'a SelectedLayer<'a>,
    pub facets: PerPanel<Rows>,
    pub aesthetics: Aesthetics,
    pub labels: Option<Arc<Levels>>,
}

impl<'a> LayerRows<'a> {
    pub fn gather(
        split: RowSplit<'a>,
        aesthetics: Aesthetics,
        axes: &[Xy<AxisKind>],
        grid: &FacetGrid<'_>,
        report: &mut Report,
    ) -> LayerRows<'a> {
        let layer = split.layer;
        let labels = layer.fields.get(Channel::Label).map(|field| {
            Arc::new(levels::ordered(
                &[FieldUse { layer, field }],
                None,
                OrderRule::Natural,
                report,
            ))
        });

        let mut facets = Vec::new();
        for (index, selection) in split.panels.into_iter().enumerate() {
            let panel = PanelContext {
                axes: axes[index].clone(),
                scale_group: grid.facets[index].scale_group,
                facet_levels: grid.facets[index].levels.as_slice().into(),
            };
            facets.push(panel_rows(
                layer,
                selection,
                panel,
                &aesthetics,
                labels.as_deref(),
            ));
        }
        LayerRows {
            source: layer,
            facets,
            aesthetics,
            labels,
        }
    }

    /// The rows of each panel that were left out, and have no number on one of some `channels`.
    pub fn blank_in(&self, channels: &[Channel], grid: &FacetGrid<'_>) -> PerPanel<Rows> {
        let layer = self.source;
        let mut columns = Vec::new();
        for &channel in channels {
            columns.extend(
                layer
                    .fields
                    .get(channel)
                    .map(|field| field.column.numbers()),
            );
        }
        let facets = &layer.fields.facets;
        let facet_fields = facets.x.iter().chain(&facets.y);
        let facet_levels: Vec<_> = facet_fields.filter_map(ScaledField::categories).collect();

        let is_blank = |row: &usize| columns.iter().any(|numbers| numbers[*row].is_nan());
        let has_panel = |row: &usize| facet_levels.iter().all(|levels| levels.get(*row).is_some());
        let dropped = layer.selection.dropped.iter().map(|row| *row as usize);
        let blank = dropped.filter(is_blank).filter(has_panel);

        let mut panels = Vec::new();
        for (kept, rows) in self.facets.iter().zip(grid.partition(layer, blank)) {
            panels.push(panel_rows(
                layer,
                Some(Arc::new(rows)),
                kept.panel.clone(),
                &self.aesthetics,
                self.labels.as_deref(),
            ));
        }
        panels
    }

    pub fn mark_name(&self) -> &'static str {
        self.source.checked.definition.name
    }

    pub fn column_on(&self, axis: Axis) -> Option<&str> {
        Some(&self.source.fields.get(axis)?.name.value)
    }

    /// The column whose levels colour shows, if it shows any.
    pub fn color_column(&self) -> Option<&String> {
        self.aesthetics.color_levels().map(|scale| &scale.column)
    }
}

/// A place in a form that is quick to hash. Round numbers differ in their high bits, and the hash
/// does best with low ones. Adding zero turns −0 into 0.
pub(super) fn place_key(place: f64) -> u64 {
    (place + 0.0).to_bits().swap_bytes()
}

fn panel_rows(
    layer: &SelectedLayer<'_>,
    selection: RowSelection,
    panel: PanelContext,
    aesthetics: &Aesthetics,
    labels: Option<&Levels>,
) -> Rows {
    let length = selection
        .as_ref()
        .map_or(layer.table.len(), |rows| rows.len());

    let mut channels = BTreeMap::new();
    for (&channel, field) in &layer.fields.channels {
        if let Some(ends) = layer.open_ends.get(&channel) {
            let numbers = &ends.numbers;
            channels.insert(
                channel,
                gather(numbers.len(), &selection, |row| numbers[row]),
            );
            continue;
        }
        let levels = match layer.fields.axis_of(channel) {
            Some(axis) => panel.axes[axis].levels(),
            None if channel == Channel::Label => labels,
            None => aesthetics.levels(channel).map(|shown| shown.levels),
        };
        channels.insert(channel, values(field, &selection, levels));
    }

    for axis in Axis::BOTH {
        if has_unnamed_category(layer, axis) {
            let place = panel.axes[axis]
                .levels()
                .and_then(|levels| levels.position(UNNAMED_CATEGORY));
            channels.insert(
                axis.into(),
                Arc::new(vec![place.unwrap_or(0) as f64; length]),
            );
        }
    }
    Rows::new(panel, layer.weight_type, length, selection, channels)
}

/// A field's values in some rows; for a discrete one, their places among `levels`. What has no
/// place on the scale is NaN.
pub(super) fn values(
    field: &ScaledField<'_>,
    selection: &RowSelection,
    levels: Option<&Levels>,
) -> Arc<Vec<f64>> {
    match &field.scale {
        ScaleKind::Discrete(categories) => {
            let places = levels
                .map(|levels| levels::places(categories, levels))
                .unwrap_or_default();
            let codes = &categories.codes;
            gather(codes.len(), selection, |row| {
                places.get(codes[row] as usize).copied().unwrap_or(f64::NAN)
            })
        }
        ScaleKind::Continuous(transform) => {
            let numbers = field.column.numbers();
            if selection.is_none() && !transform.is_bounded() {
                return Arc::clone(numbers);
            }
            gather(numbers.len(), selection, |row| {
                if transform.accepts(numbers[row]) {
                    numbers[row]
                } else {
                    f64::NAN
                }
            })
        }
    }
}

fn gather(
    table_length: usize,
    selection: &RowSelection,
    value_of: impl Fn(usize) -> f64 + Sync,
) -> Arc<Vec<f64>> {
    Arc::new(match selection {
        None => parallel::fill(table_length, |batch| batch.map(&value_of)),
        Some(rows) => parallel::fill(rows.len(), |batch| {
            rows[batch].iter().map(|row| value_of(*row as usize))
        }),
    })
}

/// How many rows a layer has in one panel. A row of frequency weight w counts as w.
pub(in crate::compile) struct RowCount {
    pub used: f64,
    pub dropped: f64,
}

/// Counts the rows of a layer, whose mark was given `facets`.
pub(super) fn count(
    layer: &SelectedLayer<'_>,
    facets: &[Rows],
    grid: &FacetGrid<'_>,
) -> PerPanel<RowCount> {
    let selection = &layer.selection;
    let all_dropped = selection.dropped.iter().map(|row| *row as usize);

    let mut counts = Vec::new();
    for (rows, dropped) in facets.iter().zip(grid.partition(layer, all_dropped)) {
        // The mark was given the gaps in its lines, but they are not drawn.
        let gaps: Vec<u32> = dropped
            .iter()
            .copied()
            .filter(|row| selection.keeps(*row))
            .collect();
        counts.push(RowCount {
            used: rows.sample_size() - observations(layer, &gaps),
            dropped: observations(layer, &dropped),
        });
    }
    counts
}

/// How many observations some rows stand for. One whose weight is blank counts as one.
fn observations(layer: &SelectedLayer<'_>, rows: &[u32]) -> f64 {
    let (Some(weights), WeightType::Frequency) = (layer.weights(), layer.weight_type) else {
        return rows.len() as f64;
    };
    let mut frequencies = Vec::with_capacity(rows.len());
    for &row in rows {
        let weight = weights[row as usize];
        frequencies.push(if weight.is_nan() { 1.0 } else { weight });
    }
    ExactSum::sum(&frequencies)
}
