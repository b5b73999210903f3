//! Reads numbers back from the glyph IR, as a reader would. It shares no code with the writer.

use serde_json::Value;

use crate::support::{Point, number, text_of};

/// From the baseline of a digit up to its middle, as a fraction of the font size.
const DIGIT_MIDDLE: f64 = 0.35;

const SUFFIXES: [(char, i32); 11] = [
    ('%', -2),
    ('f', -15),
    ('p', -12),
    ('n', -9),
    ('µ', -6),
    ('m', -3),
    ('k', 3),
    ('M', 6),
    ('G', 9),
    ('T', 12),
    ('P', 15),
];

/// A number on the page.
#[derive(Debug)]
pub struct Written {
    pub text: String,
    pub value: f64,
    /// What its last digit is worth.
    pub unit: f64,
    /// The anchor, level with the middle of the digits.
    pub at: Point,
}

impl Written {
    /// Reads a `text` node such as `−1,250.5`, `45%`, `2.5k`, `1.5×10³` or `2¹⁰`.
    pub fn read(node: &Value) -> Option<Written> {
        let runs = node["runs"].as_array().unwrap();
        let mut base = String::new();
        let mut superscript = String::new();
        for run in runs {
            let text = run["text"].as_str().unwrap().replace('−', "-");
            if number(&run["offset"][1]) < 0.0 {
                superscript += &text;
            } else {
                base += &text.replace(',', "");
            }
        }

        let mut exponent = 0;
        if let Some((_, power)) = SUFFIXES.iter().find(|(sign, _)| base.ends_with(*sign)) {
            exponent = *power;
            base.pop();
        }
        let mut digits = base.as_str();
        if let Some(mantissa) = base.strip_suffix("×10") {
            exponent += std::mem::take(&mut superscript).parse::<i32>().ok()?;
            digits = mantissa;
        }

        let decimals = digits.split_once('.').map_or(0, |(_, tail)| tail.len());
        let value = if superscript.is_empty() {
            format!("{digits}e{exponent}").parse().ok()?
        } else {
            power(digits, superscript.parse().ok()?)?
        };
        let mut at = Point::from_json(&node["anchor"]);
        at.y -= DIGIT_MIDDLE * number(&runs[0]["size"]);
        Some(Written {
            text: text_of(node),
            value,
            unit: if superscript.is_empty() {
                10_f64.powi(exponent - decimals as i32)
            } else {
                0.0
            },
            at,
        })
    }

    /// Allows for a format of significant digits, such as `.2g`, in which 1200 has only two.
    pub fn allow_for(&mut self, format: &str) {
        let digits = self.text.replace(',', "");
        let digits = digits.trim_end_matches(char::is_alphabetic);
        if !format.ends_with(['f', 'd', 'e', '%']) && !digits.contains(['.', '×']) {
            let zeros = digits.len() - digits.trim_end_matches('0').len();
            self.unit *= 10_f64.powi(zeros as i32);
        }
    }

    /// Whether this is `value`, to the precision shown. Only zero may be written as zero.
    pub fn stands_for(&self, value: f64) -> bool {
        let allowed_error = self.unit / 2.0 + value.abs() * 1e-11;
        (self.value - value).abs() <= allowed_error && (self.value == 0.0) == (value == 0.0)
    }
}

/// A power such as −10³, whose sign is not the base's.
fn power(base: &str, exponent: i32) -> Option<f64> {
    let base = match base {
        "e" => std::f64::consts::E,
        _ => base.parse().ok()?,
    };
    Some(base.abs().powi(exponent).copysign(base))
}
