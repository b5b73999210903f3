//! What a mark says of itself before it sees its rows.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::data::Kind;
use crate::diagnostic::Spanned;
use crate::page::{Axis, Xy};
use crate::spec::{Channel, LegendPlace};

/// How a mark uses its columns, and what it needs from the other layers and from the plot.
#[derive(Clone, Debug)]
pub(crate) struct Plan {
    pub roles: Xy<Role>,
    pub color: ColorUse,
    /// Columns that the mark's options put on an axis, beside or in place of the axis's own.
    pub bounds: Option<Bounds>,
    /// Other columns in which a blank drops the row.
    pub required: Vec<Spanned<String>>,
    /// Whether it is given rows whose position is missing, with NaN there, as a line is in order
    /// to break. They still count as dropped.
    pub keeps_gaps: bool,
    /// Whether it joins neighbouring places, by a line or by cells that meet.
    pub joins_places: bool,
    /// The channels whose values it sums up in data units, as a box does. An axis must not change
    /// such a statistic, so the mark is given even the numbers that the scale cannot show.
    pub summarized: Vec<Channel>,
    /// The same, but on a log scale it works in logarithms, as a fitted line does.
    pub summarized_unless_log: Vec<Channel>,
    /// Whether categories are sorted by value, largest first, unless they have an order of their
    /// own.
    pub ranks_levels: bool,
    /// Whether a category's value, for such sorting, is the sum of its rows and not their mean.
    pub sums_rows: bool,
    /// The axis along which it stands in slots, one for each category or distinct value.
    pub slots: Option<Axis>,
    pub dodge: Dodge,
    /// A stated option that has no effect but on groups of colour.
    pub arrangement: Option<Arrangement>,
    pub footprint: Footprint,
    /// The axis of its values, if its shapes rise from zero and so need a line to stand on.
    pub rises_along: Option<Axis>,
    /// Whether it fills its slot from zero to its value, and so would hide another such layer.
    pub fills_slot: bool,
    /// Set if the colours of each slot stand on one another.
    pub stacking: Option<Stacking>,
    /// Whether it moves what it computes onto another layer's stack. A mark that draws each row as
    /// it is need not: it is given its rows already moved.
    pub follows_stack: bool,
    /// Whether it must meet any symbols of its rows, as a line or a label must.
    pub follows_symbols: bool,
    /// Whether it is prepared last, with a view of what the other layers show.
    pub needs_view: bool,
    /// Whether it takes the whole panel, with no frame or axes.
    pub is_bare: bool,
    /// The panel's width over its height, if the spec does not say.
    pub aspect: Option<f64>,
    /// The legend's place, if the spec does not say.
    pub legend: Option<LegendPlace>,
}

impl Plan {
    /// A mark that has these roles for its axes, and asks for nothing else.
    pub fn new(x: Role, y: Role) -> Plan {
        Plan {
            roles: Xy::new(x, y),
            color: ColorUse::Levels,
            bounds: None,
            required: Vec::new(),
            keeps_gaps: false,
            joins_places: false,
            summarized: Vec::new(),
            summarized_unless_log: Vec::new(),
            ranks_levels: false,
            sums_rows: false,
            slots: None,
            dodge: Dodge::Never,
            arrangement: None,
            footprint: Footprint::Other,
            rises_along: None,
            fills_slot: false,
            stacking: None,
            follows_stack: false,
            follows_symbols: false,
            needs_view: false,
            is_bare: false,
            aspect: None,
            legend: None,
        }
    }

    /// A mark with one role `along` an axis, and another `across` it.
    pub fn oriented(axis: Axis, along: Role, across: Role) -> Plan {
        let roles = Xy::oriented(axis, along, across);
        Plan::new(roles.x, roles.y)
    }

    /// A mark that stands in slots along an axis.
    pub fn slotted(axis: Axis, along: Role, across: Role, dodge: Dodge) -> Plan {
        Plan {
            slots: Some(axis),
            dodge,
            ..Plan::oriented(axis, along, across)
        }
    }

    /// A mark that takes one column, on either axis, and computes the other.
    pub fn of_distribution(given: Xy<Option<Kind>>) -> Plan {
        let has_only_y = given.x.is_none() && given.y.is_some();
        let axis = if has_only_y { Axis::Y } else { Axis::X };
        Plan::oriented(axis, Role::Continuous, Role::Computed)
    }

    /// This plan, with its default vote on lanes changed by the mark's `dodge` option.
    pub fn with_dodge_option(self, option: Option<bool>) -> Plan {
        Plan {
            dodge: self.dodge.with_option(option),
            arrangement: option.map(Arrangement::Dodge),
            ..self
        }
    }

    /// The axis on which it has no column, and computes numbers.
    pub fn computed_axis(&self) -> Option<Axis> {
        let mut axes = Axis::BOTH.into_iter();
        axes.find(|&axis| self.roles[axis] == Role::Computed)
    }
}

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
    /// As `Category`, but it takes dates, and any count of distinct numbers, for categories too.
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
    /// Groups, unless another layer shows the column on a ramp. The mark then has no groups of
    /// colour, as one curve is fitted to all the points of a ramp.
    Follows,
    /// Groups, or a ramp for numbers that take many values.
    Either,
    /// A ramp for any numbers. The cells of a wide table go here.
    Ramp,
}

/// The columns of each row's two ends on an axis. The mark finds them in the channels `Low` and
/// `High`, where an end that is open is infinite.
#[derive(Clone, Debug)]
pub(crate) struct Bounds {
    pub axis: Axis,
    pub low: Spanned<String>,
    pub high: Spanned<String>,
    /// Whether a row is kept, with NaN for the rest, if either end or its value is known.
    pub may_be_blank: bool,
}

impl Bounds {
    /// The open end that a cell spells, if it spells one, as `Inf` and `-Inf` do.
    pub fn infinity(cell: &str) -> Option<f64> {
        /// In any case. The last is YAML's.
        const SPELLINGS: [&str; 4] = ["inf", "infinity", "∞", ".inf"];

        let (value, word) = match cell.strip_prefix(['-', '−']) {
            Some(word) => (f64::NEG_INFINITY, word),
            None => (f64::INFINITY, cell.strip_prefix('+').unwrap_or(cell)),
        };
        let is_known = SPELLINGS
            .iter()
            .any(|known| known.eq_ignore_ascii_case(word));
        is_known.then_some(value)
    }
}

/// A mark's vote on whether colours stand side by side within a slot, each in a lane of its own.
/// A plot's layers must line up, so the last of these that any layer has decides for all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Dodge {
    /// It has no vote, and stays in the middle of the slot.
    Never,
    /// It dodges only if another layer calls for it.
    Follows,
    /// It votes for lanes at categories, but not on a number line.
    Preferred,
    /// It votes against lanes.
    Avoided,
    /// It is thin, as an error bar is, and needs a lane.
    Narrow,
    /// It fills its lane, as a bar does.
    Wide,
    /// The spec turned dodging off for a mark that would have called for it.
    Refused,
    /// The spec turned dodging on.
    Forced,
}

impl Dodge {
    /// A mark's default vote, as the spec's `dodge` option changes it.
    pub fn with_option(self, option: Option<bool>) -> Dodge {
        match option {
            None => self,
            Some(true) if self == Dodge::Wide => self,
            Some(true) => Dodge::Forced,
            Some(false) if self >= Dodge::Narrow => Dodge::Refused,
            Some(false) => Dodge::Never,
        }
    }
}

/// An option that says how the colours at one place are arranged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arrangement {
    Dodge(bool),
    /// A `position` other than the mark's default.
    Position,
}

/// What the parts of a stack show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stacking {
    Values,
    Shares,
}

/// What a layer puts on the page, as far as that matters to the other layers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Footprint {
    /// A symbol for every row.
    Symbols,
    /// Filled shapes that take their whole lane.
    Fills,
    /// Opaque cells that tile the panel.
    Cells,
    /// A label at the place of every row.
    Labels,
    /// Labels in a column beside the frame, and nothing inside it.
    SideColumn,
    Other,
}

impl Footprint {
    pub fn is_text(self) -> bool {
        matches!(self, Footprint::Labels | Footprint::SideColumn)
    }
}

/// A grid of panels, one for each pair of some columns.
#[derive(Clone, Debug)]
pub(crate) struct Pairs {
    pub columns: Spanned<Vec<Spanned<String>>>,
    pub triangle: Triangle,
}

// The part of that grid that is drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Triangle {
    #[default]
    Both,
    Lower,
    Upper,
}

impl Triangle {
    /// Whether there is a panel at a column `x` and a row `y`. The diagonal is in each triangle.
    pub fn has(self, cell: Xy<usize>) -> bool {
        match self {
            Triangle::Both => true,
            Triangle::Lower => cell.x <= cell.y,
            Triangle::Upper => cell.x >= cell.y,
        }
    }
}
