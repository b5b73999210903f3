//! The marks that bin the plane.
