//! `docs/keys.md` and `docs/marks.md`: the JSON Schema as Markdown tables.
//!
//! A table has a row for each key of a map, which gives the forms that its value may take, and its
//! doc comment. A value that is itself a named map is a link. Each such map gets one section, on
//! the page that first links to it.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use serde_json::Value;

use super::json_schema::{
    Property, alternatives, description, is_required, keywords, main_type, properties, reference,
};
use super::page_header;

const KEYS_INTRODUCTION: &str = "Every key of a spec. [Specs](spec.md) has the rules that hold for \
    all of them, and [Marks](marks.md) the options of layers.";

const MARKS_INTRODUCTION: &str = "A layer is a mark with its options. It may also have a `name` \
    for the key, a [`style`](keys.md#style), and, if it reads data, its own `data`, `transform` \
    and channels. [Methods](methods.md) says what each computes.";

/// What lies inside more lists or maps than this is shown as `…`.
const MAX_DEPTH: usize = 2;

pub struct Pages {
    pub keys: String,
    pub marks: String,
}

/// The two pages are written together because the second links to sections of the first.
pub fn pages(root: &Value) -> Pages {
    let mut writer = Writer {
        root,
        page: "keys.md",
        page_of_map: BTreeMap::new(),
        pending_maps: VecDeque::new(),
        explained: BTreeSet::new(),
    };
    let keys = writer.keys_page();

    writer.page = "marks.md";
    writer.explained.clear();
    let marks = writer.marks_page();

    Pages { keys, marks }
}

struct Writer<'a> {
    /// The whole schema.
    root: &'a Value,
    /// The file name of the page being written.
    page: &'static str,
    /// Each map that has been linked to, and the page that has its section.
    page_of_map: BTreeMap<String, &'static str>,
    /// The maps that have been linked to and have no section yet.
    pending_maps: VecDeque<String>,
    /// The definitions whose keywords this page has explained. It does so only once.
    explained: BTreeSet<String>,
}

impl<'a> Writer<'a> {
    fn keys_page(&mut self) -> String {
        let mut keys = properties(self.root);
        keys.retain(|property| property.key != "$schema");

        let mut page = page_header("Keys", KEYS_INTRODUCTION);
        page += &self.table(&keys, &Value::Null);
        // No key of the figure leads to `style`, but the page of marks links to its section here.
        self.claim("Style");
        page += &self.pending_sections("##");
        page
    }

    fn marks_page(&mut self) -> String {
        // A layer is either the name of a mark, or a map from that name to its options.
        let marks = properties(&self.definition("Layer")["anyOf"][1]);
        let contents: Vec<String> = marks
            .iter()
            .map(|mark| format!("[{0}](#{0})", mark.key))
            .collect();

        let mut page = page_header("Marks", MARKS_INTRODUCTION);
        page += &format!("\n{}\n", contents.join(" · "));
        for mark in marks {
            page += &self.mark_section(mark.key, mark.schema);
            page += &self.pending_sections("###");
        }
        page
    }

    fn mark_section(&mut self, name: &str, mark: &Value) -> String {
        // A mark that takes a bare value, as in `regression: loess`, is either that or its options.
        let bare_value = mark.pointer("/anyOf/0");
        let options = mark.pointer("/anyOf/1").unwrap_or(mark);

        let description = description(mark).unwrap();
        let summary = mark_summary(options, bare_value);

        // What all marks share has a definition with a dot in its name, such as `channel.x`.
        let mut own_options = properties(options);
        own_options.retain(|option| option.key != "style" && !refers_to(option.schema, "."));
        let table = self.table(&own_options, options);

        format!("\n## {name}\n\n{description}\n\n{summary}\n{table}")
    }

    /// A section for each map that has been linked to, and for those that they link to in turn.
    fn pending_sections(&mut self, heading_level: &str) -> String {
        let mut text = String::new();
        while let Some(name) = self.pending_maps.pop_front() {
            let map = merge_alternatives(self.definition(&name));
            text += &format!("\n{heading_level} {}\n", heading(&name));
            if let Some(description) = description(&map) {
                text += &format!("\n{description}\n");
            }
            text += &self.table(&properties(&map), &map);
        }
        text
    }

    /// A table of some keys, or nothing if there are none. `map` says which are required.
    fn table(&mut self, keys: &[Property], map: &Value) -> String {
        if keys.is_empty() {
            return String::new();
        }

        let mut table = String::from("\n| Key | Value | Meaning |\n|---|---|---|\n");
        for &Property { key, schema } in keys {
            let mut key_cell = format!("`{key}`");
            if is_required(map, key) {
                key_cell += " (required)";
            }
            let Some(meaning) = self.meaning(schema) else {
                panic!("`{key}` has no doc comment");
            };
            let mut notes = vec![meaning];
            let forms = self.forms(schema, &mut notes, 0).join(", ");
            table += &format!("| {key_cell} | {forms} | {} |\n", notes.join("<br>"));
        }
        table
    }

    /// The doc comment of a key, or else that of its type.
    fn meaning(&self, schema: &Value) -> Option<String> {
        description(schema).or_else(|| description(self.definition(reference(schema)?)))
    }

    /// The forms that a value may take, such as `number`, `` `auto` `` and `list (column)`.
    ///
    /// What its keywords mean is added to `notes`. `depth` counts the lists and maps around it.
    fn forms(&mut self, schema: &Value, notes: &mut Vec<String>, depth: usize) -> Vec<String> {
        if let Some(name) = reference(schema) {
            return self.forms_of_definition(name, notes, depth);
        }

        let keywords = keywords(schema);
        if let [keyword] = keywords[..]
            && let Some(meaning) = description(schema)
        {
            notes.push(format!("`{keyword}`: {meaning}"));
        }

        let mut forms: Vec<String> = keywords.iter().map(|word| format!("`{word}`")).collect();
        for alternative in alternatives(schema) {
            forms.extend(self.forms(alternative, notes, depth));
        }
        if forms.is_empty()
            && let Some(type_name) = self.type_name(schema, notes, depth)
        {
            forms.push(type_name);
        }

        let mut seen = BTreeSet::new();
        forms.retain(|form| seen.insert(form.clone()));
        forms
    }

    fn forms_of_definition(
        &mut self,
        name: &str,
        notes: &mut Vec<String>,
        depth: usize,
    ) -> Vec<String> {
        match name {
            "Layer" => return vec!["[marks](marks.md)".into()],
            "Code" => return vec!["[codes](diagnostics.md)".into()],
            "Panel" => return vec!["specs".into()],
            _ => {}
        }

        let definition = self.definition(name);
        if name == "Step" || definition.get("properties").is_some() {
            return vec![self.link(name)];
        }

        let is_first_use = self.explained.insert(name.to_owned());
        if is_first_use {
            self.forms(definition, notes, depth)
        } else {
            self.forms(definition, &mut Vec::new(), depth)
        }
    }

    /// What the manual calls a value that has neither keywords nor alternatives.
    fn type_name(
        &mut self,
        schema: &Value,
        notes: &mut Vec<String>,
        depth: usize,
    ) -> Option<String> {
        if let Some(title) = schema["title"].as_str() {
            return Some(match title {
                "ColumnName" => "column".into(),
                "Markup" => "text".into(),
                "Literal" => "value".into(),
                _ => title.to_lowercase(),
            });
        }

        let (container, item) = match main_type(schema)? {
            "array" if schema["maxItems"] == 2 => ("pair", &schema["items"]),
            "array" => ("list", &schema["items"]),
            "object" => ("map", &schema["additionalProperties"]),
            "boolean" => return Some("`true`, `false`".into()),
            "integer" => return Some("whole number".into()),
            "null" => return None,
            other => return Some(other.into()),
        };
        let contents = if depth < MAX_DEPTH {
            self.forms(item, notes, depth + 1).join(" or ")
        } else {
            "…".into()
        };
        Some(format!("{container} ({contents})"))
    }

    /// A Markdown link to the section of a map.
    fn link(&mut self, map: &str) -> String {
        let page = self.claim(map);
        let file = if page == self.page { "" } else { page };
        let text = heading(map).to_lowercase();
        let anchor = text.replace(' ', "-");
        format!("[{text}]({file}#{anchor})")
    }

    /// Gives a map a section on this page, unless it has one. Returns the page that has it.
    fn claim(&mut self, map: &str) -> &'static str {
        if let Some(page) = self.page_of_map.get(map) {
            return page;
        }
        self.page_of_map.insert(map.to_owned(), self.page);
        self.pending_maps.push_back(map.to_owned());
        self.page
    }

    fn definition(&self, name: &str) -> &'a Value {
        &self.root["definitions"][name]
    }
}

/// The line that lists a mark's channels, its style keys, and the option that a bare value sets.
fn mark_summary(options: &Value, bare_value: Option<&Value>) -> String {
    let all_options = properties(options);
    let mut sentences = Vec::new();

    let mut channels = all_options.clone();
    channels.retain(|option| refers_to(option.schema, "channel."));
    if !channels.is_empty() {
        sentences.push(format!("Channels: {}.", key_list(&channels)));
    }

    let style = properties(&options["properties"]["style"]);
    if !style.is_empty() {
        sentences.push(format!("Style: {}.", key_list(&style)));
    }

    let main_option = all_options
        .iter()
        .find(|option| Some(option.schema) == bare_value);
    if let Some(option) = main_option {
        sentences.push(format!("A bare value is: `{}`.", option.key));
    }

    sentences.join(" ")
}

fn key_list(properties: &[Property]) -> String {
    let keys: Vec<String> = properties
        .iter()
        .map(|property| format!("`{}`", property.key))
        .collect();
    keys.join(", ")
}

/// Whether a schema is a `$ref` to a definition whose name holds `part`.
fn refers_to(schema: &Value, part: &str) -> bool {
    reference(schema).is_some_and(|name| name.contains(part))
}

/// Turns a choice of maps with one key each, as a transform's step is, into one map of all the
/// keys, so that they share a table.
fn merge_alternatives(definition: &Value) -> Value {
    let mut map = definition.clone();
    for alternative in alternatives(definition) {
        let Property { key, schema } = properties(alternative)[0];
        map["properties"][key] = schema.clone();
        map["properties"][key]["description"] = alternative["description"].clone();
    }
    map
}

/// `FlowerStyle` becomes `Flower style`.
fn heading(type_name: &str) -> String {
    let mut heading = String::new();
    for letter in type_name.chars() {
        if letter.is_uppercase() && !heading.is_empty() {
            heading.push(' ');
            heading.extend(letter.to_lowercase());
        } else {
            heading.push(letter);
        }
    }
    heading
}
