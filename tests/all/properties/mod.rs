//! What must hold for every registered mark, tried on seeded random tables.
//!
//! Each test takes its specs from `tests/cases/marks.txt`, which has a case for every mark, and the
//! marks' keys from the schema. So a new mark or option is covered without a new test.

mod invariance;
mod options;
mod rows;
mod sample_values;
mod subject;
mod zoom;
