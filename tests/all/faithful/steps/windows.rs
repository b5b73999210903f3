//! A step depends on its own words alone, and says what it assumed.

use serde_json::{Value, json};

use crate::support::{Case, column, csv, numbers};

/// Two rows share each day. By `shop`, the greater sale comes first.
const TIES: &str = "day,sold,shop\n1,5,a\n1,1,b\n2,7,a\n2,3,b\n";
const TIES_REVERSED: &str = "day,sold,shop\n2,3,b\n2,7,a\n1,1,b\n1,5,a\n";

/// The y of each point, in order of x.
fn heights(case: &Case) -> Vec<f64> {
    let mut table = case.stats_table();
    table.sort_by_key(|row| row["x"].as_i64());
    numbers(&table, "y")
}

/// A window over a table with the columns `t` and `v`. Its blanks are drawn as -1.
fn window(table: &str, expression: &str) -> Case {
    let window = format!("window {{ order: t, values: {{ w: {expression} }} }}");
    let numbered = "window { values: { row: row_number() } }";
    let drawn = "derive { w: coalesce(w, -1) }; x row; y w; point";
    Case::new(table, &format!("{window}; {numbered}; {drawn}"))
}

/// A table of some values at t = 1, 2, 3 and so on.
fn series(values: Value) -> String {
    let rows = values.as_array().unwrap().iter().zip(1..);
    csv("t,v", rows.map(|(value, t)| format!("{t},{value}"))).replace("null", "")
}

#[test]
fn ties_in_a_window_depend_on_neither_the_channels_nor_the_files_order() {
    let window = "window { order: day, values: { total: cumulative_sum(sold) } }";
    for table in [TIES, TIES_REVERSED] {
        for channels in ["x sold; y total", "x sold; y total; color shop"] {
            let case = Case::new(table, &format!("{window}; {channels}; point"));
            assert_eq!(heights(&case), [6.0, 16.0, 5.0, 13.0], "{channels}");
            case.assert_warning("tied-order", &["2 ties", "`by`"]);
        }
    }
}

#[test]
fn ties_in_a_sort_depend_on_neither_the_channels_nor_the_files_order() {
    for table in [TIES, TIES_REVERSED] {
        for channels in ["x day; y sold", "x day; y sold; color shop"] {
            let case = Case::new(table, &format!("sort day; limit 1; {channels}; point"));
            assert_eq!(heights(&case), [5.0], "{channels}");
        }
    }
}

#[test]
fn the_columns_of_a_joined_table_break_ties_whether_drawn_or_not() {
    let steps = "join { data: \"o.csv\", on: sold }; sort day; limit 1";
    for channels in ["x day; y sold", "x day; y sold; color area"] {
        let case = Case::new(TIES, &format!("{steps}; {channels}; point"))
            .with_file("o.csv", "sold,area\n1,east\n3,east\n5,west\n7,west\n");
        assert_eq!(heights(&case), [1.0], "{channels}");
    }
}

#[test]
fn a_column_that_only_breaks_ties_gives_no_diagnostic() {
    let table = "day,sold,when\n1,5,03/04/2021\n1,1,05/06/2021\n";
    let case = Case::new(table, "sort day; x day; y sold; point");
    assert_eq!(case.diagnostics_text(), "");
}

#[test]
fn ties_are_not_reported_where_the_order_does_not_count() {
    for options in [
        "order: day, values: { w: rank(sold) + sum(sold) }",
        "by: shop, order: day, values: { w: lag(sold, 1) == 5 or true }",
        "order: [day, shop], values: { w: cumulative_sum(sold) }",
    ] {
        let case = Case::new(TIES, &format!("window {{ {options} }}; x sold; y w; point"));
        assert_eq!(case.diagnostics_text(), "", "{options}");
    }
}

/// R gives the means with `filter(v, c(1, 2, 2, 2, 1) / 8)`.
#[test]
fn an_even_window_is_centred_by_half_weights() {
    let table = series(json!([1, 4, 9, 16, 25, 36]));
    for (expression, expected) in [
        ("rolling_mean(v, 4)", [10.5, 17.5]),
        ("rolling_sum(v, 4)", [42.0, 70.0]),
        ("rolling_median(v, 4)", [9.5, 16.5]),
    ] {
        let case = window(&table, expression);
        let [third, fourth] = expected;
        assert_eq!(heights(&case), [-1.0, -1.0, third, fourth, -1.0, -1.0]);
        assert_eq!(case.diagnostics_text(), "");
    }
    window(&table, "rolling_max(v, 4)").assert_note("ambiguous-value", &["off centre"]);
}

#[test]
fn a_sum_of_a_window_with_a_blank_is_blank() {
    let table = series(json!([10, 10, 10, null, 10, 10, 10]));
    let case = window(&table, "trailing_sum(v, 3)");
    assert_eq!(heights(&case), [-1.0, -1.0, 30.0, -1.0, -1.0, -1.0, 30.0]);
    case.assert_note("missing-values", &["1 row with a blank"]);
}

#[test]
fn other_windows_say_that_they_pass_over_blanks() {
    let table = series(json!([10, 10, null, 10]));
    for expression in [
        "rolling_mean(v, 3)",
        "trailing_max(v, 2)",
        "cumulative_sum(v)",
    ] {
        window(&table, expression).assert_note("missing-values", &["passes over 1 row"]);
    }
}

#[test]
fn a_window_across_a_gap_gets_a_note() {
    let days = "t,v\n2024-01-01,1\n2024-01-02,1\n2024-03-01,7\n";
    for expression in ["trailing_mean(v, 2)", "rolling_sum(v, 3)", "lag(v)"] {
        window(days, expression).assert_note("uneven-steps", &["from 1 to 59 days"]);
    }
    window("t,v\n1,1\n2,1\n4,1\n", "lead(v)").assert_note("uneven-steps", &["from 1 to 2"]);
    assert_eq!(window(days, "cumulative_sum(v)").diagnostics_text(), "");
}

#[test]
fn months_quarters_and_decimals_are_even() {
    for places in [
        ["2023-01-01", "2023-02-01", "2023-03-01", "2023-04-01"],
        ["2023-03-31", "2023-06-30", "2023-09-30", "2023-12-31"],
        ["0.1", "0.2", "0.3", "0.4"],
    ] {
        let table = csv("t,v", places.map(|place| format!("{place},1")));
        assert_eq!(window(&table, "rolling_mean(v, 3)").diagnostics_text(), "");
    }
}

#[test]
fn a_row_with_no_place_in_the_order_is_in_no_window() {
    let table = "t,v\n1,1\n,100\n2,2\n";
    for (expression, expected) in [
        ("cumulative_sum(v)", [1.0, -1.0, 3.0]),
        ("lead(v)", [2.0, -1.0, -1.0]),
        ("row_number()", [1.0, -1.0, 2.0]),
        ("last(v)", [2.0, 2.0, 2.0]),
    ] {
        let case = window(table, expression);
        assert_eq!(heights(&case), expected, "{expression}");
        case.assert_note("missing-values", &["1 row left out of the window's order"]);
    }
    assert_eq!(heights(&window(table, "sum(v)")), [103.0; 3]);
}

#[test]
fn a_sum_that_overflows_is_missing() {
    let table = "t,v\n1,1e308\n2,1e308\n";
    let case = window(table, "cumulative_sum(v)");
    assert_eq!(column(&case.stats_table(), "y")[1], -1);
    case.assert_warning("undefined-result", &["too large", "1 row"]);
    window(table, "sum(v)").assert_warning("undefined-result", &["too large"]);
}

#[test]
fn a_negative_weight_is_refused() {
    for step in ["aggregate", "window"] {
        let spec = format!("{step} {{ by: g, values: {{ m: weighted_mean(v, w) }} }}");
        Case::new(
            "g,v,w\na,1,2\na,10,-1\n",
            &format!("{spec}; x g; y m; point"),
        )
        .assert_error("invalid-weight", &["-1", "is negative"]);
    }
}

#[test]
fn a_limit_that_cuts_through_a_tie_says_so() {
    let case = |steps: &str| Case::new(TIES, &format!("{steps}; x day; y sold; point"));
    case("sort day; limit 3").assert_note("tied-order", &["1 of 2 rows", "limit of 4"]);
    case("sort day; filter sold > 0; derive { twice: sold * 2 }; limit 1")
        .assert_note("tied-order", &["1 of 2 rows", "limit of 2"]);

    for steps in [
        "limit 1",
        "sort day; limit 2",
        "sort day; limit 9",
        "sort [day, sold]; limit 3",
        "sort sold; derive { sold: 1 }; limit 3",
    ] {
        assert_eq!(case(steps).diagnostics_text(), "", "{steps}");
    }
}

#[test]
fn a_column_that_an_aggregate_drops_is_explained() {
    let layer = "point { transform: [{ aggregate: { by: day, values: { sold: sum(sold) } } }] }";
    let case = |channels: &str| Case::new(TIES, &format!("{channels}; {layer}"));
    case("x day; y sold; color shop").assert_error("unknown-column", &["`by`", "`color: null`"]);
    case("x shop; y sold").assert_error("unknown-column", &["`by`", "`values`"]);
    case("x day; y sols").assert_error("unknown-column", &["did you mean `sold`"]);
}
