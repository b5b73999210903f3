//! The figures that are committed in `specs/` are the snapshots of the gallery.

use plotc::Spelling;

use crate::support::{
    Case, Page, diagnostics_text, gallery_specs, only_notes, read_project_file, spec_name,
};

/// One test holds all three, because the gallery is slow to compile.
#[test]
fn each_figure_is_as_committed_legible_and_free_of_warnings() {
    for spec in gallery_specs() {
        let name = spec_name(&spec);

        let outcome = Case::from_gallery(&spec).compile();

        let text = diagnostics_text(&outcome.diagnostics);
        assert!(only_notes(&outcome.diagnostics), "{text}");

        let figure = outcome.value.unwrap();
        assert!(
            figure.to_svg() == committed_svg(name),
            "specs/{name}.svg is stale; run `cargo run -- build specs`, and look at it"
        );

        let faults = Page::new(&figure).text_faults();
        assert!(faults.is_empty(), "{faults:?} in {name}");
    }
}

#[test]
fn the_other_spelling_of_each_spec_gives_the_same_bytes() {
    for spec in gallery_specs() {
        let name = spec_name(&spec);
        let case = Case::from_gallery(&spec);
        let other_spelling = match case.spelling() {
            Spelling::Dsl => Spelling::Yaml,
            Spelling::Yaml => Spelling::Dsl,
        };

        let twin = case.converted(other_spelling);

        assert!(twin.svg() == committed_svg(name), "{name}");
    }
}

fn committed_svg(name: &str) -> String {
    read_project_file(&format!("specs/{name}.svg"))
}
