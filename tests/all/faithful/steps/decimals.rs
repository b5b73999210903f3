//! Arithmetic on decimals gives decimals, so that its noise is never filtered, grouped or drawn.

use crate::support::{Case, column, csv, numbers};

/// Each row adds up to 0.3.
const TENTHS: &str = "a,b\n0.1,0.2\n0.3,0\n0.2,0.1\n0,0.3\n";

/// Each row rises by 0.1.
const RISES: &str = "g,pre,post\na,1.1,1.2\na,2.2,2.3\na,3.3,3.4\na,4.4,4.5\na,7.7,7.8\n";

fn heights(table: &str, statements: &str) -> Vec<f64> {
    numbers(&Case::new(table, statements).stats_table(), "y")
}

#[test]
fn a_filter_sees_the_decimal() {
    let written = [36.7, 36.8, 36.9, 37.0];
    let widened = written.map(|value: f64| f64::from(value as f32));
    for values in [written, widened] {
        let table = csv("v", values.map(|value| value.to_string()));
        let spec = "derive { u: v - 36.6 }; filter u >= 0.3; x v; y u; point";
        assert_eq!(heights(&table, spec), [0.3, 0.4]);
    }
}

#[test]
fn equal_decimals_are_one_group_one_level_and_one_rank() {
    let derived = |rest: &str| format!("derive {{ u: a + b }}; {rest}");
    let grouped = derived("aggregate { by: u, values: { n: count() } }; x u; y n; point");
    assert_eq!(heights(TENTHS, &grouped), [4.0]);

    let ranked = derived("window { values: { n: rank(u) * distinct(u) } }; x a; y n; point");
    assert_eq!(heights(TENTHS, &ranked), [1.0; 4]);

    for layer in ["x { column: u, type: category }; bar", "x u; y a; errorbar"] {
        assert_eq!(Case::new(TENTHS, &derived(layer)).stats_table().len(), 1);
    }
}

#[test]
fn a_remainder_is_that_of_the_decimals() {
    let table = "v\n-0.25\n0.3\n0.6\n0.7\n0.72\n";
    let remainders = heights(table, "derive { u: v % 0.1 }; x v; y u; point");
    assert_eq!(remainders, [0.05, 0.0, 0.0, 0.0, 0.02]);
}

#[test]
fn a_difference_has_the_statistics_that_it_would_have_in_the_file() {
    let ties = "g,pre,post,u\na,0.2,0.3,0.1\na,0.1,0.2,0.1\na,1.1,1.3,0.2\na,5.6,5.8,0.2\n";
    let constant = RISES.replace('\n', ",0.1\n").replacen(",0.1", ",u", 1);
    for table in [ties, &constant] {
        for layer in [
            "x g; y u; box",
            "x u; density",
            "x pre; y u; regression { annotate: [r2, pearson, spearman, kendall] }",
        ] {
            let written = Case::new(table, layer);
            let derived = Case::new(table, &format!("derive {{ u: post - pre }}; {layer}"));
            assert_eq!(derived.all_stats(), written.all_stats(), "{layer}");
            assert_eq!(derived.diagnostic_codes(), written.diagnostic_codes());
        }
    }
}

#[test]
fn bars_that_cancel_are_zero() {
    let table = "g,v\na,0.1\na,0.2\na,-0.3\nb,5\n";
    for summary in ["sum", "mean"] {
        let layer = format!("x g; y v; bar {{ summary: {summary}, labels: true }}");
        let case = Case::new(table, &layer);
        assert_eq!(column(&case.stats_table(), "value"), [0, 5]);
        assert!(!case.svg().contains("×10"));
    }
}

#[test]
fn summaries_and_windows_give_decimals() {
    let table = "t,v\n1,0.1\n2,0.2\n3,-0.3\n4,0.7\n";
    for (expression, expected) in [
        ("cumulative_sum(v)", [0.1, 0.3, 0.0, 0.7]),
        ("cumulative_mean(v)", [0.1, 0.15, 0.0, 0.175]),
        ("trailing_median(v, 2)", [-1.0, 0.15, -0.05, 0.2]),
        ("rolling_sum(v, 2)", [-1.0, 0.1, 0.15, -1.0]),
        ("sum(v)", [0.7; 4]),
        ("median(v)", [0.15; 4]),
        ("v - mean(v)", [-0.075, 0.025, -0.475, 0.525]),
    ] {
        let values = format!("w: coalesce({expression}, -1)");
        let spec = format!("window {{ order: t, values: {{ {values} }} }}; x t; y w; point");
        assert_eq!(heights(table, &spec), expected, "{expression}");
    }
}

#[test]
fn a_tiny_difference_of_long_numbers_is_kept() {
    let table = "a,b\n1.0000000000000002,1\n";
    let differences = heights(table, "derive { u: (a - b) * 2 ^ 52 }; x a; y u; point");
    assert_eq!(differences, [1.0]);
}

#[test]
fn a_format_writes_noise_as_zero_unless_it_is_made_for_tiny_values() {
    let table = "x,y,v\n1,1,0.00001\n2,2,0.52\n3,3,-2.2e-17\n";
    let labels = |format: &str| {
        let layer = format!("heatmap {{ labels: true, format: \"{format}\" }}");
        let case = Case::new(table, &format!("x x; y y; color v; {layer}"));
        case.page().texts("heatmap")
    };
    assert_eq!(labels(".2f"), ["0.00001", "0.52", "0.00"]);
    assert!(labels(".1e")[2].starts_with("−2.2×10"));
}
