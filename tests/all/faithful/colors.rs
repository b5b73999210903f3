//! Colour ramps, heat maps and annotations.
