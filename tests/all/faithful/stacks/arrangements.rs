//! Which layers stand in lanes, and options that have nothing to arrange.

use crate::support::{Case, assert_near, csv};

/// Two rows for each of three groups in each of two categories. The values rise with the group.
fn groups(statements: &str) -> Case {
    let rows = (0..12).map(|row| {
        let category = ["a", "b"][row / 6];
        let group = ["p", "q", "r"][row / 2 % 3];
        format!("{category},{group},{row},{}", row * 2)
    });
    Case::new(csv("c,g,v,w", rows), statements)
}

#[test]
fn points_stand_in_the_lanes_of_their_column_on_any_channel() {
    let places = |axes: &str, split: &str| {
        let case = groups(&format!("{axes}; box {{ color: g }}; point {{ {split} }}"));
        assert_eq!(case.diagnostics_text(), "", "{split}");

        let mut places = case.page().symbol_positions("layer point");
        places.sort_by(|a, b| a.y.total_cmp(&b.y).then(a.x.total_cmp(&b.x)));
        places
    };
    for axes in ["legend none; x c; y v", "legend none; y c; x v"] {
        let by_color = places(axes, "color: g");
        assert_eq!(by_color.len(), 12);
        for split in ["shape: g", "group: g", "color: c, shape: g"] {
            for (place, expected) in places(axes, split).into_iter().zip(&by_color) {
                assert!(place.distance(*expected) < 1.0, "{axes}; {split}");
            }
        }
    }
}

#[test]
fn lanes_go_by_name_where_layers_order_their_levels_differently() {
    let page = groups(
        "x c; y v; bar { summary: mean, color: { column: g, order: [p, q, r] } }; \
         point { shape: { column: g, order: [r, q, p] } }",
    )
    .page();

    let points = page.symbol_positions("layer point");
    let lowest = points.iter().max_by(|a, b| a.y.total_cmp(&b.y)).unwrap();
    assert_near(lowest.x, page.subpath_bounds("bar")[0].center().x, 1e-3);
}

#[test]
fn dodge_with_no_groups_of_colour_gets_a_warning() {
    for mark in ["point", "line", "box", "violin", "errorbar", "dot"] {
        for value in [true, false] {
            let summary = if mark == "dot" { ", summary: mean" } else { "" };
            groups(&format!("x c; y v; {mark} {{ dodge: {value}{summary} }}"))
                .assert_warning("unused-option", &["`dodge`", "no groups of colour"]);
        }
    }
}

#[test]
fn dodge_with_no_shared_place_gets_a_warning() {
    for spec in [
        "x w; y v; color g; point { dodge: true }",
        "x c; y v; color c; box { dodge: true }",
    ] {
        groups(spec).assert_warning("unused-option", &["`dodge` sets no colours"]);
    }
}

#[test]
fn a_position_that_changes_nothing_gets_a_warning() {
    for (mark, position) in [
        ("x c; bar", "stack"),
        ("x w; y v; area", "overlay"),
        ("x v; histogram", "stack"),
        ("x v; histogram", "dodge"),
    ] {
        let case = groups(&format!("{mark} {{ position: {position} }}"));

        case.assert_warning("unused-option", &["`position`"]);
        let drawn = |case: &Case| format!("{:?}", case.page().nodes("layer", "path"));
        assert_eq!(drawn(&case), drawn(&groups(mark)), "{mark}");
    }
}

#[test]
fn an_arrangement_that_acts_or_is_the_default_gets_none() {
    for spec in [
        "x c; y v; color g; box { dodge: true }",
        "x c; y v; color g; box { dodge: false }",
        "x c; y v; box { color: g }; point { shape: g, dodge: false }",
        "x c; box { y: v, dodge: false }; box { y: w, dodge: false }",
        "x c; bar { position: dodge }",
        "x c; bar { position: overlay }",
        "x c; bar { position: stack, labels: true }",
        "x w; y v; area { position: stack }",
        "x c; y v; box { dodge: true }; panel { color g }; panel { title \"All\" }",
    ] {
        let codes = groups(spec).diagnostic_codes();
        assert!(!codes.contains(&"unused-option".to_owned()), "{spec}");
        groups(spec).figure();
    }
}
