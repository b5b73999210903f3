//! What every stage uses: numbers and dates as text, a stable hash, and work split over threads.
//!
//! Nothing here depends on the platform, the locale, the time zone or the number of threads.

pub(crate) mod calendar;
pub(crate) mod hash;
pub(crate) mod number;
pub(crate) mod parallel;
