//! The error for a channel whose column does not exist, with help for what the user likely meant.

use crate::compile::check::CheckedLayer;
use crate::data::Table;
use crate::diagnostic::{Problem, wording};
use crate::page::Color;
use crate::spec::{Channel, ColumnName, Dash, Shape, Step, american, keys_of};

pub(super) fn unknown_column(
    name: &ColumnName,
    channel: Channel,
    layer: &CheckedLayer,
    table: &Table,
) -> Problem {
    let problem = table.unknown_column(name).at(name.span);
    let key = channel.name();

    if is_constant_for(channel, name) {
        // YAML would take a bare `#` for the start of a comment.
        let value = if name.starts_with('#') {
            format!("\"{}\"", name.value)
        } else {
            name.value.clone()
        };
        let style = format!("style: {{{key}: {value}}}");
        return problem.help(format!(
            "`{key}` names a column; a constant goes in the layer's style: `{style}`"
        ));
    }

    if let Some(function) = function_of_a_column(name, table) {
        return problem.help(match function {
            "log" | "log10" | "log2" | "ln" => {
                "for a log axis, name the column and add `scale: log`".to_owned()
            }
            "factor" | "as.factor" | "str" => {
                "name the column, and add `type: category`".to_owned()
            }
            _ => format!(
                "`{key}` names a column; compute a new one in `transform`, with `derive` or \
                 `aggregate`"
            ),
        });
    }

    let is_inherited = layer
        .own
        .entries()
        .iter()
        .all(|entry| american(&entry.key) != key);
    if is_dropped_by_aggregate(name, layer, table) {
        let is_position = matches!(channel, Channel::X | Channel::Y);
        let alternative = if is_position {
            "summarise it under `values`".to_owned()
        } else if is_inherited {
            format!("give the layer `{key}: null`")
        } else {
            format!("remove `{key}`")
        };
        return problem.help(format!(
            "`aggregate` drops it; list it under `by`, or {alternative}"
        ));
    }

    let has_own_data = layer.own.get("data").is_some();
    let is_a_slip = wording::closest(name, table.names()).is_some();
    if is_inherited && has_own_data && !is_a_slip {
        let mark = layer.definition.name;
        return problem.help(format!(
            "the `{mark}` layer inherits this, but has its own data; give it another `{key}`, or \
             `{key}: null`"
        ));
    }
    problem
}

/// Whether the last step that was given a column is an `aggregate`.
fn is_dropped_by_aggregate(name: &str, layer: &CheckedLayer, table: &Table) -> bool {
    let Ok(source) = &layer.source else {
        return false;
    };
    let steps = source.transform.as_deref().unwrap_or_default();
    for (step, input) in steps.iter().zip(&table.step_inputs).rev() {
        if input.names().any(|column| column == name) {
            return matches!(step.value, Step::Aggregate(_));
        }
    }
    false
}

/// Whether a text is a value of the channel itself, as in `color: red`.
fn is_constant_for(channel: Channel, text: &str) -> bool {
    match channel {
        Channel::Color => Color::parse(text).is_some(),
        Channel::Shape => keys_of::<Shape>().contains(&text),
        Channel::Dash => keys_of::<Dash>().contains(&text),
        Channel::Size => text.starts_with(|first: char| first.is_ascii_digit()),
        _ => false,
    }
}

/// The function in a name such as `log(mass)`, if the table has the column inside. After a space,
/// as in `mass (g)`, the brackets hold a unit.
fn function_of_a_column<'a>(name: &'a str, table: &Table) -> Option<&'a str> {
    let (function, argument) = name.strip_suffix(')')?.split_once('(')?;
    let is_call = !function.ends_with(' ') && table.names().any(|column| column == argument);
    is_call.then_some(function)
}
