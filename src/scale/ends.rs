//! Pairs of values for the two ends of a scale, such as the limits that a spec gives.

/// One value for each end of a scale. `low` is the end of low data values, wherever on the page
/// that is.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Ends<T> {
    pub low: T,
    pub high: T,
}

impl<T: Copy> Ends<T> {
    /// The same value at both ends.
    pub fn both(value: T) -> Ends<T> {
        Ends {
            low: value,
            high: value,
        }
    }
}

/// The ends of a domain that are explicit, in data units. An end that is `None` follows the data.
pub(crate) type Limits = Ends<Option<f64>>;

impl Limits {
    /// Both ends follow the data.
    pub const NONE: Limits = Limits {
        low: None,
        high: None,
    };
}

/// What a spec's `domain` says.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ExplicitDomain {
    pub limits: Limits,
    /// Whether the spec gives the high end first, to reverse the scale.
    pub is_reversed: bool,
}
