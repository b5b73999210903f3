//! What the tests share: ways to run plotc, to read what it gives, and to make up data.

mod case;
mod case_file;
mod folder;
mod geometry;
mod legibility;
mod page;
mod repository;
mod samples;
mod stats;
mod text;

pub use case::{Case, diagnostics_text, errors, only_notes};
pub use case_file::{NamedCase, diagnostic_cases, mark_cases};
pub use folder::{Run, TempFolder};
pub use geometry::{Point, Rect};
pub use page::{Page, subpaths, text_of};
pub use repository::{
    assert_up_to_date, file_name, files_in, gallery_specs, mark_names, project, read_project_file,
    schema_json, spec_name,
};
pub use samples::{Random, gzip, point_cloud, repeat_by_weight, seeded};
pub use stats::{assert_near, column, number, numbers, rounded, rows_where, total};
pub use text::{csv, unindent, without_lines_starting};
