//! Quantiles, densities, bins and sampled curves.
