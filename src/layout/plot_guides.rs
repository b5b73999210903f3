//! Draws what stands around one plot's frames, from the inside out.
//!
//! First come each panel's axes and strips, then the axis titles, the legends, and the tag and
//! title. Each goes outside those before it, so none overlaps another once the margins hold them.

use super::panel_guides::{self, PanelGuides};
use super::{Plot, PlotContent, legends, titles};
use crate::defaults::layout::{PANEL_GAP, PLOT_HEADING_GAP};
use crate::diagnostic::Problem;
use crate::guide::Legend;
use crate::ir::Fragment;
use crate::page::{Axis, Pt, Rect, Sides, Xy};
use crate::spec::LegendPlace;
use crate::theme::Theme;

/// Everything of a plot that is drawn, but for its marks.
pub(crate) struct PlotGuides {
    /// For each panel, what lies under its data.
    pub grids: Vec<Fragment>,
    /// For each panel, its axes, strips and side columns.
    pub frames: Vec<Fragment>,
    /// The titles, the legends and the tag.
    pub rest: Fragment,
    /// Where a legend inside the frames is.
    pub inset: Option<Rect>,
    /// The rectangle around the frames and all the guides.
    pub bounds: Rect,
    pub problems: Vec<Problem>,
    /// The room that the guides need around the grid of frames.
    pub(super) margin: Sides,
    /// The room that they need between neighbouring frames.
    pub(super) spacing: Xy<Pt>,
}

/// Draws and measures a plot's guides. `figure_place` is where the figure wants legends.
pub(super) fn draw(
    content: &PlotContent<'_>,
    figure_place: Option<LegendPlace>,
    theme: &Theme,
) -> PlotGuides {
    let placed = &content.placed;
    let mut problems = Vec::new();

    let panels = panel_guides::draw(content, theme, &mut problems);
    let spacing = Xy::from_fn(|axis| needed_spacing(placed.plot, &panels, axis));
    let mut around_panels = placed.block;
    for panel in &panels {
        around_panels = panel.outside.bounds_with(around_panels);
    }

    let mut rest = titles::axis_titles(placed, around_panels, theme);

    let mut inset = None;
    if !content.legends.is_empty() {
        let explicit_place = placed.plot.legend.or(figure_place);
        let place = explicit_place.unwrap_or(Legend::default_place(&content.legends));
        if let Some(corner) = place.inside_corner() {
            let legend = legends::inside(content, corner, theme, &mut problems);
            inset = Some(legend.background);
            rest.add(legend.fragment);
        } else {
            let occupied = rest.bounds_with(around_panels);
            rest.add(legends::beside_plot(content, place, occupied, theme));
        }
    }

    // The heading hangs from the top of the margin, so it needs its height on top of all the rest.
    let mut margin = placed.block.overhang(rest.bounds_with(around_panels));
    let heading = titles::plot_heading(placed, theme);
    if let Some(bounds) = heading.bounds {
        margin.top += bounds.bottom - placed.outer.top + PLOT_HEADING_GAP;
    }
    rest.add(heading);

    let (grids, frames) = panels
        .into_iter()
        .map(|panel| (panel.grid, panel.outside))
        .unzip();
    PlotGuides {
        grids,
        frames,
        bounds: rest.bounds_with(around_panels),
        rest,
        inset,
        problems,
        margin,
        spacing,
    }
}

/// The distance along `axis` between neighbouring frames at which their guides do not touch.
fn needed_spacing(plot: &Plot<'_>, panels: &[PanelGuides], axis: Axis) -> Pt {
    if plot.grid[axis] <= 1 {
        return Pt::ZERO;
    }

    // A guide counts only on a side that has a neighbour, since labels may hang into an empty cell.
    let mut max_before = Pt::ZERO;
    let mut max_after = Pt::ZERO;
    for panel in panels {
        let [before, after] = panel.overhang().ends(axis);
        let along = panel.grid_position[axis];
        let across = panel.grid_position[axis.other()];
        if along > 0 && plot.has_cell_at(Xy::oriented(axis, along - 1, across)) {
            max_before = max_before.max(before);
        }
        if along + 1 < plot.grid[axis] && plot.has_cell_at(Xy::oriented(axis, along + 1, across)) {
            max_after = max_after.max(after);
        }
    }
    max_before + max_after + PANEL_GAP[axis]
}
