//! Marks that show one value, or one interval, for each category.
