//! Waits until a file may have changed. It does not say which, or promise that any has.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Duration;

use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher};

/// Some file systems send no events, so the files are looked at this often in any case.
const POLL_INTERVAL: Duration = Duration::from_secs(1);
/// Editors save in several steps, so a rebuild waits for this much quiet.
const DEBOUNCE: Duration = Duration::from_millis(40);
/// A file that is written without pause puts off a rebuild by at most this many events.
const MAX_DEBOUNCED_EVENTS: usize = 25;

pub(super) struct Notifier {
    /// `None` if the system gives no events, which leaves only polling.
    watcher: Option<RecommendedWatcher>,
    watched_folders: BTreeSet<PathBuf>,
    events: Receiver<()>,
    /// Keeps the channel open when there is no watcher. A wait on a closed one would end at once.
    _sender: Sender<()>,
}

impl Notifier {
    pub fn new() -> Notifier {
        let (sender, events) = mpsc::channel();
        let watcher_sender = sender.clone();
        let watcher = notify::recommended_watcher(move |event: notify::Result<Event>| {
            // A build reads the files, and must not set off the next.
            if let Ok(event) = event
                && !event.kind.is_access()
            {
                watcher_sender.send(()).ok();
            }
        });

        Notifier {
            watcher: watcher.ok(),
            watched_folders: BTreeSet::new(),
            events,
            _sender: sender,
        }
    }

    /// Watches the folder that holds a file, since an editor may save by replacing the file.
    pub fn watch_folder_of(&mut self, path: &Path) {
        let Some(parent) = path.parent() else {
            return;
        };
        let folder = Path::new(".").join(parent);
        let is_new = self.watched_folders.insert(folder.clone());
        if is_new && let Some(watcher) = &mut self.watcher {
            watcher.watch(&folder, RecursiveMode::NonRecursive).ok();
        }
    }

    /// Returns when a burst of events has ended, or when it is time to poll.
    pub fn wait(&self) {
        if self.events.recv_timeout(POLL_INTERVAL).is_err() {
            return;
        }
        for _ in 0..MAX_DEBOUNCED_EVENTS {
            if self.events.recv_timeout(DEBOUNCE).is_err() {
                return;
            }
        }
    }
}
