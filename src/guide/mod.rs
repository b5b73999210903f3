//! Guides: the axes and keys that say how to read the marks.
//!
//! Each is drawn for a given frame and returned with its bounds, from which layout takes the margins.

mod axis;
mod color_bar;
mod legend;
mod legend_layout;
mod tick_labels;

pub(crate) use axis::{AxisPlan, frame_lines};
pub(crate) use legend::{Legend, LegendBody, LegendEntry};
pub(crate) use legend_layout::{column_legend, row_legend};
pub(crate) use tick_labels::least_length;
