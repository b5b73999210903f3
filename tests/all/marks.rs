//! A small snapshot of each plot type, and what must hold for them all.
//!
//! The cases are in `tests/cases/marks.txt`.

use plotc::Spelling;

use crate::support::{
    Case, NamedCase, Page, Random, csv, errors, mark_cases, mark_names, without_lines_starting,
};

#[test]
fn snapshots() {
    for NamedCase { name, case } in mark_cases() {
        assert_eq!(case.diagnostics_text(), "", "in {name}");

        // No one can review an embedded font.
        let svg = without_lines_starting(&case.svg(), "@font-face");
        insta::assert_snapshot!(name, svg, "");
    }
}

#[test]
fn every_mark_has_a_snapshot() {
    let cases = mark_cases();

    for mark in mark_names() {
        assert!(
            cases.iter().any(|case| case.name == mark),
            "tests/cases/marks.txt has no case named {mark}"
        );
    }
}

#[test]
fn the_order_of_rows_changes_nothing() {
    for NamedCase { name, case } in mark_cases() {
        let mut rows: Vec<&str> = case.file_text("d.csv").lines().collect();
        let header = rows.remove(0);
        Random::new(7).shuffle(&mut rows);

        let shuffled = case.clone().with_file("d.csv", csv(header, rows));

        assert!(shuffled.svg() == case.svg(), "{name}");
        assert_eq!(shuffled.all_stats(), case.all_stats(), "{name}");
    }
}

#[test]
fn both_spellings_give_the_same_bytes() {
    for NamedCase { name, case } in mark_cases() {
        let yaml = case.converted(Spelling::Yaml);
        let round_trip = yaml.converted(Spelling::Dsl);

        let expected = case.svg();
        assert!(yaml.svg() == expected, "{name}");
        assert!(round_trip.svg() == expected, "{name}");
    }
}

#[test]
fn odd_tables_give_a_legible_figure_or_a_placed_error() {
    let tables = [
        OddTable::new("one row", 1, |_| "3,4,a,p,1".into()),
        OddTable::new("equal rows", 30, |_| "0.25,0.25,a,p,2".into()),
        OddTable::new("constant y", 30, |row| format!("{row},7,a,p,1")),
        OddTable::new("constant x", 30, |row| format!("7,{row},a,p,1")),
        OddTable::new("huge numbers", 30, |row| {
            format!("{row}e299,-{row}e299,{},p,1", row % 2)
        }),
        OddTable::new("tiny differences", 30, |row| {
            format!("1.00000000{row:02},{row}e-300,a,p,1")
        }),
        OddTable::new("a level for each row", 500, |row| {
            format!("{row},{},level {row},p,1", row % 7)
        }),
        OddTable::new("blank cells", 8, |row| {
            let y = if row % 2 == 0 { "" } else { "1" };
            format!("{row},{y},a,,1")
        }),
    ];

    for NamedCase { name, case } in mark_cases() {
        for table in &tables {
            let case = case.clone().with_file("d.csv", &table.csv);
            let context = format!("{name} on a table with {}", table.oddity);
            assert_legible_or_refused(&case, &context);
        }
    }
}

/// A table with the columns that the cases read.
struct OddTable {
    oddity: &'static str,
    csv: String,
}

impl OddTable {
    fn new(oddity: &'static str, rows: u32, row: fn(u32) -> String) -> OddTable {
        OddTable {
            oddity,
            csv: csv("x,y,g,h,w", (0..rows).map(row)),
        }
    }
}

fn assert_legible_or_refused(case: &Case, context: &str) {
    let outcome = case.compile();
    let Some(figure) = outcome.value else {
        for error in errors(&outcome.diagnostics) {
            assert!(error.location().is_some(), "{context}:\n{error}");
            assert!(error.help().is_some(), "{context}:\n{error}");
        }
        return;
    };

    // In JSON, a coordinate that is not finite is `null`.
    assert!(!figure.to_ir().contains("[null"), "{context}");
    assert!(!figure.to_svg().contains("NaN\""), "{context}");

    let faults = Page::new(&figure).text_faults();
    assert!(faults.is_empty(), "{faults:?} in {context}");
}
