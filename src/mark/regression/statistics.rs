//! Takes a fitted curve, and gives what is said of it as markup, with maths between `$`. A
//! statistic that is not the plain one of the two columns says what it is.

use super::curve::FittedCurve;
use super::{Statistic, equation};
use crate::base::number;
use crate::defaults::mark::regression as defaults;
use crate::layer::Layer;
use crate::page::Axis;
use crate::spec::WeightType;

/// What an annotation says of one statistic. `None` for the equation of a curve that has none.
pub(super) fn phrase(
    layer: &Layer<'_>,
    curve: &FittedCurve,
    statistic: Statistic,
) -> Option<String> {
    let unweighted = match statistic {
        Statistic::Equation => return equation::of(curve, &layer.axes),
        Statistic::N => {
            let sample_size = number::readable(curve.rows.sample_size());
            return Some(format!("$n$ = {sample_size}"));
        }
        Statistic::R2 => r_squared(curve),
        Statistic::Pearson => pearson(curve),
        Statistic::Spearman => correlation(r"\rho", curve.spearman()),
        Statistic::Kendall => correlation(r"\tau", curve.kendall()),
    };

    // Frequencies only count rows, so their statistics are the plain ones of those rows.
    if curve.rows.weights().is_some() && layer.weight_type != WeightType::Frequency {
        Some(format!("weighted {unweighted}"))
    } else {
        Some(unweighted)
    }
}

fn r_squared(curve: &FittedCurve) -> String {
    let mut phrase = match curve.robust_r_squared() {
        Some(robust) => format!("robust {}", correlation("R^2", robust)),
        None => correlation("R^2", curve.fit.r_squared),
    };
    if curve.units.is_log(Axis::Y) {
        phrase += r" (of $\log y$)";
    }
    phrase
}

fn pearson(curve: &FittedCurve) -> String {
    let columns = match (curve.units.is_log(Axis::X), curve.units.is_log(Axis::Y)) {
        (false, false) => "",
        (false, true) => r" (of $x$ and $\log y$)",
        (true, false) => r" (of $\log x$ and $y$)",
        (true, true) => r" (of $\log x$ and $\log y$)",
    };
    correlation("r", curve.pearson()) + columns
}

/// A correlation or R², after its symbol.
fn correlation(symbol: &str, value: f64) -> String {
    if value.is_nan() {
        return format!("${symbol}$ undefined");
    }

    // Near 1 or 0 it gets more decimals, so that rounding makes it look neither perfect nor nil.
    let shortfall = 1.0 - value.abs();
    let is_enough = |decimals: &usize| {
        let last_place = number::decimal(1, -(*decimals as i32));
        shortfall >= last_place && value.abs() >= last_place / 2.0
    };
    let decimals = (defaults::CORRELATION_DECIMALS..defaults::MAX_CORRELATION_DECIMALS)
        .find(is_enough)
        .unwrap_or(defaults::MAX_CORRELATION_DECIMALS);
    let rounded = number::round_to_power(value, -(decimals as i32));
    format!("${symbol} = {rounded:.decimals$}$")
}
