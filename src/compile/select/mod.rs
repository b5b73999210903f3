//! Stage 4: picks the rows that each layer can draw, giving [`SelectedPlot`]s.
//!
//! Every row that is left out is accounted for: a blank by a note, and a cell that cannot be read
//! or has no place on its scale by a warning.

mod column_losses;
mod losses;
mod open_ends;
mod weights;

use std::collections::BTreeMap;
use std::sync::Arc;

use self::losses::{Losses, sorted_distinct};
use self::open_ends::OpenEnds;
use super::bind::{Faceting, Fields};
use super::check::{CheckedLayer, CheckedPlot};
use super::classify::{AxisType, ClassifiedLayer, ClassifiedPlot, ScaledField};
use crate::data::Table;
use crate::diagnostic::{self, Report, Reported};
use crate::layer::{Mark, Plan};
use crate::page::Xy;
use crate::spec::{Channel, WeightType};

pub(super) struct SelectedPlot<'a> {
    pub checked: &'a CheckedPlot,
    pub faceting: &'a Faceting,
    pub axes: Xy<AxisType>,
    pub layers: Vec<SelectedLayer<'a>>,
}

pub(super) struct SelectedLayer<'a> {
    pub checked: &'a CheckedLayer,
    pub mark: &'a dyn Mark,
    pub plan: &'a Plan,
    pub table: &'a Arc<Table>,
    pub fields: Fields<ScaledField<'a>>,
    /// The channels of an interval's ends that have infinite cells.
    pub open_ends: BTreeMap<Channel, OpenEnds>,
    pub weight_type: WeightType,
    pub selection: Selection,
}

impl SelectedLayer<'_> {
    /// The weight of each row of the table.
    pub fn weights(&self) -> Option<&Arc<Vec<f64>>> {
        Some(self.fields.get(Channel::Weight)?.column.numbers())
    }
}

/// Which rows of its table a layer uses. A gap in a line is both kept and dropped: the mark needs
/// to see it, but nothing is drawn.
pub(super) struct Selection {
    /// The rows that the mark gets, rising, unless they are all the table's.
    pub kept: Option<Arc<Vec<u32>>>,
    pub kept_count: usize,
    /// The rows that are not drawn, rising.
    pub dropped: Vec<u32>,
}

impl Selection {
    /// The rows that the mark gets.
    pub fn rows(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.kept_count).map(|index| match &self.kept {
            Some(kept) => kept[index] as usize,
            None => index,
        })
    }

    pub fn keeps(&self, row: u32) -> bool {
        self.kept
            .as_ref()
            .is_none_or(|kept| kept.binary_search(&row).is_ok())
    }
}

pub(super) fn select<'a>(
    plots: Vec<ClassifiedPlot<'a>>,
    report: &mut Report,
) -> Result<Vec<SelectedPlot<'a>>, Reported> {
    let mut selected = Vec::new();
    for ClassifiedPlot {
        bound,
        axes,
        layers,
    } in plots
    {
        let layers = diagnostic::all(layers.into_iter().map(|layer| select_rows(layer, report)));
        selected.push(layers.map(|layers| SelectedPlot {
            checked: bound.checked,
            faceting: &bound.faceting,
            axes,
            layers,
        }));
    }
    diagnostic::all(selected)
}

fn select_rows<'a>(
    layer: ClassifiedLayer<'a>,
    report: &mut Report,
) -> Result<SelectedLayer<'a>, Reported> {
    let bound = layer.bound;
    let table = &bound.table;

    let mut open_ends = BTreeMap::new();
    for (&channel, field) in &layer.fields.channels {
        if field.is_continuous()
            && let Some(ends) = OpenEnds::read(channel, &field.column)
        {
            open_ends.insert(channel, ends);
        }
    }

    let mut losses = Losses::find(&layer, &open_ends, report);
    let mut weight_type = WeightType::default();
    if let Some(field) = layer.fields.get(Channel::Weight) {
        let spec = bound.checked.channels.weight.as_ref();
        weight_type = spec.and_then(|spec| spec.r#type).unwrap_or_default();
        losses
            .removed
            .extend(report.catch(weights::weightless_rows(field, weight_type, table))?);
    }

    let dropped = sorted_distinct([losses.removed.as_slice(), &losses.gaps].concat());
    let removed = sorted_distinct(losses.removed);
    if dropped.len() == table.len() && bound.checked.definition.reads_data {
        return Err(report.fail(losses.blanks.no_rows_error(bound)));
    }
    if let Some(note) = losses.blanks.note(bound) {
        report.add(note);
    }

    let kept = if removed.is_empty() {
        None
    } else {
        Some(Arc::new(complement(&removed, table.len())))
    };
    Ok(SelectedLayer {
        checked: bound.checked,
        mark: bound.mark,
        plan: &bound.plan,
        table,
        fields: layer.fields,
        open_ends,
        weight_type,
        selection: Selection {
            kept,
            kept_count: table.len() - removed.len(),
            dropped,
        },
    })
}

/// The rows of a table that are not among `removed`, which are rising.
fn complement(removed: &[u32], table_length: usize) -> Vec<u32> {
    let mut kept = Vec::with_capacity(table_length - removed.len());
    let mut next = 0;
    for &row in removed {
        kept.extend(next..row);
        next = row + 1;
    }
    kept.extend(next..table_length as u32);
    kept
}
