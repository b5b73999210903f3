//! The files of plotc's own repository: the gallery, the manual and the schema.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

/// The full path of a file, given its path from the repository's root.
pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn read_project_file(path: &str) -> String {
    fs::read_to_string(project(path)).unwrap()
}

/// The full paths of what is in a folder of the repository, sorted.
pub fn files_in(folder: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(project(folder)).unwrap();
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

pub fn file_name(path: &Path) -> &str {
    path.file_name().unwrap().to_str().unwrap()
}

/// Every spec in the gallery, sorted.
pub fn gallery_specs() -> Vec<PathBuf> {
    let mut specs = files_in("specs");
    specs.retain(|path| file_name(path).contains(".plot"));
    assert!(specs.len() > 10);
    specs
}

/// The name of a spec less all its extensions: `volcano` for `specs/volcano.plot.yaml`.
pub fn spec_name(path: &Path) -> &str {
    file_name(path).split('.').next().unwrap()
}

/// The JSON Schema that this build of plotc gives.
pub fn schema_json() -> Value {
    serde_json::from_str(&plotc::schema()).unwrap()
}

/// The name of every registered mark.
pub fn mark_names() -> Vec<String> {
    let schema = schema_json();
    let marks = &schema["definitions"]["Layer"]["anyOf"][1]["properties"];
    marks.as_object().unwrap().keys().cloned().collect()
}

/// Fails unless a file of the repository holds `fresh`. With `PLOTC_UPDATE=1`, writes it first.
#[track_caller]
pub fn assert_up_to_date(path: &str, fresh: &str) {
    if std::env::var_os("PLOTC_UPDATE").is_some() {
        fs::write(project(path), fresh).unwrap();
    }
    let stored = fs::read_to_string(project(path)).unwrap_or_default();
    assert!(
        stored == fresh,
        "{path} is stale; run `PLOTC_UPDATE=1 cargo test`"
    );
}
