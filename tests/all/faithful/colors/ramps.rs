//! A colour bar says which of its ends stand for values beyond them.

use crate::support::{Case, numbers};

const WIDE_RANGE: &str = "x,y,v\n1,1,2\n2,1,10\n1,2,95\n2,2,-40\n";

/// The labels of the colour bar that have a sign of inequality.
fn clipped_ends(case: &Case) -> Vec<String> {
    let mut labels = case.page().texts("legend");
    labels.retain(|label| label.starts_with(['≤', '≥']));
    labels
}

#[test]
fn every_mark_with_a_ramp_tells_of_values_beyond_its_domain() {
    for mark in ["heatmap", "point", "line", "text { label: v }"] {
        for domain in ["[0, 10]", "[10, 0]"] {
            let spec = format!("x x; y y; color v {{ domain: {domain} }}; {mark}");
            let case = Case::new(WIDE_RANGE, &spec);

            case.assert_note("out-of-view", &["down to −40 and up to 95"]);
            assert_eq!(clipped_ends(&case), ["≤ 0", "≥ 10"], "{spec}");
        }
    }
}

#[test]
fn only_an_end_that_clips_is_marked_even_if_it_is_not_round() {
    let spec = "x x; y y; color v { domain: [-50, 61.5] }; point";
    let case = Case::new(WIDE_RANGE, spec);

    assert_eq!(clipped_ends(&case), ["≥ 61.5"]);
    case.page().assert_legible();
}

#[test]
fn a_ramp_of_dates_marks_its_clipped_end() {
    let table = "x,day\n1,2020-01-01\n2,2020-03-01\n3,2021-01-01\n";
    let spec = "x x; y x; color day { domain: [null, 2020-06-01] }; point";

    assert_eq!(clipped_ends(&Case::new(table, spec)), ["≥ 2020-06-01"]);
}

#[test]
fn a_heat_map_is_clipped_by_its_cells_and_not_by_its_rows() {
    let table = "x,y,v\na,a,-40\na,a,50\nb,a,10\n";
    let spec = "x x; y y; color v { domain: [0, 10] }";

    let means = Case::new(table, &format!("{spec}; heatmap {{ summary: mean }}"));
    assert!(means.diagnostics().is_empty());
    assert!(clipped_ends(&means).is_empty());

    let table = "x,y,v\na,a,8\na,a,9\nb,a,1\n";
    let sums = Case::new(table, &format!("{spec}; heatmap {{ summary: sum }}"));
    sums.assert_note("out-of-view", &["up to 17"]);
}

#[test]
fn a_log_scale_of_colour_does_not_change_a_mean_or_a_sum() {
    let table = "x,y,v\na,a,100\na,a,-60\na,a,20\na,a,0\nb,a,1\n";
    for scale in ["log", "sqrt"] {
        for (summary, expected) in [("mean", 15.0), ("sum", 60.0)] {
            let spec =
                format!("x x; y y; color v {{ scale: {scale} }}; heatmap {{ summary: {summary} }}");
            let case = Case::new(table, &spec);

            assert_eq!(numbers(&case.stats_table(), "value"), [expected, 1.0]);
            assert!(case.diagnostics().is_empty());
        }
    }
}

#[test]
fn a_cell_that_a_log_scale_cannot_show_has_the_colour_of_the_low_end() {
    let table = "x,y,v\na,a,0\nb,a,1\nc,a,100\n";
    let case = Case::new(table, "x x; y y; color v { scale: log }; heatmap");

    case.assert_warning("outside-scale", &["cannot show 0", "symlog"]);
    assert_eq!(clipped_ends(&case), ["≤ 1"]);
    let page = case.page();
    let cells = page.nodes("heatmap", "path");
    assert_eq!(cells[0]["fill"], cells[1]["fill"]);
}

#[test]
fn panels_that_clip_at_different_ends_share_a_bar() {
    let spec = "x x; y y; color v { domain: [0, 10] }; heatmap; \
                panel { filter v > 0 }; panel { filter v < 50 }";
    let case = Case::new(WIDE_RANGE, spec);

    assert_eq!(clipped_ends(&case), ["≤ 0", "≥ 10"]);
    let legend = case.page().texts("legend");
    assert_eq!(legend.iter().filter(|text| *text == "v").count(), 1);
}
