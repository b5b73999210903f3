//! Takes the rows of a layer, and gives a curve for each series, or the reason that it has none.

use super::Regression;
use super::curve::{Failure, FittedCurve};
use super::units::FitUnits;
use crate::layer::{Group, Layer, PerPanel, Rows};
use crate::page::Axis;

/// The fits to all the series of a layer.
pub(super) struct Fits {
    /// Those that the spec asks for. A logistic curve may choose log x for itself.
    pub units: FitUnits,
    /// In the order of the groups.
    pub panels: PerPanel<Vec<FittedCurve>>,
    pub failed: Vec<FailedSeries>,
    /// The number of rows that were left out of a fit to log x for a negative x.
    pub negative_doses: usize,
}

pub(super) struct FailedSeries {
    pub facet: usize,
    pub group: Group,
    pub failure: Failure,
}

impl Fits {
    pub fn new(options: &Regression, layer: &Layer<'_>) -> Fits {
        let units = match &options.logistic_in {
            Some(explicit) => FitUnits::of_logistic(layer, explicit.value),
            None => FitUnits::of_axes(layer, options.method()),
        };

        let mut panels = Vec::new();
        let mut failed = Vec::new();
        let mut negative_doses = 0;
        for (facet, all_rows) in layer.facets.iter().enumerate() {
            let rows = usable_rows(all_rows, units);
            negative_doses += all_rows.len() - rows.len();

            let mut curves = Vec::new();
            for series in layer.series(&rows) {
                let group = series.group;
                match FittedCurve::new(options, layer, series) {
                    Ok(curve) => curves.push(curve),
                    Err(failure) => failed.push(FailedSeries {
                        facet,
                        group,
                        failure,
                    }),
                }
            }
            panels.push(curves);
        }
        Fits {
            units,
            panels,
            failed,
            negative_doses,
        }
    }

    pub fn curves(&self) -> impl Iterator<Item = &FittedCurve> {
        self.panels.iter().flatten()
    }
}

/// A fit to log x can use a zero, as a control, but no negative value.
fn usable_rows(rows: &Rows, units: FitUnits) -> Rows {
    let x = rows.along(Axis::X);
    if !units.is_log(Axis::X) || x.iter().all(|x| *x >= 0.0) {
        return rows.clone();
    }
    let usable = (0..x.len() as u32).filter(|&row| x[row as usize] >= 0.0);
    rows.take(usable.collect())
}
