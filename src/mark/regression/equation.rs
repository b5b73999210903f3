//! Takes a fitted curve, and gives its equation as markup, with maths between `$`.
//!
//! The equation can be used as it stands: its numbers have the digits that give back the curve.

use super::curve::FittedCurve;
use crate::base::{calendar, number};
use crate::defaults::mark::regression as defaults;
use crate::page::{Axis, Xy};
use crate::scale::{AxisKind, Interval, Transform};
use crate::spec::LogBase;
use crate::stat::fit::LogisticCoefficients;

/// A day, an hour, a minute and a second.
const TIME_STEPS: [f64; 4] = [calendar::DAY, 3600.0, 60.0, 1.0];

/// The equation of a curve, if it has one.
pub(super) fn of(curve: &FittedCurve, axes: &Xy<AxisKind>) -> Option<String> {
    if let Some(coefficients) = curve.logistic_coefficients(axes) {
        return Some(logistic(curve, &coefficients, &axes.x));
    }

    // Far from zero the powers of x nearly cancel, and those of x − 2010 need far fewer digits.
    let plain = RoundedPolynomial::new(curve, axes, 0.0)?;
    if plain.digits() > defaults::MAX_UNSHIFTED_DIGITS {
        let origin = round_middle(fitted_range(curve, Axis::X), &axes.x);
        let shifted = RoundedPolynomial::new(curve, axes, origin)?;
        if shifted.digits() < plain.digits() {
            return Some(shifted.markup(curve, axes));
        }
    }
    Some(plain.markup(curve, axes))
}

/// The range of a curve on an axis, in the units of its fit.
fn fitted_range(curve: &FittedCurve, axis: Axis) -> Interval {
    let transform = curve.units.on(axis);
    let points = curve.points.iter();
    Interval::of(points.map(|point| transform.forward(Xy::new(point.x, point.y)[axis])))
}

/// A round number or time near the middle of a range.
fn round_middle(range: Interval, kind: &AxisKind) -> f64 {
    let middle = range.at(0.5);
    if !matches!(kind, AxisKind::Date) {
        return number::round_to_power(middle, number::magnitude(range.length() / 2.0));
    }
    let step = time_step_within(range.length());
    (middle / step).round() * step
}

/// The longest of the steps of time that is no longer than some seconds, or else a second.
fn time_step_within(seconds: f64) -> f64 {
    let mut steps = TIME_STEPS.into_iter();
    steps.find(|step| *step <= seconds).unwrap_or(1.0)
}

/// A polynomial in x − origin as it is written.
struct RoundedPolynomial {
    origin: f64,
    /// Lowest power first. Terms that are only rounding error are left out.
    terms: Vec<Term>,
}

struct Term {
    power: usize,
    factor: f64,
    /// The significant digits that the factor needs.
    digits: usize,
}

impl RoundedPolynomial {
    /// `None` if the curve is no polynomial.
    fn new(curve: &FittedCurve, axes: &Xy<AxisKind>, origin: f64) -> Option<RoundedPolynomial> {
        let factors = curve.polynomial_factors(axes, origin)?;
        let x_range = fitted_range(curve, Axis::X).mapped(|x| (x - origin) / axes.x.unit());
        let y_range = fitted_range(curve, Axis::Y).mapped(|y| y / axes.y.unit());

        // A flat line has no height, so its level serves.
        let rounding_error = y_range.max_abs() * defaults::ROUNDING_ERROR;
        let height = if y_range.length() > rounding_error {
            y_range.length()
        } else {
            y_range.max_abs()
        };
        let error_per_term = height * defaults::EQUATION_TOLERANCE / factors.len() as f64;

        let mut terms = Vec::new();
        for (power, factor) in factors.into_iter().enumerate() {
            let greatest_power = libm::pow(x_range.max_abs(), power as f64);
            if factor.abs() * greatest_power <= rounding_error.min(error_per_term) {
                continue;
            }
            terms.push(Term {
                power,
                factor,
                digits: digits_within(factor, error_per_term / greatest_power),
            });
        }
        Some(RoundedPolynomial { origin, terms })
    }

    /// The digits of the longest factor.
    fn digits(&self) -> usize {
        self.terms.iter().map(|term| term.digits).max().unwrap_or(0)
    }

    fn markup(&self, curve: &FittedCurve, axes: &Xy<AxisKind>) -> String {
        let x_is_date = matches!(axes.x, AxisKind::Date);
        let mut x = variable("x", curve.units.on(Axis::X));
        if self.origin != 0.0 && !x_is_date {
            let sign = if self.origin < 0.0 { '+' } else { '-' };
            let distance = unsigned(self.origin.abs(), defaults::MAX_COEFFICIENT_DIGITS);
            x = format!("({x} {sign} {distance})");
        }

        let y = variable("y", curve.units.on(Axis::Y));
        let mut equation = format!("${y} = {}$", self.sum_markup(&x));
        if x_is_date {
            equation += &format!(" ($x$ in days since {})", epoch(self.origin));
        }
        if matches!(axes.y, AxisKind::Date) {
            equation += &format!(" ($y$ in days since {})", epoch(0.0));
        }
        equation
    }

    /// The right side of the equation, as maths.
    fn sum_markup(&self, x: &str) -> String {
        if self.terms.is_empty() {
            return "0".to_owned();
        }
        let mut sum = String::new();
        for (index, term) in self.terms.iter().enumerate() {
            // A line cannot break inside maths, so the signs of the later terms stand outside it.
            sum += match (index, term.factor < 0.0) {
                (0, false) => "",
                (0, true) => "-",
                (1, false) => " + ",
                (1, true) => " - ",
                (_, false) => "$ + $",
                (_, true) => "$ − $",
            };
            sum += &unsigned(term.factor.abs(), term.digits);
            if term.power > 0 {
                sum += &format!(r"\,{}", raised(x, term.power));
            }
        }
        sum
    }
}

/// The time from which days are counted.
fn epoch(seconds: f64) -> String {
    if seconds == 0.0 {
        "1970".to_owned()
    } else {
        calendar::iso(seconds)
    }
}

/// The fewest significant digits that write a coefficient to within some error.
fn digits_within(value: f64, allowed_error: f64) -> usize {
    // The last zero of 5780 would be taken for a digit, so 5781 keeps all four.
    let least = match number::magnitude(value) {
        3 => 4,
        _ => defaults::COEFFICIENT_DIGITS,
    };
    (least..defaults::MAX_COEFFICIENT_DIGITS)
        .find(|&digits| (number::significant(value, digits) - value).abs() <= allowed_error)
        .unwrap_or(defaults::MAX_COEFFICIENT_DIGITS)
}

/// The midpoint and the rate of a logistic curve. In log x, it is a dose-response curve.
fn logistic(curve: &FittedCurve, coefficients: &LogisticCoefficients, x_kind: &AxisKind) -> String {
    let is_dose_response = curve.units.is_log(Axis::X);
    // The concentration of half the response is inhibitory if the curve falls.
    let dose_name = if coefficients.rate < 0.0 {
        r"\mathrm{IC}_{50}"
    } else {
        r"\mathrm{EC}_{50}"
    };
    match curve.doubt() {
        Some(_) if is_dose_response => return format!("${dose_name}$ not determined"),
        Some(_) => return "midpoint not determined".to_owned(),
        None => {}
    }

    // The curve is steepest at its midpoint, where a shift d moves it by d × rate / 4 of its rise.
    let max_shift = defaults::EQUATION_TOLERANCE * 4.0 / coefficients.rate.abs();
    let midpoint = coefficients.midpoint;
    let rate = signed(coefficients.rate, defaults::COEFFICIENT_DIGITS);
    if is_dose_response {
        let dose = signed(midpoint, digits_within(midpoint, max_shift * midpoint));
        format!("${dose_name} = {dose}$, Hill slope ${rate}$")
    } else if matches!(x_kind, AxisKind::Date) {
        let step = time_step_within(2.0 * max_shift * calendar::DAY);
        let date = calendar::iso((midpoint * calendar::DAY / step).round() * step);
        format!("midpoint {date}, rate ${rate}$ a day")
    } else {
        let digits = digits_within(midpoint, max_shift).max(defaults::MIDPOINT_DIGITS);
        format!("midpoint ${}$, rate ${rate}$", signed(midpoint, digits))
    }
}

/// What was fitted on an axis: the variable, or its logarithm.
fn variable(name: &str, transform: Transform) -> String {
    match transform {
        Transform::Log(LogBase::Two) => format!(r"\log_2 {name}"),
        Transform::Log(LogBase::Ten) => format!(r"\log_{{10}} {name}"),
        Transform::Log(LogBase::E) => format!(r"\ln {name}"),
        _ => name.to_owned(),
    }
}

/// A variable to a positive power, in brackets if it is more than a letter.
fn raised(variable: &str, power: usize) -> String {
    if power == 1 {
        variable.to_owned()
    } else if variable.len() == 1 || variable.starts_with('(') {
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
