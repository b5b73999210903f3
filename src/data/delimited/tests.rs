//! The fast reader and the cutting into blocks change nothing.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::{Method, read_by};
use crate::data::input::Input;
use crate::data::load::settle;
use crate::spec::DataSpec;

/// All that is known of the table, as text. Without `may_pack`, every cell keeps its spelling.
fn table(text: &str, method: Method, may_pack: bool) -> String {
    let files = BTreeMap::from([(PathBuf::from("d.csv"), text.as_bytes().to_vec())]);
    let input = Input::new(&files, Path::new("d.csv"), None);
    let spelled: BTreeSet<String> = ["a", "b", "c"]
        .into_iter()
        .filter(|_| !may_pack)
        .map(Into::into)
        .collect();
    match settle(&DataSpec::default(), None, spelled, |request| {
        read_by(&input, request, method)
    }) {
        Ok(loaded) => {
            let lines: Vec<_> = (0..loaded.lines.rows)
                .map(|row| loaded.lines.line(row))
                .collect();
            format!(
                "{:?} {:?} {:?} {lines:?}",
                loaded.names, loaded.columns, loaded.problems
            )
        }
        Err(problem) => format!("{problem:?}"),
    }
}

const GENERAL: Method = Method {
    block: 1 << 22,
    is_fast: false,
};

fn odd_cell() -> impl Strategy<Value = String> {
    "|NA| 7 |1O0|-0|007|1e3|1\\.10|é|#x|\"1,5\"|\"a\nb\"|\"\"\"\n,\"| \"p,q\"|5\"|12345678901234567|2021-03-04|45%"
}

proptest! {
    #![proptest_config(Config { cases: 40, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn small_files_with_any_rows(
        files in prop::collection::vec(prop::collection::vec(prop::collection::vec(prop_oneof![odd_cell(), "[0-9]{1,3}"], 0..=3), 1..25), 10),
        end in "\n|\r\n",
        block in 1..60usize,
    ) {
        for rows in files {
            let text = format!("a,b,c{end}{}", rows.iter().map(|row| row.join(",")).collect::<Vec<_>>().join(&end));
            prop_assert_eq!(table(&text, Method { block, is_fast: true }, true), table(&text, GENERAL, false), "{:?}", text);
        }
    }

    #[test]
    fn long_files_with_late_oddities(odd in prop::collection::vec((0..2600usize, 0..3usize, odd_cell()), 0..4), block in 50..40_000usize) {
        let row = |row: usize| [format!("{}.{}", row * 7, row % 100), format!("{}-01-02", 1000 + row), format!("g{}", row % 5)];
        let mut rows: Vec<[String; 3]> = (0..2600).map(row).collect();
        odd.into_iter().for_each(|(row, column, cell)| rows[row][column] = cell);
        let text = format!("a,b,c\n{}\n", rows.iter().map(|row| row.join(",")).collect::<Vec<_>>().join("\n"));
        prop_assert!(table(&text, Method { block, is_fast: true }, true) == table(&text, GENERAL, false), "the tables differ");
    }
}
