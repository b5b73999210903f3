//! Scales: from data values to positions, colours and sizes, and the ticks that explain them.
//!
//! A position scale is built in steps, each with its own type:
//!
//! 1. An [`AxisKind`] says whether the values are numbers, dates or categories.
//! 2. Each layer makes a [`DomainRequest`] for the values that it must show.
//! 3. The requests and the spec's [`Limits`] give a [`PositionScale`], which is frozen before
//!    layout.
//! 4. Layout puts that on a panel, as a [`PageScale`], which maps values to the page and chooses
//!    the ticks.
//!
//! A value is in *data units* unless it is called *transformed*. Transformed values have been
//! through the scale's [`Transform`], so equal differences are equal lengths on the page.

mod axis_kind;
mod color;
mod domain_request;
mod ends;
mod format;
mod interval;
mod levels;
mod natural_order;
mod ordering;
mod page_scale;
mod palette;
mod position;
mod round;
mod size;
mod slot_dates;
mod ticks;
mod transform;

pub(crate) use axis_kind::AxisKind;
pub(crate) use color::{ColorRamp, ColorScale};
pub(crate) use domain_request::DomainRequest;
pub(crate) use ends::{Ends, ExplicitDomain, Limits};
pub(crate) use format::Format;
pub(crate) use interval::Interval;
pub(crate) use levels::{LevelScale, Levels};
pub(crate) use natural_order::natural_order;
pub(crate) use ordering::LevelCounts;
pub(crate) use page_scale::PageScale;
pub(crate) use palette::{Gradient, OKABE_ITO, categorical};
pub(crate) use position::PositionScale;
pub(crate) use round::{RoundStep, round_below, round_width};
pub(crate) use size::SizeScale;
pub(crate) use ticks::{Tick, TickRule, TickSet};
pub(crate) use transform::Transform;
