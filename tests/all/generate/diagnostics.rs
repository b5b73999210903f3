//! `docs/diagnostics.md`: a table of the diagnostic codes, which the schema lists for `allow`.

use serde_json::Value;

use super::json_schema::{alternatives, description, keywords};
use super::page_header;

const INTRODUCTION: &str = "An error stops its figure. A warning says that something was lost or \
    looks wrong, and fails the run under `--strict`. A note says what was assumed. `allow: [CODE]` \
    in a spec silences a warning or a note, and `plotc explain CODE` prints its entry.";

pub fn page(root: &Value) -> String {
    let mut page = page_header("Diagnostics", INTRODUCTION);
    page += "\n| Code | Meaning |\n|---|---|\n";
    for code in alternatives(&root["definitions"]["Code"]) {
        let name = keywords(code)[0];
        let meaning = description(code).unwrap();
        page += &format!("| `{name}` | {meaning} |\n");
    }
    page
}
