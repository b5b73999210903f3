//! The manual's generated pages. `PLOTC_UPDATE=1` writes them.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

use crate::support::{Folder, assert_current, gallery};

const NOTICE: &str = "<!-- Written by `PLOTC_UPDATE=1 cargo test`. -->";

/// Describes the schema in Markdown. Each named map gets one section, on the page that first needs it.
struct Describer {
    schema: Value,
    page: &'static str,
    pages: BTreeMap<String, &'static str>,
    pending: Vec<String>,
    /// The words of a choice are explained once on a page.
    explained: BTreeSet<String>,
}

fn is_british(word: &str) -> bool {
    ["colour", "grey", "centre"]
        .iter()
        .any(|spelling| word.contains(spelling))
}

fn description(schema: &Value) -> Option<String> {
    schema["description"]
        .as_str()
        .map(|text| text.replace('\n', " "))
}

/// `FlowerStyle` becomes `Flower style`.
fn heading(name: &str) -> String {
    let letter = |(index, letter): (usize, char)| match index > 0 && letter.is_uppercase() {
        true => format!(" {}", letter.to_lowercase()),
        false => letter.to_string(),
    };
    name.chars().enumerate().map(letter).collect()
}

fn alternatives(schema: &Value) -> impl Iterator<Item = &Value> {
    ["anyOf", "oneOf", "allOf"]
        .into_iter()
        .filter_map(|key| schema[key].as_array())
        .flatten()
}

fn words(schema: &Value) -> Vec<String> {
    let listed = schema["enum"]
        .as_array()
        .into_iter()
        .flatten()
        .chain(schema.get("const"));
    listed
        .filter_map(Value::as_str)
        .filter(|word| !is_british(word))
        .map(|word| format!("`{word}`"))
        .collect()
}

fn used_keys(schema: &Value) -> impl Iterator<Item = (&String, &Value)> {
    let keys = schema["properties"].as_object().into_iter().flatten();
    keys.filter(|(key, schema)| !is_british(key) && schema["type"] != "null")
}

impl Describer {
    fn target(&self, schema: &Value) -> Option<(String, Value)> {
        let name = schema["$ref"].as_str()?.rsplit('/').next()?;
        Some((name.to_owned(), self.schema["definitions"][name].clone()))
    }

    fn link(&mut self, name: &str) -> String {
        let page = *self.pages.entry(name.to_owned()).or_insert_with(|| {
            self.pending.push(name.to_owned());
            self.page
        });
        let title = heading(name).to_lowercase();
        format!(
            "[{title}]({}#{})",
            if page == self.page { "" } else { page },
            title.replace(' ', "-")
        )
    }

    /// The forms that a value may take. What their words mean goes to `notes`.
    fn forms(&mut self, schema: &Value, notes: &mut Vec<String>, depth: usize) -> Vec<String> {
        if let Some((name, target)) = self.target(schema) {
            return match name.as_str() {
                "Layer" => vec!["[marks](marks.md)".into()],
                "Code" => vec!["[codes](diagnostics.md)".into()],
                "Panel" => vec!["specs".into()],
                _ if name == "Step" || target.get("properties").is_some() => vec![self.link(&name)],
                _ if self.explained.insert(name.clone()) => self.forms(&target, notes, depth),
                _ => self.forms(&target, &mut Vec::new(), depth),
            };
        }
        let mut forms = words(schema);
        if let Some((word, meaning)) = forms
            .first()
            .zip(description(schema))
            .filter(|_| forms.len() == 1)
        {
            notes.push(format!("{word}: {meaning}"));
        }
        forms.extend(
            alternatives(schema)
                .flat_map(|one| self.forms(one, notes, depth))
                .collect::<Vec<_>>(),
        );
        let kind = schema["type"]
            .as_array()
            .map_or(&schema["type"], |kinds| &kinds[0])
            .as_str();
        let mut inner = |key: &str| {
            if depth < 2 {
                self.forms(&schema[key], notes, depth + 1).join(" or ")
            } else {
                "…".into()
            }
        };
        forms.extend(match (schema["title"].as_str(), kind) {
            _ if !forms.is_empty() => None,
            (Some("ColumnName"), _) => Some("column".into()),
            (Some("Markup"), _) => Some("text".into()),
            (Some("Literal"), _) => Some("value".into()),
            (Some(title), _) => Some(title.to_lowercase()),
            (_, Some("array")) if schema["maxItems"] == 2 => {
                Some(format!("pair ({})", inner("items")))
            }
            (_, Some("array")) => Some(format!("list ({})", inner("items"))),
            (_, Some("object")) => Some(format!("map ({})", inner("additionalProperties"))),
            (_, Some("boolean")) => Some("`true`, `false`".into()),
            (_, Some("integer")) => Some("whole number".into()),
            (_, kind) => kind.filter(|kind| *kind != "null").map(str::to_owned),
        });
        let mut seen = BTreeSet::new();
        forms.retain(|form| seen.insert(form.clone()));
        forms
    }

    fn table<'a>(
        &mut self,
        keys: impl Iterator<Item = (&'a String, &'a Value)>,
        required: &Value,
    ) -> String {
        let row = |(key, schema): (&String, &Value)| {
            let meaning = description(schema).or_else(|| description(&self.target(schema)?.1));
            let mut notes = vec![meaning.unwrap_or_else(|| panic!("`{key}` has no doc comment"))];
            let forms = self.forms(schema, &mut notes, 0).join(", ");
            let is_required = required
                .as_array()
                .is_some_and(|keys| keys.iter().any(|known| known == key));
            let need = if is_required { " (required)" } else { "" };
            format!("| `{key}`{need} | {forms} | {} |\n", notes.join("<br>"))
        };
        let rows: String = keys.map(row).collect();
        if rows.is_empty() {
            rows
        } else {
            format!("\n| Key | Value | Meaning |\n|---|---|---|\n{rows}")
        }
    }

    /// A section for each map that has been linked to and not yet described.
    fn sections(&mut self, level: &str) -> String {
        let mut text = String::new();
        while !self.pending.is_empty() {
            let name = self.pending.remove(0);
            let mut schema = self.schema["definitions"][&name].clone();
            for choice in alternatives(&schema.clone()) {
                let (key, value) = used_keys(choice).next().unwrap();
                schema["properties"][key] = value.clone();
                schema["properties"][key]["description"] = choice["description"].clone();
            }
            let about = description(&schema)
                .map(|text| format!("\n{text}\n"))
                .unwrap_or_default();
            text += &format!(
                "\n{level} {}\n{about}{}",
                heading(&name),
                self.table(used_keys(&schema), &schema["required"])
            );
        }
        text
    }

    fn keys(&mut self) -> String {
        let schema = self.schema.clone();
        let figure = self.table(
            used_keys(&schema).filter(|(key, _)| *key != "$schema"),
            &Value::Null,
        );
        self.link("Style");
        let about = "Every key of a spec. [Specs](spec.md) has the rules that hold for all of them, and [Marks](marks.md) the options of layers.";
        format!(
            "# Keys\n\n{NOTICE}\n\n{about}\n{figure}{}",
            self.sections("##")
        )
    }

    fn mark(&mut self, name: &str, schema: &Value) -> String {
        let options = schema.pointer("/anyOf/1").unwrap_or(schema);
        let is_shared = |schema: &Value, kind: &str| {
            schema["$ref"]
                .as_str()
                .is_some_and(|name| name.contains(kind))
        };
        let listed = |keys: Vec<&String>| {
            keys.iter()
                .map(|key| format!("`{key}`"))
                .collect::<Vec<_>>()
                .join(", ")
        };
        let channels = used_keys(options)
            .filter(|(_, schema)| is_shared(schema, "channel."))
            .map(|(key, _)| key);
        let main = used_keys(options)
            .find(|(_, own)| schema.pointer("/anyOf/0") == Some(own))
            .map(|(key, _)| key);
        let facts = [
            ("Channels", listed(channels.collect())),
            (
                "Style",
                listed(
                    used_keys(&options["properties"]["style"])
                        .map(|(key, _)| key)
                        .collect(),
                ),
            ),
            ("A bare value is", listed(main.into_iter().collect())),
        ];
        let facts: Vec<String> = facts
            .iter()
            .filter(|(_, keys)| !keys.is_empty())
            .map(|(what, keys)| format!("{what}: {keys}."))
            .collect();
        let own =
            used_keys(options).filter(|(key, schema)| *key != "style" && !is_shared(schema, "."));
        let table = self.table(own, &options["required"]);
        format!(
            "\n## {name}\n\n{}\n\n{}\n{table}{}",
            description(schema).unwrap(),
            facts.join(" "),
            self.sections("###")
        )
    }

    fn marks(&mut self) -> String {
        (self.page, self.explained) = ("marks.md", BTreeSet::new());
        let marks = self.schema["definitions"]["Layer"]["anyOf"][1].clone();
        let contents: Vec<String> = used_keys(&marks)
            .map(|(name, _)| format!("[{name}](#{name})"))
            .collect();
        let sections: String = used_keys(&marks)
            .map(|(name, schema)| self.mark(name, schema))
            .collect();
        let about = "A layer is a mark with its options. It may also have a `name` for the key, a [`style`](keys.md#style), \
            and, if it reads data, its own `data`, `transform` and channels. [Methods](methods.md) says what each computes.";
        format!(
            "# Marks\n\n{NOTICE}\n\n{about}\n\n{}\n{sections}",
            contents.join(" · ")
        )
    }
}

#[test]
fn the_keys_and_marks_are_current() {
    let schema = serde_json::from_str(&plotc::schema()).unwrap();
    let mut describer = Describer {
        schema,
        page: "keys.md",
        pages: BTreeMap::new(),
        pending: Vec::new(),
        explained: BTreeSet::new(),
    };
    assert_current("docs/keys.md", &describer.keys());
    assert_current("docs/marks.md", &describer.marks());
}

#[test]
fn the_diagnostics_are_current() {
    let schema: Value = serde_json::from_str(&plotc::schema()).unwrap();
    let row = |code: &Value| format!("| {} | {} |\n", words(code)[0], description(code).unwrap());
    let rows: String = alternatives(&schema["definitions"]["Code"])
        .map(row)
        .collect();
    let about = "An error stops its figure. A warning says that something was lost or looks wrong, and fails the run under \
        `--strict`. A note says what was assumed. `allow: [CODE]` in a spec silences a warning or a note, and \
        `plotc explain CODE` prints its entry.";
    assert_current(
        "docs/diagnostics.md",
        &format!("# Diagnostics\n\n{NOTICE}\n\n{about}\n\n| Code | Meaning |\n|---|---|\n{rows}"),
    );
}

#[test]
fn the_gallery_is_current() {
    let entry = |spec: &std::path::PathBuf| {
        let (name, ending) = spec
            .file_name()
            .unwrap()
            .to_str()
            .unwrap()
            .split_once('.')
            .unwrap();
        let text = std::fs::read_to_string(spec).unwrap();
        let parts = text
            .strip_prefix("# ")
            .and_then(|text| text.split_once('\n'));
        let (about, body) =
            parts.unwrap_or_else(|| panic!("{name} needs a first line that says what it shows"));
        let language = if ending == "plot" { "plot" } else { "yaml" };
        format!(
            "\n## {name}\n\n{about}\n\n![{name}](../specs/{name}.svg)\n\n```{language}\n{body}```\n"
        )
    };
    let entries: String = gallery().iter().map(entry).collect();
    let about = "The specs are in [`specs/`](../specs), and the data's sources in [`specs/data/`](../specs/data/README.md).";
    assert_current(
        "docs/gallery.md",
        &format!("# Gallery\n\n{NOTICE}\n\n{about}\n{entries}"),
    );
}

#[test]
fn the_manual_names_every_command_and_flag() {
    let (folder, manual) = (Folder::new(&[]), include_str!("../../docs/command-line.md"));
    let help = folder.run("--help").out;
    let listed = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .map_while(|line| line.split_whitespace().next());
    let commands: Vec<&str> = listed.filter(|command| *command != "help").collect();
    assert!(commands.len() > 10);
    for command in commands {
        assert!(manual.contains(&format!("`plotc {command}")), "{command}");
        let help = folder.run(&format!("{command} --help")).out;
        let flags = help
            .split([' ', ',', '\n'])
            .filter(|word| word.starts_with("--") && *word != "--help");
        flags.for_each(|flag| assert!(manual.contains(flag), "{flag}"));
    }
}
