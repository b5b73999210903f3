//! Hammock plots. A row of the statistics is a connector between levels of two adjacent axes.

use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::{Case, Page, Point, Random, csv, numbers, rows_where, seeded, text_of, total};

#[test]
fn levels_shared_by_two_axes_and_blanks_in_other_columns_lose_no_row() {
    let table = "before,after,note\n\
                 yes,no,\n\
                 yes,yes,a\n\
                 no,no,\n\
                 yes,no,b\n";
    let case = Case::new(table, "hammock { columns: [before, after] }");

    let expected = [
        json!(["no", "no", 1]),
        json!(["yes", "no", 2]),
        json!(["yes", "yes", 1]),
    ];
    assert_eq!(connectors(&case), expected);
    assert_eq!(case.diagnostics_text(), "");
}

#[test]
fn blanks_go_through_a_band_unless_they_are_dropped() {
    let table = "a,b\nx,1\nx,\ny,2\n";

    let kept = Case::new(table, "hammock { columns: [a, b], }");
    assert!(connectors(&kept).contains(&json!(["x", null, 1])));

    let dropped = Case::new(table, "hammock { columns: [a, b], missing: false }");
    assert_eq!(dropped.stats()["rows"], json!({"used": 2, "dropped": 1}));
}

/// Each connector as `[from, to, count]`.
fn connectors(case: &Case) -> Vec<Value> {
    case.stats_table()
        .iter()
        .map(|row| json!([row["from"], row["to"], row["count"]]))
        .collect()
}

#[test]
fn a_highlight_is_traced_through_every_axis() {
    let independents = 37.0;
    let others = 907.0;
    let spec =
        "hammock { columns: [education, ideology, vote], highlight: party == 'Independent' }";

    let table = Case::from_dataset("anes96", spec).stats_table();

    let first_group = rows_where(&table, "group", table[0]["group"].clone());
    for left_axis in ["education", "ideology"] {
        let count = total(&rows_where(&first_group, "left", left_axis), "count");
        assert!(count == independents || count == others, "{count}");
    }
}

#[test]
fn numbers_stand_at_their_values() {
    let page = Case::new("a,b\nx,1\nx,2\nx,11\n", "hammock { columns: [a, b] }").page();

    let one_unit = label_y(&page, "1") - label_y(&page, "2");
    let ten_units = label_y(&page, "1") - label_y(&page, "11");
    assert!((ten_units / one_unit - 10.0).abs() < 0.02);
}

fn label_y(page: &Page, label: &str) -> f64 {
    let texts = page.nodes("layer", "text");
    let text = texts.iter().find(|text| text_of(text) == label).unwrap();
    Point::from_json(&text["anchor"]).y
}

#[test]
fn order_by_crossings_untangles_a_permutation() {
    let table = csv("a,b", (0..9).map(|row| format!("a{row},b{}", row * 4 % 9)));
    let spec = "hammock { columns: [a, b], order: crossings, thickness: 0 }";

    let lines = Case::new(table, spec).page().subpaths("connectors");

    assert_eq!(lines.len(), 9, "{lines:?}");
    for line in &lines {
        let rise = line[0].y - line[1].y;
        assert!(rise.abs() < 0.02, "{lines:?}");
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn width_at_right_angles_is_in_proportion_to_the_count(
        seed: u64,
        figure_width in 50..180u32,
        shape in "rectangle|parallelogram",
    ) {
        let spec = format!(
            "
            width {figure_width}mm
            height 180mm
            weight w
            hammock {{ columns: [a, b], connector: {shape} }}
            "
        );
        let case = Case::new(three_by_three(seed), &spec);

        let table = case.stats_table();
        let shapes = case.page().subpaths("connectors");

        let counts = sorted(numbers(&table, "count"));
        let reported = sorted(numbers(&table, "width"));
        let drawn = sorted(shapes.iter().map(|shape| perpendicular_width(shape)).collect());
        prop_assert_eq!(drawn.len(), 9);
        for index in 0..9 {
            let proportional = counts[index] * reported[8] / counts[8];
            prop_assert!((reported[index] - proportional).abs() < 0.01);
            prop_assert!((drawn[index] - reported[index]).abs() < 0.03, "{drawn:?} {reported:?}");
        }
    }
}

/// Each pair of three levels of `a` and three of `b`, with a random weight `w`.
fn three_by_three(seed: u64) -> String {
    let mut random = Random::new(seed);
    let mut rows = Vec::new();
    for a in 0..3 {
        for b in 0..3 {
            let weight = 60 + random.below(200);
            rows.push(format!("a{a},b{b},{weight}"));
        }
    }
    csv("a,b,w", rows)
}

/// The distance between the long sides of a parallelogram: its area over its longest side.
fn perpendicular_width(corners: &[Point]) -> f64 {
    let mut twice_area = 0.0;
    let mut longest_side: f64 = 0.0;
    for (index, from) in corners.iter().enumerate() {
        let to = corners[(index + 1) % corners.len()];
        // The shoelace formula.
        twice_area += from.x * to.y - from.y * to.x;
        longest_side = longest_side.max(from.distance(to));
    }
    twice_area.abs() / 2.0 / longest_side
}

fn sorted(mut numbers: Vec<f64>) -> Vec<f64> {
    numbers.sort_by(f64::total_cmp);
    numbers
}
