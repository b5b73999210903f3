//! The hammock plot.
