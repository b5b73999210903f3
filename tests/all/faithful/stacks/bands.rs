//! Layers over a stack of areas, or over a stacked histogram.

use crate::support::{Case, assert_near, csv, numbers};

const SERIES: &str = "t,s,v,lo,hi\n0,a,10,9,11\n1,a,30,29,31\n0,b,10,8,12\n1,b,5,3,7\n";

fn second_layer(case: &Case, key: &str) -> Vec<f64> {
    numbers(case.all_stats()[1]["table"].as_array().unwrap(), key)
}

#[test]
fn layers_follow_a_stack_of_areas() {
    for (area, key) in [
        ("x t { domain: [-1, 2] }; y v; area", "y"),
        (
            "y t { domain: [-1, 2] }; x v; area { orientation: horizontal }",
            "x",
        ),
    ] {
        for (layer, expected) in [
            ("point", [10.0, 20.0, 30.0, 35.0]),
            ("line", [10.0, 20.0, 30.0, 35.0]),
            ("text { label: v }", [5.0, 15.0, 15.0, 32.5]),
        ] {
            let case = Case::new(SERIES, &format!("color s; {area}; {layer}"));

            let mut places = second_layer(&case, key);
            places.sort_by(f64::total_cmp);
            assert_eq!(places, expected, "{area}; {layer}");
            assert_eq!(case.diagnostics_text(), "", "{area}; {layer}");
        }
    }

    let spec = "x t; y v; color s; area; errorbar { low: lo, high: hi }";
    let lows = second_layer(&Case::new(SERIES, spec), "stacked_low");
    assert_eq!(lows, [9.0, 18.0, 29.0, 33.0]);
}

#[test]
fn points_rest_on_interpolated_bands_and_a_line_that_cuts_a_corner_gets_a_warning() {
    let over = |peak: u32, layer: &str| {
        let table = format!("t,s,v\n0,a,10\n2,a,{peak}\n4,a,10\n1,b,2\n3,b,6\n");
        Case::new(table, &format!("x t; y v; color s; area; {layer}"))
    };

    assert_eq!(second_layer(&over(20, "point"), "y")[3..], [17.0, 21.0]);
    assert_eq!(over(20, "point").diagnostic_codes(), ["filled-in"]);
    assert_eq!(over(10, "line").diagnostic_codes(), ["filled-in"]);
    over(20, "line").assert_warning("mismatched-layers", &["leaves the stack at 1 place"]);
}

#[test]
fn points_follow_a_band_across_zero_and_a_line_gets_a_warning() {
    let table = "t,s,v\n0,a,10\n1,a,30\n0,b,10\n1,b,-5\n";
    let over = |layer: &str| Case::new(table, &format!("x t; y v; color s; area; {layer}"));

    assert_eq!(second_layer(&over("point"), "y"), [10.0, 30.0, 20.0, -5.0]);
    over("line").assert_warning("mismatched-layers", &["leaves the stack", "crosses zero"]);
}

#[test]
fn a_gap_keeps_its_share_of_a_filled_stack() {
    let table = "t,s,v,lo,hi\n0,a,30,29,31\n1,a,,,\n2,a,30,29,31\n\
                 0,b,10,8,12\n1,b,10,8,12\n2,b,10,8,12\n";
    let spec = "x t; y v; color s; area { position: fill }; errorbar { low: lo, high: hi }";

    // Each `b` runs from 75% to 100%, and 8 of its 10 is at 95%.
    let lows = second_layer(&Case::new(table, spec), "stacked_low");
    assert_near(lows[2], 95.0, 1e-9);
}

#[test]
fn a_fit_cannot_follow_a_stack_of_areas() {
    let over = |area: &str| Case::new(SERIES, &format!("x t; y v; color s; {area}; regression"));

    over("area").assert_warning("mismatched-layers", &["`position: overlay`"]);
    assert_eq!(over("area { position: overlay }").diagnostics_text(), "");
}

fn sample(statements: &str) -> Case {
    let rows = (0..40).map(|row| format!("{},{}", row * row % 17, ["a", "b"][row % 2]));
    Case::new(csv("v,s", rows), &format!("color s; {statements}"))
}

#[test]
fn a_density_over_a_stacked_histogram_gets_a_warning() {
    for axis in ["x", "y"] {
        let spec = format!("{axis} v; histogram {{ show: density, position: stack }}; density");
        sample(&spec).assert_warning("mismatched-layers", &["`density`", "`color: null`"]);
    }
    sample("x v; histogram { position: fill }; density { color: null }")
        .assert_warning("mismatched-layers", &["shares"]);
}

#[test]
fn a_density_that_matches_its_histogram_gets_none() {
    for spec in [
        "x v; histogram { show: density, position: stack }; density { color: null }",
        "x v; facet s; histogram { show: density, position: stack }; density",
        "x v; histogram { show: density }; density",
    ] {
        assert_eq!(sample(spec).diagnostics_text(), "", "{spec}");
    }
}
