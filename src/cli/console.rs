//! Standard output and standard error, and the exit code that what was said calls for.

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;
use std::sync::atomic::{AtomicU8, Ordering};

use super::arguments::{Common, MessageFormat};
use crate::diagnostic::{Code, Problem};
use crate::{Diagnostic, Outcome, Severity};

pub(super) struct Console {
    format: MessageFormat,
    is_strict: bool,
    is_colored: bool,
    exit_code: AtomicU8,
}

impl Console {
    pub fn new(options: &Common) -> Console {
        Console {
            format: options.message_format,
            is_strict: options.strict,
            is_colored: io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none(),
            exit_code: AtomicU8::new(0),
        }
    }

    /// Writes a result. A reader that has gone away is no error.
    pub fn print(&self, bytes: &[u8]) {
        let mut output = io::stdout().lock();
        if let Err(error) = output.write_all(bytes).and_then(|()| output.flush())
            && error.kind() != io::ErrorKind::BrokenPipe
        {
            self.report(Problem::error(
                Code::UnwritableFile,
                format!("cannot write to standard output: {}", error.kind()),
            ));
        }
    }

    /// Writes a line for the user, unless standard error is for a program to read.
    pub fn say(&self, line: &str) {
        if self.format != MessageFormat::Json {
            write_line(line);
        }
    }

    pub fn shows_progress(&self) -> bool {
        self.format == MessageFormat::Human && io::stderr().is_terminal()
    }

    /// Makes the exit code at least 1.
    pub fn note_difference(&self) {
        self.exit_code.fetch_max(1, Ordering::Relaxed);
    }

    pub fn report(&self, diagnostic: impl Into<Diagnostic>) {
        self.report_under(&diagnostic.into(), false);
    }

    /// `is_strict` is what the spec's project says.
    pub fn report_under(&self, diagnostic: &Diagnostic, is_strict: bool) {
        let is_difference = || {
            [Code::StaleFigure, Code::MissingFigure]
                .iter()
                .any(|code| code.name() == diagnostic.code())
        };
        let code = match diagnostic.severity() {
            Severity::Error => 2 - u8::from(is_difference()),
            Severity::Warning => u8::from(is_strict || self.is_strict),
            Severity::Note => 0,
        };
        self.exit_code.fetch_max(code, Ordering::Relaxed);
        write_line(&match self.format {
            MessageFormat::Human => {
                diagnostic.render(self.is_colored)
                    + if diagnostic.severity() == Severity::Note {
                        ""
                    } else {
                        "\n"
                    }
            }
            MessageFormat::Json => diagnostic.to_json(),
            MessageFormat::Github => diagnostic.to_annotation(),
        });
    }

    /// Shows an outcome's diagnostics, and gives its value.
    pub fn take<T>(&self, outcome: Outcome<T>) -> Option<T> {
        outcome
            .diagnostics
            .into_iter()
            .for_each(|diagnostic| self.report(diagnostic));
        outcome.value
    }

    pub fn exit_code(&self) -> ExitCode {
        self.exit_code.load(Ordering::Relaxed).into()
    }
}

/// There is nowhere to report a failure to write to standard error.
fn write_line(line: &str) {
    io::stderr().write_all(format!("{line}\n").as_bytes()).ok();
}
