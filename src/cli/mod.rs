//! The command line. Only this module prints, or writes files.

mod arguments;
mod batch;
mod build;
mod check;
mod compare;
mod console;
mod depfile;
mod diff;
mod discover;
mod html;
mod init;
mod inspect;
mod jobs;
mod preview;
mod reader;
mod starter;
mod watch;
mod write;

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use self::arguments::{Arguments, Command, Common};
use self::console::Console;
use self::reader::Reader;
use crate::diagnostic::Problem;
use crate::io::files::{self, Disk};

/// What every command works with.
struct Session {
    console: Console,
    /// With its links resolved.
    root: Option<PathBuf>,
    threads: Option<NonZeroUsize>,
}

impl Session {
    fn reader(&self) -> Reader<'_> {
        Reader::new(self.root.as_deref())
    }
}

/// Runs the command that the process's arguments name.
pub fn run() -> ExitCode {
    let Arguments { command, common } = Arguments::parse();
    let usual_hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !crate::data::is_guarding() {
            usual_hook(panic);
        }
    }));
    let mut session = Session {
        console: Console::new(&common),
        root: None,
        threads: common.jobs,
    };
    match prepare(&common) {
        Ok(root) => {
            session.root = root;
            dispatch(command, &session);
        }
        Err(problem) => session.console.report(problem),
    }
    session.console.exit_code()
}

fn prepare(common: &Common) -> Result<Option<PathBuf>, Problem> {
    if let Some(threads) = common.jobs {
        // If the threads cannot be started now, the usual pool is tried when it is first needed.
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads.get().min(256))
            .build_global()
            .ok();
    }
    common
        .root
        .as_ref()
        .map(|root| {
            root.canonicalize()
                .map_err(|error| files::failure(&Disk, root, &error))
        })
        .transpose()
}

fn dispatch(command: Command, session: &Session) {
    match command {
        Command::Build { figures, depfile } => build::build(&figures, depfile.as_deref(), session),
        Command::Check(figures) => check::check(&figures, session),
        Command::Lint { paths } => check::lint(paths, session),
        Command::Diff(options) => diff::diff(&options, session),
        Command::Watch { figures, port } => watch::watch(&figures, port, session),
        Command::Init { data } => init::init(data, session),
        Command::Stats(options) => inspect::stats(&options, session),
        Command::Ir { spec } => inspect::ir(&spec, session),
        Command::Schema => session.console.print(crate::schema().as_bytes()),
        Command::Convert { spec, to } => inspect::convert(&spec, to.into(), session),
        Command::Explain { code } => inspect::explain(code.as_deref(), &session.console),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "plotc", &mut script);
            session.console.print(&script);
        }
    }
}
