//! Labels, reference lines, functions, brackets and maths.

use plotc::Severity;

use crate::support::{Case, Page, cloud, csv, number};

#[test]
fn twenty_labels_on_one_point_get_leaders_or_are_listed() {
    let table = csv(
        "x,y,name",
        (0..20)
            .map(|row| format!("5.0{row:02},5,Gene {row}"))
            .chain(["0,0,".into(), "10,10,".into()]),
    );
    let roomy = Case::of(&table, "x x; y y; label name; point").page();
    roomy.assert_legible();
    assert!(roomy.texts("labels").len() == 20 && roomy.outlines("labels").len() > 10);
    let tight = Case::of(
        &table,
        "width 35mm; height 30mm; x x; y y; label name; point",
    );
    tight.assert_says(Severity::Warning, "labels-hidden", &["`Gene "]);
}

#[test]
fn a_rule_widens_the_axis_and_stands_at_its_value() {
    let page = Case::of(
        "x,y\n0,0\n1,10\n",
        "x x; y y; rule { at: { y: [20] } }; point",
    )
    .page();
    let (points, rule) = (page.places("point"), page.outlines("rule")[0][0][1]);
    assert!((rule - (2.0 * points[1][1] - points[0][1])).abs() < 0.03);
}

#[test]
fn an_inclined_rule_passes_through_points_on_it() {
    let page = Case::of(
        "x,y\n1,5\n4,11\n",
        "x x; y y; rule { slope: 2, intercept: 3 }; point",
    )
    .page();
    let line = &page.outlines("rule")[0];
    for point in page.places("point") {
        assert!(
            Page::distance(line[0], point) + Page::distance(point, line[1])
                - Page::distance(line[0], line[1])
                < 0.01
        );
    }
}

#[test]
fn a_function_needs_no_data_and_breaks_at_poles() {
    let case = Case::dsl("x { domain: [-1, 2] }\ny { domain: [-9, 9] }\nfunction 1 / x");
    assert!(
        case.table()
            .iter()
            .all(|at| (number(&at["x"]) * number(&at["y"]) - 1.0).abs() < 1e-12)
    );
    assert_eq!(case.page().outlines("layer").len(), 2);
    Case::dsl("function sin(x)").assert_says(Severity::Error, "missing-key", &["domain"]);
}

#[test]
fn brackets_that_overlap_stack_above_the_data() {
    let brackets = ["a, b", "b, c", "a, c"]
        .map(|pair| format!("bracket {{ between: [{pair}], label: \"*\" }}"))
        .join("; ");
    let page = Case::of(cloud(90, 1), &format!("x g; y y; point; {brackets}")).page();
    let mut heights = vec![Page::bounds(&page.places("point"))[1]];
    heights.extend(
        page.outlines("bracket")
            .iter()
            .map(|corners| Page::bounds(corners)[1]),
    );
    heights.push(page.frames()[0][1]);
    assert!(
        heights.len() == 5 && heights.windows(2).all(|pair| pair[1] < pair[0] - 5.0),
        "{heights:?}"
    );
}

#[test]
fn a_column_of_text_stands_beside_its_rows() {
    let page = Case::of(
        "s,m,l,h,n\nA,1,0,2,40\nB,2,1,4,7\n",
        "x m; y s; errorbar { low: l, high: h }; text { label: n, beside: right }",
    )
    .page();
    for (text, mean) in page
        .nodes("aside", "text")
        .into_iter()
        .zip(page.places("errorbar"))
    {
        assert!(
            number(&text["anchor"][0]) > page.frames()[0][2]
                && (number(&text["anchor"][1]) - mean[1]).abs() < 4.0
        );
    }
    assert_eq!(page.texts("aside"), ["40", "7"]);
}

#[test]
fn maths_is_set_in_the_figures_own_font() {
    let title = r"$\bar{x} \pm \hat{\sigma}_{ij}^2 \leq \sqrt{\frac{a}{\mathrm{b}}} \cdot \Omega$";
    for (theme, family) in [("default", "sans"), ("serif", "serif")] {
        let case = Case::of(
            cloud(9, 1),
            &format!("theme {theme}; title \"{title}\"; x x; y y; point"),
        );
        let page = case.page();
        let runs = page.nodes("title", "text")[0]["runs"].as_array().unwrap();
        let sigma = runs.iter().find(|run| run["text"] == "σ").unwrap();
        assert!(
            case.said().is_empty() && sigma["face"].to_string().contains(family),
            "{sigma}"
        );
    }
}
