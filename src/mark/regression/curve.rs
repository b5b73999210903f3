//! The curve of one series, with its band, its coefficients and its correlations. The methods
//! themselves are in [`crate::stat::fit`].

use super::gaps::{GapSearch, Gaps};
use super::logistic::Choice;
use super::sampling::{self, CurvePoint, Viewport};
use super::units::{FitUnits, with_sample};
use super::{Method, Regression};
use crate::base::parallel;
use crate::defaults::mark::regression as defaults;
use crate::layer::{Group, Layer, Rows, Series};
use crate::page::{Axis, Xy};
use crate::scale::{AxisKind, DomainRequest, Interval, Transform};
use crate::spec::WeightType;
use crate::stat::correlation::{kendall, pearson, spearman};
use crate::stat::fit::{self, Doubt, Fit, LogisticCoefficients, Model};
use crate::stat::{PairedSample, critical_t, distinct};

pub(super) struct FittedCurve {
    pub group: Group,
    pub rows: Rows,
    pub units: FitUnits,
    /// In those units.
    pub fit: Fit,
    /// Which logistic curve it is, if it is one.
    pub choice: Option<Choice>,
    /// In order of x. Each y is finite.
    pub points: Vec<CurvePoint>,
    /// Where the curve would swing far from the rows. It has no points there.
    pub breaks: Gaps,
    /// Where only the band does, which may then run out of the frame.
    pub band_overflows: Gaps,
    weight_type: WeightType,
    /// How many standard errors the band reaches to each side; NaN if there is no band.
    critical_value: f64,
}

/// Why a series has no curve.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Failure {
    TooFewX,
    /// The rows cannot tell the coefficients of a polynomial apart.
    CrowdedX,
    /// A logistic curve needs a rise or a fall.
    ConstantY,
    /// The axis can show none of the curve.
    OffScale,
    Overflow,
}

/// Fitting.
impl FittedCurve {
    pub fn new(
        options: &Regression,
        layer: &Layer<'_>,
        series: Series,
    ) -> Result<FittedCurve, Failure> {
        let Series { group, mut rows } = series;
        let needs_order = matches!(options.method(), Method::Loess | Method::Logistic4);
        if needs_order {
            rows = rows.sorted(Axis::X);
        }

        let mut units = FitUnits::of_axes(layer, options.method());
        let mut choice = None;
        if options.method() == Method::Logistic4 {
            let chosen = Choice::new(options, layer, &rows);
            units = FitUnits::of_logistic(layer, chosen.logistic_in);
            choice = Some(chosen);
        }

        let weight_type = layer.weight_type;
        let fit = with_sample(&rows, units, weight_type, |sample| fit(options, sample))?;
        let critical_value = match options.band_level() {
            Some(level) => critical_t(level, fit.residual_df),
            None => f64::NAN,
        };
        let mut curve = FittedCurve {
            group,
            rows,
            units,
            fit,
            choice,
            points: Vec::new(),
            breaks: Gaps::default(),
            band_overflows: Gaps::default(),
            weight_type,
            critical_value,
        };

        let on_grid = curve.evaluate(&curve.grid(options, &layer.axes.x)?);
        let viewport = Viewport::around(&on_grid, units.0);
        curve.points = viewport.refine(on_grid, |places| curve.evaluate(places));
        if options.is_flexible() {
            curve.break_at_gaps();
        }
        if curve.points.iter().any(|point| !point.y.is_finite()) {
            return Err(Failure::Overflow);
        }
        Ok(curve)
    }

    /// Takes out the stretches between rows in which the curve swings far from them.
    fn break_at_gaps(&mut self) {
        let search = GapSearch {
            rows: &self.rows,
            units: self.units,
            points: &self.points,
            evaluate: &|places| self.evaluate(places),
        };
        let band_overflows = search.where_band_strays();
        self.breaks = search.where_curve_strays();
        self.band_overflows = band_overflows;
        if self.breaks.0.is_empty() {
            return;
        }

        // Each piece ends at a row, unless the axis cannot show that row.
        let shown = Interval::of(self.points.iter().map(|point| point.x));
        let mut ends: Vec<f64> = (self.breaks.0.iter())
            .flat_map(|gap| [gap.low, gap.high])
            .collect();
        ends.retain(|x| (shown.low..=shown.high).contains(x));
        let mut kept = self.evaluate(&ends);
        kept.extend(
            self.points
                .iter()
                .filter(|point| !self.breaks.contains(point.x)),
        );
        kept.sort_by(|a, b| a.x.total_cmp(&b.x));
        kept.dedup_by_key(|point| point.x);

        // Without the swings the curve is less tall, and so needs finer segments.
        self.points = kept;
        let viewport = Viewport::around(&self.points, self.units.0);
        self.points = self.pieces_in(&viewport).concat();
    }

    /// The unbroken pieces of the curve, with as many points as a view needs.
    pub fn pieces_in(&self, viewport: &Viewport) -> Vec<Vec<CurvePoint>> {
        let refined = |piece: &[CurvePoint]| viewport.refine(piece.to_vec(), |x| self.evaluate(x));
        self.breaks.split(&self.points).map(refined).collect()
    }

    /// The curve and its band at some values of x.
    pub fn evaluate(&self, places: &[f64]) -> Vec<CurvePoint> {
        let Xy {
            x: x_transform,
            y: y_transform,
        } = self.units.0;
        let in_data_units = |y: f64| {
            if y.is_finite() {
                y_transform.inverse(y)
            } else {
                f64::NAN
            }
        };

        let rows_visited = places.len() * self.fit.prediction_cost();
        parallel::map_items(places, rows_visited, |&x| {
            let prediction = self.fit.predict(x_transform.forward(x));
            let margin = self.critical_value * prediction.standard_error;
            CurvePoint {
                x,
                y: in_data_units(prediction.y),
                low: in_data_units(prediction.y - margin),
                high: in_data_units(prediction.y + margin),
            }
        })
    }

    /// The values of x at which the curve is first evaluated, over the rows that the axis can show.
    fn grid(&self, options: &Regression, x_kind: &AxisKind) -> Result<Vec<f64>, Failure> {
        let values = self.rows.along(Axis::X);
        let transform = self.units.on(Axis::X);
        let shown = DomainRequest::of(values, x_kind).range;
        if shown.low >= shown.high {
            return Err(Failure::OffScale);
        }

        // A zero dose has no logarithm, so the even steps begin at the next one.
        let mut stepped = shown;
        if !transform.accepts(shown.low) {
            stepped = Interval::of(values.iter().copied().filter(|x| transform.accepts(*x)));
        }
        let range = stepped.mapped(|x| transform.forward(x));
        let steps = match &self.fit.model {
            Model::Loess(loess) => {
                let segments = self
                    .loess_segments(options)
                    .min(defaults::MAX_LOESS_SEGMENTS);
                let even = sampling::grid(range, segments, x_kind.unit());
                loess.with_crowded_places(&even, defaults::MAX_CROWDING / segments)
            }
            _ => sampling::grid(range, defaults::MIN_SEGMENTS, x_kind.unit()),
        };

        let mut grid = vec![shown.low, stepped.low];
        for &step in &steps[1..steps.len() - 1] {
            grid.push(transform.inverse(step).clamp(stepped.low, stepped.high));
        }
        grid.push(stepped.high);
        grid.dedup();
        Ok(grid)
    }

    /// How many segments the curve needs, given that loess can bend within each span.
    pub fn loess_segments(&self, options: &Regression) -> f64 {
        let Model::Loess(loess) = &self.fit.model else {
            return defaults::MIN_SEGMENTS;
        };
        let for_spans = defaults::LOESS_SEGMENTS_PER_SPAN / options.span();
        let for_rows = defaults::MAX_SEGMENTS_PER_X * loess.distinct_x_count() as f64;
        for_spans.min(for_rows).max(defaults::MIN_SEGMENTS)
    }
}

/// What is known of the curve.
impl FittedCurve {
    /// Whether it is a straight line on these axes.
    pub fn is_straight(&self, axes: &Xy<AxisKind>) -> bool {
        let is_fitted_as_spaced = |axis: Axis| axes[axis].transform() == self.units.on(axis);
        let is_line = self.fit.polynomial().is_some_and(|own| own.degree() == 1);
        is_line && Axis::BOTH.into_iter().all(is_fitted_as_spaced)
    }

    pub fn has_band(&self) -> bool {
        self.points.iter().any(|point| point.low.is_finite())
    }

    /// Why the rows do not settle a logistic curve, if they do not.
    pub fn doubt(&self) -> Option<Doubt> {
        match &self.fit.model {
            Model::Logistic(logistic) => logistic.doubt,
            _ => None,
        }
    }

    pub fn robust_r_squared(&self) -> Option<f64> {
        match &self.fit.model {
            Model::Robust(robust) => Some(robust.r_squared),
            _ => None,
        }
    }

    /// Pearson's r in the units of the fit, and so without a zero dose, which has no logarithm.
    pub fn pearson(&self) -> f64 {
        let x = self.rows.along(Axis::X);
        if self.units.is_log(Axis::X) && x.contains(&0.0) {
            let dosed = (0..x.len() as u32).filter(|&row| x[row as usize] > 0.0);
            let rows = self.rows.take(dosed.collect());
            return with_sample(&rows, self.units, self.weight_type, pearson);
        }
        with_sample(&self.rows, self.units, self.weight_type, pearson)
    }

    pub fn spearman(&self) -> f64 {
        with_sample(&self.rows, self.units, self.weight_type, spearman)
    }

    pub fn kendall(&self) -> f64 {
        with_sample(&self.rows, self.units, self.weight_type, kendall)
    }

    /// The factors of the powers of x − `origin`, lowest first, if the curve is a polynomial. They
    /// are in the units of the fit, with dates counted in days.
    pub fn polynomial_factors(&self, axes: &Xy<AxisKind>, origin: f64) -> Option<Vec<f64>> {
        let mut factors = self.fit.polynomial()?.power_coefficients(origin);
        for (power, factor) in factors.iter_mut().enumerate() {
            *factor = *factor * libm::pow(axes.x.unit(), power as f64) / axes.y.unit();
        }
        Some(factors)
    }

    /// The coefficients of a logistic curve in data units, with dates counted in days. For a fit to
    /// log x the rate is Hill's slope, which is per natural logarithm whatever the base.
    pub fn logistic_coefficients(&self, axes: &Xy<AxisKind>) -> Option<LogisticCoefficients> {
        let Model::Logistic(logistic) = &self.fit.model else {
            return None;
        };
        let fitted = logistic.coefficients;
        let transform = self.units.on(Axis::X);
        let x_per_fitted_unit = match transform {
            Transform::Log(_) => libm::log(transform.inverse(1.0)),
            _ => 1.0 / axes.x.unit(),
        };
        Some(LogisticCoefficients {
            bottom: fitted.bottom / axes.y.unit(),
            top: fitted.top / axes.y.unit(),
            midpoint: transform.inverse(fitted.midpoint) / axes.x.unit(),
            rate: fitted.rate / x_per_fitted_unit,
        })
    }
}

fn fit(options: &Regression, sample: PairedSample<'_>) -> Result<Fit, Failure> {
    let has_too_few = distinct(sample.x.iter().copied(), options.min_distinct_x() - 1).is_some();
    if has_too_few {
        return Err(Failure::TooFewX);
    }

    let degree = options.degree();
    match options.method() {
        Method::Linear | Method::Polynomial => {
            fit::polynomial(sample, degree).ok_or(Failure::CrowdedX)
        }
        Method::Robust => fit::robust(sample, degree).ok_or(Failure::CrowdedX),
        Method::Loess => Ok(fit::loess(sample, options.span(), degree)),
        Method::Logistic4 => match fit::logistic(sample) {
            Some(fit) => Ok(fit),
            None if distinct(sample.y.iter().copied(), 1).is_some() => Err(Failure::ConstantY),
            None => Err(Failure::Overflow),
        },
    }
}
