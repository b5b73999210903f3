//! What is on the page: lengths, shapes and colours. The origin is the top left, and y grows downward.

mod clip;
mod collision;
mod color;
mod length;
mod path;
mod shapes;

pub(crate) use clip::{clip_polygon, clip_polyline};
pub(crate) use collision::CollisionGrid;
pub(crate) use color::Color;
pub(crate) use length::{Length, Pt, Unit};
pub(crate) use path::{Path, Segment};
pub(crate) use shapes::{Axis, Point, Rect, Sides, Size, Xy};
