//! Marks that show one value for each slot and group, such as `bar`, `area` and `pie`.
//!
//! [`compute`] takes a layer's rows and gives their totals, each reaching from zero. [`stack`] then
//! moves them as the `position` option says. The domains and the table follow from the result.

mod position;
mod statistic;

use std::collections::BTreeSet;

pub(crate) use self::position::{FULL_STACK, Position, ValueSpan};
pub(crate) use self::statistic::Summary;
use super::domain::{self, SlotUse};
use super::mean::Mean;
use super::{numerals, table};
use crate::base::number;
use crate::data::Kind;
use crate::diagnostic::{Report, Reported, Spanned};
use crate::layer::{
    Group, Layer, PerPanel, Record, Role, Stack, StackColors, StackKind, StackPart, record,
};
use crate::page::{Axis, Xy};
use crate::scale::DomainRequest;
use crate::spec::Channel;
use crate::text::RichText;

/// The count, sum or mean of one group in one slot.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Total {
    /// The slot's place, in data units.
    pub at: f64,
    /// The middle of the group's lane, in transformed units.
    pub center: f64,
    pub group: Group,
    pub value: f64,
    /// From zero to the value, until it is stacked.
    pub span: ValueSpan,
}

impl Total {
    pub fn shares_slot(&self, other: &Total) -> bool {
        self.at == other.at
    }

    /// Its row in `plotc stats`.
    pub fn record(&self, layer: &Layer<'_>, facet: usize) -> Record {
        let mut row = table::slot_record(layer, facet, self.at, self.group);
        row.extend(record([
            ("value", layer.axes[layer.value_axis()].json(self.value)),
            ("start", number::json(self.span.start)),
            ("end", number::json(self.span.end)),
        ]));
        row
    }
}

/// The role of the axis across the slots: values if it has a column, and else counts.
pub(crate) fn value_role(slot_axis: Axis, given: Xy<Option<Kind>>) -> Role {
    match given[slot_axis.other()] {
        Some(_) => Role::Continuous,
        None => Role::Computed,
    }
}

/// Whether a layer counts its rows, as it does when it has no column of values.
pub(crate) fn is_counting(layer: &Layer<'_>) -> bool {
    layer.columns[layer.value_axis()].is_none()
}

/// The title of the value axis, if that has no column to give it one.
pub(crate) fn count_title(layer: &Layer<'_>) -> Option<RichText> {
    is_counting(layer).then(|| RichText::plain("Count"))
}

/// Each panel's totals, in order of slot and then of group.
pub(crate) fn compute(
    layer: &Layer<'_>,
    summary: Option<&Spanned<Summary>>,
    mean: Option<&Spanned<Mean>>,
    report: &mut Report,
) -> Result<PerPanel<Vec<Total>>, Reported> {
    let mut panels = Vec::new();
    for slots in statistic::summarize(layer, summary, mean, report)?.panels {
        let mut totals = Vec::with_capacity(slots.len());
        for slot in slots {
            let value = slot.summary;
            totals.push(Total {
                at: slot.at,
                center: slot.center,
                group: slot.group,
                value,
                span: ValueSpan {
                    start: 0.0,
                    end: value,
                },
            });
        }
        panels.push(totals);
    }
    Ok(panels)
}

/// Arranges the totals of one panel, slot by slot.
pub(crate) fn stack(totals: &mut [Total], position: Position) {
    for slot in totals.chunk_by_mut(Total::shares_slot) {
        stack_together(slot, position);
    }
}

/// Whether stacks run from their high end to their low end in the order of the legend. They do if
/// it ends with colours that are negative throughout, which must lie below all the others.
pub(crate) fn runs_downward(panels: &[Vec<Total>]) -> bool {
    let mut positive = BTreeSet::new();
    let mut negative = BTreeSet::new();
    for total in panels.iter().flatten() {
        let level = total.group.level(Channel::Color);
        if total.value > 0.0 {
            positive.insert(level);
        } else if total.value < 0.0 {
            negative.insert(level);
        }
    }

    let first_always_negative = negative.difference(&positive).next();
    match (first_always_negative, positive.last()) {
        (Some(first_negative), Some(last_positive)) => first_negative > last_positive,
        _ => false,
    }
}

/// Arranges the totals of all the panels, so that each stack is in the order of the legend from
/// end to end.
pub(crate) fn stack_in_legend_order(panels: &mut [Vec<Total>], position: Position) {
    let runs_downward = runs_downward(panels);
    for panel in panels {
        if runs_downward {
            panel.reverse();
            stack(panel, position);
            panel.reverse();
        } else {
            stack(panel, position);
        }
    }
}

/// Arranged totals as other layers follow them, unless each still reaches from zero to its value.
pub(crate) fn as_stack(
    layer: &Layer<'_>,
    panels: &[Vec<Total>],
    position: Position,
    kind: StackKind,
) -> Option<Stack> {
    let is_filled = position == Position::Fill;
    let has_moved = panels.iter().flatten().any(|total| total.span.start != 0.0);
    if !is_filled && !has_moved {
        return None;
    }

    let mut all_parts = Vec::new();
    for totals in panels {
        let mut parts = Vec::with_capacity(totals.len());
        for slot in totals.chunk_by(Total::shares_slot) {
            let unit = if is_filled { share_of_unit(slot) } else { 1.0 };
            for total in slot {
                parts.push(StackPart {
                    at: total.at,
                    level: total.group.level(Channel::Color),
                    value: total.value,
                    start: total.span.start,
                    end: total.span.end,
                    unit,
                });
            }
        }
        all_parts.push(parts);
    }
    Some(Stack {
        axis: layer.slots.axis,
        kind,
        colors: layer.aesthetics.color_levels().map(StackColors::of),
        is_filled,
        panels: all_parts,
    })
}

/// The per cents that one unit of value takes in a filled stack. Its parts need not come to 100,
/// since a gap in an area keeps its share.
fn share_of_unit(slot: &[Total]) -> f64 {
    let mut whole = 0.0;
    let mut shares = 0.0;
    for total in slot {
        whole += total.value.abs();
        shares += total.span.signed_length().abs();
    }
    if whole > 0.0 { shares / whole } else { 1.0 }
}

/// Arranges some totals as one stack, whatever their slots.
pub(crate) fn stack_together(totals: &mut [Total], position: Position) {
    let values: Vec<f64> = totals.iter().map(|total| total.value).collect();
    for (total, span) in totals.iter_mut().zip(position.spans(&values)) {
        total.span = span;
    }
}

/// The domains that show each panel's slots, and its stacked totals from zero.
pub(crate) fn domains(
    layer: &Layer<'_>,
    panels: &[Vec<Total>],
    position: Position,
    usage: SlotUse,
) -> PerPanel<Xy<DomainRequest>> {
    let kind = &layer.axes[layer.value_axis()];
    let mut domains = Vec::new();
    for (rows, totals) in layer.facets.iter().zip(panels) {
        let ends: Vec<f64> = totals.iter().map(|total| total.span.end).collect();
        let mut values = domain::from_zero(DomainRequest::of(&ends, kind), kind);
        if position == Position::Fill {
            values.title = Some(RichText::plain("Share (%)"));
            values.is_percent = true;
            values.flush.push(FULL_STACK);
        } else {
            values.title = count_title(layer);
            values.is_percent = numerals::has_percent_totals(layer, layer.value_axis().into());
        }
        domains.push(domain::of_slots(layer, rows, usage, values));
    }
    domains
}
