//! How numbers are rounded and written.

mod exponents;
mod infinities;
mod inputs;
mod label_properties;
mod labels;
mod percents;
mod reading;
mod tick_properties;
mod ticks;
