//! A mark's case, as a spec and a table that a test can change.

use plotc::Spelling;
use serde_json::{Map, Value, json};

use crate::support::{Case, NamedCase, Random, csv, mark_cases, mark_names, schema_json};

/// The columns that the cases read, with `f` to facet by and `u` that none of them uses.
pub const COLUMNS: [&str; 7] = ["x", "y", "g", "h", "f", "u", "w"];

pub type Row = [String; 7];

#[derive(Clone)]
pub struct Subject {
    /// The name of its case.
    pub name: String,
    pub mark: String,
    pub spec: Value,
    pub rows: Vec<Row>,
    /// The mark's keys in the schema.
    keys: Map<String, Value>,
}

/// Every case, on a random table.
pub fn subjects(row_count: usize, seed: u64) -> Vec<Subject> {
    let schema = schema_json();
    let marks = mark_names();

    let mut subjects = Vec::new();
    for NamedCase { name, case } in mark_cases() {
        // A case is named for its mark, as `point` and `point_ties` are.
        let matching = marks.iter().filter(|mark| name.starts_with(*mark));
        let mark = matching.max_by_key(|mark| mark.len()).unwrap().clone();

        let yaml = case.converted(Spelling::Yaml);
        let mut spec: Value = serde_yaml::from_str(yaml.spec_text()).unwrap();
        spec["width"] = json!("120mm");
        subjects.push(Subject {
            keys: keys_of_mark(&schema, &mark),
            name,
            mark,
            spec,
            rows: random_rows(row_count, seed),
        });
    }
    subjects
}

fn keys_of_mark(schema: &Value, mark: &str) -> Map<String, Value> {
    let entry = &schema["definitions"]["Layer"]["anyOf"][1]["properties"][mark];
    // A mark that takes a bare value has that as its first form.
    let forms = entry["anyOf"].as_array();
    let long_form = forms.and_then(|forms| forms.last()).unwrap_or(entry);
    long_form["properties"].as_object().unwrap().clone()
}

/// Positive, correlated numbers, in which every pair of levels occurs.
fn random_rows(count: usize, seed: u64) -> Vec<Row> {
    let mut random = Random::new(seed);
    let mut rows = Vec::new();
    for index in 0..count {
        let x = 1.0 + 6.0 * random.uniform();
        let y = 1.0 + 0.6 * x + 2.0 * random.uniform();
        rows.push([
            format!("{x:.3}"),
            format!("{y:.3}"),
            ["a", "b"][index % 2].to_owned(),
            ["p", "q"][index / 2 % 2].to_owned(),
            ["left", "right"][index / 4 % 2].to_owned(),
            random.choose(&["1", "2", "3", ""]).to_string(),
            (1 + random.below(4)).to_string(),
        ]);
    }
    rows
}

/// What the mark accepts.
impl Subject {
    /// The schema of each key of the mark, whether it is accepted or forbidden.
    pub fn keys(&self) -> &Map<String, Value> {
        &self.keys
    }

    pub fn accepts(&self, key: &str) -> bool {
        self.keys.get(key).is_some_and(is_allowed)
    }

    pub fn reads_data(&self) -> bool {
        self.accepts("data")
    }
}

/// The schema forbids a key by allowing it no value but null.
pub fn is_allowed(schema: &Value) -> bool {
    schema["type"] != "null"
}

/// Changing it.
impl Subject {
    /// With a key of the figure set.
    pub fn with(&self, key: &str, value: Value) -> Subject {
        let mut changed = self.clone();
        changed.spec[key] = value;
        changed
    }

    /// With an option of `x` or `y` set, which keeps its column.
    pub fn with_axis_option(&self, axis: &str, key: &str, value: Value) -> Subject {
        let mut options = match &self.spec[axis] {
            Value::Null => json!({}),
            Value::Object(options) => options.clone().into(),
            column => json!({"column": column}),
        };
        options[key] = value;
        self.with(axis, options)
    }

    /// With a key of the mark's first layer set.
    pub fn with_option(&self, key: &str, value: Value) -> Subject {
        let mut changed = self.clone();
        let layers = changed.spec["layers"].as_array_mut().unwrap();
        let is_own = |layer: &&mut Value| **layer == *self.mark || layer.get(&self.mark).is_some();
        let layer = layers.iter_mut().find(is_own).unwrap();

        let mut options = match layer.get(&self.mark) {
            None | Some(Value::Null) => json!({}),
            Some(Value::Object(options)) => options.clone().into(),
            // A bare value fills the mark's first option.
            Some(bare) => json!({self.keys.keys().next().unwrap(): bare}),
        };
        options[key] = value;
        *layer = json!({&self.mark: options});
        changed
    }

    pub fn with_rows(&self, rows: Vec<Row>) -> Subject {
        Subject {
            rows,
            ..self.clone()
        }
    }
}

/// What it compiles to.
impl Subject {
    pub fn case(&self) -> Case {
        let lines = self.rows.iter().map(|row| row.join(","));
        Case::yaml(&self.spec.to_string()).with_file("d.csv", csv(&COLUMNS.join(","), lines))
    }

    /// The entries of `plotc stats`, or `None` if the spec is refused.
    pub fn stats(&self) -> Option<Vec<Value>> {
        let statistics = self.case().statistics().value?;
        let json: Value = serde_json::from_str(&statistics.to_json()).unwrap();
        json["layers"].as_array().cloned()
    }

    /// All that is painted, or `None` if the spec is refused.
    pub fn picture(&self) -> Option<Value> {
        let figure = self.case().compile().value?;
        let mut scene: Value = serde_json::from_str(&figure.to_ir()).unwrap();
        Some(scene["children"].take())
    }
}

pub fn column_index(name: &str) -> usize {
    COLUMNS.iter().position(|column| *column == name).unwrap()
}
