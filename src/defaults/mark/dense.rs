//! Marks that bin many points in the plane.
