//! What a mark says of itself before it sees its rows.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::data::Kind;
use crate::diagnostic::Spanned;
use crate::page::{Axis, Xy};
use crate::spec::LegendPlace;

/// How a mark uses one axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// It needs a column, of any kind.
    Any,
    /// It needs a column of numbers or dates.
    Continuous,
    /// It takes a few distinct numbers for categories, unless another layer needs them as numbers.
    /// With no column there is one category, which has no name.
    Category,
    /// The same, for dates and any number of numbers too.
    Levels,
    /// It has no column here, and computes numbers, such as counts.
    Computed,
    /// It passes over any column here, and follows the other layers.
    Unused,
}

impl Role {
    pub fn has_categories(self) -> bool {
        matches!(self, Role::Category | Role::Levels)
    }
}

/// What a mark can make of a column shown by colour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum ColorUse {
    /// Only groups.
    #[default]
    Levels,
    /// Only groups, which are the categories of this axis unless `color` names others.
    OfAxis(Axis),
    /// Groups, or a ramp for numbers that take many values.
    Either,
    /// A ramp for any numbers. The cells of a wide table go here.
    Ramp,
}

/// Whether a mark sets colours side by side within a category. A plot's layers must line up, so the
/// last of these that any of them has decides for all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Dodge {
    /// It takes no part.
    Never,
    Follows,
    Preferred,
    Avoided,
    /// It is thin, and needs a lane.
    Narrow,
    /// It fills its lane.
    Wide,
    Refused,
    Forced,
}

impl Dodge {
    /// What the option `dodge` makes of a mark's usual way.
    pub fn unless(self, explicit: Option<bool>) -> Dodge {
        match explicit {
            None => self,
            Some(true) if self == Dodge::Wide => self,
            Some(true) => Dodge::Forced,
            Some(false) if self >= Dodge::Narrow => Dodge::Refused,
            Some(false) => Dodge::Never,
        }
    }
}

/// What a layer puts on the page, as far as that matters to the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shows {
    /// A symbol for every row.
    Rows,
    /// Filled shapes that take their whole lane.
    Fills,
    Other,
}

/// What the other layers of a plot put on the page.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Siblings {
    /// Whether one has a symbol for every row of this layer's table.
    pub draws_rows: bool,
    pub has_fills_under: bool,
    pub has_data_under: bool,
    pub has_data_over: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Plan {
    pub roles: Xy<Role>,
    pub color: ColorUse,
    /// Keeps rows whose position is missing, with NaN there, though they count as dropped.
    pub keeps_gaps: bool,
    /// Columns that the mark's options put on an axis, beside or in place of the axis's own.
    pub bounds: Option<(Axis, [Spanned<String>; 2])>,
    /// Other columns in which a blank drops the row.
    pub needs: Vec<Spanned<String>>,
    /// Puts the greatest value first, unless the levels have an order of their own.
    pub ranks_levels: bool,
    /// Whether a level's value is the sum of its rows, and not their mean.
    pub sums_rows: bool,
    /// The axis along which it stands in slots, one for each category or distinct value.
    pub slots: Option<Axis>,
    pub dodge: Dodge,
    pub shows: Shows,
    /// Whether it is prepared last, given what the other layers show.
    pub needs_view: bool,
    /// Whether the mark takes the whole panel, with no frame or axes.
    pub is_bare: bool,
    /// The panel's width over its height, and the key's place, if the spec does not say.
    pub aspect: Option<f64>,
    pub legend: Option<LegendPlace>,
}

impl Plan {
    pub fn new(x: Role, y: Role) -> Plan {
        Plan {
            roles: Xy::new(x, y),
            color: ColorUse::Levels,
            keeps_gaps: false,
            bounds: None,
            needs: Vec::new(),
            ranks_levels: false,
            sums_rows: false,
            slots: None,
            dodge: Dodge::Never,
            shows: Shows::Other,
            needs_view: false,
            is_bare: false,
            aspect: None,
            legend: None,
        }
    }

    /// A mark with one role `along` an axis, and another across it.
    pub fn oriented(axis: Axis, along: Role, across: Role) -> Plan {
        let Xy { x, y } = Xy::oriented(axis, along, across);
        Plan::new(x, y)
    }

    /// A mark that stands in slots along an axis.
    pub fn slotted(axis: Axis, along: Role, across: Role, dodge: Dodge) -> Plan {
        Plan {
            slots: Some(axis),
            dodge,
            ..Plan::oriented(axis, along, across)
        }
    }

    /// A mark that computes something from the one column that it is given.
    pub fn of_distribution(given: Xy<Option<Kind>>) -> Plan {
        let axis = if given.x.is_none() && given.y.is_some() {
            Axis::Y
        } else {
            Axis::X
        };
        Plan::oriented(axis, Role::Continuous, Role::Computed)
    }
}

/// The way that a mark's values run. By default they run across its categories, and else upward.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Orientation {
    Vertical,
    Horizontal,
}

/// What a mark takes its column for, when it is given only one and that has numbers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Lone {
    Values,
    Places,
}

impl Orientation {
    /// The axis of a mark's categories or places, across which its values run.
    pub fn base(explicit: Option<Orientation>, given: Xy<Option<Kind>>, lone: Lone) -> Axis {
        let alone = |axis: Axis, kind: Kind| {
            if kind == Kind::Text || lone == Lone::Places {
                axis
            } else {
                axis.other()
            }
        };
        match (explicit, given.x, given.y) {
            (Some(Orientation::Vertical), ..) => Axis::X,
            (Some(Orientation::Horizontal), ..) => Axis::Y,
            (_, Some(kind), None) => alone(Axis::X, kind),
            (_, None, Some(kind)) => alone(Axis::Y, kind),
            (_, Some(Kind::Number | Kind::Date), Some(Kind::Text))
            | (_, Some(Kind::Number), Some(Kind::Date)) => Axis::Y,
            _ => Axis::X,
        }
    }
}

/// A grid of panels, one for each pair of some columns.
#[derive(Clone, Debug)]
pub(crate) struct Pairs {
    pub columns: Spanned<Vec<Spanned<String>>>,
    pub triangle: Triangle,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Triangle {
    #[default]
    Both,
    Lower,
    Upper,
}

impl Triangle {
    /// Whether the grid has a panel at a column and a row. The diagonal is in each triangle.
    pub fn has(self, slot: Xy<usize>) -> bool {
        match self {
            Triangle::Both => true,
            Triangle::Lower => slot.x <= slot.y,
            Triangle::Upper => slot.x >= slot.y,
        }
    }
}
