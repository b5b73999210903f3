//! What several marks share. Only marks use this module.
//!
//! A mark that computes one thing for each group needs only [`by_series`] or [`by_slot`]. The rest
//! is for particular families: bins, totals, densities, annotations.

pub(super) mod annotation;
pub(super) mod appearance;
pub(super) mod bar_counts;
pub(super) mod bin_rule;
pub(super) mod binned;
pub(super) mod by_series;
pub(super) mod by_slot;
pub(super) mod counts;
pub(super) mod domain;
pub(super) mod grid;
pub(super) mod kde;
pub(super) mod legend;
pub(super) mod mean;
pub(super) mod numerals;
pub(super) mod off_scale;
pub(super) mod orientation;
pub(super) mod pool;
pub(super) mod table;
pub(super) mod thinning;
pub(super) mod tiling;
pub(super) mod totals;
pub(super) mod transformed_units;
pub(super) mod weights;
