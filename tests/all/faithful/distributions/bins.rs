//! A value that misses an edge only by the error of binary numbers is on that edge.

use crate::support::{Case, csv, numbers};

/// The tenths from 0.1 to 2, once held as 32-bit floats.
fn widened_tenths() -> String {
    let tenths = (1..=20).map(|tenth| f64::from(tenth as f32 / 10.0));
    csv("v", tenths.map(|value| value.to_string()))
}

/// The tenths from 36.6 to 38.5.
fn temperatures() -> String {
    let tenths = (366..386).map(|tenth| f64::from(tenth) / 10.0);
    csv("celsius", tenths.map(|value| value.to_string()))
}

fn counts(case: &Case) -> Vec<f64> {
    numbers(&case.stats_table(), "count")
}

#[test]
fn derived_and_widened_tenths_have_a_bin_each() {
    for layer in [
        "x v; histogram { bin_width: 0.1 }",
        "y v; histogram { bin_width: 0.1 }",
        "x v; y v; bin2d { bin_width: [0.1, 0.1] }",
    ] {
        let widened = Case::new(widened_tenths(), layer);
        assert_eq!(counts(&widened), [1.0; 20], "{layer}");

        let spec = format!("derive {{ v: celsius - 36.6 }}; {layer}");
        assert_eq!(
            counts(&Case::new(temperatures(), &spec)),
            [1.0; 20],
            "{layer}"
        );
    }
}

#[test]
fn a_count_of_bins_spans_the_decimals_that_the_ends_stand_for() {
    // The last bin holds both its edges.
    let mut expected = vec![1.0; 18];
    expected.push(2.0);

    for layer in [
        "x v; histogram { bins: 19 }",
        "x v; y v; bin2d { bins: 19 }",
    ] {
        assert_eq!(counts(&Case::new(widened_tenths(), layer)), expected);
    }
}

#[test]
fn automatic_bins_are_those_of_the_decimals() {
    let histogram = |value_of: fn(u32) -> f64| {
        let rows = (0..4000).map(|row| value_of(row % 25 + 7).to_string());
        Case::new(csv("v", rows), "x v; histogram").stats_table()
    };

    let exact = histogram(|tenth| f64::from(tenth) / 10.0);

    assert_eq!(histogram(|tenth| f64::from(tenth as f32 / 10.0)), exact);
    assert_eq!(
        histogram(|tenth| f64::from(tenth + 366) / 10.0 - 36.6),
        exact
    );
}

#[test]
fn a_decimal_just_short_of_an_edge_stays_short_of_it() {
    let fractions = Case::new("v\n0.69999999\n0.7\n", "x v; histogram { bin_width: 0.1 }");
    assert_eq!(counts(&fractions), [1.0, 1.0]);

    let table = "v\n999999999\n1000000000\n";
    let wholes = Case::new(table, "x v; histogram { bin_width: 1e9 }");
    assert_eq!(counts(&wholes), [1.0, 1.0]);
}
