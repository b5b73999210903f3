//! Finds keys that would have no effect, so that none is accepted and ignored.

use std::collections::BTreeSet;

use super::CheckedPlot;
use crate::diagnostic::wording::{listed, quoted};
use crate::diagnostic::{Code, Problem, Report};
use crate::mark::{Definition, MARKS};
use crate::spec::{Channel, Channels, Decoder, Style, TableSpec, american, keys_of};
use crate::syntax::{Entry, Node};

/// Warns of each channel that a figure or a panel states, and that no layer's mark shows.
pub(super) fn warn_of_unshown_channels(
    node: &Node,
    plots: &[CheckedPlot],
    decoder: &mut Decoder<'_>,
) {
    let channels: Channels = decoder.decode_part(node).unwrap_or_default();
    // After an error, the layer that shows it may be one that was left out.
    if decoder.report.checkpoint().is_err() {
        return;
    }

    for channel in Channel::ALL {
        let Some(entry) = stated_entries(node).find(|entry| american(&entry.key) == channel.name())
        else {
            continue;
        };
        let mut layers = plots.iter().flat_map(|plot| &plot.layers);
        let is_shown = layers.any(|layer| layer.definition.channels.contains(&channel));
        // `x` and `y` with no column still describe their axes.
        let is_only_an_axis =
            matches!(channel, Channel::X | Channel::Y) && channels.columns(channel).is_empty();
        if is_shown || is_only_an_axis {
            continue;
        }

        let showing = MARKS.iter().filter(|mark| mark.channels.contains(&channel));
        let names: BTreeSet<&str> = showing.map(|mark| mark.name).collect();
        let message = format!("no layer shows `{}`", channel.name());
        let help = format!("remove it; the marks that show it are {}", listed(names));
        decoder.report.add(
            Problem::warning(Code::UnusedOption, message)
                .at(entry.key.span)
                .help(help),
        );
    }
}

/// Reports each channel, source or style that a layer states and its mark does not use. A layer may
/// inherit such a key, which is meant for the other layers.
pub(super) fn reject_unused_keys(own: &Node, mark: &Definition, report: &mut Report) {
    for entry in stated_entries(own) {
        let key = american(&entry.key);
        let channel = Channel::ALL
            .into_iter()
            .find(|channel| channel.name() == key);
        let is_unused_channel = channel.is_some_and(|channel| !mark.channels.contains(&channel));
        let is_unused_source = !mark.reads_data && keys_of::<TableSpec>().contains(&key.as_ref());
        if is_unused_channel || is_unused_source {
            report.add(unused_key(entry, mark).help(what_to_write(&key, &entry.node, mark)));
        }
    }

    let Some(style) = own.get("style") else {
        return;
    };
    for entry in stated_entries(style) {
        let key = american(&entry.key);
        if keys_of::<Style>().contains(&key.as_ref()) && !mark.style.contains(&key.as_ref()) {
            let help = format!("its `style` takes {}", listed(mark.style.iter().copied()));
            report.add(unused_key(entry, mark).help(help));
        }
    }
}

/// The entries of a map but those that are `null`, which only clear what is inherited.
fn stated_entries(map: &Node) -> impl Iterator<Item = &Entry> {
    map.entries().iter().filter(|entry| !entry.node.is_null())
}

fn unused_key(entry: &Entry, mark: &Definition) -> Problem {
    let message = format!("`{}` does not use {}", mark.name, quoted(&entry.key));
    Problem::error(Code::UnusedOption, message).at(entry.key.span)
}

/// Help for a channel or a source that a mark does not use.
fn what_to_write(key: &str, value: &Node, mark: &Definition) -> String {
    let value = value.scalar().map_or("…", |value| &value.text);
    if mark.style.contains(&key) {
        return format!("a constant goes in `style`: `style: {{{key}: {value}}}`");
    }
    if !mark.channels.is_empty() {
        let names = mark.channels.iter().map(|channel| channel.name());
        return format!("its channels are {}", listed(names));
    }

    // Where a mark stands `between` two places, its `at` is a height and not a point.
    let options = (mark.options)();
    let stands_at_a_point = options.contains(&"at") && !options.contains(&"between");
    if stands_at_a_point && matches!(key, "x" | "y") {
        return format!("a place goes in `at`: `at: {{{key}: {value}}}`");
    }
    format!(
        "it draws no rows; its options are {}",
        listed(options.iter().copied())
    )
}
