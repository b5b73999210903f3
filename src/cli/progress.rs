//! The progress bar of a batch. It is drawn only on a terminal, and only once the work has proved
//! slow.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::console::Console;
use crate::Diagnostic;

const TEMPLATE: &str = "{spinner} {bar:30} {pos}/{len} specs, {elapsed}";
/// Work that ends sooner than this shows no bar.
const DELAY: Duration = Duration::from_millis(400);

pub(super) struct Progress<'a> {
    console: &'a Console,
    /// `None` if nobody is watching.
    bar: Option<ProgressBar>,
}

impl<'a> Progress<'a> {
    pub fn new(console: &'a Console, spec_count: usize) -> Progress<'a> {
        if !console.shows_progress() {
            return Progress { console, bar: None };
        }

        let style =
            ProgressStyle::with_template(TEMPLATE).unwrap_or_else(|_| ProgressStyle::default_bar());
        let length = Some(spec_count as u64);
        let bar = ProgressBar::with_draw_target(length, ProgressDrawTarget::hidden());
        Progress {
            console,
            bar: Some(bar.with_style(style)),
        }
    }

    /// Shows a spec's diagnostics, with the bar out of their way.
    pub fn report(&self, diagnostics: &[Diagnostic], is_project_strict: bool) {
        if diagnostics.is_empty() {
            return;
        }
        let report_all = || {
            for diagnostic in diagnostics {
                self.console
                    .report_in_project(diagnostic, is_project_strict);
            }
        };
        match &self.bar {
            Some(bar) => bar.suspend(report_all),
            None => report_all(),
        }
    }

    /// Redraws the bar, which also turns its spinner.
    pub fn update(&self, finished_count: usize) {
        let Some(bar) = &self.bar else {
            return;
        };
        if bar.elapsed() <= DELAY {
            return;
        }

        if bar.is_hidden() {
            bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        bar.set_position(finished_count as u64);
        bar.tick();
    }

    pub fn finish(self) {
        if let Some(bar) = self.bar {
            bar.finish_and_clear();
        }
    }
}
