//! Banking to 45 degrees.

use std::f64::consts::{PI, SQRT_2, TAU};

use crate::support::{Case, Rect, assert_near, csv, number};

/// The ratios are from R, on the yearly sunspots.
#[test]
fn each_method_gives_its_ratio() {
    for (method, expected) in [
        ("median", 23.642482),
        ("mean", 29.567608),
        ("orientation", 20.760673),
        ("weighted", 29.372907),
    ] {
        let spec = format!("width 400mm; aspect {{ bank: {method} }}; x year; y sunspots; line");

        let page = Case::from_dataset("sunspots", &spec).page();

        let line = Rect::around(&page.subpaths("layer").concat());
        assert_near(line.width() / line.height(), expected, 1e-3);
    }
}

#[test]
fn multiscale_finds_each_trend() {
    let wave = |cycles: f64, x: u32| (TAU * cycles * f64::from(x) / 600.0).sin();
    let rows = (0..600).map(|x| format!("{x},{}", wave(2.0, x) + wave(30.0, x)));
    let spec = "width 300mm; aspect { bank: multiscale }; x x; y y; line";

    let panels = Case::new(csv("x,y", rows), spec).all_stats();

    assert_eq!(panels.len(), 2);
    let slow = &panels[0]["panel"]["trend"];
    let fast = &panels[1]["panel"]["trend"];
    // Smoothing the spectrum widens each peak by one.
    assert_eq!(slow["frequency"], 3);
    assert_eq!(fast["frequency"], 31);
    // The median slope of a sine of k cycles, over its own range, is πk/√2.
    assert_near(number(&slow["aspect"]), PI * SQRT_2, 0.01);
}
