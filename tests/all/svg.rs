//! What the SVG promises.

use roxmltree::Document;

use crate::support::{Case, NamedCase, mark_cases, point_cloud};

/// What some viewers draw differently, and what could run or fetch something.
const BANNED: &[&str] = &[
    "dominant-baseline",
    "textLength",
    "foreignObject",
    "<script",
    "href=\"http",
];

#[test]
fn it_is_plain_svg_with_the_role_of_an_image() {
    for NamedCase { name, case } in mark_cases() {
        let svg = case.svg();

        let document = Document::parse(&svg).unwrap();
        assert_eq!(document.root_element().attribute("role"), Some("img"));
        for banned in BANNED {
            assert!(!svg.contains(banned), "{banned} in {name}");
        }
    }
}

#[test]
fn no_attribute_has_more_than_two_decimals() {
    for NamedCase { name, case } in mark_cases() {
        let svg = case.svg();

        let document = Document::parse(&svg).unwrap();
        for attribute in document.descendants().flat_map(|node| node.attributes()) {
            let decimals = max_decimals(attribute.value());
            assert!(decimals <= 2, "{attribute:?} in {name}");
        }
    }
}

/// The most decimal places that any number in a text has.
fn max_decimals(text: &str) -> usize {
    text.split(|character: char| !character.is_ascii_digit() && character != '.')
        .filter_map(|number| number.split_once('.'))
        .map(|(_, decimals)| decimals.len())
        .max()
        .unwrap_or(0)
}

#[test]
fn text_from_data_stays_text() {
    let table = "x,y,g\n\
                 1,2,\"<b>&\"\"$x$\"\n\
                 2,3,bell\u{7}]]>\n";

    let svg = Case::new(table, "x x; y y; color g; point").svg();

    let document = Document::parse(&svg).unwrap();
    let nodes: Vec<_> = document.descendants().collect();
    assert!(nodes.iter().any(|node| node.text() == Some("<b>&\"$x$")));
    assert!(nodes.iter().all(|node| node.tag_name().name() != "b"));
}

#[test]
fn two_figures_on_one_page_share_no_id_or_font_name() {
    let first = global_names(&svg_of_spec_named("one.plot"));
    let second = global_names(&svg_of_spec_named("2 other.plot"));

    assert!(first.len() >= 2, "{first:?}");
    for name in &first {
        assert!(!second.contains(name), "{first:?} {second:?}");
    }
}

#[test]
fn no_css_rule_reaches_outside_its_figure() {
    for spec_name in ["one.plot", "2 other.plot"] {
        let svg = svg_of_spec_named(spec_name);

        // A rule for `.class`, `text` or `*` would hold for the whole page.
        for rule in svg.lines().filter(|line| line.contains('{')) {
            assert!(!rule.starts_with(['.', 't', '*']), "{rule}");
        }
    }
}

fn svg_of_spec_named(name: &str) -> String {
    Case::named(name, "data \"d.csv\"\nx x\ny y\npoint")
        .with_file("d.csv", point_cloud(9, 1))
        .svg()
}

/// The ids and font families that an SVG defines.
fn global_names(svg: &str) -> Vec<String> {
    let mut names = Vec::new();
    for (start, end) in [(" id=\"", '"'), ("@font-face{font-family:", ';')] {
        for rest in svg.split(start).skip(1) {
            names.push(rest.split(end).next().unwrap().to_owned());
        }
    }
    names
}

#[test]
fn alt_gives_the_description() {
    let svg = Case::new(point_cloud(9, 1), r#"x x; y y; alt "Mass <rises>"; point"#).svg();
    assert!(svg.contains("<desc>Mass &lt;rises&gt;</desc>"));
}

#[test]
fn dollars_open_math_only_as_in_pandoc() {
    for plain in ["Price ($) and cost ($)", "$5 to $9"] {
        assert!(texts_with_title(plain).contains(&plain.into()));
    }

    // The title is the last text on the page.
    let math = texts_with_title(r"$\alpha$");
    let escaped = texts_with_title(r"\$\alpha\$");
    assert_ne!(math.last(), escaped.last());
}

fn texts_with_title(title: &str) -> Vec<String> {
    let spec = format!("x x; y y; title \"{title}\"; point");
    Case::new(point_cloud(9, 1), &spec).page().texts("")
}

#[test]
fn a_hundred_thousand_points_stay_vector_and_compact() {
    let case = Case::new(point_cloud(100_000, 3), "x x; y y; point");

    let svg = case.svg();

    assert!(svg.len() < 4_000_000, "{} bytes", svg.len());
    assert!(!svg.contains("<image"));
    insta::assert_snapshot!(case.diagnostics_text());
}
