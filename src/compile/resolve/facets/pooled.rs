//! Warns of a layer whose steps drop a facet's column. It pools the rows of all the facets, and is
//! drawn in each as if it were that facet's own.

use crate::compile::select::{SelectedLayer, SelectedPlot};
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report, Severity, Spanned};
use crate::page::Axis;
use crate::spec::{Aggregate, DataSpec, Short, Step};

/// Checks the layers that lack the column of one side of the grid.
pub(super) fn warn_of_pooled_layers(plot: &SelectedPlot<'_>, axis: Axis, report: &mut Report) {
    let Some(side) = &plot.faceting.sides[axis] else {
        return;
    };
    let column = side.column.as_str();
    let (faceted, repeated): (Vec<_>, Vec<_>) = plot
        .layers
        .iter()
        .partition(|layer| layer.fields.facets[axis].is_some());

    for layer in repeated {
        let Some(problem) = dropped_column_warning(layer, column) else {
            continue;
        };
        // Other data may never have had the column, and are then meant for every facet.
        if faceted.iter().any(|other| share_data(layer, other)) {
            report.add(problem);
        } else {
            report.add(problem.with_severity(Severity::Note));
        }
    }
}

/// The warning for the first of a layer's steps that would drop a column, if any would.
fn dropped_column_warning(layer: &SelectedLayer<'_>, column: &str) -> Option<Problem> {
    if !layer.checked.definition.reads_data {
        return None;
    }
    let steps = layer.checked.source.as_ref().ok()?.transform.as_ref()?;
    for step in steps {
        let remedy = match &step.value {
            Step::Aggregate(spec) if !groups_by(spec, column) => by_with(spec, column),
            Step::Fold(spec) if spec.columns.iter().any(|name| name.value == column) => {
                "leave it out of `fold`".to_owned()
            }
            _ => continue,
        };
        let message = format!(
            "the `{}` layer is the same in every facet: this step does not keep {}",
            layer.checked.definition.name,
            quoted(column)
        );
        let help = format!("{remedy}; or, if the whole is meant, `allow: [repeated-in-facets]`");
        let warning = Problem::warning(Code::RepeatedInFacets, message);
        return Some(warning.at(step.span).help(help));
    }
    None
}

fn groups_by(spec: &Aggregate, column: &str) -> bool {
    let by = spec.by.as_deref().unwrap_or_default();
    by.iter().any(|name| name.value == column)
}

/// "write `by: [arm, sex]`".
fn by_with(spec: &Aggregate, column: &str) -> String {
    let by = spec.by.as_deref().unwrap_or_default();
    let mut names: Vec<&str> = by.iter().map(|name| name.as_str()).collect();
    names.push(column);
    format!("write `by: [{}]`", names.join(", "))
}

fn share_data(a: &SelectedLayer<'_>, b: &SelectedLayer<'_>) -> bool {
    let (Some(a), Some(b)) = (data_of(a), data_of(b)) else {
        return false;
    };
    match (&a.path, &b.path) {
        (Some(a), Some(b)) => a.as_str() == b.as_str(),
        _ => a.span == b.span,
    }
}

fn data_of<'a>(layer: &SelectedLayer<'a>) -> Option<&'a Spanned<Short<DataSpec>>> {
    layer.checked.source.as_ref().ok()?.data.as_ref()
}
