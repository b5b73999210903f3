//! The two directions of the page, and pairs of values indexed by them.
//!
//! With these, the code for a vertical mark or guide also serves the horizontal one.

use std::ops::{Index, IndexMut};

/// The horizontal or the vertical direction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Axis {
    #[default]
    X,
    Y,
}

impl Axis {
    pub const BOTH: [Axis; 2] = [Axis::X, Axis::Y];

    /// The axis at right angles to this one.
    pub fn other(self) -> Axis {
        match self {
            Axis::X => Axis::Y,
            Axis::Y => Axis::X,
        }
    }

    /// The axis's name in specs and messages.
    pub fn name(self) -> &'static str {
        match self {
            Axis::X => "x",
            Axis::Y => "y",
        }
    }
}

/// One value for each axis.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Xy<T> {
    pub x: T,
    pub y: T,
}

impl<T> Xy<T> {
    pub fn new(x: T, y: T) -> Self {
        Self { x, y }
    }

    /// Calls `make` for x, then for y.
    pub fn from_fn(mut make: impl FnMut(Axis) -> T) -> Self {
        Self {
            x: make(Axis::X),
            y: make(Axis::Y),
        }
    }

    /// Tries both axes before failing, so that the errors of both are reported.
    pub fn try_from_fn<E>(make: impl FnMut(Axis) -> Result<T, E>) -> Result<Self, E> {
        let Xy { x, y } = Xy::from_fn(make);
        Ok(Self { x: x?, y: y? })
    }

    /// `along` on `axis`, and `across` on the other.
    pub fn oriented(axis: Axis, along: T, across: T) -> Self {
        match axis {
            Axis::X => Self::new(along, across),
            Axis::Y => Self::new(across, along),
        }
    }
}

impl<T> Index<Axis> for Xy<T> {
    type Output = T;

    fn index(&self, axis: Axis) -> &T {
        match axis {
            Axis::X => &self.x,
            Axis::Y => &self.y,
        }
    }
}

impl<T> IndexMut<Axis> for Xy<T> {
    fn index_mut(&mut self, axis: Axis) -> &mut T {
        match axis {
            Axis::X => &mut self.x,
            Axis::Y => &mut self.y,
        }
    }
}
