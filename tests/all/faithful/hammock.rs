//! Hammock and quantile bin plots.
