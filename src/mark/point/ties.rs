//! Ties: points that coincide on the page, and the two ways to show how many they are.
//!
//! Each function takes the places of a panel's points, in a list for each series.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::Deserialize;

use crate::defaults::mark::point::ties as defaults;
use crate::draw::{Appearance, Canvas};
use crate::guide::{Legend, LegendItem};
use crate::ir::{Fragment, Shape, Stroke};
use crate::page::{Axis, Path, Point, Pt};
use crate::text::RichText;

#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(super) enum Ties {
    /// Side by side within a category, and elsewhere a spoke for each row.
    Stack,
}

/// What the `ties` option comes to on a layer's axes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum TieDisplay {
    Unmarked,
    SideBySide,
    Spokes,
}

/// One of a panel's points.
#[derive(Clone, Copy)]
struct PointIndex {
    series: usize,
    row: usize,
}

/// The points at each place that has more than one, to the precision of the output.
fn find_ties(places: &[Vec<Point>]) -> Vec<Vec<PointIndex>> {
    let mut by_place: BTreeMap<[i64; 2], Vec<PointIndex>> = BTreeMap::new();
    for (series, places) in places.iter().enumerate() {
        for (row, place) in places.iter().enumerate() {
            let rounded = [place.x.hundredths(), place.y.hundredths()];
            let points = by_place.entry(rounded).or_default();
            points.push(PointIndex { series, row });
        }
    }
    by_place.into_values().filter(|tie| tie.len() > 1).collect()
}

/// Sets the points of each tie side by side along `axis`. All ties have the same spacing, which is
/// close enough for the largest to fit its lane.
pub(super) fn spread(places: &mut [Vec<Point>], axis: Axis, diameter: Pt, lane_width: Pt) {
    let ties = find_ties(places);
    let max_count = ties.iter().map(Vec::len).max().unwrap_or(1);
    let spacing = (diameter * defaults::SPACING).min(lane_width / max_count as f64);

    for tie in ties {
        let middle = (tie.len() - 1) as f64 / 2.0;
        for (index, point) in tie.iter().enumerate() {
            places[point.series][point.row][axis] += spacing * (index as f64 - middle);
        }
    }
}

/// Draws a spoke for each point of each tie, in the appearance of the first series that is in it.
pub(super) fn draw_spokes(
    places: &[Vec<Point>],
    appearances: &[Appearance],
    diameter: Pt,
    canvas: &mut Canvas<'_>,
) {
    // Ties of the same series and count are copies of one symbol.
    let mut batches: BTreeMap<(usize, usize), Vec<Point>> = BTreeMap::new();
    for tie in find_ties(places) {
        let first = tie[0];
        let centers = batches.entry((first.series, tie.len())).or_default();
        centers.push(places[first.series][first.row]);
    }

    for ((series, count), centers) in batches {
        let symbol = spokes(count, &appearances[series], diameter);
        canvas.symbols(vec![symbol], centers);
    }
}

/// The legend that says what the spokes mean.
pub(super) fn spoke_legend(appearance: &Appearance, diameter: Pt, fill_opacity: f64) -> Legend {
    let mut shapes = vec![spokes(defaults::SWATCH_SPOKES, appearance, diameter)];
    shapes.extend(appearance.symbol(diameter, fill_opacity));
    let label = RichText::plain("A spoke for each tied row");
    Legend::explanatory([LegendItem::new(label, Fragment::of(shapes))])
}

/// Evenly spaced spokes about the origin, which start at the edge of a symbol of some `diameter`.
fn spokes(count: usize, appearance: &Appearance, diameter: Pt) -> Shape {
    let count = count.min(defaults::MAX_SPOKES);
    let mut lines = Vec::new();
    for index in 0..count {
        let turns = index as f64 / count as f64;
        let base = Point::on_circle(diameter * 0.5, turns);
        let tip = Point::on_circle(diameter * defaults::SPOKE_REACH, turns);
        lines.push(Path::line(base, tip));
    }
    let stroke = Stroke::new(appearance.faded_color(), defaults::SPOKE_WIDTH);
    Shape::new(Path::from_iter(lines), stroke)
}
