//! Shaping: takes a run of text in one face, and gives its glyphs and their places.
//!
//! Text is shaped with kerning and without ligatures, as the embedded subset will be drawn.

use std::sync::{Arc, Mutex};

use harfrust::{
    Feature, ShapeOptions, ShapePlan, ShapePlanKey, ShaperData, Tag, UnicodeBuffer, script,
};
use serde::{Serialize, Serializer};
use skrifa::FontRef;

use crate::base::number;

/// The OpenType features that are turned off: standard and contextual ligatures, and contextual
/// alternates.
const DISABLED_FEATURES: [Tag; 3] = [Tag::new(b"liga"), Tag::new(b"clig"), Tag::new(b"calt")];

/// The id of `.notdef`, the glyph for a character that a font lacks.
const MISSING_GLYPH: u32 = 0;
/// A viewer takes a missing character from another font; a full em holds any script's.
const MISSING_GLYPH_ADVANCE: f64 = 1.0;

/// The way that a run of text is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Direction {
    LeftToRight,
    RightToLeft,
}

/// A glyph and its place in a run, in ems.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Glyph {
    /// 0 if the face lacks the character.
    pub id: u32,
    /// The offset in the run's text of the character that it shows.
    pub cluster: usize,
    /// From the start of the run.
    pub x: f64,
    /// Down from the baseline.
    pub y: f64,
    /// How far it moves the pen.
    pub advance: f64,
}

/// The IR shows a glyph as `[id, x, y]`, to four decimals.
impl Serialize for Glyph {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let round = |ems: f64| number::json((ems * 1e4).round() / 1e4);
        (self.id, round(self.x), round(self.y)).serialize(serializer)
    }
}

/// Shapes text in one font, and keeps what is costly to work out about that font.
pub(super) struct Shaper {
    data: ShaperData,
    /// One for each script and direction. Making a plan costs more than shaping a label with it.
    plans: Mutex<Vec<Arc<ShapePlan>>>,
}

impl Shaper {
    pub fn new(font: &FontRef<'_>) -> Shaper {
        Shaper {
            data: ShaperData::new(font),
            plans: Mutex::default(),
        }
    }

    /// The glyphs of `text`, from left to right. `font` is the one that the shaper was made for.
    pub fn shape(&self, font: &FontRef<'_>, text: &str, direction: Direction) -> Vec<Glyph> {
        let mut buffer = UnicodeBuffer::new();
        buffer.push_str(text);
        buffer.set_direction(match direction {
            Direction::LeftToRight => harfrust::Direction::LeftToRight,
            Direction::RightToLeft => harfrust::Direction::RightToLeft,
        });
        buffer.guess_segment_properties();

        let engine = self.data.shaper(font).build();
        let features = DISABLED_FEATURES.map(|tag| Feature::new(tag, 0, ..));
        let plan = self.plan(&engine, &buffer, &features);
        let options = ShapeOptions::new()
            .plan(plan.as_deref())
            .features(&features);
        let shaped = engine.shape(buffer, options);

        let ems = |units: i32| f64::from(units) / f64::from(engine.units_per_em());
        let mut glyphs = Vec::with_capacity(shaped.len());
        let mut pen = 0.0;
        for (info, position) in shaped.glyph_infos().iter().zip(shaped.glyph_positions()) {
            let advance = match info.glyph_id {
                MISSING_GLYPH => MISSING_GLYPH_ADVANCE,
                _ => ems(position.x_advance),
            };
            glyphs.push(Glyph {
                id: info.glyph_id,
                cluster: info.cluster as usize,
                x: pen + ems(position.x_offset),
                y: -ems(position.y_offset),
                advance,
            });
            pen += advance;
        }
        glyphs
    }

    /// The plan for the buffer's script and direction. Given none, harfrust makes one of its own.
    fn plan(
        &self,
        engine: &harfrust::Shaper<'_>,
        buffer: &UnicodeBuffer,
        features: &[Feature],
    ) -> Option<Arc<ShapePlan>> {
        let script = Some(buffer.script()).filter(|found| *found != script::UNKNOWN);
        let direction = buffer.direction();
        let key = ShapePlanKey::new(script, direction).features(features);

        let mut plans = self.plans.lock().ok()?;
        if let Some(plan) = plans.iter().find(|plan| key.matches(plan)) {
            return Some(Arc::clone(plan));
        }

        let plan = Arc::new(ShapePlan::new(engine, direction, script, None, features));
        plans.push(Arc::clone(&plan));
        Some(plan)
    }
}
