//! How much of a scatter plot is hidden, by the index of Huang, McDonald and Stuetzle.

use std::collections::BTreeMap;

use crate::page::{Point, Pt, Rect};

const PIXEL: Pt = Pt(0.75);
const THRESHOLD: f64 = 1.35;

/// How many of `places` are in bins whose overplotting index is above the threshold, for points of
/// two by two pixels in 20 by 20 bins. One pair in a sparse bin does not count.
pub(super) fn overplotted(places: impl Iterator<Item = Point>, frame: Rect) -> usize {
    let mut bins: BTreeMap<[i64; 2], Vec<[i64; 2]>> = BTreeMap::new();
    for offset in places
        .filter(|place| frame.contains(*place))
        .map(|place| place - frame.top_left())
    {
        let bin = [offset.x / frame.width(), offset.y / frame.height()]
            .map(|share| (share * 20.0) as i64);
        bins.entry(bin)
            .or_default()
            .push([offset.x, offset.y].map(|length| (length / PIXEL) as i64));
    }
    let is_overplotted = |pixels: &Vec<[i64; 2]>| {
        let mut inked: Vec<[i64; 2]> = pixels
            .iter()
            .flat_map(|&[x, y]| [[x, y], [x + 1, y], [x, y + 1], [x + 1, y + 1]])
            .collect();
        inked.sort_unstable();
        inked.dedup();
        pixels.len() >= 4 && 4.0 * pixels.len() as f64 > THRESHOLD * inked.len() as f64
    };
    bins.into_values()
        .filter(is_overplotted)
        .map(|pixels| pixels.len())
        .sum()
}
