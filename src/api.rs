//! The library's entry points: a [`Compiler`] makes a [`Figure`] of a spec, and the figure is
//! written in any format. Nothing here prints, or writes a file.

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
        Compiler::with_cache(files, Arc::default())
    }

    /// A compiler that shares the tables in `cache` with the other compilers of one build.
    pub(crate) fn with_cache(files: &'a dyn Files, cache: Arc<TableCache>) -> Compiler<'a> {
        Compiler { files, cache }
    }

    /// Compiles the spec at `path`.
    ///
    /// The spec is YAML if its name ends in `.yaml`, `.yml` or `.json`, and else the DSL.
    pub fn figure(&self, path: impl AsRef<Path>) -> Outcome<Figure> {
        Outcome::of(|report| {
            let scene = compile::scene(path.as_ref(), self.inputs(), report)?;
            Ok(Figure { scene })
        })
    }

    /// The numbers that the spec at `path` draws.
    pub fn statistics(&self, path: impl AsRef<Path>) -> Outcome<Statistics> {
        Outcome::of(|report| compile::statistics(path.as_ref(), self.inputs(), report))
    }

    /// All that [`Self::figure`] would say of the spec at `path`, and advice on its design.
    pub fn lint(&self, path: impl AsRef<Path>) -> Vec<Diagnostic> {
        let outcome = Outcome::of(|report| compile::lint(path.as_ref(), self.inputs(), report));
        outcome.diagnostics
    }

    /// The spec at `path`, written in the given spelling. Both compile to the same bytes.
    pub fn convert(&self, path: impl AsRef<Path>, to: Spelling) -> Outcome<String> {
        Outcome::of(|report| compile::convert(path.as_ref(), to, self.files, report))
    }

    fn inputs(&self) -> Inputs<'_> {
        Inputs {
            files: self.files,
            cache: &self.cache,
        }
    }
}

impl<T> Outcome<T> {
    /// Runs `work` with an empty report, and gathers what it made and what it reported.
    fn of(work: impl FnOnce(&mut Report) -> Result<T, Reported>) -> Outcome<T> {
        let mut report = Report::default();
        let result = work(&mut report);

        // A stage may report an error and carry on to find more, so `Ok` alone is no success.
        let value = match result {
            Ok(value) if report.checkpoint().is_ok() => Some(value),
            _ => None,
        };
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
    /// let spec = "function { y: sin(x), domain: [0, 7] }";
    /// let files = std::collections::BTreeMap::from([("wave.plot".into(), Vec::from(spec))]);
    /// let figure = plotc::Compiler::new(&files).figure("wave.plot").value.unwrap();
    /// assert!(figure.to_pdf().unwrap().starts_with(b"%PDF"));
    /// ```
    #[cfg(feature = "pdf")]
    pub fn to_pdf(&self) -> Result<Vec<u8>, Diagnostic> {
        Ok(render::to_pdf(&self.scene)?)
    }

    /// The figure as a PNG of `dpi` pixels to the inch. It fails past 200 million pixels.
    ///
    /// ```
    /// let spec = "function { y: sin(x), domain: [0, 7] }";
    /// let files = std::collections::BTreeMap::from([("wave.plot".into(), Vec::from(spec))]);
    /// let figure = plotc::Compiler::new(&files).figure("wave.plot").value.unwrap();
    /// assert!(figure.to_png(72.0).unwrap().starts_with(b"\x89PNG"));
    /// ```
    #[cfg(feature = "png")]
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
