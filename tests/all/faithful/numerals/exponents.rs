//! The exponents of a log axis, in facets.

use crate::support::{Case, Page};

const MASSES: &str = "g,t,mass\na,1,1\na,2,100\nb,1,1000\nb,2,100000\n";

/// For each panel, whether an axis has the title of the exponents.
fn titled_panels(page: &Page, axis: &str) -> Vec<bool> {
    let classes = format!("axis {axis} axis-title");
    let panels = page.panels();
    let titles = panels.iter().map(|panel| panel.texts(&classes));
    titles.map(|texts| !texts.is_empty()).collect()
}

#[test]
fn a_strip_stands_outside_the_exponents() {
    let scale = "mass { scale: log, exponents: true }";

    let columns = Case::new(
        MASSES,
        &format!("x {scale}; y t; facet {{ cols: g }}; point"),
    )
    .page();
    assert_eq!(titled_panels(&columns, "x"), [true, true]);
    assert!(columns.frames()[0].top - columns.subpath_bounds("strip")[0].bottom > 15.0);

    let rows = Case::new(
        MASSES,
        &format!("y {scale}; x t; facet {{ rows: g }}; point"),
    )
    .page();
    assert_eq!(titled_panels(&rows, "y"), [true, true]);
    assert!(rows.subpath_bounds("strip")[0].left - rows.frames()[0].right > 15.0);
}

#[test]
fn a_panel_on_a_scale_of_its_own_has_exponents_of_its_own() {
    for (free, expected) in [("none", [false, true]), ("y", [true, true])] {
        let facet = format!("facet {{ column: g, wrap: 2, free: {free} }}");
        let spec = format!("x t; y mass {{ scale: log, exponents: true }}; {facet}; point");
        let page = Case::new(MASSES, &spec).page();
        assert_eq!(titled_panels(&page, "y"), expected, "{free}");
    }
}
