//! Decodes a column chunk, which is one column of one row group, by its physical type.

use parquet::column::reader::{ColumnReader, ColumnReaderImpl};
use parquet::data_type::DataType;
use parquet::errors::ParquetError;
use parquet::schema::types::ColumnDescriptor;

use super::values::{self, BytesType, IntegerType};
use crate::data::sheet::Cells;

/// How many rows are decoded at a time.
const BATCH_ROWS: usize = 1 << 14;

/// Adds a chunk's `rows` values to `cells`.
pub(super) fn read(
    reader: ColumnReader,
    column: &ColumnDescriptor,
    rows: usize,
    cells: &mut Cells,
) -> Result<(), ParquetError> {
    let integer_type = IntegerType::of(column);
    let is_unsigned = matches!(integer_type, IntegerType::Unsigned);
    let bytes_type = BytesType::of(column);
    let chunk = Chunk {
        non_null_level: column.max_def_level(),
        rows,
        cells,
    };

    match reader {
        ColumnReader::BoolColumnReader(reader) => chunk.decode(reader, |&flag, cells| {
            cells.push(if flag { b"true" } else { b"false" });
        }),
        ColumnReader::Int32ColumnReader(reader) if is_unsigned => {
            chunk.decode(reader, |value, cells| {
                integer_type.push(value.cast_unsigned().into(), cells);
            })
        }
        ColumnReader::Int64ColumnReader(reader) if is_unsigned => {
            chunk.decode(reader, |value, cells| {
                integer_type.push(value.cast_unsigned().into(), cells);
            })
        }
        ColumnReader::Int32ColumnReader(reader) => chunk.decode(reader, |&value, cells| {
            integer_type.push(value.into(), cells);
        }),
        ColumnReader::Int64ColumnReader(reader) => chunk.decode(reader, |&value, cells| {
            integer_type.push(value.into(), cells);
        }),
        // 96 bits are the timestamp of older writers.
        ColumnReader::Int96ColumnReader(reader) => chunk.decode(reader, |value, cells| {
            IntegerType::MICROSECONDS.push(value.to_micros().into(), cells);
        }),
        ColumnReader::FloatColumnReader(reader) => chunk.decode(reader, |&value, cells| {
            values::push_number(values::widen(value), cells);
        }),
        ColumnReader::DoubleColumnReader(reader) => chunk.decode(reader, |&value, cells| {
            values::push_number(value, cells);
        }),
        ColumnReader::ByteArrayColumnReader(reader) => chunk.decode(reader, |value, cells| {
            bytes_type.push(value.data(), cells);
        }),
        ColumnReader::FixedLenByteArrayColumnReader(reader) => {
            chunk.decode(reader, |value, cells| bytes_type.push(value.data(), cells))
        }
    }
}

struct Chunk<'a> {
    /// The definition level of a value that is not null.
    non_null_level: i16,
    rows: usize,
    cells: &'a mut Cells,
}

impl Chunk<'_> {
    /// Calls `push` with each value, and pushes a blank for each null.
    fn decode<T: DataType>(
        self,
        mut reader: ColumnReaderImpl<T>,
        push: impl Fn(&T::T, &mut Cells),
    ) -> Result<(), ParquetError> {
        let mut levels = Vec::new();
        let mut values = Vec::new();
        let mut remaining = self.rows;
        while remaining > 0 {
            let batch = remaining.min(BATCH_ROWS);
            let (rows, ..) = reader.read_records(batch, Some(&mut levels), None, &mut values)?;
            if rows == 0 {
                return Err(ParquetError::General("a column ends too soon".to_owned()));
            }

            // A null has a level and no value. A column that cannot be null has no levels.
            let mut non_nulls = values.drain(..);
            for row in 0..rows {
                let is_null = levels
                    .get(row)
                    .is_some_and(|&level| level != self.non_null_level);
                if !is_null && let Some(value) = non_nulls.next() {
                    push(&value, self.cells);
                } else {
                    self.cells.push(b"");
                }
            }
            levels.clear();
            remaining -= rows;
        }
        Ok(())
    }
}
