//! Data files into tables of typed columns.
//!
//! Every format gives a [`sheet::Sheet`] of cells, and one piece of code infers their types, so a table
//! is the same in any format. Only the columns that a spec mentions are read. A column's type does not
//! depend on the order of its rows, and a cell that does not fit the type is remembered, so that its
//! loss can be reported.

mod archive;
mod cache;
mod cells;
mod column;
mod delimited;
mod filled;
mod header;
mod infer;
mod input;
mod json;
mod lines;
mod load;
mod locate;
mod numerals;
mod parquet;
mod read;
mod sheet;
mod table;
mod workbook;

pub(crate) use cache::{TableCache, TableKey, key_of};
pub(crate) use column::{Categories, CategoriesBuilder, Column, Kind};
pub(crate) use input::{is_guarding, is_named_as_data};
pub(crate) use read::read;
pub(crate) use table::Table;
