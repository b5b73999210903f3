//! The levels of a category, in the one order that axes, keys and facets share.

use std::cmp::Ordering;
use std::collections::HashMap;

use crate::base::calendar::{self, MONTHS, WEEKDAYS};
use crate::diagnostic::wording::{self, quoted};
use crate::diagnostic::{Code, Problem, Spanned};

#[derive(Clone, Debug, Default)]
pub(crate) struct Levels {
    pub names: Vec<String>,
    places: HashMap<String, usize>,
}

impl Levels {
    pub fn new(names: Vec<String>) -> Levels {
        Levels {
            places: names.iter().cloned().zip(0..).collect(),
            names,
        }
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }

    pub fn position(&self, name: &str) -> Option<usize> {
        self.places.get(name).copied()
    }

    /// The level that the spec names. A number may be spelled another way, as `1.0` for `1`.
    pub fn find(&self, name: &str) -> Option<usize> {
        self.position(name).or_else(|| {
            let number: f64 = name.parse().ok()?;
            self.names
                .iter()
                .position(|level| level.parse() == Ok(number))
        })
    }

    pub fn unknown(
        &self,
        severity: crate::diagnostic::Severity,
        name: &Spanned<String>,
    ) -> Problem {
        let help = wording::suggestion(name, "levels", self.names.iter().map(String::as_str));
        Problem::new(
            severity,
            Code::UnknownLevel,
            format!("no row has the level {}", quoted(name)),
        )
        .at(name.span)
        .help(help)
    }
}

/// Sorts names as a reader expects, and tells whether they have an order of their own, as months do.
pub(crate) fn natural_order(names: &mut [String]) -> bool {
    type Key<'a> = &'a dyn Fn(&str) -> Option<f64>;
    let keys: [Key<'_>; 4] = [
        &|name| calendar::position_of(name, &MONTHS).map(|month| month as f64),
        &|name| calendar::position_of(name, &WEEKDAYS).map(|day| day as f64),
        &calendar::parse_plain,
        &leading_number,
    ];
    names.sort_by(|one, other| compare_naturally(one, other));
    let Some(key) = keys
        .into_iter()
        .find(|key| names.iter().all(|name| key(name).is_some()))
    else {
        return false;
    };
    names.sort_by(|one, other| {
        key(one)
            .unwrap_or(0.0)
            .total_cmp(&key(other).unwrap_or(0.0))
    });
    true
}

/// The number that a level such as `-2.5`, `10-19` or `<5` starts with.
fn leading_number(name: &str) -> Option<f64> {
    let rest = name
        .trim_start_matches(['<', '>', '≤', '≥', '=', '(', '[', '$', ' '])
        .replace('−', "-")
        .replace(",000", "000");
    let (number, _) = fast_float2::parse_partial::<f64, _>(&rest)
        .ok()
        .filter(|(number, _)| number.is_finite())?;
    Some(match name.chars().next() {
        Some('<' | '≤') => number.next_down(),
        Some('>') => number.next_up(),
        _ => number,
    })
}

/// Runs of digits compare as numbers, and letters without regard to case.
fn compare_naturally(one: &str, other: &str) -> Ordering {
    fn pieces(name: &str) -> impl Iterator<Item = (u32, usize, &str)> {
        let mut rest = name;
        std::iter::from_fn(move || {
            let first = rest.chars().next()?;
            let digits = rest
                .find(|c: char| !c.is_ascii_digit())
                .unwrap_or(rest.len());
            let (piece, after) = rest.split_at(if digits > 0 { digits } else { first.len_utf8() });
            rest = after;
            let number = piece.trim_start_matches('0');
            Some(if digits > 0 {
                (u32::from('0'), number.len(), number)
            } else {
                (first.to_lowercase().next().unwrap_or(first).into(), 0, "")
            })
        })
    }
    pieces(one).cmp(pieces(other)).then_with(|| one.cmp(other))
}

#[cfg(test)]
mod tests {
    fn ordered(names: &str) -> String {
        let mut names: Vec<String> = names.split(' ').map(str::to_owned).collect();
        super::natural_order(&mut names);
        names.join(" ")
    }

    #[test]
    fn levels_come_in_the_order_a_reader_expects() {
        assert_eq!(ordered("c1 c12 c5"), "c1 c5 c12");
        assert_eq!(ordered("b C a"), "a b C");
        assert_eq!(ordered("Mar Jan Dec Feb"), "Jan Feb Mar Dec");
        assert_eq!(ordered("Sunday Monday Friday"), "Monday Friday Sunday");
        assert_eq!(ordered("0.5 -2 0.25 -10"), "-10 -2 0.25 0.5");
        assert_eq!(ordered(">=20 5-9 <5 10-19"), "<5 5-9 10-19 >=20");
    }
}
