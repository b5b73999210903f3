//! One column has one legend, and a legend hides nothing without a word.

use crate::support::{Case, assert_near};

const TABLE: &str = "\
t,v,g
0,0,control
3,4,control
9,9.6,control
2,1,treated
9.5,9.2,treated
10,10,treated
0.2,9.8,treated
9.8,0.2,control
";

fn case(spec: &str) -> Case {
    Case::yaml(&format!("data: d.csv\n{spec}")).with_file("d.csv", TABLE)
}

fn legend_texts(spec: &str) -> Vec<String> {
    case(&format!("x: t\ny: v\n{spec}")).page().texts("legend")
}

#[test]
fn a_label_on_any_channel_titles_the_legend() {
    for spec in [
        "color: g\nshape: {column: g, label: Group}\nlayers: [point]",
        "color: g\nlayers: [line, point: {color: {label: Group}}]",
        "layers: [line: {color: g}, point: {shape: {column: g, label: Group}}]",
        "color: g\npanels: [layers: [line], {color: {label: Group}, layers: [point]}]",
    ] {
        assert_eq!(
            legend_texts(spec),
            ["Group", "control", "treated"],
            "{spec}"
        );
    }
}

#[test]
fn a_second_label_for_one_legend_is_reported() {
    let labels = "color: {column: g, label: Arm}\nshape: {column: g, label: Group}";
    case(&format!("x: t\ny: v\n{labels}\nlayers: [point]"))
        .assert_warning("unused-option", &["already titled `Arm`"]);
}

#[test]
fn layers_that_show_one_column_share_a_legend() {
    for spec in [
        "layers: [line: {color: g}, point: {shape: g}]",
        "layers: [point: {shape: g}, line: {color: g}]",
        "layers: [line: {dash: g}, point: {color: g}, point: {shape: g}]",
        "panels: [layers: [line: {color: g}], layers: [line: {color: g}, point: {shape: g}]]",
    ] {
        assert_eq!(legend_texts(spec), ["g", "control", "treated"], "{spec}");
    }
}

#[test]
fn swatches_that_would_hide_each_other_stand_side_by_side() {
    let page = case("x: t\ny: v\nlayers: [line: {color: g}, line: {dash: g}]").page();
    let lines = page.subpath_bounds("legend");
    assert_eq!(lines.len(), 4);
    assert!(lines[0].right < lines[1].left);
}

#[test]
fn colour_and_size_of_one_column_share_a_legend() {
    let texts = legend_texts("color: v\nsize: v\nlayers: [point]");
    assert_eq!(texts.iter().filter(|text| *text == "v").count(), 1);
}

#[test]
fn the_numbers_of_a_size_legend_are_written_alike() {
    let table = "t,n\n1,100\n2,10000\n";
    let texts = Case::new(table, "x t; y t; size n; point")
        .page()
        .texts("legend");
    assert_eq!(texts[texts.len() - 2..], ["5,000", "10,000"]);
}

#[test]
fn room_is_made_for_a_legend_in_any_corner() {
    for corner in ["top_left", "top_right", "bottom_left", "bottom_right"] {
        for axis in ["", "reverse: true", "scale: symlog", "domain: [-1, 11]"] {
            let axes = format!("x: t\ny: {{column: v, {axis}}}");
            let case = case(&format!(
                "{axes}\ncolor: g\nlegend: {corner}\nlayers: [point]"
            ));
            assert_eq!(case.diagnostics_text(), "");

            // The legend's background is the plot's only path outside its panel and its swatches.
            let page = case.page();
            let mut others = page.subpath_bounds("plot");
            let legend = others.remove(page.subpath_bounds("panel").len());
            let points = page.symbol_positions("layer");
            assert_eq!(points.len(), 8);
            for point in points {
                let is_covered = (legend.left..legend.right).contains(&point.x)
                    && (legend.top..legend.bottom).contains(&point.y);
                assert!(!is_covered, "{corner} {axis}");
            }
        }
    }
}

#[test]
fn room_for_a_legend_keeps_panels_on_one_scale() {
    let panels = "panels: [{color: g, legend: top_right, layers: [point]}, layers: [point]]";
    let page = case(&format!("x: t\ny: v\n{panels}")).page();
    let frames = page.frames();
    let points = page.symbol_positions("layer");
    let topmost = |range: std::ops::Range<usize>| {
        let heights = points[range].iter().map(|point| point.y);
        heights.fold(f64::INFINITY, f64::min)
    };
    assert_near(frames[0].top, frames[1].top, 1e-6);
    assert_near(topmost(0..8), topmost(8..16), 1e-6);
}

#[test]
fn marks_under_a_legend_are_reported_where_the_domains_are_fixed() {
    let axes = "x: {column: t, domain: [0, 11]}\ny: {column: v, domain: [0, 11]}";
    let covered = |layer: &str| case(&format!("{axes}\ncolor: g\nlegend: top_right\n{layer}"));
    covered("layers: [point]").assert_warning("hidden-marks", &["1 symbol of the `point` layer"]);
    covered("layers: [line]").assert_warning("hidden-marks", &["part of the `line` layer"]);
}

#[test]
fn a_legend_on_a_full_stack_is_reported() {
    case("y: g\ncolor: g\nlegend: top_right\nlayers: [bar: {position: fill}]")
        .assert_warning("hidden-marks", &["part of the `bar` layer"]);
}

#[test]
fn a_reference_line_or_a_band_may_pass_under_a_legend() {
    let axes = "x: {column: t, domain: [0, 20]}\ny: {column: v, domain: [0, 20]}";
    let layers = "layers: [point, rule: {at: {y: 18}}, band: {at: {x: [12, 18]}}]";
    let case = case(&format!("{axes}\ncolor: g\nlegend: top_right\n{layers}"));
    assert_eq!(case.diagnostics_text(), "");
}
