//! A window says where its series has a gap, or runs across what the figure draws apart.

use crate::support::{Case, csv};

/// A moving mean over rows of the keys `a`, `b` and `c`, which are parted by spaces.
fn ordered(order: &str, rows: &str) -> Case {
    let header = ["a", "b", "c"][..=rows.split(' ').next().unwrap().matches(',').count()].join(",");
    let table = csv(
        &format!("{header},v"),
        rows.split(' ').map(|row| format!("{row},1")),
    );
    let window = format!("window {{ order: {order}, values: {{ w: coalesce(lag(v), 0) }} }}");
    Case::new(table, &format!("{window}; x v; y w; point"))
}

#[test]
fn a_gap_between_two_keys_gets_a_note() {
    let descending = "[{ column: a, descending: true }, { column: b, descending: true }]";
    for rows in [
        "2015,1 2015,2 2015,3 2021,1 2021,2 2021,3",
        "2015,11 2015,12 2021,1 2021,2",
        "2015,10 2015,11 2016,1 2016,2",
        "2015,Nov 2015,Dec 2016,Feb 2016,Mar",
        "2015,3 2015,4 2016,1 2016,2 2017,1",
        "2024-01-01,22 2024-01-01,23 2024-01-05,0 2024-01-05,1",
    ] {
        for order in ["[a, b]", descending] {
            ordered(order, rows).assert_note("uneven-steps", &["has a gap"]);
        }
    }
    ordered("[a, b]", "2015,2 2015,3 2021,1").assert_note("uneven-steps", &["2015, 3 to 2021, 1"]);
}

#[test]
fn whole_cycles_have_no_gap() {
    for (order, rows) in [
        ("[a, b]", "2015,11 2015,12 2016,1 2016,2"),
        ("[a, b]", "2015,Nov 2015,Dec 2016,Jan"),
        ("[a, b]", "2015,3 2015,4 2016,1 2016,2"),
        ("[a, b]", "2015,7 2015,10 2016,1 2016,4"),
        ("[a, b]", "2024-01-01,22 2024-01-01,23 2024-01-02,0"),
        ("[a, b]", "10,1 10,2 20,3 20,4"),
        ("[a, b, c]", "2023,12,30 2023,12,31 2024,1,1 2024,1,2"),
        ("a", "Jan Apr Jul Oct"),
    ] {
        assert_eq!(ordered(order, rows).diagnostics_text(), "", "{rows}");
    }
}

#[test]
fn names_of_months_and_weekdays_have_steps() {
    ordered("a", "Jan Feb Mar Nov Dec").assert_note("uneven-steps", &["1 to 8 months"]);
    ordered("a", "Monday Tuesday Friday").assert_note("uneven-steps", &["1 to 3 days"]);
}

#[test]
fn the_lag_of_the_order_itself_needs_no_note() {
    let spec = "window { order: t, values: { w: coalesce(t - lag(t), 0) } }; x t; y w; point";
    assert_eq!(Case::new("t\n1\n2\n9\n", spec).diagnostics_text(), "");
}

/// `t` starts again for each `s`, and `day` runs on.
const GROUPS: &str = "s,t,day,v\nf,1,1,1\nf,2,2,1\nf,3,3,1\nm,1,4,10\nm,2,5,10\nm,3,6,10\n";

fn windowed(split: &str, options: &str, expression: &str) -> Case {
    let window = format!("window: {{ {options} values: {{ v: coalesce({expression}, 0) }} }}");
    let layer = format!("line {{ transform: [{{ {window} }}] }}");
    Case::new(GROUPS, &format!("x t; y v; {split}; {layer}"))
}

#[test]
fn a_moving_window_across_facets_or_groups_gets_a_warning() {
    for split in ["facet s", "color s", "dash s", "group s"] {
        for options in ["", "order: t,", "order: [s, t],"] {
            for expression in ["rolling_mean(v, 3)", "v - lag(v)"] {
                windowed(split, options, expression)
                    .assert_warning("rows-combined", &["`by: [s]`"]);
            }
        }
    }
}

#[test]
fn a_total_across_facets_gets_a_note() {
    for expression in ["cumulative_sum(v)", "mean(v)"] {
        windowed("facet s", "", expression).assert_note("rows-combined", &["`by: [s]`"]);
    }
}

#[test]
fn a_window_of_each_group_or_of_one_long_series_gets_nothing() {
    for options in ["by: s,", "order: day,"] {
        let case = windowed("facet s", options, "rolling_mean(v, 3)");
        assert_eq!(case.diagnostics_text(), "", "{options}");
    }
}

#[test]
fn a_shared_window_counts_only_for_the_layers_that_draw_it() {
    let steps = "window { values: { w: coalesce(lag(v), 0), share: v / sum(v) } }";
    let case = |y: &str| {
        let spec = format!("{steps}; derive {{ twice: 2 * w }}; x t; y {y}; color s; point");
        Case::new(GROUPS, &spec)
    };
    case("twice").assert_warning("rows-combined", &["`by: [s]`"]);
    assert_eq!(case("v").diagnostics_text(), "");
    assert_eq!(case("share").diagnostics_text(), "");
}
