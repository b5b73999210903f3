//! Colours, as CSS writes them. A misspelt name gets a suggestion.

use csscolorparser::NAMED_COLORS;
use schemars::json_schema;
use serde::{Deserialize, Deserializer};

use super::{inline_schema, invalid_value};
use crate::diagnostic::wording::{self, quoted};
use crate::page::Color;

impl<'de> Deserialize<'de> for Color {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        if let Some(color) = Color::parse(&text) {
            return Ok(color);
        }
        let message = format!("{} is not a colour", quoted(&text));
        Err(invalid_value(&message, &unknown_color_help(&text)))
    }
}

inline_schema!(Color, |_| json_schema!({
    "type": "string",
    "title": "Color",
}));

fn unknown_color_help(written: &str) -> String {
    // The table is in hash order, which must not decide between two names that are equally near.
    let mut names: Vec<&str> = NAMED_COLORS.keys().map(|name| name.as_str()).collect();
    names.sort_unstable();
    match wording::closest(written, names) {
        Some(name) => format!("did you mean `{name}`?"),
        None => "write a CSS colour such as `steelblue` or `'#0072b2'`, or `none`".to_owned(),
    }
}
