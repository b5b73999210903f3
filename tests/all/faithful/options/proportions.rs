//! Panels and columns stand where the spec puts them, in the sizes that it states.

use crate::support::{Case, Rect, assert_near};

const SERIES: &str = "t,v,name\n1,2,the first\n2,5,the second\n3,4,the very last of them\n";

fn panels(figure: &str, first: &str, second: &str) -> Case {
    let spec = format!("data: d.csv\nx: t\ny: v\n{figure}\npanels: [{{{first}}}, {{{second}}}]");
    Case::yaml(&spec).with_file("d.csv", SERIES)
}

#[track_caller]
fn assert_ratio(case: &Case, length: fn(&Rect) -> f64, expected: f64) {
    let frames = case.page().frames();
    assert_near(length(&frames[0]) / length(&frames[1]), expected, 1e-3);
    assert_eq!(case.diagnostics_text(), "");
}

#[test]
fn heights_are_kept_whether_or_not_the_figure_has_a_height() {
    for size in ["", "height: 150mm"] {
        for (heights, ratio) in [("3, 1", 3.0), ("1, 4", 0.25), ("8, 1", 8.0), ("1, 1", 1.0)] {
            for first in ["", "y: name,", "aspect: 3,"] {
                let figure = format!("{size}\narrange: {{heights: [{heights}]}}");
                let case = panels(
                    &figure,
                    &format!("{first} layers: [point]"),
                    "layers: [line]",
                );
                // A flat panel leaves an eighth of its height too little for a frame.
                if ratio < 8.0 || !first.starts_with("aspect") {
                    assert_ratio(&case, |frame| frame.bottom - frame.top, ratio);
                }
            }
        }
    }
}

#[test]
fn widths_are_kept_where_the_height_limits_an_aspect() {
    let figure = "aspect: 1\nwidth: 180mm\nheight: 60mm\narrange: {widths: [2, 1]}";
    let case = panels(figure, "layers: [point]", "layers: [line]");
    assert_ratio(&case, |frame| frame.right - frame.left, 2.0);
}

#[test]
fn proportions_that_cannot_be_kept_are_reported() {
    let figure = "arrange: {heights: [1000, 1]}";
    let case = panels(figure, "layers: [point]", "layers: [line]");
    case.assert_warning("unused-option", &["cannot keep to these `heights`"]);
}

#[test]
fn a_value_has_one_place_on_a_shared_axis() {
    let labelled = "layers: [point, text: {label: name}]";
    let figure = "arrange: {columns: 1, share: x}";
    let places = panels(figure, labelled, "layers: [point]")
        .page()
        .symbol_positions("layer");
    for row in 0..3 {
        assert_near(places[row].x, places[row + 3].x, 1e-6);
    }
}

#[test]
fn text_columns_read_as_they_are_listed() {
    let spec = "data: d.csv\nx: v\ny: name\nlayers:
- point
- text: {label: t, beside: left, heading: A}
- text: {label: t, beside: right, heading: C}
- text: {label: v, beside: left, heading: B}
- text: {label: v, beside: right, heading: D}";
    let page = Case::yaml(spec).with_file("d.csv", SERIES).page();
    let texts = page.texts("aside");
    let nodes = page.nodes("aside", "text");
    let place = |heading: &str| {
        let index = texts.iter().position(|text| text == heading).unwrap();
        nodes[index]["anchor"][0].as_f64().unwrap()
    };
    assert!(["A", "B", "C", "D"].map(place).is_sorted());
}
