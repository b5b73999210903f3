//! Design advice. Each kind has a snapshot among the diagnostics.

use plotc::{Compiler, Severity};

use crate::support::{Case, cases, gallery};

fn advice(case: &Case) -> Vec<String> {
    let found = Compiler::new(&case.files).lint(&case.spec);
    found
        .iter()
        .filter(|found| found.severity() > Severity::Note)
        .map(ToString::to_string)
        .collect()
}

#[test]
fn it_is_quiet_on_the_gallery() {
    let found: Vec<String> = gallery()
        .iter()
        .flat_map(|spec| advice(&Case::of_gallery(spec)))
        .collect();
    assert!(found.is_empty(), "{}", found.join("\n"));
}

#[test]
fn following_the_advice_silences_it() {
    let cases = cases("diagnostics.txt");
    for (name, old, new) in [
        ("overplotting", "point", "varebi"),
        ("skewed-data", "y invest", "y invest { scale: log }"),
        ("unbanked-line", "line", "aspect bank\nline"),
        ("empty-panel", "[0, 100]", "null"),
        ("unlike-scales", "free: y", "free: none"),
        (
            "similar-colors",
            r##"a: "#d62728", b: "#2ca02c""##,
            r##"a: "#0072b2", b: "#e69f00""##,
        ),
        ("pie-chart", "pie", "allow [pie-chart]\npie"),
    ] {
        let case = &cases.iter().find(|(known, _)| known == name).unwrap().1;
        let mended = case.clone().with(
            "figure.plot",
            String::from_utf8_lossy(&case.files[&case.spec]).replace(old, new),
        );
        assert_eq!(
            (advice(case).len(), advice(&mended)),
            (1, Vec::new()),
            "{name}"
        );
        assert!(
            case.outcome()
                .diagnostics
                .iter()
                .all(|found| found.severity() == Severity::Note),
            "only lint gives advice"
        );
    }
}

#[test]
fn colours_that_merge_in_grey_matter_only_without_another_cue() {
    let case = |mark: &str| {
        Case::of(
            "g,y\na,1\nb,2\n",
            &format!("x g; y y; color g {{ palette: [\"#3070ff\", \"#c06000\"] }}; {mark}"),
        )
    };
    assert!(advice(&case("bar")).concat().contains("in grey") && advice(&case("point")).is_empty());
}
