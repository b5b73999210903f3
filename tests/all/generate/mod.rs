//! Writes the JSON Schema and the reference pages of the manual.
//!
//! ```sh
//! PLOTC_UPDATE=1 cargo test --test all generate::
//! ```
//!
//! | Writes | From | By |
//! |---|---|---|
//! | `grammar/plotc.schema.json` | the spec's types and their doc comments | `plotc::schema` |
//! | `docs/keys.md`, `docs/marks.md` | that schema | [`options`] |
//! | `docs/diagnostics.md` | the doc comments of the diagnostic codes | [`diagnostics`] |
//! | `docs/gallery.md` | the specs in `specs/` | [`gallery`] |
//!
//! To change one of these files, edit what it comes from and run the command. Without
//! `PLOTC_UPDATE` nothing is written, and each test below fails if its file is stale.
//!
//! The same variable makes [`crate::manual`] write the output of the `console` examples into the
//! manual's other pages.

mod diagnostics;
mod gallery;
mod json_schema;
mod options;

use crate::support::{assert_up_to_date, schema_json};

#[test]
fn the_schema_is_up_to_date() {
    assert_up_to_date("grammar/plotc.schema.json", &plotc::schema());
}

#[test]
fn the_pages_of_keys_and_marks_are_up_to_date() {
    let pages = options::pages(&schema_json());
    assert_up_to_date("docs/keys.md", &pages.keys);
    assert_up_to_date("docs/marks.md", &pages.marks);
}

#[test]
fn the_page_of_diagnostics_is_up_to_date() {
    assert_up_to_date("docs/diagnostics.md", &diagnostics::page(&schema_json()));
}

#[test]
fn the_page_of_the_gallery_is_up_to_date() {
    assert_up_to_date("docs/gallery.md", &gallery::page());
}

/// How every generated page starts.
fn page_header(title: &str, introduction: &str) -> String {
    let notice = "<!-- Written by `PLOTC_UPDATE=1 cargo test`. -->";
    format!("# {title}\n\n{notice}\n\n{introduction}\n")
}
