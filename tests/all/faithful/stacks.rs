//! Bars, dots and intervals.
