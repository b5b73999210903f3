//! The table of the operators and functions of one row: their names, types and bodies.
//!
//! To add a function, add a line to [`FUNCTIONS`] and name it in `docs/expressions.md`. A body
//! that needs more than that line goes in `math`, `text` or `date`.

mod date;
mod math;
mod text;

use super::value::Value;
use crate::data::Kind::{self, Date, Flag, Number, Text};
use crate::stat::arithmetic;

/// A name may have several lines, one for each list of types that it takes, with those of fewer
/// arguments first. Where two suit a call, the earlier one is taken.
static FUNCTIONS: &[Function] = &[
    // Operators.
    binary("+", arithmetic::add),
    binary("-", arithmetic::subtract),
    binary("*", arithmetic::multiply),
    binary("/", arithmetic::divide),
    binary("%", arithmetic::modulo),
    binary("^", arithmetic::power),
    unary("negate", |a| -a),
    general("not", &[Flag], Flag, |[a, ..]| Value::of_flag(!a.is_true())),
    // Signs, rounding and bounds.
    unary("abs", f64::abs),
    unary("sign", math::sign),
    unary("floor", math::floor),
    unary("ceil", math::ceil),
    unary("round", math::round),
    binary("round", math::round_to_places),
    binary("min", f64::min),
    binary("max", f64::max),
    general("clamp", &[Number, Number, Number], Number, math::clamp),
    // Powers and logarithms.
    unary("sqrt", f64::sqrt),
    binary("pow", arithmetic::power),
    unary("exp", libm::exp),
    unary("ln", libm::log),
    unary("log", libm::log),
    binary("log", |a, base| libm::log(a) / libm::log(base)),
    unary("log2", libm::log2),
    unary("log10", libm::log10),
    // Trigonometry, in radians, and the S-shaped curves.
    general("pi", &[], Number, math::pi),
    unary("sin", libm::sin),
    unary("cos", libm::cos),
    unary("tan", libm::tan),
    unary("asin", libm::asin),
    unary("acos", libm::acos),
    unary("atan", libm::atan),
    binary("atan2", libm::atan2),
    unary("tanh", libm::tanh),
    unary("erf", libm::erf),
    // Conversion to a number and to text.
    general("number", &[Text], Number, text::parse_number),
    unary("number", |a| a),
    general("text", &[Text], Text, text::unchanged),
    general("text", &[Flag], Text, text::of_flag),
    general("text", &[Number], Text, text::of_number),
    general("text", &[Date], Text, text::of_date),
    general("text", &[Number, Number], Text, text::with_places),
    // Text.
    general("lower", &[Text], Text, text::lower),
    general("upper", &[Text], Text, text::upper),
    general("trim", &[Text], Text, text::trim),
    general("length", &[Text], Number, text::length),
    general("concat", &[Text, Text], Text, text::concat),
    general("contains", &[Text, Text], Flag, text::contains),
    general("starts_with", &[Text, Text], Flag, text::starts_with),
    general("ends_with", &[Text, Text], Flag, text::ends_with),
    general("replace", &[Text, Text, Text], Text, text::replace),
    general("substring", &[Text, Number, Number], Text, text::substring),
    // Conversion to and from a date.
    general("date", &[Text], Date, date::parse),
    general("date", &[Date], Date, date::start_of_day),
    general("date", &[Text, Text], Date, date::parse_with),
    general("date", &[Number, Text], Date, date::parse_digits_with),
    general("date", &[Number, Number, Number], Date, date::of_parts),
    general("date", &[Number, Text, Number], Date, date::of_month_name),
    general("format_date", &[Date, Text], Text, date::format),
    // Arithmetic on dates, in days.
    on_dates("+", &[Date, Number], Date, date::add_days),
    on_dates("-", &[Date, Number], Date, date::subtract_days),
    on_dates("-", &[Date, Date], Number, date::days_between),
    on_dates("min", &[Date, Date], Date, f64::min),
    on_dates("max", &[Date, Date], Date, f64::max),
    // The parts of a date.
    date_part("year", date::year),
    date_part("quarter", date::quarter),
    date_part("month", date::month),
    date_part("day", date::day),
    date_part("day_of_year", date::day_of_year),
    date_part("weekday", date::weekday),
    date_part("hour", date::hour),
    date_part("minute", date::minute),
    date_part("second", date::second),
];

/// These take any number of arguments, two at a time.
pub(super) const VARIADIC: [&str; 4] = ["min", "max", "concat", "coalesce"];

/// These look at missing values or take any type, and so are built into the checker and the
/// interpreter. Each has its number of arguments beside it.
const BUILT_IN: [(&str, usize); 3] = [("if", 3), ("is_missing", 1), ("coalesce", 2)];

/// One meaning of a name.
pub(super) struct Function {
    name: &'static str,
    pub parameters: &'static [Kind],
    pub result: Kind,
    pub body: Body,
}

/// What a function does. It sees no missing argument, and gives NaN where it is undefined.
pub(super) enum Body {
    Unary(fn(f64) -> f64),
    Binary(fn(f64, f64) -> f64),
    General(fn(&Arguments<'_>) -> Value<'static>),
}

/// The arguments of a call, padded with missing values. No function takes more than three, and an
/// array spares each row an allocation.
pub(super) type Arguments<'a> = [Value<'a>; 3];

/// The lines of the table that have this name, in order.
pub(super) fn overloads(name: &str) -> impl Iterator<Item = &'static Function> {
    FUNCTIONS
        .iter()
        .filter(move |function| function.name == name)
}

/// The numbers of arguments that `name` can be called with. There are none if it is unknown.
pub(super) fn argument_counts(name: &str) -> Vec<usize> {
    if let Some((_, count)) = BUILT_IN.iter().find(|(built_in, _)| *built_in == name) {
        return vec![*count];
    }
    let mut counts: Vec<usize> = overloads(name)
        .map(|function| function.parameters.len())
        .collect();
    counts.dedup();
    counts
}

/// The names of the functions, without the operators. Some come more than once.
pub(super) fn names() -> impl Iterator<Item = &'static str> {
    let in_table = FUNCTIONS.iter().map(|function| function.name);
    let built_in = BUILT_IN.iter().map(|(name, _)| *name);
    in_table.chain(built_in).filter(|name| !is_operator(name))
}

fn is_operator(name: &str) -> bool {
    matches!(name, "negate" | "not") || !name.starts_with(char::is_alphabetic)
}

/// A function from a number to a number.
const fn unary(name: &'static str, body: fn(f64) -> f64) -> Function {
    Function {
        name,
        parameters: &[Number],
        result: Number,
        body: Body::Unary(body),
    }
}

/// A function from two numbers to a number.
const fn binary(name: &'static str, body: fn(f64, f64) -> f64) -> Function {
    Function {
        name,
        parameters: &[Number, Number],
        result: Number,
        body: Body::Binary(body),
    }
}

/// A function from a date, in seconds, to a number.
const fn date_part(name: &'static str, body: fn(f64) -> f64) -> Function {
    Function {
        name,
        parameters: &[Date],
        result: Number,
        body: Body::Unary(body),
    }
}

/// A function of a date, in seconds, and another date or a number.
const fn on_dates(
    name: &'static str,
    parameters: &'static [Kind],
    result: Kind,
    body: fn(f64, f64) -> f64,
) -> Function {
    Function {
        name,
        parameters,
        result,
        body: Body::Binary(body),
    }
}

/// A function of any types.
const fn general(
    name: &'static str,
    parameters: &'static [Kind],
    result: Kind,
    body: fn(&Arguments<'_>) -> Value<'static>,
) -> Function {
    Function {
        name,
        parameters,
        result,
        body: Body::General(body),
    }
}
