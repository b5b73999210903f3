//! Stage 2: reads the data, and ties each layer's channels to columns, giving [`BoundPlot`]s.
//!
//! Transforms have run, every column that the spec names exists, and each mark has made its plan.

mod faceting;
mod field;
mod layer;
mod pairs;
mod tables;
mod unknown_column;
mod unused;
mod wide;
mod windows;

pub(super) use faceting::{FacetLayout, Faceting};
pub(super) use field::{Field, Fields};
pub(super) use layer::BoundLayer;
pub(super) use pairs::is_position as is_matrix_position;
pub(crate) use tables::Inputs;

use self::tables::Tables;
use super::check::{CheckedFigure, CheckedPlot};
use crate::diagnostic::{self, Code, Problem, Report, Reported};
use crate::page::Axis;

pub(super) struct BoundPlot<'a> {
    pub checked: &'a CheckedPlot,
    pub faceting: Faceting,
    pub layers: Vec<BoundLayer<'a>>,
}

pub(super) fn bind<'a>(
    figure: &'a CheckedFigure,
    inputs: Inputs<'_>,
    report: &mut Report,
) -> Result<Vec<BoundPlot<'a>>, Reported> {
    let mut tables = Tables::new(inputs, &figure.mentions.columns);
    let plots = diagnostic::all(
        figure
            .plots
            .iter()
            .map(|plot| bind_plot(plot, &mut tables, report)),
    )?;
    unused::warn_of_unused_keys(figure, &plots, report);
    Ok(plots)
}

fn bind_plot<'a>(
    checked: &'a CheckedPlot,
    tables: &mut Tables<'_>,
    report: &mut Report,
) -> Result<BoundPlot<'a>, Reported> {
    // The layers are bound even if the facet is at fault, so that one run reports both.
    let faceting = report.catch(Faceting::of(checked));
    let unfaceted = Faceting::default();
    let layers = diagnostic::all(checked.layers.iter().map(|layer| {
        layer::bind(
            layer,
            checked,
            faceting.as_ref().unwrap_or(&unfaceted),
            tables,
            report,
        )
    }));

    let plot = BoundPlot {
        checked,
        faceting: faceting?,
        layers: layers?,
    };
    report.catch(plot.check_facet_columns())?;
    report.catch(plot.check_bare_layer_is_alone())?;
    for layer in &plot.layers {
        windows::report_mixed_groups(layer, report);
    }
    Ok(plot)
}

impl BoundPlot<'_> {
    /// A layer without a facet's column is drawn in every panel, but some layer must have it.
    fn check_facet_columns(&self) -> Result<(), Problem> {
        for axis in Axis::BOTH {
            let Some(side) = &self.faceting.sides[axis] else {
                continue;
            };
            if self
                .layers
                .iter()
                .any(|layer| layer.fields.facets[axis].is_some())
            {
                continue;
            }
            let with_data = self
                .layers
                .iter()
                .find(|layer| layer.checked.definition.reads_data);
            let table = &with_data.unwrap_or(&self.layers[0]).table;
            return Err(table.unknown_column(&side.column).at(side.column.span));
        }
        Ok(())
    }

    fn check_bare_layer_is_alone(&self) -> Result<(), Problem> {
        if self.layers.len() > 1
            && let Some(bare) = self.layers.iter().find(|layer| layer.plan.is_bare)
        {
            let name = bare.checked.definition.name;
            let message = format!("`{name}` takes the whole panel, and cannot be layered");
            return Err(Problem::error(Code::ConflictingOptions, message)
                .at(bare.checked.span)
                .help("give it a panel of its own under `panels`"));
        }
        Ok(())
    }
}
