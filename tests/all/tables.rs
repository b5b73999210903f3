//! Cells into typed columns.

use plotc::Severity;
use serde_json::json;

use crate::support::{Case, column, csv, numbers};

#[test]
fn any_text_can_name_a_column() {
    let table = "a.b,v [m/s],2020,y,no,1.10\n1,2,3,4,5,6\n";
    for (index, name) in ["a.b", "v [m/s]", "2020", "y", "no", "1.10"]
        .into_iter()
        .enumerate()
    {
        let yaml = Case::yaml(&format!("data: d.csv\nx: {name}\ny: y\nlayers: [point]"))
            .with("d.csv", table);
        assert_eq!(yaml.table()[0]["x"], index + 1);
        assert_eq!(
            Case::of(table, &format!("x {name}; y y; point")).svg(),
            yaml.svg()
        );
    }
}

#[test]
fn levels_are_kept_as_written() {
    let table = Case::of("g,y\nNO,1\non,2\n007,3\n1.10,4\n", "x y; y g; point").table();
    assert_eq!(column(&table, "y"), ["NO", "on", "007", "1.10"]);
    let table = Case::of("g,y\n1.10,1\n1.1,2\n", "x y; y g { type: category }; point").table();
    assert_eq!(column(&table, "y"), ["1.10", "1.1"]);
}

#[test]
fn csv_tsv_and_inline_rows_agree() {
    let plain = Case::of("x,y\n1,2.5\n3,4\n", "x x; y y; point").svg();
    assert_eq!(
        Case::of("\u{feff}x\ty\r\n1\t2.5\r\n3\t4\r\n", "x x; y y; point").svg(),
        plain
    );
    assert_eq!(
        Case::yaml("data: {values: [{x: 1, y: 2.5}, {x: 3, y: 4}]}\nx: x\ny: y\nlayers: [point]")
            .svg(),
        plain
    );
}

#[test]
fn a_typo_does_not_turn_numbers_into_categories() {
    let case = Case::of("x,y\n1,9818\n2,10829\n3,1O0\n4,9988\n", "x x; y y; point");
    case.assert_says(Severity::Warning, "unreadable-cell", &["1O0", "d.csv:4"]);
    assert_eq!(numbers(&case.table(), "y"), [9818.0, 10829.0, 9988.0]);
}

#[test]
fn the_usual_spellings_of_missing_are_counted() {
    let cells = ["1", "NA", "NaN", "#N/A", "#DIV/0!", ".", "***", "", "2"];
    let case = Case::of(
        csv("x,y", cells.map(|cell| format!("1,{cell}"))),
        "x x; y y; point",
    );
    assert_eq!(case.codes(), ["missing-values"]);
    assert_eq!(case.layer()["rows"], json!({"used": 2, "dropped": 7}));
}

#[test]
fn na_is_missing_unless_it_is_namibia() {
    let used = |other: &str| {
        Case::of(format!("g,y\nNA,1\n{other},2\n"), "x g; y y; point").layer()["rows"]["used"]
            .clone()
    };
    assert_eq!([used("Norway"), used("NO")], [1, 2]);
}

#[test]
fn one_day_above_twelve_settles_the_order_of_dates() {
    let first = |table: &str| Case::of(table, "x day; y y; line").table()[0]["x"].clone();
    assert_eq!(first("day,y\n03/04/2021,1\n13/04/2021,2\n"), "2021-04-03");
    assert_eq!(first("day,y\n03/04/2021,1\n04/13/2021,2\n"), "2021-03-04");
}

#[test]
fn a_missing_value_breaks_a_line() {
    let page = Case::of("x,y\n1,1\n2,2\n3,\n4,1\n5,2\n6,1\n", "x x; y y; line").page();
    assert_eq!(
        page.outlines("layer")
            .iter()
            .map(Vec::len)
            .collect::<Vec<_>>(),
        [2, 3]
    );
}

#[test]
fn a_list_of_columns_draws_series_in_that_order() {
    let table = Case::of("x,b,a\n1,2,3\n", "x x; y [b, a]; point").table();
    assert_eq!(
        table,
        [
            json!({"x": 1, "y": 2, "group": "b"}),
            json!({"x": 1, "y": 3, "group": "a"})
        ]
    );
}
