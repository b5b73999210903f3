//! The parts that the diff page and the preview share.

use base64::Engine;

pub(super) fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

/// As an image, a figure can run no script and load nothing, whatever is in its file.
pub(super) fn image(svg: &str, alt: &str) -> String {
    format!(
        "<img alt=\"{}\" src=\"data:image/svg+xml;base64,{}\">",
        escaped(alt),
        base64::engine::general_purpose::STANDARD.encode(svg)
    )
}

pub(super) fn page(title: &str, body: &str) -> String {
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<title>{}</title>\n<style>\n{}</style>\n{body}\n</html>\n",
        escaped(title),
        include_str!("page.css")
    )
}
