//! One item of `layers` into a mark with its options, data and channels.

use super::check::source_keys;
use crate::diagnostic::wording::{self, quoted};
use crate::diagnostic::{self, Code, Problem, Report, Reported, Span};
use crate::layer::Mark;
use crate::mark::{Definition, MARKS};
use crate::spec::{
    self, Channel, Channels, Decoder, FigureSpec, LayerSpec, PlotSpec, Step, Style, TableSpec,
    american, inherit, keys_of, only_keys,
};
use crate::syntax::{Entry, Node, Scalar, Value, Vocabulary};

/// The model's vocabulary, with the options that marks' bare values fill.
pub(super) const VOCABULARY: Vocabulary = Vocabulary {
    main_field: |name| {
        (spec::VOCABULARY.main_field)(name)
            .or_else(|| MARKS.iter().find(|mark| mark.name == name)?.main)
    },
    ..spec::VOCABULARY
};

pub(super) struct CheckedLayer {
    pub definition: &'static Definition,
    /// These three are errors if they could not be read whole, so that nothing is inferred from a part.
    pub mark: Result<Box<dyn Mark>, Reported>,
    pub source: Result<TableSpec, Reported>,
    pub is_whole: Result<(), Reported>,
    pub channels: Channels,
    pub spec: LayerSpec,
    /// The data and channels that the layer states itself.
    pub own: Node,
    /// Where the mark is named.
    pub span: Span,
}

/// The layer, followed by any that it holds.
pub(super) fn check(
    item: &Node,
    handed_down: &Node,
    decoder: &mut Decoder<'_>,
) -> Result<Vec<CheckedLayer>, Reported> {
    let (name, span, body) = decoder.report.take(name_and_body(item))?;
    let definition = decoder.report.take(
        MARKS
            .iter()
            .find(|mark| mark.name == name)
            .ok_or_else(|| unknown_mark(name, span, decoder.report)),
    )?;
    let body = match (definition.main, &body.value) {
        (Some(main), Value::Scalar(_) | Value::List(_)) => {
            Node::map(vec![Entry::new(main, body.span, body.clone())], body.span)
        }
        _ => body,
    };
    let options = (definition.options)();
    // A mark's option takes the place of a common key of the same name.
    let common: Vec<&str> = source_keys()
        .into_iter()
        .chain(keys_of::<LayerSpec>().iter().copied())
        .filter(|key| !options.contains(key))
        .collect();
    decoder.check_keys(&body, &[options, &common].concat())?;
    let own = only_keys(&body, &common);
    reject_unused(&own, definition, decoder.report);

    let inherited = inherit(handed_down, &own);
    let channels = only_keys(&inherited, keys_of::<Channels>());
    let layer = CheckedLayer {
        definition,
        mark: (definition.decode)(
            &Node {
                span,
                ..only_keys(&body, options)
            },
            decoder,
        ),
        source: decoder.decode_whole(&only_keys(&inherited, keys_of::<TableSpec>())),
        is_whole: decoder.decode_whole::<Channels>(&channels).map(drop),
        channels: decoder.decode(&channels).unwrap_or_default(),
        spec: decoder.decode_part(&own).unwrap_or_default(),
        own,
        span,
    };
    let held = definition.nested.map(|(key, default)| {
        match body.get(key).filter(|held| !held.is_null()) {
            Some(Node {
                value: Value::List(items),
                ..
            }) => items.clone(),
            Some(one) => vec![one.clone()],
            None => vec![Node {
                value: Value::Scalar(Scalar::text(default)),
                span,
            }],
        }
    });
    let held = diagnostic::all(
        held.iter()
            .flatten()
            .map(|item| check(item, &inherited, decoder)),
    )?;
    Ok([layer]
        .into_iter()
        .chain(held.into_iter().flatten())
        .collect())
}

fn name_and_body(item: &Node) -> Result<(&str, Span, Node), Problem> {
    let malformed = |message: &str| Problem::error(Code::WrongType, message);
    match (&item.value, item.entries()) {
        (Value::Scalar(name), _) => Ok((&name.text, item.span, Node::map(Vec::new(), item.span))),
        (_, [Entry { key, node }, ..]) if ["mark", "type", "geom"].contains(&key.as_str()) => {
            let name = node.scalar().map_or("point", |name| &name.text);
            let help = format!("write `- {name}`, or with options `- {name}: {{…}}`");
            Err(malformed("a layer's key is the name of its mark")
                .at(key.span)
                .help(help))
        }
        (_, [Entry { key, node }]) => Ok((key, key.span, node.clone())),
        (_, [first, second, ..]) => {
            let help = format!(
                "indent options under the mark, `{}: {{{}: …}}`, or start another layer with `- `",
                first.key.value, second.key.value
            );
            Err(malformed("a layer has one key, its mark")
                .at(second.key.span)
                .help(help))
        }
        _ => Err(malformed("expected a layer")
            .at(item.span)
            .help("write a mark's name, such as `point`, or `point: {options}`")),
    }
}

fn unknown_mark(name: &str, span: Span, report: &Report) -> Problem {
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
    let marks = || MARKS.iter().map(|mark| mark.name);
    // In the DSL a misspelt key is taken for a mark.
    let is_dsl = spec::Spelling::of(&report.source(span).path) == spec::Spelling::Dsl;
    let keys = [
        keys_of::<FigureSpec>(),
        keys_of::<PlotSpec>(),
        &source_keys(),
        keys_of::<Step>(),
        &["panel"],
    ]
    .concat();
    let alias = ALIASES
        .iter()
        .find(|(alias, mark)| *alias == name && marks().any(|known| known == *mark))
        .map(|(_, mark)| *mark);
    match alias
        .or_else(|| wording::closest(name, marks().chain(keys.iter().copied().filter(|_| is_dsl))))
    {
        Some(key) if keys.contains(&key) => Problem::error(
            Code::UnknownKey,
            format!("unknown statement {}", quoted(name)),
        )
        .help(format!("did you mean `{key}`?")),
        near => {
            let help = near.map_or_else(
                || format!("the marks are {}", wording::listed(marks())),
                |mark| format!("did you mean `{mark}`?"),
            );
            Problem::error(Code::UnknownMark, format!("unknown mark {}", quoted(name))).help(help)
        }
    }
    .at(span)
}

/// A layer may inherit what its mark does not use, but may not state it.
fn reject_unused(own: &Node, mark: &Definition, report: &mut Report) {
    let mut reject = |entry: &Entry, help: String| {
        report.add(
            Problem::error(
                Code::UnusedOption,
                format!("`{}` does not use {}", mark.name, quoted(&entry.key)),
            )
            .at(entry.key.span)
            .help(help),
        );
    };
    let explicit = |node: &Node| {
        node.entries()
            .iter()
            .filter(|entry| !entry.node.is_null())
            .cloned()
            .collect::<Vec<Entry>>()
    };
    for entry in explicit(own) {
        let key = american(&entry.key);
        let is_unused_channel = Channel::ALL
            .iter()
            .any(|channel| channel.name() == key && !mark.channels.contains(channel));
        let is_unused_place =
            ["x", "y"].contains(&key.as_ref()) && !(mark.options)().contains(&"between");
        if is_unused_channel || (!mark.reads_data && keys_of::<TableSpec>().contains(&key.as_ref()))
        {
            let help = match (mark.style.contains(&key.as_ref()), mark.channels) {
                (true, _) => format!(
                    "a constant goes in `style`: `style: {{{key}: {}}}`",
                    entry.node.scalar().map_or("…", |value| &value.text)
                ),
                (false, []) if (mark.options)().contains(&"at") && is_unused_place => {
                    format!(
                        "a place goes in `at`: `at: {{{key}: {}}}`",
                        entry.node.scalar().map_or("…", |value| &value.text)
                    )
                }
                (false, []) => {
                    format!(
                        "it draws no rows; its options are {}",
                        wording::listed((mark.options)().iter().copied())
                    )
                }
                (false, channels) => {
                    format!(
                        "its channels are {}",
                        wording::listed(channels.iter().map(|channel| channel.name()))
                    )
                }
            };
            reject(&entry, help);
        }
    }
    for entry in own.get("style").map(explicit).unwrap_or_default() {
        let key = american(&entry.key);
        if keys_of::<Style>().contains(&key.as_ref()) && !mark.style.contains(&key.as_ref()) {
            reject(
                &entry,
                format!(
                    "its `style` takes {}",
                    wording::listed(mark.style.iter().copied())
                ),
            );
        }
    }
}
