//! The DSL into the tree.
//!
//! The grammar matches mistakes as well as correct text, so one run reports each syntax error at
//! its own place. A spec with any such error gives no tree.

use pest::Parser;
use pest::iterators::Pair;

use super::scalar::{bare_value, unquoted};
use super::{Grammar, Rule, Vocabulary};
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report, Reported, Span, Spanned, limits};
use crate::syntax::{Entry, Node, Scalar, Value, check_nesting, failure_offset, leading_hex_color};

const STATEMENT_HELP: &str =
    "a statement is `name [value] [{ key: value, … }]`, on a line of its own";

/// Reads the text of the source numbered `file`.
pub(crate) fn read_dsl(
    text: &str,
    file: u32,
    vocabulary: &Vocabulary,
    report: &mut Report,
) -> Result<Node, Reported> {
    let spec = report.catch(parse(text, file))?;
    let mut reader = Reader {
        text,
        file,
        vocabulary,
        errors: Vec::new(),
        first_unclosed: None,
    };
    let tree = reader.statements(spec, Span::new(file, 0..0));

    // After an unclosed bracket or quote the rest is misread, and its errors would mislead.
    if let Some(unclosed) = reader.first_unclosed {
        return Err(report.fail(unclosed));
    }

    let mut failure = None;
    for error in reader.errors {
        failure = Some(report.fail(error));
    }
    // A duplicate key is an error too, but leaves a tree in which to look for others.
    tree.report_duplicate_keys(report);
    match failure {
        Some(reported) => Err(reported),
        None => Ok(tree),
    }
}

/// pest's parse tree of a whole spec that is within the limit of nesting.
fn parse(text: &str, file: u32) -> Result<Pair<'_, Rule>, Problem> {
    check_nesting(text, file)?;
    let mut pairs = match Grammar::parse(Rule::spec, text) {
        Ok(pairs) => pairs,
        Err(error) => {
            let offset = failure_offset(&error);
            let span = Span::new(file, offset..offset);
            let message = "cannot read the spec from here";
            return Err(syntax_error(span, message, STATEMENT_HELP));
        }
    };

    // Closing brackets in strings and comments hide depth from `check_nesting`, so the grammar
    // counts levels too.
    let mut all_pairs = pairs.clone().flatten();
    if let Some(too_deep) = all_pairs.find(|pair| pair.as_rule() == Rule::too_deep) {
        let start = too_deep.as_span().start();
        return Err(limits::NESTING.exceeded().at(Span::new(file, start..start)));
    }
    Ok(pairs.next().expect("a rule that matches gives one pair"))
}

/// Turns pest's pairs into nodes, and gathers the mistakes among them.
struct Reader<'a> {
    text: &'a str,
    file: u32,
    vocabulary: &'a Vocabulary,
    errors: Vec<Problem>,
    /// The error for the first bracket or quote that is never closed.
    first_unclosed: Option<Problem>,
}

impl Reader<'_> {
    /// The statements of the whole spec or of a panel, as a map that has the given span.
    fn statements(&mut self, parent: Pair<'_, Rule>, map_span: Span) -> Node {
        let mut entries = Vec::new();
        let mut opening_brace = map_span;
        for pair in parent.into_inner() {
            let span = self.span(&pair);
            match pair.as_rule() {
                Rule::directive => self.directive(pair, &mut entries),
                Rule::panel => {
                    let keyword = prefix_of(span, "panel");
                    let panel = self.statements(pair, keyword);
                    append(&mut entries, "panels", panel);
                }
                Rule::stray | Rule::stray_brace => self.stray_statement(pair.as_str(), span),
                Rule::opening => opening_brace = span,
                Rule::unclosed => self.unclosed_block(opening_brace),
                _ => {}
            }
        }
        Node::map(entries, map_span)
    }

    /// Adds what one statement says to `entries`: a key, a step of `transform` or a layer.
    fn directive(&mut self, directive: Pair<'_, Rule>, entries: &mut Vec<Entry>) {
        let mut parts = parts_of(directive);
        let Some(name) = parts.next() else { return };
        let span = self.span(&name);
        let name = name.as_str();

        let first = parts.next().map(|part| self.node(part));
        let second = parts.next().map(|part| self.node(part));
        let value = match (first, second) {
            (Some(bare), Some(block)) => Some(self.bare_value_and_block(name, span, bare, block)),
            (only, _) => only,
        };

        if (self.vocabulary.is_key)(name) {
            match value {
                Some(value) => entries.push(Entry::new(name, span, value)),
                None => self.error(
                    span,
                    format!("`{name}` has no value"),
                    format!("write one after it, or `{name} null` to clear it"),
                ),
            }
            return;
        }

        let item = match value {
            Some(value) => Node::map(vec![Entry::new(name, span, value)], span),
            None => Node::text(name, span),
        };
        if (self.vocabulary.is_step)(name) {
            append(entries, "transform", item);
        } else {
            append(entries, "layers", item);
        }
    }

    /// Joins the two values of `x bmi { label: "BMI" }` into `{column: bmi, label: "BMI"}`.
    fn bare_value_and_block(&mut self, name: &str, span: Span, bare: Node, block: Node) -> Node {
        let Some(main_field) = (self.vocabulary.main_field)(name) else {
            self.error(
                bare.span,
                format!("`{name}` takes a value or a block, not both"),
                "move the value into the block, under its key; \
                 text that has a `{` goes in double quotes",
            );
            return block;
        };
        let mut entries = vec![Entry::new(main_field, bare.span, bare)];
        entries.extend_from_slice(block.entries());
        Node::map(entries, span)
    }

    /// A value of any form. One that is missing or unclosed is null.
    fn node(&mut self, pair: Pair<'_, Rule>) -> Node {
        let span = self.span(&pair);
        let written = pair.as_str();
        let value = match pair.as_rule() {
            Rule::block => Value::Map(self.block(pair)),
            Rule::list => Value::List(self.list(pair)),
            Rule::string | Rule::column => Value::Scalar(Scalar {
                with_quotes: Some(written.to_owned()),
                ..Scalar::text(unquoted(written))
            }),
            Rule::unclosed_string => {
                self.unclosed_string(span);
                Value::Null
            }
            Rule::missing_value => {
                self.missing_value(span);
                Value::Null
            }
            _ => {
                self.check_bare_text(written, span);
                bare_value(written)
            }
        };
        Node { value, span }
    }

    fn list(&mut self, list: Pair<'_, Rule>) -> Vec<Node> {
        if parts_of(list.clone()).any(|part| part.as_rule() == Rule::unclosed_list) {
            self.unclosed(
                prefix_of(self.span(&list), "["),
                "this `[` is never closed",
                "end the list with `]`; text that starts with `[` goes in double quotes",
            );
        }
        parts_of(list).map(|item| self.node(item)).collect()
    }

    fn block(&mut self, block: Pair<'_, Rule>) -> Vec<Entry> {
        let mut entries = Vec::new();
        let mut opening_brace = self.span(&block);
        for pair in block.into_inner() {
            match pair.as_rule() {
                Rule::entry => {
                    if let Some(entry) = self.entry(pair) {
                        entries.push(entry);
                    }
                }
                Rule::opening => opening_brace = self.span(&pair),
                Rule::unclosed => self.unclosed_block(opening_brace),
                _ => {}
            }
        }
        entries
    }

    /// One `key: value` of a block, unless it lacks the key or the colon.
    fn entry(&mut self, entry: Pair<'_, Rule>) -> Option<Entry> {
        let mut parts = parts_of(entry);
        let first = parts.next()?;
        let key_text = match first.as_rule() {
            Rule::stray => {
                self.stray_entry(&first);
                return None;
            }
            Rule::key => first.as_str().to_owned(),
            _ => unquoted(first.as_str()),
        };
        let key = Spanned {
            value: key_text,
            span: self.span(&first),
        };

        let mut value = None;
        for part in parts {
            match part.as_rule() {
                Rule::stray => self.stray_entry(&part),
                Rule::missing_colon => self.error(
                    key.span,
                    format!("expected `:` after {}", quoted(&key)),
                    "write `key: value`; text that has a comma goes in double quotes",
                ),
                _ => value = Some(self.node(part)),
            }
        }
        Some(Entry { key, node: value? })
    }

    fn span(&self, pair: &Pair<'_, Rule>) -> Span {
        let span = pair.as_span();
        Span::new(self.file, span.start()..span.end())
    }
}

/// The mistakes, and what is said about each.
impl Reader<'_> {
    /// Text where a statement should start or end.
    fn stray_statement(&mut self, written: &str, span: Span) {
        match written.chars().next() {
            Some(sign @ (':' | '=')) => self.error(
                span,
                format!("unexpected `{sign}` after the statement's name"),
                "write the value straight after the name, as in `x bmi`; \
                 YAML belongs in a `.plot.yaml` file",
            ),
            _ => {
                let message = format!("unexpected {}", quoted(written));
                self.error(span, message, STATEMENT_HELP);
            }
        }
    }

    /// Text where an entry of a block should start or end.
    fn stray_entry(&mut self, stray: &Pair<'_, Rule>) {
        self.error(
            self.span(stray),
            format!("unexpected {}", quoted(stray.as_str())),
            "a block holds `key: value` entries, parted by commas or new lines",
        );
    }

    fn missing_value(&mut self, span: Span) {
        let rest = &self.text[span.start as usize..];
        let help = match leading_hex_color(rest) {
            Some(color) => format!("`#` starts a comment; put the colour in quotes: `\"{color}\"`"),
            None => "write a value after the colon, or `null` for none".to_owned(),
        };
        self.error(span, "the key has no value", help);
    }

    /// Looks for a string that went wrong, and so was matched as bare text.
    fn check_bare_text(&mut self, written: &str, span: Span) {
        // A string that lacks its closing quote runs on to the opening quote of a later one.
        if written.starts_with('"') && written.contains('\n') {
            self.unclosed_string(span);
        } else if written.starts_with(['“', '”', '„', '‘', '’', '«']) {
            let message = "a string cannot start with a curly quote";
            self.error(span, message, "use straight quotes: `\"`");
        }
    }

    fn unclosed_block(&mut self, opening_brace: Span) {
        let message = "this `{` is never closed";
        self.unclosed(opening_brace, message, "end the block with `}`");
    }

    fn unclosed_string(&mut self, span: Span) {
        let help = "end it with `\"`; a quote inside it is written `\"\"`";
        self.unclosed(span, "this string is never closed", help);
    }

    fn unclosed(&mut self, span: Span, message: &str, help: &str) {
        if self.first_unclosed.is_none() {
            self.first_unclosed = Some(syntax_error(span, message, help));
        }
    }

    fn error(&mut self, span: Span, message: impl Into<String>, help: impl Into<String>) {
        self.errors.push(syntax_error(span, message, help));
    }
}

fn syntax_error(span: Span, message: impl Into<String>, help: impl Into<String>) -> Problem {
    Problem::error(Code::DslSyntax, message).at(span).help(help)
}

/// The pairs inside a pair, less the one that pest gives for the end of the input.
fn parts_of(pair: Pair<'_, Rule>) -> impl Iterator<Item = Pair<'_, Rule>> {
    pair.into_inner().filter(|part| part.as_rule() != Rule::EOI)
}

/// The part of `span` that spells `prefix`, with which it starts.
fn prefix_of(span: Span, prefix: &str) -> Span {
    let end = span.start + prefix.len() as u32;
    Span { end, ..span }
}

/// Adds an item to the list under `key`, which it starts if need be.
fn append(entries: &mut Vec<Entry>, key: &str, item: Node) {
    if let Some(entry) = entries.iter_mut().find(|entry| entry.key.value == key)
        && let Value::List(items) = &mut entry.node.value
    {
        items.push(item);
        return;
    }
    let span = item.span;
    entries.push(Entry::new(key, span, Node::list(vec![item], span)));
}
