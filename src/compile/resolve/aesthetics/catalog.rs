//! The levels and the range that a column has over all the layers of a figure.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::compile::bind::Field;
use crate::compile::resolve::levels::{self, FieldUse};
use crate::compile::select::SelectedPlot;
use crate::diagnostic::{Report, Reported, Severity, Span};
use crate::layer::Group;
use crate::scale::{Interval, LevelScale, Levels};
use crate::spec::{Channel, Markup, Named, OrderRule};
use crate::text::RichText;

/// Columns are known by name: those of different tables share a scale if they share a name.
pub(super) struct ColumnCatalog<'a> {
    plots: &'a [SelectedPlot<'a>],
    levels: BTreeMap<OrderedColumn<'a>, Arc<Levels>>,
}

/// A column, and the place of the `order` that its levels follow.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct OrderedColumn<'a> {
    name: &'a str,
    order: Option<Span>,
}

impl<'a> ColumnCatalog<'a> {
    pub fn new(plots: &'a [SelectedPlot<'a>]) -> ColumnCatalog<'a> {
        ColumnCatalog {
            plots,
            levels: BTreeMap::new(),
        }
    }

    /// Each layer that shows a column on one of some channels.
    pub fn uses(&self, column: &str, channels: &[Channel]) -> Vec<FieldUse<'a>> {
        let mut uses = Vec::new();
        for layer in self.plots.iter().flat_map(|plot| &plot.layers) {
            let mut fields = channels
                .iter()
                .filter_map(|channel| layer.fields.get(*channel));
            if let Some(field) = fields.find(|field| field.name.value == column) {
                uses.push(FieldUse { layer, field });
            }
        }
        uses
    }

    /// The range of a column in the drawn rows of all the layers that show it on a channel.
    pub fn range(&self, column: &str, channel: Channel) -> Interval {
        let mut range = Interval::default();
        for FieldUse { layer, field } in self.uses(column, &[channel]) {
            let numbers = field.column.numbers();
            let drawn = layer
                .selection
                .rows()
                .filter_map(|row| numbers.get(row).copied());
            range = range.union(Interval::of(drawn));
        }
        range
    }

    /// The levels of a column, in the order that this layer states, or else any other does.
    pub fn levels(
        &mut self,
        FieldUse { layer, field }: FieldUse<'a>,
        report: &mut Report,
    ) -> Arc<Levels> {
        let name = field.name.as_str();
        let shows_it = |channel: &Channel| {
            layer
                .fields
                .get(*channel)
                .is_some_and(|own| own.name.value == name)
        };
        let mut own_channels = Group::CHANNELS.into_iter().filter(shows_it);
        let own_order = own_channels.find_map(|channel| layer.checked.channels.order(channel));
        let order = own_order.or_else(|| levels::explicit_order(self.plots, name));

        let key = OrderedColumn {
            name,
            order: order.map(|order| order.span),
        };
        if let Some(known) = self.levels.get(&key) {
            return Arc::clone(known);
        }
        let uses = self.uses(name, &Group::CHANNELS);
        let found = Arc::new(levels::ordered(&uses, order, OrderRule::Natural, report));
        self.levels.insert(key, Arc::clone(&found));
        found
    }

    /// A scale that gives a column's levels their outputs: those that the spec makes `explicit`,
    /// and for the rest what `defaults` offers for so many levels, in turn.
    pub fn discrete_scale<T: Copy>(
        &mut self,
        shown: FieldUse<'a>,
        label: Option<&Markup>,
        explicit: Option<&Named<T>>,
        defaults: impl Fn(usize) -> Vec<T>,
        report: &mut Report,
    ) -> Result<LevelScale<T>, Reported> {
        let column = &shown.field.name;
        let levels = self.levels(shown, report);
        report.catch(levels::check_count(&levels, column))?;

        let mut outputs: Vec<T> = defaults(levels.len())
            .into_iter()
            .cycle()
            .take(levels.len())
            .collect();
        for (name, output) in explicit.iter().flat_map(|named| &named.0) {
            if let Some(level) = levels.find(name) {
                outputs[level] = *output;
            } else if !levels::is_known(&self.uses(column, &Group::CHANNELS), name) {
                // A level that was only filtered out is no slip.
                report.add(levels.unknown(Severity::Warning, name));
            }
        }

        Ok(LevelScale {
            column: column.value.clone(),
            title: title(label, shown.field),
            variants: (0..levels.len()).collect(),
            is_chosen: explicit.is_some(),
            levels,
            outputs,
        })
    }
}

/// The title of a column's legend.
pub(super) fn title(label: Option<&Markup>, field: &Field) -> RichText {
    match label {
        Some(label) => RichText::markup(label),
        None if field.is_folded_names() => RichText::plain(""),
        None => RichText::plain(&field.name),
    }
}
