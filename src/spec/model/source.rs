//! Where a layer's table comes from: the data, and the steps that change it.

use schemars::JsonSchema;
use serde::Deserialize;

use super::channel::ColumnType;
use super::step::Step;
use crate::diagnostic::Spanned;
use crate::spec::{Literal, Named, OneOrMore, Short, Whole};

/// The data of a figure, panel or layer.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
pub(crate) struct TableSpec {
    /// The data file, relative to the spec, or `{values: […]}`.
    pub data: Option<Spanned<Short<DataSpec>>>,
    /// Steps that change the table, in order. They follow any that are inherited, unless `data` is
    /// given too.
    pub transform: Option<Vec<Spanned<Step>>>,
}

/// A table, and how to read it. Whatever is not given is worked out from the file.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[schemars(rename = "Data")]
pub(crate) struct DataSpec {
    /// The file, glob or folder of parts, relative to the spec; `-` is standard input.
    pub path: Option<Literal>,
    /// Rows written in the spec, each a map from column to value.
    pub values: Option<Vec<Spanned<Named<Option<Literal>>>>>,
    /// The file's format; by default what its first bytes and its name say. Gzip is always
    /// recognised.
    pub format: Option<DataFormat>,
    /// The character between cells, or `tab`, or `whitespace`.
    pub delimiter: Option<Literal>,
    /// The decimal sign.
    pub decimal: Option<Decimal>,
    /// The text's encoding, such as `windows-1252`.
    pub encoding: Option<Literal>,
    /// How many lines to pass over before the header.
    pub skip: Option<Whole>,
    /// How many rows make the names, or `false` for none, which gives `column1`, `column2` and so
    /// on; or a list of names to use instead.
    pub header: Option<Header>,
    /// The workbook's sheet, by name or by number from 1; by default the first with a table.
    pub sheet: Option<Literal>,
    /// More spellings of a missing value, such as `-99.99`.
    pub missing: Option<OneOrMore<Literal>>,
    /// The types of particular columns.
    pub types: Option<Named<ColumnType>>,
    /// How dates are written, as a `strptime` pattern such as `%d/%m/%Y`.
    pub date_format: Option<Literal>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum DataFormat {
    Csv,
    Tsv,
    Whitespace,
    Json,
    Jsonl,
    Xlsx,
    Xls,
    Ods,
    Parquet,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
pub(crate) enum Decimal {
    #[serde(rename = ".")]
    Point,
    #[serde(rename = ",")]
    Comma,
}

impl Decimal {
    /// The character between a number's whole part and its fraction.
    pub fn sign(self) -> char {
        match self {
            Decimal::Point => '.',
            Decimal::Comma => ',',
        }
    }
}

#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[schemars(untagged)]
pub(crate) enum Header {
    Flag(bool),
    Number(Whole),
    List(Vec<Literal>),
}
