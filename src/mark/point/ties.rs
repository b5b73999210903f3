//! Points that coincide.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::Deserialize;

use crate::draw::{Appearance, Canvas};
use crate::guide::Legend;
use crate::ir::{self, Fragment, Stroke};
use crate::page::{Axis, Path, Point, Pt};
use crate::text::RichText;

#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(super) enum Ties {
    /// Side by side within a category, and elsewhere a spoke for each row.
    Stack,
}

/// For each place, the series and the row of every point there.
fn coinciding(places: &[Vec<Point>]) -> impl Iterator<Item = Vec<(usize, usize)>> + use<> {
    let mut found: BTreeMap<[i64; 2], Vec<(usize, usize)>> = BTreeMap::new();
    for (series, places) in places.iter().enumerate() {
        for (row, at) in places.iter().enumerate() {
            found
                .entry([at.x, at.y].map(Pt::hundredths))
                .or_default()
                .push((series, row));
        }
    }
    found.into_values().filter(|tied| tied.len() > 1)
}

/// Sets tied points in a row along `axis`, closer if they would not fit the `lane`.
pub(super) fn spread(places: &mut [Vec<Point>], axis: Axis, diameter: Pt, lane: Pt) {
    let ties: Vec<Vec<(usize, usize)>> = coinciding(places).collect();
    let step = (diameter * 1.25).min(lane / ties.iter().map(Vec::len).max().unwrap_or(1) as f64);
    for tied in ties {
        for (index, (series, row)) in tied.iter().enumerate() {
            places[*series][*row][axis] += step * (index as f64 - (tied.len() - 1) as f64 / 2.0);
        }
    }
}

fn spokes(count: usize, appearance: &Appearance, diameter: Pt) -> ir::Shape {
    // More than this make a solid ring.
    let count = count.min(60);
    let spoke = |turns: f64| {
        Path::line(
            Point::on_circle(diameter * 0.5, turns),
            Point::on_circle(diameter * 1.3, turns),
        )
    };
    ir::Shape::new(
        (0..count)
            .map(|index| spoke(index as f64 / count as f64))
            .collect(),
        Stroke::new(appearance.color.faded(appearance.opacity), Pt(0.6)),
    )
}

pub(super) fn draw_spokes(
    places: &[Vec<Point>],
    aesthetics: &[Appearance],
    diameter: Pt,
    canvas: &mut Canvas<'_>,
) {
    let mut batches: BTreeMap<(usize, usize), Vec<Point>> = BTreeMap::new();
    for tied in coinciding(places) {
        let (series, row) = tied[0];
        batches
            .entry((series, tied.len()))
            .or_default()
            .push(places[series][row]);
    }
    batches.into_iter().for_each(|((series, count), at)| {
        canvas.symbols(vec![spokes(count, &aesthetics[series], diameter)], at)
    });
}

pub(super) fn key(appearance: &Appearance, diameter: Pt, filled: f64) -> Legend {
    let swatch = Fragment::of(
        [spokes(3, appearance, diameter)]
            .into_iter()
            .chain(appearance.symbol(diameter, filled)),
    );
    Legend::explanation(vec![(RichText::plain("A spoke for each tied row"), swatch)])
}
