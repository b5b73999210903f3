//! What is said of logistic curves: which model was assumed, and what the rows do not settle.

use std::collections::BTreeMap;

use super::{Review, SeriesNames};
use crate::base::number;
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Code, Problem, Severity};
use crate::mark::regression::LogisticIn;
use crate::mark::regression::curve::FittedCurve;
use crate::page::Axis;
use crate::stat::fit::Doubt;

impl Review<'_> {
    /// A warning for each reason for which the rows do not settle some logistic curves.
    pub(super) fn unsettled_curves(&self) -> Vec<Problem> {
        let mut names_by_doubt: BTreeMap<Doubt, SeriesNames> = BTreeMap::new();
        for curve in self.fits.curves() {
            if let Some(doubt) = curve.doubt() {
                let names = names_by_doubt.entry(doubt).or_default();
                names.add(self.layer, &curve.rows, curve.group);
            }
        }
        let mut unsettled = self.fits.curves().filter(|curve| curve.doubt().is_some());
        let (midpoint, doses) = if unsettled.all(|curve| curve.units.is_log(Axis::X)) {
            ("EC50", "doses")
        } else {
            ("midpoint", "values of x")
        };

        let mut warnings = Vec::new();
        for (doubt, names) in names_by_doubt {
            let reason = match doubt {
                Doubt::NoResponse => "there is no clear response",
                Doubt::TopNotReached => "the top of the curve is not reached",
                Doubt::BottomNotReached => "the bottom of the curve is not reached",
                Doubt::NeitherPlateauReached => "neither the top nor the bottom is reached",
                Doubt::MidpointOutside => "it lies outside the doses",
                Doubt::SlopeNotSampled => "too few rows lie between the plateaus",
            };
            let remedy = match doubt {
                Doubt::NoResponse => "draw the rows with no curve".to_owned(),
                Doubt::SlopeNotSampled => format!("add {doses} where the response changes"),
                _ => format!("add rows over a wider range of {doses}"),
            };
            let subject = names.subject();
            let message = format!("the {midpoint} of {subject} is not determined: {reason}");
            let help = format!("{remedy}, or use `method: loess`, which assumes no shape");
            warnings.push(Problem::warning(Code::UnsettledFit, message).help(help));
        }
        warnings
    }

    pub(super) fn negative_doses(&self) -> Option<Problem> {
        if self.fits.negative_doses == 0 {
            return None;
        }
        let rows = counted(self.fits.negative_doses, "row");
        let message = format!("{rows} left out of the fit: a dose cannot be negative");
        // With no other rows there is nothing to draw.
        let severity = if self.fits.curves().next().is_none() {
            Severity::Error
        } else {
            Severity::Warning
        };
        let help = match self.options.logistic_in {
            Some(_) => "if x is the logarithm of the dose already, use `logistic_in: x`",
            None => "if x is the logarithm of the dose already, remove `scale: log`",
        };
        Some(Problem::new(severity, Code::OutsideScale, message).help(help))
    }

    /// The note that a fit uses its controls, though other layers warn that they leave them out.
    pub(super) fn hidden_controls(&self) -> Option<Problem> {
        if self.layer.axes.x.transform().accepts(0.0) {
            return None;
        }
        let mut count = 0;
        for curve in self.fits.curves() {
            if curve.units.is_log(Axis::X) {
                count += curve.rows.along(Axis::X).partition_point(|x| *x == 0.0);
            }
        }
        if count == 0 {
            return None;
        }

        let message = format!(
            "the fit still uses {} at dose 0, which a log scale cannot show, for its plateau",
            counted(count, "row")
        );
        let help = "`scale: symlog` shows dose 0; a `filter` leaves it out of the fit";
        Some(Problem::note(Code::OutsideScale, message).help(help))
    }

    /// The note that some series got one model, where the other could have been meant.
    pub(super) fn assumed_model(&self, model: LogisticIn) -> Option<Problem> {
        let is_assumed = |curve: &FittedCurve| {
            (curve.choice).is_some_and(|choice| choice.is_assumed && choice.logistic_in == model)
        };
        let subject = self.names_where(is_assumed)?.subject();
        let mut message = format!("the curve of {subject} is {}", description(model));

        // One midpoint would say nothing of several series.
        let curves: Vec<&FittedCurve> = self
            .fits
            .curves()
            .filter(|curve| is_assumed(curve))
            .collect();
        if let [only] = curves[..]
            && let Some(midpoint) = only.choice?.other_midpoint
        {
            let midpoint = number::plain(number::significant(midpoint, 3));
            let other = description(model.other());
            message += &format!("; one that is {other} has its midpoint at {midpoint}");
        }
        let help =
            "state the model: `logistic_in: log_x` for doses, or `logistic_in: x` for growth";
        Some(Problem::note(Code::AmbiguousValue, message).help(help))
    }
}

fn description(model: LogisticIn) -> &'static str {
    match model {
        LogisticIn::LogX => "logistic in log x (Hill's equation)",
        LogisticIn::X => "logistic in x",
    }
}
