//! Files as people save them give the figure that the clean file does.

use encoding_rs::{MACINTOSH, WINDOWS_1251, WINDOWS_1252};

use crate::support::{Case, csv, diagnostics_text, only_notes};

const CLEAN: &str = "site,day,mass\n\
                     Åland,2021-03-14,1234.5\n\
                     São Tomé,2021-04-02,-20.25\n\
                     Åland,2021-05-20,\n\
                     Zürich,2021-06-01,7\n";

const SPEC: &str = "x day; y mass; color site; point";

const BYTE_ORDER_MARK: char = '\u{feff}';

/// Fails unless a file gives the figure that [`CLEAN`] does, and no warning.
#[track_caller]
fn assert_reads_as_clean(file: impl AsRef<[u8]>) {
    let case = Case::new(&file, SPEC);
    let shown = String::from_utf8_lossy(file.as_ref());

    let diagnostics = case.diagnostics();
    let text = diagnostics_text(&diagnostics);
    assert!(only_notes(&diagnostics), "{shown}\n{text}");
    assert!(case.svg() == clean_svg(), "{shown}");
}

fn clean_svg() -> String {
    Case::new(CLEAN, SPEC).svg()
}

fn utf16_le(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

fn utf16_be(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_be_bytes).collect()
}

#[test]
fn encodings() {
    let marked = format!("{BYTE_ORDER_MARK}{CLEAN}");
    assert_reads_as_clean(&marked);
    assert_reads_as_clean(utf16_le(&marked));
    assert_reads_as_clean(utf16_be(&marked));
    assert_reads_as_clean(utf16_le(CLEAN));

    let (western, ..) = WINDOWS_1252.encode(CLEAN);
    assert_reads_as_clean(western);
}

#[test]
fn another_code_page_is_guessed_with_a_note() {
    let (cyrillic, ..) = WINDOWS_1251.encode("g,y\nМосква,1\nНовосибирск,2\nЕкатеринбург,3\n");
    let case = Case::new(cyrillic, "x y; y g; point");

    case.assert_note("guessed-encoding", &["windows-1251"]);
    assert_eq!(case.stats_table()[0]["y"], "Москва");
}

#[test]
fn a_code_page_can_be_explicit() {
    let (file, ..) = MACINTOSH.encode(CLEAN);
    let case = Case::reading("d.csv", "encoding: macintosh", SPEC).with_file("d.csv", file);
    assert_eq!(case.svg(), clean_svg());
}

#[test]
fn line_ends() {
    for line_end in ["\r\n", "\r", "\r\r\n"] {
        assert_reads_as_clean(CLEAN.replace('\n', line_end));
    }
    assert_reads_as_clean(CLEAN.trim_end());
}

#[test]
fn delimiters_and_decimal_commas() {
    assert_reads_as_clean(CLEAN.replace(',', "\t"));
    assert_reads_as_clean(CLEAN.replace(',', "|"));

    let european = CLEAN.replace(',', ";").replace('.', ",");
    assert_reads_as_clean(&european);
    assert_reads_as_clean(european.replace("1234", "1.234"));
    assert_reads_as_clean(format!("sep=;\n{european}"));
}

#[test]
fn separators_units_and_exponents_in_numbers() {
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
        assert_reads_as_clean(CLEAN.replace("1234.5", number));
    }
}

#[test]
fn spellings_of_negative_numbers() {
    for number in ["−20.25", "20.25-", "(20.25)", "-$20.25", "($20.25)"] {
        assert_reads_as_clean(CLEAN.replace("-20.25", number));
    }
}

#[test]
fn spellings_of_dates() {
    let iso_dates = ["2021-03-14", "2021-04-02", "2021-05-20", "2021-06-01"];
    for dates in [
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
        let mut file = CLEAN.to_owned();
        for (iso_date, date) in iso_dates.iter().zip(dates) {
            file = file.replace(iso_date, date);
        }
        assert_reads_as_clean(file);
    }
}

#[test]
fn spellings_of_missing() {
    for missing in ["NA", "n/a", "NULL", "-", "?", "#VALUE!", "nan"] {
        assert_reads_as_clean(CLEAN.replace("05-20,", &format!("05-20,{missing}")));
    }
}

#[test]
fn lines_above_the_header() {
    for preamble in [
        "Field log\n",
        "Field log,,\n,,\n",
        "# made by a logger\n# on, a, Tuesday\n",
        "Plots, weighed, 2021\n\n",
        "Operator:,A,\nScale:,2,\n",
        "\n\n",
    ] {
        assert_reads_as_clean(format!("{preamble}{CLEAN}"));
    }
}

#[test]
fn units_or_a_comment_under_the_header() {
    for line in [",,g", "name,[date],[kg]", "-,date,(g)", "# calibrated"] {
        assert_reads_as_clean(CLEAN.replace("mass\n", &format!("mass\n{line}\n")));
    }
}

#[test]
fn blank_lines_and_comments_among_the_rows() {
    for line in ["", ",,", "# a pause"] {
        assert_reads_as_clean(CLEAN.replace("Zürich", &format!("{line}\nZürich")));
    }
}

#[test]
fn lines_under_the_last_row() {
    let dos_end_of_file = "\u{1a}";
    for footer in ["\nSource: log\n", ",,\nSource: log,,\n", dos_end_of_file] {
        assert_reads_as_clean(format!("{CLEAN}{footer}"));
    }
}

#[test]
fn empty_columns_on_either_side() {
    assert_reads_as_clean(CLEAN.replace('\n', ",,\n"));

    let shifted_right = CLEAN.lines().map(|line| format!(",{line}"));
    assert_reads_as_clean(csv("", shifted_right));
}

#[test]
fn spaces_around_cells_and_quotes() {
    assert_reads_as_clean(CLEAN.replace(',', " , "));

    let spaced_quote = CLEAN.replace(",2021-04-02", ", \"2021-04-02\"");
    assert_reads_as_clean(spaced_quote.replace("mass", "\u{a0}mass "));
}

/// R's `write.table` gives each row a name, and gives that column no header.
#[test]
fn row_names_are_skipped_with_a_warning() {
    let numbered_rows = CLEAN.lines().enumerate().skip(1);
    let rows = numbered_rows.map(|(name, row)| format!("\"{name}\",{row}"));
    let case = Case::new(csv(r#""site","day","mass""#, rows), SPEC);

    case.assert_warning("ragged-row", &["row names"]);
    assert_eq!(case.svg(), clean_svg());
}

#[test]
fn specs_may_be_saved_as_windows_does_it() {
    let spec = "data: d.csv\ntitle: Größe\nx: day\ny:\n  column: mass\nlayers: [point]\n";
    let plain = Case::yaml(spec).with_file("d.csv", CLEAN);
    let windows = format!("{BYTE_ORDER_MARK}{}", spec.replace('\n', "\r\n"));
    let no_break_spaces = spec.replace("  ", "\u{a0}\u{a0}");

    for saved in [utf16_le(&windows), windows.into(), no_break_spaces.into()] {
        assert_eq!(plain.clone().with_spec(saved).svg(), plain.svg());
    }
}

#[test]
fn curly_quotes_in_a_spec_are_named_as_the_fault() {
    Case::dsl("data “d.csv”\npoint").assert_error("dsl-syntax", &["curly"]);
}
