//! Checks one item of `layers`: its mark, the mark's options, and its data and channels.

use super::{keys, unused};
use crate::diagnostic::wording::{self, quoted};
use crate::diagnostic::{self, Code, Problem, Report, Reported, Span, Spanned};
use crate::layer::{Mark, Nested};
use crate::mark::{self, Definition, MARKS};
use crate::spec::{
    self, Channel, Channels, Decoder, LayerSpec, Spelling, TableSpec, american, keys_of, only_keys,
};
use crate::syntax::{Entry, Node, Scalar, Value};

/// What other tools call these marks.
const ALIASES: [(&str, &str); 12] = [
    ("scatter", "point"),
    ("circle", "point"),
    ("jitter", "point"),
    ("path", "line"),
    ("smooth", "regression"),
    ("loess", "regression"),
    ("hline", "rule"),
    ("vline", "rule"),
    ("col", "bar"),
    ("tile", "heatmap"),
    ("kde", "density"),
    ("pairs", "matrix"),
];

/// One layer, with all that it inherits.
///
/// A part that could not be read whole is an `Err`, so that nothing is inferred from what is left
/// of it, while the other parts can still be checked against the data.
pub(in crate::compile) struct CheckedLayer {
    pub definition: &'static Definition,
    /// The mark with its options.
    pub mark: Result<Box<dyn Mark>, Reported>,
    pub source: Result<TableSpec, Reported>,
    /// The channels that could be read.
    pub channels: Channels,
    /// Whether those are all of them.
    pub all_channels_read: Result<(), Reported>,
    /// The channels that are set to `null`, here or above.
    pub cleared: Vec<Channel>,
    /// The options of the channels that have legends, each where it is stated.
    pub legend_options: Vec<ChannelOption>,
    /// The name and the style.
    pub spec: LayerSpec,
    /// The keys of that style, each where it is stated: here, or on a mark that holds this layer.
    pub style_keys: Vec<Spanned<String>>,
    /// What the layer states itself, other than its mark's options.
    pub own: Node,
    /// Where the mark is named.
    pub span: Span,
}

/// A key of a channel other than its column, such as the `palette` of `color`.
pub(in crate::compile) struct ChannelOption {
    pub channel: Channel,
    pub key: Spanned<String>,
}

/// An item of `layers`, taken apart.
struct Item<'a> {
    mark_name: &'a str,
    span: Span,
    body: Node,
}

/// The layer of an item, followed by any that its mark holds.
pub(super) fn check(
    item: &Node,
    handed_down: &Node,
    decoder: &mut Decoder<'_>,
) -> Result<Vec<CheckedLayer>, Reported> {
    let Item {
        mark_name,
        span,
        body,
    } = decoder.report.catch(take_apart(item))?;
    let Some(definition) = mark::named(mark_name) else {
        let problem = unknown_mark(mark_name, span, decoder.report);
        return Err(decoder.report.fail(problem));
    };
    // A bare value, as in `function: sin(x)`, fills the mark's main option.
    let body = match (definition.main, &body.value) {
        (Some(main), Value::Scalar(_) | Value::List(_)) => {
            Node::map(vec![Entry::new(main, body.span, body.clone())], body.span)
        }
        _ => body,
    };

    // The body has the mark's options, and the keys that all layers have. Where one of each has the
    // same name, the option wins.
    let option_keys = (definition.options)();
    let mut common_keys = [&keys::inherited_by_layers(), keys_of::<LayerSpec>()].concat();
    common_keys.retain(|key| !option_keys.contains(key));
    decoder.check_keys(&body, &[option_keys, &common_keys].concat())?;
    let options = Node {
        span,
        ..only_keys(&body, option_keys)
    };
    let own = only_keys(&body, &common_keys);
    unused::reject_unused_keys(&own, definition, decoder.report);

    let inherited = spec::inherit(handed_down, &own);
    let channels = only_keys(&inherited, keys_of::<Channels>());
    let name_and_style = name_and_style(handed_down, &own, definition);
    let mut layers = vec![CheckedLayer {
        definition,
        mark: (definition.decode)(&options, decoder),
        source: decoder.decode_whole(&only_keys(&inherited, keys_of::<TableSpec>())),
        all_channels_read: decoder.decode_whole::<Channels>(&channels).map(drop),
        channels: decoder.decode(&channels).unwrap_or_default(),
        cleared: cleared_channels(&channels),
        legend_options: legend_options(&channels),
        spec: decoder.decode_part(&name_and_style).unwrap_or_default(),
        style_keys: style_keys(&name_and_style),
        own,
        span,
    }];

    if let Some(nested) = definition.nested {
        let items = nested_items(nested, &body, span);
        let held = diagnostic::all(items.iter().map(|item| check(item, &inherited, decoder)))?;
        layers.extend(held.into_iter().flatten());
    }
    Ok(layers)
}

/// What is stated for a channel, in either spelling of its name.
fn channel_node(channels: &Node, channel: Channel) -> Option<&Node> {
    let mut entries = channels.entries().iter();
    let entry = entries.find(|entry| american(&entry.key) == channel.name())?;
    Some(&entry.node)
}

/// The channels that are `null`, or whose `column` is.
fn cleared_channels(channels: &Node) -> Vec<Channel> {
    let mut cleared = Vec::new();
    for channel in Channel::ALL {
        if let Some(node) = channel_node(channels, channel)
            && node.get("column").unwrap_or(node).is_null()
        {
            cleared.push(channel);
        }
    }
    cleared
}

fn legend_options(channels: &Node) -> Vec<ChannelOption> {
    let mut options = Vec::new();
    for channel in [Channel::Color, Channel::Shape, Channel::Dash, Channel::Size] {
        let stated = channel_node(channels, channel).map(Node::entries);
        for entry in stated.unwrap_or_default() {
            if entry.key.value != "column" && !entry.node.is_null() {
                let key = entry.key.clone();
                options.push(ChannelOption { channel, key });
            }
        }
    }
    options
}

/// A layer's own keys, over the name and the style of any mark that holds it. Of that style it
/// takes what its mark heeds. A mark that draws no rows is an annotation, and takes neither.
fn name_and_style(handed_down: &Node, own: &Node, mark: &Definition) -> Node {
    if !mark.reads_data {
        return own.clone();
    }
    let mut entries = only_keys(handed_down, &["name"]).entries().to_vec();
    if let Some(style) = handed_down.get("style") {
        let heeded = only_keys(style, mark.style);
        entries.push(Entry::new("style", style.span, heeded));
    }
    spec::inherit(&Node::map(entries, own.span), own)
}

fn style_keys(layer: &Node) -> Vec<Spanned<String>> {
    let entries = layer.get("style").map(Node::entries).unwrap_or_default();
    let stated = entries.iter().filter(|entry| !entry.node.is_null());
    stated.map(|entry| entry.key.clone()).collect()
}

/// An item is a mark's name, or a map from that name to a body.
fn take_apart(item: &Node) -> Result<Item<'_>, Problem> {
    if let Value::Scalar(name) = &item.value {
        let body = Node::map(Vec::new(), item.span);
        return Ok(Item {
            mark_name: &name.text,
            span: item.span,
            body,
        });
    }

    let malformed = |message: &str| Problem::error(Code::WrongType, message);
    match item.entries() {
        // Other tools name the mark under one of these keys.
        [Entry { key, node }, ..] if ["mark", "type", "geom"].contains(&key.as_str()) => {
            let name = node.scalar().map_or("point", |name| &name.text);
            let help = format!("write `- {name}`, or with options `- {name}: {{…}}`");
            Err(malformed("a layer's key is the name of its mark")
                .at(key.span)
                .help(help))
        }
        [Entry { key, node }] => Ok(Item {
            mark_name: key,
            span: key.span,
            body: node.clone(),
        }),
        [first, second, ..] => {
            let help = format!(
                "indent options under the mark, `{}: {{{}: …}}`, or start another layer with `- `",
                first.key.value, second.key.value
            );
            Err(malformed("a layer has one key, its mark")
                .at(second.key.span)
                .help(help))
        }
        [] => {
            let help = "write a mark's name, such as `point`, or `point: {options}`";
            Err(malformed("expected a layer").at(item.span).help(help))
        }
    }
}

/// The layers that a mark holds: a list, a single one, or its default.
fn nested_items(nested: Nested, body: &Node, span: Span) -> Vec<Node> {
    match body.get(nested.option).filter(|held| !held.is_null()) {
        Some(Node {
            value: Value::List(items),
            ..
        }) => items.clone(),
        Some(only) => vec![only.clone()],
        None => vec![Node {
            value: Value::Scalar(Scalar::text(nested.default_mark)),
            span,
        }],
    }
}

fn unknown_mark(name: &str, span: Span, report: &Report) -> Problem {
    let marks: Vec<&str> = MARKS.iter().map(|mark| mark.name).collect();
    // The DSL takes any statement that it does not know for a mark, so this may be a misspelt key.
    let statements = match Spelling::of(&report.source(span).path) {
        Spelling::Dsl => keys::of_dsl_statements(),
        Spelling::Yaml => Vec::new(),
    };
    let meant = match ALIASES.iter().find(|(alias, _)| *alias == name) {
        Some((_, mark)) => Some(*mark),
        None => wording::closest(name, marks.iter().chain(&statements).copied()),
    };

    let problem = if meant.is_some_and(|meant| statements.contains(&meant)) {
        Problem::error(
            Code::UnknownKey,
            format!("unknown statement {}", quoted(name)),
        )
    } else {
        Problem::error(Code::UnknownMark, format!("unknown mark {}", quoted(name)))
    };
    let help = match meant {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("the marks are {}", wording::listed(marks)),
    };
    problem.at(span).help(help)
}
