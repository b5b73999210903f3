//! Marks that annotate the data.
