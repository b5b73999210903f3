//! Quantiles, densities, bins and sampled curves.

mod bins;
mod densities;
mod functions;
mod quantiles;
mod trends;
mod units;
