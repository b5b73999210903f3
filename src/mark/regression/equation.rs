//! A fit in words and maths, as markup.

use super::{Fitted, Statistic};
use crate::base::{calendar, number};
use crate::page::Xy;
use crate::scale::{AxisKind, Interval, Transform};
use crate::spec::LogBase;

/// A positive number to some digits, with a power of ten if it is very large or small.
fn numeral(value: f64, digits: usize) -> String {
    let value = number::significant(value, digits);
    if value == 0.0 || (1e-4..1e7).contains(&value) {
        return number::plain(value);
    }
    let power = number::magnitude(value);
    format!(
        r"{} \times 10^{{{power}}}",
        number::significant(value / number::decimal(1, power), digits)
    )
}

fn signed(value: f64, digits: usize) -> String {
    format!(
        "{}{}",
        if value < 0.0 { "-" } else { "" },
        numeral(value.abs(), digits)
    )
}

/// What was fitted on an axis.
fn variable(name: &str, kind: &AxisKind) -> String {
    match kind.transform() {
        Transform::Linear => name.to_owned(),
        Transform::Log(LogBase::Two) => format!(r"\log_2 {name}"),
        Transform::Log(LogBase::Ten) => format!(r"\log_{{10}} {name}"),
        Transform::Log(LogBase::E) => format!(r"\ln {name}"),
        Transform::Sqrt => format!(r"\sqrt{{{name}}}"),
        Transform::Symlog(_) => format!(r"\mathrm{{symlog}}\,{name}"),
    }
}

pub(super) fn polynomial(coefficients: &[f64], axes: &Xy<AxisKind>, fitted: &Fitted) -> String {
    let x = variable("x", &axes.x);
    // Far from zero, terms nearly cancel, and need more digits to give back the curve.
    let places = Interval::of(fitted.fit.curve.iter().map(|point| point.x));
    let remoteness =
        libm::log10(places.low.abs().max(places.high.abs()) / places.length()).max(0.0);
    let digits = (3 + (remoteness * (coefficients.len() - 1) as f64).round() as usize).min(9);
    let term = |(power, factor): (usize, &f64)| {
        let sign = if *factor < 0.0 { " - " } else { " + " };
        match power {
            0 => signed(*factor, digits),
            1 => format!(r"{sign}{}\,{x}", numeral(factor.abs(), digits)),
            _ if x == "x" => format!(r"{sign}{}\,x^{{{power}}}", numeral(factor.abs(), digits)),
            _ => format!(
                r"{sign}{}\,({x})^{{{power}}}",
                numeral(factor.abs(), digits)
            ),
        }
    };
    let origin = if matches!(axes.x, AxisKind::Date) {
        " ($x$ in days since 1970)"
    } else {
        ""
    };
    format!(
        "${} = {}${origin}",
        variable("y", &axes.y),
        coefficients
            .iter()
            .enumerate()
            .map(term)
            .collect::<String>()
    )
}

pub(super) fn logistic(coefficients: &[f64], x: &AxisKind) -> String {
    let [middle, slope] = [coefficients[2], coefficients[3]];
    match x {
        AxisKind::Number(Transform::Log(_)) => {
            format!(
                r"$\mathrm{{{}C}}_{{50}} = {}$, Hill slope ${}$",
                if slope < 0.0 { "I" } else { "E" },
                signed(middle, 3),
                signed(slope, 3)
            )
        }
        AxisKind::Date => {
            format!(
                "midpoint {}, rate ${}$ a day",
                calendar::iso(middle.floor() * calendar::DAY),
                signed(slope, 3)
            )
        }
        _ => format!(
            "midpoint ${}$, rate ${}$",
            signed(middle, 4),
            signed(slope, 3)
        ),
    }
}

pub(super) fn statistic(statistic: Statistic, value: f64) -> String {
    let symbol = match statistic {
        Statistic::N => return format!("$n$ = {}", number::readable(value)),
        Statistic::Pearson => "r",
        Statistic::Spearman => r"\rho",
        Statistic::Kendall => r"\tau",
        Statistic::R2 | Statistic::Equation => "R^2",
    };
    // A fit that is not perfect is not rounded to one.
    let decimals = (2..5)
        .find(|decimals| 1.0 - value.abs() >= number::decimal(1, -decimals))
        .unwrap_or(4) as usize;
    if value.is_nan() {
        format!("${symbol}$ undefined")
    } else {
        format!("${symbol} = {value:.decimals$}$")
    }
}
