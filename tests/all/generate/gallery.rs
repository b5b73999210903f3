//! `docs/gallery.md`: each spec in `specs/`, under its figure.

use std::path::Path;

use super::page_header;
use crate::support::{gallery_specs, spec_name};

const INTRODUCTION: &str = "The specs are in [`specs/`](../specs), and the data's sources in \
    [`specs/data/`](../specs/data/README.md).";

pub fn page() -> String {
    let mut page = page_header("Gallery", INTRODUCTION);
    for spec in gallery_specs() {
        page += &section(&spec);
    }
    page
}

/// The comment on a spec's first line becomes its caption.
fn section(spec: &Path) -> String {
    let name = spec_name(spec);
    let text = std::fs::read_to_string(spec).unwrap();
    let (first_line, body) = text.split_once('\n').unwrap_or_default();
    let Some(caption) = first_line.strip_prefix("# ") else {
        panic!("{name} needs a first line that says what it shows");
    };

    let is_dsl = spec.extension().unwrap() == "plot";
    let language = if is_dsl { "plot" } else { "yaml" };
    let figure = format!("![{name}](../specs/{name}.svg)");
    format!("\n## {name}\n\n{caption}\n\n{figure}\n\n```{language}\n{body}```\n")
}
