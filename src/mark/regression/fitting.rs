//! Takes the rows of a layer, and gives a curve for each series, or the reason that it has none.

use super::curve::{Failure, FittedCurve};
use super::units::{self, FitUnits};
use super::{Method, Regression};
use crate::layer::{Group, Layer, PerPanel, Rows};
use crate::page::Axis;

/// One model is clearly better than another if it leaves less than this fraction of its misfit.
const CLEARLY_BETTER: f64 = 0.25;

/// The fits to all the series of a layer.
pub(super) struct Fits {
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
    sample_size: f64,
}

impl Fits {
    pub fn new(options: &Regression, layer: &Layer<'_>) -> Fits {
        let units = FitUnits::of_axes(layer, options.method());
        let fits = Fits::in_units(options, layer, units);

        // A response is logistic in the logarithm of the dose, on whatever axis that is drawn.
        // But growth that was sampled at doubling times is still logistic in time.
        let may_be_doses = options.method() == Method::Logistic4 && !units.is_log(Axis::X);
        if may_be_doses && units::is_dilution_series(layer) {
            let of_log_dose = Fits::in_units(options, layer, FitUnits::LOG_DOSE);
            let is_settled = fits.curves().all(|curve| curve.doubt().is_none());
            let is_clearly_better = fits.misfit() < CLEARLY_BETTER * of_log_dose.misfit();
            if !is_settled || !is_clearly_better {
                return of_log_dose;
            }
        }
        fits
    }

    fn in_units(options: &Regression, layer: &Layer<'_>, units: FitUnits) -> Fits {
        let mut panels = Vec::new();
        let mut failed = Vec::new();
        let mut negative_doses = 0;
        for (facet, all_rows) in layer.facets.iter().enumerate() {
            let rows = usable_rows(all_rows, units);
            negative_doses += all_rows.len() - rows.len();

            let mut curves = Vec::new();
            for series in layer.series(&rows) {
                let group = series.group;
                let sample_size = series.rows.sample_size();
                match FittedCurve::new(options, layer, series, units) {
                    Ok(curve) => curves.push(curve),
                    Err(failure) => failed.push(FailedSeries {
                        facet,
                        group,
                        failure,
                        sample_size,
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

    /// The sum of n (1 − R²) over the series. One that has no curve explains nothing.
    fn misfit(&self) -> f64 {
        let mut misfit: f64 = self.failed.iter().map(|series| series.sample_size).sum();
        for curve in self.curves() {
            misfit += curve.rows.sample_size() * (1.0 - curve.fit.r_squared);
        }
        misfit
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
