//! Variable resolution bivariate plots. A row of the statistics is a bin, which is drawn either as
//! its points or as one glyph.

use proptest::prelude::*;
use serde_json::Value;

use crate::support::{Case, Rect, column, number, numbers, point_cloud, rows_where, seeded, total};

/// Ink and areas are counted in pixels, at 96 to the inch.
const PT_PER_PIXEL: f64 = 0.75;

/// The pixels that one point covers. No glyph is smaller.
const POINT_AREA: f64 = 4.0;

#[test]
fn ink_is_measured_on_pixels() {
    // Three points coincide in one bin, and two stand apart in another.
    let table = "x,y\n0,0\n0,0\n0,0\n9,9\n10,10\n";

    let bins = Case::new(table, "x x; y y; varebi { bins: 2 }").stats_table();

    assert_eq!(numbers(&bins, "ink"), [4.0, 8.0]);
    assert_eq!(numbers(&bins, "overplot"), [3.0, 1.0]);
    assert_eq!(column(&bins, "kind"), ["glyph", "points"]);
    assert_eq!(bins[0]["area"], 12);
}

#[test]
fn small_bins_turn_gray_unless_there_is_color() {
    for (spec, mode) in [
        ("x x; y y; width 180mm; varebi", "size"),
        ("x x; y y; width 60mm; varebi", "gray"),
        ("x x; y y; width 60mm; color g; varebi", "size"),
    ] {
        let stats = Case::new(point_cloud(3000, 1), spec).stats();
        assert_eq!(stats["params"]["mode"], mode, "{spec}");
    }
}

/// The numbers from RANDU lie in 15 planes, which this view sees edge on, as vertical stripes.
#[test]
fn the_planes_of_randu_stay_visible() {
    for rows in [400, 1600, 6400] {
        let spec = format!("limit {rows}; x across; y along; varebi");

        let page = Case::from_dataset("randu", &spec).page();

        let points = page.symbol_positions("layer");
        let glyphs = page.subpath_bounds("layer");
        let mut stripes: Vec<f64> = points.iter().map(|point| point.x).collect();
        stripes.extend(glyphs.iter().map(|glyph| glyph.center().x));
        stripes.sort_by(f64::total_cmp);
        // The planes are 23 pt apart, and a glyph is moved only to keep it inside its bin.
        stripes.dedup_by(|next, previous| *next - *previous < 10.0);

        let count = stripes.len();
        assert!(
            (13..=15).contains(&count),
            "{rows} points stand in {count} stripes"
        );
    }
}

#[test]
fn a_larger_figure_shows_more_points() {
    let mut shown = Vec::new();
    for side in [80, 120, 180, 270] {
        let spec = format!("width {side}mm; height {side}mm; x x; y y; varebi {{ mode: size }}");
        let bins = Case::new(point_cloud(5000, 4), &spec).stats_table();
        shown.push(total(&rows_where(&bins, "kind", "points"), "count"));
    }

    assert!(shown.is_sorted_by(|a, b| a < b), "{shown:?}");
}

/// The domains in the test below, both of which start at 0.
const X_MAX: f64 = 100.0;
const Y_MAX: f64 = 40.0;

proptest! {
    #![proptest_config(seeded(10))]

    #[test]
    fn glyphs_stay_in_their_bins_and_grow_with_the_count(
        rows in 500..6000usize,
        seed: u64,
        bins_per_side in 4..16usize,
    ) {
        let spec = format!(
            "
            x x {{ domain: [0, {X_MAX}] }}
            y y {{ domain: [0, {Y_MAX}] }}
            varebi {{ bins: {bins_per_side}, mode: size }}
            "
        );
        let case = Case::new(point_cloud(rows, seed), &spec);

        let page = case.page();
        let mut bins = rows_where(&case.stats_table(), "kind", "glyph");

        let frame = page.frames()[0];
        let glyphs = page.subpath_bounds("layer");
        prop_assert_eq!(glyphs.len(), bins.len());
        for bin in &bins {
            let inside = glyphs_inside(bin_on_page(bin, frame), &glyphs);
            prop_assert_eq!(inside.len(), 1, "{}", bin);

            let drawn_area = inside[0].width() * inside[0].height() / PT_PER_PIXEL.powi(2);
            let expected_area = number(&bin["area"]).max(POINT_AREA);
            prop_assert!((drawn_area / expected_area - 1.0).abs() < 0.02, "{drawn_area} for {bin}");
        }

        bins.sort_by(|a, b| number(&a["count"]).total_cmp(&number(&b["count"])));
        prop_assert!(numbers(&bins, "area").is_sorted());
    }
}

fn bin_on_page(bin: &Value, frame: Rect) -> Rect {
    let page_x = |key: &str| frame.left + frame.width() * number(&bin[key]) / X_MAX;
    let page_y = |key: &str| frame.bottom - frame.height() * number(&bin[key]) / Y_MAX;
    Rect {
        left: page_x("x0"),
        top: page_y("y1"),
        right: page_x("x1"),
        bottom: page_y("y0"),
    }
}

fn glyphs_inside(bin: Rect, glyphs: &[Rect]) -> Vec<Rect> {
    // Coordinates are rounded to two decimals.
    let tolerance = 0.03;
    let mut inside = glyphs.to_vec();
    inside.retain(|glyph| {
        glyph.left > bin.left - tolerance
            && glyph.right < bin.right + tolerance
            && glyph.top > bin.top - tolerance
            && glyph.bottom < bin.bottom + tolerance
    });
    inside
}
