//! The grid that plots stand in. As in a CSS grid, a track is a column or a row.
//!
//! Plots in one column share their left and right margins, and plots in one row their top and
//! bottom ones, so their frames line up. A plot's block is the rectangle around all its frames.
//!
//! ```text
//! | start | before | length | after | gap | before | length | after | end |
//!          \________ track ________/       \________ track ________/
//! ```

use std::ops::Range;

use super::margins::{Margins, PlotMargins};
use super::{Aspect, Composition, Plot};
use crate::defaults::layout::{PAGE_PADDING, PLOT_GAP};
use crate::page::{Axis, Pt, Size, Xy};

/// All the columns, or all the rows.
pub(super) struct Tracks {
    pub tracks: Vec<Track>,
    /// Between one track's margin and the next one's.
    gap: Pt,
    /// The figure's margin before the first track, with the page's padding.
    pub start_margin: Pt,
    /// The same after the last track.
    end_margin: Pt,
}

/// One column or row.
#[derive(Clone, Copy, Default)]
pub(super) struct Track {
    /// The margin on the left or at the top.
    pub before: Pt,
    /// The room for a block, between the margins.
    pub length: Pt,
    /// The margin on the right or at the bottom.
    pub after: Pt,
}

/// The room for a block in one track or several, measured from where the first of all the tracks
/// begins.
pub(super) struct Extent {
    pub start: Pt,
    pub end: Pt,
    /// The margin before `start`.
    pub before: Pt,
    /// The margin after `end`.
    pub after: Pt,
}

impl Tracks {
    /// The tracks along `axis`, which divide what the margins leave of `total` by their weights.
    pub fn new(figure: &Composition<'_>, margins: &Margins, axis: Axis, total: Pt) -> Tracks {
        let weights = &figure.track_weights[axis].weights;

        // A track has the widest margins of its plots.
        let mut tracks = vec![Track::default(); weights.len()];
        for (plot, margins) in figure.plots.iter().zip(&margins.plots) {
            let [before, after] = margins.outer.ends(axis);
            let range = plot.tracks(axis);
            let first = &mut tracks[range.start];
            first.before = first.before.max(before);
            let last = &mut tracks[range.end - 1];
            last.after = last.after.max(after);
        }

        let [start_margin, end_margin] = margins.figure.ends(axis);
        let mut all = Tracks {
            tracks,
            gap: PLOT_GAP[axis],
            start_margin: start_margin + PAGE_PADDING,
            end_margin: end_margin + PAGE_PADDING,
        };

        // While the tracks have no length, their total is what the margins and gaps take.
        let free = total - all.total();
        let total_weight: f64 = weights.iter().sum();
        for (track, weight) in all.tracks.iter_mut().zip(weights) {
            track.length = free * (weight / total_weight);
        }
        all
    }

    /// Makes each track as many `unit`s long as its weight.
    pub fn set_lengths(&mut self, weights: &[f64], unit: Pt) {
        for (track, weight) in self.tracks.iter_mut().zip(weights) {
            track.length = unit * *weight;
        }
    }

    /// The length of page that the tracks take, with all their margins and gaps.
    pub fn total(&self) -> Pt {
        let mut total = Pt::ZERO;
        for track in &self.tracks {
            total = total + track.before + track.after;
        }
        for track in &self.tracks {
            total += track.length;
        }
        let gaps = self.gap * (self.tracks.len() - 1) as f64;
        total + self.start_margin + self.end_margin + gaps
    }

    /// The room in some neighbouring tracks, which takes in the margins and gaps between them.
    pub fn extent(&self, range: Range<usize>) -> Extent {
        let first = range.start;
        let last = range.end - 1;
        Extent {
            start: self.start_of(first),
            end: self.start_of(last) + self.tracks[last].length,
            before: self.tracks[first].before,
            after: self.tracks[last].after,
        }
    }

    /// Where the room in a track starts.
    fn start_of(&self, index: usize) -> Pt {
        let mut start = Pt::ZERO;
        for track in &self.tracks[..index] {
            start += track.before + track.length + track.after + self.gap;
        }
        start + self.tracks[index].before
    }
}

/// A plot, with what decides the size of its frames.
#[derive(Clone, Copy)]
pub(super) struct GridItem<'a> {
    pub plot: &'a Plot<'a>,
    pub margins: PlotMargins,
    /// The plot's part of the figure's nominal size. Text wraps by this, since it stays the same
    /// from round to round.
    pub allotted: Size,
}

impl<'a> GridItem<'a> {
    /// One item for each plot of a figure whose nominal size is `page`.
    pub fn all(figure: &'a Composition<'a>, margins: &Margins, page: Size) -> Vec<GridItem<'a>> {
        let mut items = Vec::new();
        for (plot, &margins) in figure.plots.iter().zip(&margins.plots) {
            let width = page.width * figure.fraction_for(plot, Axis::X);
            let height = page.height * figure.fraction_for(plot, Axis::Y);
            items.push(GridItem {
                plot,
                margins,
                allotted: Size::new(width, height),
            });
        }
        items
    }

    /// The width and height of the largest frame that the tracks hold and the aspect allows.
    pub fn largest_frame(&self, grid: &Xy<Tracks>) -> Xy<Pt> {
        let max_width = self.max_frame_length(Axis::X, grid);
        let max_height = self.max_frame_length(Axis::Y, grid);

        if let Some(height) = self.length_for_aspect(Axis::Y, max_width)
            && height <= max_height
        {
            return Xy::new(max_width, height);
        }
        match self.length_for_aspect(Axis::X, max_height) {
            Some(width) => Xy::new(width.min(max_width), max_height),
            None => Xy::new(max_width, max_height),
        }
    }

    /// The length of each frame along `axis`, if the block fills its tracks.
    pub fn max_frame_length(&self, axis: Axis, grid: &Xy<Tracks>) -> Pt {
        let extent = grid[axis].extent(self.plot.tracks(axis));
        let frames = self.plot.grid[axis];
        let gaps = self.margins.spacing[axis] * (frames - 1) as f64;
        (extent.end - extent.start - gaps) / frames as f64
    }

    /// The length of the block along `axis`, if each frame has `frame_length`.
    pub fn block_length(&self, axis: Axis, frame_length: Pt) -> Pt {
        let spacing = self.margins.spacing[axis];
        (frame_length + spacing) * self.plot.grid[axis] as f64 - spacing
    }

    /// The length along `axis` at which a frame that is `across` long the other way has the plot's
    /// aspect. `None` if the plot has no fixed aspect.
    pub fn length_for_aspect(&self, axis: Axis, across: Pt) -> Option<Pt> {
        let scales = &self.plot.cells.first()?.scales;
        let aspect = self.plot.aspect?;

        let (Aspect::Frame(width_over_height) | Aspect::Inner(width_over_height)) = aspect;
        let ratio = match axis {
            Axis::X => width_over_height,
            Axis::Y => 1.0 / width_over_height,
        };
        match aspect {
            Aspect::Frame(_) => Some(across * ratio),
            Aspect::Inner(_) => {
                let overhang = self.margins.overhang;
                let other = axis.other();
                let inner_across = scales[other].inner_length(across, overhang[other]);
                Some(scales[axis].frame_length(inner_across * ratio, overhang[axis]))
            }
        }
    }
}
