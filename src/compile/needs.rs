//! The tables that a spec will read, found without reading them.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::check_layer::VOCABULARY;
use crate::data::{self, TableKey};
use crate::diagnostic::Report;
use crate::io::files::{self, Files};
use crate::spec::{self, Project, Step};
use crate::syntax::Node;

/// The paths under `data`, anywhere in a spec. This is much quicker than [`tables_needed`].
pub(crate) fn data_paths(path: &Path, files: &dyn Files) -> BTreeSet<PathBuf> {
    let report = &mut Report::default();
    let tree = spec::load(path, files, &VOCABULARY, report).and_then(|own| {
        spec::extended(
            &own,
            path,
            &Project::find(path, files, report)?,
            files,
            &VOCABULARY,
            report,
        )
    });
    let explicit = tree
        .iter()
        .flat_map(|tree| tree.values_of("data"))
        .map(|data| data.get("path").unwrap_or(data));
    explicit
        .filter_map(|node: &Node| {
            Some(files::plain(
                &report.source(node.span).resolve(&node.scalar()?.text),
            ))
        })
        .collect()
}

/// The tables of a spec, and the columns that it wants of them.
pub(crate) fn tables_needed(
    path: &Path,
    files: &dyn Files,
) -> (BTreeSet<TableKey>, BTreeSet<String>) {
    let report = &mut Report::default();
    let Ok((_, checked)) = super::read(path, files, report) else {
        return Default::default();
    };
    let sources = checked
        .plots
        .iter()
        .flat_map(|plot| &plot.layers)
        .flat_map(|layer| &layer.source);
    let tables = sources.flat_map(|source| {
        let joined = source.transform.iter().flatten().filter_map(|step| {
            if let Step::Join(join) = &step.value {
                Some(&join.data)
            } else {
                None
            }
        });
        source.data.iter().chain(joined)
    });
    let keys = tables.filter_map(|data| {
        data.path
            .as_ref()
            .map(|path| data::key_of(&report.source(path.span).resolve(path), data))
    });
    (keys.collect(), checked.mentions.columns)
}
