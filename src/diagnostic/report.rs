//! Collects the problems of one compilation, and gives them back as diagnostics: each once, and in
//! the order of the source.

use std::sync::Arc;

use super::{Code, Details, Diagnostic, Excerpt, Problem, Severity, Source, Span};

/// The sources of one compilation and all that has been said about them.
#[derive(Debug, Default)]
pub(crate) struct Report {
    /// Indexed by [`Span::file`].
    sources: Vec<Arc<Source>>,
    diagnostics: Vec<Diagnostic>,
    /// The codes whose notes and warnings the user has asked not to see.
    allowed: Vec<Code>,
}

/// Proof that an error is in the report, so that a stage can stop without saying it again.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reported(());

impl Report {
    /// Keeps a source, and returns the number by which spans name it.
    pub fn add_source(&mut self, source: Arc<Source>) -> u32 {
        let file = self.sources.len() as u32;
        self.sources.push(source);
        file
    }

    /// An empty report with the same sources, for work whose problems are not to be heard.
    pub fn scratch(&self) -> Report {
        Report {
            sources: self.sources.clone(),
            ..Report::default()
        }
    }

    /// The source that `span` lies in.
    pub fn source(&self, span: Span) -> &Source {
        &self.sources[span.file as usize]
    }

    /// Adds a problem, once: layers that inherit a fault all find it.
    pub fn add(&mut self, problem: Problem) {
        let details = problem.into_details();
        let mut earlier = self.diagnostics.iter();
        if earlier.any(|diagnostic| details.repeats(&diagnostic.details)) {
            return;
        }
        let excerpt = self.excerpt(&details);
        self.diagnostics.push(Diagnostic { details, excerpt });
    }

    /// Adds an error, and gives the proof with which to stop.
    pub fn fail(&mut self, error: Problem) -> Reported {
        self.add(error);
        Reported(())
    }

    /// Moves the error of `result`, if any, into the report.
    pub fn catch<T>(&mut self, result: Result<T, Problem>) -> Result<T, Reported> {
        result.map_err(|error| self.fail(error))
    }

    /// Fails if any error has been added.
    pub fn checkpoint(&self) -> Result<(), Reported> {
        if self.diagnostics.iter().any(is_error) {
            return Err(Reported(()));
        }
        Ok(())
    }

    /// Drops the notes and warnings of some codes.
    pub fn allow(&mut self, codes: &[Code]) {
        self.allowed = codes.to_vec();
    }

    /// The diagnostics in the order of the source. Those that have no place in it come first.
    pub fn finish(self) -> Vec<Diagnostic> {
        let mut diagnostics = self.diagnostics;
        diagnostics.retain(|diagnostic| {
            is_error(diagnostic) || !self.allowed.contains(&diagnostic.details.code)
        });
        diagnostics.sort_by_key(|Diagnostic { details, excerpt }| {
            let file = details.span.map(|span| span.file);
            let offset = excerpt.as_ref().map(|excerpt| excerpt.bytes.start);
            (file, offset)
        });
        diagnostics
    }

    /// The spec text that a problem points at.
    fn excerpt(&self, details: &Details) -> Option<Excerpt> {
        let span = details.span?;
        let source = self.sources.get(span.file as usize)?;
        let whole = source.bytes(span);
        let bytes = match &details.substring {
            Some(substring) => source.locate(whole, &substring.value, substring.bytes.clone()),
            None => whole,
        };
        Some(Excerpt {
            source: Arc::clone(source),
            bytes,
        })
    }
}

fn is_error(diagnostic: &Diagnostic) -> bool {
    diagnostic.severity() == Severity::Error
}

/// Runs every step before failing, so that one run reports all independent errors.
pub(crate) fn all<T>(
    steps: impl IntoIterator<Item = Result<T, Reported>>,
) -> Result<Vec<T>, Reported> {
    // Collecting straight into a `Result` would stop at the first error.
    let results: Vec<Result<T, Reported>> = steps.into_iter().collect();
    results.into_iter().collect()
}
