//! What a stage has to tell the user, built up one call at a time:
//! `Problem::error(code, message).at(span).help(advice)`.

use std::ops::Range;

use super::{Code, Severity, Span, Spanned};

/// Something to tell the user, not yet tied to source text. Boxed to keep `Result`s small.
#[derive(Clone, Debug)]
pub(crate) struct Problem(Box<Details>);

/// All that a problem says.
#[derive(Clone, Debug)]
pub(super) struct Details {
    pub severity: Severity,
    pub code: Code,
    pub message: String,
    pub help: Option<String>,
    /// The place in a spec that is at fault.
    pub span: Option<Span>,
    /// Narrows `span`, where that is a string of which only a part is at fault.
    pub substring: Option<Substring>,
    /// The line of the data that is at fault, or the first of several.
    pub data_line: Option<DataLine>,
    /// The file that the problem is about, where it has no place in a spec.
    pub file: Option<String>,
}

/// A part of a string in a spec, such as one name in an expression.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Substring {
    /// The whole string as it was decoded, without its quotes and escapes.
    pub value: String,
    /// The bytes of `value` that are meant.
    pub bytes: Range<usize>,
}

/// A line of a data file.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct DataLine {
    pub file: String,
    /// Counted from 1.
    pub line: usize,
}

impl Problem {
    pub fn new(severity: Severity, code: Code, message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            severity,
            code,
            message: message.into(),
            help: None,
            span: None,
            substring: None,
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
        self.0.substring = Some(Substring {
            value: string.value.clone(),
            bytes,
        });
        self.at(string.span)
    }

    /// Names the line of the data that is at fault.
    pub fn in_data(mut self, line: DataLine) -> Self {
        self.0.data_line = Some(line);
        self
    }

    /// Names the file, for a problem that has no place in a spec.
    pub fn about(mut self, file: String) -> Self {
        self.0.file = Some(file);
        self
    }

    /// Says what to do about the problem, in place of any earlier advice.
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    pub fn with_severity(mut self, severity: Severity) -> Self {
        self.0.severity = severity;
        self
    }

    pub fn code(&self) -> Code {
        self.0.code
    }

    pub fn message(&self) -> &str {
        &self.0.message
    }

    pub(super) fn into_details(self) -> Box<Details> {
        self.0
    }
}

impl Details {
    /// Whether both say the same thing about the same place in the spec.
    pub fn repeats(&self, other: &Details) -> bool {
        self.code == other.code
            && self.span == other.span
            && self.substring == other.substring
            && self.message == other.message
    }
}
