//! What changed between two SVG figures, in words.
//!
//! It reads only the files, so it works on figures of any release. What the summary in a figure's
//! `<metadata>` does not tell is found from the text and the marks.

mod marks;
mod multiset;
mod stored;
mod summary;

use self::multiset::Difference;
use self::stored::{StoredFigure, StoredPanel};
use crate::diagnostic::wording::listed;

/// Whether two figures are the same but for line ends, which a checkout may have changed.
pub(super) fn are_same(old: &[u8], new: &[u8]) -> bool {
    let is_kept = |byte: &&u8| **byte != b'\r';
    old == new || old.iter().filter(is_kept).eq(new.iter().filter(is_kept))
}

/// Checks that a file is a figure that can be compared, and says why if it is not.
pub(super) fn validate(svg: &str) -> Result<(), String> {
    StoredFigure::read(svg)?;
    Ok(())
}

/// One phrase for each change; none if the figures are the same.
pub(super) fn changes(old: &str, new: &str) -> Vec<String> {
    if are_same(old.as_bytes(), new.as_bytes()) {
        return Vec::new();
    }
    let (Ok(old), Ok(new)) = (StoredFigure::read(old), StoredFigure::read(new)) else {
        return vec!["the old file is not a figure that plotc can read".to_owned()];
    };

    let mut changes = Vec::new();
    if old.size != new.size {
        changes.push(format!("size {} → {}", old.size, new.size));
    }
    changes.extend(panel_changes(&old.panels, &new.panels));
    if let Some(change) = text_change(&old.texts, &new.texts) {
        changes.push(change);
    }

    // The files differ, so there must be something to say.
    if changes.is_empty() {
        let remainder = if old.description != new.description {
            "the description changed"
        } else {
            "the ticks, key, fonts or ids changed, but not the data"
        };
        changes.push(remainder.to_owned());
    }
    changes
}

/// The panels that came and went, and the changes inside those that stayed.
fn panel_changes(old: &[StoredPanel], new: &[StoredPanel]) -> Vec<String> {
    let mut changes = Vec::new();
    if old.len() != new.len() {
        changes.push(format!("{} → {} panels", old.len(), new.len()));
    }

    for (index, panel) in new.iter().enumerate() {
        let Some(old_panel) = counterpart(old, new, index) else {
            if let Some(name) = panel.name() {
                changes.push(format!("panel {name} added"));
            }
            continue;
        };

        let prefix = match panel.name() {
            _ if new.len() == 1 => String::new(),
            Some(name) => format!("panel {name}: "),
            None => format!("panel {}: ", index + 1),
        };
        let in_summary = summary::changes(&old_panel.summary, &panel.summary);
        let in_marks = marks::changes(old_panel, panel);
        for change in in_summary.iter().chain(&in_marks) {
            changes.push(format!("{prefix}{change}"));
        }
    }

    for name in old.iter().filter_map(StoredPanel::name) {
        if panel_named(new, name).is_none() {
            changes.push(format!("panel {name} removed"));
        }
    }
    changes
}

/// The old panel that the new one at `index` should be compared with.
fn counterpart<'a>(
    old: &'a [StoredPanel],
    new: &[StoredPanel],
    index: usize,
) -> Option<&'a StoredPanel> {
    // Facets are known by name, since a new level moves the rest along.
    if let Some(name) = new[index].name()
        && let Some(panel) = panel_named(old, name)
    {
        return Some(panel);
    }
    if old.len() == new.len() {
        return old.get(index);
    }
    None
}

fn panel_named<'a>(panels: &'a [StoredPanel], name: &str) -> Option<&'a StoredPanel> {
    panels.iter().find(|panel| panel.name() == Some(name))
}

/// The texts that were removed and added, wherever they stand.
fn text_change(old: &[String], new: &[String]) -> Option<String> {
    let list = |texts: &[&String]| listed(texts.iter().map(|text| text.as_str()));
    let Difference { removed, added } = Difference::between(old, new);
    match (&removed[..], &added[..]) {
        ([], []) => None,
        (_, []) => Some(format!("text {} removed", list(&removed))),
        ([], _) => Some(format!("text {} added", list(&added))),
        _ => Some(format!("text {} → {}", list(&removed), list(&added))),
    }
}
