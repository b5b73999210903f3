//! The DSL into the tree: statements become the keys and lists that YAML would spell out.

use pest::Parser;
use pest::iterators::Pair;

use super::{Entry, Node, Scalar, Value, failure_offset, too_deep, yaml_traps};
use crate::diagnostic::limits;
use crate::diagnostic::{Code, Problem, Report, Reported, Span, Spanned, wording};

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/dsl.pest"]
struct Grammar;

/// What the model calls things, which decides what a statement does.
pub(crate) struct Vocabulary {
    pub is_key: fn(&str) -> bool,
    pub is_step: fn(&str) -> bool,
    /// The field that a statement's bare value fills when a block follows it.
    pub main_field: fn(&str) -> Option<&'static str>,
}

pub(crate) fn read_dsl(
    text: &str,
    file: u32,
    vocabulary: &Vocabulary,
    report: &mut Report,
) -> Result<Node, Reported> {
    if let Some(bracket) = too_deep(text) {
        return Err(report.fail(limits::NESTING.exceeded().at(Span::new(file, bracket))));
    }
    let mut parsed = Grammar::parse(Rule::spec, text).map_err(|error| {
        let offset = failure_offset(&error);
        report.fail(
            Problem::error(Code::DslSyntax, "cannot read the spec from here")
                .at(Span::new(file, offset..offset))
                .help(STATEMENT_FORM),
        )
    })?;
    if let Some(rest) = parsed
        .clone()
        .flatten()
        .find(|pair| pair.as_rule() == Rule::too_deep)
    {
        return Err(report.fail(limits::NESTING.exceeded().at(Span::new(
            file,
            rest.as_span().start()..rest.as_span().start(),
        ))));
    }
    let mut reader = Reader {
        text,
        file,
        vocabulary,
        problems: Vec::new(),
    };
    let start = Span::new(file, 0..0);
    let tree = parsed.next().map_or(Node::map(Vec::new(), start), |spec| {
        reader.statements(spec, start)
    });
    let Reader { mut problems, .. } = reader;
    // After an unclosed brace or quote the rest is misread, and its errors would mislead.
    if let Some(unclosed) = problems
        .iter()
        .find(|problem| problem.message().ends_with("is never closed"))
    {
        return Err(report.fail(unclosed.clone()));
    }
    let is_whole = problems.is_empty();
    tree.duplicate_keys(&mut problems);
    problems.into_iter().for_each(|problem| report.add(problem));
    if !is_whole {
        report.checkpoint()?;
    }
    Ok(tree)
}

/// Whether `text`, written with no quotes, is read back as that one value.
pub(super) fn is_bare(text: &str) -> bool {
    [Rule::bare_value, Rule::bare_argument]
        .into_iter()
        .all(|rule| Grammar::parse(rule, text).is_ok_and(|parsed| parsed.as_str() == text))
}

const STATEMENT_FORM: &str =
    "a statement is `name [value] [{ key: value, … }]`, on a line of its own";

struct Reader<'a> {
    text: &'a str,
    file: u32,
    vocabulary: &'a Vocabulary,
    problems: Vec<Problem>,
}

impl Reader<'_> {
    fn span(&self, pair: &Pair<'_, Rule>) -> Span {
        Span::new(self.file, pair.as_span().start()..pair.as_span().end())
    }

    fn fail(&mut self, span: Span, message: impl Into<String>, help: impl Into<String>) {
        self.problems
            .push(Problem::error(Code::DslSyntax, message).at(span).help(help));
    }

    /// The statements of the whole spec or of a panel.
    fn statements(&mut self, parent: Pair<'_, Rule>, span: Span) -> Node {
        let mut entries = Vec::new();
        let mut opening = span;
        for pair in parent.into_inner() {
            let span = self.span(&pair);
            match pair.as_rule() {
                Rule::opening => opening = span,
                Rule::panel => {
                    let name = Span {
                        end: span.start + "panel".len() as u32,
                        ..span
                    };
                    append(&mut entries, "panels", self.statements(pair, name));
                }
                Rule::directive => self.directive(pair, &mut entries),
                Rule::stray if pair.as_str().starts_with([':', '=']) => {
                    self.fail(
                        span,
                        format!("unexpected `{}` after the statement's name", &pair.as_str()[..1]),
                        "write the value straight after the name, as in `x bmi`; YAML belongs in a `.plot.yaml` file",
                    );
                }
                Rule::stray | Rule::stray_brace => self.fail(
                    span,
                    format!("unexpected {}", wording::quoted(pair.as_str())),
                    STATEMENT_FORM,
                ),
                Rule::unclosed => self.unclosed(opening),
                _ => {}
            }
        }
        Node::map(entries, span)
    }

    fn unclosed(&mut self, opening: Span) {
        self.fail(
            opening,
            "this `{` is never closed",
            "end the block with `}`",
        );
    }

    fn directive(&mut self, directive: Pair<'_, Rule>, entries: &mut Vec<Entry>) {
        let mut parts = directive
            .into_inner()
            .filter(|part| part.as_rule() != Rule::EOI);
        let Some(name) = parts.next() else { return };
        let (name, span) = (name.as_str(), self.span(&name));
        let mut values = parts
            .map(|part| self.value(part))
            .collect::<Vec<_>>()
            .into_iter();
        let value = match (
            values.next(),
            values.next(),
            (self.vocabulary.main_field)(name),
        ) {
            (Some(bare), Some(block), Some(field)) => {
                let main = Entry::new(field, bare.span, bare);
                Some(Node::map([&[main], block.entries()].concat(), span))
            }
            (Some(bare), Some(block), None) => {
                self.fail(
                    bare.span,
                    format!("`{name}` takes a value or a block, not both"),
                    "move the value into the block, under its key; text that has a `{` goes in double quotes",
                );
                Some(block)
            }
            (first, ..) => first,
        };
        if (self.vocabulary.is_key)(name) {
            if value.is_none() {
                self.fail(
                    span,
                    format!("`{name}` has no value"),
                    format!("write one after it, or `{name} null` to clear it"),
                );
            }
            entries.extend(value.map(|value| Entry::new(name, span, value)));
            return;
        }
        let list = if (self.vocabulary.is_step)(name) {
            "transform"
        } else {
            "layers"
        };
        let item = match value {
            Some(value) => Node::map(vec![Entry::new(name, span, value)], span),
            None => Node {
                value: Value::Scalar(Scalar::text(name)),
                span,
            },
        };
        append(entries, list, item);
    }

    fn value(&mut self, pair: Pair<'_, Rule>) -> Node {
        let span = self.span(&pair);
        let value =
            match pair.as_rule() {
                Rule::block => Value::Map(self.block(pair)),
                Rule::list => {
                    if pair
                        .clone()
                        .into_inner()
                        .any(|item| item.as_rule() == Rule::unclosed_list)
                    {
                        self.fail(
                        Span { end: span.start + 1, ..span },
                        "this `[` is never closed",
                        "end the list with `]`; text that starts with `[` goes in double quotes",
                    );
                    }
                    Value::List(
                        pair.into_inner()
                            .filter(|item| item.as_rule() != Rule::EOI)
                            .map(|item| self.value(item))
                            .collect(),
                    )
                }
                Rule::string | Rule::column => Value::Scalar(Scalar {
                    with_quotes: Some(pair.as_str().to_owned()),
                    ..Scalar::text(unquoted(pair.as_str()))
                }),
                Rule::unclosed_string => {
                    self.fail(
                        span,
                        "this string is never closed",
                        "end it with `\"`; a quote inside it is written `\"\"`",
                    );
                    Value::Null
                }
                Rule::missing_value => {
                    let help = match yaml_traps::hex_color(&self.text[span.start as usize..]) {
                        Some(color) => {
                            format!("`#` starts a comment; put the colour in quotes: `\"{color}\"`")
                        }
                        None => "write a value after the colon, or `null` for none".to_owned(),
                    };
                    self.fail(span, "the key has no value", help);
                    Value::Null
                }
                _ => self.bare(pair.as_str(), span),
            };
        Node { value, span }
    }

    fn bare(&mut self, text: &str, span: Span) -> Value {
        if text.starts_with('"') && text.contains('\n') {
            self.fail(
                span,
                "this string is never closed",
                "end it with `\"`; a quote inside it is written `\"\"`",
            );
        } else if text.starts_with(['“', '”', '„', '‘', '’', '«']) {
            self.fail(
                span,
                "a string cannot start with a curly quote",
                "use straight quotes: `\"`",
            );
        }
        bare_value(text)
    }

    fn block(&mut self, block: Pair<'_, Rule>) -> Vec<Entry> {
        let mut entries = Vec::new();
        let mut opening = self.span(&block);
        for pair in block.into_inner() {
            match pair.as_rule() {
                Rule::opening => opening = self.span(&pair),
                Rule::entry => entries.extend(self.entry(pair)),
                Rule::unclosed => self.unclosed(opening),
                _ => {}
            }
        }
        entries
    }

    fn entry(&mut self, entry: Pair<'_, Rule>) -> Option<Entry> {
        let (mut key, mut node): (Option<Spanned<String>>, _) = (None, None);
        for pair in entry.into_inner() {
            let span = self.span(&pair);
            match (pair.as_rule(), &key) {
                (Rule::EOI, _) => {}
                (Rule::stray, _) => self.fail(
                    span,
                    format!("unexpected {}", wording::quoted(pair.as_str())),
                    "a block holds `key: value` entries, parted by commas or new lines",
                ),
                (Rule::missing_colon, Some(key)) => {
                    let help = "write `key: value`; text that has a comma goes in double quotes";
                    self.fail(
                        key.span,
                        format!("expected `:` after {}", wording::quoted(key)),
                        help,
                    );
                }
                (Rule::key, _) => {
                    key = Some(Spanned {
                        value: pair.as_str().to_owned(),
                        span,
                    })
                }
                (_, None) => {
                    key = Some(Spanned {
                        value: unquoted(pair.as_str()),
                        span,
                    })
                }
                (_, Some(_)) => node = Some(self.value(pair)),
            }
        }
        Some(Entry {
            key: key?,
            node: node?,
        })
    }
}

/// Adds an item to the list under `key`, which it starts if need be.
fn append(entries: &mut Vec<Entry>, key: &str, item: Node) {
    match entries
        .iter_mut()
        .find(|entry| entry.key.value == key)
        .map(|entry| &mut entry.node.value)
    {
        Some(Value::List(items)) => items.push(item),
        _ => entries.push(Entry::new(
            key,
            item.span,
            Node {
                span: item.span,
                value: Value::List(vec![item]),
            },
        )),
    }
}

fn unquoted(quoted: &str) -> String {
    let quote = &quoted[..1];
    quoted[1..quoted.len() - 1]
        .replace(&quote.repeat(2), quote)
        .replace("\r\n", "\n")
}

/// Bare text has the type that YAML gives it, so that the two spellings agree.
pub(super) fn bare_value(text: &str) -> Value {
    let may_be_typed = text.len() < 400
        && text
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || "+-._".contains(c));
    let typed = may_be_typed
        .then(|| serde_yaml::from_str::<serde_yaml::Value>(text).ok())
        .flatten();
    match typed {
        Some(serde_yaml::Value::Null) if text.eq_ignore_ascii_case("null") => Value::Null,
        Some(typed) => {
            let number = typed.as_f64().filter(|number| number.is_finite());
            Value::Scalar(Scalar {
                number,
                flag: typed.as_bool(),
                ..Scalar::text(text)
            })
        }
        None => Value::Scalar(Scalar::text(text)),
    }
}
