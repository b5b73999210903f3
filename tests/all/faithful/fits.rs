//! Fitted curves, and what is written beside them.
