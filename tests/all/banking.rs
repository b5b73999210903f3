//! Banking to 45 degrees, held to R on the yearly sunspots.

use crate::support::{Case, Page, assert_near, csv, number};

#[test]
fn each_method_gives_its_ratio() {
    for (method, wanted) in ["median", "mean", "orientation", "weighted"]
        .into_iter()
        .zip([23.642482, 29.567608, 20.760673, 29.372907])
    {
        let case = Case::about(
            "sunspots",
            &format!("width 400mm; aspect {{ bank: {method} }}; x year; y sunspots; line"),
        );
        let [left, top, right, bottom] = Page::bounds(&case.page().outlines("layer").concat());
        assert_near((right - left) / (bottom - top), wanted, 1e-3);
    }
}

#[test]
fn multiscale_finds_each_trend() {
    let wave = |cycles: f64, x: u32| (std::f64::consts::TAU * cycles * f64::from(x) / 600.0).sin();
    let table = csv(
        "x,y",
        (0..600).map(|x| format!("{x},{}", wave(2.0, x) + wave(30.0, x))),
    );
    let layers = Case::of(
        table,
        "width 300mm; aspect { bank: multiscale }; x x; y y; line",
    )
    .layers();
    // Smoothing the spectrum widens each peak by one.
    assert_eq!(
        layers
            .iter()
            .map(|layer| layer["panel"]["trend"]["frequency"].clone())
            .collect::<Vec<_>>(),
        [3, 31]
    );
    // The median slope of a sine of k cycles, over its own range, is πk/√2.
    assert_near(
        number(&layers[0]["panel"]["trend"]["aspect"]),
        std::f64::consts::PI * 2_f64.sqrt(),
        0.01,
    );
}
