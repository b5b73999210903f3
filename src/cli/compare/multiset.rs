//! The difference between two lists as multisets: order is ignored, and repeats are counted.

use std::collections::BTreeMap;

pub(super) struct Difference<'a, T> {
    /// The items that only the old list has, in its order.
    pub removed: Vec<&'a T>,
    /// The items that only the new list has, in its order.
    pub added: Vec<&'a T>,
}

impl<'a, T: Ord> Difference<'a, T> {
    pub fn between(old: &'a [T], new: &'a [T]) -> Difference<'a, T> {
        Difference {
            removed: subtract(old, new),
            added: subtract(new, old),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.removed.is_empty() && self.added.is_empty()
    }
}

/// What remains of `left` when each item of `right` cancels the first one that equals it.
fn subtract<'a, T: Ord>(left: &'a [T], right: &[T]) -> Vec<&'a T> {
    let mut unmatched: BTreeMap<&T, usize> = BTreeMap::new();
    for item in right {
        *unmatched.entry(item).or_default() += 1;
    }

    let mut remainder = Vec::new();
    for item in left {
        match unmatched.get_mut(item) {
            Some(count) if *count > 0 => *count -= 1,
            _ => remainder.push(item),
        }
    }
    remainder
}
