//! A sloping rule is the line in data units, but on a log axis.

use crate::support::{Case, Point, csv};

/// How far a point is from the nearest piece of a line, in pt.
fn distance(point: Point, line: &[Point]) -> f64 {
    let mut nearest = f64::INFINITY;
    for pair in line.windows(2) {
        let dx = pair[1].x - pair[0].x;
        let dy = pair[1].y - pair[0].y;
        let px = point.x - pair[0].x;
        let py = point.y - pair[0].y;
        let along = ((px * dx + py * dy) / (dx * dx + dy * dy)).clamp(0.0, 1.0);
        nearest = nearest.min((px - along * dx).hypot(py - along * dy));
    }
    nearest
}

/// Fails unless the rule passes through the point that `y` gives for each of `xs`.
#[track_caller]
fn assert_passes_through(xs: &[f64], y: impl Fn(f64) -> f64, axes: &str, rule: &str) {
    let table = csv("x,y", xs.iter().map(|x| format!("{x},{}", y(*x))));
    let case = Case::new(table, &format!("{axes}; point; rule {{ {rule} }}"));
    assert_eq!(case.diagnostics_text(), "");

    let page = case.page();
    let line = &page.subpaths("rule")[0];
    let points = page.symbol_positions("point");
    assert_eq!(points.len(), xs.len());
    for point in points {
        let miss = distance(point, line);
        assert!(miss < 0.1, "{miss} pt with {axes} and {rule}");
    }
}

#[test]
fn a_rule_is_bent_by_a_sqrt_or_symlog_axis() {
    let scales = ["linear", "sqrt", "symlog", "sqrt, reverse: true"];
    let xs = [0.0, 0.3, 2.0, 25.0, 50.0, 100.0];
    for x_scale in scales {
        for y_scale in scales {
            let axes = format!("x x {{ scale: {x_scale} }}; y y {{ scale: {y_scale} }}");
            assert_passes_through(&xs, |x| 2.0 * x, &axes, "slope: 2");
            assert_passes_through(&xs, |x| 100.0 - x, &axes, "slope: -1, intercept: 100");
            assert_passes_through(&xs, |_| 9.0, &axes, "slope: 0, intercept: 9");
        }
    }
}

#[test]
fn a_rule_crosses_zero_on_a_symlog_axis() {
    let xs = [-1e6, -40.0, 4.0, 5.0, 5.5, 300.0, 1e6];
    let axes = "x x { scale: symlog }; y y { scale: symlog }";
    assert_passes_through(&xs, |x| x - 5.0, axes, "intercept: -5");
}

#[test]
fn a_rule_is_in_logarithms_on_a_log_axis() {
    let xs = [1.0, 3.0, 10.0, 1000.0];
    let both = "x x { scale: log }; y y { scale: log }";
    assert_passes_through(&xs, |x| x * x, both, "slope: 2");
    let mixed = "x x { scale: log }; y y { scale: sqrt }";
    assert_passes_through(&xs, |x| 2.0 * x.log10(), mixed, "slope: 2");
}

#[test]
fn a_bent_rule_has_its_label() {
    let statements = "x x; y y { scale: sqrt }; point; rule { slope: 1, label: equal }";
    let page = Case::new("x,y\n0,0\n100,100\n", statements).page();
    assert_eq!(page.texts("annotation"), ["equal"]);
}

#[test]
fn a_rule_below_a_sqrt_axis_is_reported() {
    let statements = "x x; y y { scale: sqrt }; point; rule { intercept: -500 }";
    Case::new("x,y\n0,0\n100,100\n", statements).assert_note("out-of-view", &["does not cross"]);
}
