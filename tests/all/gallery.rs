//! The committed figures are the snapshots of the gallery.

use plotc::{Severity, Spelling};

use crate::support::{Case, gallery, project};

#[test]
fn each_figure_is_as_committed_legible_and_free_of_warnings() {
    for spec in gallery() {
        let name = spec
            .file_name()
            .unwrap()
            .to_str()
            .unwrap()
            .split('.')
            .next()
            .unwrap()
            .to_owned();
        let case = Case::of_gallery(&spec);
        let outcome = case.outcome();
        assert!(
            outcome
                .diagnostics
                .iter()
                .all(|found| found.severity() == Severity::Note),
            "{}",
            case.said()
        );
        let figure = outcome.value.unwrap();
        let stored = std::fs::read_to_string(project(&format!("specs/{name}.svg"))).unwrap();
        assert!(
            figure.to_svg() == stored,
            "specs/{name}.svg is stale; run `cargo run -- build specs`, and look at it"
        );
        assert_eq!(
            crate::support::Page::new(&figure.to_ir()).text_faults(),
            [""; 0],
            "in {name}"
        );
    }
}

#[test]
fn converted_twins_give_the_same_bytes() {
    for spec in gallery() {
        let case = Case::of_gallery(&spec);
        let is_dsl = spec.extension().unwrap() == "plot";
        let twin = case.converted(if is_dsl {
            Spelling::Yaml
        } else {
            Spelling::Dsl
        });
        let name = spec
            .file_name()
            .unwrap()
            .to_str()
            .unwrap()
            .split('.')
            .next()
            .unwrap()
            .to_owned();
        assert!(
            twin.svg() == std::fs::read_to_string(project(&format!("specs/{name}.svg"))).unwrap(),
            "{name}"
        );
    }
}
