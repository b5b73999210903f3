//! Every operator and function: its types and what it does.

use std::borrow::Cow;

use crate::base::calendar::{self, DAY};
use crate::base::number;
use crate::data::Kind::{self, Date, Flag, Number, Text};

/// One cell. Dates and truth values are numbers here; their [`Kind`] is known before evaluation.
#[derive(Clone, Debug, PartialEq, PartialOrd)]
pub(super) enum Value<'a> {
    Missing,
    Number(f64),
    Text(Cow<'a, str>),
}

impl Value<'_> {
    pub fn number(&self) -> f64 {
        if let Value::Number(number) = self {
            *number
        } else {
            f64::NAN
        }
    }

    pub fn text(&self) -> &str {
        if let Value::Text(text) = self {
            text
        } else {
            ""
        }
    }

    pub fn flag(holds: bool) -> Value<'static> {
        Value::Number(f64::from(u8::from(holds)))
    }
}

/// One meaning of a name. Its body sees no missing argument, and gives NaN where it is undefined.
pub(super) struct Function {
    pub name: &'static str,
    pub takes: &'static [Kind],
    pub gives: Kind,
    pub body: Body,
}

pub(super) enum Body {
    Unary(fn(f64) -> f64),
    Binary(fn(f64, f64) -> f64),
    General(fn(&[Value<'_>]) -> Value<'static>),
}

const fn unary(name: &'static str, body: fn(f64) -> f64) -> Function {
    Function {
        name,
        takes: &[Number],
        gives: Number,
        body: Body::Unary(body),
    }
}

const fn binary(name: &'static str, body: fn(f64, f64) -> f64) -> Function {
    Function {
        name,
        takes: &[Number, Number],
        gives: Number,
        body: Body::Binary(body),
    }
}

const fn dated(
    name: &'static str,
    takes: &'static [Kind],
    gives: Kind,
    body: fn(f64, f64) -> f64,
) -> Function {
    Function {
        name,
        takes,
        gives,
        body: Body::Binary(body),
    }
}

const fn date_part(name: &'static str, body: fn(f64) -> f64) -> Function {
    Function {
        name,
        takes: &[Date],
        gives: Number,
        body: Body::Unary(body),
    }
}

const fn general(
    name: &'static str,
    takes: &'static [Kind],
    gives: Kind,
    body: fn(&[Value<'_>]) -> Value<'static>,
) -> Function {
    Function {
        name,
        takes,
        gives,
        body: Body::General(body),
    }
}

fn field(seconds: f64, read: fn(jiff::civil::DateTime) -> i16) -> f64 {
    calendar::moment(seconds).map_or(f64::NAN, |moment| f64::from(read(moment)))
}

fn text(text: impl Into<String>) -> Value<'static> {
    Value::Text(Cow::Owned(text.into()))
}

fn defined(number: Option<f64>) -> Value<'static> {
    Value::Number(number.unwrap_or(f64::NAN))
}

fn whole(value: &Value<'_>) -> Option<i64> {
    Some(value.number())
        .filter(|number| number.fract() == 0.0)
        .map(|number| number as i64)
}

fn date_from(year: &Value<'_>, month: Option<i64>, day: &Value<'_>) -> Option<f64> {
    calendar::day(whole(year)?, month?, whole(day)?)
}

fn month_from(name: &str) -> Option<i64> {
    calendar::position_of(name, &calendar::MONTHS)
        .map(|index| index as i64 + 1)
        .or_else(|| name.parse().ok())
}

/// These take any number of arguments, two at a time.
pub(super) const FOLDING: [&str; 4] = ["min", "max", "concat", "coalesce"];

/// These look at missing values or take any type, and so are built into evaluation.
pub(super) const BUILT_IN: [&str; 3] = ["if", "is_missing", "coalesce"];

pub(super) static FUNCTIONS: &[Function] = &[
    binary("+", |a, b| a + b),
    binary("-", |a, b| a - b),
    binary("*", |a, b| a * b),
    binary("/", |a, b| a / b),
    binary("%", |a, b| a - b * (a / b).floor()),
    binary("^", libm::pow),
    unary("negate", |a| -a),
    dated("+", &[Date, Number], Date, |date, days| date + days * DAY),
    dated("-", &[Date, Number], Date, |date, days| date - days * DAY),
    dated("-", &[Date, Date], Number, |later, earlier| {
        (later - earlier) / DAY
    }),
    general("not", &[Flag], Flag, |a| Value::flag(a[0].number() == 0.0)),
    unary("abs", f64::abs),
    unary("sign", |a| if a == 0.0 { 0.0 } else { a.signum() }),
    unary("sqrt", f64::sqrt),
    unary("exp", libm::exp),
    unary("ln", libm::log),
    unary("log", libm::log),
    binary("log", |a, base| libm::log(a) / libm::log(base)),
    unary("log2", libm::log2),
    unary("log10", libm::log10),
    binary("pow", libm::pow),
    unary("sin", libm::sin),
    unary("cos", libm::cos),
    unary("tan", libm::tan),
    unary("asin", libm::asin),
    unary("acos", libm::acos),
    unary("atan", libm::atan),
    binary("atan2", libm::atan2),
    unary("tanh", libm::tanh),
    unary("erf", libm::erf),
    unary("floor", f64::floor),
    unary("ceil", f64::ceil),
    unary("round", f64::round),
    binary("round", |a, places| {
        number::round_to_power(a, -places.clamp(-300.0, 300.0) as i32)
    }),
    binary("min", f64::min),
    binary("max", f64::max),
    dated("min", &[Date, Date], Date, f64::min),
    dated("max", &[Date, Date], Date, f64::max),
    general("clamp", &[Number, Number, Number], Number, |a| {
        Value::Number(a[0].number().max(a[1].number()).min(a[2].number()))
    }),
    general("pi", &[], Number, |_| Value::Number(std::f64::consts::PI)),
    general("number", &[Text], Number, |a| {
        defined(a[0].text().trim().parse().ok())
    }),
    unary("number", |a| a),
    general("text", &[Text], Text, |a| text(a[0].text())),
    general("text", &[Flag], Text, |a| {
        text((a[0].number() != 0.0).to_string())
    }),
    general("text", &[Number], Text, |a| {
        text(number::plain(a[0].number()))
    }),
    general("text", &[Date], Text, |a| {
        text(calendar::iso(a[0].number()))
    }),
    general("text", &[Number, Number], Text, |a| {
        text(number::typeset(
            &format!(
                "{:.*}",
                a[1].number().clamp(0.0, 20.0) as usize,
                a[0].number()
            ),
            false,
        ))
    }),
    general("lower", &[Text], Text, |a| text(a[0].text().to_lowercase())),
    general("upper", &[Text], Text, |a| text(a[0].text().to_uppercase())),
    general("trim", &[Text], Text, |a| text(a[0].text().trim())),
    general("length", &[Text], Number, |a| {
        Value::Number(a[0].text().chars().count() as f64)
    }),
    general("concat", &[Text, Text], Text, |a| {
        text([a[0].text(), a[1].text()].concat())
    }),
    general("contains", &[Text, Text], Flag, |a| {
        Value::flag(a[0].text().contains(a[1].text()))
    }),
    general("starts_with", &[Text, Text], Flag, |a| {
        Value::flag(a[0].text().starts_with(a[1].text()))
    }),
    general("ends_with", &[Text, Text], Flag, |a| {
        Value::flag(a[0].text().ends_with(a[1].text()))
    }),
    general("replace", &[Text, Text, Text], Text, |a| {
        text(if a[1].text().is_empty() {
            a[0].text().to_owned()
        } else {
            a[0].text().replace(a[1].text(), a[2].text())
        })
    }),
    general("substring", &[Text, Number, Number], Text, |a| {
        text(
            a[0].text()
                .chars()
                .skip((a[1].number() - 1.0) as usize)
                .take(a[2].number() as usize)
                .collect::<String>(),
        )
    }),
    general("date", &[Text], Date, |a| {
        defined(calendar::parse_plain(a[0].text()))
    }),
    general("date", &[Date], Date, |a| {
        Value::Number((a[0].number() / DAY).floor() * DAY)
    }),
    general("date", &[Text, Text], Date, |a| {
        defined(calendar::parse_with(a[0].text(), a[1].text()))
    }),
    general("date", &[Number, Text], Date, |a| {
        defined(calendar::parse_with(
            &number::plain(a[0].number()),
            a[1].text(),
        ))
    }),
    general("date", &[Number, Number, Number], Date, |a| {
        defined(date_from(&a[0], whole(&a[1]), &a[2]))
    }),
    general("date", &[Number, Text, Number], Date, |a| {
        defined(date_from(&a[0], month_from(a[1].text()), &a[2]))
    }),
    general("format_date", &[Date, Text], Text, |a| {
        calendar::format(a[0].number(), a[1].text()).map_or(defined(None), text)
    }),
    date_part("year", |date| field(date, |moment| moment.year())),
    date_part("quarter", |date| {
        field(date, |moment| (i16::from(moment.month()) + 2) / 3)
    }),
    date_part("month", |date| field(date, |moment| moment.month().into())),
    date_part("day", |date| field(date, |moment| moment.day().into())),
    date_part("day_of_year", |date| {
        field(date, |moment| moment.day_of_year())
    }),
    date_part("weekday", |date| {
        field(date, |moment| {
            moment.weekday().to_monday_one_offset().into()
        })
    }),
    date_part("hour", |date| field(date, |moment| moment.hour().into())),
    date_part("minute", |date| {
        field(date, |moment| moment.minute().into())
    }),
    date_part("second", |date| date.rem_euclid(60.0)),
];
