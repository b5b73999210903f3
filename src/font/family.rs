//! Font fallback: which face each character of a text is set in.

use std::sync::Arc;

use skrifa::MetadataProvider;

use super::bundled;
use super::face::{Face, FontStyle};

/// The faces that a figure's text is set in.
#[derive(Clone, Debug)]
pub(crate) enum Family {
    Sans,
    Serif,
    /// One file serves for bold and italic too.
    Custom(Arc<Face>),
}

/// A stretch of text that is set in one face.
pub(crate) struct FaceRun<'a> {
    pub face: Arc<Face>,
    pub text: &'a str,
}

impl Family {
    /// Splits text into runs, each in the first face that has its characters. A character that no
    /// face has goes to the family's own.
    pub fn split_by_face<'a>(&self, text: &'a str, style: FontStyle) -> Vec<FaceRun<'a>> {
        let run = |face: &Arc<Face>, text| FaceRun {
            face: Arc::clone(face),
            text,
        };

        // The bundled faces have all of ASCII.
        if text.is_ascii() && !matches!(self, Family::Custom(_)) {
            return vec![run(self.face(style), text)];
        }

        let faces = self.fallback_order(style);
        let charmaps = faces.map(|face| face.font().charmap());
        let mut runs: Vec<FaceRun<'_>> = Vec::new();
        let mut run_start = 0;
        for (offset, character) in text.char_indices() {
            let first_match = charmaps
                .iter()
                .position(|charmap| charmap.map(character).is_some());
            let face = faces[first_match.unwrap_or(0)];

            let end = offset + character.len_utf8();
            match runs.last_mut() {
                Some(last) if Arc::ptr_eq(&last.face, face) => last.text = &text[run_start..end],
                _ => {
                    run_start = offset;
                    runs.push(run(face, &text[offset..end]));
                }
            }
        }
        runs
    }

    /// Whether the family's regular face, or a face that it falls back on, has the character.
    #[cfg(test)]
    pub fn has(&self, character: char) -> bool {
        self.fallback_order(FontStyle::REGULAR)
            .iter()
            .any(|face| face.font().charmap().map(character).is_some())
    }

    /// The faces to look in for a character, the family's own first.
    fn fallback_order(&self, style: FontStyle) -> [&Arc<Face>; 3] {
        [self.face(style), bundled::SANS.face(style), &bundled::MATH]
    }

    fn face(&self, style: FontStyle) -> &Arc<Face> {
        match self {
            Family::Sans => bundled::SANS.face(style),
            Family::Serif => bundled::SERIF.face(style),
            Family::Custom(face) => face,
        }
    }
}
