//! Errors, warnings and notes.
//!
//! A stage describes what it found as a [`Problem`] and adds it to the [`Report`], which knows the
//! source text and turns it into a [`Diagnostic`] with a line and column. A stage that cannot go
//! on returns [`Reported`], which only the report can make, so no failure goes without a message.

mod code;
mod display;
pub(crate) mod limits;
mod problem;
mod report;
mod source;
pub(crate) mod wording;

pub(crate) use code::Code;
pub(crate) use problem::{DataLine, Problem};
pub(crate) use report::{Report, Reported, all};
pub(crate) use source::{Source, Span, Spanned};

use problem::Details;
use source::Excerpt;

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

/// An error, warning or note about a spec. `Display` shows it with its source line.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    details: Box<Details>,
    /// The spec text at fault, if the problem has a place in a spec.
    excerpt: Option<Excerpt>,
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
        let data = self.details.data_line.as_ref()?;
        Some((&data.file, data.line))
    }

    /// The spec file, line and column, the last two from 1.
    pub fn location(&self) -> Option<(&str, usize, usize)> {
        let excerpt = self.excerpt.as_ref()?;
        let start = excerpt.start();
        Some((&excerpt.source.name, start.line, start.column))
    }
}

/// Without a report there is no source text, so the diagnostic has no line or column.
impl From<Problem> for Diagnostic {
    fn from(problem: Problem) -> Self {
        Self {
            details: problem.into_details(),
            excerpt: None,
        }
    }
}
