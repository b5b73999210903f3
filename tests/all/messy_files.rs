//! Files as people save them give the figure that the clean file does.

use plotc::Severity;
use serde_json::{Value, json};

use crate::support::{Case, column, csv, numbers};

const CLEAN: &str = "site,day,mass\nÅland,2021-03-14,1234.5\nSão Tomé,2021-04-02,-20.25\nÅland,2021-05-20,\nZürich,2021-06-01,7\n";
const SPEC: &str = "x day; y mass; color site; point";

#[track_caller]
fn assert_clean(file: impl AsRef<[u8]>) {
    let case = Case::of(&file, SPEC);
    let shown = String::from_utf8_lossy(file.as_ref());
    assert!(
        case.outcome()
            .diagnostics
            .iter()
            .all(|found| found.severity() == Severity::Note),
        "{shown}\n{}",
        case.said()
    );
    assert!(case.svg() == Case::of(CLEAN, SPEC).svg(), "{shown}");
}

fn with(changes: &[(&str, &str)]) -> String {
    changes
        .iter()
        .fold(CLEAN.to_owned(), |text, (old, new)| text.replace(old, new))
}

fn with_options(table: &str, options: &str, spec: &str) -> Case {
    Case::dsl(&format!(
        "data \"d.csv\" {{ {options} }}\n{}",
        spec.replace("; ", "\n")
    ))
    .with("d.csv", table)
}

#[test]
fn encodings_and_line_ends() {
    let units = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    assert_clean(format!("\u{feff}{CLEAN}"));
    assert_clean(units(&format!("\u{feff}{CLEAN}"), u16::to_le_bytes));
    assert_clean(units(&format!("\u{feff}{CLEAN}"), u16::to_be_bytes));
    assert_clean(units(CLEAN, u16::to_le_bytes));
    assert_clean(encoding_rs::WINDOWS_1252.encode(CLEAN).0);
    ["\r\n", "\r", "\r\r\n"]
        .into_iter()
        .for_each(|end| assert_clean(with(&[("\n", end)])));
    assert_clean(CLEAN.trim_end());
}

#[test]
fn other_code_pages_are_guessed_with_a_note_or_stated() {
    let table = "g,y\nМосква,1\nНовосибирск,2\nЕкатеринбург,3\n";
    let guessed = Case::of(encoding_rs::WINDOWS_1251.encode(table).0, "x y; y g; point");
    guessed.assert_says(Severity::Note, "guessed-encoding", &["windows-1251"]);
    assert_eq!(guessed.table()[0]["y"], "Москва");
    let stated = with_options("", "encoding: macintosh", SPEC)
        .with("d.csv", encoding_rs::MACINTOSH.encode(CLEAN).0);
    assert_eq!(stated.svg(), Case::of(CLEAN, SPEC).svg());
}

#[test]
fn delimiters_and_decimal_commas() {
    let european = with(&[(",", ";"), (".", ",")]);
    for file in [
        with(&[(",", "\t")]),
        with(&[(",", "|")]),
        european.replace("1234", "1.234"),
        format!("sep=;\n{european}"),
        european,
    ] {
        assert_clean(file);
    }
    assert_eq!(
        numbers(&Case::of("y\n1,5\n2,25\n", "x y; y y; point").table(), "y"),
        [1.5, 2.25]
    );
}

#[test]
fn ornaments_on_numbers() {
    for number in [
        "\"1,234.5\"",
        "1 234.5",
        "1\u{202f}234.5",
        "1'234.5",
        "$1234.50",
        "\"€1,234.5\"",
        "1234.5%",
        "1234.5 €",
        "+1.2345E+03",
        "1.2345D+03",
        "１２３４.５",
    ] {
        assert_clean(with(&[("1234.5", number)]));
    }
    ["−20.25", "20.25-", "(20.25)", "-$20.25", "($20.25)"]
        .into_iter()
        .for_each(|number| assert_clean(with(&[("-20.25", number)])));
}

#[test]
fn a_comma_that_could_be_either_gets_a_note_and_an_option() {
    let table = "x,y\n1,\"1,234\"\n2,\"5,678\"\n";
    Case::of(table, "x x; y y; point").assert_says(
        Severity::Note,
        "ambiguous-value",
        &["read as 1234", "decimal: ','"],
    );
    assert_eq!(
        numbers(
            &with_options(table, "decimal: \",\"", "x x; y y; point").table(),
            "y"
        ),
        [1.234, 5.678]
    );
    // Another column settles it.
    assert_eq!(
        numbers(
            &Case::of("x;y\n0,5;1.234\n1,5;5.678\n", "x x; y y; point").table(),
            "y"
        ),
        [1234.0, 5678.0]
    );
}

#[test]
fn lines_above_under_and_among_the_rows() {
    let above = [
        "Field log\n",
        "Field log,,\n,,\n",
        "# made by a logger\n# on, a, Tuesday\n",
        "Plots, weighed, 2021\n\n",
        "Operator:,A,\nScale:,2,\n",
        "\n\n",
    ];
    above
        .into_iter()
        .for_each(|lines| assert_clean(format!("{lines}{CLEAN}")));
    [
        ",,g\n",
        "name,[date],[kg]\n",
        "-,date,(g)\n",
        "# calibrated\n",
    ]
    .into_iter()
    .for_each(|row| assert_clean(with(&[("mass\n", &format!("mass\n{row}"))])));
    ["\n", ",,\n", "# a pause\n"]
        .into_iter()
        .for_each(|row| assert_clean(with(&[("Zürich", &format!("{row}Zürich"))])));
    ["\nSource: log\n", ",,\nSource: log,,\n", "\u{1a}"]
        .into_iter()
        .for_each(|end| assert_clean(format!("{CLEAN}{end}")));
}

#[test]
fn empty_columns_spaces_and_quotes() {
    assert_clean(with(&[("\n", ",,\n")]));
    assert_clean(csv("", CLEAN.lines().map(|line| format!(",{line}"))));
    assert_clean(with(&[(",", " , ")]));
    assert_clean(with(&[
        (",2021-04-02", ", \"2021-04-02\""),
        ("mass", "\u{a0}mass "),
    ]));
    let named = csv(
        "\"site\",\"day\",\"mass\"",
        CLEAN
            .lines()
            .enumerate()
            .skip(1)
            .map(|(row, line)| format!("\"{row}\",{line}")),
    );
    Case::of(&named, SPEC).assert_says(Severity::Warning, "ragged-row", &["row names"]);
    assert_eq!(Case::of(&named, SPEC).svg(), Case::of(CLEAN, SPEC).svg());
}

#[test]
fn spellings_of_dates_and_of_missing() {
    let days = ["2021-03-14", "2021-04-02", "2021-05-20", "2021-06-01"];
    for spelled in [
        ["14/03/2021", "02/04/2021", "20/05/2021", "01/06/2021"],
        ["3/14/21", "4/2/21", "5/20/21", "6/1/21"],
        ["14.03.2021", "2.4.2021", "20.05.2021", "01.06.2021"],
        [
            "14-Mar-21",
            "2 April 2021",
            "\"May 20th, 2021\"",
            "\"Tue, 1 Jun 2021\"",
        ],
        [
            "2021/03/14",
            "2021-04-02T00:00:00Z",
            "2021-05-20 00:00",
            "2021-06-01T02:00:00+02:00",
        ],
    ] {
        assert_clean(with(&days.into_iter().zip(spelled).collect::<Vec<_>>()));
    }
    ["NA", "n/a", "NULL", "-", "?", "#VALUE!", "nan"]
        .into_iter()
        .for_each(|word| assert_clean(with(&[("05-20,", &format!("05-20,{word}"))])));
}

#[test]
fn whitespace_tables_with_any_kind_of_header() {
    let table = |text: &str, spec: &str| {
        Case::dsl(&format!("data \"d.dat\"\n{spec}\npoint"))
            .with("d.dat", text)
            .table()
    };
    let wanted = [
        json!({"x": 1, "y": 2.5, "group": null}),
        json!({"x": 30, "y": -4, "group": null}),
    ];
    assert_eq!(
        table("  t   v  note\n  1 2.5  \"a b\"\n 30\t-4 c \n", "x t\ny v"),
        wanted
    );
    assert_eq!(table("# a run\n# t v\n1 2.5\n30 -4\n", "x t\ny v"), wanted);
    assert_eq!(table("1 2.5\n30 -4\n", "x column1\ny column2"), wanted);
}

#[test]
fn what_cannot_be_guessed_is_stated() {
    let table = "About the data,,\nYr,CO2,CO2\n,,filled\n,[ppm],[ppm]\n1958,-99.99,315.1\n1959,316.2,316.2\n";
    let case = with_options(
        table,
        "header: 3, missing: -99.99",
        "x Yr; y CO2 [ppm]; point",
    );
    assert_eq!(
        case.table(),
        [json!({"x": 1959, "y": 316.2, "group": null})]
    );
    assert_eq!(
        numbers(
            &with_options(table, "skip: 4, header: [a, b, c]", "x a; y c; point").table(),
            "y"
        ),
        [315.1, 316.2]
    );
    assert_eq!(
        numbers(
            &with_options(table, "header: [a, b, c]", "x a; y c; point").table(),
            "y"
        ),
        [315.1, 316.2]
    );
    let dated = with_options(
        "d,n\n20210304,07\n",
        "date_format: \"%Y%m%d\", types: { n: category }",
        "x d; y n; point",
    );
    assert_eq!(
        dated.table(),
        [json!({"x": "2021-03-04", "y": "07", "group": null})]
    );
}

#[test]
fn quotes_are_read_as_rfc_4180_has_them() {
    let cells = [
        "\"Anytown, WW\"",
        "\"ha \"\"ha\"\" ha\"",
        "\"Once upon \r\na time\"",
        "\"{\"\"a\"\": [1, 2]}\"",
        "5\" disk",
        "ʤ",
    ];
    let table = Case::of(
        csv(
            "n,text",
            (1..).zip(cells).map(|(row, cell)| format!("{row},{cell}")),
        ),
        "x n; y text; point",
    )
    .table();
    let wanted = [
        "Anytown, WW",
        "ha \"ha\" ha",
        "Once upon \r\na time",
        "{\"a\": [1, 2]}",
        "5\" disk",
        "ʤ",
    ];
    assert_eq!(column(&table, "y"), wanted.map(Value::from));
}

#[test]
fn faults_are_reported_with_their_line() {
    Case::of("x,y,z\n1,2,3\n4,5\n6,7,8\n", "x x; y y; point").assert_says(
        Severity::Warning,
        "ragged-row",
        &["d.csv:3"],
    );
    Case::of("Title\n\nx,y\n\"a\nb\",2\n1,2,3\n4,5\n", "x x; y y; point").assert_says(
        Severity::Error,
        "ragged-row",
        &["d.csv:6"],
    );
    Case::of("# note\nx,y,y\n1,2,3\n", "x x; y y; point").assert_says(
        Severity::Error,
        "duplicate-column",
        &["d.csv:2"],
    );
    Case::of("g,y\nMale,1\nMale,2\nmale,3\n", "x g; y y; point").assert_says(
        Severity::Warning,
        "similar-levels",
        &["d.csv:4"],
    );
    Case::of("x,y\n1,2\nlogger restarted\n3,4\n", "x x; y y; point").assert_says(
        Severity::Warning,
        "ragged-row",
        &["d.csv:3"],
    );
}

#[test]
fn specs_may_be_saved_as_windows_does_it() {
    let spec = "data: d.csv\ntitle: Größe\nx: day\ny:\n  column: mass\nlayers: [point]\n";
    let svg = |bytes: Vec<u8>| {
        Case::yaml("")
            .with("figure.plot.yaml", bytes)
            .with("d.csv", CLEAN)
            .svg()
    };
    let windows = format!("\u{feff}{}", spec.replace('\n', "\r\n"));
    for bytes in [
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.into_bytes(),
        spec.replace("  ", "\u{a0}\u{a0}").into_bytes(),
    ] {
        assert_eq!(svg(bytes), svg(spec.into()));
    }
    Case::dsl("data “d.csv”\npoint").assert_says(Severity::Error, "dsl-syntax", &["curly"]);
}

#[test]
fn a_spreadsheets_day_numbers_are_dates_when_stated() {
    let case = with_options("d,n\n44259,7\n", "types: { d: date }", "x d; y n; point");
    assert_eq!(case.table()[0]["x"], "2021-03-04");
}

#[test]
fn accents_match_however_they_are_composed() {
    assert_eq!(
        Case::of("e\u{301}\n1\n", "x é; y é; point").table().len(),
        1
    );
}
