//! The marks that bin the plane.

use serde_json::Value;

use crate::support::{
    Case, Page, Rect, assert_near, csv, number, numbers, point_cloud, read_project_file, subpaths,
};

/// Coordinates on the page are rounded to two decimals.
const TOLERANCE: f64 = 0.03;

/// Two facets with the same counts. On free scales, a bin of 0.5 is far smaller in the second.
const UNEVEN_FACETS: &str = "g,x,y,w
p,0,0,100
p,1,1,10
p,2,2,50
q,0,0,100
q,10,10,10
q,20,20,50
";

/// A table with these weights in bins of their own, along the diagonal.
fn diagonal(weights: &[f64]) -> String {
    let rows = weights.iter().enumerate();
    csv("x,y,w", rows.map(|(at, w)| format!("{at},{at},{w}")))
}

/// The width of the first shape of each symbol in a group.
fn symbol_widths(page: &Page, classes: &str) -> Vec<f64> {
    let mut widths = Vec::new();
    for symbol in page.nodes(classes, "instances") {
        let outline = subpaths(&symbol["symbol"][0]).remove(0);
        widths.push(Rect::around(&outline).width());
    }
    widths
}

/// The widths of the legend's rectangles and hexagons, in order.
fn swatch_widths(page: &Page) -> Vec<f64> {
    let mut outlines = page.subpaths("legend");
    outlines.retain(|corners| corners.len() >= 4);
    let bounds = outlines.iter().map(|corners| Rect::around(corners));
    bounds.map(Rect::width).collect()
}

#[test]
fn the_legend_gives_the_range_of_the_least_bin() {
    let table = diagonal(&[10_000.0, 1.0, 30.0, 2000.0, 300.0]);
    for mark in ["bin2d", "hexbin"] {
        let spec = format!("x x; y y; weight w; {mark} {{ show: size, bins: 12 }}");

        let page = Case::new(&table, &spec).page();

        // The least width is 0.06 of the greatest, and 0.06² × 10,000 is 36.
        let labels = ["Count", "≤ 36", "200", "1,000", "5,000", "10,000"];
        assert_eq!(page.texts("legend"), labels, "{mark}");
        let least_drawn = symbol_widths(&page, "bins")[0];
        assert_near(swatch_widths(&page)[0], least_drawn, TOLERANCE);
    }
}

#[test]
fn no_range_is_given_if_every_bin_has_its_true_area() {
    let table = diagonal(&[5000.0, 100.0, 900.0]);
    let page = Case::new(table, "x x; y y; weight w; bin2d { show: size }").page();
    assert_eq!(
        page.texts("legend"),
        ["Count", "100", "500", "2000", "5000"]
    );
}

#[test]
fn a_count_has_one_size_in_every_facet_and_in_the_legend() {
    for mark in ["bin2d", "hexbin"] {
        let spec = format!(
            "x x; y y; weight w; facet g {{ free: both }}; {mark} {{ show: size, bin_width: 0.5 }}"
        );

        let page = Case::new(UNEVEN_FACETS, &spec).page();

        let widths = symbol_widths(&page, "bins");
        assert_eq!(widths[..3], widths[3..], "{mark}");
        assert_eq!(page.texts("legend").last().unwrap(), "100");
        assert_near(*swatch_widths(&page).last().unwrap(), widths[2], TOLERANCE);
    }
}

#[test]
fn sizes_too_small_to_compare_get_a_note() {
    let spec = "x x; y y; bin2d { show: size, bins: 200 }";
    Case::new(point_cloud(500, 1), spec).assert_note("small-glyphs", &["show: color"]);
}

#[test]
fn a_weighted_point_is_not_called_single() {
    let table = diagonal(&[2.0, 40.0]);
    for mark in ["sunflower", "bin2d { points_below: 3 }"] {
        let page = Case::new(&table, &format!("x x; y y; weight w; {mark}")).page();
        assert!(
            page.texts("legend").contains(&"under 3".to_owned()),
            "{mark}"
        );
    }
}

#[test]
fn varebi_gives_the_range_of_its_least_glyph() {
    let table = diagonal(&[40_000.0, 1.0, 90.0, 9000.0]);
    let case = Case::new(table, "x x; y y; weight w; varebi");

    let params = &case.stats()["params"];
    let labels = case.page().texts("legend");

    // With an n_crit of 0, ink is s × n / n_max, which is a point's at τ × n_max / s.
    assert_eq!(params["n_crit"], 0);
    let floor = (4.0 * 40_000.0 / number(&params["bin_area"])).floor();
    assert_eq!(labels[1], format!("≤ {floor}"));
    assert_eq!(labels[2..], ["2,000", "10,000", "20,000"]);
}

#[test]
fn varebi_has_one_transfer_function_for_all_facets() {
    // The second layer widens the domains of the second facet only, which shrinks its bins.
    let table = "g,x,y,far,w\np,0,0,0,90\np,1,1,1,9\nq,0,0,0,90\nq,1,1,3,9\n";
    let spec = "
        x x; y y; facet g { free: both }
        varebi { weight: w, mode: size }
        point { y: far }
    ";

    let page = Case::new(table, spec).page();

    let glyphs = page.subpath_bounds("glyphs");
    assert_eq!(glyphs.len(), 4);
    for (first, second) in glyphs[..2].iter().zip(&glyphs[2..]) {
        assert_near(first.width(), second.width(), TOLERANCE);
        assert_near(first.height(), second.height(), TOLERANCE);
    }
}

#[test]
fn gray_varebi_explains_its_points() {
    let page = Case::from_dataset("nhanes", "x bmi; y waist; varebi { mode: gray }").page();
    assert!(page.texts("legend").contains(&"single".to_owned()));
}

#[test]
fn the_gallery_gives_varebi_and_the_histogram_the_same_bins() {
    let spec = read_project_file("specs/varebi-randu.plot");

    let panels = Case::dsl(&spec).all_stats();

    let counts = |panel: &Value| numbers(panel["table"].as_array().unwrap(), "count");
    for (varebi, histogram) in panels[..3].iter().zip(&panels[3..]) {
        assert_eq!(counts(varebi), counts(histogram));
    }
}

fn nhanes_sunflower(settings: &str, options: &str) -> Case {
    let spec = format!("{settings}; x bmi; y systolic; sunflower {{ {options} }}");
    Case::from_dataset("nhanes", &spec)
}

#[test]
fn flowers_meet_and_match_their_legend() {
    for lattice in ["hex", "square"] {
        let options = format!("lattice: {lattice}, bin_width: 2");
        let spec = format!("x bmi {{ domain: [10, 90] }}; y systolic; sunflower {{ {options} }}");

        let page = Case::from_dataset("nhanes", &spec).page();

        let bin_width = page.frames()[0].width() * 2.0 / 80.0;
        let swatches = swatch_widths(&page);
        assert_eq!(swatches.len(), 2);
        for width in symbol_widths(&page, "flowers").into_iter().chain(swatches) {
            assert_near(width, bin_width, TOLERANCE);
        }
    }
}

#[test]
fn default_flowers_are_wide_enough_to_count_in_one_column() {
    let case = nhanes_sunflower("width 89mm", "");
    assert_near(symbol_widths(&case.page(), "flowers")[0], 6.5, 0.35);
    assert!(!case.diagnostic_codes().contains(&"small-glyphs".to_owned()));
}

#[test]
fn a_wide_figure_or_a_stated_size_keeps_the_width() {
    // The range of `bmi` is 69.6, and 10 log₁₀ n is 36.8.
    for (settings, options, width) in [
        ("width 180mm", "", 1.9),
        ("width 89mm", "bin_aspect: 3", 1.9),
        ("width 89mm", "bin_width: 1", 1.0),
    ] {
        let stats = nhanes_sunflower(settings, options).stats();
        assert_eq!(stats["params"]["bin_width"], width, "{settings} {options}");
    }
    nhanes_sunflower("width 89mm", "bin_width: 1").assert_note("small-glyphs", &["bin_width"]);
}

/// The grey level, from 0 to 255, that a colour such as `#0072b2` prints as (ITU-R BT.601).
fn gray_level(color: &Value) -> f64 {
    let hex = color.as_str().unwrap();
    let channel = |at: usize| f64::from(u8::from_str_radix(&hex[at..at + 2], 16).unwrap());
    0.299 * channel(1) + 0.587 * channel(3) + 0.114 * channel(5)
}

#[test]
fn tiers_of_any_color_differ_in_gray() {
    let table = diagonal(&[5.0, 50.0, 500.0, 50_000.0]);
    for color in ["steelblue", "gold", "black", "red"] {
        let options = format!("bin_width: 0.2, style: {{ color: {color} }}");
        let spec = format!("x x; y y; weight w; sunflower {{ {options} }}");

        let page = Case::new(&table, &spec).page();

        let flowers = page.nodes("flowers", "instances");
        let fills = flowers.iter().map(|flower| &flower["symbol"][0]["fill"]);
        let levels: Vec<f64> = fills.map(gray_level).collect();
        assert_eq!(levels.len(), 4);
        assert!(
            levels.is_sorted_by(|a, b| a - b > 30.0),
            "{color}: {levels:?}"
        );
    }
}
