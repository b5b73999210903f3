//! `--depfile`: what each figure depends on, in the syntax of Make.

use std::collections::BTreeSet;
use std::fs::File;
use std::io;
use std::path::Path;
use std::time::SystemTime;

use super::Status;
use crate::cli::batch::Finished;
use crate::io::files::shown;

/// The text of the file: a rule for each figure, and then one for each input.
pub(super) fn rules(results: &[Finished<'_, Status>]) -> String {
    let mut rules = String::new();
    let mut all_inputs = BTreeSet::new();
    for result in results {
        let dependencies = result.dependencies.iter();
        let inputs: Vec<String> = dependencies.map(|path| escaped(path)).collect();
        for target in &result.job.targets {
            rules += &format!("{}: {}\n", escaped(&target.path), inputs.join(" "));
        }
        all_inputs.extend(inputs);
    }

    // With a rule of its own, an input that has been removed does not stop Make.
    for input in all_inputs {
        rules += &format!("\n{input}:\n");
    }
    rules
}

/// Gives a new time to each figure that is up to date. Otherwise Make would remake, on every run,
/// one that was left alone because its bytes did not change.
pub(super) fn touch_figures(results: &[Finished<'_, Status>]) {
    for result in results {
        if result.value == Status::Failed {
            continue;
        }
        for target in &result.job.targets {
            touch(&target.path).ok();
        }
    }
}

#[expect(
    clippy::disallowed_methods,
    reason = "a file's time is no part of a figure"
)]
fn touch(path: &Path) -> io::Result<()> {
    let file = File::options().append(true).open(path)?;
    file.set_modified(SystemTime::now())
}

/// A path as one word of a rule.
fn escaped(path: &Path) -> String {
    let mut word = String::new();
    for character in shown(path).chars() {
        match character {
            ' ' | '\t' | '#' | ':' => word.push('\\'),
            '$' => word.push('$'),
            _ => {}
        }
        word.push(character);
    }
    word
}
