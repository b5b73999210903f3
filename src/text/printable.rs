//! Text that every output format can hold.

/// The text with an escape such as `\x07` for each character that XML forbids or that has no
/// glyph. A tab becomes a space, and a carriage return is dropped.
pub(super) fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '\n' => shown.push('\n'),
            '\r' => {}
            '\t' => shown.push(' '),
            _ if character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}') => {
                shown += &format!("\\x{:02x}", u32::from(character));
            }
            _ => shown.push(character),
        }
    }
    shown
}
