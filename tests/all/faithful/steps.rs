//! Transforms, the order of levels, and stacked areas.

mod levels;
mod windows;
