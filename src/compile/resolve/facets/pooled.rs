//! Warns of a layer whose steps drop a facet's column. It pools the rows of all the facets, and is
//! drawn in each as if it were that facet's own.

use crate::compile::select::{SelectedLayer, SelectedPlot};
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report};
use crate::page::Axis;
use crate::spec::{Aggregate, Step};

/// Checks the layers that lack the column of one side of the grid.
pub(super) fn warn_of_pooled_layers(plot: &SelectedPlot<'_>, axis: Axis, report: &mut Report) {
    let Some(side) = &plot.faceting.sides[axis] else {
        return;
    };
    for layer in &plot.layers {
        if layer.fields.facets[axis].is_none()
            && let Some(warning) = dropped_column_warning(layer, &side.column)
        {
            report.add(warning);
        }
    }
}

/// The warning for a layer that lacks a column, if its table once had it.
fn dropped_column_warning(layer: &SelectedLayer<'_>, column: &str) -> Option<Problem> {
    let inputs = &layer.table.step_inputs;
    let index = inputs
        .iter()
        .rposition(|input| input.get(column).is_some())?;
    let steps = layer.checked.source.as_ref().ok()?.transform.as_ref()?;
    let step = steps.get(index)?;

    let message = format!(
        "the `{}` layer is the same in every facet: this step does not keep {}",
        layer.checked.definition.name,
        quoted(column)
    );
    let remedy = match &step.value {
        Step::Aggregate(spec) => by_with(spec, column),
        _ => "leave it out of `fold`".to_owned(),
    };
    let help = format!("{remedy}; or, if the whole is meant, `allow: [repeated-in-facets]`");
    let warning = Problem::warning(Code::RepeatedInFacets, message);
    Some(warning.at(step.span).help(help))
}

/// "write `by: [arm, sex]`".
fn by_with(spec: &Aggregate, column: &str) -> String {
    let by = spec.by.as_deref().unwrap_or_default();
    let mut names: Vec<&str> = by.iter().map(|name| name.as_str()).collect();
    names.push(column);
    format!("write `by: [{}]`", names.join(", "))
}
