//! Diagnostics as a terminal, a program and GitHub Actions want them.

use std::fmt;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::{Diagnostic, Severity};

impl Diagnostic {
    /// The text to show, with terminal colours if `colored`.
    pub(crate) fn render(&self, colored: bool) -> String {
        let level = match self.severity() {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => return self.one_line(),
        };
        let mut group = Group::with_title(level.primary_title(self.message()).id(self.code()));
        if let Some((source, bytes)) = &self.place {
            // Only the first line of a long value is underlined.
            let first_line = source.text[bytes.clone()]
                .lines()
                .next()
                .unwrap_or_default();
            let underline =
                AnnotationKind::Primary.span(bytes.start..bytes.start + first_line.len());
            group = group.element(
                Snippet::source(&source.text)
                    .path(&source.name)
                    .annotation(underline),
            );
        }
        if let Some(data) = &self.details.data_line {
            group = group.element(Origin::path(&data.file).line(data.line));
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

    pub(crate) fn severity_name(&self) -> &'static str {
        ["note", "warning", "error"][self.severity() as usize]
    }

    fn file(&self) -> Option<&str> {
        self.location()
            .map(|(file, ..)| file)
            .or(self.details.file.as_deref())
    }

    /// One line of JSON.
    pub(crate) fn to_json(&self) -> String {
        let (start, end) = (
            self.location(),
            self.place
                .as_ref()
                .map(|(source, bytes)| source.line_and_column(bytes.end)),
        );
        let fields = serde_json::json!({
        "severity": self.severity_name(), "code": self.code(), "message": self.message(), "help": self.help(),
        "file": self.file(), "line": start.map(|(_, line, _)| line), "column": start.map(|(.., column)| column),
        "end_line": end.map(|(line, _)| line), "end_column": end.map(|(_, column)| column),
        "data_file": self.data_location().map(|(file, _)| file), "data_line": self.data_location().map(|(_, line)| line),
        });
        fields.to_string()
    }

    /// One workflow command, escaped so that no text can start another.
    pub(crate) fn to_annotation(&self) -> String {
        let escaped = |text: &str| {
            text.replace('%', "%25")
                .replace('\r', "%0D")
                .replace('\n', "%0A")
        };
        let file = self.file().map(|file| {
            format!(
                "file={},",
                escaped(file).replace(':', "%3A").replace(',', "%2C")
            )
        });
        let place = self
            .location()
            .map(|(_, line, column)| format!("line={line},col={column},"));
        let data = self
            .data_location()
            .map(|(file, line)| format!(" ({file}:{line})"));
        let [file, place, data, help] = [
            file,
            place,
            data,
            self.help().map(|help| format!("\nhelp: {help}")),
        ]
        .map(Option::unwrap_or_default);
        let level = if self.severity() == Severity::Note {
            "notice"
        } else {
            self.severity_name()
        };
        format!(
            "::{level} {file}{place}title={}::{}",
            self.code(),
            escaped(&format!("{}{data}{help}", self.message()))
        )
    }

    fn one_line(&self) -> String {
        let place = self
            .location()
            .map(|(file, line, column)| format!("{file}:{line}:{column}: "));
        let data = self
            .details
            .data_line
            .as_ref()
            .map(|data| format!(" (first at {}:{})", data.file, data.line));
        let help = self.help().map(|help| format!("; {help}"));
        let [place, data, help] = [place, data, help].map(Option::unwrap_or_default);
        format!(
            "note[{}]: {place}{}{data}{help}",
            self.code(),
            self.message()
        )
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.render(false))
    }
}

impl std::error::Error for Diagnostic {}
