//! A snapshot of each diagnostic, as a terminal shows it.

use plotc::{Compiler, Spelling};

use crate::support::{Folder, cases};

/// A case's name starts with the code that it must give.
#[test]
fn snapshots() {
    for (name, case) in cases("diagnostics.txt") {
        let compiler = Compiler::new(&case.files);
        let found = if name == "comments-dropped" {
            compiler.convert(&case.spec, Spelling::Yaml).diagnostics
        } else {
            compiler.lint(&case.spec)
        };
        let said: String = found.iter().map(|found| format!("{found}\n")).collect();
        assert!(
            found.iter().any(|found| name.starts_with(&found.code())),
            "{name} gave:\n{said}"
        );
        assert!(
            found
                .iter()
                .all(|found| found.location().is_some() || found.code() == "guessed-encoding"),
            "{name}"
        );
        insta::assert_snapshot!(name, said, "");
    }
}

#[test]
fn every_code_is_explained_and_has_a_snapshot() {
    let folder = Folder::new(&[]);
    let files = std::fs::read_dir(crate::support::project("tests/all/snapshots")).unwrap();
    let snapshots: String = files
        .map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap())
        .collect();
    let listing = folder.run("explain").out;
    let lines: Vec<&str> = listing.lines().collect();
    assert!(lines.len() > 100);
    for pair in lines.chunks(2) {
        assert!(
            pair[1].len() > 40 && snapshots.contains(&format!("[{}]", pair[0])),
            "{}",
            pair[0]
        );
    }
    assert!(
        folder
            .run("explain unknown-column")
            .out
            .contains("literally")
    );
    assert!(
        folder
            .run("explain unknown-colum")
            .err
            .contains("did you mean `unknown-column`?")
    );
}

#[test]
fn a_guessed_encoding() {
    insta::assert_snapshot!(crate::support::Case::of(b"x,\xb5g\n1,2\n", "x x; y µg; point").said());
}
