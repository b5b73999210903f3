//! A tick label is the value at its tick.

use crate::support::{Case, csv};

/// The labels of a y axis with these options over these values, from the least value up.
#[track_caller]
fn ticks(values: &[&str], options: &str) -> String {
    let table = csv("x,y", values.iter().map(|value| format!("1,{value}")));
    let page = Case::new(table, &format!("x x; y y {{ {options} }}; point")).page();
    page.assert_legible();
    page.texts("axis y").join(" | ")
}

#[test]
fn a_format_gets_only_ticks_that_it_can_write() {
    assert_eq!(ticks(&["0", "2.2"], r#"format: ".0f""#), "0 | 1 | 2");
    assert_eq!(ticks(&["0.9", "2.1"], r#"format: "d""#), "1 | 2");
    assert_eq!(ticks(&["0", "0.025"], r#"format: ".0%""#), "0% | 1% | 2%");
    assert_eq!(ticks(&["90", "320"], r#"format: ".1s""#), "100 | 200 | 300");
}

#[test]
fn a_format_that_can_write_too_few_ticks_gets_more_digits() {
    assert_eq!(
        ticks(&["0.1", "1.6"], r#"format: ".0f", ticks: 3"#),
        "0.5 | 1.0 | 1.5"
    );
    assert_eq!(
        ticks(&["1.1", "1.4"], r#"format: "{.0f} kg", ticks: 4"#),
        "1.1 kg | 1.2 kg | 1.3 kg | 1.4 kg"
    );
    assert_eq!(
        ticks(&["0.01", "100"], r#"format: ".0f", scale: log"#),
        "0.01 | 0.1 | 1 | 10 | 100"
    );
    assert_eq!(
        ticks(&["0.25", "4"], r#"format: ".1f", scale: log, base: 2"#),
        "0.25 | 0.5 | 1.0 | 2.0 | 4.0"
    );
    assert_eq!(
        ticks(&["1e-20", "3e-20"], r#"format: ".1f", ticks: 3"#),
        "1×10−20 | 2×10−20 | 3×10−20"
    );
}

#[test]
fn stated_ticks_get_the_digits_that_they_need() {
    let halves = r#"format: ".0f", ticks: [0, 0.5, 1, 1.5, 2, 2.5]"#;
    assert_eq!(
        ticks(&["0", "2.5"], halves),
        "0.0 | 0.5 | 1.0 | 1.5 | 2.0 | 2.5"
    );

    let uneven = r#"format: ".0f", ticks: [2.5, 500, 2000]"#;
    assert_eq!(ticks(&["0", "2000"], uneven), "2.5 | 500 | 2000");
}

#[test]
fn a_tick_of_many_digits_is_rounded_by_too_little_to_see() {
    let options = |format| format!(r#"format: "{format}", ticks: [0, 3.141593, 6.283185]"#);
    assert_eq!(ticks(&["0", "7"], &options(".2f")), "0.00 | 3.14 | 6.28");
    assert_eq!(ticks(&["3", "6.3"], &options(".0f")), "3.14 | 6.28");
}

#[test]
fn a_date_tick_is_at_the_start_of_what_its_label_names() {
    let years = r#"format: "%Y""#;
    let table = "x,y\n2019-05-01,1\n2021-03-01,2\n";
    let page = Case::new(table, &format!("x x {{ {years} }}; y y; point")).page();
    assert_eq!(page.texts("axis x"), ["2020", "2021"]);

    // From 1 May 2019, it is 245 days to 2020 and 670 days to the second point.
    let points = page.symbol_positions("layer");
    let tick = page.subpaths("axis x")[0][0];
    let days = 670.0 * (tick.x - points[0].x) / (points[1].x - points[0].x);
    assert!((days - 245.0).abs() < 0.1, "{days}");
}

#[test]
fn a_date_pattern_that_is_too_coarse_gets_the_finer_units() {
    assert_eq!(
        ticks(&["2020-11-01", "2021-02-01"], r#"format: "%Y", ticks: 4"#),
        "Nov 2020 | Dec | Jan 2021 | Feb"
    );
    assert_eq!(
        ticks(
            &["2021-03-04T10:00", "2021-03-04T12:00"],
            r#"format: "%d.%m.%Y", ticks: 3"#
        ),
        "10:00 04.03.2021 | 11:00 | 12:00"
    );
}

#[test]
fn the_first_date_in_view_has_its_year() {
    let options = "ticks: [2020-01-01, 2020-06-01, 2020-09-01]";
    assert_eq!(
        ticks(&["2020-05-01", "2020-10-01"], options),
        "Jun 2020 | Sep"
    );
}

#[test]
fn exponents_have_a_title_that_names_the_base() {
    let title = |options: &str| {
        let axis = format!("{{ scale: log, exponents: true, {options} }}");
        let statements = format!("x mass {axis}; y rate {axis}; point");
        let page = Case::new("mass,rate\n1,3\n256,200\n", &statements).page();
        page.assert_legible();
        page.texts("axis axis-title")
    };
    assert_eq!(title("base: 2"), ["log2 mass", "log2 rate"]);
    assert_eq!(title("base: e"), ["ln mass", "ln rate"]);
    assert_eq!(title("label: Size"), ["log10 Size", "log10 Size"]);
    assert_eq!(title(r#"label: """#), ["log10", "log10"]);
}

#[test]
fn exponents_that_are_close_together_are_told_apart() {
    assert_eq!(
        ticks(&["1.001", "1.003"], "scale: log, exponents: true, ticks: 3"),
        "1.001 | 1.002 | 1.003 | 0.00043 | 0.00087 | 0.0013 | log10 y"
    );
}
