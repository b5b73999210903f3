//! Exact sizes, and text that is whole and apart.

use crate::support::{Case, cloud, csv};

#[test]
fn the_figure_has_exactly_the_stated_size() {
    for extra in ["color g", "facet g"] {
        let case = Case::of(
            cloud(60, 1),
            &format!("width 89mm; height 2.5in; x x; y y; {extra}; point"),
        );
        assert!(
            case.svg().contains("width=\"89mm\"")
                && case.svg().contains("viewBox=\"0 0 252.28 180\"")
        );
        case.page().assert_legible();
    }
}

#[test]
fn long_labels_are_wrapped_whole() {
    let long = "Proportion of adults who reported at least one fall in the last twelve months.";
    let table = format!("g,y\n{long},1\nThirty characters of a label ok,2\nShort,3\n");
    for axes in ["x g; y y", "x y; y g"] {
        let page = Case::of(&table, &format!("title \"{long} {long}\"; {axes}; point")).page();
        page.assert_legible();
        assert!(page.texts("axis").join(" ").contains(long));
    }
}

#[test]
fn a_long_name_breaks_at_its_capitals() {
    let page = Case::of(
        "g,v\nSystolicBloodPressureAtTheSecondReading,1\n",
        "width 70mm; x v; y g; point",
    )
    .page();
    let lines: Vec<String> = page
        .texts("axis")
        .into_iter()
        .filter(|text| text.len() > 4)
        .collect();
    assert!(
        lines.len() > 1
            && lines
                .iter()
                .all(|line| line.starts_with(char::is_uppercase)),
        "{lines:?}"
    );
}

#[test]
fn a_key_of_25_levels_is_whole() {
    let table = csv(
        "x,y,g",
        (0..25).map(|row| format!("{row},{row},Treatment arm {row}")),
    );
    for place in ["right", "top", "bottom"] {
        let page = Case::of(&table, &format!("legend {place}; x x; y y; color g; point")).page();
        page.assert_legible();
        assert_eq!(
            page.texts("")
                .iter()
                .filter(|text| text.starts_with("Treatment arm"))
                .count(),
            25
        );
    }
}

#[test]
fn tick_labels_of_neighbouring_facets_do_not_touch() {
    let table = csv(
        "x,y,g",
        ["a", "b", "c"]
            .iter()
            .flat_map(|g| [0, 100_000].map(|x| format!("{x},1,{g}"))),
    );
    Case::of(table, "x x { domain: [0, 100000] }; y y; facet g; point")
        .page()
        .assert_legible();
}

#[test]
fn the_key_stands_outside_the_frame() {
    let page = Case::of(cloud(60, 1), "x x; y y; color y; size w; point").page();
    let right = page.frames()[0][2];
    let labels = page.nodes("legend", "text");
    assert!(
        labels.len() > 5
            && labels
                .iter()
                .all(|label| label["anchor"][0].as_f64().unwrap() > right)
    );
}
