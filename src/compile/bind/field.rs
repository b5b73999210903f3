//! The columns that a layer uses.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::wide;
use crate::data::{Column, Kind, Table};
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::page::{Axis, Xy};
use crate::spec::{Channel, ColumnType};

/// A column, as one channel uses it.
#[derive(Clone)]
pub(in crate::compile) struct Field {
    /// The column's name, and where the spec gives it.
    pub name: Spanned<String>,
    pub column: Arc<Column>,
    /// Whether the spec says `type: category`.
    is_declared_category: bool,
}

impl Field {
    /// Numbers are taken for groups only if they have at most this many distinct values.
    pub const MAX_NUMERIC_GROUPS: usize = 8;

    pub fn new(name: &Spanned<String>, column: Arc<Column>) -> Field {
        Field {
            name: name.clone(),
            column,
            is_declared_category: false,
        }
    }

    /// The column of a table that has this name.
    pub(super) fn look_up(
        name: &Spanned<String>,
        table: &Table,
        report: &mut Report,
    ) -> Result<Field, Reported> {
        Ok(Field::new(name, table.column(name, report)?))
    }

    /// This field, read as the `type` of its channel says.
    pub(super) fn with_type(self, declared: Option<ColumnType>) -> Field {
        let kind = match declared {
            None => return self,
            Some(ColumnType::Category) => {
                return Field {
                    is_declared_category: true,
                    ..self
                };
            }
            Some(ColumnType::Date) => Kind::Date,
            Some(ColumnType::Number) => Kind::Number,
        };
        if kind == self.column.kind {
            return self;
        }
        Field {
            column: Arc::new(self.column.converted(kind)),
            ..self
        }
    }

    /// What the column holds. Flags and declared categories count as text.
    pub fn kind(&self) -> Kind {
        if self.is_declared_category || self.column.kind == Kind::Flag {
            Kind::Text
        } else {
            self.column.kind
        }
    }

    /// Whether its numbers seem to name groups: they are codes, or are at most `max_groups` values
    /// that repeat.
    pub fn looks_like_groups(&self, max_groups: usize) -> bool {
        /// They must repeat this many times on average.
        const MIN_ROWS_PER_GROUP: usize = 2;

        if self.column.is_code {
            return true;
        }
        let mut distinct = BTreeSet::new();
        let mut present = 0;
        for value in self.column.numbers().iter().filter(|value| !value.is_nan()) {
            present += 1;
            distinct.insert(value.to_bits());
            if distinct.len() > max_groups {
                return false;
            }
        }
        present > 0 && present >= MIN_ROWS_PER_GROUP * distinct.len()
    }

    /// Whether this holds the names of folded columns. Its own name would tell a reader nothing.
    pub fn is_folded_names(&self) -> bool {
        self.name.value == wide::SERIES && self.column.has_level_order
    }

    /// An error for a column that does not meet a `requirement`, with a cell that shows why.
    pub fn wrong_kind(&self, requirement: &str) -> Problem {
        let held = match self.kind() {
            Kind::Date => "dates",
            Kind::Number => "numbers",
            Kind::Text | Kind::Flag => "categories",
        };
        let mut message = format!("{requirement}, but {} holds {held}", quoted(&self.name));

        let texts = self.column.categories();
        let non_numbers = texts
            .levels
            .iter()
            .filter(|text| text.parse::<f64>().is_err());
        if let Some(example) = non_numbers.min() {
            message += &format!(", such as {}", quoted(example));
        }
        Problem::error(Code::WrongColumnType, message).at(self.name.span)
    }
}

/// All the columns of one layer. `F` is a [`Field`], or what a later stage makes of one.
pub(in crate::compile) struct Fields<F> {
    pub channels: BTreeMap<Channel, F>,
    /// The axis that the channels `Low` and `High` are on, if the layer has them.
    pub bounds_axis: Option<Axis>,
    /// The columns that pick a facet's column and its row, where the layer's table has them.
    pub facets: Xy<Option<F>>,
    /// The other columns in which a blank drops the row.
    pub required: Vec<F>,
}

impl<F> Fields<F> {
    pub fn get(&self, channel: impl Into<Channel>) -> Option<&F> {
        self.channels.get(&channel.into())
    }

    /// The axis that a channel puts its column on, if it is a position.
    pub fn axis_of(&self, channel: Channel) -> Option<Axis> {
        match channel {
            Channel::X => Some(Axis::X),
            Channel::Y => Some(Axis::Y),
            Channel::Low | Channel::High => self.bounds_axis,
            _ => None,
        }
    }

    /// The columns on an axis: its own, and then any bounds.
    pub fn on_axis(&self, axis: Axis) -> impl Iterator<Item = &F> {
        let channels = [axis.into(), Channel::Low, Channel::High].into_iter();
        channels
            .filter(move |channel| self.axis_of(*channel) == Some(axis))
            .filter_map(|channel| self.get(channel))
    }
}
