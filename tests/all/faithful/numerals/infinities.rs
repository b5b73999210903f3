//! Cells that are `Inf`.

use crate::support::{Case, only_notes};

#[test]
fn a_column_of_ends_may_be_mostly_infinite() {
    let intervals = |table: &str| Case::new(table, "y g; x v; errorbar { low: lo, high: hi }");
    for (table, finite_end) in [
        ("g,v,lo,hi\na,2,1,Inf\nb,3,-Inf,Inf\nc,4,-Inf,5.5\n", 5.5),
        ("g;v;lo;hi\na;2,1;1;Inf\nb;3,1;2;Inf\nc;4,1;3;5,5\n", 5.5),
        (
            "g,v,lo,hi\na,20%,10%,Inf\nb,30%,20%,Inf\nc,40%,30%,55%\n",
            55.0,
        ),
    ] {
        let case = intervals(table);
        let rows = case.stats_table();
        let highs: Vec<_> = rows.iter().map(|row| row["high"].as_f64()).collect();
        assert_eq!(highs, [None, None, Some(finite_end)], "{table}");
        assert!(only_notes(&case.diagnostics()), "{table}");
    }

    let dates = "g,v,lo,hi\na,2020-02-01,2020-01-01,Inf\nb,2020-03-01,2020-02-01,2020-04-01\n";
    assert_eq!(intervals(dates).stats_table()[1]["high"], "2020-04-01");
    intervals("g,v,lo,hi\na,2,1,far\nb,3,2,near\n").assert_error("wrong-column-type", &["`hi`"]);
}
