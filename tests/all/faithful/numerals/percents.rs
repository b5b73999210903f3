//! Cells that are per cents stay so through steps, and in labels.

use crate::support::Case;

const SHARES: &str = "t,site,share,other,part\n1,a,40%,10%,0.1\n2,b,20%,30%,0.2\n3,b,40%,20%,0.3\n";

#[track_caller]
fn labels(table: &str, statements: &str) -> Vec<String> {
    let mut labels = Case::new(table, statements).page().texts("layer");
    labels.sort();
    labels
}

/// The labels of bars of the column `v` that a step makes, with one for each `t`.
#[track_caller]
fn labels_after(step: &str) -> Vec<String> {
    let bars = r#"x t; y v; bar { labels: true, format: ".0%" }"#;
    labels(SHARES, &format!("{step}; {bars}"))
}

#[test]
fn labels_of_per_cents_are_not_multiplied_again() {
    let options = r#"{ labels: true, format: ".0%" }"#;
    for mark in [
        "x t; y share; bar",
        "y t { type: category }; x share; bar",
        "x t; weight share; bar",
        "x t; y site; color share; heatmap",
    ] {
        let labels = labels(SHARES, &format!("{mark} {options}"));
        assert_eq!(labels, ["20%", "40%", "40%"], "{mark}");
    }

    let wide = labels(SHARES, &format!("x t; y [share, other]; heatmap {options}"));
    assert_eq!(wide, ["10%", "20%", "20%", "30%", "40%", "40%"]);
    let fractions = labels(SHARES, &format!("x t; y part; bar {options}"));
    assert_eq!(fractions, ["10%", "20%", "30%"]);
}

#[test]
fn a_summary_of_per_cents_is_one() {
    for (summary, expected) in [
        ("mean(share)", "33%"),
        ("median(share)", "40%"),
        ("sum(other)", "60%"),
        ("min(share)", "20%"),
        ("sd(other)", "10%"),
        ("mean(other) + sd(other)", "30%"),
        ("mean(share - other)", "13%"),
        ("mean(share) / 100", "33%"),
        ("count(share)", "300%"),
    ] {
        let step = format!("aggregate {{ values: {{ t: count(), v: {summary} }} }}");
        assert_eq!(labels_after(&step), [expected], "{summary}");
    }
}

#[test]
fn a_window_over_per_cents_gives_them() {
    let window =
        |call: &str| labels_after(&format!("window {{ order: t, values: {{ v: {call} }} }}"));
    assert_eq!(window("cumulative_sum(other)"), ["10%", "40%", "60%"]);
    assert_eq!(window("trailing_mean(other, 2)"), ["20%", "25%"]);
    assert_eq!(window("other - lag(other)"), ["20%", "−10%"]);
    assert_eq!(window("other / sum(other)"), ["17%", "33%", "50%"]);
}

#[test]
fn only_a_product_changes_the_unit_of_a_derived_column() {
    let derive = |expression: &str| labels_after(&format!("derive {{ v: {expression} }}"));
    assert_eq!(derive("other"), ["10%", "20%", "30%"]);
    assert_eq!(derive("100 - other"), ["70%", "80%", "90%"]);
    assert_eq!(derive("other / 100"), ["10%", "20%", "30%"]);
    assert_eq!(derive("if(other > 15, part, 1)"), ["100%", "20%", "30%"]);
}

#[test]
fn a_matrix_of_per_cents_does_not_multiply_them() {
    let matrix = |columns: &str| {
        Case::new(
            SHARES,
            &format!(r#"y {{ format: ".0%" }}; matrix {columns}"#),
        )
    };
    let percents = matrix("[share, other]");
    assert!(percents.page().texts("axis y").contains(&"30%".to_owned()));
    assert_eq!(percents.diagnostics_text(), "");
    matrix("[share, part]").assert_warning("ambiguous-value", &["`share`", "`derive`"]);
}

#[test]
fn any_per_cent_format_of_a_pie_writes_the_share() {
    for (format, expected) in [
        (".0%", ["25%", "75%"]),
        ("percent", ["25%", "75%"]),
        ("{.0f}%", ["25%", "75%"]),
        ("{.0%} of all", ["25% of all", "75% of all"]),
        ("%.1f", ["2.0", "6.0"]),
    ] {
        let pie = format!(r#"color g; y v; pie {{ labels: true, format: "{format}" }}"#);
        assert_eq!(labels("g,v\na,2\nb,6\n", &pie), expected);
    }
}
