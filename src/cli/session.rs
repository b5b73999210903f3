//! What every command works with, set up from the options that they all take.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::thread;

use rayon::ThreadPoolBuilder;

use super::arguments::Common;
use super::console::Console;
use super::reader::Reader;
use crate::diagnostic::Problem;
use crate::io::files::{self, Disk};

/// The most threads in rayon's pool, whatever `--jobs` asks for.
const MAX_POOL_THREADS: usize = 256;

pub(super) struct Session<'a> {
    pub console: &'a Console,
    /// The folder of `--root`, with its links resolved.
    root: Option<PathBuf>,
    /// The number of `--jobs`.
    threads: Option<NonZeroUsize>,
}

impl<'a> Session<'a> {
    /// Sizes the thread pool and resolves `--root`, which is an error if it is not there.
    pub fn start(options: &Common, console: &'a Console) -> Result<Session<'a>, Problem> {
        if let Some(threads) = options.jobs {
            // If the threads cannot be started, the default pool is tried when it is first needed.
            let pool = ThreadPoolBuilder::new().num_threads(threads.get().min(MAX_POOL_THREADS));
            pool.build_global().ok();
        }

        let root = match &options.root {
            Some(root) => match root.canonicalize() {
                Ok(resolved) => Some(resolved),
                Err(error) => return Err(files::failure(&Disk, root, &error)),
            },
            None => None,
        };
        Ok(Session {
            console,
            root,
            threads: options.jobs,
        })
    }

    /// A view of the disk that has read nothing yet.
    pub fn reader(&self) -> Reader<'_> {
        Reader::new(self.root.as_deref())
    }

    /// How many specs to work on at once.
    pub fn thread_count(&self) -> usize {
        self.threads
            .or_else(|| thread::available_parallelism().ok())
            .map_or(1, NonZeroUsize::get)
    }
}
