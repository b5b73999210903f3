//! Scales: from data values to places and looks, and the ticks that explain them.

mod aesthetic;
mod date_ticks;
mod format;
mod interval;
mod levels;
mod log_ticks;
mod ordering;
mod palette;
mod position;
mod ticks;
mod transform;

pub(crate) use aesthetic::{ColorRamp, ColorScale, LevelScale, SizeScale};
pub(crate) use format::Format;
pub(crate) use interval::Interval;
pub(crate) use levels::{Levels, natural_order};
pub(crate) use ordering::LevelCounts;
pub(crate) use palette::{Gradient, OKABE_ITO, categorical};
pub(crate) use position::{AxisKind, DomainRequest, PageScale, PositionScale, TickRule};
pub(crate) use ticks::{Tick, TickSet, round_below, round_steps, round_width};
pub(crate) use transform::Transform;
