//! The data that a spec will read, found without reading it, so that a build can read each table
//! once for all its specs. A spec that has a fault needs nothing; compiling it reports the fault.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use crate::compile::check::{self, VOCABULARY};
use crate::data::TableKey;
use crate::diagnostic::{Report, Reported};
use crate::io::files::{self, Files};
use crate::spec::{self, Project, Step};
use crate::syntax::Node;

/// The paths under `data`, anywhere in a spec. This is much quicker than [`data_needs`].
pub(crate) fn data_paths(path: &Path, files: &dyn Files) -> BTreeSet<PathBuf> {
    let mut report = Report::default();
    let Ok(tree) = unchecked_tree(path, files, &mut report) else {
        return BTreeSet::new();
    };

    let mut paths = BTreeSet::new();
    for data in tree.values_of("data") {
        let node = data.get("path").unwrap_or(data);
        if let Some(written) = node.scalar() {
            let path = report.source(node.span).resolve(&written.text);
            paths.insert(files::normalize(&path));
        }
    }
    paths
}

fn unchecked_tree(path: &Path, files: &dyn Files, report: &mut Report) -> Result<Node, Reported> {
    let own = spec::load(path, files, &VOCABULARY, report)?;
    let project = Project::find(path, files, report)?;
    spec::extended(&own, path, &project, files, &VOCABULARY, report)
}

/// The tables of a spec, and the columns that it wants of them.
#[derive(Default)]
pub(crate) struct DataNeeds {
    pub tables: BTreeSet<TableKey>,
    pub columns: BTreeSet<String>,
}

pub(crate) fn data_needs(path: &Path, files: &dyn Files) -> DataNeeds {
    let mut report = Report::default();
    let Ok(checked) = check::check(path, files, &mut report) else {
        return DataNeeds::default();
    };

    let mut sources = Vec::new();
    for layer in checked.plots.iter().flat_map(|plot| &plot.layers) {
        let Ok(table) = &layer.source else { continue };
        sources.extend(&table.data);
        for step in table.transform.iter().flatten() {
            if let Step::Join(join) = &step.value {
                sources.push(&join.data);
            }
        }
    }

    let mut tables = BTreeSet::new();
    for data in sources {
        if let Some(path) = &data.path {
            let path = report.source(path.span).resolve(path);
            tables.insert(TableKey::new(&path, data));
        }
    }
    DataNeeds {
        tables,
        columns: checked.mentions.columns,
    }
}
