//! Axes and their ticks.

use plotc::Severity;

use crate::support::{Case, csv};

/// The labels of the y axis over some values, from the foot.
fn ticks(values: &[&str], options: &str) -> Vec<String> {
    let table = csv("x,y", values.iter().map(|value| format!("1,{value}")));
    let page = Case::of(table, &format!("x x; y y {{ {options} }}; point")).page();
    page.assert_legible();
    page.texts("axis y")
}

#[test]
fn zero_is_plain_and_minus_is_true() {
    assert_eq!(
        ticks(&["-0.65", "0.65"], ""),
        ["−0.6", "−0.4", "−0.2", "0", "0.2", "0.4", "0.6"]
    );
}

#[test]
fn years_are_whole_and_have_no_comma() {
    assert_eq!(ticks(&["2019", "2021"], ""), ["2019", "2020", "2021"]);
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
        let mut labels = ticks(values, "");
        let count = labels.len();
        labels.dedup();
        assert!(
            (2..=10).contains(&count) && labels.len() == count,
            "{values:?}: {labels:?}"
        );
    }
}

#[test]
fn zero_on_a_log_axis_is_left_out_with_a_warning() {
    let case = Case::of(
        "x,y\n1,1\n2,10\n3,100\n4,0\n",
        "x x; y y { scale: log }; point",
    );
    case.assert_says(Severity::Warning, "outside-scale", &["d.csv:5", "symlog"]);
    assert_eq!(case.page().places("layer").len(), 3);
}

#[test]
fn a_line_is_cut_at_the_frame() {
    let page = Case::of(
        "x,y\n0,0\n0.5,0.5\n1,1e9\n",
        "x x; y y { domain: [0, 1] }; line",
    )
    .page();
    let [_, top, _, bottom] = page.frames()[0];
    let line = page.outlines("layer").concat();
    assert!(
        line.len() == 3 && line.iter().all(|[_, y]| (top..=bottom).contains(y)),
        "{line:?}"
    );
}

#[test]
fn categories_come_in_natural_or_calendar_order() {
    assert_eq!(ticks(&["c1", "c12", "c5"], ""), ["c1", "c5", "c12"]);
    assert_eq!(
        ticks(&["Mar", "Jan", "Dec", "Feb"], ""),
        ["Jan", "Feb", "Mar", "Dec"]
    );
    assert_eq!(
        ticks(&["Sunday", "Friday", "Monday"], ""),
        ["Monday", "Friday", "Sunday"]
    );
}

#[test]
fn order_is_a_list_or_a_rule() {
    let values = ["b", "c", "c", "a"];
    assert_eq!(ticks(&values, "order: [c, a]"), ["c", "a", "b"]);
    assert_eq!(ticks(&values, "order: data"), ["b", "c", "a"]);
    assert_eq!(ticks(&values, "order: count"), ["c", "a", "b"]);
}

#[test]
fn ticks_and_formats_can_be_stated() {
    assert_eq!(
        ticks(&["0", "1"], "ticks: [0, 0.25, 1], format: \".0%\""),
        ["0%", "25%", "100%"]
    );
    assert_eq!(
        ticks(&["0", "2000"], "ticks: [1000, 2000], format: \"{,d} kg\""),
        ["1,000 kg", "2,000 kg"]
    );
    assert_eq!(
        ticks(&["0", "1"], "ticks: { 0: off, 1: on }"),
        ["off", "on"]
    );
}

#[test]
fn dates_from_seconds_to_centuries_get_calendar_ticks() {
    let spans = [
        ["2021-03-04T10:00:00", "2021-03-04T10:00:40"],
        ["2021-03-04T10:00:00", "2021-03-04T16:00:00"],
        ["2021-02-26", "2021-03-04"],
        ["2020-10-01", "2021-04-01"],
        ["2001-01-01", "2021-01-01"],
        ["1500-01-01", "2021-01-01"],
    ];
    insta::assert_snapshot!(spans.map(|span| ticks(&span, "").join(" | ")).join("\n"));
}

#[test]
fn log_axes_have_ticks_in_their_base() {
    assert_eq!(
        ticks(&["1", "1000"], "scale: log"),
        ["1", "10", "100", "1000"]
    );
    assert_eq!(
        ticks(&["1", "16"], "scale: log, base: 2"),
        ["1", "2", "4", "8", "16"]
    );
    assert_eq!(
        ticks(&["1", "8"], "scale: log, base: 2, exponents: true"),
        ["1", "2", "4", "8", "0", "1", "2", "3"]
    );
}

#[test]
fn a_key_of_sizes_has_round_values() {
    let svg = Case::of("x,s\n10,4\n20,4.7\n30,6.4\n", "x x; y x; size s; point").svg();
    assert!(
        [">4<", ">5<", ">6<"]
            .iter()
            .all(|value| svg.contains(value))
            && !svg.contains(">5.2<")
    );
}
