//! Transforms, the order of levels, and stacked areas.

mod areas;
mod decimals;
mod levels;
mod series;
mod windows;
