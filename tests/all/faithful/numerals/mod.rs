//! How numbers are rounded and written.

mod inputs;
mod label_properties;
mod labels;
mod reading;
mod tick_properties;
mod ticks;
