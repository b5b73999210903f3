//! The infinite ends of intervals. R writes them as `Inf` and `-Inf`, which no other channel reads.

use std::sync::Arc;

use crate::data::Column;
use crate::layer::Bounds;
use crate::spec::Channel;

/// A column of lower or upper ends, some of which are infinite.
pub(in crate::compile) struct OpenEnds {
    /// The end in each row of the table.
    pub numbers: Arc<Vec<f64>>,
    /// The column with blanks for those cells, which are not at fault.
    pub(super) rest: Column,
}

impl OpenEnds {
    /// `None` if the channel is not an end, or if none of its cells is infinite.
    pub(super) fn read(channel: Channel, column: &Column) -> Option<OpenEnds> {
        let open_end = match channel {
            Channel::Low => f64::NEG_INFINITY,
            Channel::High => f64::INFINITY,
            _ => return None,
        };
        if !column.has_unreadable() {
            return None;
        }

        // A column takes a row that is past its end for a blank.
        const BLANK_ROW: u32 = u32::MAX;
        let mut numbers = column.numbers().to_vec();
        let mut rest = Vec::with_capacity(numbers.len());
        for (row, number) in numbers.iter_mut().enumerate() {
            if number.is_nan()
                && column.unreadable_at(row).and_then(Bounds::infinity) == Some(open_end)
            {
                *number = open_end;
                rest.push(BLANK_ROW);
            } else {
                rest.push(row as u32);
            }
        }
        rest.contains(&BLANK_ROW).then(|| OpenEnds {
            numbers: Arc::new(numbers),
            rest: column.take(&rest),
        })
    }

    pub(super) fn is_open(&self, row: u32) -> bool {
        self.numbers[row as usize].is_infinite()
    }
}
