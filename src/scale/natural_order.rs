//! Sorts the names of levels as a reader expects: `Jan` before `Feb`, `<5` before `5-9`, and `c5`
//! before `c12`. The result depends on neither the locale nor the order that they came in.

use std::cmp::Ordering;
use std::iter;

use crate::base::calendar::{self, MONTHS, WEEKDAYS};

/// Reads a name as a position in some sequence, if it belongs to that sequence.
type SortKey = fn(&str) -> Option<f64>;

/// The sequences that names may belong to. The first that holds them all orders them.
const SORT_KEYS: [SortKey; 4] = [month, weekday, calendar::parse_plain, leading_number];

/// Sorts names, and tells whether they have an order of their own, as months and numbers do.
pub(crate) fn natural_order(names: &mut [String]) -> bool {
    // The sort by key is stable, so this order also breaks its ties.
    names.sort_by(|a, b| compare_naturally(a, b));

    for key in SORT_KEYS {
        if names.iter().all(|name| key(name).is_some()) {
            let position = |name: &str| key(name).unwrap_or(0.0);
            names.sort_by(|a, b| position(a).total_cmp(&position(b)));
            return true;
        }
    }
    false
}

fn month(name: &str) -> Option<f64> {
    calendar::position_of(name, &MONTHS).map(|month| month as f64)
}

fn weekday(name: &str) -> Option<f64> {
    calendar::position_of(name, &WEEKDAYS).map(|day| day as f64)
}

/// The number that a level such as `-2.5`, `10-19` or `<5` starts with.
fn leading_number(name: &str) -> Option<f64> {
    let text = name
        .trim_start_matches(['<', '>', '≤', '≥', '=', '(', '[', '$', ' '])
        .replace('−', "-")
        .replace(",000", "000");
    let (number, _) = fast_float2::parse_partial::<f64, _>(&text).ok()?;
    if !number.is_finite() {
        return None;
    }

    // `<5` comes just before a level that starts at 5, and `>5` just after it.
    match name.chars().next() {
        Some('<' | '≤') => Some(number.next_down()),
        Some('>') => Some(number.next_up()),
        _ => Some(number),
    }
}

/// Runs of digits compare as numbers, and letters without regard to case. Bytes break a tie.
fn compare_naturally(a: &str, b: &str) -> Ordering {
    tokens(a).cmp(tokens(b)).then_with(|| a.cmp(b))
}

/// A run of digits, or one other character. The fields are in the order that they compare in.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Token<'a> {
    /// The character in lower case, or `0` for any run of digits.
    character: char,
    /// Of two numbers without leading zeros, the longer is the greater.
    digit_count: usize,
    digits: &'a str,
}

fn tokens(name: &str) -> impl Iterator<Item = Token<'_>> {
    let mut rest = name;
    iter::from_fn(move || take_token(&mut rest))
}

/// Takes the first token off `text`, unless it is empty.
fn take_token<'a>(text: &mut &'a str) -> Option<Token<'a>> {
    let first = text.chars().next()?;
    if !first.is_ascii_digit() {
        *text = &text[first.len_utf8()..];
        return Some(Token {
            character: first.to_lowercase().next().unwrap_or(first),
            digit_count: 0,
            digits: "",
        });
    }

    let run_length = text.bytes().take_while(u8::is_ascii_digit).count();
    let (run, rest) = text.split_at(run_length);
    *text = rest;
    let digits = run.trim_start_matches('0');
    Some(Token {
        character: '0',
        digit_count: digits.len(),
        digits,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ordered(names: &str) -> String {
        let mut names: Vec<String> = names.split(' ').map(str::to_owned).collect();
        natural_order(&mut names);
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
