//! What the SVG promises.

use crate::support::{Case, cases, cloud};

#[test]
fn it_is_plain_svg_with_short_coordinates() {
    for (name, case) in cases("marks.txt") {
        let svg = case.svg();
        let document = roxmltree::Document::parse(&svg).unwrap();
        assert_eq!(document.root_element().attribute("role"), Some("img"));
        for banned in [
            "dominant-baseline",
            "textLength",
            "foreignObject",
            "<script",
            "href=\"http",
        ] {
            assert!(!svg.contains(banned), "{banned} in {name}");
        }
        for attribute in document.descendants().flat_map(|node| node.attributes()) {
            let numbers = attribute
                .value()
                .split(|sign: char| !sign.is_ascii_digit() && sign != '.');
            let is_short = |number: &str| {
                number
                    .split_once('.')
                    .is_none_or(|(_, decimals)| decimals.len() <= 2)
            };
            assert!(numbers.into_iter().all(is_short), "{attribute:?} in {name}");
        }
    }
}

#[test]
fn text_from_data_stays_text() {
    let svg = Case::of(
        "x,y,g\n1,2,\"<b>&\"\"$x$\"\n2,3,bell\u{7}]]>\n",
        "x x; y y; color g; point",
    )
    .svg();
    let document = roxmltree::Document::parse(&svg).unwrap();
    assert!(
        document
            .descendants()
            .any(|node| node.text() == Some("<b>&\"$x$"))
    );
    assert!(
        document
            .descendants()
            .all(|node| node.tag_name().name() != "b")
    );
}

#[test]
fn two_figures_can_share_a_page() {
    let names = |spec: &str| -> Vec<String> {
        let svg = Case::named(spec, "data \"d.csv\"\nx x\ny y\npoint")
            .with("d.csv", cloud(9, 1))
            .svg();
        assert!(
            svg.lines()
                .filter(|line| line.contains('{'))
                .all(|line| !line.starts_with(['.', 't', '*']))
        );
        let after = |mark: &str, end: char| -> Vec<String> {
            svg.split(mark)
                .skip(1)
                .map(|rest| rest.split(end).next().unwrap().to_owned())
                .collect()
        };
        [after(" id=\"", '"'), after("@font-face{font-family:", ';')].concat()
    };
    let (one, other) = (names("one.plot"), names("2 other.plot"));
    assert!(
        one.len() >= 2 && one.iter().all(|name| !other.contains(name)),
        "{one:?} {other:?}"
    );
}

#[test]
fn alt_gives_the_description() {
    let svg = Case::of(cloud(9, 1), "x x; y y; alt \"Mass <rises>\"; point").svg();
    assert!(svg.contains("<desc>Mass &lt;rises&gt;</desc>"));
}

#[test]
fn dollars_open_maths_only_as_in_pandoc() {
    let title = |text: &str| {
        Case::of(cloud(9, 1), &format!("x x; y y; title \"{text}\"; point"))
            .page()
            .texts("")
            .pop()
    };
    for plain in ["Price ($) and cost ($)", "$5 to $9"] {
        assert!(
            Case::of(cloud(9, 1), &format!("x x; y y; title \"{plain}\"; point"))
                .page()
                .texts("")
                .contains(&plain.into())
        );
    }
    assert_ne!(title("$\\alpha$"), title("\\$\\alpha\\$"));
}

#[test]
fn a_hundred_thousand_points_stay_vector_and_compact() {
    let case = Case::of(cloud(100_000, 3), "x x; y y; point");
    insta::assert_snapshot!(case.said());
    let svg = case.svg();
    assert!(
        svg.len() < 4_000_000 && !svg.contains("<image"),
        "{} bytes",
        svg.len()
    );
}
