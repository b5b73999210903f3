//! Colours in sRGB: reading them from CSS, mixing them, and measuring their contrast.

use serde::{Serialize, Serializer};

/// The alpha of a colour that hides what is under it.
const OPAQUE: u8 = 100;

/// The luminance above which black reads better on a colour than white does.
const LIGHT_LUMINANCE: f64 = 0.22;

/// An sRGB colour and its opacity.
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
    /// Fully transparent.
    pub const NONE: Color = Color {
        alpha: 0,
        ..Color::BLACK
    };

    /// An opaque colour.
    pub const fn rgb(red: u8, green: u8, blue: u8) -> Color {
        Color {
            red,
            green,
            blue,
            alpha: OPAQUE,
        }
    }

    /// An opaque colour, written as `0xrrggbb`.
    pub const fn hex(rgb: u32) -> Color {
        let [_, red, green, blue] = rgb.to_be_bytes();
        Color::rgb(red, green, blue)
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
        let opacity = f64::from(alpha) / 255.0;
        Some(Color::rgb(red, green, blue).faded(opacity))
    }

    /// The opacity, from 0 to 1.
    pub fn opacity(self) -> f64 {
        f64::from(self.alpha) / f64::from(OPAQUE)
    }

    pub fn is_opaque(self) -> bool {
        self.alpha == OPAQUE
    }

    /// Whether it is anything but fully transparent.
    pub fn is_visible(self) -> bool {
        self.alpha > 0
    }

    /// This colour with its opacity multiplied by `opacity`.
    pub fn faded(self, opacity: f64) -> Color {
        let alpha = (f64::from(self.alpha) * opacity).round() as u8;
        Color { alpha, ..self }
    }

    /// The colour `fraction` of the way to `other`, with this one's opacity.
    pub fn mixed(self, other: Color, fraction: f64) -> Color {
        Color {
            red: mix_channel(self.red, other.red, fraction),
            green: mix_channel(self.green, other.green, fraction),
            blue: mix_channel(self.blue, other.blue, fraction),
            alpha: self.alpha,
        }
    }

    /// The colour as a vector in linear RGB: amounts of red, green and blue light, from 0 to 1.
    pub fn linear(self) -> [f64; 3] {
        [self.red, self.green, self.blue].map(linear_channel)
    }

    /// Relative luminance, as WCAG defines it: 0 for black and 1 for white.
    pub fn luminance(self) -> f64 {
        let [red, green, blue] = self.linear();
        0.2126 * red + 0.7152 * green + 0.0722 * blue
    }

    /// The contrast ratio, as WCAG defines it: from 1 for equal colours to 21 for black and white.
    pub fn contrast_ratio(self, other: Color) -> f64 {
        let a = self.luminance() + 0.05;
        let b = other.luminance() + 0.05;
        (a / b).max(b / a)
    }

    /// Black or white, whichever reads better on this colour.
    pub fn contrasting(self) -> Color {
        if self.luminance() > LIGHT_LUMINANCE {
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

/// A colour is written as `#rrggbb` if it is opaque, and otherwise as `#rrggbbaa`.
impl Serialize for Color {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let hex = self.to_hex();
        if self.is_opaque() {
            return serializer.serialize_str(&hex);
        }
        let alpha = (self.opacity() * 255.0).round() as u8;
        serializer.collect_str(&format_args!("{hex}{alpha:02x}"))
    }
}

fn mix_channel(from: u8, to: u8, fraction: f64) -> u8 {
    let from = f64::from(from);
    let to = f64::from(to);
    (from + (to - from) * fraction).round() as u8
}

/// Undoes sRGB's gamma encoding.
fn linear_channel(channel: u8) -> f64 {
    let encoded = f64::from(channel) / 255.0;
    if encoded <= 0.04045 {
        encoded / 12.92
    } else {
        libm::pow((encoded + 0.055) / 1.055, 2.4)
    }
}
