//! Inheritance, done on the tree so that every value keeps the place where it was written.
//!
//! Maps merge, lists replace and `null` clears. Transforms append, unless the child has its own data.

use super::{VOCABULARY, american};
use crate::syntax::{Entry, Node, Value};

/// Keys that describe a column, and would mislead on another.
const ABOUT_THE_COLUMN: [&str; 4] = ["label", "order", "values", "type"];

pub(crate) fn inherit(parent: &Node, child: &Node) -> Node {
    let has_own_data = child.get("data").is_some();
    let mut parent = parent.clone();
    if let (Value::Map(entries), true) = (&mut parent.value, has_own_data) {
        entries.retain(|entry| entry.key.value != "transform");
    }
    merge(
        &parent,
        child,
        &|key, old, new| match (key, &new.value, (VOCABULARY.main_field)(key)) {
            ("transform", Value::List(steps), _) => Node {
                value: Value::List([old.items(), steps].concat()),
                span: new.span,
            },
            (_, Value::Null, _) | (_, _, None) => deep(key, old, new),
            (_, _, Some(field)) => with_main_field(key, field, old, new),
        },
    )
}

fn merge(parent: &Node, child: &Node, join: &dyn Fn(&str, &Node, &Node) -> Node) -> Node {
    let mut entries = parent.entries().to_vec();
    for entry in child.entries() {
        let key = american(&entry.key);
        match entries.iter_mut().find(|old| american(&old.key) == key) {
            Some(old) => {
                *old = Entry {
                    key: entry.key.clone(),
                    node: join(&key, &old.node, &entry.node),
                }
            }
            None => entries.push(entry.clone()),
        }
    }
    Node::map(entries, child.span)
}

fn deep(_: &str, old: &Node, new: &Node) -> Node {
    match (&old.value, &new.value) {
        (Value::Map(_), Value::Map(_)) => merge(old, new, &deep),
        _ => new.clone(),
    }
}

/// Merges two values of a key that has a short form, such as `y: trend`.
fn with_main_field(key: &str, field: &str, old: &Node, new: &Node) -> Node {
    let [old, new] = [old, new].map(|node| match node.value {
        Value::Map(_) | Value::Null => node.clone(),
        _ => Node::map(vec![Entry::new(field, node.span, node.clone())], node.span),
    });
    let subject = |node: &Node| match key {
        "data" => node.get("path").or(node.get("values")).cloned(),
        "facet" => ["column", "rows", "cols"]
            .into_iter()
            .find_map(|key| node.get(key))
            .cloned(),
        _ => node.get(field).cloned(),
    };
    let is_other_subject = subject(&old).zip(subject(&new)).is_some_and(|(old, new)| {
        old.scalar()
            .zip(new.scalar())
            .is_none_or(|(old, new)| old.text != new.text)
    });
    let is_stale = |entry: &&Entry| match key {
        "data" | "facet" => true,
        _ => ABOUT_THE_COLUMN.contains(&entry.key.as_str()),
    };
    let kept = old
        .entries()
        .iter()
        .filter(|entry| !(is_other_subject && is_stale(entry)));
    merge(&Node::map(kept.cloned().collect(), old.span), &new, &deep)
}
