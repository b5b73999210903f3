//! A small snapshot of each plot type, and what must hold for them all.

use plotc::{Severity, Spelling};
use serde_json::Value;

use crate::support::{Case, Random, cases, csv};

/// The SVG less its fonts, which no one can review.
fn readable(svg: &str) -> String {
    svg.lines()
        .filter(|line| !line.starts_with("@font-face"))
        .map(|line| format!("{line}\n"))
        .collect()
}

#[test]
fn snapshots() {
    for (name, case) in cases("marks.txt") {
        assert_eq!(case.said(), "", "in {name}");
        insta::assert_snapshot!(name, readable(&case.svg()), "");
    }
}

#[test]
fn every_mark_has_a_snapshot() {
    let schema: Value = serde_json::from_str(&plotc::schema()).unwrap();
    let names: Vec<String> = cases("marks.txt")
        .into_iter()
        .map(|(name, _)| name)
        .collect();
    for mark in schema["definitions"]["Layer"]["anyOf"][1]["properties"]
        .as_object()
        .unwrap()
        .keys()
    {
        assert!(
            names.contains(mark),
            "tests/cases/marks.txt has no case named {mark}"
        );
    }
}

#[test]
fn the_order_of_rows_changes_nothing() {
    for (name, case) in cases("marks.txt") {
        let text = String::from_utf8(case.files[std::path::Path::new("d.csv")].clone()).unwrap();
        let mut lines: Vec<String> = text.lines().map(Into::into).collect();
        Random(7).shuffle(&mut lines[1..]);
        let shuffled = case.clone().with("d.csv", csv(&lines.remove(0), lines));
        assert!(shuffled.svg() == case.svg(), "{name}");
        assert_eq!(shuffled.layers(), case.layers(), "{name}");
    }
}

#[test]
fn both_spellings_give_the_same_bytes() {
    for (name, case) in cases("marks.txt") {
        let yaml = case.converted(Spelling::Yaml);
        assert!(yaml.svg() == case.svg(), "{name}");
        assert!(yaml.converted(Spelling::Dsl).svg() == case.svg(), "{name}");
    }
}

#[test]
fn odd_tables_give_a_legible_figure_or_a_placed_error() {
    let header = "x,y,g,h,w";
    let tables = [
        csv(header, ["3,4,a,p,1".to_owned()]),
        csv(header, (0..30).map(|_| "0.25,0.25,a,p,2".to_owned())),
        csv(header, (0..30).map(|row| format!("{row},7,a,p,1"))),
        csv(header, (0..30).map(|row| format!("7,{row},a,p,1"))),
        csv(
            header,
            (0..30).map(|row| format!("{row}e299,-{row}e299,{},p,1", row % 2)),
        ),
        csv(
            header,
            (0..30).map(|row| format!("1.00000000{row:02},{row}e-300,a,p,1")),
        ),
        csv(
            header,
            (0..500).map(|row| format!("{row},{},level {row},p,1", row % 7)),
        ),
        csv(
            header,
            (0..8).map(|row| format!("{row},{},a,,1", if row % 2 == 0 { "" } else { "1" })),
        ),
    ];
    for (name, case) in cases("marks.txt") {
        for table in &tables {
            let case: Case = case.clone().with("d.csv", table);
            let outcome = case.outcome();
            let Some(figure) = outcome.value else {
                let mut errors = outcome
                    .diagnostics
                    .iter()
                    .filter(|found| found.severity() == Severity::Error);
                assert!(
                    errors.all(|error| error.location().is_some() && error.help().is_some()),
                    "{}",
                    case.said()
                );
                continue;
            };
            let ir = figure.to_ir();
            let context = format!("{name} on\n{}", table.chars().take(80).collect::<String>());
            assert!(
                !ir.contains("[null") && !figure.to_svg().contains("NaN\""),
                "{context}"
            );
            assert_eq!(
                crate::support::Page::new(&ir).text_faults(),
                [""; 0],
                "{context}"
            );
        }
    }
}
