//! Marks that draw each row, and curves fitted to them.
