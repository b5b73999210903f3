//! Font faces: the bundled ones and the user's own, and the shaping of text in them.
//!
//! No font of the machine is ever read, so text measures the same everywhere.

use std::borrow::Cow;
use std::fmt;
use std::sync::{Arc, Mutex, OnceLock};

use harfrust::{
    Feature, ShapeOptions, ShapePlan, ShapePlanKey, Shaper, ShaperData, Tag, UnicodeBuffer,
};
use serde::{Serialize, Serializer};
use skrifa::raw::TableProvider;
use skrifa::{FontRef, MetadataProvider};

pub(crate) struct Face {
    /// The family's part in ids and font names, such as `sans`.
    pub family: &'static str,
    /// The CSS families that a viewer should try if it ignores the embedded font.
    pub substitutes: &'static str,
    pub is_bold: bool,
    pub is_italic: bool,
    pub data: Cow<'static, [u8]>,
    shaper_data: ShaperData,
    /// Making a plan costs more than shaping a label with it.
    plans: Mutex<Vec<Arc<ShapePlan>>>,
}

/// A glyph and its place in a run, in ems.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Glyph {
    /// 0 if the face lacks the character.
    pub id: u32,
    /// The offset in the run's text of the character that it shows.
    pub cluster: usize,
    pub x: f64,
    pub y: f64,
    pub advance: f64,
}

impl Serialize for Glyph {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let round = |ems: f64| crate::base::number::json((ems * 1e4).round() / 1e4);
        (self.id, round(self.x), round(self.y)).serialize(serializer)
    }
}

const SANS_SUBSTITUTES: &str = "Arimo,Arial,Helvetica,Liberation Sans,sans-serif";
const SERIF_SUBSTITUTES: &str = "Tinos,Times New Roman,Times,Liberation Serif,serif";

macro_rules! bundled {
    ($family:literal, $substitutes:expr, $file:literal, $is_bold:expr, $is_italic:expr) => {{
        static FACE: OnceLock<Arc<Face>> = OnceLock::new();
        let data: &'static [u8] = include_bytes!(concat!("../../assets/fonts/", $file, ".ttf"));
        let font = || FontRef::new(data).expect("the bundled fonts are valid");
        Arc::clone(FACE.get_or_init(|| {
            Arc::new(Face {
                family: $family,
                substitutes: $substitutes,
                is_bold: $is_bold,
                is_italic: $is_italic,
                data: data.into(),
                shaper_data: ShaperData::new(&font()),
                plans: Mutex::default(),
            })
        }))
    }};
}

impl Face {
    pub fn sans(is_bold: bool, is_italic: bool) -> Arc<Face> {
        match (is_bold, is_italic) {
            (false, false) => bundled!("sans", SANS_SUBSTITUTES, "Arimo-Regular", false, false),
            (true, false) => bundled!("sans", SANS_SUBSTITUTES, "Arimo-Bold", true, false),
            (false, true) => bundled!("sans", SANS_SUBSTITUTES, "Arimo-Italic", false, true),
            (true, true) => bundled!("sans", SANS_SUBSTITUTES, "Arimo-BoldItalic", true, true),
        }
    }

    pub fn serif(is_bold: bool, is_italic: bool) -> Arc<Face> {
        match (is_bold, is_italic) {
            (false, false) => bundled!("serif", SERIF_SUBSTITUTES, "Tinos-Regular", false, false),
            (true, false) => bundled!("serif", SERIF_SUBSTITUTES, "Tinos-Bold", true, false),
            (false, true) => bundled!("serif", SERIF_SUBSTITUTES, "Tinos-Italic", false, true),
            (true, true) => bundled!("serif", SERIF_SUBSTITUTES, "Tinos-BoldItalic", true, true),
        }
    }

    pub fn math() -> Arc<Face> {
        bundled!(
            "math",
            "Noto Sans Math,sans-serif",
            "NotoSansMath-Regular",
            false,
            false
        )
    }

    /// The user's font file, if it is one that has outlines.
    pub fn custom(data: Vec<u8>) -> Option<Arc<Face>> {
        let font = FontRef::from_index(&data, 0).ok()?;
        font.outline_glyphs().format()?;
        font.head().ok().filter(|head| head.units_per_em() > 0)?;
        let shaper_data = ShaperData::new(&font);
        Some(Arc::new(Face {
            family: "own",
            substitutes: SANS_SUBSTITUTES,
            is_bold: false,
            is_italic: false,
            data: data.into(),
            shaper_data,
            plans: Mutex::default(),
        }))
    }

    /// A name that tells the faces of a figure apart, such as `sans-bold`.
    pub fn name(&self) -> String {
        format!(
            "{}{}{}",
            self.family,
            if self.is_bold { "-bold" } else { "" },
            if self.is_italic { "-italic" } else { "" }
        )
    }

    pub fn has(&self, character: char) -> bool {
        self.font().charmap().map(character).is_some()
    }

    fn font(&self) -> FontRef<'_> {
        FontRef::from_index(&self.data, 0).expect("the font was read when the face was made")
    }

    /// Shapes with kerning and without ligatures, as the embedded subset will be drawn.
    pub fn shape(&self, text: &str) -> Vec<Glyph> {
        let mut buffer = UnicodeBuffer::new();
        buffer.push_str(text);
        buffer.guess_segment_properties();
        let features = [b"liga", b"clig", b"calt"].map(|tag| Feature::new(Tag::new(tag), 0, ..));
        let shaper = self.shaper_data.shaper(&self.font()).build();
        let plan = self.plan(&shaper, &buffer, &features);
        let buffer = shaper.shape(
            buffer,
            ShapeOptions::new()
                .plan(plan.as_deref())
                .features(&features),
        );
        let ems = |units: i32| f64::from(units) / f64::from(shaper.units_per_em());
        let mut pen = 0.0;
        let glyphs = buffer
            .glyph_infos()
            .iter()
            .zip(buffer.glyph_positions())
            .map(|(info, position)| {
                // A viewer takes a missing character from another font; a full em holds any script's.
                let advance = if info.glyph_id == 0 {
                    1.0
                } else {
                    ems(position.x_advance)
                };
                let x = std::mem::replace(&mut pen, 0.0);
                pen = x + advance;
                Glyph {
                    id: info.glyph_id,
                    cluster: info.cluster as usize,
                    x: x + ems(position.x_offset),
                    y: -ems(position.y_offset),
                    advance,
                }
            });
        glyphs.collect()
    }

    fn plan(
        &self,
        shaper: &Shaper<'_>,
        buffer: &UnicodeBuffer,
        features: &[Feature],
    ) -> Option<Arc<ShapePlan>> {
        let mut plans = self.plans.lock().ok()?;
        let script = Some(buffer.script()).filter(|script| *script != harfrust::script::UNKNOWN);
        let key = ShapePlanKey::new(script, buffer.direction()).features(features);
        if !plans.iter().any(|plan| key.matches(plan)) {
            plans.push(Arc::new(ShapePlan::new(
                shaper,
                buffer.direction(),
                script,
                None,
                features,
            )));
        }
        plans.iter().find(|plan| key.matches(plan)).cloned()
    }
}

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

/// The faces that a figure's text is set in.
#[derive(Clone, Debug)]
pub(crate) enum Family {
    Sans,
    Serif,
    /// One file serves for bold and italic too.
    Custom(Arc<Face>),
}

impl Family {
    pub fn face(&self, is_bold: bool, is_italic: bool) -> Arc<Face> {
        match self {
            Family::Sans => Face::sans(is_bold, is_italic),
            Family::Serif => Face::serif(is_bold, is_italic),
            Family::Custom(face) => Arc::clone(face),
        }
    }

    /// Splits text into runs, each in the first face that has its characters.
    pub fn runs<'a>(
        &self,
        text: &'a str,
        is_bold: bool,
        is_italic: bool,
    ) -> Vec<(Arc<Face>, &'a str)> {
        let main = self.face(is_bold, is_italic);
        if text.is_ascii() && !matches!(self, Family::Custom(_)) {
            return vec![(main, text)];
        }
        let faces = [main, Face::sans(is_bold, is_italic), Face::math()];
        let mut runs: Vec<(usize, std::ops::Range<usize>)> = Vec::new();
        for (offset, character) in text.char_indices() {
            let face = faces
                .iter()
                .position(|face| face.has(character))
                .unwrap_or(0);
            let end = offset + character.len_utf8();
            match runs.last_mut() {
                Some((last, bytes)) if *last == face => bytes.end = end,
                _ => runs.push((face, offset..end)),
            }
        }
        runs.into_iter()
            .map(|(face, bytes)| (Arc::clone(&faces[face]), &text[bytes]))
            .collect()
    }
}
