//! Phrases that many messages share.

/// The candidate that `written` is most likely a slip for.
pub(crate) fn closest<'a>(
    written: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let plain = |name: &str| -> String {
        name.chars()
            .filter(|c| !matches!(c, '_' | '-' | ' ' | '.'))
            .take(200)
            .flat_map(char::to_lowercase)
            .collect()
    };
    let written = plain(written);
    let length = written.chars().count();
    candidates
        .into_iter()
        .filter_map(|candidate| {
            let plain = plain(candidate);
            let distance = strsim::osa_distance(&written, &plain);
            let is_slip = distance <= (length + 1) / 3 && (distance == 0 || length > 2);
            let is_part = length.min(plain.len()) >= 3
                && (plain.contains(&written) || written.contains(&plain));
            (is_slip || is_part).then_some(((!is_slip, distance), candidate))
        })
        .min_by_key(|(rank, _)| *rank)
        .map(|(_, candidate)| candidate)
}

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

/// User text in backticks, on one line and cut to a readable length.
pub(crate) fn quoted(text: &str) -> String {
    const LONGEST: usize = 60;
    let mut shown = String::new();
    for character in text.chars().take(LONGEST) {
        if character.is_control() {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    let cut = if text.chars().nth(LONGEST).is_some() {
        "…"
    } else {
        ""
    };
    format!("`{shown}{cut}`")
}

/// "`a`, `b` and `c`", with a count in place of the end of a long list.
pub(crate) fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    const MOST: usize = 30;
    let mut names = names.into_iter();
    let mut shown: Vec<String> = names.by_ref().take(MOST).map(quoted).collect();
    match names.count() {
        0 => {}
        more => shown.push(format!("{more} more")),
    }
    joined(&shown, "and")
}

/// "a, b or c", for the conjunction "or".
pub(crate) fn joined(phrases: &[String], conjunction: &str) -> String {
    match phrases {
        [] => String::new(),
        [only] => only.clone(),
        [most @ .., last] => format!("{} {conjunction} {last}", most.join(", ")),
    }
}

/// "1 row" or "2 rows".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::closest;

    #[test]
    fn suggests_slips_and_parts_but_not_strangers() {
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
