//! Tables that several specs of one build use, so that each is read once.
//!
//! A build first announces each spec's tables with [`TableCache::expect`]. The first spec to ask
//! for a table loads the columns of them all, and the table is dropped when the last has called
//! [`TableCache::release`]. A table that was not announced is loaded afresh each time.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use super::load::Loaded;
use crate::diagnostic::{Problem, limits};
use crate::io::files::{self, Files};
use crate::spec::{DataSpec, Header, Literal};

#[derive(Default)]
pub(crate) struct TableCache {
    entries: Mutex<BTreeMap<TableKey, Entry>>,
    standard_input: OnceLock<Result<Vec<u8>, Problem>>,
}

#[derive(Default)]
struct Entry {
    /// The columns that any spec wants.
    wanted: BTreeSet<String>,
    /// How many specs have yet to finish with the table.
    users: usize,
    /// Holds `None` once loading has failed.
    loaded: Arc<OnceLock<Option<Arc<Loaded>>>>,
}

impl TableCache {
    /// Says that one more spec will want these columns of a table.
    pub fn expect(&self, key: TableKey, wanted: &BTreeSet<String>) {
        let mut entries = self.entries();
        let entry = entries.entry(key).or_default();
        entry.wanted.extend(wanted.iter().cloned());
        entry.users += 1;
    }

    /// Says that a spec has finished with a table, which is dropped after the last.
    pub fn release(&self, key: &TableKey) {
        let mut entries = self.entries();
        let Some(entry) = entries.get_mut(key) else {
            return;
        };
        entry.users -= 1;
        if entry.users == 0 {
            entries.remove(key);
        }
    }

    /// A table with at least the `wanted` columns. Errors are not shared, since another spec's
    /// column may be the cause.
    pub(super) fn get(
        &self,
        key: &TableKey,
        wanted: &BTreeSet<String>,
        load: impl Fn(&BTreeSet<String>) -> Result<Loaded, Problem>,
    ) -> Result<Arc<Loaded>, Problem> {
        match self.get_shared(key, wanted, &load) {
            Some(loaded) => Ok(loaded),
            None => load(wanted).map(Arc::new),
        }
    }

    /// The table with the columns of every spec, if it was expected and can be loaded.
    fn get_shared(
        &self,
        key: &TableKey,
        wanted: &BTreeSet<String>,
        load: impl Fn(&BTreeSet<String>) -> Result<Loaded, Problem>,
    ) -> Option<Arc<Loaded>> {
        let entries = self.entries();
        let entry = entries.get(key)?;
        if !wanted.is_subset(&entry.wanted) {
            return None;
        }
        let all_wanted = entry.wanted.clone();
        let slot = Arc::clone(&entry.loaded);
        // Other tables must not wait while this one loads.
        drop(entries);

        slot.get_or_init(|| load(&all_wanted).ok().map(Arc::new))
            .clone()
    }

    /// The bytes of standard input, which is read on the first call.
    pub(super) fn standard_input(&self, files: &dyn Files) -> Result<&[u8], Problem> {
        let bytes = self.standard_input.get_or_init(|| read_stdin(files));
        bytes.as_deref().map_err(Problem::clone)
    }

    fn entries(&self) -> MutexGuard<'_, BTreeMap<TableKey, Entry>> {
        self.entries.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn read_stdin(files: &dyn Files) -> Result<Vec<u8>, Problem> {
    let bytes = files::read(files, Path::new("-"), limits::WHOLE_FILE.max as u64 + 1)?;
    limits::WHOLE_FILE
        .check(bytes.len())
        .map_err(|problem| problem.help("save it as a file"))?;
    Ok(bytes)
}

/// What makes two specs' tables the same table.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct TableKey {
    path: PathBuf,
    /// Every option that changes how the file is read, without its place in the spec.
    options: String,
}

impl TableKey {
    /// `path` is where the spec's path leads.
    pub fn new(path: &Path, spec: &DataSpec) -> TableKey {
        let header = match &spec.header {
            Some(Header::List(names)) => Some(texts(names).join("\0")),
            Some(header) => Some(format!("{header:?}")),
            None => None,
        };
        let missing = spec.missing.as_deref().map(texts);
        let words = [
            text(&spec.delimiter),
            text(&spec.encoding),
            text(&spec.date_format),
            text(&spec.sheet),
        ];
        let named_types = spec.types.iter().flat_map(|types| &types.0);
        let types: Vec<_> = named_types
            .map(|(name, kind)| (&name.value, kind))
            .collect();

        let options = (
            spec.format,
            spec.decimal,
            spec.skip,
            header,
            missing,
            words,
            types,
        );
        TableKey {
            path: files::normalize(path),
            options: format!("{options:?}"),
        }
    }
}

fn text(literal: &Option<Literal>) -> Option<&str> {
    literal.as_ref().map(|literal| literal.as_str())
}

fn texts(literals: &[Literal]) -> Vec<&str> {
    literals.iter().map(|literal| literal.as_str()).collect()
}
