//! Values that a key of the schema may take.

use serde_json::{Value, json};

use super::subject::is_allowed;

/// Options nest, and a matrix holds layers, so the descent needs an end.
const MAX_DEPTH: usize = 6;

/// A few values of each form that `schema` allows. `root` holds the definitions.
pub fn sample_values(schema: &Value, root: &Value) -> Vec<Value> {
    Sampler { root, depth: 0 }.values(schema)
}

#[derive(Clone, Copy)]
struct Sampler<'a> {
    root: &'a Value,
    depth: usize,
}

impl Sampler<'_> {
    fn values(self, schema: &Value) -> Vec<Value> {
        if self.depth > MAX_DEPTH {
            return Vec::new();
        }
        let deeper = Sampler {
            depth: self.depth + 1,
            ..self
        };

        if let Some(reference) = schema["$ref"].as_str() {
            let definition = self.root.pointer(reference.trim_start_matches('#'));
            return self.values(definition.unwrap());
        }
        if let Some(values) = values_by_title(schema) {
            return values;
        }
        if let Some(words) = schema["enum"].as_array() {
            return words.clone();
        }
        if let Some(word) = schema.get("const") {
            return vec![word.clone()];
        }
        for keyword in ["anyOf", "oneOf", "allOf"] {
            if let Some(forms) = schema[keyword].as_array() {
                return forms.iter().flat_map(|form| deeper.values(form)).collect();
            }
        }

        // A list of types has null last.
        let types = &schema["type"];
        match types.as_str().or(types[0].as_str()) {
            Some("boolean") => vec![json!(true), json!(false)],
            Some("integer") => vec![json!(2), json!(6), json!(1), json!(16)],
            Some("number") => vec![json!(0.4), json!(2.5), json!(0.05), json!(9), json!(150)],
            Some("array") => deeper.lists(schema),
            Some("object") => deeper.maps(schema),
            _ => Vec::new(),
        }
    }

    /// Pairs of the items' values, which suit a list of any length too.
    fn lists(self, schema: &Value) -> Vec<Value> {
        let items = self.values(&schema["items"]);
        items.windows(2).map(|pair| json!(pair)).collect()
    }

    /// Maps of the required keys and one other.
    fn maps(self, schema: &Value) -> Vec<Value> {
        let Some(properties) = schema["properties"].as_object() else {
            return Vec::new();
        };
        let mut required = json!({});
        for key in schema["required"].as_array().into_iter().flatten() {
            let key = key.as_str().unwrap();
            required[key] = self.values(&properties[key]).into_iter().next().into();
        }

        let mut maps = Vec::new();
        for (key, property) in properties.iter().filter(|(_, schema)| is_allowed(schema)) {
            for value in self.values(property).into_iter().take(2) {
                let mut map = required.clone();
                map[key] = value;
                maps.push(map);
            }
        }
        maps
    }
}

/// The values of the kinds of text that the schema knows by a title.
fn values_by_title(schema: &Value) -> Option<Vec<Value>> {
    let values = match schema["title"].as_str()? {
        "Color" => json!(["red", "gold"]),
        "ColumnName" => json!(["x", "y", "w", "g"]),
        "Expression" => json!(["x / 2", "x > 3"]),
        "Length" => json!([3, 12]),
        "Literal" => json!([2.3, 4.1, ".3f", "b", "a", "q", "left"]),
        "Markup" => json!(["Some words"]),
        _ => return None,
    };
    values.as_array().cloned()
}
