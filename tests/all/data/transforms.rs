//! The steps of `transform`.

use serde_json::{Value, json};

use crate::support::{Case, assert_near, column, number, numbers};

/// Two series, out of order. By `t`, the values of `a` are 1, blank, 4, 4, 2, and of `b`, 10, 30.
const SERIES: &str = "g,t,v\n\
                      a,3,4\n\
                      a,1,1\n\
                      b,1,10\n\
                      a,2,\n\
                      a,4,4\n\
                      a,5,2\n\
                      b,2,30\n";

#[test]
fn steps_run_in_order() {
    let spec = "
        derive { a: n * 2, b: a + 1 }
        filter b > 3
        limit 2
        x n
        y b
        point
    ";
    let table = Case::new("n\n1\n2\n3\n4\n", spec).stats_table();
    assert_eq!(numbers(&table, "y"), [5.0, 7.0]);
}

#[test]
fn steps_append_from_figure_to_panel_to_layer_unless_there_is_new_data() {
    let spec = r#"
        filter t < 5
        x t
        y t
        panel {
            filter g == 'a'
            point { transform: [{ filter: t > 2 }] }
            point
            point { data: "d.csv" }
        }
    "#;

    let layers = Case::new(SERIES, spec).all_stats();

    let row_counts = column(&layers, "rows");
    assert_eq!(column(&row_counts, "used"), [2, 4, 7]);
}

/// The values are those of the Adelie penguins, the first species.
#[test]
fn aggregates_match_r() {
    for (expression, expected) in [
        ("count()", 152.0),
        ("count(body_mass_g)", 151.0),
        ("distinct(island)", 3.0),
        ("mean(body_mass_g / 1000)", 3.700662252),
        ("sum(body_mass_g)", 558_800.0),
        ("sd(body_mass_g) / sqrt(count(body_mass_g))", 37.317582085),
        ("se(body_mass_g)", 37.317582085),
        ("quantile(body_mass_g, 0.975)", 4656.25),
        ("max(body_mass_g) - min(body_mass_g)", 1925.0),
        ("mean(year == 2007)", 50.0 / 152.0),
    ] {
        let aggregate = format!("aggregate {{ by: species, values: {{ v: {expression} }} }}");
        let spec = format!("{aggregate}; x species; y v; point");

        let table = Case::from_dataset("penguins", &spec).stats_table();

        assert_near(number(&table[0]["y"]), expected, 1e-9);
    }
}

#[test]
fn a_column_outside_a_summary_is_an_error_in_aggregate() {
    let spec = "aggregate { by: g, values: { m: v } }; x g; y m; point";
    Case::new(SERIES, spec).assert_error("wrong-type", &["mean(v)"]);
}

#[test]
fn a_summary_is_an_error_in_derive() {
    let spec = "derive { m: mean(v) }; x g; y m; point";
    Case::new(SERIES, spec).assert_error("wrong-type", &["`window`"]);
}

#[test]
fn an_explicit_order_of_facets_survives_an_aggregate() {
    let spec = "
        aggregate { by: [g, x], values: { n: count() } }
        facet g { order: [c, a, b] }
        x x
        y n
        point
    ";
    let page = Case::new("g,x\na,1\nb,1\nc,1\n", spec).page();
    assert_eq!(page.texts("strip"), ["c", "a", "b"]);
}

#[test]
fn windows_look_along_each_series() {
    assert_window("cumulative_sum(v)", json!([1, 1, 5, 9, 11, 10, 40]));
    assert_window("cumulative_max(v)", json!([1, 1, 4, 4, 4, 10, 30]));
    assert_window(
        "rolling_mean(v, 3) * 6",
        json!([null, 15, 24, 20, null, null, null]),
    );
    assert_window(
        "rolling_median(v, 3)",
        json!([null, 2.5, 4, 4, null, null, null]),
    );
    assert_window("trailing_min(v, 2)", json!([null, 1, 4, 4, 2, null, 10]));
    assert_window("rank(v)", json!([1, null, 3, 3, 2, 1, 2]));
    assert_window("v - lag(v)", json!([null, null, null, 0, -2, null, 20]));
    assert_window("lead(t, 2)", json!([3, 4, 5, null, null, null, null]));
    assert_window("row_number()", json!([1, 2, 3, 4, 5, 1, 2]));
    assert_window("v / first(v)", json!([1, null, 4, 4, 2, 1, 3]));
}

/// Checks a window expression on each row of [`SERIES`], in order of `g` and `t`.
#[track_caller]
fn assert_window(expression: &str, expected: Value) {
    // A row with a blank is not drawn, so blanks pass through the figure as -1.
    let spec = format!(
        "
        window {{ by: g, order: t, values: {{ w: {expression} }} }}
        derive {{ w: coalesce(w, -1) }}
        x t
        y w
        group g
        line
        "
    );
    let mut values = column(&Case::new(SERIES, &spec).stats_table(), "y");
    for value in &mut values {
        if *value == -1 {
            *value = Value::Null;
        }
    }
    assert_eq!(Value::Array(values), expected, "{expression}");
}

#[test]
fn sort_and_limit_take_the_top_rows_whatever_the_files_order() {
    let spec = "sort v { descending: true }; limit 2; x g { order: data }; y v; point";
    // `c9` and `c10` tie for second place.
    for table in ["g,v\nc10,5\nz,\nc9,5\nb,7\n", "g,v\nb,7\nc9,5\nc10,5\nz,\n"] {
        let top = Case::new(table, spec).stats_table();
        assert_eq!(column(&top, "x"), ["b", "c9"]);
    }
}

#[test]
fn fold_makes_a_monthly_series_of_a_wide_table() {
    let wide = "# Anomalies\n\
                Year,Jan,Feb,Mar\n\
                2021,-.17,.04,***\n\
                2022,.93,***,***\n";
    let spec = "
        fold [Jan, Feb, Mar] { key: month, value: anomaly }
        derive { when: date(Year, month, 1) }
        x when
        y anomaly
        line
    ";

    let long = Case::new(wide, spec).stats_table();

    assert_eq!(
        column(&long, "x"),
        ["2021-01-01", "2021-02-01", "2022-01-01"]
    );
    assert_eq!(numbers(&long, "y"), [-0.17, 0.04, 0.93]);
}

#[test]
fn a_left_join_leaves_blanks_in_rows_with_no_match() {
    let stats = joined("").stats();
    assert_eq!(stats["rows"], json!({"used": 2, "dropped": 5}));
}

#[test]
fn an_inner_join_counts_the_rows_that_it_leaves_out() {
    let case = joined("how: inner");
    assert_eq!(numbers(&case.stats_table(), "y"), [7.0, 7.0]);
    case.assert_note("unmatched-rows", &["5 rows of 7", "left out"]);
}

/// [`SERIES`] joined to a table that has a match only for `b`.
fn joined(options: &str) -> Case {
    let join = format!("join {{ data: \"o.csv\", on: g, right_on: key, {options} }}");
    let spec = format!("{join}; x t; y v_right; point");
    Case::new(SERIES, &spec).with_file("o.csv", "key,v\nb,7\nz,8\n")
}
