//! The ink that a bin's points would really leave on a grid of pixels (section 2.1, step 3 of the paper).

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};

use schemars::JsonSchema;
use serde::Deserialize;

use crate::base::parallel;
use crate::draw::Panel;
use crate::mark::shared::grid::Grid;
use crate::page::{Axis, Path, Point, Pt, Rect, Size, Xy};
use crate::stat::Cell;
use crate::stat::rounding::{floor, round_to_i64};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(super) enum PointShape {
    #[default]
    Square,
    Circle,
    Diamond,
    Plus,
    Cross,
}

/// One point: the pixels that it covers, within a square of `side` pixels.
pub(super) struct Stamp {
    shape: PointShape,
    side: i64,
    /// Runs of pixels: the row, the first column, and the column after the last.
    runs: Vec<[i64; 3]>,
    /// The side of a pixel.
    pub pixel: Pt,
}

impl Stamp {
    pub fn new(shape: PointShape, side: i64, pixel: Pt) -> Stamp {
        let covers = |column: i64, row: i64| {
            // Twice the distances from the middle, so that they are whole.
            let [across, down] = [column, row].map(|index| (2 * index + 1 - side).abs());
            match shape {
                PointShape::Square => true,
                PointShape::Circle => across * across + down * down <= side * side,
                PointShape::Diamond => across + down <= side,
                PointShape::Plus => across.min(down) <= 1,
                PointShape::Cross => across == down,
            }
        };
        let starts = (0..side)
            .flat_map(|row| (0..side).map(move |column| (column, row)))
            .filter(|&(column, row)| {
                covers(column, row) && (column == 0 || !covers(column - 1, row))
            });
        let runs = starts
            .map(|(column, row)| {
                [
                    row,
                    column,
                    (column..side)
                        .find(|next| !covers(*next, row))
                        .unwrap_or(side),
                ]
            })
            .collect();
        Stamp {
            shape,
            side,
            runs,
            pixel,
        }
    }

    /// τ
    pub fn area(&self) -> f64 {
        self.runs.iter().map(|[_, from, to]| to - from).sum::<i64>() as f64
    }

    pub fn width(&self) -> Pt {
        self.pixel * self.side as f64
    }

    /// The point about the origin. A shape with no smooth form of that area is drawn as its pixels.
    pub fn outline(&self) -> Path {
        let corner = |column: i64, row: i64| {
            Point::new(self.pixel * column as f64, self.pixel * row as f64)
                - Point::new(self.width(), self.width()) * 0.5
        };
        match self.shape {
            PointShape::Square => Path::rect(Rect::around(
                Point::ORIGIN,
                Size::new(self.width(), self.width()),
            )),
            PointShape::Circle => Path::circle(
                Point::ORIGIN,
                self.pixel * (self.area() / std::f64::consts::PI).sqrt(),
            ),
            PointShape::Diamond => Path::polygon((0..4).map(|corner| {
                Point::on_circle(
                    self.pixel * (self.area() / 2.0).sqrt(),
                    f64::from(corner) / 4.0,
                )
            })),
            PointShape::Plus | PointShape::Cross => self
                .runs
                .iter()
                .map(|&[row, from, to]| {
                    Path::rect(Rect::between(corner(from, row), corner(to, row + 1)))
                })
                .collect(),
        }
    }

    /// How many distinct pixels the stamp inks when its corner is put at each of some pixels.
    fn ink(&self, corners: &[Cell]) -> f64 {
        let mut runs: Vec<[i64; 3]> = Vec::new();
        // Neighbours along a row are one run, which keeps a full bin cheap.
        for stretch in corners.chunk_by(|one, next| *next == [one[0], one[1] + 1]) {
            let ([top, left], more) = (stretch[0], stretch.len() as i64 - 1);
            runs.extend(
                self.runs
                    .iter()
                    .map(|[row, from, to]| [top + row, left + from, left + to + more]),
            );
        }
        runs.sort_unstable();
        let (mut ink, mut reached) = (0, [i64::MIN; 2]);
        for [row, from, to] in runs {
            let from = if row == reached[0] {
                from.max(reached[1])
            } else {
                from
            };
            ink += (to - from).max(0);
            reached = [row, to.max(from)];
        }
        ink as f64
    }

    /// a, for each occupied bin in order: the number of distinct pixels that its own points ink. `numbers` has each row's bin.
    pub fn ink_of_bins(&self, grid: &Grid, numbers: &[u32], panel: &Panel) -> Vec<f64> {
        const LARGEST_BITMAP: i128 = 1 << 26;
        // The pixel of the stamp's corner is linear in the spaced value.
        let lines = Xy::from_fn(|axis| {
            let (page_scale, domain) = (&panel.scales[axis], panel.scales[axis].scale.domain);
            let [start, end] = [domain.low, domain.high].map(|transformed| {
                (page_scale.at_transformed(transformed) - self.width() / 2.0) / self.pixel + 0.5
            });
            (
                domain.low / 2.0,
                start,
                (end - start) / (domain.high / 2.0 - domain.low / 2.0),
            )
        });
        let on_line = |(origin, start, slope): (f64, f64, f64), transformed: f64| {
            floor((start + (transformed / 2.0 - origin) * slope).clamp(-1e15, 1e15))
        };
        let pixel = |axis: Axis, transformed: f64| round_to_i64(on_line(lines[axis], transformed));
        // Each bin has a bitmap of its own, which starts at the first pixel that a corner in it can have.
        let spans = Xy::from_fn(|axis| {
            (0..grid.edges[axis].count())
                .map(|bin| grid.edges[axis].of(bin).map(|edge| pixel(axis, edge)))
                .collect::<Vec<[i64; 2]>>()
        });
        let starts = Xy::from_fn(|axis| {
            spans[axis]
                .iter()
                .map(|[one, other]| *one.min(other))
                .collect::<Vec<i64>>()
        });
        let size = Xy::from_fn(|axis| {
            spans[axis]
                .iter()
                .map(|[one, other]| (one - other).abs() + 1)
                .max()
                .unwrap_or(1)
        });
        let corner = |row: usize| {
            let [column, up] = grid.numbered(numbers[row] as usize);
            [
                pixel(Axis::Y, grid.values.y[row]) - starts.y[up as usize],
                pixel(Axis::X, grid.values.x[row]) - starts.x[column as usize],
            ]
        };
        let (bins, area) = (
            starts.x.len() * starts.y.len(),
            i128::from(size.x) * i128::from(size.y),
        );
        let is_near = Axis::BOTH
            .iter()
            .all(|axis| starts[*axis].iter().all(|start| start.abs() < 1 << 24));
        let corners: Vec<(u32, Cell)> = if is_near
            && area.saturating_mul(bins as i128) <= LARGEST_BITMAP.min(numbers.len() as i128 * 64)
        {
            let area = area as i64;
            let origin = |number: usize| {
                let [column, up] = grid.numbered(number);
                number as i64 * area - starts.y[up as usize] * size.x - starts.x[column as usize]
            };
            let origins: Vec<i64> = (0..bins).map(origin).collect();
            let (across, up, stride) = (lines.x, lines.y, size.x as f64);
            let places = |batch: Range<usize>| {
                let points = grid.values.x[batch.clone()]
                    .iter()
                    .zip(&grid.values.y[batch.clone()]);
                let offsets: Vec<i64> = points
                    .map(|(x, y)| round_to_i64(on_line(up, *y) * stride + on_line(across, *x)))
                    .collect();
                offsets
                    .into_iter()
                    .zip(&numbers[batch])
                    .map(|(offset, number)| (origins[*number as usize] + offset) as usize)
            };
            let inked = distinct_places(numbers.len(), bins * area as usize, places)
                .map(|place| place as i64);
            inked
                .map(|place| {
                    (
                        (place / area) as u32,
                        [place % area / size.x, place % size.x],
                    )
                })
                .collect()
        } else {
            let mut corners: Vec<(u32, Cell)> = (0..numbers.len())
                .map(|row| (numbers[row], corner(row)))
                .collect();
            parallel::sort(&mut corners, Ord::cmp);
            corners.dedup();
            corners
        };
        let of_bin = |bin: &[(u32, Cell)]| {
            self.ink(&bin.iter().map(|(_, corner)| *corner).collect::<Vec<Cell>>())
        };
        corners
            .chunk_by(|one, other| one.0 == other.0)
            .map(of_bin)
            .collect()
    }
}

/// The places in a bitmap of some `size` that any row has, in order.
fn distinct_places<I: Iterator<Item = usize>>(
    rows: usize,
    size: usize,
    places: impl Fn(Range<usize>) -> I + Sync,
) -> impl Iterator<Item = usize> {
    let bitmap: Vec<AtomicBool> = (0..size).map(|_| AtomicBool::new(false)).collect();
    parallel::map(rows, |part| {
        let bitmap = bitmap.as_slice();
        for batch in parallel::batches(part) {
            for place in places(batch) {
                // Reading first spares the other threads' caches.
                if !bitmap[place].load(Ordering::Relaxed) {
                    bitmap[place].store(true, Ordering::Relaxed);
                }
            }
        }
    });
    bitmap
        .into_iter()
        .enumerate()
        .filter_map(|(place, is_set)| is_set.into_inner().then_some(place))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn overlapping_points_share_their_pixels() {
        let square = Stamp::new(PointShape::Square, 2, Pt(0.75));
        assert_eq!(
            [
                square.ink(&[[0, 0]]),
                square.ink(&[[0, 0], [0, 1]]),
                square.ink(&[[0, 0], [1, 1]]),
                square.ink(&[[0, 0], [0, 2]])
            ],
            [4.0, 6.0, 7.0, 8.0]
        );
        let areas = [
            PointShape::Circle,
            PointShape::Diamond,
            PointShape::Plus,
            PointShape::Cross,
        ]
        .map(|shape| Stamp::new(shape, 5, Pt(0.75)).area());
        assert_eq!(areas, [21.0, 13.0, 9.0, 9.0]);
    }
}
