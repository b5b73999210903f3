//! Axes: ticks, their labels and grid lines.
