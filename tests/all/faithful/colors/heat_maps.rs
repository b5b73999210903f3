//! The grid of a heat map: zeros, blanks and uneven steps.

use crate::support::{Case, csv, numbers};

const GUESSES: &str = "truth,guess\ncat,cat\ncat,cat\ncat,dog\ndog,dog\n";

/// One row of cells, at these values of `t`.
fn strip(places: &[&str], statements: &str) -> Case {
    let rows = places.iter().enumerate();
    let table = csv("t,site,v", rows.map(|(row, t)| format!("{t},a,{row}")));
    Case::new(table, &format!("{statements}; color v; heatmap"))
}

/// The fraction of the frame that the cells cover.
fn covered_fraction(case: &Case) -> f64 {
    let page = case.page();
    let cells = page.subpath_bounds("heatmap");
    let area: f64 = cells.iter().map(|cell| cell.width() * cell.height()).sum();
    let frame = &page.frames()[0];
    area / (frame.width() * frame.height())
}

#[test]
fn a_pair_with_no_rows_counts_zero() {
    let case = Case::new(GUESSES, "x guess; y truth; heatmap { labels: true }");

    let page = case.page();
    assert_eq!(page.texts("heatmap"), ["2", "0", "1", "1"]);
    assert_eq!(page.texts("legend"), ["Count", "0", "1", "2"]);
    assert_eq!(numbers(&case.stats_table(), "count"), [2.0, 0.0, 1.0, 1.0]);
}

#[test]
fn a_weight_of_zero_counts_zero_and_a_blank_one_does_not() {
    let spec = "x x; y y; weight n; heatmap { labels: true }";
    let labels = |last: &str| {
        let table = format!("x,y,n\na,a,1\na,b,2\nb,a,3\nb,b,{last}\n");
        Case::new(table, spec).page().texts("heatmap")
    };

    assert_eq!(labels("0"), ["1", "2", "3", "0"]);
    assert_eq!(labels(""), ["1", "2", "3"]);
}

#[test]
fn each_facet_has_its_own_zeros() {
    let table = "x,y,g\na,a,p\nb,b,q\n";
    let page = Case::new(table, "x x; y y; facet g; heatmap { labels: true }").page();

    assert_eq!(page.texts("heatmap").concat(), "10000001");
}

#[test]
fn a_blank_is_crossed_out_where_a_value_could_be_white() {
    let table = "x,y,v\na,a,-1\na,b,0\nb,a,1\n";
    let subpath_count = |color: &str| {
        let case = Case::new(table, &format!("x x; y y; {color}; heatmap"));
        case.page().subpaths("heatmap").len()
    };

    assert_eq!(subpath_count("color v"), 3);
    assert_eq!(subpath_count("color v { center: 0 }"), 3 + 2);
}

#[test]
fn the_cells_of_uneven_doses_meet() {
    let doses = ["1", "2", "5", "10", "100"];
    for axes in [
        "x t { type: number }; y site",
        "y t { type: number }; x site",
    ] {
        let case = strip(&doses, axes);
        assert!((covered_fraction(&case) - 1.0).abs() < 0.01);
        case.assert_note("uneven-steps", &["scale: log", "type: category"]);
    }

    let on_log = strip(&doses, "x t { scale: log }; y site");
    assert!((covered_fraction(&on_log) - 1.0).abs() < 0.01);
    assert!(on_log.diagnostics().is_empty());
}

#[test]
fn a_break_in_a_series_is_left_empty() {
    let years = ["2001", "2002", "2003", "2019", "2020"];
    let case = strip(&years, "x t { type: number }; y site");
    assert!((covered_fraction(&case) - 5.0 / 20.0).abs() < 0.01);

    let visits = ["2020-01-01", "2020-01-03", "2020-01-08", "2020-12-01"];
    assert!(covered_fraction(&strip(&visits, "x t; y site")) < 0.1);
}

#[test]
fn a_place_that_a_regular_grid_skips_is_left_empty() {
    let assert_covers = |places: &[&str], axis: &str, expected: f64| {
        for axes in [format!("x t {axis}; y site"), format!("y t {axis}; x site")] {
            let covered = covered_fraction(&strip(places, &axes));
            assert!((covered - expected).abs() < 0.02, "{places:?}: {covered}");
        }
    };
    let number = "{ type: number }";

    assert_covers(&["2001", "2002", "2004"], number, 3.0 / 4.0);
    assert_covers(&["2001", "2002", "2019"], number, 3.0 / 19.0);
    assert_covers(&["0.1", "0.3", "0.4", "0.7"], number, 4.0 / 7.0);
    assert_covers(&["1", "10", "1000"], "{ scale: log }", 3.0 / 4.0);
    assert_covers(&["2021-02-01", "2021-03-01", "2021-06-01"], "", 0.57);
    assert_covers(&["1", "2", "5", "10"], number, 1.0);

    strip(&["1", "2", "4", "8"], "x t { type: number }; y site")
        .assert_note("uneven-steps", &["no cells", "scale: log"]);
}

#[test]
fn uneven_numbers_that_are_spaced_evenly_get_a_note() {
    let years = ["2001", "2002", "2003", "2019", "2020"];
    for axes in ["x t; y site", "y t; x site"] {
        strip(&years, axes).assert_note("uneven-steps", &["2003 is next to 2019", "type: number"]);
    }

    let stated = strip(&years, "x t { type: category }; y site");
    assert!(stated.diagnostics().is_empty());
    assert!(strip(&years[..3], "x t; y site").diagnostics().is_empty());
}
