//! Parquet's logical types into cells.
//!
//! A value becomes the text that a CSV file would have for it, so that the table is the same in
//! either format. Once a column is packed, its values go straight in.

use parquet::basic::{ConvertedType, LogicalType, TimeUnit};
use parquet::schema::types::ColumnDescriptor;

use crate::base::calendar::{self, DAY};
use crate::base::number;
use crate::data::sheet::{Cells, Packing};
use crate::spec::Decimal;

const MILLIS_PER_SECOND: i128 = 1_000;
const MICROS_PER_SECOND: i128 = 1_000_000;
const NANOS_PER_SECOND: i128 = 1_000_000_000;
const SECONDS_PER_HOUR: i128 = 3600;

/// A whole number of this size has too many digits for a double, and is taken for an identifier.
const MIN_IDENTIFIER: u128 = 1_000_000_000_000_000;

/// What a column's whole numbers stand for.
#[derive(Clone, Copy)]
pub(super) enum IntegerType {
    Signed,
    Unsigned,
    /// A number with `scale` digits after the point, of which there is at least one.
    Decimal {
        scale: i32,
    },
    /// Days since 1970.
    Date,
    /// Ticks since 1970.
    Timestamp {
        per_second: i128,
    },
    /// Ticks since midnight, which are read as hours.
    Time {
        per_second: i128,
    },
}

impl IntegerType {
    const MILLISECONDS: IntegerType = IntegerType::Timestamp {
        per_second: MILLIS_PER_SECOND,
    };
    pub const MICROSECONDS: IntegerType = IntegerType::Timestamp {
        per_second: MICROS_PER_SECOND,
    };

    /// Older files have only a converted type, and no logical one.
    pub fn of(column: &ColumnDescriptor) -> IntegerType {
        match (column.logical_type_ref(), column.converted_type()) {
            (Some(LogicalType::Timestamp(timestamp)), _) => IntegerType::Timestamp {
                per_second: ticks_per_second(&timestamp.unit),
            },
            (Some(LogicalType::Time(time)), _) => IntegerType::Time {
                per_second: ticks_per_second(&time.unit),
            },
            (_, ConvertedType::TIMESTAMP_MILLIS) => IntegerType::MILLISECONDS,
            (_, ConvertedType::TIMESTAMP_MICROS) => IntegerType::MICROSECONDS,
            (_, ConvertedType::DATE) => IntegerType::Date,
            (_, ConvertedType::UINT_32 | ConvertedType::UINT_64) => IntegerType::Unsigned,
            (_, ConvertedType::DECIMAL) if column.type_scale() > 0 => IntegerType::Decimal {
                scale: column.type_scale(),
            },
            _ => IntegerType::Signed,
        }
    }

    pub fn push(self, value: i128, cells: &mut Cells) {
        match self {
            IntegerType::Signed | IntegerType::Unsigned => {
                if value.unsigned_abs() < MIN_IDENTIFIER {
                    push_number(value as f64, cells);
                } else {
                    cells.push(value.to_string().as_bytes());
                }
            }
            IntegerType::Decimal { scale } => push_number(number::decimal(value, -scale), cells),
            IntegerType::Date => push_date(value as f64 * DAY, cells),
            IntegerType::Timestamp { per_second } => {
                let micros = (value * MICROS_PER_SECOND).div_euclid(per_second);
                let seconds = micros.div_euclid(MICROS_PER_SECOND) as f64;
                let fraction = micros.rem_euclid(MICROS_PER_SECOND) as f64 / 1e6;
                push_date(seconds + fraction, cells);
            }
            IntegerType::Time { per_second } => {
                let per_hour = per_second * SECONDS_PER_HOUR;
                push_number(value as f64 / per_hour as f64, cells);
            }
        }
    }
}

fn ticks_per_second(unit: &TimeUnit) -> i128 {
    match unit {
        TimeUnit::MILLIS => MILLIS_PER_SECOND,
        TimeUnit::MICROS => MICROS_PER_SECOND,
        TimeUnit::NANOS => NANOS_PER_SECOND,
    }
}

/// What a column's byte arrays stand for.
#[derive(Clone, Copy)]
pub(super) enum BytesType {
    Text,
    /// The digits of a decimal, as a big-endian whole number in two's complement.
    Decimal(IntegerType),
    Float16,
    Uuid,
}

impl BytesType {
    pub fn of(column: &ColumnDescriptor) -> BytesType {
        match (column.logical_type_ref(), column.converted_type()) {
            (_, ConvertedType::DECIMAL) => BytesType::Decimal(IntegerType::of(column)),
            (Some(LogicalType::Float16), _) => BytesType::Float16,
            (Some(LogicalType::Uuid), _) => BytesType::Uuid,
            _ => BytesType::Text,
        }
    }

    pub fn push(self, bytes: &[u8], cells: &mut Cells) {
        match (self, bytes) {
            (BytesType::Decimal(digits), _) => digits.push(signed_big_endian(bytes), cells),
            (BytesType::Float16, &[low, high]) => {
                push_number(float16(u16::from_le_bytes([low, high])), cells);
            }
            (BytesType::Uuid, _) => {
                let hex: String = bytes.iter().map(|byte| format!("{byte:02x}")).collect();
                cells.push(hex.as_bytes());
            }
            _ => cells.push(bytes),
        }
    }
}

fn signed_big_endian(bytes: &[u8]) -> i128 {
    let is_negative = bytes.first().is_some_and(|&first| first >= 0x80);
    let mut value = if is_negative { -1 } else { 0 };
    for &byte in bytes {
        value = (value << 8) | i128::from(byte);
    }
    value
}

/// The value of an IEEE 754 half: a sign, 5 bits of exponent and 10 of fraction. Infinity is NaN.
fn float16(bits: u16) -> f64 {
    const IMPLICIT_ONE: f64 = 1024.0;
    // The exponent's bias of 15, and 10 more since the fraction is taken as a whole number.
    const EXPONENT_OFFSET: i32 = 25;

    let is_negative = bits >> 15 == 1;
    let exponent = i32::from((bits >> 10) & 0x1f);
    let fraction = f64::from(bits & 0x3ff);
    let magnitude = match exponent {
        0x1f => f64::NAN,
        0 => libm::scalbn(fraction, 1 - EXPONENT_OFFSET),
        _ => libm::scalbn(fraction + IMPLICIT_ONE, exponent - EXPONENT_OFFSET),
    };
    if is_negative { -magnitude } else { magnitude }
}

/// A float as a double, by way of its shortest text, so that 0.1 stays 0.1.
pub(super) fn widen(value: f32) -> f64 {
    format!("{value:e}").parse().unwrap_or(f64::NAN)
}

pub(super) fn push_number(value: f64, cells: &mut Cells) {
    push_value(value, Packing::Number(Decimal::Point), cells);
}

fn push_date(seconds: f64, cells: &mut Cells) {
    push_value(seconds, Packing::Date, cells);
}

fn push_value(value: f64, packing: Packing, cells: &mut Cells) {
    if !value.is_finite() {
        cells.push(value.to_string().as_bytes());
    } else if cells.packing == Some(packing) {
        // Adding zero makes `-0` plain zero.
        cells.values.push(value + 0.0);
    } else if packing == Packing::Date {
        cells.push(calendar::iso(value).as_bytes());
    } else {
        cells.push(number::plain(value).as_bytes());
    }
}
