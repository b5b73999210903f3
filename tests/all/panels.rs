//! Facets, panels and matrices, and layout under many sizes at once.

use plotc::Severity;
use proptest::prelude::*;
use serde_json::json;

use crate::support::{Case, Page, Random, cases, cloud, csv, seeded};

#[test]
fn every_mark_can_be_faceted() {
    for (name, case) in cases("marks.txt")
        .into_iter()
        .filter(|(name, _)| name != "matrix")
    {
        let spec = String::from_utf8(case.files[&case.spec].clone()).unwrap();
        let spec: String = spec
            .lines()
            .filter(|line| !line.starts_with("width"))
            .map(|line| format!("{line}\n"))
            .collect();
        for facet in ["facet h", "facet { rows: g, cols: h, free: both }"] {
            let page = case
                .clone()
                .with("figure.plot", format!("{spec}{facet}"))
                .page();
            assert_eq!(page.text_faults(), [""; 0], "{name}");
            assert_eq!(
                page.texts("strip").len(),
                if facet == "facet h" { 2 } else { 4 },
                "{name}"
            );
        }
    }
}

#[test]
fn facets_share_scales_unless_they_are_free() {
    let spread = |facet: &str| {
        let places = Case::of(
            "x,y,g\n0,0,a\n1,1,a\n0,0,b\n1,9,b\n",
            &format!("x x; y y; {facet}; point"),
        )
        .page()
        .places("layer");
        ((places[2][1] - places[3][1]) / (places[0][1] - places[1][1])).round()
    };
    assert_eq!(
        [spread("facet g"), spread("facet g { free: y }")],
        [9.0, 1.0]
    );
}

#[test]
fn frames_line_up_and_panels_share_a_key() {
    let panels = "panel { y y }; panel { y x { format: \",.5f\" } }; panel { y x { format: \",.5f\" } }; panel { y y }";
    let page = Case::of(
        cloud(40, 1),
        &format!("width 180mm; height 120mm; x x; color g; point; {panels}"),
    )
    .page();
    let [a, b, c, d] = page.frames()[..] else {
        panic!()
    };
    assert!([a[0], a[2], b[0], a[1], a[3], c[1]] == [c[0], c[2], d[0], b[1], b[3], d[1]]);
    assert_eq!(
        (page.texts("tag"), page.texts("legend")),
        (
            ["a", "b", "c", "d"].map(String::from).to_vec(),
            ["g", "a", "b", "c"].map(String::from).to_vec()
        )
    );
    assert!((page.width - 180.0 * 72.0 / 25.4).abs() < 1e-9);
}

#[test]
fn editing_one_panel_moves_nothing_in_the_other() {
    let first = |mark: &str| {
        let panels = format!(
            "panel {{\nx g\ny y\npoint {{ jitter: true, label: w }}\n}}; panel {{\nx x\ny y\n{mark}\n}}"
        );
        let page = Case::of(cloud(20, 1), &panels).page();
        (
            page.places("point")[..20].to_vec(),
            page.nodes("labels", "text")
                .into_iter()
                .cloned()
                .collect::<Vec<_>>(),
        )
    };
    assert_eq!(first("line"), first("point { jitter: 2 }\nregression"));
}

#[test]
fn a_matrix_has_a_cell_for_each_pair() {
    let table = "a,b,c\n1,2,3\n2,,5\n3,1,4\n";
    let layers = Case::of(table, "matrix { columns: [a, b, c], triangle: lower }").layers();
    let used: Vec<_> = layers
        .iter()
        .filter(|layer| layer["mark"] == "point")
        .map(|layer| layer["rows"]["used"].clone())
        .collect();
    assert_eq!(used, [2, 3, 2]);
    assert_eq!(
        layers[1]["table"][0],
        json!({"x": 1, "y": 2, "group": null})
    );
    for mark in ["sunflower", "varebi", "[hexbin, regression]"] {
        let page = Case::of(
            cloud(400, 1),
            &format!("matrix {{ columns: [x, y, w], mark: {mark}, diagonal: histogram }}"),
        )
        .page();
        assert_eq!(page.frames().len(), 9);
        page.assert_legible();
    }
}

#[test]
fn themes_change_colours_frames_and_fonts() {
    let svg = |theme: &str| {
        Case::of(
            cloud(30, 1),
            &format!("theme {theme}; x x; y y; color g; point"),
        )
        .with(
            "own.ttf",
            include_bytes!("../../assets/fonts/Tinos-Italic.ttf"),
        )
        .svg()
    };
    let gray = svg("grayscale");
    let colors = gray
        .split("=\"#")
        .skip(1)
        .filter(|rest| rest.as_bytes()[6] == b'"');
    assert!(
        colors
            .into_iter()
            .all(|hex| hex[..2] == hex[2..4] && hex[..2] == hex[4..6])
    );
    assert!(svg("dark").contains("#16181d") && svg("serif").contains("Times"));
    assert!(
        svg("minimal").len() < svg("default").len() && svg("{ font: own.ttf }") != svg("serif")
    );
}

fn words(random: &mut Random, most: usize) -> String {
    let word = |random: &mut Random| {
        (0..=random.below(11))
            .map(|_| char::from(b"aeilmnorstWy"[random.below(12)]))
            .collect::<String>()
    };
    (0..=random.below(most))
        .map(|_| word(random))
        .collect::<Vec<_>>()
        .join(" ")
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn text_is_never_clipped_or_overlapping(
        seed: u64,
        size in (45..200u32, proptest::option::of(35..200u32)),
        (levels, colors, facets) in (1..14usize, 1..12usize, 1..8usize),
        legend in "right|top|bottom|none|top_left",
        mark in "x c; y v; box|x v; y c; dot|x c; y v; bar|x v; y u; point|x v; histogram|x c; y v; errorbar",
    ) {
        let mut random = Random(seed);
        let [levels, colors, facets] = [levels, colors, facets].map(|count| (0..count).map(|index| format!("{} {index}", words(&mut random, 4))).collect::<Vec<_>>());
        let scale = 10_f64.powi(random.below(14) as i32 - 6);
        let rows: Vec<String> = (0..60).map(|_| {
            let [level, color, facet] = [&levels, &colors, &facets].map(|names| names[random.below(names.len())].clone());
            format!("{level},{color},{facet},{},{}", random.bell() * scale, random.uniform())
        }).collect();
        let height = size.1.map_or(String::new(), |height| format!("height {height}mm; "));
        let (title, caption) = (words(&mut random, 14), words(&mut random, 30));
        let spec = format!("width {}mm; {height}title \"{title}\"; caption \"{caption}\"; legend {legend}; color g; facet f; {mark}", size.0);
        let case = Case::of(csv("c,g,f,v,u", rows), &spec);
        match case.outcome().value {
            Some(figure) => prop_assert_eq!(Page::new(&figure.to_ir()).text_faults(), [""; 0], "{}", spec),
            None => case.assert_says(Severity::Error, "does-not-fit", &["help"]),
        }
    }
}
