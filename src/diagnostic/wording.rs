//! Phrases that many messages share. However long or odd the user's text, they stay short and on
//! one line.

/// A suggestion for `written` if one is near, or else the choices, called `what`.
pub(crate) fn suggestion<'a>(
    written: &str,
    what: &str,
    choices: impl IntoIterator<Item = &'a str>,
) -> String {
    let choices: Vec<&str> = choices.into_iter().collect();
    match closest(written, choices.iter().copied()) {
        Some(choice) => format!("did you mean {}?", quoted(choice)),
        None if choices.is_empty() => format!("there are no {what}"),
        None => format!("the {what} are {}", listed(choices)),
    }
}

/// The candidate that `written` most likely stands for. Of equally likely ones, it is the first.
pub(crate) fn closest<'a>(
    written: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let written = normalized(written);
    let mut similar = Vec::new();
    for candidate in candidates {
        if let Some(likeness) = likeness(&written, &normalized(candidate)) {
            similar.push((likeness, candidate));
        }
    }
    let (_, best) = similar.into_iter().min_by_key(|(likeness, _)| *likeness)?;
    Some(best)
}

/// How two names are alike, with their edit distance. The more convincing likeness sorts first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    /// They differ in about one character of three, or fewer.
    Typo { distance: usize },
    /// One contains the other, as `body_mass_g` does `body_mass`.
    Substring { distance: usize },
}

fn likeness(written: &str, candidate: &str) -> Option<Likeness> {
    /// A shorter name is near to too many others, so it matches only itself.
    const MIN_LENGTH: usize = 3;

    // In the optimal string alignment distance, swapping two neighbours is one edit.
    let distance = strsim::osa_distance(written, candidate);
    let length = written.chars().count();
    let max_distance = (length + 1) / 3;
    if distance == 0 || (length >= MIN_LENGTH && distance <= max_distance) {
        return Some(Likeness::Typo { distance });
    }

    let are_long_enough = length >= MIN_LENGTH && candidate.len() >= MIN_LENGTH;
    if are_long_enough && (candidate.contains(written) || written.contains(candidate)) {
        return Some(Likeness::Substring { distance });
    }
    None
}

/// A name in lower case, without the signs that part its words.
fn normalized(name: &str) -> String {
    /// The time to find an edit distance grows with the square of the length.
    const MAX_CHARS: usize = 200;

    name.chars()
        .filter(|c| !matches!(c, '_' | '-' | ' ' | '.'))
        .take(MAX_CHARS)
        .flat_map(char::to_lowercase)
        .collect()
}

/// User text in backticks, on one line and cut to a readable length.
pub(crate) fn quoted(text: &str) -> String {
    const MAX_CHARS: usize = 60;

    let mut shown = String::new();
    for (index, character) in text.chars().enumerate() {
        if index == MAX_CHARS {
            shown.push('…');
            break;
        }
        if character.is_control() {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    format!("`{shown}`")
}

/// "`a`, `b` and `c`", with a count in place of the end of a long list.
pub(crate) fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    const MAX_NAMES: usize = 30;

    let mut names = names.into_iter();
    let mut shown: Vec<String> = names.by_ref().take(MAX_NAMES).map(quoted).collect();
    let remaining = names.count();
    if remaining > 0 {
        shown.push(format!("{remaining} more"));
    }
    joined(&shown, "and")
}

/// "a, b or c", for the conjunction "or".
pub(crate) fn joined(phrases: &[String], conjunction: &str) -> String {
    match phrases {
        [] => String::new(),
        [only] => only.clone(),
        [others @ .., last] => format!("{} {conjunction} {last}", others.join(", ")),
    }
}

/// "1 row" or "2 rows".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    let plural = if count == 1 { "" } else { "s" };
    format!("{count} {noun}{plural}")
}

#[cfg(test)]
mod tests {
    use super::closest;

    #[test]
    fn suggests_for_typos_and_substrings_but_not_for_unrelated_names() {
        assert_eq!(closest("X", ["y", "x"]), Some("x"));
        assert_eq!(
            closest("bin_widht", ["bin_aspect", "bin_width"]),
            Some("bin_width")
        );
        assert_eq!(
            closest("body_mass", ["sex", "body_mass_g"]),
            Some("body_mass_g")
        );
        assert_eq!(closest("z", ["x", "y"]), None);
        assert_eq!(closest("weight", ["species", "island"]), None);
    }
}
