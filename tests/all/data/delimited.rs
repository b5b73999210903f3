//! Delimited text: what is guessed, the options for what cannot be, and the faults reported.

use serde_json::json;

use crate::support::{Case, column, csv, numbers};

const SCATTER: &str = "x x; y y; point";

/// Like [`Case::new`], with options for `data`.
fn with_options(table: &str, options: &str, statements: &str) -> Case {
    Case::reading("d.csv", options, statements).with_file("d.csv", table)
}

#[test]
fn commas_in_a_single_column_are_decimal_marks() {
    let table = Case::new("y\n1,5\n2,25\n", "x y; y y; point").stats_table();
    assert_eq!(numbers(&table, "y"), [1.5, 2.25]);
}

#[test]
fn a_comma_that_could_mark_thousands_or_decimals_gets_a_note_and_an_option() {
    let table = "x,y\n\
                 1,\"1,234\"\n\
                 2,\"5,678\"\n";

    let guessed = Case::new(table, SCATTER);
    guessed.assert_note("ambiguous-value", &["read as 1234", "decimal: ','"]);

    let explicit = with_options(table, "decimal: \",\"", SCATTER);
    assert_eq!(numbers(&explicit.stats_table(), "y"), [1.234, 5.678]);
}

#[test]
fn another_column_decides_the_decimal_mark() {
    let table = "x;y\n\
                 0,5;1.234\n\
                 1,5;5.678\n";
    let case = Case::new(table, SCATTER);
    assert_eq!(numbers(&case.stats_table(), "y"), [1234.0, 5678.0]);
}

#[test]
fn whitespace_tables_with_any_kind_of_header() {
    let with_header = "  t   v  note\n  1 2.5  \"a b\"\n 30\t-4 c \n";
    let header_in_comment = "# a run\n# t v\n1 2.5\n30 -4\n";
    let no_header = "1 2.5\n30 -4\n";
    let expected = [
        json!({"x": 1, "y": 2.5, "group": null}),
        json!({"x": 30, "y": -4, "group": null}),
    ];

    for (file, spec) in [
        (with_header, "x t; y v; point"),
        (header_in_comment, "x t; y v; point"),
        (no_header, "x column1; y column2; point"),
    ] {
        let case = Case::reading("d.dat", "", spec).with_file("d.dat", file);
        assert_eq!(case.stats_table(), expected, "{file}");
    }
}

/// A title, a header of three lines, and a number that stands for a missing value.
const CO2: &str = "About the data,,\n\
                   Yr,CO2,CO2\n\
                   ,,filled\n\
                   ,[ppm],[ppm]\n\
                   1958,-99.99,315.1\n\
                   1959,316.2,316.2\n";

#[test]
fn a_header_of_several_lines_and_a_code_for_missing_can_be_explicit() {
    let case = with_options(
        CO2,
        "header: 3, missing: -99.99",
        "x Yr; y CO2 [ppm]; point",
    );
    assert_eq!(
        case.stats_table(),
        [json!({"x": 1959, "y": 316.2, "group": null})]
    );
}

#[test]
fn explicit_column_names_replace_the_header() {
    for options in ["skip: 4, header: [a, b, c]", "header: [a, b, c]"] {
        let table = with_options(CO2, options, "x a; y c; point").stats_table();
        assert_eq!(numbers(&table, "y"), [315.1, 316.2], "{options}");
    }
}

#[test]
fn digits_can_be_read_as_a_date_or_a_category() {
    let options = r#"date_format: "%Y%m%d", types: { n: category }"#;
    let table = with_options("d,n\n20210304,07\n", options, "x d; y n; point").stats_table();
    assert_eq!(
        table,
        [json!({"x": "2021-03-04", "y": "07", "group": null})]
    );
}

#[test]
fn a_spreadsheets_day_numbers_can_be_read_as_dates() {
    let case = with_options("d,n\n44259,7\n", "types: { d: date }", "x d; y n; point");
    assert_eq!(case.stats_table()[0]["x"], "2021-03-04");
}

#[test]
fn quotes_are_read_as_rfc_4180_has_them() {
    let rows = [
        r#"1,"Anytown, WW""#,
        r#"2,"ha ""ha"" ha""#,
        "3,\"Once upon \r\na time\"",
        r#"4,"{""a"": [1, 2]}""#,
        r#"5,5" disk"#,
        "6,ʤ",
    ];

    let table = Case::new(csv("n,text", rows), "x n; y text; point").stats_table();

    let expected = [
        "Anytown, WW",
        r#"ha "ha" ha"#,
        "Once upon \r\na time",
        r#"{"a": [1, 2]}"#,
        r#"5" disk"#,
        "ʤ",
    ];
    assert_eq!(column(&table, "y"), expected);
}

#[test]
fn accents_match_however_they_are_composed() {
    let decomposed = "e\u{301}\n1\n";
    let table = Case::new(decomposed, "x é; y é; point").stats_table();
    assert_eq!(table.len(), 1);
}

#[test]
fn a_short_row_is_a_warning_with_its_line() {
    let lacks_a_cell = Case::new("x,y,z\n1,2,3\n4,5\n6,7,8\n", SCATTER);
    lacks_a_cell.assert_warning("ragged-row", &["d.csv:3"]);

    let has_a_remark = Case::new("x,y\n1,2\nlogger restarted\n3,4\n", SCATTER);
    has_a_remark.assert_warning("ragged-row", &["d.csv:3"]);
}

/// The count of lines includes the preamble, and the line break inside quotes.
#[test]
fn a_long_row_is_an_error_with_its_line() {
    let case = Case::new("Title\n\nx,y\n\"a\nb\",2\n1,2,3\n4,5\n", SCATTER);
    case.assert_error("ragged-row", &["d.csv:6"]);
}

#[test]
fn a_repeated_column_name_is_an_error_with_its_line() {
    let case = Case::new("# note\nx,y,y\n1,2,3\n", SCATTER);
    case.assert_error("duplicate-column", &["d.csv:2"]);
}

#[test]
fn levels_that_differ_only_in_case_are_a_warning_with_their_line() {
    let case = Case::new("g,y\nMale,1\nMale,2\nmale,3\n", "x g; y y; point");
    case.assert_warning("similar-levels", &["d.csv:4"]);
}
