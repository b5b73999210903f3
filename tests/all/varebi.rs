//! Variable resolution bivariate plots.

use proptest::prelude::*;

use crate::support::{Case, Page, cloud, column, number, numbers, seeded, total};

#[test]
fn ink_is_measured_on_pixels() {
    let table = Case::of(
        "x,y\n0,0\n0,0\n0,0\n9,9\n10,10\n",
        "x x; y y; varebi { bins: 2 }",
    )
    .table();
    assert_eq!(numbers(&table, "ink"), [4.0, 8.0]);
    assert_eq!(numbers(&table, "overplot"), [3.0, 1.0]);
    assert_eq!(column(&table, "kind"), ["glyph", "points"]);
    assert_eq!(table[0]["area"], 12);
}

#[test]
fn small_bins_turn_gray_unless_there_is_colour() {
    let mode = |extra: &str| {
        Case::of(cloud(3000, 1), &format!("x x; y y; {extra}; varebi")).layer()["params"]["mode"]
            .clone()
    };
    assert_eq!(
        [
            mode("width 180mm"),
            mode("width 60mm"),
            mode("width 60mm; color g")
        ],
        ["size", "gray", "size"]
    );
}

#[test]
fn the_planes_of_randu_stay_visible() {
    for rows in [400, 1600, 6400] {
        let page = Case::about("randu", &format!("limit {rows}; x across; y along; varebi")).page();
        let glyphs = page
            .outlines("layer")
            .into_iter()
            .map(|corners| Page::bounds(&corners));
        let middles = glyphs.map(|[left, _, right, _]| (left + right) / 2.0);
        let mut lanes: Vec<f64> = page
            .places("layer")
            .iter()
            .map(|[x, _]| *x)
            .chain(middles)
            .collect();
        lanes.sort_by(f64::total_cmp);
        // The planes are 23 pt apart, and a glyph is moved only to keep it inside its bin.
        lanes.dedup_by(|next, last| *next - *last < 10.0);
        assert!(
            (13..=15).contains(&lanes.len()),
            "{rows} points stand in {} lanes",
            lanes.len()
        );
    }
}

#[test]
fn a_larger_figure_shows_more_points() {
    let shown = |millimetres: u32| {
        let spec = format!(
            "width {millimetres}mm; height {millimetres}mm; x x; y y; varebi {{ mode: size }}"
        );
        let table = Case::of(cloud(5000, 4), &spec).table();
        total(
            &table
                .into_iter()
                .filter(|bin| bin["kind"] == "points")
                .collect::<Vec<_>>(),
            "count",
        )
    };
    let counts = [80, 120, 180, 270].map(shown);
    assert!(
        counts.windows(2).all(|pair| pair[0] < pair[1]),
        "{counts:?}"
    );
}

proptest! {
    #![proptest_config(seeded(10))]

    #[test]
    fn glyphs_stay_in_their_bins_and_grow_with_the_count(rows in 500..6000usize, seed: u64, bins in 4..16usize) {
        let spec = format!("x x {{ domain: [0, 100] }}; y y {{ domain: [0, 40] }}; varebi {{ bins: {bins}, mode: size }}");
        let case = Case::of(cloud(rows, seed), &spec);
        let (page, mut glyphs) = (case.page(), case.table());
        glyphs.retain(|bin| bin["kind"] == "glyph");
        let [left, top, right, bottom] = page.frames()[0];
        let drawn: Vec<[f64; 4]> = page.outlines("layer").iter().map(|corners| Page::bounds(corners)).collect();
        prop_assert_eq!(drawn.len(), glyphs.len());
        for bin in &glyphs {
            let [x0, x1] = ["x0", "x1"].map(|key| left + (right - left) * number(&bin[key]) / 100.0);
            let [y0, y1] = ["y0", "y1"].map(|key| bottom - (bottom - top) * number(&bin[key]) / 40.0);
            let is_inside = |glyph: &&[f64; 4]| {
                glyph[0] > x0 - 0.03 && glyph[2] < x1 + 0.03 && glyph[1] > y1 - 0.03 && glyph[3] < y0 + 0.03
            };
            let inside: Vec<&[f64; 4]> = drawn.iter().filter(is_inside).collect();
            prop_assert_eq!(inside.len(), 1, "{}", bin);
            let pixels = (inside[0][2] - inside[0][0]) * (inside[0][3] - inside[0][1]) / (0.75 * 0.75);
            prop_assert!((pixels / number(&bin["area"]).max(4.0) - 1.0).abs() < 0.02, "{pixels} for {bin}");
        }
        glyphs.sort_by(|one, other| number(&one["count"]).total_cmp(&number(&other["count"])));
        prop_assert!(numbers(&glyphs, "area").is_sorted());
    }
}
