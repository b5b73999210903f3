//! One table in every format, and in parts.

use std::io::Write;
use std::process::Stdio;

use plotc::Severity;
use serde_json::json;

use crate::support::{Case, Folder, column, gzip, project};

const TABLE: &str = "site,day,time,mass,price,count,alive
north,2021-03-14,2021-03-14 00:30:15.25,0.1,19.99,1,true
south,2021-04-02,2021-03-14 01:30:15.25,,-0.10,20,false
,1969-05-20,2021-03-14 02:30:15.25,1234.5,,300,true
north,,2021-03-14 03:30:15.25,-7,1000.00,,false
";
const SPEC: &str = "panel {\nx day\ny mass\npoint\n}\npanel {\nx count\ny price\ncolor alive\npoint\n}\npanel {\nx site\nbar\n}";

fn case(name: &str, bytes: impl AsRef<[u8]>, spec: &str) -> Case {
    Case::dsl(&format!("data \"{name}\"\n{spec}")).with(name, bytes)
}

#[track_caller]
fn assert_same(name: &str, bytes: impl AsRef<[u8]>) {
    let spec = if name.ends_with(".ods") {
        SPEC.to_owned()
    } else {
        format!("{SPEC}\npanel {{\nx time\ny count\nline\n}}")
    };
    let (found, wanted) = (case(name, bytes, &spec), case("d.csv", TABLE, &spec));
    assert_eq!(found.layers(), wanted.layers(), "{name}");
    assert!(found.svg() == wanted.svg(), "{name}");
}

fn stored(name: &str) -> Vec<u8> {
    std::fs::read(project(&format!("tests/cases/formats/{name}"))).unwrap()
}

#[test]
fn workbooks_and_parquet_written_by_python() {
    for name in [
        "table.xlsx",
        "table.ods",
        "snappy.parquet",
        "zstd.parquet",
        "gzip.parquet",
    ] {
        assert_same(name, stored(name));
    }
}

#[test]
fn json_in_each_shape_and_gzip() {
    let value = |cell: &str| {
        if cell.is_empty() {
            json!(null)
        } else {
            serde_json::from_str(cell).unwrap_or(json!(cell))
        }
    };
    let rows: Vec<Vec<_>> = TABLE
        .lines()
        .map(|line| line.split(',').map(value).collect())
        .collect();
    let names = || rows[0].iter().map(|name| name.as_str().unwrap().to_owned());
    let records: Vec<serde_json::Map<_, _>> = rows[1..]
        .iter()
        .map(|row| {
            names()
                .zip(row.clone())
                .filter(|(_, cell)| !cell.is_null())
                .collect()
        })
        .collect();
    let columns: serde_json::Map<_, _> = names()
        .enumerate()
        .map(|(index, name)| {
            (
                name,
                rows[1..].iter().map(|row| row[index].clone()).collect(),
            )
        })
        .collect();
    let lines: String = records
        .iter()
        .map(|record| format!("{}\n", json!(record)))
        .collect();
    for shape in [
        json!(records),
        json!({"total": 4, "results": records}),
        json!(rows),
        json!({"columns": rows[0], "data": rows[1..]}),
        json!(columns),
    ] {
        assert_same("d.json", format!("{shape:#}"));
    }
    assert_same("d.json", json!(columns).to_string().replace("null", "NaN"));
    assert_same("d.jsonl", &lines);
    assert_same("d.jsonl.gz", gzip(lines.as_bytes()));
    assert_same("d.tsv.gz", gzip(TABLE.replace(',', "\t").as_bytes()));
}

#[test]
fn maps_inside_records_give_dotted_names() {
    let table = case(
        "d.json",
        r#"[{"at": {"x": 1.10, "y": 2}}]"#,
        "x at.x\ny at.y\npoint",
    )
    .table();
    assert_eq!(table, [json!({"x": 1.1, "y": 2, "group": null})]);
}

#[test]
fn a_sheet_is_chosen_by_name_or_number() {
    let of_sheet = |sheet: &str| {
        Case::dsl(&format!(
            "data \"t.xlsx\" {{ sheet: {sheet} }}\nx x\ny y\npoint"
        ))
        .with("t.xlsx", stored("table.xlsx"))
    };
    assert_eq!(of_sheet("other").table(), of_sheet("3").table());
    of_sheet("othre").assert_says(Severity::Error, "unknown-value", &["did you mean `other`?"]);
    case("t.xlsx", stored("table.xlsx"), SPEC).assert_says(
        Severity::Note,
        "ambiguous-value",
        &["`rows`", "`sheet`"],
    );
}

/// An xlsb file of one sheet, whose cells are given by row, column and text.
fn binary_workbook(cells: &[(u32, u32, &str)]) -> Vec<u8> {
    let record = |kind: u8, body: &[u8]| {
        let kind: &[u8] = if kind < 0x80 { &[kind] } else { &[kind, 1] };
        [kind, &[body.len() as u8], body].concat()
    };
    let wide = |text: &str| -> Vec<u8> {
        (text.len() as u32)
            .to_le_bytes()
            .into_iter()
            .chain(text.encode_utf16().flat_map(u16::to_le_bytes))
            .collect()
    };
    let (sheet_name, names_end, book_end) = (0x9c, 0x90, 0x84);
    let (extent, data_start, row_start, string, data_end) = (0x94, 0x91, 0x00, 0x06, 0x92);
    let named = record(sheet_name, &[vec![0; 8], wide("r"), wide("rows")].concat());
    let mut sheet = [record(extent, &[0; 16]), record(data_start, &[])].concat();
    for (row, column, text) in cells {
        sheet.extend(record(row_start, &row.to_le_bytes()));
        sheet.extend(record(
            string,
            &[&column.to_le_bytes()[..], &[0; 4], &wide(text)].concat(),
        ));
    }
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, bytes) in [
        (
            "xl/_rels/workbook.bin.rels",
            br#"<Relationship Id="r" Target="worksheets/s.bin"/>"#.to_vec(),
        ),
        (
            "xl/workbook.bin",
            [named, record(names_end, &[]), record(book_end, &[])].concat(),
        ),
        (
            "xl/worksheets/s.bin",
            [sheet, record(data_end, &[])].concat(),
        ),
    ] {
        archive
            .start_file(name, zip::write::SimpleFileOptions::default())
            .unwrap();
        archive.write_all(&bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn a_stray_cell_in_the_far_corner_of_a_binary_workbook_is_harmless() {
    let cells = [
        (0, 0, "x"),
        (0, 1, "y"),
        (1, 0, "1"),
        (1, 1, "2"),
        (2, 0, "3"),
        (2, 1, "4"),
        (1_048_575, 16_383, "7"),
    ];
    let table = case("t.xlsb", binary_workbook(&cells), "x x\ny y\npoint").table();
    assert_eq!(
        [column(&table, "x"), column(&table, "y")],
        [[json!(1), json!(3)], [json!(2), json!(4)]]
    );
}

#[test]
fn damaged_files_are_refused() {
    for name in ["table.xlsx", "table.ods", "snappy.parquet"] {
        let whole = stored(name);
        case(name, &whole[..whole.len() / 2], SPEC).assert_says(
            Severity::Error,
            "unreadable-file",
            &[name],
        );
        for at in (0..whole.len()).step_by(97) {
            let mut bytes = whole.clone();
            bytes[at] ^= 0x55;
            let outcome = case(name, bytes, SPEC).outcome();
            assert!(
                outcome.value.is_some()
                    || outcome
                        .diagnostics
                        .iter()
                        .any(|found| found.severity() == Severity::Error)
            );
        }
    }
    case("d.csv.gz", &gzip(TABLE.as_bytes())[..60], SPEC).assert_says(
        Severity::Error,
        "unreadable-file",
        &["gzip"],
    );
}

#[test]
fn folders_and_globs_of_parts() {
    let files = [
        ("out/k=a%2Fb/part-0.csv", "x,n\n1,2\n"),
        ("out/k=c/part-0.csv", "n,x\n3,4\n"),
        ("out/k=c/part-1.csv", ""),
        ("out/_SUCCESS", ""),
        ("out/k=c/.part-0.csv.crc", "\0"),
    ];
    for path in ["out", "out/*/*.csv", "out/**/part-0.csv", "out/k=*"] {
        let spec = Case::dsl(&format!("data \"{path}\"\nx k\nweight n\nbar"));
        let table = files
            .iter()
            .fold(spec, |case, (name, text)| case.with(name, text))
            .table();
        assert_eq!(
            [column(&table, "category"), column(&table, "value")],
            [[json!("a/b"), json!("c")], [json!(2), json!(3)]],
            "{path}"
        );
    }
    let unlike = Case::dsl("data \"*.csv\"\nx x\ny y\npoint")
        .with("a.csv", "x,y\n1,2\n")
        .with("b.csv", "x,z\n1,2\n");
    unlike.assert_says(
        Severity::Error,
        "unknown-column",
        &["`b.csv` has no column `y`"],
    );
    let typo = Case::dsl("data \"*.csv\"\nx x\ny y\npoint")
        .with("a.csv", "x,y\n1,2\n2,2\n")
        .with("b.csv", "x,y\n1,2\n1,2O\n");
    typo.assert_says(Severity::Warning, "unreadable-cell", &["b.csv:3"]);
}

#[test]
fn standard_input_serves_every_layer() {
    let folder = Folder::new(&[(
        "a.plot",
        "x count\ny mass\npoint { data: \"-\" }\nline { data: \"-\" }",
    )]);
    let mut child = folder
        .command("stats a.plot --csv --layer 1")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(&gzip(TABLE.as_bytes()))
        .unwrap();
    assert_eq!(
        child.wait_with_output().unwrap().stdout,
        b"x,y,group\n1,0.1,\n300,1234.5,\n"
    );
}
