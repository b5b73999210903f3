//! Takes a fitted curve, and gives its equation and statistics as markup, with maths between `$`.

use super::Statistic;
use super::fitting::FittedCurve;
use crate::base::{calendar, number};
use crate::defaults::mark::regression as defaults;
use crate::layer::Layer;
use crate::page::Xy;
use crate::scale::{AxisKind, Interval, Transform};
use crate::spec::LogBase;
use crate::stat::correlation::{kendall, pearson, spearman};
use crate::stat::fit::{Coefficients, LogisticCoefficients};

/// What an annotation says of one statistic. `None` for the equation of a curve that has none.
pub(super) fn phrase(
    layer: &Layer<'_>,
    curve: &FittedCurve,
    statistic: Statistic,
) -> Option<String> {
    Some(match statistic {
        Statistic::Equation => equation(curve, &layer.axes)?,
        Statistic::R2 => correlation("R^2", curve.r_squared()),
        Statistic::Pearson => correlation("r", curve.correlation(layer, pearson)),
        Statistic::Spearman => correlation(r"\rho", curve.correlation(layer, spearman)),
        Statistic::Kendall => correlation(r"\tau", curve.correlation(layer, kendall)),
        Statistic::N => format!("$n$ = {}", number::readable(curve.sample_size())),
    })
}

fn equation(curve: &FittedCurve, axes: &Xy<AxisKind>) -> Option<String> {
    match curve.coefficients(axes) {
        Coefficients::None => None,
        Coefficients::Polynomial(factors) => {
            let x_range = Interval::of(curve.points().map(|point| point.x));
            Some(polynomial(&factors, x_range, axes))
        }
        Coefficients::Logistic(coefficients) => Some(logistic(&coefficients, &axes.x)),
    }
}

/// The equation of a polynomial, whose `factors` are those of the powers of x, lowest first.
fn polynomial(factors: &[f64], x_range: Interval, axes: &Xy<AxisKind>) -> String {
    let x = variable("x", &axes.x);
    let y = variable("y", &axes.y);
    let digits = polynomial_digits(factors.len() - 1, x_range);

    let mut terms = signed(factors[0], digits);
    for (power, &factor) in factors.iter().enumerate().skip(1) {
        let sign = if factor < 0.0 { '-' } else { '+' };
        let magnitude = unsigned(factor.abs(), digits);
        let power_of_x = raised(&x, power);
        terms += &format!(r" {sign} {magnitude}\,{power_of_x}");
    }

    let mut equation = format!("${y} = {terms}$");
    if matches!(axes.x, AxisKind::Date) {
        equation += " ($x$ in days since 1970)";
    }
    equation
}

/// The significant digits of a polynomial's coefficients. Far from zero the terms nearly cancel,
/// and need more digits to give back the curve.
fn polynomial_digits(degree: usize, x_range: Interval) -> usize {
    let lost_per_power = libm::log10(x_range.max_abs() / x_range.length()).max(0.0);
    let lost = (lost_per_power * degree as f64).round() as usize;
    (defaults::COEFFICIENT_DIGITS + lost).min(defaults::MAX_COEFFICIENT_DIGITS)
}

/// The midpoint and the rate of a logistic curve. On a log axis, it is a dose-response curve.
fn logistic(coefficients: &LogisticCoefficients, x_kind: &AxisKind) -> String {
    let rate = signed(coefficients.rate, defaults::COEFFICIENT_DIGITS);
    match x_kind {
        AxisKind::Number(Transform::Log(_)) => {
            // The concentration of half the response is inhibitory if the curve falls.
            let name = if coefficients.rate < 0.0 { "IC" } else { "EC" };
            let dose = signed(coefficients.midpoint, defaults::COEFFICIENT_DIGITS);
            format!(r"$\mathrm{{{name}}}_{{50}} = {dose}$, Hill slope ${rate}$")
        }
        AxisKind::Date => {
            let date = calendar::iso(coefficients.midpoint.floor() * calendar::DAY);
            format!("midpoint {date}, rate ${rate}$ a day")
        }
        _ => {
            let midpoint = signed(coefficients.midpoint, defaults::MIDPOINT_DIGITS);
            format!("midpoint ${midpoint}$, rate ${rate}$")
        }
    }
}

/// A correlation or R², after its symbol.
fn correlation(symbol: &str, value: f64) -> String {
    if value.is_nan() {
        return format!("${symbol}$ undefined");
    }

    // Near 1 it gets more decimals, so that rounding does not make a fit look perfect.
    let shortfall = 1.0 - value.abs();
    let decimals = (defaults::CORRELATION_DECIMALS..defaults::MAX_CORRELATION_DECIMALS)
        .find(|&decimals| shortfall >= number::decimal(1, -(decimals as i32)))
        .unwrap_or(defaults::MAX_CORRELATION_DECIMALS);
    format!("${symbol} = {value:.decimals$}$")
}

/// What was fitted on an axis: the variable under the axis's transform.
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

/// A variable to a positive power, in brackets if it is more than a letter.
fn raised(variable: &str, power: usize) -> String {
    if power == 1 {
        variable.to_owned()
    } else if variable.len() == 1 {
        format!("{variable}^{{{power}}}")
    } else {
        format!("({variable})^{{{power}}}")
    }
}

/// Any number to some significant digits.
fn signed(value: f64, digits: usize) -> String {
    let sign = if value < 0.0 { "-" } else { "" };
    format!("{sign}{}", unsigned(value.abs(), digits))
}

/// A magnitude to some significant digits, with a power of ten if it is very large or small.
fn unsigned(magnitude: f64, digits: usize) -> String {
    let rounded = number::significant(magnitude, digits);
    if rounded == 0.0 || defaults::PLAIN_MAGNITUDES.contains(&rounded) {
        return number::plain(rounded);
    }
    let exponent = number::magnitude(rounded);
    let mantissa = number::significant(rounded / number::decimal(1, exponent), digits);
    format!(r"{mantissa} \times 10^{{{exponent}}}")
}
