//! The library's entry points.

use std::path::Path;
use std::sync::Arc;

use crate::compile::{self, Inputs, Statistics};
use crate::data::TableCache;
use crate::diagnostic::{Diagnostic, Report, Reported};
use crate::io::files::Files;
use crate::ir::Scene;
use crate::render;
use crate::spec::Spelling;

/// Compiles specs that it reads, with their data, from some [`Files`].
pub struct Compiler<'a> {
    files: &'a dyn Files,
    cache: Arc<TableCache>,
}

/// What a compilation made, and all that it had to say.
#[derive(Debug)]
#[non_exhaustive]
pub struct Outcome<T> {
    /// `None` if there was an error.
    pub value: Option<T>,
    /// Errors, warnings and notes, in the order of the spec.
    pub diagnostics: Vec<Diagnostic>,
}

/// A compiled figure, which can be written in any format.
#[derive(Debug)]
pub struct Figure {
    scene: Scene,
}

impl<'a> Compiler<'a> {
    /// A compiler that reads from `files`: [`Disk`](crate::Disk), or a map from path to bytes.
    pub fn new(files: &'a dyn Files) -> Compiler<'a> {
        Compiler::sharing(files, Arc::default())
    }

    pub(crate) fn sharing(files: &'a dyn Files, cache: Arc<TableCache>) -> Compiler<'a> {
        Compiler { files, cache }
    }

    fn inputs(&self) -> Inputs<'_> {
        Inputs {
            files: self.files,
            cache: &self.cache,
        }
    }

    /// Compiles the spec at `path`. It is YAML if its name ends in `.yaml`, `.yml` or `.json`, and else the DSL.
    pub fn figure(&self, path: impl AsRef<Path>) -> Outcome<Figure> {
        self.run(|report| {
            compile::scene(path.as_ref(), self.inputs(), report).map(|scene| Figure { scene })
        })
    }

    /// The numbers that the spec at `path` draws.
    pub fn statistics(&self, path: impl AsRef<Path>) -> Outcome<Statistics> {
        self.run(|report| compile::statistics(path.as_ref(), self.inputs(), report))
    }

    /// All that [`Self::figure`] would say of the spec at `path`, and advice on its design.
    pub fn lint(&self, path: impl AsRef<Path>) -> Vec<Diagnostic> {
        self.run(|report| compile::lint(path.as_ref(), self.inputs(), report))
            .diagnostics
    }

    /// The spec at `path`, written in the given spelling. Both compile to the same bytes.
    pub fn convert(&self, path: impl AsRef<Path>, to: Spelling) -> Outcome<String> {
        self.run(|report| compile::convert(path.as_ref(), to, self.files, report))
    }

    fn run<T>(&self, work: impl FnOnce(&mut Report) -> Result<T, Reported>) -> Outcome<T> {
        let mut report = Report::default();
        let value = work(&mut report)
            .ok()
            .filter(|_| report.checkpoint().is_ok());
        Outcome {
            value,
            diagnostics: report.finish(),
        }
    }
}

impl Figure {
    /// The figure as SVG.
    pub fn to_svg(&self) -> String {
        render::to_svg(&self.scene)
    }

    /// The figure as a PDF of one page. It fails only if the user's own font cannot be embedded.
    ///
    /// ```
    /// let files = std::collections::BTreeMap::from([("wave.plot".into(), b"function { y: sin(x), domain: [0, 7] }".to_vec())]);
    /// let figure = plotc::Compiler::new(&files).figure("wave.plot").value.unwrap();
    /// assert!(figure.to_pdf().unwrap().starts_with(b"%PDF"));
    /// assert!(figure.to_png(72.0).unwrap().starts_with(b"\x89PNG"));
    /// ```
    pub fn to_pdf(&self) -> Result<Vec<u8>, Diagnostic> {
        Ok(render::to_pdf(&self.scene)?)
    }

    /// The figure as a PNG of `dpi` pixels to the inch. It fails past 200 million pixels.
    pub fn to_png(&self, dpi: f64) -> Result<Vec<u8>, Diagnostic> {
        Ok(render::to_png(&self.scene, dpi)?)
    }

    /// The glyph IR as JSON: every shape and run of text, in points on the page.
    pub fn to_ir(&self) -> String {
        render::to_json(&self.scene)
    }
}

/// The JSON Schema of a spec.
pub fn schema() -> String {
    render::to_json(&compile::schema())
}
