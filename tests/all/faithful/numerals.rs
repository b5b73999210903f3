//! How numbers are rounded and written.
