//! How much of a scatter plot is hidden, and the warning that `plotc lint` gives if it is much.
//!
//! The measure is the overplotting index of Huang, McDonald and Stuetzle, *Variable-Resolution
//! Bivariate Plots* (1997). The panel is cut into bins, and the points are rasterised. If a bin's
//! n points of τ pixels each ink a distinct pixels, its index is τn / a.

use std::collections::BTreeMap;

use crate::diagnostic::{Code, Problem};
use crate::layer::{Layer, Rows};
use crate::page::{Point, Pt, Rect};

const BINS_ACROSS: f64 = 20.0;
const PIXEL: Pt = Pt(0.75);
/// A point is taken for a square of two by two pixels, whatever its real size.
const PIXELS_PER_POINT: f64 = 4.0;
/// A bin whose index is above this is overplotted.
const MAX_INDEX: f64 = 1.35;
/// A bin with fewer points is not, so that one pair in a sparse bin does not count.
const MIN_POINTS_IN_BIN: usize = 4;

/// The fraction of a layer's points that may be in overplotted bins with no warning.
const MAX_FRACTION: f64 = 0.4;
/// The same for small multiples of a few hundred points each, which are crowded and yet serve.
const MAX_FRACTION_IN_SMALL_MULTIPLES: f64 = 0.75;
/// Small multiples have at least this many panels.
const SMALL_MULTIPLES_MIN_PANELS: usize = 4;
/// Each of those panels has fewer rows than this.
const SMALL_MULTIPLES_ROW_LIMIT: usize = 1000;
/// From this many rows, it is better to show density than to mark ties.
const MIN_ROWS_FOR_DENSITY: usize = 500;

/// The column and row of a bin or of a pixel, from the top left of the frame.
type Cell = [i64; 2];

/// How many of a panel's points are in overplotted bins.
pub(super) fn count(places: impl Iterator<Item = Point>, frame: Rect) -> usize {
    let mut bins: BTreeMap<Cell, Vec<Cell>> = BTreeMap::new();
    for place in places {
        if !frame.contains(place) {
            continue;
        }
        let offset = place - frame.top_left();
        let column = (offset.x / frame.width() * BINS_ACROSS) as i64;
        let row = (offset.y / frame.height() * BINS_ACROSS) as i64;
        let pixel = [(offset.x / PIXEL) as i64, (offset.y / PIXEL) as i64];
        bins.entry([column, row]).or_default().push(pixel);
    }

    let overplotted = bins.values().filter(|points| is_overplotted(points));
    overplotted.map(Vec::len).sum()
}

/// Whether a bin is overplotted, given the top left pixel of each of its points.
fn is_overplotted(points: &[Cell]) -> bool {
    if points.len() < MIN_POINTS_IN_BIN {
        return false;
    }
    let mut inked = Vec::new();
    for &[x, y] in points {
        inked.extend([[x, y], [x + 1, y], [x, y + 1], [x + 1, y + 1]]);
    }
    inked.sort_unstable();
    inked.dedup();
    PIXELS_PER_POINT * points.len() as f64 > MAX_INDEX * inked.len() as f64
}

/// The warning for a layer that has so many `overplotted` points in all, if they are too many.
pub(super) fn warning(layer: &Layer<'_>, overplotted: usize, is_jittered: bool) -> Option<Problem> {
    let row_count: usize = layer.facets.iter().map(Rows::len).sum();
    if row_count == 0 {
        return None;
    }
    let fraction = overplotted as f64 / row_count as f64;
    if fraction <= max_fraction(layer) {
        return None;
    }

    let percent = fraction * 100.0;
    let message = format!(
        "{percent:.0}% of the points are where the overplotting index is above {MAX_INDEX}"
    );
    let has_categories = layer.axes.x.levels().is_some() || layer.axes.y.levels().is_some();
    let help = if has_categories && is_jittered {
        "write `violin` or `box` in place of `point`"
    } else if has_categories {
        "add `jitter: true`"
    } else if row_count >= MIN_ROWS_FOR_DENSITY {
        "write `sunflower` or `varebi` in place of `point`"
    } else {
        "add `ties: stack`, or write `sunflower` in place of `point`"
    };
    let problem = Problem::warning(Code::Overplotting, message);
    Some(problem.at(layer.span).help(help))
}

fn max_fraction(layer: &Layer<'_>) -> f64 {
    let are_small_multiples = layer.facets.len() >= SMALL_MULTIPLES_MIN_PANELS
        && layer.max_rows() < SMALL_MULTIPLES_ROW_LIMIT;
    if are_small_multiples {
        MAX_FRACTION_IN_SMALL_MULTIPLES
    } else {
        MAX_FRACTION
    }
}
