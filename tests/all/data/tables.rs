//! From cells to typed columns.

use serde_json::json;

use crate::support::{Case, column, csv, numbers, unindent};

#[test]
fn any_text_can_name_a_column() {
    let names = ["a.b", "v [m/s]", "2020", "y", "no", "1.10"];
    let table = csv(&names.join(","), ["1,2,3,4,5,6"]);

    for (index, name) in names.iter().enumerate() {
        let yaml_spec = format!("data: d.csv\nx: {name}\ny: y\nlayers: [point]");
        let yaml = Case::yaml(&yaml_spec).with_file("d.csv", &table);
        let dsl = Case::new(&table, &format!("x {name}; y y; point"));

        assert_eq!(yaml.stats_table()[0]["x"], index + 1);
        assert_eq!(dsl.svg(), yaml.svg());
    }
}

#[test]
fn levels_are_kept_as_written() {
    let case = Case::new("g,y\nNO,1\non,2\n007,3\n1.10,4\n", "x y; y g; point");
    assert_eq!(
        column(&case.stats_table(), "y"),
        ["NO", "on", "007", "1.10"]
    );
}

#[test]
fn equal_numbers_are_distinct_levels_if_written_differently() {
    let case = Case::new("g,y\n1.10,1\n1.1,2\n", "x y; y g { type: category }; point");
    assert_eq!(column(&case.stats_table(), "y"), ["1.10", "1.1"]);
}

#[test]
fn csv_tsv_and_inline_rows_agree() {
    let from_csv = Case::new("x,y\n1,2.5\n3,4\n", "x x; y y; point");
    let from_tsv = Case::new("\u{feff}x\ty\r\n1\t2.5\r\n3\t4\r\n", "x x; y y; point");
    let inline_spec = "
        data: {values: [{x: 1, y: 2.5}, {x: 3, y: 4}]}
        x: x
        y: y
        layers: [point]
    ";
    let inline = Case::yaml(&unindent(inline_spec));

    assert_eq!(from_tsv.svg(), from_csv.svg());
    assert_eq!(inline.svg(), from_csv.svg());
}

#[test]
fn a_typo_does_not_turn_numbers_into_categories() {
    let case = Case::new("x,y\n1,9818\n2,10829\n3,1O0\n4,9988\n", "x x; y y; point");

    case.assert_warning("unreadable-cell", &["1O0", "d.csv:4"]);
    assert_eq!(numbers(&case.stats_table(), "y"), [9818.0, 10829.0, 9988.0]);
}

#[test]
fn the_common_spellings_of_missing_are_counted() {
    let cells = ["1", "NA", "NaN", "#N/A", "#DIV/0!", ".", "***", "", "2"];
    let table = csv("x,y", cells.map(|cell| format!("1,{cell}")));
    let case = Case::new(table, "x x; y y; point");

    assert_eq!(case.diagnostic_codes(), ["missing-values"]);
    assert_eq!(case.stats()["rows"], json!({"used": 2, "dropped": 7}));
}

#[test]
fn na_is_missing_unless_it_is_namibia() {
    let among_names = Case::new("g,y\nNA,1\nNorway,2\n", "x g; y y; point");
    let among_codes = Case::new("g,y\nNA,1\nNO,2\n", "x g; y y; point");

    assert_eq!(among_names.stats()["rows"]["used"], 1);
    assert_eq!(among_codes.stats()["rows"]["used"], 2);
}

#[test]
fn one_day_above_twelve_decides_the_order_of_day_and_month() {
    let day_first = Case::new("day,y\n03/04/2021,1\n13/04/2021,2\n", "x day; y y; line");
    let month_first = Case::new("day,y\n03/04/2021,1\n04/13/2021,2\n", "x day; y y; line");

    assert_eq!(day_first.stats_table()[0]["x"], "2021-04-03");
    assert_eq!(month_first.stats_table()[0]["x"], "2021-03-04");
}

#[test]
fn a_missing_value_breaks_a_line() {
    let page = Case::new("x,y\n1,1\n2,2\n3,\n4,1\n5,2\n6,1\n", "x x; y y; line").page();

    let vertex_counts: Vec<usize> = page.subpaths("layer").iter().map(Vec::len).collect();
    assert_eq!(vertex_counts, [2, 3]);
}

#[test]
fn a_list_of_columns_draws_series_in_that_order() {
    let table = Case::new("x,b,a\n1,2,3\n", "x x; y [b, a]; point").stats_table();

    let expected = [
        json!({"x": 1, "y": 2, "group": "b"}),
        json!({"x": 1, "y": 3, "group": "a"}),
    ];
    assert_eq!(table, expected);
}
