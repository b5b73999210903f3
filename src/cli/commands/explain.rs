//! `plotc explain`: prints what one diagnostic code means, or what they all do.

use crate::cli::console::Console;
use crate::diagnostic::{Code, Problem, wording};

pub(super) fn run(code: Option<&str>, console: &Console) {
    match code.map(explain_one) {
        Some(Ok(explanation)) => console.print(explanation),
        Some(Err(problem)) => console.report(problem),
        None => console.print(explain_all()),
    }
}

fn explain_all() -> String {
    let mut listing = String::new();
    for (name, text) in Code::explanations() {
        listing += &format!("{name}\n    {text}\n");
    }
    listing
}

fn explain_one(code: &str) -> Result<String, Problem> {
    let explanations = Code::explanations();
    if let Some((name, text)) = explanations.iter().find(|(name, _)| name == code) {
        return Ok(format!(
            "{name}\n\n{text}\n\n\
             A note or warning can be accepted for one figure with `allow: [{name}]`.\n"
        ));
    }

    let names = explanations.iter().map(|(name, _)| name.as_str());
    let help = match wording::closest(code, names) {
        Some(name) => format!("did you mean `{name}`?"),
        None => "`plotc explain` lists them all".to_owned(),
    };
    let message = format!("unknown code {}", wording::quoted(code));
    Err(Problem::error(Code::UnknownValue, message).help(help))
}
