//! The steps of `transform`.

use plotc::Severity;
use serde_json::{Value, json};

use crate::support::{Case, assert_near, column, number, numbers};

const SERIES: &str = "g,t,v\na,3,4\na,1,1\nb,1,10\na,2,\na,4,4\na,5,2\nb,2,30\n";

/// A column, row by row in order of `g` and `t`, with blanks as null.
fn windowed(expression: &str) -> Value {
    let spec = format!(
        "window {{ by: g, order: t, values: {{ w: {expression} }} }}; derive {{ w: coalesce(w, -1) }}; x t; y w; group g; line"
    );
    Case::of(SERIES, &spec)
        .table()
        .iter()
        .map(|row| {
            if row["y"] == -1 {
                Value::Null
            } else {
                row["y"].clone()
            }
        })
        .collect()
}

#[test]
fn aggregates_match_r() {
    let of_adelie = |expression: &str| {
        let spec = format!(
            "aggregate {{ by: species, values: {{ v: {expression} }} }}; x species; y v; point"
        );
        number(&Case::about("penguins", &spec).table()[0]["y"])
    };
    for (expression, wanted) in [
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
        assert_near(of_adelie(expression), wanted, 1e-9);
    }
}

#[test]
fn a_column_outside_a_summary_is_an_error() {
    Case::of(
        SERIES,
        "aggregate { by: g, values: { m: v } }; x g; y m; point",
    )
    .assert_says(Severity::Error, "wrong-type", &["mean(v)"]);
    Case::of(SERIES, "derive { m: mean(v) }; x g; y m; point").assert_says(
        Severity::Error,
        "wrong-type",
        &["`window`"],
    );
}

#[test]
fn a_stated_order_of_facets_survives_an_aggregate() {
    let spec = "aggregate { by: [g, x], values: { n: count() } }; facet g { order: [c, a, b] }; x x; y n; point";
    assert_eq!(
        Case::of("g,x\na,1\nb,1\nc,1\n", spec).page().texts("strip"),
        ["c", "a", "b"]
    );
}

#[test]
fn windows_look_along_each_series() {
    for (expression, wanted) in [
        ("cumulative_sum(v)", json!([1, 1, 5, 9, 11, 10, 40])),
        ("cumulative_max(v)", json!([1, 1, 4, 4, 4, 10, 30])),
        (
            "rolling_mean(v, 3) * 6",
            json!([null, 15, 24, 20, null, null, null]),
        ),
        (
            "rolling_median(v, 3)",
            json!([null, 2.5, 4, 4, null, null, null]),
        ),
        ("trailing_min(v, 2)", json!([null, 1, 4, 4, 2, null, 10])),
        ("rank(v)", json!([1, null, 3, 3, 2, 1, 2])),
        ("v - lag(v)", json!([null, null, null, 0, -2, null, 20])),
        ("lead(t, 2)", json!([3, 4, 5, null, null, null, null])),
        ("row_number()", json!([1, 2, 3, 4, 5, 1, 2])),
        ("v / first(v)", json!([1, null, 4, 4, 2, 1, 3])),
    ] {
        assert_eq!(windowed(expression), wanted, "{expression}");
    }
}

#[test]
fn sort_and_limit_take_the_top_rows_whatever_the_files_order() {
    let top = |table: &str| {
        column(
            &Case::of(
                table,
                "sort v { descending: true }; limit 2; x g { order: data }; y v; point",
            )
            .table(),
            "x",
        )
    };
    assert_eq!(top("g,v\nc10,5\nz,\nc9,5\nb,7\n"), ["b", "c9"]);
    assert_eq!(top("g,v\nb,7\nc9,5\nc10,5\nz,\n"), ["b", "c9"]);
}

#[test]
fn fold_makes_a_monthly_series_of_a_wide_table() {
    let spec = "fold [Jan, Feb, Mar] { key: month, value: anomaly }; derive { when: date(Year, month, 1) }; x when; y anomaly; line";
    let table = Case::of(
        "# Anomalies\nYear,Jan,Feb,Mar\n2021,-.17,.04,***\n2022,.93,***,***\n",
        spec,
    )
    .table();
    assert_eq!(
        column(&table, "x"),
        ["2021-01-01", "2021-02-01", "2022-01-01"]
    );
    assert_eq!(numbers(&table, "y"), [-0.17, 0.04, 0.93]);
}

#[test]
fn joins_account_for_rows_with_no_match() {
    let case = |options: &str| {
        let spec = format!(
            "join {{ data: \"o.csv\", on: g, right_on: key, {options} }}; x t; y v_right; point"
        );
        Case::of(SERIES, &spec).with("o.csv", "key,v\nb,7\nz,8\n")
    };
    assert_eq!(case("").layer()["rows"], json!({"used": 2, "dropped": 5}));
    assert_eq!(numbers(&case("how: inner").table(), "y"), [7.0, 7.0]);
    case("how: inner").assert_says(
        Severity::Note,
        "unmatched-rows",
        &["5 rows of 7", "left out"],
    );
}

#[test]
fn steps_append_from_figure_to_panel_to_layer_unless_there_is_new_data() {
    let spec = "filter t < 5; x t; y t; panel {\nfilter g == 'a'\npoint { transform: [{ filter: t > 2 }] }\npoint\npoint { data: \"d.csv\" }\n}";
    let used: Vec<Value> = Case::of(SERIES, spec)
        .layers()
        .iter()
        .map(|layer| layer["rows"]["used"].clone())
        .collect();
    assert_eq!(used, [2, 4, 7]);
}
