//! The bounds on input, which keep time and memory in check. Past one, the answer is a quick
//! refusal that names it. `docs/limits.md` lists them all.

use super::{Code, Problem};

const MIB: usize = 1 << 20;
const GIB: usize = 1 << 30;

// The spec.
pub(crate) const SPEC_BYTES: Limit = limit(4 * MIB, "bytes in a spec");
pub(crate) const NESTING: Limit = limit(64, "levels of nesting");
pub(crate) const NODES: Limit = limit(1_000_000, "values in a spec, aliases expanded");
pub(crate) const OPERATORS: Limit = limit(256, "operators and calls in an expression");

// The data.
pub(crate) const ROW_BYTES: Limit = limit(32 * MIB, "bytes in a row");
pub(crate) const WHOLE_FILE: Limit = limit(2 * GIB, "bytes in a file that must be read whole");
pub(crate) const SHEET_CELLS: Limit = limit(20_000_000, "cells in a sheet");
pub(crate) const MADE_ROWS: Limit =
    limit(30_000_000, "rows made by a `fold`, a `join` or a matrix");

// The figure.
pub(crate) const PANELS: Limit = limit(1_000, "panels");
pub(crate) const LEVELS: Limit = limit(10_000, "categories on an axis or in a key");
pub(crate) const BINS: Limit = limit(1_000_000, "bins in a layer");
pub(crate) const MARKS: Limit = limit(5_000_000, "drawn marks");
pub(crate) const PIXELS: Limit = limit(200_000_000, "pixels in a PNG");

/// Any compressed input may grow to this many bytes.
pub(crate) const INFLATED_FREELY: u64 = 64 * MIB as u64;

/// A compressed input may grow to this many times its size, if that is more.
pub(crate) const INFLATION: u64 = 200;

/// The number of bytes that a compressed input of `size` bytes may grow to.
pub(crate) fn inflated(size: u64) -> u64 {
    size.saturating_mul(INFLATION).max(INFLATED_FREELY)
}

/// One bound, and what it counts.
pub(crate) struct Limit {
    /// The largest count that is allowed.
    pub max: usize,
    /// The words that follow the number in the message.
    what: &'static str,
}

const fn limit(max: usize, what: &'static str) -> Limit {
    Limit { max, what }
}

impl Limit {
    /// Fails if `count` is past the limit.
    pub fn check(&self, count: usize) -> Result<(), Problem> {
        if count > self.max {
            return Err(self.exceeded());
        }
        Ok(())
    }

    /// The error that names the limit.
    pub fn exceeded(&self) -> Problem {
        let message = format!("more than the limit of {} {}", self.max, self.what);
        Problem::error(Code::LimitExceeded, message)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const MANUAL: &str = include_str!("../../docs/limits.md");

    /// Commas are ignored, since the manual groups the digits of its numbers.
    fn assert_manual_has_row(amount: &str, what: &str) {
        let row = format!("| {amount} | {what}").replace(',', "");
        assert!(MANUAL.replace(',', "").contains(&row), "{row}");
    }

    #[test]
    fn the_manual_states_each_limit() {
        let counts = [
            NESTING,
            NODES,
            OPERATORS,
            PANELS,
            LEVELS,
            BINS,
            MARKS,
            PIXELS,
            MADE_ROWS,
            SHEET_CELLS,
        ];
        for limit in counts {
            assert_manual_has_row(&limit.max.to_string(), limit.what);
        }

        for limit in [SPEC_BYTES, ROW_BYTES, WHOLE_FILE] {
            assert_manual_has_row(&format!("{} MiB", limit.max / MIB), limit.what);
        }

        let free_mebibytes = INFLATED_FREELY / MIB as u64;
        let inflation = format!("{free_mebibytes} MiB, or to {INFLATION} times");
        assert!(MANUAL.contains(&inflation));
    }
}
