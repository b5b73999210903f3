//! The bounds on input. Past one, the answer is a quick refusal that names it.

use crate::diagnostic::{Code, Problem};

/// One bound, and what it counts.
pub(crate) struct Limit {
    pub most: usize,
    what: &'static str,
}

pub(crate) const SPEC_BYTES: Limit = Limit {
    most: 4 << 20,
    what: "bytes in a spec",
};
pub(crate) const NESTING: Limit = Limit {
    most: 64,
    what: "levels of nesting",
};
pub(crate) const NODES: Limit = Limit {
    most: 1_000_000,
    what: "values in a spec, aliases expanded",
};
pub(crate) const OPERATORS: Limit = Limit {
    most: 256,
    what: "operators and calls in an expression",
};
pub(crate) const PANELS: Limit = Limit {
    most: 1_000,
    what: "panels",
};
pub(crate) const LEVELS: Limit = Limit {
    most: 10_000,
    what: "categories on an axis or in a key",
};
pub(crate) const BINS: Limit = Limit {
    most: 1_000_000,
    what: "bins in a layer",
};
pub(crate) const MARKS: Limit = Limit {
    most: 5_000_000,
    what: "drawn marks",
};
pub(crate) const PIXELS: Limit = Limit {
    most: 200_000_000,
    what: "pixels in a PNG",
};
pub(crate) const MADE_ROWS: Limit = Limit {
    most: 30_000_000,
    what: "rows made by a `fold`, a `join` or a matrix",
};
pub(crate) const ROW_BYTES: Limit = Limit {
    most: 32 << 20,
    what: "bytes in a row",
};
pub(crate) const WHOLE_FILE: Limit = Limit {
    most: 2 << 30,
    what: "bytes in a file that must be read whole",
};
pub(crate) const SHEET_CELLS: Limit = Limit {
    most: 20_000_000,
    what: "cells in a sheet",
};

/// A compressed input may grow to this many bytes, or to this many times its size if that is more.
pub(crate) const INFLATED_FREELY: u64 = 64 << 20;
pub(crate) const INFLATION: u64 = 200;

pub(crate) fn inflated(size: u64) -> u64 {
    size.saturating_mul(INFLATION).max(INFLATED_FREELY)
}

impl Limit {
    pub fn check(&self, count: usize) -> Result<(), Problem> {
        if count > self.most {
            Err(self.exceeded())
        } else {
            Ok(())
        }
    }

    pub fn exceeded(&self) -> Problem {
        Problem::error(
            Code::LimitExceeded,
            format!("more than the limit of {} {}", self.most, self.what),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manual_states_each_limit() {
        let manual = include_str!("../../docs/limits.md");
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
        let counts = counts.map(|limit| format!("| {} | {}", limit.most, limit.what));
        let sizes = [SPEC_BYTES, ROW_BYTES, WHOLE_FILE]
            .map(|limit| format!("| {} MiB | {}", limit.most >> 20, limit.what));
        for row in counts.iter().chain(&sizes) {
            assert!(
                manual.replace(',', "").contains(&row.replace(',', "")),
                "{row}"
            );
        }
        assert!(manual.contains(&format!(
            "{} MiB, or to {INFLATION} times",
            INFLATED_FREELY >> 20
        )));
    }
}
