//! Tables that several specs of one build use, so that each is read once.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::load::Loaded;
use crate::diagnostic::Problem;
use crate::diagnostic::limits;
use crate::io::files::{self, Files};
use crate::spec::{DataSpec, Header, Literal};

/// A table's path, and every option that changes how it is read.
pub(crate) type TableKey = (PathBuf, String);

#[derive(Default)]
struct Entry {
    wanted: BTreeSet<String>,
    /// How many specs have yet to finish with it.
    users: usize,
    loaded: Arc<OnceLock<Option<Arc<Loaded>>>>,
}

#[derive(Default)]
pub(crate) struct TableCache {
    entries: Mutex<BTreeMap<TableKey, Entry>>,
    standard_input: OnceLock<Result<Vec<u8>, Problem>>,
}

/// `path` is where the spec's path leads.
pub(crate) fn key_of(path: &Path, spec: &DataSpec) -> TableKey {
    let texts = |list: &[Literal]| {
        list.iter()
            .map(|text| text.value.clone())
            .collect::<Vec<String>>()
    };
    let header = spec.header.as_ref().map(|header| {
        if let Header::List(names) = header {
            texts(names).join("\0")
        } else {
            format!("{header:?}")
        }
    });
    let words = [
        &spec.delimiter,
        &spec.encoding,
        &spec.date_format,
        &spec.sheet,
    ]
    .map(|word| word.as_ref().map(|word| &word.value));
    let types: Vec<_> = spec
        .types
        .iter()
        .flat_map(|types| &types.0)
        .map(|(name, kind)| (&name.value, kind))
        .collect();
    (
        files::plain(path),
        format!(
            "{:?}",
            (
                spec.format,
                spec.decimal,
                spec.skip,
                header,
                spec.missing.as_deref().map(texts),
                words,
                types
            )
        ),
    )
}

impl TableCache {
    fn entries(&self) -> std::sync::MutexGuard<'_, BTreeMap<TableKey, Entry>> {
        self.entries.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Says that one more spec will want these columns of a table.
    pub fn expect(&self, key: TableKey, wanted: &BTreeSet<String>) {
        let mut entries = self.entries();
        let entry = entries.entry(key).or_default();
        entry.wanted.extend(wanted.iter().cloned());
        entry.users += 1;
    }

    /// Says that a spec has finished with a table, which is let go after the last.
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

    /// A table with at least the `wanted` columns. Errors are not shared, since another spec's column may be the cause.
    pub(super) fn get(
        &self,
        key: &TableKey,
        wanted: &BTreeSet<String>,
        load: impl Fn(&BTreeSet<String>) -> Result<Loaded, Problem>,
    ) -> Result<Arc<Loaded>, Problem> {
        let expected = self
            .entries()
            .get(key)
            .filter(|entry| wanted.is_subset(&entry.wanted))
            .map(|entry| (entry.wanted.clone(), Arc::clone(&entry.loaded)));
        let cache = expected
            .and_then(|(all, slot)| slot.get_or_init(|| load(&all).ok().map(Arc::new)).clone());
        cache.map_or_else(|| load(wanted).map(Arc::new), Ok)
    }

    pub(super) fn standard_input(&self, files: &dyn Files) -> Result<&[u8], Problem> {
        let read = || {
            let bytes = files::read(files, Path::new("-"), limits::WHOLE_FILE.most as u64 + 1)?;
            limits::WHOLE_FILE
                .check(bytes.len())
                .map(|()| bytes)
                .map_err(|problem| problem.help("save it as a file"))
        };
        self.standard_input
            .get_or_init(read)
            .as_deref()
            .map_err(Problem::clone)
    }
}
