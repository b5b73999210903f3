//! A snapshot of each diagnostic, as a terminal shows it, and `plotc explain`.
//!
//! The cases are in `tests/cases/diagnostics.txt`.

use std::fs;

use plotc::Spelling;

use crate::support::{Case, NamedCase, TempFolder, diagnostic_cases, diagnostics_text, files_in};

#[test]
fn snapshots() {
    for NamedCase { name, case } in diagnostic_cases() {
        // Only `convert` can drop comments. `lint` gives every other diagnostic.
        let diagnostics = if name == "comments-dropped" {
            case.convert(Spelling::Yaml).diagnostics
        } else {
            case.lint()
        };
        let text = diagnostics_text(&diagnostics);

        let gives_its_code = diagnostics
            .iter()
            .any(|diagnostic| name.starts_with(&diagnostic.code()));
        assert!(gives_its_code, "{name} gave:\n{text}");
        for diagnostic in &diagnostics {
            if diagnostic.code() != "guessed-encoding" {
                assert!(diagnostic.location().is_some(), "{name}");
            }
        }
        insta::assert_snapshot!(name, text, "");
    }
}

/// This case cannot be with the others, because their file is UTF-8.
#[test]
fn a_guessed_encoding() {
    let case = Case::new(b"x,\xb5g\n1,2\n", "x x; y µg; point");
    insta::assert_snapshot!(case.diagnostics_text());
}

#[test]
fn every_code_is_explained_and_has_a_snapshot() {
    let snapshots: String = files_in("tests/all/snapshots")
        .iter()
        .map(|path| fs::read_to_string(path).unwrap())
        .collect();

    let listing = TempFolder::new().plotc("explain").stdout;

    let lines: Vec<&str> = listing.lines().collect();
    assert!(lines.len() > 100);
    for entry in lines.chunks(2) {
        let code = entry[0];
        let explanation = entry[1];
        assert!(explanation.len() > 40, "{code} needs a fuller explanation");
        assert!(snapshots.contains(&format!("[{code}]")), "{code}");
    }
}

#[test]
fn explain_prints_the_entry_of_one_code() {
    let run = TempFolder::new().plotc("explain unknown-column");
    assert!(run.stdout.contains("literally"));
}

#[test]
fn explain_suggests_a_code_for_a_misspelt_one() {
    let run = TempFolder::new().plotc("explain unknown-colum");
    assert!(run.stderr.contains("did you mean `unknown-column`?"));
}
