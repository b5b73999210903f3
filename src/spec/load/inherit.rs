//! Inheritance, done on the tree so that every value keeps the place where it was written.
//!
//! Maps merge, lists replace and `null` clears. Transforms append, unless the child has its own
//! data. The same rules run from project defaults to `extends`, figure, panel and layer.

use super::vocabulary::main_field;
use crate::spec::american;
use crate::syntax::{Entry, Node, Value};

/// Options of a channel that describe its column, and would mislead on another.
const COLUMN_OPTIONS: [&str; 4] = ["label", "order", "values", "type"];

/// The keys of `child` over those of `parent`.
pub(crate) fn inherit(parent: &Node, child: &Node) -> Node {
    let mut inherited = parent.entries().to_vec();
    if child.get("data").is_some() {
        inherited.retain(|entry| entry.key.value != "transform");
    }
    merge_maps(inherited, child, merge_top_level)
}

/// Adds the entries of `child` to those that it inherits. Where both have a key, its value is
/// `merge_values(key, parent's, child's)`.
fn merge_maps(
    mut entries: Vec<Entry>,
    child: &Node,
    merge_values: fn(&str, &Node, &Node) -> Node,
) -> Node {
    for own in child.entries() {
        let key = american(&own.key);
        match entries.iter_mut().find(|entry| american(&entry.key) == key) {
            Some(inherited) => {
                inherited.node = merge_values(&key, &inherited.node, &own.node);
                inherited.key = own.key.clone();
            }
            None => entries.push(own.clone()),
        }
    }
    Node::map(entries, child.span)
}

/// Merges the values of a key of a spec, a panel or a layer. Only these keys have special rules.
fn merge_top_level(key: &str, parent: &Node, child: &Node) -> Node {
    if child.is_null() {
        return child.clone();
    }
    if key == "transform"
        && let Value::List(steps) = &child.value
    {
        return Node::list([parent.items(), steps].concat(), child.span);
    }
    match main_field(key) {
        Some(field) => merge_short_forms(key, field, parent, child),
        None => merge_nested(key, parent, child),
    }
}

/// The rule for any other key: two maps merge, and otherwise the child's value wins.
fn merge_nested(_key: &str, parent: &Node, child: &Node) -> Node {
    if parent.is_map() && child.is_map() {
        merge_maps(parent.entries().to_vec(), child, merge_nested)
    } else {
        child.clone()
    }
}

/// Merges the values of a key that has a short form, such as `y: trend`.
fn merge_short_forms(key: &str, main_field: &str, parent: &Node, child: &Node) -> Node {
    let parent = long_form(parent, main_field);
    let child = long_form(child, main_field);

    let mut inherited = parent.entries().to_vec();
    if let Some(parent_subject) = subject(key, main_field, &parent)
        && let Some(child_subject) = subject(key, main_field, &child)
        && !is_same_scalar(parent_subject, child_subject)
    {
        // What the parent says of its own file or column does not hold for the child's.
        match key {
            "data" | "facet" => inherited.clear(),
            _ => inherited.retain(|entry| !COLUMN_OPTIONS.contains(&entry.key.as_str())),
        }
    }
    merge_maps(inherited, &child, merge_nested)
}

/// `{column: trend}` for `trend`. A map or a null stays as it is.
fn long_form(node: &Node, main_field: &str) -> Node {
    if node.is_map() || node.is_null() {
        return node.clone();
    }
    let entry = Entry::new(main_field, node.span, node.clone());
    Node::map(vec![entry], node.span)
}

/// What the options of `key` are about: the table, the column or the base theme.
fn subject<'a>(key: &str, main_field: &str, options: &'a Node) -> Option<&'a Node> {
    let fields: &[&str] = match key {
        "data" => &["path", "values"],
        "facet" => &["column", "rows", "cols"],
        _ => &[main_field],
    };
    fields.iter().find_map(|field| options.get(field))
}

fn is_same_scalar(a: &Node, b: &Node) -> bool {
    match (a.scalar(), b.scalar()) {
        (Some(a), Some(b)) => a.text == b.text,
        _ => false,
    }
}
