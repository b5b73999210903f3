//! The vocabulary of the page: lengths, points, rectangles, paths and colours.
//!
//! Every length is a [`Pt`]. The origin is the top left of the page, and y grows downward, so
//! angles run clockwise.

mod axis;
mod clip;
mod collision;
mod color;
mod length;
mod path;
mod point;
mod rect;

pub(crate) use axis::{Axis, Xy};
pub(crate) use clip::{clip_polygon, clip_polyline};
pub(crate) use collision::CollisionGrid;
pub(crate) use color::Color;
pub(crate) use length::{Length, Pt, Unit};
pub(crate) use path::{Path, Segment};
pub(crate) use point::Point;
pub(crate) use rect::{Rect, Sides, Size};
