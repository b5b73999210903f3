//! Axes and their ticks.

use crate::support::{Case, csv};

/// The tick labels, from the bottom up, of a y axis with these options over these values.
#[track_caller]
fn tick_labels(values: &[&str], options: &str) -> Vec<String> {
    let table = csv("x,y", values.iter().map(|value| format!("1,{value}")));
    let page = Case::new(table, &format!("x x; y y {{ {options} }}; point")).page();
    page.assert_legible();
    page.texts("axis y")
}

#[test]
fn zero_has_no_decimals_and_minus_is_not_a_hyphen() {
    let labels = tick_labels(&["-0.65", "0.65"], "");
    assert_eq!(labels, ["−0.6", "−0.4", "−0.2", "0", "0.2", "0.4", "0.6"]);
}

#[test]
fn years_are_whole_and_have_no_comma() {
    let labels = tick_labels(&["2019", "2021"], "");
    assert_eq!(labels, ["2019", "2020", "2021"]);
}

#[test]
fn narrow_and_huge_ranges_get_distinct_ticks() {
    let ranges: [&[&str]; 6] = [
        &["0.25"; 10],
        &["7"],
        &["1", "1.0000000001"],
        &["1e300", "3e300"],
        &["-1.7e308", "1.7e308"],
        &["1e-300", "2e-300"],
    ];
    for values in ranges {
        let labels = tick_labels(values, "");

        assert!((2..=10).contains(&labels.len()), "{values:?}: {labels:?}");
        for pair in labels.windows(2) {
            assert_ne!(pair[0], pair[1], "{values:?}: {labels:?}");
        }
    }
}

#[test]
fn zero_on_a_log_axis_is_left_out_with_a_warning() {
    let table = "x,y\n1,1\n2,10\n3,100\n4,0\n";
    let case = Case::new(table, "x x; y y { scale: log }; point");

    case.assert_warning("outside-scale", &["d.csv:5", "symlog"]);
    assert_eq!(case.page().symbol_positions("layer").len(), 3);
}

#[test]
fn a_line_is_cut_at_the_frame() {
    let table = "x,y\n0,0\n0.5,0.5\n1,1e9\n";

    let page = Case::new(table, "x x; y y { domain: [0, 1] }; line").page();

    let frame = page.frames()[0];
    let line = page.subpaths("layer").concat();
    assert_eq!(line.len(), 3, "{line:?}");
    for vertex in &line {
        assert!((frame.top..=frame.bottom).contains(&vertex.y), "{line:?}");
    }
}

#[test]
fn categories_come_in_natural_order() {
    assert_eq!(tick_labels(&["c1", "c12", "c5"], ""), ["c1", "c5", "c12"]);
}

#[test]
fn months_and_weekdays_come_in_calendar_order() {
    let months = tick_labels(&["Mar", "Jan", "Dec", "Feb"], "");
    assert_eq!(months, ["Jan", "Feb", "Mar", "Dec"]);

    let weekdays = tick_labels(&["Sunday", "Friday", "Monday"], "");
    assert_eq!(weekdays, ["Monday", "Friday", "Sunday"]);
}

#[test]
fn order_is_a_list_or_a_rule() {
    let values = ["b", "c", "c", "a"];
    assert_eq!(tick_labels(&values, "order: [c, a]"), ["c", "a", "b"]);
    assert_eq!(tick_labels(&values, "order: data"), ["b", "c", "a"]);
    assert_eq!(tick_labels(&values, "order: count"), ["c", "a", "b"]);
}

#[test]
fn ticks_and_formats_can_be_explicit() {
    let percentages = tick_labels(&["0", "1"], r#"ticks: [0, 0.25, 1], format: ".0%""#);
    assert_eq!(percentages, ["0%", "25%", "100%"]);

    let masses = tick_labels(&["0", "2000"], r#"ticks: [1000, 2000], format: "{,d} kg""#);
    assert_eq!(masses, ["1,000 kg", "2,000 kg"]);

    let words = tick_labels(&["0", "1"], "ticks: { 0: off, 1: on }");
    assert_eq!(words, ["off", "on"]);
}

#[test]
fn dates_from_seconds_to_centuries_get_calendar_ticks() {
    let ranges = [
        ["2021-03-04T10:00:00", "2021-03-04T10:00:40"],
        ["2021-03-04T10:00:00", "2021-03-04T16:00:00"],
        ["2021-02-26", "2021-03-04"],
        ["2020-10-01", "2021-04-01"],
        ["2001-01-01", "2021-01-01"],
        ["1500-01-01", "2021-01-01"],
    ];

    let axes = ranges.map(|range| tick_labels(&range, "").join(" | "));

    insta::assert_snapshot!(axes.join("\n"));
}

#[test]
fn log_axes_have_ticks_in_their_base() {
    let base_10 = tick_labels(&["1", "1000"], "scale: log");
    assert_eq!(base_10, ["1", "10", "100", "1000"]);

    let base_2 = tick_labels(&["1", "16"], "scale: log, base: 2");
    assert_eq!(base_2, ["1", "2", "4", "8", "16"]);
}

#[test]
fn a_log_axis_can_show_its_exponents_too() {
    let labels = tick_labels(&["1", "8"], "scale: log, base: 2, exponents: true");
    assert_eq!(labels, ["1", "2", "4", "8", "0", "1", "2", "3", "log2 y"]);
}

#[test]
fn a_legend_of_sizes_has_round_values() {
    let svg = Case::new("x,s\n10,4\n20,4.7\n30,6.4\n", "x x; y x; size s; point").svg();

    for label in [">4<", ">5<", ">6<"] {
        assert!(svg.contains(label), "{label}");
    }
    // That is the middle of the range.
    assert!(!svg.contains(">5.2<"));
}
