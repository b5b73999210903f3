//! The command line. Only this module prints, or writes files.
//!
//! Each command is in `commands`, and the other modules are what the commands share. A command
//! that works on many specs finds them (`discover`), decides which files each makes (`jobs`), and
//! compiles them in parallel (`batch`). No command returns a result: it tells the `console`, which
//! works out the exit code.

mod arguments;
mod batch;
mod commands;
mod compare;
mod console;
mod discover;
mod html;
mod jobs;
mod progress;
mod reader;
mod session;
mod workers;
mod write;

use std::panic;
use std::process::ExitCode;

use clap::Parser;

use self::arguments::Arguments;
use self::console::Console;
use self::session::Session;
use crate::data;

/// Runs the command that the process's arguments name.
pub fn run() -> ExitCode {
    let Arguments { command, common } = Arguments::parse();
    silence_guarded_panics();

    let console = Console::new(&common);
    match Session::start(&common, &console) {
        Ok(session) => commands::run(command, &session),
        Err(problem) => console.report(problem),
    }
    console.exit_code()
}

/// A library may panic on a damaged data file. That is caught and reported as a diagnostic, so the
/// panic's own message is not shown.
fn silence_guarded_panics() {
    let default_hook = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        if !data::is_guarding() {
            default_hook(panic);
        }
    }));
}
