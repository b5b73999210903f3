//! Colours, in sRGB.

use serde::{Serialize, Serializer};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Color {
    pub red: u8,
    pub green: u8,
    pub blue: u8,
    /// Opacity in per cent.
    pub alpha: u8,
}

impl Color {
    pub const BLACK: Color = Color::hex(0x000000);
    pub const WHITE: Color = Color::hex(0xffffff);
    pub const NONE: Color = Color {
        alpha: 0,
        ..Color::BLACK
    };

    pub const fn hex(rgb: u32) -> Color {
        let [_, red, green, blue] = rgb.to_be_bytes();
        Color {
            red,
            green,
            blue,
            alpha: 100,
        }
    }

    /// Reads any CSS colour, or `none`.
    pub fn parse(text: &str) -> Option<Color> {
        if text == "none" {
            return Some(Color::NONE);
        }
        // The parser would take a word such as `bad` for hexadecimal digits.
        if text.chars().all(|c| c.is_ascii_hexdigit()) {
            return None;
        }
        let [red, green, blue, alpha] = csscolorparser::parse(text).ok()?.to_rgba8();
        Some(
            Color {
                red,
                green,
                blue,
                alpha: 100,
            }
            .faded(f64::from(alpha) / 255.0),
        )
    }

    pub fn opacity(self) -> f64 {
        f64::from(self.alpha) / 100.0
    }

    pub fn faded(self, opacity: f64) -> Color {
        Color {
            alpha: (f64::from(self.alpha) * opacity).round() as u8,
            ..self
        }
    }

    /// The colour `share` of the way to `other`.
    pub fn mixed(self, other: Color, share: f64) -> Color {
        let mix = |from: u8, to: u8| {
            (f64::from(from) + (f64::from(to) - f64::from(from)) * share).round() as u8
        };
        Color {
            red: mix(self.red, other.red),
            green: mix(self.green, other.green),
            blue: mix(self.blue, other.blue),
            alpha: self.alpha,
        }
    }

    /// Red, green and blue as amounts of light, from 0 to 1.
    pub fn linear(self) -> [f64; 3] {
        [self.red, self.green, self.blue].map(|channel| match f64::from(channel) / 255.0 {
            dim if dim <= 0.04045 => dim / 12.92,
            bright => libm::pow((bright + 0.055) / 1.055, 2.4),
        })
    }

    /// Relative luminance, as WCAG defines it.
    pub fn luminance(self) -> f64 {
        let [red, green, blue] = self.linear();
        0.2126 * red + 0.7152 * green + 0.0722 * blue
    }

    /// Black or white, whichever reads better on this colour.
    pub fn contrasting(self) -> Color {
        if self.luminance() > 0.22 {
            Color::BLACK
        } else {
            Color::WHITE
        }
    }

    /// `#rrggbb`, without the opacity.
    pub fn to_hex(self) -> String {
        format!("#{:02x}{:02x}{:02x}", self.red, self.green, self.blue)
    }
}

impl Serialize for Color {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.alpha {
            100 => serializer.serialize_str(&self.to_hex()),
            _ => serializer.collect_str(&format_args!(
                "{}{:02x}",
                self.to_hex(),
                (self.opacity() * 255.0).round() as u8
            )),
        }
    }
}
