//! Histograms, heat maps, and other marks that cut an axis into bins.
