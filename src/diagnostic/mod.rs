//! Errors, warnings and notes.
//!
//! A stage describes what it found as a [`Problem`] and adds it to the [`Report`], which knows the
//! source text and turns it into a [`Diagnostic`] with a line and column.

mod code;
mod display;
pub(crate) mod limits;
mod source;
pub(crate) mod wording;

use std::ops::Range;
use std::sync::Arc;

pub(crate) use code::Code;
pub(crate) use source::{Source, Span, Spanned};

/// How much a diagnostic matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// Worth knowing; nothing is wrong.
    Note,
    /// The figure was made, but something was lost or looks mistaken.
    Warning,
    /// No figure was made.
    Error,
}

/// A line of a data file.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct DataLine {
    pub file: String,
    pub line: usize,
}

/// Something to tell the user, not yet tied to source text. Boxed to keep `Result`s small.
#[derive(Clone, Debug)]
pub(crate) struct Problem(Box<Details>);

#[derive(Clone, Debug, PartialEq)]
struct Details {
    severity: Severity,
    code: Code,
    message: String,
    span: Option<Span>,
    /// The value of the string at `span`, and the part of it at fault.
    part: Option<(String, Range<usize>)>,
    help: Option<String>,
    data_line: Option<DataLine>,
    /// The file that it is about, where it has no place in a spec.
    file: Option<String>,
}

impl Problem {
    pub fn new(severity: Severity, code: Code, message: impl Into<String>) -> Self {
        let message = message.into();
        Self(Box::new(Details {
            severity,
            code,
            message,
            span: None,
            part: None,
            help: None,
            data_line: None,
            file: None,
        }))
    }

    pub fn error(code: Code, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, code, message)
    }

    pub fn warning(code: Code, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, code, message)
    }

    pub fn note(code: Code, message: impl Into<String>) -> Self {
        Self::new(Severity::Note, code, message)
    }

    /// Places the problem, unless it has a place already: the innermost place is the most exact.
    pub fn at(mut self, span: Span) -> Self {
        self.0.span.get_or_insert(span);
        self
    }

    /// Places the problem on some bytes of a string's value.
    pub fn inside(mut self, string: &Spanned<String>, bytes: Range<usize>) -> Self {
        self.0.part = Some((string.value.clone(), bytes));
        self.at(string.span)
    }

    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    pub fn about(mut self, file: String) -> Self {
        self.0.file = Some(file);
        self
    }

    pub fn with_severity(mut self, severity: Severity) -> Self {
        self.0.severity = severity;
        self
    }

    pub fn in_data(mut self, line: DataLine) -> Self {
        self.0.data_line = Some(line);
        self
    }

    pub fn code(&self) -> Code {
        self.0.code
    }

    pub fn message(&self) -> &str {
        &self.0.message
    }
}

/// An error, warning or note about a spec. `Display` shows it with its source line.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    details: Box<Details>,
    place: Option<(Arc<Source>, Range<usize>)>,
}

impl Diagnostic {
    /// How much it matters.
    pub fn severity(&self) -> Severity {
        self.details.severity
    }

    /// The stable kebab-case name of its kind, such as `unknown-column`.
    pub fn code(&self) -> String {
        self.details.code.name()
    }

    /// What was found, in one line.
    pub fn message(&self) -> &str {
        &self.details.message
    }

    /// What to do about it.
    pub fn help(&self) -> Option<&str> {
        self.details.help.as_deref()
    }

    /// The data file and its line, from 1, if the fault is there.
    pub fn data_location(&self) -> Option<(&str, usize)> {
        self.details
            .data_line
            .as_ref()
            .map(|data| (data.file.as_str(), data.line))
    }

    /// The spec file, line and column, the last two from 1.
    pub fn location(&self) -> Option<(&str, usize, usize)> {
        let (source, bytes) = self.place.as_ref()?;
        let (line, column) = source.line_and_column(bytes.start);
        Some((&source.name, line, column))
    }
}

impl From<Problem> for Diagnostic {
    fn from(problem: Problem) -> Self {
        Self {
            details: problem.0,
            place: None,
        }
    }
}

/// Proof that an error is in the report, so that a stage can stop without saying it again.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reported(());

/// The sources of one compilation and all that has been said about them.
#[derive(Debug, Default)]
pub(crate) struct Report {
    sources: Vec<Arc<Source>>,
    diagnostics: Vec<Diagnostic>,
    allowed: Vec<Code>,
}

impl Report {
    /// Keeps a source, and returns the number by which spans name it.
    pub fn add_source(&mut self, source: Arc<Source>) -> u32 {
        self.sources.push(source);
        self.sources.len() as u32 - 1
    }

    pub fn source(&self, span: Span) -> &Source {
        &self.sources[span.file as usize]
    }

    /// Adds a problem, once: layers that inherit a fault all find it.
    pub fn add(&mut self, problem: Problem) {
        let details = problem.0;
        let is_same = |known: &Details| {
            (known.code, known.span, &known.part, &known.message)
                == (details.code, details.span, &details.part, &details.message)
        };
        if self.diagnostics.iter().any(|known| is_same(&known.details)) {
            return;
        }
        let place = details.span.and_then(|span| {
            let source = self.sources.get(span.file as usize)?;
            let bytes = match &details.part {
                Some((value, part)) => source.locate(source.bytes(span), value, part.clone()),
                None => source.bytes(span),
            };
            Some((Arc::clone(source), bytes))
        });
        self.diagnostics.push(Diagnostic { details, place });
    }

    pub fn fail(&mut self, error: Problem) -> Reported {
        self.add(error);
        Reported(())
    }

    /// Moves the error of `result`, if any, into the report.
    pub fn take<T>(&mut self, result: Result<T, Problem>) -> Result<T, Reported> {
        result.map_err(|error| self.fail(error))
    }

    /// Drops the notes and warnings of some codes.
    pub fn allow(&mut self, codes: &[Code]) {
        self.allowed = codes.to_vec();
    }

    /// Fails if any error has been added.
    pub fn checkpoint(&self) -> Result<(), Reported> {
        match self
            .diagnostics
            .iter()
            .any(|found| found.severity() == Severity::Error)
        {
            true => Err(Reported(())),
            false => Ok(()),
        }
    }

    /// The diagnostics in the order of the source.
    pub fn finish(mut self) -> Vec<Diagnostic> {
        self.diagnostics.retain(|found| {
            found.severity() == Severity::Error || !self.allowed.contains(&found.details.code)
        });
        self.diagnostics.sort_by_key(|found| {
            (
                found.details.span.map(|span| span.file),
                found.place.as_ref().map(|(_, bytes)| bytes.start),
            )
        });
        self.diagnostics
    }
}

/// Runs every step before failing, so that one run reports all independent errors.
pub(crate) fn all<T>(
    steps: impl IntoIterator<Item = Result<T, Reported>>,
) -> Result<Vec<T>, Reported> {
    let results: Vec<Result<T, Reported>> = steps.into_iter().collect();
    results.into_iter().collect()
}
