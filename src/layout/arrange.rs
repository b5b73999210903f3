//! Places the frames, given the margins around them.
//!
//! Takes a figure and one round's margins, and gives the size of the page and every panel on it.
//! A width or height that the spec gives is kept exactly. One that it leaves open follows the
//! content, in whole millimetres.

use super::grid::{GridItem, Tracks};
use super::margins::Margins;
use super::proportions::{self, Proportions};
use super::{Cell, Composition, Plot, size};
use crate::defaults::layout::{MIN_FRAME_SIDE, MIN_SIDE_WITH_ASPECT, MIN_WIDTH_MM};
use crate::draw::Panel;
use crate::page::{Axis, Length, Point, Pt, Rect, Size, Xy};
use crate::theme::Theme;

/// Where everything is in one round.
pub(super) struct Arrangement<'a> {
    pub area: FigureArea,
    pub plots: Vec<PlacedPlot<'a>>,
}

/// The size of the page, and where the plots are on it as a whole.
pub(super) struct FigureArea {
    pub width: Length,
    pub height: Length,
    /// The rectangle around all the frames.
    pub frames: Rect,
    /// The rectangle around all the plots with their margins.
    pub body: Rect,
}

/// A plot with a place on the page.
pub(super) struct PlacedPlot<'a> {
    pub plot: &'a Plot<'a>,
    /// One for each cell.
    pub panels: Vec<Panel>,
    /// The rectangle around the grid of frames.
    pub block: Rect,
    /// The room that the plot has in its row and columns, with their margins.
    pub outer: Rect,
    /// See [`GridItem::allotted`].
    pub allotted: Size,
}

impl PlacedPlot<'_> {
    /// Each cell with its panel.
    pub fn cells(&self) -> impl Iterator<Item = (&Cell, &Panel)> {
        self.plot.cells.iter().zip(&self.panels)
    }
}

/// Sizes and places every frame. `None` if the margins leave too little for one of them.
pub(super) fn arrange<'a>(
    figure: &'a Composition<'a>,
    margins: &Margins,
    proportions: Proportions,
    theme: &Theme,
) -> Option<Arrangement<'a>> {
    // Divide the nominal size among the columns and rows.
    let nominal = size::nominal(figure, theme);
    let items = GridItem::all(figure, margins, nominal);
    let mut grid = Xy::new(
        Tracks::new(figure, margins, Axis::X, nominal.width),
        Tracks::new(figure, margins, Axis::Y, nominal.height),
    );
    if figure.height.is_none() {
        fit_rows_to_plots(&mut grid, &items, figure, theme);
        if let Some(weights) = proportions.weights(figure, Axis::Y) {
            let unit = size::row_unit(&items, &grid, weights, theme);
            grid.y.set_lengths(weights, unit);
        }
    }

    // Give each plot the largest frames that fit, and close up on what an aspect leaves unused.
    // That may upset stated proportions, and restoring them shrinks the other frames.
    let mut plots = fill_tracks(&items, &mut grid);
    for axis in Axis::BOTH {
        if let Some(weights) = proportions.weights(figure, axis) {
            proportions::shrink_to(&mut grid[axis], weights);
            plots = fill_tracks(&items, &mut grid);
        }
    }
    let is_too_tall = figure.height.is_none()
        && proportions.weights(figure, Axis::Y).is_some()
        && grid.y.total() > size::MAX_HEIGHT;
    if is_too_tall || !plots.iter().all(SizedPlot::is_large_enough) {
        return None;
    }

    // The page wraps the grid, unless the spec gives its size. Then the grid is centred on it.
    let content = Xy::new(grid.x.total(), grid.y.total());
    let wrapping_width = Length::whole_mm(content.x.max(Pt::mm(MIN_WIDTH_MM)));
    let width = figure.width.unwrap_or(wrapping_width);
    let height = figure.height.unwrap_or(Length::whole_mm(content.y));
    let origin = Point::new(
        (width.pt() - content.x) / 2.0 + grid.x.start_margin,
        (height.pt() - content.y) / 2.0 + grid.y.start_margin,
    );

    let plots: Vec<PlacedPlot<'a>> = plots.iter().map(|plot| plot.place(&grid, origin)).collect();
    let area = FigureArea {
        width,
        height,
        frames: plots.iter().map(|plot| plot.block).reduce(Rect::union)?,
        body: plots.iter().map(|plot| plot.outer).reduce(Rect::union)?,
    };
    Some(Arrangement { area, plots })
}

/// Gives each row the greatest height that a plot in it prefers.
fn fit_rows_to_plots(
    grid: &mut Xy<Tracks>,
    items: &[GridItem<'_>],
    figure: &Composition<'_>,
    theme: &Theme,
) {
    for row in 0..grid.y.tracks.len() {
        let in_row = items.iter().filter(|item| item.plot.grid_position.y == row);
        let heights = in_row.map(|item| size::preferred_height(item, grid, figure, theme));
        grid.y.tracks[row].length = Pt::max_of(heights);
    }
}

/// Gives each plot the largest frames that its tracks hold, and shrinks the tracks to them.
fn fill_tracks<'a>(items: &[GridItem<'a>], grid: &mut Xy<Tracks>) -> Vec<SizedPlot<'a>> {
    let plots: Vec<SizedPlot<'a>> = items
        .iter()
        .map(|item| SizedPlot::largest(*item, grid))
        .collect();
    for axis in Axis::BOTH {
        shrink_tracks(&mut grid[axis], axis, &plots);
    }
    plots
}

/// Shrinks each track to its longest block, unless some plot spans several tracks.
fn shrink_tracks(tracks: &mut Tracks, axis: Axis, plots: &[SizedPlot<'_>]) {
    let has_span = |sized: &SizedPlot<'_>| sized.item.plot.tracks(axis).len() != 1;
    if plots.iter().any(has_span) {
        return;
    }
    for (index, track) in tracks.tracks.iter_mut().enumerate() {
        let in_track = plots
            .iter()
            .filter(|sized| sized.item.plot.grid_position[axis] == index);
        track.length = Pt::max_of(in_track.map(|sized| sized.block_length(axis)));
    }
}

/// A plot whose frames have a size, but no place yet.
struct SizedPlot<'a> {
    item: GridItem<'a>,
    /// The width and height of each frame.
    frame: Xy<Pt>,
}

impl<'a> SizedPlot<'a> {
    fn largest(item: GridItem<'a>, grid: &Xy<Tracks>) -> SizedPlot<'a> {
        let frame = item.largest_frame(grid);
        SizedPlot { item, frame }
    }

    fn is_large_enough(&self) -> bool {
        let short_side = self.frame.x.min(self.frame.y);
        let long_side = self.frame.x.max(self.frame.y);
        let min_short_side = match self.item.plot.aspect {
            Some(_) => MIN_SIDE_WITH_ASPECT,
            None => MIN_FRAME_SIDE,
        };
        short_side >= min_short_side && long_side >= MIN_FRAME_SIDE
    }

    fn block_length(&self, axis: Axis) -> Pt {
        self.item.block_length(axis, self.frame[axis])
    }

    /// Puts the block at the top left of its tracks, in a grid that starts at `origin`.
    fn place(&self, grid: &Xy<Tracks>, origin: Point) -> PlacedPlot<'a> {
        let GridItem {
            plot,
            margins,
            allotted,
        } = self.item;
        let x = grid.x.extent(plot.tracks(Axis::X));
        let y = grid.y.extent(plot.tracks(Axis::Y));

        let top_left = origin + Point::new(x.start, y.start);
        let block_size = Size::new(self.block_length(Axis::X), self.block_length(Axis::Y));
        let outer = Rect::between(
            top_left - Point::new(x.before, y.before),
            origin + Point::new(x.end + x.after, y.end + y.after),
        );

        let frame_size = Size::new(self.frame.x, self.frame.y);
        let step = self.frame + margins.spacing;
        let mut panels = Vec::new();
        for cell in &plot.cells {
            let offset = Point::new(
                step.x * cell.grid_position.x as f64,
                step.y * cell.grid_position.y as f64,
            );
            let frame = Rect::at(top_left + offset, frame_size);
            panels.push(cell.panel(frame, margins.overhang, margins.has_legend_room));
        }

        PlacedPlot {
            plot,
            panels,
            block: Rect::at(top_left, block_size),
            outer,
            allotted,
        }
    }
}
