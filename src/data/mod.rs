//! Data files into tables of typed columns.
//!
//! ```text
//! path ─ locate ─▶ files ─ input ─▶ bytes ─ formats ─▶ sheet of cells ─ infer ─▶ table
//! ```
//!
//! `read` is the way in, `load` runs these stages, and `cache` shares their result between specs.
//! `numerals` and `missing` know how numbers and missing values are spelt.
//!
//! Every format gives a [`sheet::Sheet`] of cells, and one piece of code infers their types, so a
//! table is the same in any format. Only the columns that a spec mentions are read. A column's type
//! does not depend on the order of its rows, and a cell that does not fit the type is remembered,
//! so that its loss can be reported.

mod cache;
mod formats;
mod infer;
mod input;
mod load;
mod locate;
mod missing;
mod numerals;
mod read;
mod sheet;
mod table;

pub(crate) use cache::{TableCache, TableKey};
pub(crate) use formats::{is_guarding, is_named_as_data};
pub(crate) use table::{Categories, CategoriesBuilder, Column, Kind, Table};
