//! Density sunflower plots. A row of the statistics is a bin.

use proptest::prelude::*;
use serde_json::json;

use crate::support::{
    Case, Page, Point, column, csv, numbers, point_cloud, rows_where, seeded, subpaths, total,
};

/// Counted with NumPy, by giving each row to the nearer centre of two rectangular grids.
#[test]
fn counts_match_an_independent_lattice() {
    let spec = "
        x bmi
        y systolic
        sunflower { bin_width: 1.5, bin_aspect: 3, center: [28, 124], petal_weight: 9 }
    ";

    let bins = Case::from_dataset("nhanes", spec).stats_table();

    let sparse = rows_where(&bins, "kind", "points");
    assert_eq!(sparse.len(), 244);
    assert_eq!(total(&sparse, "count"), 316.0);
    assert_eq!(total(&sparse, "petals"), 0.0);

    let light = rows_where(&bins, "kind", "light");
    assert_eq!(light.len(), 193);
    assert_eq!(total(&light, "count"), 1147.0);
    assert_eq!(total(&light, "petals"), 1147.0);

    let dark = rows_where(&bins, "kind", "dark");
    assert_eq!(dark.len(), 138);
    assert_eq!(total(&dark, "count"), 3370.0);
    assert_eq!(total(&dark, "petals"), 379.0);
}

/// By default, light flowers start at a count of 3 and dark ones at 13.
#[test]
fn thresholds_are_closed_below() {
    let table = "x,y,w\n0,0,2\n10,0,3\n20,0,12\n30,0,13\n40,0,25\n";
    let spec = "x x; y y; weight w; sunflower { bin_width: 2, petal_weight: 10 }";

    let bins = Case::new(table, spec).stats_table();

    assert_eq!(
        column(&bins, "kind"),
        ["points", "light", "light", "dark", "dark"]
    );
    assert_eq!(numbers(&bins, "petals")[1..], [3.0, 12.0, 1.0, 3.0]);
}

#[test]
fn hexagons_are_regular_on_any_page() {
    let constant_y = csv("x,y", (0..400).map(|row| format!("{},5", row % 40)));
    let specs = [
        "width 180mm; height 60mm; x x; y y; sunflower",
        "width 89mm; height 160mm; x x; y y; sunflower",
        "aspect 3; x x; y y; sunflower",
        "x x { scale: sqrt }; y y; sunflower",
    ];
    for table in [point_cloud(2000, 1), constant_y] {
        for spec in specs {
            let hexagons = hexagons(&Case::new(&table, spec).page());

            assert!(!hexagons.is_empty());
            for corners in hexagons {
                assert_regular(&corners);
            }
        }
    }
}

/// The corners of the hexagon behind each kind of flower, about the flower's centre.
fn hexagons(page: &Page) -> Vec<Vec<Point>> {
    page.nodes("layer", "instances")
        .iter()
        .flat_map(|flower| subpaths(&flower["symbol"][0]))
        .filter(|corners| corners.len() == 6)
        .collect()
}

/// Each side of a regular hexagon is as long as its radius.
fn assert_regular(corners: &[Point]) {
    let radius = corners[0].distance(Point::ORIGIN);
    for index in 0..6 {
        let side = corners[index].distance(corners[(index + 1) % 6]);
        assert!((side - radius).abs() < 0.03, "{corners:?}");
    }
}

#[test]
fn with_bin_aspect_counts_do_not_depend_on_the_page() {
    let table = point_cloud(900, 1);
    let plot = "x x; y y; sunflower { bin_aspect: 0.4 }";
    let narrow = Case::new(&table, &format!("width 89mm; {plot}"));
    let wide = Case::new(&table, &format!("width 200mm; height 90mm; {plot}"));

    assert_eq!(narrow.stats_table(), wide.stats_table());
}

#[test]
fn darker_tiers_keep_huge_counts_readable() {
    let rows = (0..7).map(|power| format!("{power},{power},{}", 10u32.pow(power)));
    let spec = "x x; y y; weight w; sunflower { bin_width: 0.5 }";

    let bins = Case::new(csv("x,y,w", rows), spec).stats_table();

    // The first bin has one row, which is drawn as a point.
    for petals in &numbers(&bins, "petals")[1..] {
        assert!((1.0..=14.0).contains(petals), "{bins:?}");
    }
    assert!(numbers(&bins, "tier").iter().any(|tier| *tier > 3.0));
}

#[test]
fn the_exact_lattice_counts_ties() {
    let table = "x,y\n1,1\n1,1\n1,1.001\n3,2\n";
    let bins = Case::new(table, "x x; y y; sunflower { lattice: exact }").stats_table();
    assert_eq!(column(&bins, "count"), [2, 1, 1]);
}

#[test]
fn facets_share_one_lattice() {
    let facets = Case::new(point_cloud(900, 1), "x x; y y; facet g; sunflower").all_stats();

    assert_eq!(facets.len(), 3);
    for facet in &facets {
        assert_eq!(facet["params"], facets[0]["params"]);
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn counts_add_up(rows in 1..600usize, seed: u64, lattice in "hex|square|exact") {
        let spec = format!("x x; y y; sunflower {{ lattice: {lattice} }}");

        let stats = Case::new(point_cloud(rows, seed), &spec).stats();

        let bins = stats["table"].as_array().unwrap();
        prop_assert_eq!(total(bins, "count"), rows as f64);
        prop_assert_eq!(&stats["rows"]["used"], &json!(rows));
    }
}
