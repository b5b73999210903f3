//! Lengths, such as `89mm` or `2.5`. The types differ in the unit that a bare number has.

use schemars::{Schema, json_schema};
use serde::{Deserialize, Deserializer, de};

use super::{inline_schema, invalid_value};
use crate::diagnostic::wording::quoted;
use crate::page::{Length, Pt, Unit};

/// The longest length of any kind: 200 inches.
const MAX_LENGTH: Pt = Pt(14_400.0);

/// A length of a symbol, line or letter. A bare number is in points.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Points(pub Pt);

impl<'de> Deserialize<'de> for Points {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        parse_length(&text, Unit::Pt).map(|length| Points(length.pt()))
    }
}

inline_schema!(Points, |_| length_schema());

/// A side of the figure. A bare number is in pixels, 96 to the inch.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PageLength(pub Length);

impl<'de> Deserialize<'de> for PageLength {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        parse_length(&text, Unit::Px).map(PageLength)
    }
}

inline_schema!(PageLength, |_| length_schema());

/// A figure's width: a length as for [`PageLength`], or the name of one of a journal's widths.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Width {
    Explicit(Length),
    Named(WidthName),
}

/// The widths that a journal's theme defines.
#[derive(Clone, Copy, Debug)]
pub(crate) enum WidthName {
    Single,
    Double,
    Full,
}

impl<'de> Deserialize<'de> for Width {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        match text.as_str() {
            "single" => Ok(Width::Named(WidthName::Single)),
            "double" => Ok(Width::Named(WidthName::Double)),
            "full" => Ok(Width::Named(WidthName::Full)),
            _ => parse_length(&text, Unit::Px).map(Width::Explicit),
        }
    }
}

inline_schema!(Width, |_| json_schema!({
    "anyOf": [length_schema(), {"enum": ["single", "double", "full"]}],
}));

/// A small whole number of pixels, with or without its unit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pixels(pub i64);

impl Pixels {
    const MAX: u32 = 64;
}

impl<'de> Deserialize<'de> for Pixels {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        let numeral = text.trim_end_matches("px").trim();
        if let Ok(pixels) = numeral.parse::<f64>()
            && (1.0..=f64::from(Pixels::MAX)).contains(&pixels)
            && pixels.fract() == 0.0
        {
            return Ok(Pixels(pixels as i64));
        }
        let message = format!("{} is out of range", quoted(&text));
        let help = format!("write a whole number of pixels from 1 to {}", Pixels::MAX);
        Err(invalid_value(&message, &help))
    }
}

inline_schema!(Pixels, |_| json_schema!({
    "type": ["integer", "string"],
    "title": "Pixels",
    "minimum": 1,
    "maximum": Pixels::MAX,
    "pattern": "^[0-9]+ *(px)?$",
}));

/// Reads a number and its unit, which is `bare_unit` if none is written.
fn parse_length<E: de::Error>(text: &str, bare_unit: Unit) -> Result<Length, E> {
    match Length::parse(text, bare_unit) {
        Some(length) if length.pt() <= MAX_LENGTH => Ok(length),
        Some(_) => {
            let message = format!("{} is too long", quoted(text));
            Err(invalid_value(&message, "the longest length is 200in"))
        }
        None => {
            let message = format!("{} is not a length", quoted(text));
            let help = "write a number and a unit: `89mm`, `12cm`, `3.5in`, `250pt` or `600px`";
            Err(invalid_value(&message, help))
        }
    }
}

fn length_schema() -> Schema {
    json_schema!({
        "type": ["number", "string"],
        "title": "Length",
        "minimum": 0,
        "pattern": r"^([0-9]+\.?[0-9]*|\.[0-9]+) *(mm|cm|in|pt|px)?$",
    })
}
