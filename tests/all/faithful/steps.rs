//! Transforms, the order of levels, and stacked areas.

mod windows;
