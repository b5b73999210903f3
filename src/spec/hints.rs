//! Help for a key or a value that is not known: a slip, a trap of YAML, or a habit from another tool.

use super::{Step, Style, keys_of};
use crate::diagnostic::wording::{self, quoted};
use crate::diagnostic::{Code, Problem};
use crate::syntax::Entry;

/// Words of ggplot2, matplotlib and Vega-Lite; the key that must be allowed in that place; and what to write, with `@` for the value.
const KEYS: &[(&[&str], &str, &str)] = &[
    (
        &["xlabel", "xlab", "x_label", "xtitle"],
        "layers",
        "x: {label: @}",
    ),
    (
        &["ylabel", "ylab", "y_label", "ytitle"],
        "layers",
        "y: {label: @}",
    ),
    (&["xlim", "xrange"], "layers", "x: {domain: [low, high]}"),
    (&["ylim", "yrange"], "layers", "y: {domain: [low, high]}"),
    (&["xscale", "logx"], "layers", "x: {scale: log}"),
    (&["yscale", "logy"], "layers", "y: {scale: log}"),
    (
        &["mark", "type", "geom", "kind", "plot"],
        "layers",
        "layers: [@]",
    ),
    (&["fill", "hue"], "layers", "color: @"),
    (
        &["facet_wrap", "facet_grid", "col", "row"],
        "layers",
        "facet: @",
    ),
    (&["figsize"], "layers", "width: 6in"),
    (&["alpha"], "style", "style: {opacity: @}"),
    (
        &["linewidth", "lw", "lwd"],
        "style",
        "style: {line_width: @}",
    ),
    (
        &["linetype", "linestyle", "lty"],
        "style",
        "style: {dash: dashed}",
    ),
    (&["alpha"], "opacity", "opacity: @"),
    (&["marker", "symbol", "pch"], "opacity", "shape: @"),
    (&["field", "name", "var"], "column", "column: @"),
    (&["title"], "column", "label: @"),
    (&["log"], "scale", "scale: log"),
    (&["min"], "domain", "domain: [@, null]"),
    (&["max"], "domain", "domain: [null, @]"),
    (&["limits", "lim", "range"], "domain", "domain: [low, high]"),
    (&["breaks"], "ticks", "ticks: […]"),
    (&["cmap", "scheme", "colormap"], "palette", "palette: @"),
    (&["ymin", "xmin", "lower"], "low", "low: @"),
    (&["ymax", "xmax", "upper"], "high", "high: @"),
    (&["error", "yerr", "xerr"], "low", "low: a, high: b"),
    (&["se", "ci"], "band", "band: 0.95"),
    (&["file", "url"], "path", "path: @"),
    (&["sep"], "delimiter", "delimiter: @"),
    (&["ncol", "ncols"], "wrap", "wrap: @"),
];

/// Values of other tools, and ours.
const VALUES: &[(&str, &str)] = &[
    ("lm", "linear"),
    ("ols", "linear"),
    ("lowess", "loess"),
    ("rlm", "robust"),
    ("false", "none"),
    ("off", "none"),
    ("sem", "se"),
    ("std", "sd"),
    ("classic", "minimal"),
    ("bw", "grayscale"),
];

pub(super) fn unknown_key(entries: &[Entry], index: usize, known: &[&str]) -> Problem {
    let Entry { key, node } = &entries[index];
    let written = node.scalar().map_or("…", |value| &value.text);
    let before = index
        .checked_sub(1)
        .and_then(|index| Some((&entries[index].key, entries[index].node.scalar()?)));
    let is_slip = wording::closest(key, known.iter().copied())
        .is_some_and(|near| near.len().abs_diff(key.len()) < 2);
    let habit = KEYS
        .iter()
        .find(|(words, needed, _)| words.contains(&key.as_str()) && known.contains(needed));
    let belongs_under =
        |parent: &str, keys: &[&str]| known.contains(&parent) && keys.contains(&key.as_str());
    let help = match (before, habit) {
        (Some((name, value)), _) if node.is_null() && !is_slip => {
            format!(
                "inside `{{…}}` a comma ends a value; put it in quotes: `{}: '{}, {}'`",
                name.value, value.text, key.value
            )
        }
        (_, Some((.., ours))) => format!(
            "plotc writes this as {}",
            quoted(&ours.replace('@', written))
        ),
        _ if belongs_under("style", keys_of::<Style>()) => {
            format!(
                "a constant goes in `style`: `style: {{{}: {written}}}`",
                key.value
            )
        }
        _ if belongs_under("transform", keys_of::<Step>()) => {
            format!(
                "a step goes in `transform`: `transform: [{{{}: …}}]`",
                key.value
            )
        }
        _ => wording::suggestion(key, "keys here", known.iter().copied()),
    };
    Problem::error(Code::UnknownKey, format!("unknown key {}", quoted(key)))
        .at(key.span)
        .help(help)
}

pub(super) fn for_value(written: &str, choices: &[&str]) -> String {
    let habit = VALUES
        .iter()
        .find(|(theirs, ours)| *theirs == written && choices.contains(ours));
    wording::suggestion(
        habit.map_or(written, |(_, ours)| ours),
        "choices",
        choices.iter().copied(),
    )
}
