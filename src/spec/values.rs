//! The kinds of value that keys take. Each checks itself, and tells the schema the same rule.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;
use std::ops::Deref;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::Deserialize;
use serde::de::{self, Deserializer, MapAccess, SeqAccess, Visitor};

use crate::base::number;
use crate::diagnostic::wording::{self, quoted};
use crate::diagnostic::{Span, Spanned};
use crate::page::{Axis, Color, Length, Pt, Unit};

/// Gives a type a schema that is written in place wherever the type is used.
macro_rules! inline_schema {
    ($type:ty $(where $parameter:ident)?, |$generator:pat_param| $schema:expr) => {
        impl$(<$parameter: JsonSchema>)? JsonSchema for $type {
            fn inline_schema() -> bool {
                true
            }

            fn schema_name() -> Cow<'static, str> {
                stringify!($type).into()
            }

            fn json_schema($generator: &mut SchemaGenerator) -> Schema {
                $schema
            }
        }
    };
}

/// Declares a kind of text. Any scalar will do, so that a column can be named `2020`.
macro_rules! text_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Debug, Deserialize)]
        pub(crate) struct $name(pub Spanned<String>);

        impl Deref for $name {
            type Target = Spanned<String>;

            fn deref(&self) -> &Spanned<String> {
                &self.0
            }
        }

        inline_schema!($name, |_| json_schema!({"type": ["string", "number", "boolean"], "title": stringify!($name)}));
    };
}

text_type!(
    /// The name of a column, taken literally.
    ColumnName
);
text_type!(
    /// The source of an expression.
    Expression
);
text_type!(
    /// Text to show, in which `$…$` is maths.
    Markup
);
text_type!(
    /// A level, number or date as written; the column that it meets decides which.
    Literal
);

/// Declares a kind of number with bounds.
macro_rules! number_type {
    ($(#[$doc:meta])* $name:ident($inner:ty), $expected:literal, |$number:ident| $test:expr, $schema:tt) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub(crate) struct $name(pub $inner);

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let $number = f64::deserialize(deserializer)?;
                if $test {
                    return Ok(Self($number as $inner));
                }
                Err(de::Error::custom(format!("{} is out of range\nwrite {}", number::plain($number), $expected)))
            }
        }

        inline_schema!($name, |_| json_schema!($schema));
    };
}

number_type!(Positive(f64), "a number above 0", |number| number > 0.0, {"type": "number", "exclusiveMinimum": 0});
number_type!(NonNegative(f64), "a number that is 0 or more", |number| number >= 0.0, {"type": "number", "minimum": 0});
number_type!(Fraction(f64), "a number from 0 to 1", |number| (0.0..=1.0).contains(&number), {"type": "number", "minimum": 0, "maximum": 1});
number_type!(Level(f64), "a share between 0 and 1, such as 0.95", |number| number > 0.0 && number < 1.0, {"type": "number", "exclusiveMinimum": 0, "exclusiveMaximum": 1});
number_type!(Count(usize), "a whole number, 1 or more", |number| number >= 1.0 && number.fract() == 0.0, {"type": "integer", "minimum": 1});
number_type!(Whole(usize), "a whole number, 0 or more", |number| number >= 0.0 && number.fract() == 0.0, {"type": "integer", "minimum": 0});

number_type!(QuantileType(usize), "a whole number from 1 to 9", |number| (1.0..=9.0).contains(&number) && number.fract() == 0.0, {"type": "integer", "minimum": 1, "maximum": 9});

impl Default for QuantileType {
    fn default() -> QuantileType {
        QuantileType(7)
    }
}

/// A whole number of pixels, with or without its unit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pixels(pub i64);

impl<'de> Deserialize<'de> for Pixels {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        let pixels = text
            .trim_end_matches("px")
            .trim()
            .parse::<f64>()
            .ok()
            .filter(|pixels| (1.0..=64.0).contains(pixels) && pixels.fract() == 0.0);
        pixels.map(|pixels| Pixels(pixels as i64)).ok_or_else(|| {
            de::Error::custom(format!(
                "{} is out of range\nwrite a whole number of pixels from 1 to 64",
                quoted(&text)
            ))
        })
    }
}

inline_schema!(
    Pixels,
    |_| json_schema!({"type": ["integer", "string"], "title": "Pixels", "minimum": 1, "maximum": 64, "pattern": "^[0-9]+ *(px)?$"})
);

/// One number for both axes, or one for each.
#[derive(Clone, Debug, Deserialize)]
pub(crate) enum Pair<T> {
    Number(T),
    List([T; 2]),
}

impl<T> Pair<T> {
    pub fn on(&self, axis: Axis) -> &T {
        match self {
            Pair::Number(both) => both,
            Pair::List(each) => &each[axis as usize],
        }
    }
}

inline_schema!(Pair<T> where T, |generator| json_schema!({"anyOf": [generator.subschema_for::<T>(), generator.subschema_for::<[T; 2]>()]}));

fn length<'de, D: Deserializer<'de>>(deserializer: D, bare_unit: Unit) -> Result<Length, D::Error> {
    const LONGEST: Pt = Pt(14_400.0);
    let text = String::deserialize(deserializer)?;
    match Length::parse(&text, bare_unit) {
        Some(length) if length.pt() <= LONGEST => Ok(length),
        Some(_) => Err(de::Error::custom(format!(
            "{} is too long\nthe longest length is 200in",
            quoted(&text)
        ))),
        None => Err(de::Error::custom(format!(
            "{} is not a length\nwrite a number and a unit: `89mm`, `12cm`, `3.5in`, `250pt` or `600px`",
            quoted(&text)
        ))),
    }
}

fn length_schema() -> Schema {
    json_schema!({"type": ["number", "string"], "title": "Length", "minimum": 0, "pattern": r"^([0-9]+\.?[0-9]*|\.[0-9]+) *(mm|cm|in|pt|px)?$"})
}

/// A length of a symbol, line or letter. A bare number is in points.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Points(pub Pt);

impl<'de> Deserialize<'de> for Points {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        length(deserializer, Unit::Pt).map(|length| Points(length.pt()))
    }
}

inline_schema!(Points, |_| length_schema());

/// A side of the figure. A bare number is in pixels, 96 to the inch.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PageLength(pub Length);

impl<'de> Deserialize<'de> for PageLength {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        length(deserializer, Unit::Px).map(PageLength)
    }
}

inline_schema!(PageLength, |_| length_schema());

/// A figure's width, or the name of a journal's column.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Width {
    Explicit(Length),
    /// Its place in [`Width::NAMES`].
    Named(usize),
}

impl Width {
    pub const NAMES: [&str; 3] = ["single", "double", "full"];
}

impl<'de> Deserialize<'de> for Width {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        match Width::NAMES.iter().position(|name| *name == text) {
            Some(place) => Ok(Width::Named(place)),
            None => length(de::value::StringDeserializer::new(text), Unit::Px).map(Width::Explicit),
        }
    }
}

inline_schema!(
    Width,
    |_| json_schema!({"anyOf": [length_schema(), {"enum": Width::NAMES}]})
);

impl<'de> Deserialize<'de> for Color {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        Color::parse(&text).ok_or_else(|| {
            let mut names: Vec<&str> = csscolorparser::NAMED_COLORS
                .keys()
                .map(|name| name.as_str())
                .collect();
            names.sort_unstable();
            let help = wording::closest(&text, names).map_or(
                "write a CSS colour such as `steelblue` or `'#0072b2'`, or `none`".to_owned(),
                |name| format!("did you mean `{name}`?"),
            );
            de::Error::custom(format!("{} is not a colour\n{help}", quoted(&text)))
        })
    }
}

inline_schema!(
    Color,
    |_| json_schema!({"type": "string", "title": "Color"})
);

/// A map, or just the value of its first key: `x: bmi` is short for `x: {column: bmi}`.
#[derive(Clone, Debug, Deserialize)]
pub(crate) struct Short<T>(pub T);

impl<T> Deref for Short<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

inline_schema!(Short<T> where T, |generator| {
    let whole = T::json_schema(generator);
    let main = whole.get("properties").and_then(|keys| keys.as_object()?.values().next());
    json_schema!({"anyOf": [main, generator.subschema_for::<T>()]})
});

/// One value, or a list of them.
#[derive(Clone, Debug, Deserialize)]
pub(crate) enum OneOrMore<T> {
    Text(T),
    Map(T),
    List(Vec<T>),
}

impl<T> Deref for OneOrMore<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        match self {
            Self::Text(one) | Self::Map(one) => std::slice::from_ref(one),
            Self::List(more) => more,
        }
    }
}

inline_schema!(OneOrMore<T> where T, |generator| json_schema!({"anyOf": [generator.subschema_for::<T>(), generator.subschema_for::<Vec<T>>()]}));

/// One layer or a list of them, which are checked as the plot's own are.
#[derive(Clone, Copy, Debug, Deserialize)]
pub(crate) struct NestedLayers(de::IgnoredAny);

inline_schema!(NestedLayers, |_| {
    let layer = json_schema!({"$ref": "#/definitions/Layer"});
    json_schema!({"anyOf": [layer, {"type": "array", "items": layer}]})
});

/// A map whose keys the user chooses, in the order written.
#[derive(Clone, Debug)]
pub(crate) struct Named<T>(pub Vec<(Spanned<String>, T)>);

impl<T> Named<T> {
    pub fn get(&self, name: &str) -> Option<&T> {
        self.0
            .iter()
            .find(|(key, _)| key.value == name)
            .map(|(_, value)| value)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Named<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Collector(PhantomData::<Self>))
    }
}

inline_schema!(Named<T> where T, |generator| json_schema!({"type": "object", "additionalProperties": generator.subschema_for::<T>()}));

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Spanned<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_tuple_struct("Spanned", 4, Collector(PhantomData::<Self>))
    }
}

inline_schema!(Spanned<T> where T, |generator| generator.subschema_for::<T>());

/// The visitor that builds a `T`.
struct Collector<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for Collector<Named<T>> {
    type Value = Named<T>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a map")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Named<T>, A::Error> {
        std::iter::from_fn(|| map.next_entry().transpose())
            .collect::<Result<_, _>>()
            .map(Named)
    }
}

impl<'de, T: Deserialize<'de>> Visitor<'de> for Collector<Spanned<T>> {
    type Value = Spanned<T>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a value and its place")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut parts: A) -> Result<Spanned<T>, A::Error> {
        let mut number = || parts.next_element().map(Option::unwrap_or_default);
        let span = Span {
            file: number()?,
            start: number()?,
            end: number()?,
        };
        let value = parts
            .next_element()?
            .ok_or_else(|| de::Error::missing_field("value"))?;
        Ok(Spanned { value, span })
    }
}
