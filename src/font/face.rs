//! One font file, and the names that the back ends give it.

use std::borrow::Cow;
use std::fmt;
use std::sync::{Arc, OnceLock};

use serde::{Serialize, Serializer};
use skrifa::raw::TableProvider;
use skrifa::{FontRef, MetadataProvider};

use super::shaping::{Direction, Glyph, Shaper};
use super::substitutes;

/// The weight and slant that pick a face from its family.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct FontStyle {
    pub is_bold: bool,
    pub is_italic: bool,
}

impl FontStyle {
    pub const REGULAR: FontStyle = FontStyle {
        is_bold: false,
        is_italic: false,
    };
    pub const BOLD: FontStyle = FontStyle {
        is_bold: true,
        is_italic: false,
    };
    pub const ITALIC: FontStyle = FontStyle {
        is_bold: false,
        is_italic: true,
    };
    pub const BOLD_ITALIC: FontStyle = FontStyle {
        is_bold: true,
        is_italic: true,
    };
}

/// One style of one family.
pub(crate) struct Face {
    /// The family's part in ids and font names, such as `sans`.
    pub family: &'static str,
    /// The CSS families that a viewer should try if it ignores the embedded font.
    pub substitutes: &'static str,
    pub style: FontStyle,
    /// The bytes of the font file, which is known to parse.
    pub data: Cow<'static, [u8]>,
    /// Made on first use, so that a face in which no text is set costs nothing.
    shaper: OnceLock<Shaper>,
}

impl Face {
    /// A face of a font file that is known to parse.
    pub(super) fn new(
        family: &'static str,
        substitutes: &'static str,
        style: FontStyle,
        data: impl Into<Cow<'static, [u8]>>,
    ) -> Arc<Face> {
        Arc::new(Face {
            family,
            substitutes,
            style,
            data: data.into(),
            shaper: OnceLock::new(),
        })
    }

    /// The user's font file, if it is one that has outlines.
    pub fn custom(data: Vec<u8>) -> Option<Arc<Face>> {
        let font = FontRef::from_index(&data, 0).ok()?;
        let has_outlines = font.outline_glyphs().format().is_some();
        let has_em_size = font.head().is_ok_and(|head| head.units_per_em() > 0);
        if !has_outlines || !has_em_size {
            return None;
        }

        let substitutes = substitutes::SANS;
        Some(Face::new("own", substitutes, FontStyle::REGULAR, data))
    }

    /// A name that tells the faces of a figure apart, such as `sans-bold`.
    pub fn name(&self) -> String {
        let suffix = match self.style {
            FontStyle::REGULAR => "",
            FontStyle::BOLD => "-bold",
            FontStyle::ITALIC => "-italic",
            FontStyle::BOLD_ITALIC => "-bold-italic",
        };
        [self.family, suffix].concat()
    }

    /// The font's tables.
    pub fn font(&self) -> FontRef<'_> {
        FontRef::from_index(&self.data, 0).expect("a face's font file is known to parse")
    }

    /// The glyphs that show `text`, each at its place along the baseline.
    pub fn shape(&self, text: &str, direction: Direction) -> Vec<Glyph> {
        let font = self.font();
        let shaper = self.shaper.get_or_init(|| Shaper::new(&font));
        shaper.shape(&font, text, direction)
    }
}

#[cfg(test)]
impl Face {}

impl fmt::Debug for Face {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.name())
    }
}

impl Serialize for Face {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.name())
    }
}
