//! The fast parser, packing and the cutting into blocks change nothing.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::{Method, read_by};
use crate::data::input::Input;
use crate::data::load::read_and_infer;
use crate::spec::DataSpec;

const COLUMNS: [&str; 3] = ["a", "b", "c"];

/// Enough distinct rows for a column to be packed.
const LONG_FILE_ROWS: usize = 2600;

proptest! {
    #![proptest_config(Config {
        cases: 40,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn small_files_with_any_rows(
        files in vec(vec(any_row(), 1..25), 10),
        line_end in "\n|\r\n",
        block_size in 1..60usize,
    ) {
        for rows in files {
            let text = csv(&rows, &line_end);
            prop_assert_eq!(read_fast(&text, block_size), read_plainly(&text), "{:?}", text);
        }
    }

    #[test]
    fn long_files_with_late_oddities(
        oddities in vec((0..LONG_FILE_ROWS, 0..COLUMNS.len(), odd_cell()), 0..4),
        block_size in 50..40_000usize,
    ) {
        let mut rows: Vec<Vec<String>> = (0..LONG_FILE_ROWS).map(regular_row).collect();
        for (row, column, cell) in oddities {
            rows[row][column] = cell;
        }
        let text = csv(&rows, "\n") + "\n";
        prop_assert!(read_fast(&text, block_size) == read_plainly(&text), "the tables differ");
    }
}

fn odd_cell() -> impl Strategy<Value = String> {
    "|NA| 7 |1O0|-0|007|1e3|1\\.10|é|#x|\"1,5\"|\"a\nb\"|\"\"\"\n,\"| \"p,q\"|5\"\
     |12345678901234567|2021-03-04|45%"
}

fn any_row() -> impl Strategy<Value = Vec<String>> {
    vec(prop_oneof![odd_cell(), "[0-9]{1,3}"], 0..=COLUMNS.len())
}

/// A number, a date and a category.
fn regular_row(row: usize) -> Vec<String> {
    vec![
        format!("{}.{}", row * 7, row % 100),
        format!("{}-01-02", 1000 + row),
        format!("g{}", row % 5),
    ]
}

/// A file whose last line has no end.
fn csv(rows: &[Vec<String>], line_end: &str) -> String {
    let mut lines = vec![COLUMNS.join(",")];
    lines.extend(rows.iter().map(|row| row.join(",")));
    lines.join(line_end)
}

/// The table as read with every shortcut.
fn read_fast(text: &str, block_size: usize) -> String {
    let method = Method {
        block_size,
        may_scan: true,
    };
    describe_table(text, method, BTreeSet::new())
}

/// The table as read in one block, by the general parser, and with nothing packed.
fn read_plainly(text: &str) -> String {
    let method = Method {
        block_size: 1 << 22,
        may_scan: false,
    };
    describe_table(text, method, COLUMNS.map(String::from).into())
}

/// All that is known of the table, as text.
fn describe_table(text: &str, method: Method, keep_spelling: BTreeSet<String>) -> String {
    let files = BTreeMap::from([(PathBuf::from("d.csv"), text.as_bytes().to_vec())]);
    let input = Input::new(&files, Path::new("d.csv"), None);
    let result = read_and_infer(&DataSpec::default(), None, keep_spelling, |request| {
        read_by(&input, request, method)
    });

    let loaded = match result {
        Ok(loaded) => loaded,
        Err(problem) => return format!("{problem:?}"),
    };
    let lines: Vec<_> = (0..loaded.lines.rows)
        .map(|row| loaded.lines.line(row))
        .collect();
    format!(
        "{:?} {:?} {:?} {lines:?}",
        loaded.names, loaded.columns, loaded.problems
    )
}
