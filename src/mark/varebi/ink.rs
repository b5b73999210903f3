//! The ink that each bin's points would really leave: a, in section 2.1, step 3 of the paper.
//!
//! Each row puts the top left corner of the stamp at some pixel. Rows of one bin that put it at the
//! same pixel leave the same ink, and in a large table nearly all do. So one pass over the rows
//! finds the distinct corners of each bin, and only those are stamped.
//!
//! Neighbouring bins can share a pixel, but a bin's ink is that of its own points. So each bin has
//! a window of its own: the rectangle of pixels in which its corners can lie.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};

use super::histogram::Histogram;
use super::stamp::{Pixel, Stamp};
use crate::base::parallel;
use crate::draw::Panel;
use crate::mark::shared::grid::Grid;
use crate::page::Xy;
use crate::scale::PageScale;
use crate::stat::Edges;
use crate::stat::rounding::{floor, round_to_i64};

/// For each occupied bin in order, the number of distinct pixels that its points ink.
pub(super) fn ink_of_bins(histogram: &Histogram<'_>, stamp: &Stamp, panel: &Panel) -> Vec<f64> {
    let raster = Raster::new(histogram, stamp, panel);
    let corners = if raster.suits_bitmap() {
        raster.distinct_corners_by_bitmap()
    } else {
        raster.distinct_corners_by_sorting()
    };

    let mut inks = Vec::new();
    for corners_of_bin in corners.chunk_by(|a, b| a.bin == b.bin) {
        let pixels: Vec<Pixel> = corners_of_bin.iter().map(|corner| corner.pixel).collect();
        inks.push(stamp.ink(&pixels));
    }
    inks
}

/// Where a row puts the stamp. Corners sort by bin, and then in reading order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Corner {
    /// The index of the row's bin.
    bin: u32,
    /// Counted from the top left of that bin's window.
    pixel: Pixel,
}

/// The rows and the bins of one panel, on the page's grid of pixels.
struct Raster<'a> {
    grid: &'a Grid<'a>,
    bin_of_row: &'a [u32],
    scales: Xy<PixelScale>,
    windows: Xy<Windows>,
}

impl<'a> Raster<'a> {
    fn new(histogram: &'a Histogram<'a>, stamp: &Stamp, panel: &Panel) -> Raster<'a> {
        let grid = &histogram.grid;
        let scales = Xy::from_fn(|axis| PixelScale::new(&panel.scales[axis], stamp));
        Raster {
            grid,
            bin_of_row: &histogram.bin_of_row,
            scales,
            windows: Xy::from_fn(|axis| Windows::new(&grid.edges[axis], scales[axis])),
        }
    }

    /// The top left pixel of the window of the bin at an index.
    fn window_origin(&self, bin: usize) -> Pixel {
        let [x_bin, y_bin] = self.grid.cell_at(bin);
        Pixel {
            row: self.windows.y.starts[y_bin as usize],
            column: self.windows.x.starts[x_bin as usize],
        }
    }

    /// The distinct corners in order, found by listing every row's. This is slow for many rows, but
    /// works for windows of any size.
    fn distinct_corners_by_sorting(&self) -> Vec<Corner> {
        let rows = 0..self.bin_of_row.len();
        let mut corners: Vec<Corner> = rows.map(|row| self.corner_of(row)).collect();
        parallel::sort(&mut corners, Ord::cmp);
        corners.dedup();
        corners
    }

    fn corner_of(&self, row: usize) -> Corner {
        let bin = self.bin_of_row[row];
        let origin = self.window_origin(bin as usize);
        let x = self.scales.x.pixel(self.grid.values.x[row]);
        let y = self.scales.y.pixel(self.grid.values.y[row]);
        let pixel = Pixel {
            row: round_to_i64(y) - origin.row,
            column: round_to_i64(x) - origin.column,
        };
        Corner { bin, pixel }
    }
}

/// The fast way. One bitmap holds all the windows, one after another and each in reading order, so
/// that the order of its indices is that of the corners.
impl Raster<'_> {
    /// Whether the bitmap would be small enough to be worth making, and its indices exact.
    fn suits_bitmap(&self) -> bool {
        const MAX_PIXELS: i128 = 1 << 26;
        /// With more pixels for each row, scanning the bitmap costs more than sorting the rows.
        const MAX_PIXELS_PER_ROW: i128 = 64;

        let Xy { x, y } = &self.windows;
        let window_area = i128::from(x.length) * i128::from(y.length);
        let pixels = window_area.saturating_mul(self.grid.bin_count() as i128);
        let max_pixels = MAX_PIXELS.min(self.bin_of_row.len() as i128 * MAX_PIXELS_PER_ROW);
        pixels <= max_pixels && x.are_near_page() && y.are_near_page()
    }

    /// The distinct corners in order, found by marking each row's in the bitmap.
    fn distinct_corners_by_bitmap(&self) -> Vec<Corner> {
        let width = self.windows.x.length;
        let area = width * self.windows.y.length;
        let bin_count = self.grid.bin_count();

        // A pixel's index is bin × area + (row − top) × width + (column − left). The terms that
        // depend only on the bin are summed once, as its base.
        let mut bases = Vec::with_capacity(bin_count);
        for bin in 0..bin_count {
            let origin = self.window_origin(bin);
            bases.push(bin as i64 * area - origin.row * width - origin.column);
        }

        let bitmap_length = bin_count * area as usize;
        let marked = distinct_indices(self.bin_of_row.len(), bitmap_length, |batch| {
            self.bitmap_indices(batch, &bases)
        });

        let mut corners = Vec::new();
        for index in marked {
            let bin = (index as i64 / area) as u32;
            let in_window = index as i64 % area;
            let pixel = Pixel {
                row: in_window / width,
                column: in_window % width,
            };
            corners.push(Corner { bin, pixel });
        }
        corners
    }

    /// The index in the bitmap of the corner of each row in a batch.
    #[inline]
    fn bitmap_indices(&self, batch: Range<usize>, bases: &[i64]) -> impl Iterator<Item = usize> {
        // The arithmetic is in doubles and in a loop of its own, apart from looking up the bases,
        // so that it compiles to vector instructions.
        let scales = self.scales;
        let width = self.windows.x.length as f64;
        let xs = &self.grid.values.x[batch.clone()];
        let ys = &self.grid.values.y[batch.clone()];
        let offsets: Vec<i64> = xs
            .iter()
            .zip(ys)
            .map(|(&x, &y)| round_to_i64(scales.y.pixel(y) * width + scales.x.pixel(x)))
            .collect();

        offsets
            .into_iter()
            .zip(&self.bin_of_row[batch])
            .map(move |(offset, &bin)| (bases[bin as usize] + offset) as usize)
    }
}

/// The indices that any row has, in order. `indices_of` gives those of a batch of rows, and all
/// are below `length`.
fn distinct_indices<I: Iterator<Item = usize>>(
    row_count: usize,
    length: usize,
    indices_of: impl Fn(Range<usize>) -> I + Sync,
) -> impl Iterator<Item = usize> {
    let bitmap: Vec<AtomicBool> = (0..length).map(|_| AtomicBool::new(false)).collect();
    parallel::map(row_count, |part| {
        // A local slice stays in registers, where the vector would be read again for each row.
        let bitmap = bitmap.as_slice();
        for batch in parallel::batches(part) {
            for index in indices_of(batch) {
                // Reading first spares the other threads' caches.
                if !bitmap[index].load(Ordering::Relaxed) {
                    bitmap[index].store(true, Ordering::Relaxed);
                }
            }
        }
    });
    bitmap
        .into_iter()
        .enumerate()
        .filter_map(|(index, is_set)| is_set.into_inner().then_some(index))
}

/// Along one axis, the linear map from a transformed value to the pixel of the stamp's corner.
///
/// Values are halved before they are subtracted, so that a domain as wide as the doubles does not
/// overflow.
#[derive(Clone, Copy)]
struct PixelScale {
    /// Half the low end of the domain.
    half_low: f64,
    /// The position of the corner there, in pixels, plus ½ so that the floor is the nearest pixel.
    start: f64,
    /// The pixels for each unit of a halved value.
    slope: f64,
}

impl PixelScale {
    fn new(page_scale: &PageScale, stamp: &Stamp) -> PixelScale {
        let corner_at = |value| page_scale.at_transformed(value) - stamp.width() / 2.0;
        let domain = page_scale.domain();
        let start = corner_at(domain.low) / stamp.pixel + 0.5;
        let end = corner_at(domain.high) / stamp.pixel + 0.5;
        PixelScale {
            half_low: domain.low / 2.0,
            start,
            slope: (end - start) / (domain.high / 2.0 - domain.low / 2.0),
        }
    }

    /// The pixel of the corner of a point at a transformed value, as a whole number.
    #[inline]
    fn pixel(self, value: f64) -> f64 {
        /// Rows may be any distance out of view, and `floor` holds only below 2⁵¹.
        const MAX_PIXEL: f64 = 1e15;

        let position = self.start + (value / 2.0 - self.half_low) * self.slope;
        floor(position.clamp(-MAX_PIXEL, MAX_PIXEL))
    }
}

/// The bins' windows along one axis.
struct Windows {
    /// For each bin, the first pixel that a corner in it can have.
    starts: Vec<i64>,
    /// The pixels in a window, which are enough for the longest bin.
    length: i64,
}

impl Windows {
    fn new(edges: &Edges, scale: PixelScale) -> Windows {
        let mut starts = Vec::new();
        let mut length = 1;
        for bin in 0..edges.count() {
            // A value that is a rounding short of an edge is in the bin too.
            let min = edges.floors[bin];
            let max = edges.bin_extent(bin).max;

            // Pixels may run either way along the axis.
            let a = round_to_i64(scale.pixel(min));
            let b = round_to_i64(scale.pixel(max));
            starts.push(a.min(b));
            length = length.max((a - b).abs() + 1);
        }
        Windows { starts, length }
    }

    /// Whether the pixels' numbers are so small that row × width + column is exact in doubles.
    fn are_near_page(&self) -> bool {
        const MAX_START: i64 = 1 << 24;

        self.starts.iter().all(|start| start.abs() < MAX_START)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_window_holds_a_value_that_is_a_rounding_short_of_its_edge() {
        let edges = Edges::from_breaks(vec![0.0, 0.7, 1.0]);
        let value = f64::from(0.7_f32);

        // Either way, a pixel ends between the value and the edge.
        for (start, slope) in [(1e-8, 20.0), (10.0 - 1e-8, -20.0)] {
            let scale = PixelScale {
                half_low: 0.0,
                start,
                slope,
            };
            assert_ne!(scale.pixel(value), scale.pixel(0.7));

            let windows = Windows::new(&edges, scale);

            let offset = round_to_i64(scale.pixel(value)) - windows.starts[1];
            assert!((0..windows.length).contains(&offset), "{offset}");
        }
    }
}
