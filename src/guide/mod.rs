//! Guides: the axes and legends that say how to read the marks.
//!
//! A guide is drawn for a given frame or a given amount of room, and is returned with its bounds,
//! from which layout takes the margins.

mod axis;
mod color_bar;
mod flow;
mod legend;
mod legend_layout;
mod swatch;
mod tick_labels;

pub(crate) use axis::{AxisPlan, axis_lines};
pub(crate) use legend::{Legend, LegendBody, LegendEntry, LegendItem, LegendSubject};
pub(crate) use legend_layout::{horizontal_legends, vertical_legends};
pub(crate) use tick_labels::min_axis_length;
