//! One table in every format, and tables that come in parts.

use std::io::Write;
use std::process::Stdio;

use serde_json::{Map, Value, json};

use crate::support::{Case, TempFolder, column, errors, gzip, project};

/// The table that `tests/cases/formats/write.py` saves in each binary format.
const TABLE: &str = "\
site,day,time,mass,price,count,alive
north,2021-03-14,2021-03-14 00:30:15.25,0.1,19.99,1,true
south,2021-04-02,2021-03-14 01:30:15.25,,-0.10,20,false
,1969-05-20,2021-03-14 02:30:15.25,1234.5,,300,true
north,,2021-03-14 03:30:15.25,-7,1000.00,,false
";

/// It draws every column but `time`.
const SPEC: &str = "
    panel {
        x day
        y mass
        point
    }
    panel {
        x count
        y price
        color alive
        point
    }
    panel {
        x site
        bar
    }
";

const TIME_PANEL: &str = "
    panel {
        x time
        y count
        line
    }
";

#[test]
fn workbooks_and_parquet_written_by_python() {
    for name in [
        "table.xlsx",
        "table.ods",
        "snappy.parquet",
        "zstd.parquet",
        "gzip.parquet",
    ] {
        assert_same_as_csv(name, sample_file(name));
    }
}

#[test]
fn json_in_each_shape() {
    let rows = json_rows();
    let shapes = [
        json!(json_records()),
        json!({"total": 4, "results": json_records()}),
        json!(rows),
        json!({"columns": rows[0], "data": rows[1..]}),
        json_columns(),
    ];
    for shape in shapes {
        assert_same_as_csv("d.json", format!("{shape:#}"));
    }
}

/// It is not JSON, but Python writes it.
#[test]
fn nan_in_json_is_missing() {
    let file = json_columns().to_string().replace("null", "NaN");
    assert_same_as_csv("d.json", file);
}

#[test]
fn json_lines_and_gzip() {
    let records = json_records();
    let lines: String = records.iter().map(|record| format!("{record}\n")).collect();

    assert_same_as_csv("d.jsonl", &lines);
    assert_same_as_csv("d.jsonl.gz", gzip(&lines));
    assert_same_as_csv("d.tsv.gz", gzip(TABLE.replace(',', "\t")));
}

#[test]
fn maps_inside_records_give_dotted_names() {
    let file = r#"[{"at": {"x": 1.10, "y": 2}}]"#;
    let table = from_file("d.json", file, "x at.x; y at.y; point").stats_table();
    assert_eq!(table, [json!({"x": 1.1, "y": 2, "group": null})]);
}

#[test]
fn a_sheet_is_chosen_by_name_or_number() {
    assert_eq!(
        from_sheet("other").stats_table(),
        from_sheet("3").stats_table()
    );
}

#[test]
fn a_misspelt_sheet_gets_a_suggestion() {
    from_sheet("othre").assert_error("unknown-value", &["did you mean `other`?"]);
}

#[test]
fn a_sheet_that_is_guessed_is_named_in_a_note() {
    let case = from_file("t.xlsx", sample_file("table.xlsx"), SPEC);
    case.assert_note("ambiguous-value", &["`rows`", "`sheet`"]);
}

#[test]
fn truncated_files_are_refused() {
    for name in ["table.xlsx", "table.ods", "snappy.parquet"] {
        let whole = sample_file(name);
        let half = &whole[..whole.len() / 2];
        from_file(name, half, SPEC).assert_error("unreadable-file", &[name]);
    }

    let start = &gzip(TABLE)[..60];
    from_file("d.csv.gz", start, SPEC).assert_error("unreadable-file", &["gzip"]);
}

#[test]
fn a_damaged_byte_gives_a_figure_or_an_error() {
    for name in ["table.xlsx", "table.ods", "snappy.parquet"] {
        let whole = sample_file(name);
        for offset in (0..whole.len()).step_by(97) {
            let mut damaged = whole.clone();
            damaged[offset] ^= 0x55;

            let outcome = from_file(name, damaged, SPEC).compile();

            let has_error = !errors(&outcome.diagnostics).is_empty();
            assert!(outcome.value.is_some() || has_error, "{name} at {offset}");
        }
    }
}

/// As Spark writes a table: the folders' names give the column `k`, and some files hold no rows.
#[test]
fn folders_and_globs_of_parts() {
    for path in ["out", "out/*/*.csv", "out/**/part-0.csv", "out/k=*"] {
        let case = Case::reading(path, "", "x k; weight n; bar")
            .with_file("out/k=a%2Fb/part-0.csv", "x,n\n1,2\n")
            .with_file("out/k=c/part-0.csv", "n,x\n3,4\n")
            .with_file("out/k=c/part-1.csv", "")
            .with_file("out/k=c/.part-0.csv.crc", "\0")
            .with_file("out/_SUCCESS", "");

        let table = case.stats_table();

        assert_eq!(column(&table, "category"), ["a/b", "c"], "{path}");
        assert_eq!(column(&table, "value"), [2, 3], "{path}");
    }
}

#[test]
fn a_part_that_lacks_a_column_is_named() {
    let case = Case::reading("*.csv", "", "x x; y y; point")
        .with_file("a.csv", "x,y\n1,2\n")
        .with_file("b.csv", "x,z\n1,2\n");
    case.assert_error("unknown-column", &["`b.csv` has no column `y`"]);
}

#[test]
fn a_bad_cell_is_reported_with_its_part_and_line() {
    let case = Case::reading("*.csv", "", "x x; y y; point")
        .with_file("a.csv", "x,y\n1,2\n2,2\n")
        .with_file("b.csv", "x,y\n1,2\n1,2O\n");
    case.assert_warning("unreadable-cell", &["b.csv:3"]);
}

#[test]
fn standard_input_serves_every_layer() {
    let spec = r#"
        x count
        y mass
        point { data: "-" }
        line { data: "-" }
    "#;
    let folder = TempFolder::new().with_file("a.plot", spec);
    let mut child = folder
        .plotc_command("stats a.plot --csv --layer 1")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();

    let stdin = child.stdin.as_mut().unwrap();
    stdin.write_all(&gzip(TABLE)).unwrap();
    let output = child.wait_with_output().unwrap();

    assert_eq!(output.stdout, b"x,y,group\n1,0.1,\n300,1234.5,\n");
}

/// Fails unless a file gives the statistics and the figure that [`TABLE`] does.
#[track_caller]
fn assert_same_as_csv(name: &str, bytes: impl AsRef<[u8]>) {
    let mut spec = SPEC.to_owned();
    // The OpenDocument sample has no column of times.
    if !name.ends_with(".ods") {
        spec += TIME_PANEL;
    }

    let actual = from_file(name, bytes, &spec);
    let expected = Case::new(TABLE, &spec);

    assert_eq!(actual.all_stats(), expected.all_stats(), "{name}");
    assert!(actual.svg() == expected.svg(), "{name}");
}

fn from_file(name: &str, bytes: impl AsRef<[u8]>, statements: &str) -> Case {
    Case::reading(name, "", statements).with_file(name, bytes)
}

fn from_sheet(sheet: &str) -> Case {
    Case::reading("t.xlsx", &format!("sheet: {sheet}"), "x x; y y; point")
        .with_file("t.xlsx", sample_file("table.xlsx"))
}

fn sample_file(name: &str) -> Vec<u8> {
    std::fs::read(project(&format!("tests/cases/formats/{name}"))).unwrap()
}

/// [`TABLE`] as a list for each line, the header first.
fn json_rows() -> Vec<Vec<Value>> {
    TABLE
        .lines()
        .map(|line| line.split(',').map(json_cell).collect())
        .collect()
}

/// A number or a boolean if the cell reads as one, or else a string. A blank is `null`.
fn json_cell(cell: &str) -> Value {
    if cell.is_empty() {
        return Value::Null;
    }
    serde_json::from_str(cell).unwrap_or(json!(cell))
}

/// [`TABLE`] as a map for each row, with no key for a blank.
fn json_records() -> Vec<Value> {
    let rows = json_rows();
    let (header, rows) = rows.split_first().unwrap();
    let mut records = Vec::new();
    for row in rows {
        let mut record = Map::new();
        for (name, cell) in header.iter().zip(row) {
            if !cell.is_null() {
                record.insert(name.as_str().unwrap().into(), cell.clone());
            }
        }
        records.push(Value::Object(record));
    }
    records
}

/// [`TABLE`] as a map from each column's name to a list of its cells.
fn json_columns() -> Value {
    let rows = json_rows();
    let (header, rows) = rows.split_first().unwrap();
    let mut columns = Map::new();
    for (index, name) in header.iter().enumerate() {
        let cells = rows.iter().map(|row| row[index].clone()).collect();
        columns.insert(name.as_str().unwrap().into(), cells);
    }
    Value::Object(columns)
}
