//! The commands. Each takes its options and the session, and tells the console what came of it.

mod build;
mod check;
mod diff;
mod explain;
mod init;
mod inspect;
mod lint;
mod watch;

use clap::CommandFactory;
use clap_complete::Shell;

use super::arguments::{Arguments, Command};
use super::session::Session;
use crate::schema;

pub(super) fn run(command: Command, session: &Session<'_>) {
    match command {
        Command::Build { figures, depfile } => build::run(&figures, depfile.as_deref(), session),
        Command::Check(figures) => check::run(&figures, session),
        Command::Lint { paths } => lint::run(paths, session),
        Command::Diff(options) => diff::run(&options, session),
        Command::Watch { figures, port } => watch::run(&figures, port, session),
        Command::Init { data } => init::run(data, session),
        Command::Stats(options) => inspect::stats(&options, session),
        Command::Ir { spec } => inspect::ir(&spec, session),
        Command::Schema => session.console.print(schema()),
        Command::Convert { spec, to } => inspect::convert(&spec, to.into(), session),
        Command::Explain { code } => explain::run(code.as_deref(), session.console),
        Command::Completions { shell } => session.console.print(completion_script(shell)),
    }
}

fn completion_script(shell: Shell) -> Vec<u8> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "plotc", &mut script);
    script
}

/// Adds a clause such as ", 2 failed" to a command's last line, unless the count is 0.
fn push_count(summary: &mut String, count: usize, state: &str) {
    if count > 0 {
        summary.push_str(&format!(", {count} {state}"));
    }
}
