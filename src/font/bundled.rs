//! The fonts that are compiled into plotc.

use std::sync::{Arc, LazyLock};

use super::face::{Face, FontStyle};
use super::substitutes;

/// The bytes of a font in `assets/fonts`.
macro_rules! font_file {
    ($name:literal) => {
        include_bytes!(concat!("../../assets/fonts/", $name, ".ttf")).as_slice()
    };
}

pub(super) static SANS: LazyLock<Typeface> = LazyLock::new(|| {
    let face = |style, data| Face::new("sans", substitutes::SANS, style, data);
    Typeface {
        regular: face(FontStyle::REGULAR, font_file!("Arimo-Regular")),
        bold: face(FontStyle::BOLD, font_file!("Arimo-Bold")),
        italic: face(FontStyle::ITALIC, font_file!("Arimo-Italic")),
        bold_italic: face(FontStyle::BOLD_ITALIC, font_file!("Arimo-BoldItalic")),
    }
});

pub(super) static SERIF: LazyLock<Typeface> = LazyLock::new(|| {
    let face = |style, data| Face::new("serif", substitutes::SERIF, style, data);
    Typeface {
        regular: face(FontStyle::REGULAR, font_file!("Tinos-Regular")),
        bold: face(FontStyle::BOLD, font_file!("Tinos-Bold")),
        italic: face(FontStyle::ITALIC, font_file!("Tinos-Italic")),
        bold_italic: face(FontStyle::BOLD_ITALIC, font_file!("Tinos-BoldItalic")),
    }
});

/// The mathematical symbols that the text faces lack.
pub(super) static MATH: LazyLock<Arc<Face>> = LazyLock::new(|| {
    let data = font_file!("NotoSansMath-Regular");
    Face::new("math", substitutes::MATH, FontStyle::REGULAR, data)
});

/// The four faces of a bundled family.
pub(super) struct Typeface {
    regular: Arc<Face>,
    bold: Arc<Face>,
    italic: Arc<Face>,
    bold_italic: Arc<Face>,
}

impl Typeface {
    pub fn face(&self, style: FontStyle) -> &Arc<Face> {
        match style {
            FontStyle::REGULAR => &self.regular,
            FontStyle::BOLD => &self.bold,
            FontStyle::ITALIC => &self.italic,
            FontStyle::BOLD_ITALIC => &self.bold_italic,
        }
    }
}
