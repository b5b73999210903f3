//! The keys of the project file, `plotc.yaml`, other than its `defaults`.

use serde::Deserialize;

use crate::diagnostic::Spanned;
use crate::page::Color;
use crate::spec::{Literal, Named, Positive};

/// What a project sets for all of its figures.
#[derive(Clone, Debug, Default, Deserialize)]
pub(crate) struct Settings {
    /// For each column, the colours of its levels.
    pub colors: Option<Named<Named<Color>>>,
    /// The files to write for each spec.
    pub formats: Option<Spanned<Vec<FileFormat>>>,
    /// The resolution of a PNG, in pixels to the inch.
    pub dpi: Option<Positive>,
    /// The folder that figures are written to.
    pub out_dir: Option<Literal>,
    /// Whether a warning fails the run.
    pub strict: Option<bool>,
    /// The versions of plotc that may build the project, as a range in Cargo's notation.
    pub requires: Option<Literal>,
}

/// A format that a figure can be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum FileFormat {
    Svg,
    Pdf,
    Png,
}

impl FileFormat {
    pub const ALL: [FileFormat; 3] = [FileFormat::Svg, FileFormat::Pdf, FileFormat::Png];

    /// The extension of its files, without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            FileFormat::Svg => "svg",
            FileFormat::Pdf => "pdf",
            FileFormat::Png => "png",
        }
    }
}
