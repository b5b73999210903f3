//! A trend of multi-scale banking follows its series to both ends.

use std::f64::consts::TAU;

use crate::support::{Case, csv};

/// How far the slowest trend strays from the `slow` part of a series of 96 months, as a fraction of
/// the series' range.
fn greatest_error(slow: impl Fn(f64) -> f64, quick: impl Fn(f64) -> f64) -> f64 {
    let months = (0..96).map(f64::from);
    let rows = months.map(|x| format!("{x},{},{}", slow(x) + quick(x), slow(x)));
    let spec = "aspect { bank: multiscale }; x x; y y; line; line { y: slow }";

    let page = Case::new(csv("x,y,slow", rows), spec).page();

    let trend = &page.subpaths("trend")[0];
    let expected = &page.subpaths("layer")[1];
    assert_eq!(trend.len(), expected.len());
    let errors = trend.iter().zip(expected).map(|(a, b)| a.distance(*b));
    errors.fold(0.0, f64::max) / page.frames()[0].height()
}

#[test]
fn a_trend_follows_a_rise_a_fall_and_a_bend() {
    let zigzag = |x: f64| 3.0 * (x % 2.0 - 0.5);
    let seasons = |x: f64| 20.0 * (TAU * x / 6.0).sin();

    assert!(greatest_error(|x| x, zigzag) < 0.02);
    assert!(greatest_error(|x| -x, seasons) < 0.02);
    assert!(greatest_error(|x| (x / 20.0).exp(), zigzag) < 0.03);
}
