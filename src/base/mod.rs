//! What every stage uses: numbers and dates as text, and work split over threads.

pub(crate) mod calendar;
pub(crate) mod number;
pub(crate) mod parallel;
