//! The size of a figure whose spec leaves its width or its height open.
//!
//! The nominal size comes from the numbers of rows and columns, before any margin is measured. If
//! the height is open, each plot then asks for the height that suits its aspect or its categories.

use super::grid::{GridItem, Tracks};
use super::{Composition, Plot};
use crate::defaults::layout;
use crate::guide;
use crate::page::{Axis, Length, Pt, Size, Xy};
use crate::theme::Theme;

/// The most that a figure grows to for its labels or its `heights`, just under PDF's limit of
/// 14,400 pt.
pub(super) const MAX_HEIGHT: Pt = Pt(14_000.0);

/// The size to start from, which is the spec's wherever it gives one.
pub(super) fn nominal(figure: &Composition<'_>, theme: &Theme) -> Size {
    let panels = panel_counts(figure);
    let width = match figure.width {
        Some(width) => width.pt(),
        None => default_width(figure, panels.x, theme).pt(),
    };
    let height = match figure.height {
        Some(height) => height.pt(),
        None => default_height(width, panels),
    };
    Size::new(width, height)
}

/// How many panels the whole figure has across, in its fullest row, and down.
fn panel_counts(figure: &Composition<'_>) -> Xy<usize> {
    let mut counts = Xy::new(1, 0);
    for row in 0..figure.row_count() {
        let across: usize = figure.plots_in_row(row).map(|plot| plot.grid.x).sum();
        let down = figure.plots_in_row(row).map(|plot| plot.grid.y).max();
        counts.x = counts.x.max(across);
        counts.y += down.unwrap_or(1);
    }
    counts
}

/// The width of a figure with this many `columns` of panels.
fn default_width(figure: &Composition<'_>, columns: usize, theme: &Theme) -> Length {
    let has_many_columns = columns > layout::MAX_NARROW_COLUMNS || figure.column_count() > 1;
    // Such a figure starts wide, and shrinks to the width that its height and aspects make.
    let follows_height =
        figure.height.is_some() && figure.plots.iter().all(|plot| plot.aspect.is_some());
    let mut width_mm = if has_many_columns || follows_height {
        layout::FULL_WIDTH_MM
    } else {
        layout::WIDTH_MM
    };

    // Categories on x widen the figure, but only as far as the full width.
    for row in 0..figure.row_count() {
        let mut for_labels_mm = 0.0;
        for plot in figure.plots_in_row(row) {
            let frame = min_frame_length(plot, Axis::X, Pt::UNBOUNDED, theme);
            for_labels_mm += (frame * plot.grid.x as f64).in_mm() + layout::MARGINS_WIDTH_MM;
        }
        width_mm = width_mm.max(for_labels_mm).min(layout::FULL_WIDTH_MM);
    }

    let for_columns_mm = columns as f64 * layout::MIN_COLUMN_WIDTH_MM;
    Length::whole_mm(Pt::mm(width_mm.max(for_columns_mm)))
}

/// The height of a figure of this width, with this many columns and rows of panels.
fn default_height(width: Pt, panels: Xy<usize>) -> Pt {
    let relative_width = width.in_mm() / layout::WIDTH_MM;
    let one_panel_mm = layout::HEIGHT_MM * libm::pow(relative_width, layout::HEIGHT_EXPONENT);
    if panels == Xy::new(1, 1) {
        return Pt::mm(one_panel_mm.round());
    }

    let max_row_mm = if panels.x > 1 {
        layout::MAX_ROW_HEIGHT_MM
    } else {
        one_panel_mm * layout::MAX_STACKED_ROW_FRACTION
    };
    let column_mm = width.in_mm() / panels.x as f64;
    let row_mm = (column_mm * layout::ROW_HEIGHT_FRACTION)
        .min(max_row_mm)
        .max(layout::MIN_ROW_HEIGHT_MM);

    let rows = panels.y as f64;
    let height_mm = rows * row_mm + layout::MARGINS_HEIGHT_MM;
    let max_height_mm = layout::FULL_HEIGHT_MM.max(rows * layout::CROWDED_ROW_HEIGHT_MM);
    Pt::mm(height_mm.min(max_height_mm).round())
}

/// The height that a plot asks for its block, when its row still has its nominal height.
pub(super) fn preferred_height(
    item: &GridItem<'_>,
    grid: &Xy<Tracks>,
    figure: &Composition<'_>,
    theme: &Theme,
) -> Pt {
    let plot = item.plot;
    let rows = figure.row_count() as f64;
    let nominal = grid.y.tracks[plot.grid_position.y].length;
    let frame_width = item.max_frame_length(Axis::X, grid);
    let min_height = item.block_length(Axis::Y, min_frame_height(plot, frame_width));

    if let Some(frame_height) = item.length_for_aspect(Axis::Y, frame_width) {
        // If the width is open too, it gives way before the figure grows tall.
        let max_height = if figure.width.is_none() && figure.plots.len() == 1 {
            nominal.max(min_height) * layout::MAX_ASPECT_GROWTH
        } else {
            Pt::mm(layout::FULL_HEIGHT_MM) / rows
        };
        return item.block_length(Axis::Y, frame_height).min(max_height);
    }

    // A few categories would be lost in a tall panel.
    let mut height = nominal;
    if let Some(categories) = max_categories_on_y(plot) {
        let frame_height = layout::MAX_CATEGORY_HEIGHT * categories as f64;
        height = height.min(item.block_length(Axis::Y, frame_height));
    }

    let for_labels = height_for_labels(item, theme).min(MAX_HEIGHT / rows);
    height.max(min_height).max(for_labels)
}

/// The height of a row of weight 1, where the spec states `heights`. The rows divide the height
/// that they have in `grid`, and all grow if one would be too low to read.
pub(super) fn row_unit(
    items: &[GridItem<'_>],
    grid: &Xy<Tracks>,
    weights: &[f64],
    theme: &Theme,
) -> Pt {
    let total: Pt = grid.y.tracks.iter().map(|row| row.length).sum();
    let mut unit = total / weights.iter().sum::<f64>();
    for item in items {
        let for_frames = item.block_length(Axis::Y, layout::MIN_NARROW_FRAME_HEIGHT);
        let needed = for_frames.max(height_for_labels(item, theme));
        unit = unit.max(needed / weights[item.plot.grid_position.y]);
    }
    unit
}

/// The height of block at which all the categories on y have room for their labels.
fn height_for_labels(item: &GridItem<'_>, theme: &Theme) -> Pt {
    let label_width = item.allotted.width * layout::TICK_LABEL_FRACTION.y;
    let frame_height = min_frame_length(item.plot, Axis::Y, label_width, theme);
    item.block_length(Axis::Y, frame_height)
}

/// The height below which a frame of this width would look squashed.
fn min_frame_height(plot: &Plot<'_>, frame_width: Pt) -> Pt {
    let if_wide = if plot.grid.y > 1 {
        layout::MIN_WIDE_FACET_HEIGHT
    } else {
        layout::MIN_WIDE_FRAME_HEIGHT
    };
    let proportional = frame_width * layout::MIN_FRAME_HEIGHT_FRACTION;
    proportional.clamp(layout::MIN_NARROW_FRAME_HEIGHT, if_wide)
}

/// The most categories on any y axis of a plot. `None` unless each panel has an axis of categories.
fn max_categories_on_y(plot: &Plot<'_>) -> Option<usize> {
    if plot.is_bare {
        return None;
    }
    let mut counts = Vec::new();
    for cell in &plot.cells {
        counts.push(cell.scales.y.kind.levels()?.len());
    }
    counts.into_iter().max()
}

/// The length of frame at which the labels of a plot's categories all have room.
fn min_frame_length(plot: &Plot<'_>, axis: Axis, label_width: Pt, theme: &Theme) -> Pt {
    let lengths = plot
        .cells
        .iter()
        .filter(|cell| cell.is_labelled[axis])
        .map(|cell| guide::min_axis_length(&cell.scales[axis], axis, label_width, theme));
    Pt::max_of(lengths)
}
