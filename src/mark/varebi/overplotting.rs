//! The overplotting index of each bin, and the choice between its points, a glyph and a gray level
//! (section 2.1, step 3, and section 2.2 of the paper).

use super::histogram::{Bin, Histogram};
use super::ink::ink_of_bins;
use super::stamp::Stamp;
use super::transfer::Transfer;
use crate::draw::Panel;
use crate::page::Size;

/// The bins of one panel, measured on the page.
pub(super) struct MeasuredPanel<'a> {
    pub histogram: &'a Histogram<'a>,
    /// The size that fits in a bin of every panel, so that equal counts get equal glyphs.
    pub bin_size: Size,
    pub transfer: Transfer,
    /// The occupied bins, in order.
    pub bins: Vec<MeasuredBin<'a>>,
}

pub(super) struct MeasuredBin<'a> {
    pub bin: &'a Bin,
    /// a: the number of pixels that its points would ink, if they were all drawn.
    pub ink: f64,
    /// The overplotting index, o = τn / a. It is 1 if no points overlap.
    pub overplot: f64,
}

impl<'a> MeasuredPanel<'a> {
    pub fn new(
        histogram: &'a Histogram<'a>,
        stamp: &Stamp,
        n_max: f64,
        bin_size: Size,
        panel: &Panel,
    ) -> MeasuredPanel<'a> {
        let transfer = Transfer {
            bin_area: (bin_size.width / stamp.pixel) * (bin_size.height / stamp.pixel),
            point_area: stamp.area(),
            n_max,
        };

        let inks = ink_of_bins(histogram, stamp, panel);
        let mut bins = Vec::new();
        for (bin, ink) in histogram.bins.iter().zip(inks) {
            let overplot = transfer.point_area * bin.count / ink;
            bins.push(MeasuredBin { bin, ink, overplot });
        }

        MeasuredPanel {
            histogram,
            bin_size,
            transfer,
            bins,
        }
    }

    /// The bins that a format draws in one way, in order.
    pub fn bins_of_kind(&self, kind: BinKind, format: DisplayFormat) -> impl Iterator<Item = &Bin> {
        self.bins
            .iter()
            .filter(move |measured| format.kind_of(measured, self.transfer) == kind)
            .map(|measured| measured.bin)
    }
}

/// How a layer shows the bins whose points would hide each other.
#[derive(Clone, Copy)]
pub(super) enum DisplayFormat {
    /// By the size of a glyph, where the overplotting index is above `o_crit` (section 2.1).
    Size { o_crit: f64 },
    /// By gray level, where the count is `n_min` or more (section 2.2).
    Gray { n_min: f64 },
}

impl DisplayFormat {
    /// The gray format, in which n_min is the smallest count of any bin with o > o_crit.
    pub fn gray(panels: &[MeasuredPanel<'_>], o_crit: f64) -> DisplayFormat {
        let mut n_min = f64::INFINITY;
        for measured in panels.iter().flat_map(|panel| &panel.bins) {
            if measured.overplot > o_crit {
                n_min = n_min.min(measured.bin.count);
            }
        }
        DisplayFormat::Gray { n_min }
    }

    pub fn kind_of(self, measured: &MeasuredBin<'_>, transfer: Transfer) -> BinKind {
        let count = measured.bin.count;
        match self {
            DisplayFormat::Size { o_crit } if measured.overplot > o_crit => BinKind::Glyph,
            // Above n_crit, points could leave more ink than the glyph of a fuller bin.
            DisplayFormat::Size { .. } if transfer.is_blunted_at(count) => BinKind::Glyph,
            // The eye cannot rank an amount of ink against a gray level, so every gray bin must be
            // fuller than every bin of points.
            DisplayFormat::Gray { n_min } if count >= n_min => BinKind::Gray,
            _ => BinKind::Points,
        }
    }
}

/// How one bin is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum BinKind {
    Points,
    Glyph,
    Gray,
}

impl BinKind {
    /// Its name in `plotc stats`.
    pub fn name(self) -> &'static str {
        match self {
            BinKind::Points => "points",
            BinKind::Glyph => "glyph",
            BinKind::Gray => "gray",
        }
    }
}
