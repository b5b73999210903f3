//! Parquet. Only the wanted columns are decoded. A row's number stands in for its line.

mod chunk;
mod values;

use bytes::Bytes;
use parquet::errors::ParquetError;
use parquet::file::metadata::ParquetMetaData;
use parquet::file::reader::{FileReader, SerializedFileReader};
use parquet::schema::types::{ColumnDescriptor, SchemaDescriptor};

use super::guard;
use crate::data::input::{Input, too_compressed};
use crate::data::sheet::{DecimalHint, Request, Sheet};
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, limits};

/// What messages call the format.
const FORMAT: &str = "Parquet";

/// Runs of one value take almost no room in the file, so each row counts as at least this much.
const MIN_ROW_BYTES: u64 = 4;

pub(super) fn read(input: &Input<'_>, request: Request<'_>) -> Result<Sheet, Problem> {
    let bytes = Bytes::from(input.bytes()?);
    guard::catch_panic(input, FORMAT, || read_bytes(bytes, input, request))
}

fn read_bytes(bytes: Bytes, input: &Input<'_>, request: Request<'_>) -> Result<Sheet, Problem> {
    let max_size = limits::inflated(bytes.len() as u64);
    let damaged = |error: ParquetError| input.damaged(FORMAT, error);
    let file = SerializedFileReader::new(bytes).map_err(damaged)?;

    let schema = file.metadata().file_metadata().schema_descr();
    let mut sheet = empty_sheet(schema, input, request)?;
    if decoded_size(file.metadata(), &sheet) > max_size {
        return Err(too_compressed(&input.name));
    }

    read_row_groups(&file, &mut sheet).map_err(damaged)?;
    Ok(sheet)
}

/// A sheet with the schema's names. It is an error to ask for a column of lists by name.
fn empty_sheet(
    schema: &SchemaDescriptor,
    input: &Input<'_>,
    request: Request<'_>,
) -> Result<Sheet, Problem> {
    let names = schema.columns().iter().map(|column| column_name(column));
    let mut sheet = Sheet::new(&input.name, names.collect(), DecimalHint::POINT, request);

    if request.wanted.is_none() {
        let columns = &mut sheet.columns;
        columns.retain(|column| !holds_lists(&schema.column(column.index)));
    }
    for column in &sheet.columns {
        if holds_lists(&schema.column(column.index)) {
            let name = quoted(&sheet.names[column.index]);
            let message = format!("{name} holds lists, which cannot be drawn");
            return Err(Problem::error(Code::WrongColumnType, message)
                .help("give each item a row of its own when the file is written"));
        }
    }
    Ok(sheet)
}

/// The field of a struct is named `outer.inner`. A list is named without the levels that Parquet
/// adds under it, as in `tags.list.element`.
fn column_name(column: &ColumnDescriptor) -> String {
    let path = column.path().parts();
    if holds_lists(column) {
        path[0].trim().to_owned()
    } else {
        path.join(".").trim().to_owned()
    }
}

fn holds_lists(column: &ColumnDescriptor) -> bool {
    column.max_rep_level() > 0
}

/// How many bytes the sheet's columns come to, by the file's own account.
fn decoded_size(metadata: &ParquetMetaData, sheet: &Sheet) -> u64 {
    let mut total: u64 = 0;
    for group in metadata.row_groups() {
        let mut bytes: u64 = 0;
        for column in &sheet.columns {
            let size = group.column(column.index).uncompressed_size();
            bytes = bytes.saturating_add(size.unsigned_abs());
        }
        let min_bytes = group
            .num_rows()
            .unsigned_abs()
            .saturating_mul(MIN_ROW_BYTES);
        total = total.saturating_add(bytes.max(min_bytes));
    }
    total
}

fn read_row_groups(file: &impl FileReader, sheet: &mut Sheet) -> Result<(), ParquetError> {
    let schema = file.metadata().file_metadata().schema_descr();
    for group_index in 0..file.num_row_groups() {
        let group = file.get_row_group(group_index)?;
        let rows = group.metadata().num_rows().max(0) as usize;
        for column in &mut sheet.columns {
            let reader = group.get_column_reader(column.index)?;
            chunk::read(
                reader,
                &schema.column(column.index),
                rows,
                &mut column.cells,
            )?;
        }
        sheet.lines.push(sheet.lines.rows + 1, rows);
    }
    Ok(())
}
