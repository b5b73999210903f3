//! Ways to write specs and tables in a test, so that they read as they would in a file.

/// A multi-line string literal as a file: less its first and last line breaks and its indentation.
/// Every line of the result ends in a newline.
pub fn unindent(text: &str) -> String {
    let text = text.strip_prefix('\n').unwrap_or(text).trim_end();
    let indentation = text
        .lines()
        .filter(|line| !line.is_empty())
        .map(|line| line.len() - line.trim_start().len())
        .min()
        .unwrap_or(0);

    let mut file = String::new();
    for line in text.lines() {
        file += line.get(indentation..).unwrap_or("");
        file += "\n";
    }
    file
}

/// A header and its rows, each on a line.
pub fn csv(header: &str, rows: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let mut table = format!("{header}\n");
    for row in rows {
        table += row.as_ref();
        table += "\n";
    }
    table
}

pub fn without_lines_starting(text: &str, prefix: &str) -> String {
    text.lines()
        .filter(|line| !line.starts_with(prefix))
        .map(|line| format!("{line}\n"))
        .collect()
}
