//! Notes where a grid of cells takes unevenly spaced numbers for categories, which hides the gaps.

use super::axis::{AxisType, MAX_NUMERIC_CATEGORIES};
use crate::base::number;
use crate::compile::bind::{BoundLayer, BoundPlot, Field};
use crate::data::Kind;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report};
use crate::page::{Axis, Xy};
use crate::stat::distinct;

/// Steps count as even if none is over this many times another, as in 0.33, 0.67, 1.
const MAX_STEP_RATIO: f64 = 1.2;

pub(super) fn note_uneven_cells(
    plot: &BoundPlot<'_>,
    layer: &BoundLayer<'_>,
    types: Xy<AxisType>,
    report: &mut Report,
) {
    // Cells touch their neighbours, and so claim to be next to them. Bars stand apart.
    let roles = layer.plan.roles;
    let draws_cells = roles.x.has_categories() && roles.y.has_categories();
    if !draws_cells {
        return;
    }

    for axis in Axis::BOTH {
        let has_stated_order = plot.checked.axes[axis].spec.order.is_some();
        if matches!(types[axis], AxisType::Category)
            && !has_stated_order
            && let Some(field) = layer.fields.get(axis)
            && let Some(note) = uneven_note(field, axis)
        {
            report.add(note);
        }
    }
}

fn uneven_note(field: &Field, axis: Axis) -> Option<Problem> {
    if field.kind() != Kind::Number || field.column.is_code {
        return None;
    }
    let numbers = field.column.numbers().iter().copied();
    let values = distinct(numbers, MAX_NUMERIC_CATEGORIES)?;

    let step = |pair: &[f64]| pair[1] - pair[0];
    let shortest = values.windows(2).map(step).min_by(f64::total_cmp)?;
    let longest = values
        .windows(2)
        .max_by(|a, b| step(a).total_cmp(&step(b)))?;
    if step(longest) <= shortest * MAX_STEP_RATIO {
        return None;
    }

    let message = format!(
        "the numbers of {} are uneven, but are spaced evenly: {} is next to {}",
        quoted(&field.name),
        number::readable(longest[0]),
        number::readable(longest[1])
    );
    let help = format!(
        "under `{}`, `type: number` shows the gaps, and `type: category` states this spacing",
        axis.name()
    );
    let note = Problem::note(Code::UnevenSteps, message);
    Some(note.at(field.name.span).help(help))
}
