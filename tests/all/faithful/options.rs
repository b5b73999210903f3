//! Options, legends and layout.
