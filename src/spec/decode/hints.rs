//! The errors for a key or a value that is not known.
//!
//! The help names the likeliest cause: a typo, a trap of YAML, a key in the wrong place, or a habit
//! from ggplot2, matplotlib or Vega-Lite.

use super::keys_of;
use crate::diagnostic::wording::{self, quoted};
use crate::diagnostic::{Code, Problem, Span, Spanned};
use crate::spec::{Step, Style};
use crate::syntax::Entry;

/// The error for the key of `entries[index]`, which is not among the `known` keys of its map.
pub(super) fn unknown_key(entries: &[Entry], index: usize, known: &[&str]) -> Problem {
    let entry = &entries[index];
    let help = if let Some(previous) = entries[..index].last()
        && let Some(help) = split_value_help(previous, entry, known)
    {
        help
    } else {
        unknown_key_help(entry, known)
    };
    unknown_key_error(&entry.key).help(help)
}

/// The error for a key that should name one of `choices`, as the key of a step does.
pub(super) fn unknown_variant_key(key: &Spanned<String>, choices: &[&str]) -> Problem {
    unknown_key_error(key).help(suggest_choice(key, choices))
}

/// The error for a value that is not one of `choices`.
pub(super) fn unknown_value(written: &str, span: Span, choices: &[&str]) -> Problem {
    let message = format!("unknown value {}", quoted(written));
    Problem::error(Code::UnknownValue, message)
        .at(span)
        .help(suggest_choice(written, choices))
}

fn unknown_key_error(key: &Spanned<String>) -> Problem {
    Problem::error(Code::UnknownKey, format!("unknown key {}", quoted(key))).at(key.span)
}

/// The help, if `entry` looks like the rest of the value before it: YAML reads
/// `{label: Mass, kg}` as `label: Mass` and a key `kg` with no value.
fn split_value_help(previous: &Entry, entry: &Entry, known: &[&str]) -> Option<String> {
    let first_half = &previous.node.scalar()?.text;
    let second_half = entry.key.as_str();
    let is_typo = wording::closest(second_half, known.iter().copied())
        .is_some_and(|nearest| nearest.len().abs_diff(second_half.len()) < 2);
    if !entry.node.is_null() || is_typo {
        return None;
    }

    let key = previous.key.as_str();
    Some(format!(
        "inside `{{…}}` a comma ends a value; \
         put it in quotes: `{key}: '{first_half}, {second_half}'`"
    ))
}

/// How to write what the entry seems to mean, or else the nearest of the `known` keys.
fn unknown_key_help(entry: &Entry, known: &[&str]) -> String {
    let key = entry.key.as_str();
    let value = entry.node.scalar().map_or("…", |scalar| &scalar.text);

    if let Some(template) = translate_key(key, known) {
        let translation = template.replace('@', value);
        return format!("plotc writes this as {}", quoted(&translation));
    }
    if known.contains(&"style") && keys_of::<Style>().contains(&key) {
        return format!("a constant goes in `style`: `style: {{{key}: {value}}}`");
    }
    if known.contains(&"transform") && keys_of::<Step>().contains(&key) {
        return format!("a step goes in `transform`: `transform: [{{{key}: …}}]`");
    }
    wording::suggestion(key, "keys here", known.iter().copied())
}

/// The choice that another tool's word stands for, or else the nearest.
fn suggest_choice(written: &str, choices: &[&str]) -> String {
    let meant = match translate_value(written) {
        Some(translation) if choices.contains(&translation) => translation,
        _ => written,
    };
    wording::suggestion(meant, "choices", choices.iter().copied())
}

/// What to write for a key of another tool, with `@` for its value.
///
/// The `known` keys tell what kind of map this is: one that allows `layers` is a plot, and one that
/// allows `opacity` is a style.
fn translate_key(key: &str, known: &[&str]) -> Option<&'static str> {
    let allows = |key: &str| known.contains(&key);
    let template = match key {
        "xlabel" | "xlab" | "x_label" | "xtitle" if allows("layers") => "x: {label: @}",
        "ylabel" | "ylab" | "y_label" | "ytitle" if allows("layers") => "y: {label: @}",
        "xlim" | "xrange" if allows("layers") => "x: {domain: [low, high]}",
        "ylim" | "yrange" if allows("layers") => "y: {domain: [low, high]}",
        "xscale" | "logx" if allows("layers") => "x: {scale: log}",
        "yscale" | "logy" if allows("layers") => "y: {scale: log}",
        "mark" | "type" | "geom" | "kind" | "plot" if allows("layers") => "layers: [@]",
        "fill" | "hue" if allows("layers") => "color: @",
        "facet_wrap" | "facet_grid" | "col" | "row" if allows("layers") => "facet: @",
        "figsize" if allows("layers") => "width: 6in",
        "alpha" if allows("style") => "style: {opacity: @}",
        "linewidth" | "lw" | "lwd" if allows("style") => "style: {line_width: @}",
        "linetype" | "linestyle" | "lty" if allows("style") => "style: {dash: dashed}",
        "alpha" if allows("opacity") => "opacity: @",
        "marker" | "symbol" | "pch" if allows("opacity") => "shape: @",
        "field" | "name" | "var" if allows("column") => "column: @",
        "title" if allows("column") => "label: @",
        "log" if allows("scale") => "scale: log",
        "min" if allows("domain") => "domain: [@, null]",
        "max" if allows("domain") => "domain: [null, @]",
        "limits" | "lim" | "range" if allows("domain") => "domain: [low, high]",
        "breaks" if allows("ticks") => "ticks: […]",
        "cmap" | "scheme" | "colormap" if allows("palette") => "palette: @",
        "ymin" | "xmin" | "lower" if allows("low") => "low: @",
        "ymax" | "xmax" | "upper" if allows("high") => "high: @",
        "error" | "yerr" | "xerr" if allows("low") => "low: a, high: b",
        "se" | "ci" if allows("band") => "band: 0.95",
        "file" | "url" if allows("path") => "path: @",
        "sep" if allows("delimiter") => "delimiter: @",
        "ncol" | "ncols" if allows("wrap") => "wrap: @",
        _ => return None,
    };
    Some(template)
}

/// plotc's word for a value of another tool.
fn translate_value(value: &str) -> Option<&'static str> {
    match value {
        "lm" | "ols" => Some("linear"),
        "lowess" => Some("loess"),
        "rlm" => Some("robust"),
        "false" | "off" => Some("none"),
        "sem" => Some("se"),
        "std" => Some("sd"),
        "classic" => Some("minimal"),
        "bw" => Some("grayscale"),
        _ => None,
    }
}
