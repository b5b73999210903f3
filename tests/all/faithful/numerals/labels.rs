//! Value labels, per cents and halves.

use crate::support::{Case, column, csv, numbers};

const SHARES: &str = "site,kind,n\na,p,10\na,q,30\nb,p,20\nb,q,20\n";

/// The labels of bars of these values.
#[track_caller]
fn bar_labels(values: &[&str], options: &str) -> Vec<String> {
    let rows = ('a'..)
        .zip(values)
        .map(|(site, value)| format!("{site},{value}"));
    let statements = format!("x site; y v; bar {{ labels: true, {options} }}");
    Case::new(csv("site,v", rows), &statements)
        .page()
        .texts("layer")
}

#[track_caller]
fn last_tick(case: &Case, axis: &str) -> String {
    case.page().texts(&format!("axis {axis}")).pop().unwrap()
}

#[test]
fn a_small_value_is_not_labelled_zero() {
    let values = ["1250", "0.4", "0.03", "0", "-1.44"];
    assert_eq!(
        bar_labels(&values, ""),
        ["1250", "0.4", "0.03", "0", "−1.4"]
    );
    assert_eq!(
        bar_labels(&values, r#"format: "d""#),
        ["1250", "0.4", "0.03", "0", "−1"]
    );
    assert_eq!(bar_labels(&["1.5", "2e-9"], ""), ["1.50", "2×10−9"]);
}

#[test]
fn a_huge_value_is_not_padded_with_zeros() {
    assert_eq!(
        bar_labels(&["1249604470802", "12"], ""),
        ["1.25×1012", "12"]
    );
}

#[test]
fn no_mark_labels_a_small_value_zero() {
    let table = "g,h,v\na,p,1250\nb,p,0.4\n";
    for statements in [
        "x g; y h; color v; heatmap { labels: true }",
        r#"x g; y h; color v; heatmap { labels: true, format: ".0f" }"#,
        "color g; y v; pie { labels: true }",
        r#"x g; y v; text { label: v, format: ".0f" }"#,
    ] {
        let mut labels = Case::new(table, statements).page().texts("layer");
        labels.sort();
        assert_eq!(labels, ["0.4", "1250"], "{statements}");
    }

    let pie = Case::new(
        table,
        r#"color g; y v; pie { labels: true, format: ".0%" }"#,
    );
    assert_eq!(pie.page().texts("layer"), ["100%", "0.03%"]);
}

#[test]
fn computed_per_cents_are_not_multiplied_again() {
    for statements in [
        r#"x site; y n { format: ".0%" }; color kind; bar { position: fill }"#,
        r#"derive { t: if(site == "a", 1, 2) }
           x t; y n { format: percent }; color kind; area { position: fill }"#,
        r#"x n; y { format: ".0%" }; color kind; histogram { position: fill }"#,
        r#"x n; y { format: ".0%" }; histogram { show: percent, bins: 1 }"#,
        r#"x n; y { format: ".0%" }; ecdf"#,
    ] {
        assert_eq!(
            last_tick(&Case::new(SHARES, statements), "y"),
            "100%",
            "{statements}"
        );
    }

    let horizontal = r#"y site; x n { format: ".0%" }; color kind; bar { position: fill }"#;
    assert_eq!(last_tick(&Case::new(SHARES, horizontal), "x"), "100%");
}

#[test]
fn the_parts_of_a_filled_bar_are_labelled_with_their_shares() {
    let statements = r#"x site; y n; color kind
                        bar { position: fill, labels: true, format: ".0%" }"#;
    let mut labels = Case::new(SHARES, statements).page().texts("layer");
    labels.sort();
    assert_eq!(labels, ["25%", "50%", "50%", "75%"]);
}

#[test]
fn cells_that_are_per_cents_are_not_multiplied_again() {
    let table = "site,share,other\na,40%,10%\nb,30%,20%\nc,0,5%\n";
    for statements in [
        r#"x site; y share { format: ".0%" }; bar"#,
        r#"x site; y [share, other] { format: ".0%" }; bar"#,
        r#"filter other > 5; x site; y share { format: ".0%" }; point"#,
        r#"x site; y { format: ".0%" }; errorbar { low: other, high: share }"#,
        r#"derive { part: share / 100 }; x site; y part { format: ".0%" }; bar"#,
    ] {
        assert_eq!(
            last_tick(&Case::new(table, statements), "y"),
            "40%",
            "{statements}"
        );
    }
}

#[test]
fn round_and_text_take_halves_away_from_zero() {
    let table = "v\n-0.25\n0.05\n0.15\n0.25\n0.35\n0.45\n0.95\n";
    let derive = "derive { r: round(v, 1), t: text(v, 1), i: v * 100 }";

    let rounded = Case::new(table, &format!("{derive}; x i; y r; text {{ label: t }}"));

    let table = rounded.stats_table();
    assert_eq!(numbers(&table, "y"), [-0.3, 0.1, 0.2, 0.3, 0.4, 0.5, 1.0]);
    assert_eq!(
        column(&table, "label"),
        ["−0.3", "0.1", "0.2", "0.3", "0.4", "0.5", "1.0"]
    );
}

#[test]
fn rounding_overlooks_the_error_of_arithmetic() {
    let result = |expression: &str| {
        let statements = format!("derive {{ r: v * {expression} }}; x v; y r; text {{ label: v }}");
        numbers(&Case::new("v\n1\n", &statements).stats_table(), "y")[0]
    };
    assert_eq!(result("round(0.145 * 100)"), 15.0);
    assert_eq!(result("round(36.65 - 36.6, 1)"), 0.1);
    assert_eq!(result("floor(0.29 * 100)"), 29.0);
    assert_eq!(result("ceil(0.07 * 100)"), 7.0);
    assert_eq!(result("floor(28.999999)"), 28.0);
    assert_eq!(result("ceil(1e-20)"), 1.0);
}

#[test]
fn labels_take_halves_away_from_zero() {
    assert_eq!(bar_labels(&["122.5", "-10.5"], ""), ["123", "−11"]);
    assert_eq!(
        bar_labels(&["0.125", "1.005"], r#"format: ".2f""#),
        ["0.13", "1.01"]
    );
}

#[test]
fn an_equation_takes_halves_away_from_zero() {
    // The slope is 3.125.
    let table = "x,y\n0,0\n8,25\n16,50\n24,75\n";
    let case = Case::new(table, "x x; y y; regression { annotate: true }");
    let equation = case.page().texts("").concat();
    assert!(equation.contains("3.13"), "{equation}");
}
