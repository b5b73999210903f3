//! Lines up the layers of a plot with a stack: each follows the stack, or gets a warning.
//!
//! A layer follows if it shows the values that were stacked. One whose numbers are places in the
//! stack already, such as running totals, is left where it is.

use std::sync::Arc;

use super::ResolvedLayer;
use crate::diagnostic::wording::{counted, quoted};
use crate::diagnostic::{Code, Problem, Report};
use crate::layer::{Layer, Role, Rows, Stack, StackIndex, StackPart};
use crate::page::Axis;
use crate::scale::Interval;
use crate::spec::Channel;

/// Numbers that differ by less than this fraction are taken for the same, as rounded ones are.
const TOLERANCE: f64 = 1e-3;
/// A filled stack reaches this far from zero.
const MAX_SHARE: f64 = 100.0;

/// A stack, and what is known of the layer that draws it.
struct StackedLayer {
    stack: Arc<Stack>,
    mark_name: &'static str,
    value_column: Option<String>,
    table_length: usize,
}

pub(super) fn line_up(layers: &mut [ResolvedLayer<'_>], report: &mut Report) {
    // A lone layer is spared the work of stacking twice.
    let data_layers = layers.iter().filter(|layer| layer.reads_data());
    if data_layers.count() < 2 {
        return;
    }

    let mut stacks = Vec::new();
    let mut others = Vec::new();
    for resolved in layers {
        match StackedLayer::of(resolved) {
            Some(stacked) => stacks.push(stacked),
            None => others.push(resolved),
        }
    }

    for resolved in others {
        let of_same_column = stacks.iter().find(|own| own.has_column_of(&resolved.layer));
        if let Some(stacked) = of_same_column.or(stacks.first())
            && let Some(problem) = stacked.line_up(resolved)
        {
            report.add(problem.at(resolved.layer.span));
        }
    }
}

impl StackedLayer {
    fn of(resolved: &ResolvedLayer<'_>) -> Option<StackedLayer> {
        let layer = &resolved.layer;
        let stack = resolved.source.mark.stack(layer)?;
        Some(StackedLayer {
            mark_name: resolved.mark_name(),
            value_column: layer.columns[stack.axis.other()].clone(),
            table_length: layer.table.len(),
            stack: Arc::new(stack),
        })
    }

    fn value_axis(&self) -> Axis {
        self.stack.axis.other()
    }

    fn has_column_of(&self, layer: &Layer<'_>) -> bool {
        self.value_column.is_some() && layer.columns[self.value_axis()] == self.value_column
    }

    /// Makes a layer follow the stack if it should, and gives what the user must be told.
    fn line_up(&self, resolved: &mut ResolvedLayer<'_>) -> Option<Problem> {
        let plan = resolved.source.plan;
        let has_values = resolved.source.fields.on_axis(self.value_axis()).count() > 0;
        let has_places = plan.roles[self.stack.axis] != Role::Unused;
        // Two layers of bars are compared when their lanes are given out.
        if !has_values || !has_places || plan.fills_slot {
            return None;
        }
        let Some(index) = StackIndex::new(self.stack.clone(), &resolved.layer.aesthetics) else {
            return self.check_unsplit(resolved);
        };

        let agreement = Agreement::of(&resolved.layer, &index);
        let shows_stacked_values = self.has_column_of(&resolved.layer) || agreement.at_values;
        if agreement.is_stacked_by_hand() {
            return None;
        }
        if !shows_stacked_values {
            return (!agreement.inside_parts).then(|| self.other_column_warning(resolved));
        }

        // A mark that takes any column, or only two ends, draws each row as it is.
        if plan.follows_stack {
            resolved.layer.slots.stack = Some(index);
        } else if matches!(plan.roles[self.value_axis()], Role::Any | Role::Unused) {
            move_rows(&mut resolved.layer, &index);
        } else {
            return Some(self.unstacked_warning(resolved).help(
                "set the colours side by side with `position: dodge`, or apart with `facet`",
            ));
        }
        self.partless_warning(resolved, agreement.partless_rows)
    }

    /// Checks a layer that is not split as the stack is. It may well show totals, or a target.
    fn check_unsplit(&self, resolved: &ResolvedLayer<'_>) -> Option<Problem> {
        let layer = &resolved.layer;
        let has_same_column = self.has_column_of(layer);
        if has_same_column && layer.table.len() == self.table_length {
            let column = quoted(&self.stack.colors.as_ref()?.column);
            let help = format!("give it {column} as its `color` or `group`, so that it can follow");
            return Some(self.unstacked_warning(resolved).help(help));
        }

        let mut values = layer
            .facets
            .iter()
            .flat_map(|rows| rows.along(self.value_axis()));
        if self.stack.is_filled && (has_same_column || values.any(|value| value.abs() > MAX_SHARE))
        {
            let message = format!(
                "the `{}` layer is in the data's units, on an axis of shares in per cent",
                resolved.mark_name()
            );
            let warning = Problem::warning(Code::MismatchedLayers, message);
            return Some(warning.help("use `position: stack`, or give it a panel of its own"));
        }
        None
    }

    fn unstacked_warning(&self, resolved: &ResolvedLayer<'_>) -> Problem {
        let message = format!(
            "the `{}` layer is not stacked as the `{}` layer is, so it does not line up with it",
            resolved.mark_name(),
            self.mark_name
        );
        Problem::warning(Code::MismatchedLayers, message)
    }

    fn other_column_warning(&self, resolved: &ResolvedLayer<'_>) -> Problem {
        self.unstacked_warning(resolved).help(format!(
            "a layer follows a stack if it has the same `{}`; or use `facet` in place of the stack",
            self.value_axis().name()
        ))
    }

    fn partless_warning(&self, resolved: &ResolvedLayer<'_>, count: usize) -> Option<Problem> {
        if count == 0 {
            return None;
        }
        let message = format!(
            "the stack has no part for {} of the `{}` layer, which cannot follow it there",
            counted(count, "row"),
            resolved.mark_name()
        );
        let warning = Problem::warning(Code::MismatchedLayers, message);
        Some(warning.help("give both layers the same rows"))
    }
}

/// How the rows of a layer lie against their parts of a stack. Each flag holds for every row.
struct Agreement {
    /// A row has its part's own value, or an interval that holds it.
    at_values: bool,
    /// A row's interval holds the end of its part.
    at_ends: bool,
    /// A row touches its part.
    inside_parts: bool,
    /// Unlike the rest, this holds for some row.
    has_intervals: bool,
    partless_rows: usize,
}

impl Agreement {
    fn of(layer: &Layer<'_>, index: &StackIndex) -> Agreement {
        let axis = index.stack.axis;
        let mut agreement = Agreement {
            at_values: true,
            at_ends: true,
            inside_parts: true,
            has_intervals: false,
            partless_rows: 0,
        };
        for (facet, rows) in layer.facets.iter().enumerate() {
            for row in 0..rows.len() {
                let Some(reach) = reach(rows, row, axis) else {
                    continue;
                };
                match index.part_of_row(facet, rows, row) {
                    Some(part) => agreement.add(reach, part),
                    None => agreement.partless_rows += 1,
                }
            }
        }
        agreement
    }

    fn is_stacked_by_hand(&self) -> bool {
        self.has_intervals && self.at_ends && !self.at_values
    }

    fn add(&mut self, reach: Interval, part: StackPart) {
        let touches = |from: f64, to: f64| {
            let target = Interval::between(from, to);
            let slack = target.max_abs() * TOLERANCE;
            reach.low <= target.high + slack && reach.high >= target.low - slack
        };
        self.at_values &= touches(part.value, part.value);
        // A row with no interval does not say how the others' were worked out.
        if reach.length() > 0.0 {
            self.at_ends &= touches(part.end, part.end);
            self.has_intervals = true;
        }
        self.inside_parts &= touches(part.start, part.end);
    }
}

/// What a row covers across `axis`: its interval if it has both ends, and else its value. A gap
/// covers nothing.
fn reach(rows: &Rows, row: usize, axis: Axis) -> Option<Interval> {
    let known = |channel: Channel| Some(rows.get(channel)?[row]).filter(|value| !value.is_nan());
    known(axis.into())?;
    match (known(Channel::Low), known(Channel::High)) {
        (Some(low), Some(high)) => Some(Interval::between(low, high)),
        _ => known(axis.other().into()).map(|value| Interval::between(value, value)),
    }
}

/// Moves each row of a layer to its part of the stack.
fn move_rows(layer: &mut Layer<'_>, index: &StackIndex) {
    let value_channel = index.stack.axis.other().into();
    for (facet, rows) in layer.facets.iter_mut().enumerate() {
        for channel in [value_channel, Channel::Low, Channel::High] {
            let Some(mut values) = rows.get(channel).map(<[f64]>::to_vec) else {
                continue;
            };
            for (row, value) in values.iter_mut().enumerate() {
                if let Some(part) = index.part_of_row(facet, rows, row) {
                    *value = part.place(*value);
                }
            }
            rows.replace(channel, values);
        }
    }
}
