//! Writes a diagnostic for its reader: text for a terminal, JSON for a program, or an annotation
//! for GitHub Actions.

use std::fmt;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::{Diagnostic, Excerpt, Severity};

impl Diagnostic {
    /// The text to show, with terminal colours if `colored`. An error or a warning quotes its
    /// source line, as rustc does, while a note takes one plain line.
    pub(crate) fn render(&self, colored: bool) -> String {
        let level = match self.severity() {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => return self.render_note(),
        };

        let title = level.primary_title(self.message()).id(self.code());
        let mut group = Group::with_title(title);
        if let Some(excerpt) = &self.excerpt {
            group = group.element(underlined(excerpt));
        }
        if let Some((file, line)) = self.data_location() {
            group = group.element(Origin::path(file).line(line));
        }
        if let Some(help) = self.help() {
            group = group.element(Level::HELP.message(help));
        }

        let renderer = if colored {
            Renderer::styled()
        } else {
            Renderer::plain()
        };
        renderer.render(&[group])
    }

    fn render_note(&self) -> String {
        let mut text = format!("note[{}]: ", self.code());
        if let Some((file, line, column)) = self.location() {
            text += &format!("{file}:{line}:{column}: ");
        }
        text += self.message();
        if let Some((file, line)) = self.data_location() {
            text += &format!(" (first at {file}:{line})");
        }
        if let Some(help) = self.help() {
            text += &format!("; {help}");
        }
        text
    }

    /// One line of JSON. Every key is always there, with `null` where it does not apply.
    pub(crate) fn to_json(&self) -> String {
        let start = self.excerpt.as_ref().map(Excerpt::start);
        let end = self.excerpt.as_ref().map(Excerpt::end);
        let data = self.details.data_line.as_ref();
        let fields = serde_json::json!({
            "severity": self.severity_name(),
            "code": self.code(),
            "message": self.message(),
            "help": self.help(),
            "file": self.file(),
            "line": start.map(|start| start.line),
            "column": start.map(|start| start.column),
            "end_line": end.map(|end| end.line),
            "end_column": end.map(|end| end.column),
            "data_file": data.map(|data| &data.file),
            "data_line": data.map(|data| data.line),
        });
        fields.to_string()
    }

    /// One workflow command of GitHub Actions, escaped so that no text can start another.
    pub(crate) fn to_annotation(&self) -> String {
        let command = match self.severity() {
            Severity::Note => "notice",
            Severity::Warning => "warning",
            Severity::Error => "error",
        };

        let mut properties = Vec::new();
        if let Some(file) = self.file() {
            properties.push(format!("file={}", escape_property(file)));
        }
        if let Some((_, line, column)) = self.location() {
            properties.push(format!("line={line},col={column}"));
        }
        properties.push(format!("title={}", self.code()));
        let properties = properties.join(",");

        let mut message = self.message().to_owned();
        if let Some((file, line)) = self.data_location() {
            message += &format!(" ({file}:{line})");
        }
        if let Some(help) = self.help() {
            message += &format!("\nhelp: {help}");
        }

        format!("::{command} {properties}::{}", escape_message(&message))
    }

    pub(crate) fn severity_name(&self) -> &'static str {
        match self.severity() {
            Severity::Note => "note",
            Severity::Warning => "warning",
            Severity::Error => "error",
        }
    }

    /// The spec that the diagnostic points into, or else the file that it is about.
    fn file(&self) -> Option<&str> {
        match &self.excerpt {
            Some(excerpt) => Some(&excerpt.source.name),
            None => self.details.file.as_deref(),
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.render(false))
    }
}

impl std::error::Error for Diagnostic {}

/// The source with an excerpt underlined. Of a long value, only the first line is.
fn underlined(excerpt: &Excerpt) -> Snippet<'_, Annotation<'_>> {
    let first_line = excerpt.text().lines().next().unwrap_or_default();
    let start = excerpt.bytes.start;
    let underline = AnnotationKind::Primary.span(start..start + first_line.len());
    Snippet::source(&excerpt.source.text)
        .path(&excerpt.source.name)
        .annotation(underline)
}

/// Escapes the line breaks that would end a workflow command.
fn escape_message(text: &str) -> String {
    text.replace('%', "%25")
        .replace('\r', "%0D")
        .replace('\n', "%0A")
}

/// Also escapes the signs that would end one of the command's properties.
fn escape_property(text: &str) -> String {
    escape_message(text).replace(':', "%3A").replace(',', "%2C")
}
