//! On a sqrt or symlog axis, a note gives the units of densities and of stated widths.

use crate::support::{Case, assert_near, csv, number};

fn on_scale(axis: &str, scale: &str, layer: &str) -> Case {
    let table = csv("v", (0..100).map(|row| format!("{row}.5")));
    Case::new(table, &format!("{axis} v {{ scale: {scale} }}; {layer}"))
}

#[test]
fn densities_and_stated_widths_get_a_note() {
    let layers = [
        ("histogram { show: density }", "density is per unit"),
        ("histogram { bin_width: 5 }", "`bin_width` is in units"),
        ("density", "density is per unit"),
        ("density { bandwidth: 1 }", "`bandwidth` and the density"),
        ("violin", "density is per unit"),
        ("violin { bandwidth: 1 }", "`bandwidth` and the density"),
    ];
    for (layer, subject) in layers {
        for axis in ["x", "y"] {
            on_scale(axis, "sqrt", layer)
                .assert_note("ambiguous-value", &[subject, &format!("√{axis}")]);
            on_scale(axis, "symlog, threshold: 2", layer)
                .assert_note("ambiguous-value", &[subject, &format!("(1 + |{axis}|/2)")]);
            for scale in ["linear", "log"] {
                assert_eq!(on_scale(axis, scale, layer).diagnostics_text(), "");
            }
        }
    }
}

#[test]
fn counts_and_shares_in_default_bins_get_none() {
    for layer in ["histogram", "histogram { bins: 5, show: percent }"] {
        assert_eq!(on_scale("x", "sqrt", layer).diagnostics_text(), "");
    }
}

#[test]
fn a_stated_width_is_one_of_square_roots() {
    let bins = on_scale("x", "sqrt", "histogram { bin_width: 5 }").stats_table();
    assert_near(number(&bins[0]["x1"]), 25.0, 1e-12);
}

#[test]
fn a_stated_width_of_bins_in_the_plane_gets_a_note() {
    let table = csv(
        "a,b",
        (0..100).map(|row| format!("{row},{}", row * row % 97)),
    );
    for mark in ["bin2d", "hexbin", "sunflower"] {
        let spec = format!("x a {{ scale: sqrt }}; y b; {mark} {{ bin_width: 2 }}");
        Case::new(&table, &spec).assert_note("ambiguous-value", &["`bin_width` is in units of √x"]);
    }
}
