//! The size of a figure that does not state one.

use super::{Composition, Plot};
use crate::guide;
use crate::page::{Axis, Length, Pt, Size};
use crate::theme::Theme;

/// The width of a journal's page, and the height of one with room for a caption.
const FULL_WIDTH: f64 = 180.0;
pub(super) const FULL_HEIGHT: f64 = 230.0;

/// The share of a plot's width that the labels of categories on y may take.
pub(super) const LABEL_SHARE: f64 = 0.33;

/// The size to start from, before categories and aspects have their say on the height.
pub(super) fn nominal(figure: &Composition<'_>, theme: &Theme) -> Size {
    let across = |axis: Axis, length: &dyn Fn(&Plot<'_>) -> f64| {
        let lanes = 0..figure.shares[axis.other()].len();
        lanes
            .map(|lane| {
                figure
                    .plots
                    .iter()
                    .filter(|plot| plot.slot[axis.other()] == lane)
                    .map(length)
                    .sum::<f64>()
            })
            .fold(1.0, f64::max)
    };
    let columns = across(Axis::X, &|plot| plot.grid.x as f64);
    let rows = (0..figure.shares.y.len())
        .map(|row| {
            figure
                .plots
                .iter()
                .filter(|plot| plot.slot.y == row)
                .map(|plot| plot.grid.y)
                .max()
                .unwrap_or(1)
        })
        .sum::<usize>() as f64;

    let for_labels = across(Axis::X, &|plot| {
        (least_length(plot, Axis::X, Pt::UNBOUNDED, theme) * plot.grid.x as f64).in_mm() + 22.0
    });
    let is_led_by_height =
        figure.height.is_some() && figure.plots.iter().all(|plot| plot.aspect.is_some());
    let default_width = if columns > 2.0 || figure.shares.x.len() > 1 || is_led_by_height {
        FULL_WIDTH
    } else {
        140.0
    };
    let width = figure
        .width
        .unwrap_or(Length::whole_mm(Pt::mm(
            for_labels
                .clamp(default_width, FULL_WIDTH)
                .max(columns * 18.0),
        )))
        .pt();

    // A narrow figure is relatively taller, since its labels do not shrink with it.
    let single = 100.0 * libm::pow(width.in_mm() / 140.0, 0.75);
    let row = (width.in_mm() / columns * 0.8).clamp(
        26.0,
        if columns > 1.0 { 68.0 } else { single * 0.45 }.max(26.0),
    );
    let height = if rows * columns == 1.0 {
        single
    } else {
        (rows * row + 12.0).min(FULL_HEIGHT.max(rows * 20.0))
    };
    Size::new(
        width,
        figure.height.map_or(Pt::mm(height.round()), Length::pt),
    )
}

/// The length of frame at which the labels of a plot's categories all have room.
pub(super) fn least_length(plot: &Plot<'_>, axis: Axis, room: Pt, theme: &Theme) -> Pt {
    let scales = plot
        .cells
        .iter()
        .filter(|cell| cell.is_labelled[axis])
        .map(|cell| &cell.scales[axis]);
    Pt::greatest(scales.map(|scale| guide::min_axis_length(scale, axis, room, theme)))
}
