//! Legends and colour bars.
