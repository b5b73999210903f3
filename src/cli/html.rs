//! The parts that the diff page and the preview share. Each takes plain text, and gives HTML.

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;

const STYLE_SHEET: &str = include_str!("page.css");

/// A whole page, around a body that is HTML already.
pub(super) fn page(title: &str, body: &str) -> String {
    let title = escaped(title);
    format!(
        "<!doctype html>\n\
         <html lang=\"en\">\n\
         <meta charset=\"utf-8\">\n\
         <title>{title}</title>\n\
         <style>\n{STYLE_SHEET}</style>\n\
         {body}\n\
         </html>\n"
    )
}

/// A figure as an `<img>`, in which it can run no script and load nothing, whatever is in its file.
pub(super) fn image(svg: &str, alt: &str) -> String {
    let alt = escaped(alt);
    let data = BASE64.encode(svg);
    format!("<img alt=\"{alt}\" src=\"data:image/svg+xml;base64,{data}\">")
}

/// Text that is safe in an element, or in an attribute in double quotes.
pub(super) fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}
