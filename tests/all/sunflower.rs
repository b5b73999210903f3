//! Density sunflower plots.

use proptest::prelude::*;
use serde_json::json;

use crate::support::{Case, Page, cloud, column, csv, numbers, seeded, total};

/// Counted with NumPy: the nearer centre of two grids.
#[test]
fn counts_match_an_independent_lattice() {
    let options = "bin_width: 1.5, bin_aspect: 3, center: [28, 124], petal_weight: 9";
    let layer = Case::about(
        "nhanes",
        &format!("x bmi; y systolic; sunflower {{ {options} }}"),
    )
    .layer();
    let table = layer["table"].as_array().unwrap();
    let of_kind = |kind: &str| {
        let bins: Vec<_> = table
            .iter()
            .filter(|bin| bin["kind"] == kind)
            .cloned()
            .collect();
        [
            bins.len() as f64,
            total(&bins, "count"),
            total(&bins, "petals"),
        ]
    };
    assert_eq!(
        [of_kind("points"), of_kind("light"), of_kind("dark")],
        [
            [244.0, 316.0, 0.0],
            [193.0, 1147.0, 1147.0],
            [138.0, 3370.0, 379.0]
        ]
    );
}

#[test]
fn thresholds_are_closed_below() {
    let table = "x,y,w\n0,0,2\n10,0,3\n20,0,12\n30,0,13\n40,0,25\n";
    let table = Case::of(
        table,
        "x x; y y; weight w; sunflower { bin_width: 2, petal_weight: 10 }",
    )
    .table();
    assert_eq!(
        column(&table, "kind"),
        ["points", "light", "light", "dark", "dark"]
    );
    assert_eq!(numbers(&table, "petals")[1..], [3.0, 12.0, 1.0, 3.0]);
}

#[test]
fn hexagons_are_regular_on_any_page() {
    let flat = csv("x,y", (0..400).map(|row| format!("{},5", row % 40)));
    for table in [cloud(2000, 1), flat] {
        for size in [
            "width 180mm; height 60mm",
            "width 89mm; height 160mm",
            "aspect 3",
            "x x { scale: sqrt }",
        ] {
            let x = if size.starts_with("x ") { "" } else { "x x; " };
            let page = Case::of(&table, &format!("{size}; {x}y y; sunflower")).page();
            let flowers = page.nodes("layer", "instances");
            let outlines = flowers
                .iter()
                .flat_map(|flower| Page::subpaths(&flower["symbol"][0]));
            let hexagons: Vec<_> = outlines.filter(|corners| corners.len() == 6).collect();
            assert!(!hexagons.is_empty());
            for corners in hexagons {
                let radius = Page::distance(corners[0], [0.0; 2]);
                assert!((0..6).all(|side| {
                    (Page::distance(corners[side], corners[(side + 1) % 6]) - radius).abs() < 0.03
                }));
            }
        }
    }
}

#[test]
fn with_bin_aspect_counts_do_not_depend_on_the_page() {
    let table = |size: &str| {
        Case::of(
            cloud(900, 1),
            &format!("{size}; x x; y y; sunflower {{ bin_aspect: 0.4 }}"),
        )
        .table()
    };
    assert_eq!(table("width 89mm"), table("width 200mm; height 90mm"));
}

#[test]
fn darker_tiers_keep_huge_counts_readable() {
    let table = csv(
        "x,y,w",
        (0..7).map(|power| format!("{power},{power},{}", 10u32.pow(power))),
    );
    let table = Case::of(table, "x x; y y; weight w; sunflower { bin_width: 0.5 }").table();
    assert!(
        numbers(&table, "petals")[1..]
            .iter()
            .all(|petals| (1.0..=14.0).contains(petals)),
        "{table:?}"
    );
    assert!(numbers(&table, "tier").iter().any(|tier| *tier > 3.0));
}

#[test]
fn the_exact_lattice_counts_ties() {
    let table = Case::of(
        "x,y\n1,1\n1,1\n1,1.001\n3,2\n",
        "x x; y y; sunflower { lattice: exact }",
    )
    .table();
    assert_eq!(column(&table, "count"), [2, 1, 1]);
}

#[test]
fn facets_share_one_lattice() {
    let layers = Case::of(cloud(900, 1), "x x; y y; facet g; sunflower").layers();
    assert!(
        layers.len() == 3
            && layers
                .iter()
                .all(|layer| layer["params"] == layers[0]["params"])
    );
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn counts_add_up(rows in 1..600usize, seed: u64, lattice in "hex|square|exact") {
        let layer = Case::of(cloud(rows, seed), &format!("x x; y y; sunflower {{ lattice: {lattice} }}")).layer();
        prop_assert_eq!(total(layer["table"].as_array().unwrap(), "count"), rows as f64);
        prop_assert_eq!(&layer["rows"]["used"], &json!(rows));
    }
}
