//! A thin slice of a pie looks unlike a slice of zero.

use crate::support::Case;

fn pie(last_rows: &str) -> Case {
    Case::new(format!("k,v\na,1250\nb,400\n{last_rows}"), "x k; y v; pie")
}

#[test]
fn a_slice_that_the_separators_cover_gets_a_hairline() {
    let shape_count = |rows: &str| pie(rows).page().nodes("pie", "path").len();
    assert_eq!(shape_count("c,0\n"), 2);
    assert_eq!(shape_count("c,50\n"), 3);
    assert_eq!(shape_count("c,0.3\n"), 3 + 1);

    // It is drawn last, and runs from the centre to the top, where the last slice ends.
    let case = pie("c,0.3\n");
    let hairline = case.page().subpath_bounds("pie").pop().unwrap();
    assert!(hairline.width() < 0.1 && hairline.height() > 30.0);
    assert!(case.diagnostics().is_empty());
}

#[test]
fn hairlines_that_cover_each_other_get_a_note() {
    pie("c,0.3\nd,0\ne,0.2\n").assert_note("hidden-marks", &["`c` and `e`"]);
}
