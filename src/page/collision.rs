//! Rectangles on the page that others must keep clear of.

use std::collections::BTreeMap;

use super::{Pt, Rect};

/// Each rectangle is filed under the squares of a grid that it touches, so a query looks at few.
#[derive(Debug, Default)]
pub(crate) struct CollisionGrid {
    squares: BTreeMap<(i64, i64), Vec<Rect>>,
}

impl CollisionGrid {
    fn squares_of(rect: Rect) -> impl Iterator<Item = (i64, i64)> {
        let square = |length: Pt| (length.0.clamp(-1e3, 2e4) / 24.0).floor() as i64;
        (square(rect.left)..=square(rect.right)).flat_map(move |column| {
            (square(rect.top)..=square(rect.bottom)).map(move |row| (column, row))
        })
    }

    pub fn add(&mut self, rect: Rect) {
        Self::squares_of(rect)
            .for_each(|square| self.squares.entry(square).or_default().push(rect));
    }

    /// The rectangles that overlap `rect`, some more than once.
    pub fn over(&self, rect: Rect) -> impl Iterator<Item = Rect> {
        Self::squares_of(rect)
            .filter_map(|square| self.squares.get(&square))
            .flatten()
            .copied()
            .filter(move |other| other.overlaps(rect))
    }

    pub fn is_clear(&self, rect: Rect) -> bool {
        self.over(rect).next().is_none()
    }

    /// Adds `rect` if it is clear of the others, and tells whether it was.
    pub fn admit(&mut self, rect: Rect) -> bool {
        let is_clear = self.is_clear(rect);
        if is_clear {
            self.add(rect);
        }
        is_clear
    }
}
