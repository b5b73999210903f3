//! What can be made of specs without drawing them.

mod convert;
#[cfg(feature = "cli")]
mod dependencies;
mod schema;

pub(crate) use convert::convert;
#[cfg(feature = "cli")]
pub(crate) use dependencies::{data_needs, data_paths};
pub(crate) use schema::schema;
