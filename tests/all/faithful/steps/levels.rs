//! The order of levels, and layers whose own steps drop a column.

use crate::support::Case;

const STAGES: &str = "stage,n\nlate,1\nearly,2\nmid,3\n";
const TRIAL: &str = "sex,arm,v\nf,ctl,1\nf,drug,8\nm,ctl,21\nm,drug,22\n";

#[test]
fn the_order_of_the_data_does_not_depend_on_the_layers() {
    let filtered = "bar { transform: [{ filter: n > 2 }] }";
    for layers in [format!("{filtered}; point"), format!("point; {filtered}")] {
        let spec = format!("x stage {{ order: data }}; y n; {layers}");
        let labels = Case::new(STAGES, &spec).page().texts("axis x");
        assert_eq!(labels, ["late", "early", "mid"], "{layers}");
    }
}

#[test]
fn layers_that_each_keep_some_rows_follow_the_plots_table() {
    let layers = "bar { transform: [{ filter: n == 2 }] }; bar { transform: [{ filter: n != 2 }] }";
    for (step, expected) in [
        ("sort n", ["late", "early", "mid"]),
        ("sort n { descending: true }", ["mid", "early", "late"]),
    ] {
        let spec = format!("{step}; x stage {{ order: data }}; y n; {layers}");
        assert_eq!(Case::new(STAGES, &spec).page().texts("axis x"), expected);
    }
}

#[test]
fn facets_follow_the_order_of_the_data_too() {
    let spec = "facet stage { order: data }; x n; y n; point { transform: [{ filter: n > 2 }] }";
    let page = Case::new(STAGES, &format!("{spec}; point")).page();
    assert_eq!(page.texts("strip"), ["late", "early", "mid"]);
}

#[test]
fn a_sort_after_a_fold_sets_the_order_of_the_data() {
    let labels = |axis: &str| {
        let spec = format!("fold [zeta, alpha, mid]; sort value; {axis}; y value; bar");
        let case = Case::new("zeta,alpha,mid\n1,9,3\n", &spec);
        case.page().texts("axis x")
    };
    assert_eq!(labels("x key { order: data }"), ["zeta", "mid", "alpha"]);
    assert_eq!(labels("x key"), ["zeta", "alpha", "mid"]);
}

#[test]
fn folded_columns_keep_their_order_under_a_layer_that_draws_one() {
    let spec = "fold [zeta, mid]; x key; y value; bar { transform: [{ filter: value > 2 }] }";
    let case = Case::new("zeta,mid\n1,3\n", &format!("{spec}; point"));
    assert_eq!(case.page().texts("axis x"), ["zeta", "mid"]);
}

#[test]
fn headings_with_no_numbers_keep_their_places() {
    let table = "study,hr,lo,hi\nAge,,,\nyoung,2,1,3\nSex,,,\nmen,3,2,4\n";
    let spec = "
        x hr
        y study { order: data }
        errorbar { low: lo, high: hi }
        text { label: hr, beside: right }
    ";
    let labels = Case::new(table, spec).page().texts("axis y");
    assert_eq!(labels, ["Age", "young", "Sex", "men"]);
}

#[test]
fn areas_of_means_rank_their_categories_by_mean() {
    let table = "c,v\na,4\na,4\nb,5\n";
    for (summary, expected) in [("mean", ["b", "a"]), ("sum", ["a", "b"])] {
        let spec = format!("x c {{ order: value }}; y v; area {{ summary: {summary} }}");
        assert_eq!(Case::new(table, &spec).page().texts("axis x"), expected);
    }
}

/// The rows of [`TRIAL`], under a layer of their means.
fn means(split: &str, by: &str) -> Case {
    let aggregate = format!("aggregate: {{ by: {by}, values: {{ v: mean(v) }} }}");
    let layers = format!("point; point {{ transform: [{{ {aggregate} }}] }}");
    Case::new(TRIAL, &format!("x arm; y v; {split}; {layers}"))
}

#[test]
fn a_layer_that_pools_the_facets_gets_a_warning() {
    for facet in [
        "facet sex",
        "facet { rows: sex }",
        "facet { rows: arm, cols: sex }",
    ] {
        means(facet, "arm").assert_warning("repeated-in-facets", &["`by: [arm, sex]`"]);
        assert_eq!(means(facet, "[arm, sex]").diagnostics_text(), "");
    }
}

#[test]
fn a_layer_of_other_data_is_repeated_without_a_word() {
    let case = Case::new(
        TRIAL,
        "x arm; y v; facet sex; point; point { data: \"o.csv\" }",
    );
    let case = case.with_file("o.csv", "arm,v\nctl,5\n");
    assert_eq!(case.diagnostics_text(), "");
}

#[test]
fn a_layer_that_drops_the_column_of_its_colour_is_refused() {
    means("color sex", "arm").assert_error("unknown-column", &["`sex`"]);
}
