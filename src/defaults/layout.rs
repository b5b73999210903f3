//! The figure's size, and the gaps between its parts.
