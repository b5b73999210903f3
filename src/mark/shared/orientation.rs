//! Which way a mark runs: the `orientation` option, and what the columns imply without it.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::data::Kind;
use crate::page::{Axis, Xy};

/// The way that a mark's values run. By default they run across its categories, and else upward.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Orientation {
    Vertical,
    Horizontal,
}

/// What a mark takes its column for, when it is given only one and that has numbers or dates.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum LoneColumn {
    /// As for a box plot, which then has one box.
    Values,
    /// As for a bar chart, which then counts the rows at each place.
    Places,
}

impl Orientation {
    /// The axis of a mark's categories or places: x for vertical bars. Its values are on the other.
    pub fn base_axis(
        option: Option<Orientation>,
        given: Xy<Option<Kind>>,
        lone: LoneColumn,
    ) -> Axis {
        match option {
            Some(Orientation::Vertical) => return Axis::X,
            Some(Orientation::Horizontal) => return Axis::Y,
            None => {}
        }

        let is_base = |kind: Kind| kind == Kind::Text || lone == LoneColumn::Places;
        match (given.x, given.y) {
            (Some(x), None) if !is_base(x) => Axis::Y,
            (None, Some(y)) if is_base(y) => Axis::Y,
            // Of two columns, text makes a better base than dates, and dates than numbers.
            (Some(Kind::Number | Kind::Date), Some(Kind::Text)) => Axis::Y,
            (Some(Kind::Number), Some(Kind::Date)) => Axis::Y,
            _ => Axis::X,
        }
    }
}
