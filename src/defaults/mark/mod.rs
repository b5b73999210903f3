//! The numbers of each mark, in a module named for it. A file holds a family of marks.

mod annotations;
mod dense;
mod distributions;
mod estimates;
mod grids;
pub(crate) mod hammock;
mod points;
mod shared;
mod totals;

pub(crate) use annotations::*;
pub(crate) use dense::*;
pub(crate) use distributions::*;
pub(crate) use estimates::*;
pub(crate) use grids::*;
pub(crate) use points::*;
pub(crate) use shared::*;
pub(crate) use totals::*;
