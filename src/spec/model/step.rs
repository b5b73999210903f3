//! The steps of `transform`, and the options of each.

use schemars::JsonSchema;
use serde::Deserialize;

use super::source::DataSpec;
use crate::diagnostic::Spanned;
use crate::spec::{ColumnName, Count, Expression, Literal, Named, OneOrMore, Short};

/// One change to the table.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Step {
    /// Keeps the rows for which a condition holds.
    Filter(Expression),
    /// Adds or replaces columns. Each may use those before it.
    Derive(Named<Expression>),
    /// Makes one row of each group.
    Aggregate(Aggregate),
    /// Turns columns of a wide table into rows.
    Fold(Short<Fold>),
    /// Orders the rows by some columns. Blanks go last, and ties go by the other columns.
    Sort(OneOrMore<Short<SortKey>>),
    /// Keeps this many rows, from the top.
    Limit(Count),
    /// Adds columns that look at other rows: rolling, cumulative or ranked.
    Window(Window),
    /// Adds the columns of another table.
    Join(Box<Join>),
}

#[derive(Clone, Debug, Deserialize, JsonSchema)]
pub(crate) struct Aggregate {
    /// The columns that make the groups; by default all rows are one.
    pub by: Option<OneOrMore<ColumnName>>,
    /// The new columns, such as `mass: mean(body_mass_g)`.
    pub values: Named<Expression>,
}

#[derive(Clone, Debug, Deserialize, JsonSchema)]
pub(crate) struct Fold {
    /// The columns to turn into rows.
    pub columns: Spanned<Vec<ColumnName>>,
    /// The new column that holds their names; `key` by default.
    pub key: Option<Literal>,
    /// The new column that holds their cells; `value` by default.
    pub value: Option<Literal>,
}

#[derive(Clone, Debug, Deserialize, JsonSchema)]
pub(crate) struct SortKey {
    /// The column.
    pub column: ColumnName,
    /// Puts the greatest first.
    pub descending: Option<bool>,
}

#[derive(Clone, Debug, Deserialize, JsonSchema)]
pub(crate) struct Window {
    /// The columns that make groups, each of which is a series of its own.
    pub by: Option<OneOrMore<ColumnName>>,
    /// The order of each series; by default that of the rows.
    pub order: Option<OneOrMore<Short<SortKey>>>,
    /// The new columns, such as `smooth: rolling_mean(flow, 7)`.
    pub values: Named<Expression>,
}

#[derive(Clone, Debug, Deserialize, JsonSchema)]
pub(crate) struct Join {
    /// The other table. A column of it whose name is taken gets the ending `_right`.
    pub data: Spanned<Short<DataSpec>>,
    /// The columns that must match.
    pub on: Spanned<OneOrMore<ColumnName>>,
    /// Their names in the other table, if those differ.
    pub right_on: Option<Spanned<OneOrMore<ColumnName>>>,
    /// What becomes of a row with no match; `left` by default.
    pub how: Option<JoinKind>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum JoinKind {
    /// It stays, with blanks.
    Left,
    /// It is left out.
    Inner,
}
