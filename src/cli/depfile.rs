//! What each figure depends on, in the syntax of Make.

use std::collections::BTreeSet;
use std::fs::File;
use std::path::Path;

use super::batch::Done;
use super::jobs::Job;
use crate::diagnostic::Problem;
use crate::io::files::shown;

fn escaped(path: &Path) -> String {
    shown(path)
        .chars()
        .flat_map(|sign| {
            [
                " #:\t".contains(sign).then_some('\\'),
                (sign == '$').then_some('$'),
                Some(sign),
            ]
        })
        .flatten()
        .collect()
}

/// Writes the rules. A figure that was left alone gets a new time, or Make would remake it on every run.
pub(super) fn write<'a>(
    path: &Path,
    built: impl Iterator<Item = (&'a Job, &'a Done<Option<bool>>)>,
) -> Option<Problem> {
    let (mut rules, mut inputs) = (String::new(), BTreeSet::new());
    for (job, done) in built {
        let own: Vec<String> = done.dependencies.iter().map(|path| escaped(path)).collect();
        for (_, target) in &job.targets {
            rules += &format!("{}: {}\n", escaped(target), own.join(" "));
            if done.value.is_some() {
                #[expect(
                    clippy::disallowed_methods,
                    reason = "a file's time is no part of a figure"
                )]
                File::options()
                    .append(true)
                    .open(target)
                    .and_then(|file| file.set_modified(std::time::SystemTime::now()))
                    .ok();
            }
        }
        inputs.extend(own);
    }
    // With a rule of its own, an input that has been removed does not stop Make.
    rules.extend(inputs.iter().map(|input| format!("\n{input}:\n")));
    super::write::write(path, rules.as_bytes()).err()
}
