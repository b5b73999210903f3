//! What changed between two SVG figures, in words.
//!
//! It reads only the files, so it works on figures of any release. What the summary does not tell is
//! found from the text and the marks.

mod marks;
mod stored;
mod summary;

use self::stored::Stored;
use crate::diagnostic::wording::listed;

/// Whether two figures are the same but for line ends, which a checkout may have changed.
pub(crate) fn are_same(old: &[u8], new: &[u8]) -> bool {
    old == new
        || old
            .iter()
            .filter(|byte| **byte != b'\r')
            .eq(new.iter().filter(|byte| **byte != b'\r'))
}

/// Why a file cannot be compared, if it cannot.
pub(crate) fn fault(svg: &str) -> Option<String> {
    Stored::read(svg).err()
}

/// One phrase for each change; none if the figures are the same.
pub(crate) fn changes(old: &str, new: &str) -> Vec<String> {
    if are_same(old.as_bytes(), new.as_bytes()) {
        return Vec::new();
    }
    let (Ok(old), Ok(new)) = (Stored::read(old), Stored::read(new)) else {
        return vec!["the old file is not a figure that plotc can read".to_owned()];
    };
    let mut found: Vec<String> = (old.size != new.size)
        .then(|| format!("size {} → {}", old.size, new.size))
        .into_iter()
        .collect();
    let panels = [&old, &new].map(|figure| figure.panels.len());
    found.extend((panels[0] != panels[1]).then(|| format!("{} → {} panels", panels[0], panels[1])));
    for (index, panel) in new.panels.iter().enumerate() {
        // Facets are known by name, since a new level moves the rest along.
        let Some(before) = old
            .panels
            .iter()
            .find(|before| panel.name().is_some() && before.name() == panel.name())
            .or(old.panels.get(index).filter(|_| panels[0] == panels[1]))
        else {
            found.extend(panel.name().map(|name| format!("panel {name} added")));
            continue;
        };
        let mut own = summary::changes(&before.summary, &panel.summary);
        own.extend(marks::changes(before, panel));
        let name = panel.name().map_or((index + 1).to_string(), str::to_owned);
        found.extend(own.into_iter().map(|change| {
            if panels[1] > 1 {
                format!("panel {name}: {change}")
            } else {
                change
            }
        }));
    }
    let gone = old
        .panels
        .iter()
        .filter_map(|before| before.name())
        .filter(|name| new.panels.iter().all(|panel| panel.name() != Some(name)));
    found.extend(gone.map(|name| format!("panel {name} removed")));
    let [removed, added] = marks::differences(&old.texts, &new.texts)
        .map(|texts| (!texts.is_empty()).then(|| listed(texts.into_iter().map(String::as_str))));
    found.extend(match (removed, added) {
        (Some(removed), Some(added)) => Some(format!("text {removed} → {added}")),
        (removed, added) => removed
            .map(|removed| format!("text {removed} removed"))
            .or(added.map(|added| format!("text {added} added"))),
    });
    if found.is_empty() {
        let is_described_anew = old.description != new.description;
        found.push(
            if is_described_anew {
                "the description changed"
            } else {
                "the ticks, key, fonts or ids changed, but not the data"
            }
            .to_owned(),
        );
    }
    found
}
