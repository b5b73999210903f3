//! Turns a panic in a library's reader into the error for a damaged file.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

use crate::data::input::Input;
use crate::diagnostic::Problem;

thread_local! {
    static IS_GUARDING: Cell<bool> = const { Cell::new(false) };
}

/// Runs `read`, which may panic if `input` is not valid in its `format`.
#[cfg_attr(not(any(feature = "parquet", feature = "workbook")), allow(dead_code))]
pub(super) fn catch_panic<T>(
    input: &Input<'_>,
    format: &str,
    read: impl FnOnce() -> Result<T, Problem>,
) -> Result<T, Problem> {
    IS_GUARDING.set(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(read));
    IS_GUARDING.set(false);

    match outcome {
        Ok(result) => result,
        Err(_) => Err(input.damaged(format, "its contents do not hold together")),
    }
}

/// Whether a panic on this thread will be reported as a damaged file, so that a panic hook can
/// keep quiet.
pub(crate) fn is_guarding() -> bool {
    IS_GUARDING.get()
}
