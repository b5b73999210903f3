//! Parquet. A row's number stands in for its line.

use parquet::basic::{ConvertedType, LogicalType, TimeUnit};
use parquet::column::reader::{ColumnReader, ColumnReaderImpl};
use parquet::data_type::DataType;
use parquet::errors::ParquetError;
use parquet::file::reader::{FileReader, SerializedFileReader};
use parquet::schema::types::ColumnDescriptor;

use super::cells::{Cells, Packing};
use super::input::{Input, too_compressed};
use super::sheet::{DecimalHint, Request, Sheet};
use crate::base::calendar::DAY;
use crate::base::number;
use crate::diagnostic::limits;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem};
use crate::spec::Decimal;

const FORMAT: &str = "Parquet";
const NUMBER: Packing = Packing::Number(Decimal::Point);

pub(super) fn read(input: &Input<'_>, request: Request<'_>) -> Result<Sheet, Problem> {
    let bytes = bytes::Bytes::from(input.bytes()?);
    let allowed = limits::inflated(bytes.len() as u64);
    let damaged = |error: ParquetError| input.damaged(FORMAT, &error);
    input.guarded(FORMAT, || {
        let file = SerializedFileReader::new(bytes).map_err(damaged)?;
        let schema = file.metadata().file_metadata().schema_descr();
        let name = |column: &ColumnDescriptor| {
            if column.max_rep_level() > 0 {
                column.path().parts()[0].clone()
            } else {
                column.path().parts().join(".")
            }
        };
        let hint = DecimalHint {
            sign: Some(Decimal::Point),
            has_semicolons: false,
        };
        let mut sheet = Sheet::new(
            &input.name,
            schema
                .columns()
                .iter()
                .map(|column| name(column).trim().to_owned())
                .collect(),
            hint,
            request,
        );
        if request.wanted.is_none() {
            sheet
                .columns
                .retain(|(index, _)| schema.column(*index).max_rep_level() == 0);
        }
        if let Some((index, _)) = sheet
            .columns
            .iter()
            .find(|(index, _)| schema.column(*index).max_rep_level() > 0)
        {
            let message = format!(
                "{} holds lists, which cannot be drawn",
                quoted(&sheet.names[*index])
            );
            return Err(Problem::error(Code::WrongColumnType, message)
                .help("give each item a row of its own when the file is written"));
        }
        // Runs of one value take almost no room, so rows are bounded as well as bytes.
        let size = |group: &parquet::file::metadata::RowGroupMetaData| {
            let bytes = sheet
                .columns
                .iter()
                .map(|(index, _)| group.column(*index).uncompressed_size().unsigned_abs());
            bytes
                .fold(0, u64::saturating_add)
                .max(group.num_rows().unsigned_abs().saturating_mul(4))
        };
        if file
            .metadata()
            .row_groups()
            .iter()
            .map(size)
            .fold(0, u64::saturating_add)
            > allowed
        {
            return Err(too_compressed(&input.name));
        }
        for group in 0..file.num_row_groups() {
            let group = file.get_row_group(group).map_err(damaged)?;
            let rows = group.metadata().num_rows().max(0) as usize;
            for (index, cells) in &mut sheet.columns {
                read_chunk(
                    group.get_column_reader(*index).map_err(damaged)?,
                    &schema.column(*index),
                    rows,
                    cells,
                )
                .map_err(damaged)?;
            }
            sheet.lines.push(sheet.lines.rows + 1, rows);
        }
        Ok(sheet)
    })
}

/// What a column's whole numbers stand for.
#[derive(Clone, Copy)]
enum Meaning {
    Number {
        decimals: i32,
    },
    Unsigned,
    Days,
    Moment {
        per_second: i128,
    },
    /// A time of day, which is read in hours.
    Time {
        per_second: i128,
    },
}

impl Meaning {
    fn of(column: &ColumnDescriptor) -> Meaning {
        let per_second = |unit: &TimeUnit| match unit {
            TimeUnit::MILLIS => 1_000,
            TimeUnit::MICROS => 1_000_000,
            TimeUnit::NANOS => 1_000_000_000,
        };
        match (column.logical_type_ref(), column.converted_type()) {
            (Some(LogicalType::Timestamp(kind)), _) => Meaning::Moment {
                per_second: per_second(&kind.unit),
            },
            (Some(LogicalType::Time(kind)), _) => Meaning::Time {
                per_second: per_second(&kind.unit),
            },
            (_, ConvertedType::TIMESTAMP_MILLIS) => Meaning::Moment { per_second: 1_000 },
            (_, ConvertedType::TIMESTAMP_MICROS) => Meaning::Moment {
                per_second: 1_000_000,
            },
            (_, ConvertedType::DATE) => Meaning::Days,
            (_, ConvertedType::UINT_32 | ConvertedType::UINT_64) => Meaning::Unsigned,
            (_, ConvertedType::DECIMAL) => Meaning::Number {
                decimals: column.type_scale(),
            },
            _ => Meaning::Number { decimals: 0 },
        }
    }

    fn push(self, value: i128, cells: &mut Cells) {
        match self {
            Meaning::Days => cells.push_value(Packing::Date, value as f64 * DAY),
            Meaning::Moment { per_second } => {
                let micros = (value * 1_000_000).div_euclid(per_second);
                cells.push_value(
                    Packing::Date,
                    micros.div_euclid(1_000_000) as f64 + micros.rem_euclid(1_000_000) as f64 / 1e6,
                );
            }
            Meaning::Time { per_second } => {
                cells.push_value(NUMBER, value as f64 / (per_second * 3600) as f64)
            }
            Meaning::Number {
                decimals: decimals @ 1..,
            } => cells.push_value(NUMBER, number::decimal(value, -decimals)),
            // Too many digits for a double are an identifier's.
            _ if value.unsigned_abs() >= 1_000_000_000_000_000 => {
                cells.push(value.to_string().as_bytes())
            }
            _ => cells.push_value(NUMBER, value as f64),
        }
    }
}

fn read_chunk(
    reader: ColumnReader,
    column: &ColumnDescriptor,
    rows: usize,
    cells: &mut Cells,
) -> Result<(), ParquetError> {
    let meaning = Meaning::of(column);
    let is_unsigned = matches!(meaning, Meaning::Unsigned);
    let push_bytes = |bytes: &[u8], cells: &mut Cells| match column.converted_type() {
        ConvertedType::DECIMAL => {
            let sign = -i128::from(bytes.first().is_some_and(|first| *first >= 0x80));
            meaning.push(
                bytes
                    .iter()
                    .fold(sign, |value, byte| value << 8 | i128::from(*byte)),
                cells,
            );
        }
        _ if column.logical_type_ref() == Some(&LogicalType::Float16) && bytes.len() == 2 => {
            cells.push_value(NUMBER, half(u16::from_le_bytes([bytes[0], bytes[1]])))
        }
        _ if column.logical_type_ref() == Some(&LogicalType::Uuid) => cells.push(
            bytes
                .iter()
                .map(|byte| format!("{byte:02x}"))
                .collect::<String>()
                .as_bytes(),
        ),
        _ => cells.push(bytes),
    };
    let mut chunk = Chunk {
        present: column.max_def_level(),
        rows,
        cells,
    };
    match reader {
        ColumnReader::BoolColumnReader(reader) => chunk.read(reader, |flag, cells| {
            cells.push(if *flag { b"true" } else { b"false" })
        }),
        ColumnReader::Int32ColumnReader(reader) => chunk.read(reader, |value, cells| {
            meaning.push(
                if is_unsigned {
                    value.cast_unsigned().into()
                } else {
                    (*value).into()
                },
                cells,
            )
        }),
        ColumnReader::Int64ColumnReader(reader) => chunk.read(reader, |value, cells| {
            meaning.push(
                if is_unsigned {
                    value.cast_unsigned().into()
                } else {
                    (*value).into()
                },
                cells,
            )
        }),
        ColumnReader::Int96ColumnReader(reader) => chunk.read(reader, |value, cells| {
            Meaning::Moment {
                per_second: 1_000_000,
            }
            .push(value.to_micros().into(), cells)
        }),
        // By way of its shortest text, so that 0.1 stays 0.1.
        ColumnReader::FloatColumnReader(reader) => chunk.read(reader, |value, cells| {
            cells.push_value(NUMBER, format!("{value:e}").parse().unwrap_or(f64::NAN))
        }),
        ColumnReader::DoubleColumnReader(reader) => {
            chunk.read(reader, |value, cells| cells.push_value(NUMBER, *value))
        }
        ColumnReader::ByteArrayColumnReader(reader) => {
            chunk.read(reader, |value, cells| push_bytes(value.data(), cells))
        }
        ColumnReader::FixedLenByteArrayColumnReader(reader) => {
            chunk.read(reader, |value, cells| push_bytes(value.data(), cells))
        }
    }
}

/// The value of a 16-bit float.
fn half(bits: u16) -> f64 {
    let (exponent, fraction) = (i32::from(bits >> 10 & 0x1f), f64::from(bits & 0x3ff));
    let size = if exponent == 0x1f {
        f64::NAN
    } else {
        libm::scalbn(
            fraction + if exponent == 0 { 0.0 } else { 1024.0 },
            exponent.max(1) - 25,
        )
    };
    if bits >> 15 == 1 { -size } else { size }
}

/// One column of one row group.
struct Chunk<'a> {
    /// The definition level of a value that is not null.
    present: i16,
    rows: usize,
    cells: &'a mut Cells,
}

impl Chunk<'_> {
    fn read<T: DataType>(
        &mut self,
        mut reader: ColumnReaderImpl<T>,
        push: impl Fn(&T::T, &mut Cells),
    ) -> Result<(), ParquetError> {
        let (mut levels, mut values) = (Vec::new(), Vec::new());
        while self.rows > 0 {
            let (count, ..) = reader.read_records(
                self.rows.min(1 << 14),
                Some(&mut levels),
                None,
                &mut values,
            )?;
            if count == 0 {
                return Err(ParquetError::General("a column ends too soon".to_owned()));
            }
            let mut next = values.drain(..);
            for row in 0..count {
                match levels
                    .get(row)
                    .is_none_or(|level| *level == self.present)
                    .then(|| next.next())
                    .flatten()
                {
                    Some(value) => push(&value, self.cells),
                    None => self.cells.push(b""),
                }
            }
            levels.clear();
            self.rows -= count;
        }
        Ok(())
    }
}
