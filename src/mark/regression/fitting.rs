//! The statistic of a regression: it takes the rows of each series, and gives a curve with its
//! band, its coefficients and its correlations. The methods themselves are in [`crate::stat::fit`].

use std::collections::BTreeSet;

use super::{Method, Regression};
use crate::defaults::mark::regression as defaults;
use crate::diagnostic::wording::{counted, listed};
use crate::diagnostic::{Code, Problem, Report, Severity};
use crate::layer::{Group, Layer, PerPanel, Rows, Series};
use crate::page::{Axis, Xy};
use crate::scale::{AxisKind, Interval, Transform, round_below};
use crate::spec::WeightType;
use crate::stat::fit::{self, Coefficients, Fit, LogisticCoefficients};
use crate::stat::{Edges, PairedSample, critical_t, distinct};

/// The curve of one series.
pub(super) struct FittedCurve {
    pub group: Group,
    rows: Rows,
    /// In transformed units.
    fit: Fit,
    /// How many standard errors the band reaches to each side; NaN if there is no band.
    critical_value: f64,
}

/// A point of a curve and the edges of its band there, in transformed units. The edges are not
/// finite where there is no band.
#[derive(Clone, Copy)]
pub(super) struct CurvePoint {
    pub x: f64,
    pub y: f64,
    pub low: f64,
    pub high: f64,
}

/// The curves of each panel, in the order of the groups. A series that can have no curve is left
/// out and reported.
pub(super) fn fit_panels(
    options: &Regression,
    layer: &Layer<'_>,
    report: &mut Report,
) -> PerPanel<Vec<FittedCurve>> {
    let mut panels = Vec::new();
    let mut failed = Vec::new();
    for rows in &layer.facets {
        let mut curves = Vec::new();
        for series in layer.series(rows) {
            let group = series.group;
            match FittedCurve::new(options, layer, series) {
                Some(curve) => curves.push(curve),
                None => failed.push(group),
            }
        }
        panels.push(curves);
    }

    if !failed.is_empty() {
        let has_curves = panels.iter().any(|curves| !curves.is_empty());
        let severity = if has_curves {
            Severity::Warning
        } else {
            Severity::Error
        };
        report.add(failed_fits(options, layer, &failed, severity));
    }
    if options.band_level().is_some() {
        report_missing_bands(layer, &panels, report);
    }
    panels
}

impl FittedCurve {
    fn new(options: &Regression, layer: &Layer<'_>, series: Series) -> Option<FittedCurve> {
        let Series { group, mut rows } = series;
        let needs_order = matches!(options.method(), Method::Loess | Method::Logistic4);
        if needs_order {
            rows = rows.sorted(Axis::X);
        }

        let x_unit = layer.axes.x.unit();
        let fit = with_sample(layer, &rows, |sample| fit_sample(options, sample, x_unit))?;
        let critical_value = match options.band_level() {
            Some(level) => critical_t(level, fit.residual_df),
            None => f64::NAN,
        };
        Some(FittedCurve {
            group,
            rows,
            fit,
            critical_value,
        })
    }

    /// The curve and its band, in order of x. There are at least two points, and each y is finite.
    pub fn points(&self) -> impl Iterator<Item = CurvePoint> {
        self.fit.curve.iter().map(|prediction| {
            let margin = self.critical_value * prediction.standard_error;
            CurvePoint {
                x: prediction.x,
                y: prediction.y,
                low: prediction.y - margin,
                high: prediction.y + margin,
            }
        })
    }

    pub fn is_straight(&self) -> bool {
        matches!(&self.fit.coefficients, Coefficients::Polynomial(factors) if factors.len() == 2)
    }

    pub fn sample_size(&self) -> f64 {
        self.rows.sample_size()
    }

    pub fn r_squared(&self) -> f64 {
        self.fit.r_squared
    }

    /// A `measure` of the correlation of the rows, in transformed units.
    pub fn correlation(&self, layer: &Layer<'_>, measure: fn(PairedSample<'_>) -> f64) -> f64 {
        with_sample(layer, &self.rows, measure)
    }

    /// The coefficients as the user is told them, with dates counted in days. Those of a polynomial
    /// relate the transformed values.
    pub fn coefficients(&self, axes: &Xy<AxisKind>) -> Coefficients {
        match &self.fit.coefficients {
            Coefficients::None => Coefficients::None,
            Coefficients::Polynomial(factors) => {
                Coefficients::Polynomial(polynomial_in_axis_units(factors, axes))
            }
            Coefficients::Logistic(fitted) => {
                Coefficients::Logistic(logistic_in_axis_units(fitted, axes))
            }
        }
    }

    fn has_band(&self) -> bool {
        self.points().any(|point| point.low.is_finite())
    }
}

/// What `compute` makes of some rows, in transformed units.
fn with_sample<T>(
    layer: &Layer<'_>,
    rows: &Rows,
    compute: impl FnOnce(PairedSample<'_>) -> T,
) -> T {
    let x = rows.transformed(Axis::X);
    let y = rows.transformed(Axis::Y);
    let weights = rows.counting_weights();
    compute(PairedSample {
        x: &x,
        y: &y,
        weights: weights.as_deref(),
        has_frequency_weights: layer.weight_type == WeightType::Frequency,
    })
}

/// `None` if the sample has too few distinct values of x, or the method gives no finite curve.
fn fit_sample(options: &Regression, sample: PairedSample<'_>, x_unit: f64) -> Option<Fit> {
    let has_too_few = distinct(sample.x.iter().copied(), options.min_distinct_x() - 1).is_some();
    if has_too_few {
        return None;
    }

    let grid = grid(Interval::of_many(sample.x), min_segments(options), x_unit);
    let degree = options.degree();
    let fit = match options.method() {
        Method::Linear | Method::Polynomial => fit::polynomial(sample, degree, &grid)?,
        Method::Robust => fit::robust(sample, degree, &grid)?,
        Method::Loess => fit::loess(sample, options.span(), degree, &grid),
        Method::Logistic4 => fit::logistic(sample, &grid)?,
    };
    let is_finite = fit.curve.iter().all(|prediction| prediction.y.is_finite());
    is_finite.then_some(fit)
}

/// How many straight segments the curve needs to look smooth.
fn min_segments(options: &Regression) -> f64 {
    if options.method() != Method::Loess {
        return defaults::MIN_SEGMENTS;
    }
    let segments = defaults::LOESS_SEGMENTS_PER_SPAN / options.span();
    segments.clamp(defaults::MIN_SEGMENTS, defaults::MAX_LOESS_SEGMENTS)
}

/// The values of x at which a curve is evaluated: the ends of its range, and round values between
/// them, so that a new row moves few of them.
fn grid(range: Interval, min_segments: f64, unit: f64) -> Vec<f64> {
    let step = round_below(range.length() / min_segments / unit) * unit;
    let multiples = Edges::with_bin_width(range.low, range.high, 0.0, step).values;

    let mut grid = vec![range.low];
    for x in multiples {
        if range.low < x && x < range.high {
            grid.push(x);
        }
    }
    grid.push(range.high);
    grid
}

fn polynomial_in_axis_units(factors: &[f64], axes: &Xy<AxisKind>) -> Vec<f64> {
    let mut converted = Vec::new();
    for (power, factor) in factors.iter().enumerate() {
        converted.push(factor * libm::pow(axes.x.unit(), power as f64) / axes.y.unit());
    }
    converted
}

/// The asymptotes and the midpoint become data values. On a log axis the rate becomes Hill's slope,
/// which is per natural logarithm of x whatever the base of the axis.
fn logistic_in_axis_units(
    fitted: &LogisticCoefficients,
    axes: &Xy<AxisKind>,
) -> LogisticCoefficients {
    let untransformed = |value: f64, kind: &AxisKind| kind.transform().inverse(value) / kind.unit();
    let x_per_transformed_unit = match axes.x.transform() {
        log @ Transform::Log(_) => libm::log(log.inverse(1.0)),
        _ => 1.0 / axes.x.unit(),
    };
    LogisticCoefficients {
        bottom: untransformed(fitted.bottom, &axes.y),
        top: untransformed(fitted.top, &axes.y),
        midpoint: untransformed(fitted.midpoint, &axes.x),
        rate: fitted.rate / x_per_transformed_unit,
    }
}

/// The problem that names the groups to which no curve could be fitted.
fn failed_fits(
    options: &Regression,
    layer: &Layer<'_>,
    failed: &[Group],
    severity: Severity,
) -> Problem {
    let names: BTreeSet<String> = failed
        .iter()
        .filter_map(|group| group_name(layer, *group))
        .collect();
    let subject = if names.is_empty() {
        "the rows".to_owned()
    } else {
        listed(names.iter().map(String::as_str))
    };

    let message = format!("no curve can be fitted to {subject}");
    let needed = options.min_distinct_x();
    let help = format!(
        "this fit needs {needed} distinct values of x in each group; \
         `color: null` fits all the rows together"
    );
    Problem::new(severity, Code::TooFewRows, message)
        .at(layer.span)
        .help(help)
}

fn report_missing_bands(layer: &Layer<'_>, panels: &[Vec<FittedCurve>], report: &mut Report) {
    let curves = panels.iter().flatten();
    let missing = curves.filter(|curve| !curve.has_band()).count();
    if missing > 0 {
        let bands = counted(missing, "band");
        let message = format!("{bands} left out: the rows are too few to tell the error");
        report.add(Problem::note(Code::TooFewRows, message).at(layer.span));
    }
}

/// The levels of a group as one name, unless that is blank.
pub(super) fn group_name(layer: &Layer<'_>, group: Group) -> Option<String> {
    let name = layer.aesthetics.group_names(group).join(", ");
    (!name.is_empty()).then_some(name)
}
