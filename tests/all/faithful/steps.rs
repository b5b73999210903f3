//! Transforms, the order of levels, and stacked areas.

mod areas;
mod levels;
mod windows;
