//! A symbol whose size is not zero can be seen, and the legend says what the least size means.

use crate::support::{Case, Page, csv, number};

fn page(sizes: &[f64], layers: &str) -> Page {
    let rows = sizes.iter().enumerate();
    let table = csv("x,n", rows.map(|(x, size)| format!("{x},{size}")));
    Case::new(table, &format!("x x; y x; size n; {layers}")).page()
}

#[test]
fn small_values_share_a_least_size_that_zero_does_not_have() {
    let page = page(&[1.0, 30.0, 100_000.0, 0.0, 5000.0], "point");
    let mut diameters = Vec::new();
    for node in page.nodes("layer", "instances") {
        let radius = number(&node["symbol"][0]["path"][0]["circle"]["radius"]);
        diameters.extend(node["at"].as_array().unwrap().iter().map(|_| radius * 2.0));
    }
    let [_, _, thirty, one, zero] = diameters[..] else {
        panic!("{diameters:?}");
    };
    assert_eq!(one, thirty);
    assert!(one > 2.0 * zero, "{diameters:?}");

    assert_eq!(
        page.texts("legend"),
        ["n", "0", "≤ 1,200", "2,000", "10,000", "50,000", "100,000"]
    );
}

#[test]
fn the_least_size_is_listed_only_if_a_row_has_it() {
    let texts = page(&[0.0, 40.0, 100.0], "point").texts("legend");
    assert_eq!(texts, ["n", "0", "2", "10", "50", "100"]);
}

#[test]
fn layers_with_and_without_small_values_share_a_legend() {
    let spec = "data: d.csv\nx: x\ny: x\nsize: n\n\
                layers: [point: {transform: [filter: n > 5]}, point]";
    let case = Case::yaml(spec).with_file("d.csv", "x,n\n1,1\n2,1000\n");
    let texts = case.page().texts("legend");
    assert_eq!(texts, ["n", "≤ 12", "20", "100", "500", "1000"]);
}
