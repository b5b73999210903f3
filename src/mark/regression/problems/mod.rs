//! Reports the series that have no curve, and the curves that a reader should not take on trust.

mod logistic;

use std::collections::{BTreeMap, BTreeSet};

use super::curve::{Failure, FittedCurve};
use super::fitting::Fits;
use super::{LogisticIn, Method, Regression};
use crate::base::{calendar, number};
use crate::defaults::mark::regression as defaults;
use crate::diagnostic::wording::{counted, listed};
use crate::diagnostic::{Code, Problem, Report, Severity};
use crate::layer::{Group, Layer, Rows};
use crate::page::Axis;
use crate::scale::{AxisKind, Interval};
use crate::stat::fit::Model;

pub(super) fn report_all(
    options: &Regression,
    layer: &Layer<'_>,
    fits: &Fits,
    report: &mut Report,
) {
    let review = Review {
        options,
        layer,
        fits,
    };
    let mut problems = review.failures();
    problems.extend(review.unsettled_curves());
    problems.extend(review.negative_doses());
    problems.extend(review.hidden_controls());
    problems.extend(review.assumed_model(LogisticIn::LogX));
    problems.extend(review.assumed_model(LogisticIn::X));
    problems.extend(review.broken_curves());
    problems.extend(review.widened_spans());
    problems.extend(review.coarse_curves());
    problems.extend(review.missing_bands());
    problems.extend(review.cut_at_frame());
    problems.extend(review.cut_short());
    for problem in problems {
        report.add(problem.at(layer.span));
    }
}

struct Review<'a> {
    options: &'a Regression,
    layer: &'a Layer<'a>,
    fits: &'a Fits,
}

impl Review<'_> {
    /// A problem for each cause for which some series have no curve.
    fn failures(&self) -> Vec<Problem> {
        let mut names_by_cause: BTreeMap<Failure, SeriesNames> = BTreeMap::new();
        for series in &self.fits.failed {
            let names = names_by_cause.entry(series.failure).or_default();
            names.add(self.layer, &self.layer.facets[series.facet], series.group);
        }
        let severity = match self.fits.curves().next() {
            Some(_) => Severity::Warning,
            None => Severity::Error,
        };

        let mut problems = Vec::new();
        for (failure, names) in names_by_cause {
            let message = format!("no curve can be fitted to {}", names.subject());
            let problem = Problem::new(severity, Code::TooFewRows, message);
            problems.push(problem.help(self.failure_help(failure)));
        }
        problems
    }

    fn failure_help(&self, failure: Failure) -> String {
        let help = match failure {
            Failure::TooFewX => &format!(
                "this fit needs {} distinct values of x in each group; \
                 `color: null` fits all the rows together",
                self.options.min_distinct_x()
            ),
            Failure::CrowdedX => {
                "beside their range, most values of x are too close together for this degree; \
                 lower `degree`, or use `scale: log` on x"
            }
            Failure::ConstantY => {
                "y has one value, so it neither rises nor falls; `method: linear` draws a flat line"
            }
            Failure::OffScale => "the x scale cannot show these rows; `scale: symlog` can",
            Failure::Overflow => "the numbers are too large to compute with; derive smaller ones",
        };
        help.to_owned()
    }

    /// The warning that some curves are not drawn across gaps in x. It names the first gap.
    fn broken_curves(&self) -> Option<Problem> {
        let names = self.names_where(|curve| !curve.breaks.0.is_empty())?;
        let gaps: Vec<&Interval> = self
            .fits
            .curves()
            .flat_map(|curve| &curve.breaks.0)
            .collect();
        let label = |x: f64| match self.layer.axes.x {
            AxisKind::Date => calendar::iso(x),
            _ => number::plain(x),
        };
        let mut place = format!(
            "between x = {} and {}",
            label(gaps[0].low),
            label(gaps[0].high)
        );
        if gaps.len() > 1 {
            place += &format!(" and in {}", counted(gaps.len() - 1, "other gap"));
        }

        let message = format!(
            "the curve of {} is broken {place}: with no rows there, it swings far outside the data",
            names.subject()
        );
        let remedy = match self.options.method() {
            Method::Loess => "raise `span`, lower `degree`",
            _ => "lower `degree`",
        };
        let help = format!("{remedy}, or fit each side of the gap by itself with `group`");
        Some(Problem::warning(Code::UnsettledFit, message).help(help))
    }

    fn widened_spans(&self) -> Option<Problem> {
        let names = self.names_where(
            |curve| matches!(&curve.fit.model, Model::Loess(loess) if loess.is_widened()),
        )?;
        let message = format!(
            "a span of {} holds too few distinct values of x to smooth {}, so it was widened",
            number::plain(self.options.span()),
            names.subject()
        );
        // The curve is sound, but it is not the one that a stated span would give.
        let severity = match self.options.span {
            Some(_) => Severity::Warning,
            None => Severity::Note,
        };
        let help = "raise `span`, lower `degree`, or show the mean at each x with `errorbar`";
        Some(Problem::new(severity, Code::UnsettledFit, message).help(help))
    }

    fn coarse_curves(&self) -> Option<Problem> {
        let names = self.names_where(|curve| {
            curve.loess_segments(self.options) > defaults::MAX_LOESS_SEGMENTS
                || curve.points.len() > defaults::MAX_CURVE_POINTS
        })?;
        let subject = names.subject();
        let message = format!("the curve of {subject} has more detail than can be drawn");
        Some(Problem::warning(Code::CoarseCurve, message).help("raise `span`"))
    }

    fn missing_bands(&self) -> Option<Problem> {
        self.options.band_level()?;
        let missing = self.fits.curves().filter(|curve| !curve.has_band()).count();
        if missing == 0 {
            return None;
        }
        let bands = counted(missing, "band");
        let message = format!("{bands} left out: the rows are too few to tell the error");
        Some(Problem::note(Code::TooFewRows, message))
    }

    /// The warning that a curve in data units goes below what a log or sqrt scale can show.
    fn cut_at_frame(&self) -> Option<Problem> {
        let points = || self.fits.curves().flat_map(|curve| &curve.points);
        let lines = Interval::of(points().map(|point| point.y));
        let with_bands = Interval::of(points().flat_map(|point| point.heights()));

        // A line through the origin may miss it by a rounding.
        let rounding = with_bands.length() * defaults::ROUNDING_ERROR;
        let transform = self.layer.axes.y.transform();
        let is_cut =
            |range: Interval| !range.is_empty() && !transform.accepts(range.low + rounding);
        let (part, least) = if is_cut(lines) {
            ("curve", lines.low)
        } else if is_cut(with_bands) {
            ("band", with_bands.low)
        } else {
            return None;
        };

        let message = format!(
            "the fitted {part} is cut at the frame: it reaches {}, which a {} scale cannot show",
            number::plain(number::significant(least, 3)),
            transform.name()
        );
        let help = "`scale: symlog` shows zero and negative values";
        Some(Problem::warning(Code::OutsideScale, message).help(help))
    }

    /// The warning that a curve was fitted to values of x that a sqrt scale cannot show.
    fn cut_short(&self) -> Option<Problem> {
        let transform = self.layer.axes.x.transform();
        if !transform.is_bounded() {
            return None;
        }
        // A fit to log x has no curve at its controls, so none is cut.
        let values = self
            .fits
            .curves()
            .filter(|curve| !curve.units.is_log(Axis::X))
            .flat_map(|curve| curve.rows.along(Axis::X));
        let count = values.filter(|x| !transform.accepts(**x)).count();
        if count == 0 {
            return None;
        }

        let message = format!(
            "the fitted curve is cut short: the fit uses {} whose x a {} scale cannot show",
            counted(count, "row"),
            transform.name()
        );
        let help = "`scale: symlog` shows zero and negative values";
        Some(Problem::warning(Code::OutsideScale, message).help(help))
    }

    /// The names of the curves that pass a test, unless none does.
    fn names_where(&self, test: impl Fn(&FittedCurve) -> bool) -> Option<SeriesNames> {
        let mut names: Option<SeriesNames> = None;
        for curve in self.fits.curves().filter(|curve| test(curve)) {
            let names = names.get_or_insert_default();
            names.add(self.layer, &curve.rows, curve.group);
        }
        names
    }
}

/// The series that a message is about.
#[derive(Default)]
struct SeriesNames(BTreeSet<String>);

impl SeriesNames {
    /// Names a series by its facet and its group, if it has either.
    fn add(&mut self, layer: &Layer<'_>, rows: &Rows, group: Group) {
        let facet_levels = rows.panel.facet_levels.iter();
        let mut levels: Vec<&str> = facet_levels.map(|level| level.name.as_str()).collect();
        levels.extend(layer.aesthetics.group_names(group));
        levels.dedup();
        if !levels.is_empty() {
            self.0.insert(levels.join(", "));
        }
    }

    fn subject(&self) -> String {
        if self.0.is_empty() {
            "the rows".to_owned()
        } else {
            listed(self.0.iter().map(String::as_str))
        }
    }
}
