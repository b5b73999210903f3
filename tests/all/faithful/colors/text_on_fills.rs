//! Text leaves a ramp as it is, and stands out from what is under it.

use crate::support::{Case, Page, Point, csv};

const STARS: &str = "x,y,v,stars\np,a,0.1,ns\nq,a,0.9,sig\np,b,0.2,weak\nq,b,0.95,sig\n";
const WHITE: &str = "#ffffff";

/// Whether each line of text in a group is white.
fn are_white(page: &Page, classes: &str) -> Vec<bool> {
    let lines = page.nodes(classes, "text");
    lines.iter().map(|line| line["color"] == WHITE).collect()
}

#[test]
fn text_keeps_the_ramp_of_a_heat_map() {
    for color in [
        "color v",
        "color v { center: 0.5 }",
        "color v { scale: log }",
    ] {
        let plain = format!("x x; y y; {color}; heatmap");
        let labelled = Case::new(STARS, &format!("{plain}; text {{ label: stars }}")).page();
        let plain = Case::new(STARS, &plain).page();

        assert_eq!(
            labelled.nodes("heatmap", "path"),
            plain.nodes("heatmap", "path")
        );
        assert_eq!(labelled.texts("legend"), plain.texts("legend"));
    }
}

#[test]
fn text_is_white_on_dark_cells_and_dark_on_light_ones() {
    for layers in ["color v; heatmap", "heatmap { color: v }"] {
        let spec = format!("x x; y y; {layers}; text {{ label: stars }}");
        let page = Case::new(STARS, &spec).page();

        assert_eq!(page.texts("text"), ["ns", "sig", "weak", "sig"]);
        assert_eq!(are_white(&page, "text"), [true, false, true, false]);
    }
}

#[test]
fn a_stated_colour_stays() {
    let spec = "x x; y y; color v; heatmap; text { label: stars, style: { color: red } }";
    let page = Case::new(STARS, spec).page();

    let lines = page.nodes("text", "text");
    assert_eq!(lines.len(), 4);
    assert!(lines.iter().all(|line| line["color"] == "#ff0000"));
}

#[test]
fn text_is_white_inside_a_dark_bar() {
    let table = "g,v,half\na,10,5\nb,6,3\n";
    let spec = "x g; bar { y: v, style: { fill: navy } }; text { y: half, label: v }";

    assert_eq!(
        are_white(&Case::new(table, spec).page(), "text"),
        [true, true]
    );
}

#[test]
fn text_at_the_end_of_a_bar_stands_clear_of_it() {
    let table = "g,v\na,10\nb,6\nc,-4\n";
    let page = Case::new(table, "x g; y v; bar; text { label: v }").page();

    let bars = page.subpath_bounds("bar");
    let lines = page.nodes("text", "text");
    assert_eq!(are_white(&page, "text"), [false; 3]);
    for line in lines {
        let baseline = Point::from_json(&line["anchor"]);
        for bar in &bars {
            let is_in_column = bar.left < baseline.x && baseline.x < bar.right;
            let is_clear = baseline.y < bar.top || baseline.y - 4.0 > bar.bottom;
            assert!(!is_in_column || is_clear);
        }
    }
}

#[test]
fn a_note_and_its_arrow_stand_out_from_a_dark_cell() {
    let table = "x,y,v\na,a,0\nb,a,0\nc,a,0\nd,a,1\n";
    let note = "note { text: low, at: { x: a, y: a }, from: { x: b, y: a } }";
    let page = Case::new(table, &format!("x x; y y; color v; heatmap; {note}")).page();

    assert_eq!(are_white(&page, "annotation"), [true]);
    assert_eq!(page.nodes("annotation", "path")[1]["fill"], WHITE);
}

#[test]
fn text_across_light_and_dark_cells_gets_a_plate() {
    let table = csv("x,y,v", (0..20).map(|x| format!("{x},a,{}", x % 2)));
    let note = "note { text: \"over many cells\", at: { x: 10, y: a }, arrow: false }";
    let page = Case::new(table, &format!("x x; y y; color v; heatmap; {note}")).page();

    assert_eq!(are_white(&page, "annotation"), [false]);
    assert_eq!(page.nodes("annotation", "path")[0]["fill"], "#ffffffd9");
}

#[test]
fn the_equations_of_groups_keep_their_own_colours() {
    let table = "x,y,g\n1,1,a\n2,2,a\n3,4,a\n1,2,b\n2,4,b\n3,5,b\n";
    let page = Case::new(
        table,
        "x x; y y; color g; regression { annotate: [equation] }",
    )
    .page();

    let lines = page.nodes("annotation", "text");
    assert_ne!(lines[0]["color"], lines[1]["color"]);
}

#[test]
fn text_alone_shows_numbers_on_a_ramp() {
    let page = Case::new(STARS, "x x; y y; color v; text { label: stars }").page();

    let lines = page.nodes("text", "text");
    assert_ne!(lines[0]["color"], lines[1]["color"]);
    assert!(!page.texts("legend").contains(&"0.95".to_owned()));
}

#[test]
fn too_many_labels_are_refused_before_they_are_set() {
    let facets = csv("x,g", (0..501).map(|row| format!("1,{row}")));
    let labels = csv("x,name", (0..10_000).map(|row| format!("{row},a")));
    let spec = r#"x x; y x; facet g; point; text { data: "labels.csv", label: name }"#;

    let case = Case::new(facets, spec).with_file("labels.csv", labels);
    case.assert_error("limit-exceeded", &["drawn marks", "label fewer rows"]);
}

#[test]
fn labels_that_are_per_cents_already_are_not_multiplied() {
    let table = "c,share,fraction\na,45.2%,0.452\nb,30%,0.3\n";
    for column in ["share", "fraction"] {
        let spec = format!("x c; y share; text {{ label: {column}, format: \".0%\" }}");
        let labels = Case::new(table, &spec).page().texts("layer");
        assert_eq!(labels, ["30%", "45%"], "{column}");
    }
}
