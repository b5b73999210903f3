//! Hammock plots.

use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::{Case, Page, Random, csv, numbers, seeded, total};

fn links(case: &Case) -> Vec<Value> {
    case.table()
        .iter()
        .map(|link| json!([link["from"], link["to"], link["count"]]))
        .collect()
}

#[test]
fn like_levels_and_blanks_elsewhere_lose_no_row() {
    let case = Case::of(
        "before,after,note\nyes,no,\nyes,yes,a\nno,no,\nyes,no,b\n",
        "hammock { columns: [before, after] }",
    );
    assert_eq!(
        links(&case),
        [
            json!(["no", "no", 1]),
            json!(["yes", "no", 2]),
            json!(["yes", "yes", 1])
        ]
    );
    assert_eq!(case.said(), "");
}

#[test]
fn blanks_go_through_a_band_unless_they_are_dropped() {
    let case = |options: &str| {
        Case::of(
            "a,b\nx,1\nx,\ny,2\n",
            &format!("hammock {{ columns: [a, b], {options} }}"),
        )
    };
    assert!(links(&case("")).contains(&json!(["x", null, 1])));
    assert_eq!(
        case("missing: false").layer()["rows"],
        json!({"used": 2, "dropped": 1})
    );
}

#[test]
fn a_highlight_is_traced_through_every_axis() {
    let table = Case::about(
        "anes96",
        "hammock { columns: [education, ideology, vote], highlight: party == 'Independent' }",
    )
    .table();
    for left in ["education", "ideology"] {
        let traced = table
            .iter()
            .filter(|link| link["left"] == left && link["group"] == table[0]["group"]);
        assert!([37.0, 907.0].contains(&total(&traced.cloned().collect::<Vec<_>>(), "count")));
    }
}

#[test]
fn numbers_stand_at_their_values() {
    let page = Case::of("a,b\nx,1\nx,2\nx,11\n", "hammock { columns: [a, b] }").page();
    let height = |label: &str| {
        let text = page
            .nodes("layer", "text")
            .into_iter()
            .find(|text| Page::text_of(text) == label);
        text.unwrap()["anchor"][1].as_f64().unwrap()
    };
    assert!(((height("1") - height("11")) / (height("1") - height("2")) - 10.0).abs() < 0.02);
}

#[test]
fn crossings_untangles_a_permutation() {
    let table = csv("a,b", (0..9).map(|row| format!("a{row},b{}", row * 4 % 9)));
    let page = Case::of(
        table,
        "hammock { columns: [a, b], order: crossings, thickness: 0 }",
    )
    .page();
    let lines = page.outlines("connectors");
    assert!(
        lines.len() == 9
            && lines
                .iter()
                .all(|line| (line[0][1] - line[1][1]).abs() < 0.02),
        "{lines:?}"
    );
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn width_at_right_angles_is_in_proportion_to_the_count(seed: u64, width in 50..180u32, shape in "rectangle|parallelogram") {
        let mut random = Random(seed);
        let rows: Vec<String> = (0..9).map(|row| format!("a{},b{},{}", row / 3, row % 3, 60 + random.below(200))).collect();
        let spec = format!("width {width}mm; height 180mm; weight w; hammock {{ columns: [a, b], connector: {shape} }}");
        let case = Case::of(csv("a,b,w", rows), &spec);
        let across = |corners: &Vec<[f64; 2]>| {
            let area: f64 = corners.iter().zip(corners.iter().cycle().skip(1)).map(|(a, b)| a[0] * b[1] - a[1] * b[0]).sum();
            area.abs() / 2.0 / (0..4).map(|side| Page::distance(corners[side], corners[(side + 1) % 4])).fold(0.0, f64::max)
        };
        let mut drawn: Vec<f64> = case.page().outlines("connectors").iter().map(across).collect();
        let (mut counts, mut widths) = (numbers(&case.table(), "count"), numbers(&case.table(), "width"));
        [&mut drawn, &mut counts, &mut widths].into_iter().for_each(|list| list.sort_by(f64::total_cmp));
        prop_assert_eq!(drawn.len(), 9);
        for index in 0..9 {
            prop_assert!((drawn[index] - widths[index]).abs() < 0.03, "{drawn:?} {widths:?}");
            prop_assert!((widths[index] - counts[index] * widths[8] / counts[8]).abs() < 0.01);
        }
    }
}
