//! Lines up the layers of a plot with a stack: each follows the stack, or gets a warning.
//!
//! A layer follows if it shows the values that were stacked. One whose numbers are places in the
//! stack already, such as running totals, is left where it is.

mod agreement;
mod blanks;

use std::sync::Arc;

pub(super) use self::blanks::warn_of_blank_parts;

use self::agreement::{Agreement, TOLERANCE, count_missed_bends};
use super::ResolvedLayer;
use crate::diagnostic::wording::{counted, quoted};
use crate::diagnostic::{Code, Problem, Report};
use crate::layer::{Footprint, Layer, Role, Stack, StackIndex, StackKind, StackPart};
use crate::page::Axis;
use crate::scale::Transform;
use crate::spec::Channel;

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
        if !has_places || plan.fills_slot {
            return None;
        }
        if resolved.reads_data() && plan.roles[self.value_axis()] == Role::Computed {
            return self.check_computed(resolved);
        }
        if !has_values || self.stack.kind == StackKind::Bins {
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

        let joins_places = self.stack.kind == StackKind::Bands && plan.keeps_gaps;
        let missed_bends = if joins_places {
            count_missed_bends(&resolved.layer, &index)
        } else {
            0
        };

        // A mark that takes any column, or only two ends, draws each row as it is.
        if plan.follows_stack {
            resolved.layer.slots.stack = Some(index);
        } else if matches!(plan.roles[self.value_axis()], Role::Any | Role::Unused) {
            move_rows(&mut resolved.layer, &index, plan.footprint);
        } else {
            return Some(
                self.unstacked_warning(resolved)
                    .help(self.unstacking_help()),
            );
        }
        self.partless_warning(resolved, agreement.partless_rows)
            .or_else(|| self.missed_bends_warning(resolved, missed_bends))
    }

    /// Checks a layer that computes its own heights, as a density does. One that is not split as
    /// the stack is may well trace the stack's top.
    fn check_computed(&self, resolved: &ResolvedLayer<'_>) -> Option<Problem> {
        if self.stack.is_filled {
            return Some(units_warning(resolved));
        }
        StackIndex::new(self.stack.clone(), &resolved.layer.aesthetics)?;
        let help = format!(
            "{}; with `color: null` the layer shows all the rows together",
            self.unstacking_help()
        );
        Some(self.unstacked_warning(resolved).help(help))
    }

    fn unstacking_help(&self) -> &'static str {
        match self.stack.kind {
            StackKind::Bars => {
                "set the colours side by side with `position: dodge`, or apart with `facet`"
            }
            StackKind::Bands | StackKind::Bins => {
                "start each colour at zero with `position: overlay`, or set them apart with `facet`"
            }
        }
    }

    /// Checks a layer that is not split as the stack is. It may well show totals, or a target.
    fn check_unsplit(&self, resolved: &ResolvedLayer<'_>) -> Option<Problem> {
        let layer = &resolved.layer;
        let has_same_column = self.has_column_of(layer);
        if has_same_column && layer.table.len() == self.table_length {
            let column = quoted(&self.stack.colors.as_ref()?.column);
            let accepted = resolved.source.checked.definition.channels;
            let channels = if accepted.contains(&Channel::Group) {
                "`color` or `group`"
            } else {
                "`color`"
            };
            let help = format!("give it {column} as its {channels}, so that it can follow");
            return Some(self.unstacked_warning(resolved).help(help));
        }

        let mut values = layer
            .facets
            .iter()
            .flat_map(|rows| rows.along(self.value_axis()));
        if self.stack.is_filled && (has_same_column || values.any(|value| value.abs() > MAX_SHARE))
        {
            return Some(units_warning(resolved));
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

    fn missed_bends_warning(&self, resolved: &ResolvedLayer<'_>, count: usize) -> Option<Problem> {
        if count == 0 {
            return None;
        }
        let message = format!(
            "the `{}` layer leaves the stack at {} where it has no row",
            resolved.mark_name(),
            counted(count, "place")
        );
        let warning = Problem::warning(Code::MismatchedLayers, message);
        let help = "give every series a row at each place and where it crosses zero, \
                    or use `position: overlay`";
        Some(warning.help(help))
    }
}

fn units_warning(resolved: &ResolvedLayer<'_>) -> Problem {
    let message = format!(
        "the `{}` layer is in its own units, on an axis of shares in per cent",
        resolved.mark_name()
    );
    let warning = Problem::warning(Code::MismatchedLayers, message);
    warning.help("use `position: stack`, or give it a panel of its own")
}

/// Moves each row of a layer to its part of the stack.
fn move_rows(layer: &mut Layer<'_>, index: &StackIndex, footprint: Footprint) {
    let value_axis = index.stack.axis.other();
    let value_channel = value_axis.into();
    let transform = layer.axes[value_axis].transform();
    for (facet, rows) in layer.facets.iter_mut().enumerate() {
        for channel in [value_channel, Channel::Low, Channel::High] {
            let Some(mut values) = rows.get(channel).map(<[f64]>::to_vec) else {
                continue;
            };
            for (row, value) in values.iter_mut().enumerate() {
                if let Some(part) = index.part_of_row(facet, rows, row) {
                    *value = if footprint.is_text() {
                        label_place(part, *value, transform)
                    } else {
                        part.place(*value)
                    };
                }
            }
            rows.replace(channel, values);
        }
    }
}

/// The label of a whole part goes in its middle. At its end it would be read as a running total.
fn label_place(part: StackPart, value: f64, transform: Transform) -> f64 {
    let is_of_whole_part = (value - part.value).abs() <= part.value.abs() * TOLERANCE;
    if !is_of_whole_part {
        return part.place(value);
    }
    // On a log scale the lowest part has no start.
    if !transform.accepts(part.start) || !transform.accepts(part.end) {
        return part.start.midpoint(part.end);
    }
    let start = transform.forward(part.start);
    let end = transform.forward(part.end);
    transform.inverse(start.midpoint(end))
}
