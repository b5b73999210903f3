//! Refuses options that conflict, and warns of those that have no effect.

use super::{LogisticIn, Method, Regression, Statistic};
use crate::diagnostic::{Code, Problem, Report};
use crate::layer::Layer;
use crate::scale::AxisKind;

impl Regression {
    pub(super) fn check(&self) -> Result<(), Problem> {
        let is_loess = self.method() == Method::Loess;
        if let Some(span) = &self.span
            && !is_loess
        {
            let message = "`span` is for `method: loess`";
            return Err(Problem::error(Code::UnusedOption, message)
                .at(span.span)
                .help("remove it"));
        }

        if let Some(logistic_in) = &self.logistic_in
            && self.method() != Method::Logistic4
        {
            let message = "`logistic_in` is for `method: logistic4`";
            return Err(Problem::error(Code::UnusedOption, message)
                .at(logistic_in.span)
                .help("remove it"));
        }

        self.check_degree()?;

        if is_loess && self.statistics().contains(&Statistic::Equation) {
            let message = "a loess curve has no equation";
            return Err(Problem::error(Code::ConflictingOptions, message)
                .help("annotate it with `r2` or a correlation"));
        }
        Ok(())
    }

    fn check_degree(&self) -> Result<(), Problem> {
        let Some(explicit) = &self.degree else {
            return Ok(());
        };
        let degree = explicit.0;
        let help = match self.method() {
            Method::Linear if degree != 1 => "use `method: polynomial`",
            Method::Polynomial | Method::Robust if degree > 12 => {
                "the highest is 12; `method: loess` follows any shape"
            }
            Method::Loess if degree > 2 => "loess has degree 0, 1 or 2",
            // A number too large for a `usize` saturates, and gets only a warning.
            Method::Logistic4 if degree < usize::MAX => "remove it",
            _ => return Ok(()),
        };
        let message = match degree {
            usize::MAX => "this method has no degree so high".to_owned(),
            _ => format!("this method has no degree {degree}"),
        };
        Err(Problem::error(Code::InvalidValue, message)
            .at(explicit.span)
            .help(help))
    }

    pub(super) fn check_doses(&self, layer: &Layer<'_>) -> Result<(), Problem> {
        if let Some(logistic_in) = &self.logistic_in
            && logistic_in.value == LogisticIn::LogX
            && matches!(layer.axes.x, AxisKind::Date)
        {
            return Err(
                Problem::error(Code::ConflictingOptions, "a date has no logarithm")
                    .at(logistic_in.span)
                    .help("use `logistic_in: x`, or derive the time since the start"),
            );
        }
        Ok(())
    }

    pub(super) fn warn_of_unused_options(&self, layer: &Layer<'_>, report: &mut Report) {
        if let Some(degree) = &self.degree
            && self.method() == Method::Logistic4
        {
            let warning = Problem::warning(Code::UnusedOption, "`logistic4` has no degree");
            report.add(warning.at(degree.span).help("remove it"));
        }

        if layer.aesthetics.style.fill.is_some() && self.band_level().is_none() {
            let message = "`fill` is the colour of the band, and this curve has none";
            let warning = Problem::warning(Code::UnusedOption, message).at(layer.span);
            report.add(warning.help("add `band: true`, or colour the curve with `color`"));
        }
    }
}
