//! A temporary folder in which the real binary runs.

use std::fs::{self, File};
use std::path::PathBuf;
use std::process::Command;
use std::time::SystemTime;

use tempfile::TempDir;

/// It is removed when it is dropped. Every path that its methods take is relative to it.
pub struct TempFolder(TempDir);

impl TempFolder {
    pub fn new() -> TempFolder {
        TempFolder(tempfile::tempdir().unwrap())
    }

    pub fn with_file(self, path: &str, bytes: impl AsRef<[u8]>) -> TempFolder {
        self.write(path, bytes);
        self
    }

    /// The full path of a file in the folder.
    pub fn path(&self, path: &str) -> PathBuf {
        self.0.path().join(path)
    }

    pub fn has(&self, path: &str) -> bool {
        self.path(path).exists()
    }

    pub fn read(&self, path: &str) -> String {
        fs::read_to_string(self.path(path)).unwrap()
    }

    /// Writes a file, and makes the folders above it.
    pub fn write(&self, path: &str, bytes: impl AsRef<[u8]>) {
        let path = self.path(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    pub fn set_modified(&self, path: &str, time: SystemTime) {
        let file = File::options().write(true).open(self.path(path)).unwrap();
        file.set_modified(time).unwrap();
    }

    /// Runs `plotc` in the folder. The arguments are separated by spaces.
    pub fn plotc(&self, arguments: &str) -> Run {
        Run::of(&mut self.plotc_command(arguments))
    }

    /// Like [`TempFolder::plotc`], for a test that must set more before it runs.
    pub fn plotc_command(&self, arguments: &str) -> Command {
        let mut command = self.command(env!("CARGO_BIN_EXE_plotc"));
        command.args(arguments.split(' '));
        command
    }

    /// A command that will run any program in the folder.
    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path());
        command
    }
}

/// What a finished process left.
#[derive(Debug)]
pub struct Run {
    pub exit_code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    /// Runs a command to its end.
    pub fn of(command: &mut Command) -> Run {
        let output = command.output().unwrap();
        Run {
            exit_code: output.status.code().unwrap(),
            stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
            stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
        }
    }
}
