//! Exact sizes, and text that is neither clipped nor overlapping.

use proptest::option;
use proptest::prelude::*;

use crate::support::{Case, Page, Point, Random, csv, point_cloud, seeded};

#[test]
fn the_figure_has_exactly_the_size_asked_for() {
    for grouping in ["color g", "facet g"] {
        let spec = format!("width 89mm; height 2.5in; x x; y y; {grouping}; point");

        let figure = Case::new(point_cloud(60, 1), &spec).figure();

        let svg = figure.to_svg();
        assert!(svg.contains(r#"width="89mm""#));
        assert!(svg.contains(r#"viewBox="0 0 252.28 180""#));
        Page::new(&figure).assert_legible();
    }
}

#[test]
fn long_labels_are_wrapped_whole() {
    let long = "Proportion of adults who reported at least one fall in the last twelve months.";
    let table = format!("g,y\n{long},1\nThirty characters of a label ok,2\nShort,3\n");
    for axes in ["x g; y y", "x y; y g"] {
        let page = Case::new(&table, &format!("title \"{long} {long}\"; {axes}; point")).page();

        page.assert_legible();
        assert!(page.texts("axis").join(" ").contains(long));
    }
}

#[test]
fn a_long_name_breaks_at_its_capitals() {
    let table = "g,v\nSystolicBloodPressureAtTheSecondReading,1\n";

    let page = Case::new(table, "width 70mm; x v; y g; point").page();

    // The short texts are numbers and axis titles.
    let mut lines = page.texts("axis");
    lines.retain(|text| text.len() > 4);
    assert!(lines.len() > 1, "{lines:?}");
    for line in &lines {
        assert!(line.starts_with(char::is_uppercase), "{lines:?}");
    }
}

#[test]
fn a_legend_of_25_levels_is_whole() {
    let rows = (0..25).map(|row| format!("{row},{row},Treatment arm {row}"));
    let table = csv("x,y,g", rows);
    for side in ["right", "top", "bottom"] {
        let page = Case::new(&table, &format!("legend {side}; x x; y y; color g; point")).page();

        page.assert_legible();
        let mut entries = page.texts("");
        entries.retain(|text| text.starts_with("Treatment arm"));
        assert_eq!(entries.len(), 25);
    }
}

#[test]
fn tick_labels_of_neighboring_facets_do_not_touch() {
    let table = "x,y,g\n\
                 0,1,a\n100000,1,a\n\
                 0,1,b\n100000,1,b\n\
                 0,1,c\n100000,1,c\n";
    let page = Case::new(table, "x x { domain: [0, 100000] }; y y; facet g; point").page();
    page.assert_legible();
}

#[test]
fn the_legend_stands_outside_the_frame() {
    let page = Case::new(point_cloud(60, 1), "x x; y y; color y; size w; point").page();

    let frame = page.frames()[0];
    let labels = page.nodes("legend", "text");
    assert!(labels.len() > 5);
    for label in labels {
        assert!(Point::from_json(&label["anchor"]).x > frame.right);
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn text_is_never_clipped_or_overlapping(
        seed: u64,
        width in 45..200u32,
        height in option::of(35..200u32),
        categories in 1..14usize,
        colors in 1..12usize,
        facets in 1..8usize,
        legend in "right|top|bottom|none|top_left",
        layer in "x c; y v; box\
                 |x v; y c; dot\
                 |x c; y v; bar\
                 |x v; y u; point\
                 |x v; histogram\
                 |x c; y v; errorbar",
    ) {
        let mut random = Random::new(seed);
        let table = wordy_table(&mut random, categories, colors, facets);
        let title = random_words(&mut random, 14);
        let caption = random_words(&mut random, 30);
        let height = height.map_or(String::new(), |height| format!("height {height}mm"));
        let spec = format!(
            r#"
            width {width}mm
            {height}
            title "{title}"
            caption "{caption}"
            legend {legend}
            color g
            facet f
            {layer}
            "#
        );
        let case = Case::new(table, &spec);

        if let Some(figure) = case.compile().value {
            let faults = Page::new(&figure).text_faults();
            prop_assert!(faults.is_empty(), "{faults:?} in {spec}");
        } else {
            case.assert_error("does-not-fit", &["help"]);
        }
    }
}

/// Sixty rows. `c`, `g` and `f` have up to the given numbers of levels, with long names; `v` is
/// normal, on a scale from 10⁻⁶ to 10⁷; and `u` is uniform.
fn wordy_table(random: &mut Random, categories: usize, colors: usize, facets: usize) -> String {
    let categories = level_names(random, categories);
    let colors = level_names(random, colors);
    let facets = level_names(random, facets);
    let scale = 10_f64.powi(random.below(14) as i32 - 6);

    let mut rows = Vec::new();
    for _ in 0..60 {
        let category = random.choose(&categories);
        let color = random.choose(&colors);
        let facet = random.choose(&facets);
        let v = random.normal() * scale;
        let u = random.uniform();
        rows.push(format!("{category},{color},{facet},{v},{u}"));
    }
    csv("c,g,f,v,u", rows)
}

/// Names of a few words. Each ends in its index, so that no two are the same.
fn level_names(random: &mut Random, count: usize) -> Vec<String> {
    (0..count)
        .map(|index| format!("{} {index}", random_words(random, 4)))
        .collect()
}

/// From one to `max_words` words, of up to eleven letters that are both narrow and wide.
fn random_words(random: &mut Random, max_words: usize) -> String {
    let mut words = Vec::new();
    for _ in 0..=random.below(max_words) {
        let mut word = String::new();
        for _ in 0..=random.below(11) {
            word.push(char::from(*random.choose(b"aeilmnorstWy")));
        }
        words.push(word);
    }
    words.join(" ")
}
