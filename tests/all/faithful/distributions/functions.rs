//! The curve of a function has its peaks, its breaks and its waves, or a warning.

use crate::support::{Case, Rect, assert_near, number, numbers};

fn graph(formula: &str, domain: &str) -> Case {
    Case::yaml(&format!(
        "x: {{domain: {domain}}}\nlayers:\n  - function: '{formula}'\n"
    ))
}

/// The values of y that the function has.
fn heights(case: &Case) -> Vec<f64> {
    let table = case.stats_table();
    table.iter().filter_map(|row| row["y"].as_f64()).collect()
}

fn greatest(case: &Case) -> f64 {
    heights(case).into_iter().fold(f64::MIN, f64::max)
}

#[test]
fn a_peak_is_found_however_narrow() {
    for formula in [
        "exp(-((x - 50.1) / 0.02)^2)",
        "exp(-((x - 50.1234) / 1e-7)^2)",
        "1 / (1 + ((x^2 - 2) / 1e-6)^2)",
        "exp(1e9 * (cos(x / 10 - 1) - 1))",
        "if(x > 3.3 and x < 3.30001, 1, 0)",
    ] {
        let case = graph(formula, "[0, 100]");

        assert_near(greatest(&case), 1.0, 2e-3);
        assert!(case.diagnostics().is_empty(), "{formula}");
    }
}

#[test]
fn the_lines_between_samples_are_true_to_a_peak() {
    let table = graph("exp(-((x - 50.1) / 0.2)^2)", "[0, 100]").stats_table();

    for pair in table.windows(2) {
        let [x, y] = ["x", "y"].map(|key| (number(&pair[0][key]) + number(&pair[1][key])) / 2.0);
        let exact = (-((x - 50.1) / 0.2).powi(2)).exp();
        assert!((y - exact).abs() < 2e-3, "{y} for {exact} at {x}");
    }
}

#[test]
fn a_gentle_curve_keeps_its_even_steps() {
    assert_eq!(graph("sin(x)", "[0, 10]").stats_table().len(), 401);
    assert_eq!(
        graph("sin(x)^2 + cos(x)^2", "[0, 10]").stats_table().len(),
        401
    );
}

#[test]
fn a_wave_with_the_period_of_the_steps_is_not_flat() {
    let case = graph("sin(2 * pi() * 4 * x)", "[0, 100]");

    let table = case.stats_table();
    let heights = numbers(&table, "y");
    let rises = heights.windows(2).filter(|y| y[0] < 0.99 && y[1] >= 0.99);
    assert_eq!(rises.count(), 400);
    assert!(case.diagnostics().is_empty());
}

#[test]
fn a_wave_too_quick_to_follow_has_a_warning() {
    graph("sin(1e6 * x)", "[0, 10]").assert_warning("coarse-curve", &["too fast"]);
    graph("sin(1 / x)", "[-1, 1]").assert_warning("coarse-curve", &["too fast"]);
}

#[test]
fn the_curve_breaks_at_each_pole_and_runs_to_the_frame() {
    for (formula, branches) in [
        ("tan(x)", 3),
        ("1 / (x - 1.001)^2", 2),
        ("ln(abs(x - 0.77))", 2),
        ("1 / (1 + sin(x))", 2),
    ] {
        let case = graph(formula, "[0, 6]");
        let page = case.page();

        assert_eq!(page.subpaths("layer").len(), branches, "{formula}");
        let drawn = Rect::around(&page.subpaths("layer").concat());
        let frame = page.frames()[0];
        assert!(drawn.top < frame.top + 0.01 || drawn.bottom > frame.bottom - 0.01);
        case.assert_note("out-of-view", &["runs off the y axis"]);
    }
}

#[test]
fn the_curve_breaks_at_a_jump_but_not_at_a_steep_rise() {
    let stairs = graph("floor(x)", "[0.5, 4.5]")
        .page()
        .subpath_bounds("layer");
    assert_eq!(stairs.len(), 5);
    assert!(stairs.iter().all(|tread| tread.height() == 0.0));

    let steep = graph("tanh(1e6 * (x - 1.234))", "[0, 4]").page();
    assert_eq!(steep.subpaths("layer").len(), 1);
}

#[test]
fn the_lost_digits_beside_a_hole_are_not_drawn() {
    for domain in ["[-2, 2]", "[-2, 1.7]"] {
        let heights = heights(&graph("(1 - cos(x)) / x^2", domain));
        assert!(heights.iter().all(|y| (0.35..0.501).contains(y)));
    }
}
