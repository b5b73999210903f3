//! Standard output and standard error, and the exit code that what was said calls for.
//!
//! Results go to standard output, and everything else to standard error.

use std::env;
use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;
use std::sync::atomic::{AtomicU8, Ordering};

use super::arguments::{Common, MessageFormat};
use crate::diagnostic::{Code, Problem};
use crate::{Diagnostic, Outcome, Severity};

const EXIT_SUCCESS: u8 = 0;
/// A stale figure, a difference, or a warning under `--strict`.
const EXIT_FINDING: u8 = 1;
const EXIT_ERROR: u8 = 2;

pub(super) struct Console {
    format: MessageFormat,
    is_strict: bool,
    is_colored: bool,
    /// The highest that anything so far has called for.
    exit_code: AtomicU8,
}

impl Console {
    pub fn new(options: &Common) -> Console {
        Console {
            format: options.message_format,
            is_strict: options.strict,
            is_colored: io::stderr().is_terminal() && env::var_os("NO_COLOR").is_none(),
            exit_code: AtomicU8::new(EXIT_SUCCESS),
        }
    }

    /// Writes a result to standard output. A reader that has gone away is no error.
    pub fn print(&self, result: impl AsRef<[u8]>) {
        let mut stdout = io::stdout().lock();
        let written = stdout
            .write_all(result.as_ref())
            .and_then(|()| stdout.flush());
        if let Err(error) = written
            && error.kind() != io::ErrorKind::BrokenPipe
        {
            let message = format!("cannot write to standard output: {}", error.kind());
            self.report(Problem::error(Code::UnwritableFile, message));
        }
    }

    /// Writes a line for the user, unless standard error is for a program to read.
    pub fn say(&self, line: &str) {
        if self.format != MessageFormat::Json {
            write_to_stderr(line);
        }
    }

    /// Shows a diagnostic, and raises the exit code to what it calls for.
    pub fn report(&self, diagnostic: impl Into<Diagnostic>) {
        self.report_in_project(&diagnostic.into(), false);
    }

    /// As [`Self::report`], for a spec whose project file may set `strict`.
    pub fn report_in_project(&self, diagnostic: &Diagnostic, is_project_strict: bool) {
        let exit_code = match diagnostic.severity() {
            Severity::Error if is_out_of_date(diagnostic) => EXIT_FINDING,
            Severity::Error => EXIT_ERROR,
            Severity::Warning if self.is_strict || is_project_strict => EXIT_FINDING,
            Severity::Warning | Severity::Note => EXIT_SUCCESS,
        };
        self.raise_exit_code(exit_code);
        write_to_stderr(&self.formatted(diagnostic));
    }

    /// Shows an outcome's diagnostics, and gives its value.
    pub fn report_outcome<T>(&self, outcome: Outcome<T>) -> Option<T> {
        for diagnostic in outcome.diagnostics {
            self.report(diagnostic);
        }
        outcome.value
    }

    /// Makes the exit code at least 1.
    pub fn note_difference(&self) {
        self.raise_exit_code(EXIT_FINDING);
    }

    /// Whether a person is watching standard error.
    pub fn shows_progress(&self) -> bool {
        self.format == MessageFormat::Human && io::stderr().is_terminal()
    }

    pub fn exit_code(&self) -> ExitCode {
        self.exit_code.load(Ordering::Relaxed).into()
    }

    fn raise_exit_code(&self, exit_code: u8) {
        self.exit_code.fetch_max(exit_code, Ordering::Relaxed);
    }

    /// The diagnostic in the form that `--message-format` names.
    fn formatted(&self, diagnostic: &Diagnostic) -> String {
        match self.format {
            MessageFormat::Human => {
                // A blank line sets off an error or a warning from what follows.
                let mut text = diagnostic.render(self.is_colored);
                if diagnostic.severity() != Severity::Note {
                    text.push('\n');
                }
                text
            }
            MessageFormat::Json => diagnostic.to_json(),
            MessageFormat::Github => diagnostic.to_annotation(),
        }
    }
}

/// Whether a diagnostic says only that a figure needs building.
fn is_out_of_date(diagnostic: &Diagnostic) -> bool {
    let code = diagnostic.code();
    code == Code::StaleFigure.name() || code == Code::MissingFigure.name()
}

/// Writes a line. There is nowhere to report a failure to do so.
fn write_to_stderr(line: &str) {
    io::stderr().write_all(format!("{line}\n").as_bytes()).ok();
}
