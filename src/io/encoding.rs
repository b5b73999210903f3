//! Bytes into text.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1250, WINDOWS_1252, WINDOWS_1254};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Spanned};

pub(crate) fn explicit(
    name: Option<&Spanned<String>>,
) -> Result<Option<&'static Encoding>, Problem> {
    let Some(name) = name else { return Ok(None) };
    let label = name
        .to_ascii_lowercase()
        .replace("-sig", "")
        .replace("mac_roman", "mac")
        .replace("macroman", "mac")
        .replace("cp932", "sjis");
    let found = [
        label.clone(),
        label.replace('-', ""),
        label.replace('_', "-"),
    ]
    .iter()
    .find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()));
    found.map(Some).ok_or_else(|| {
        Problem::error(Code::UnknownValue, format!("unknown encoding {}", quoted(name))).at(name.span).help(
            "write a name that browsers know, such as `utf-8`, `utf-16`, `windows-1252`, `macintosh` or `shift_jis`",
        )
    })
}

pub(crate) fn not_text(name: &str) -> Problem {
    Problem::error(Code::UnreadableFile, format!("`{name}` is not a text file"))
        .help("plotc reads CSV and its kin, JSON, workbooks, Parquet, and gzip of those")
}

/// Decodes text without its byte-order mark. The note says when the encoding was a guess.
pub(crate) fn decode(
    bytes: Vec<u8>,
    explicit: Option<&'static Encoding>,
    name: &str,
) -> Result<(String, Option<Problem>), Problem> {
    let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
    let (text, guess) = match marked.or(explicit).or_else(|| unmarked_utf16(&bytes)) {
        Some(encoding) => {
            let (text, has_errors) = encoding.decode_with_bom_removal(&bytes);
            if has_errors {
                let message = format!("`{name}` is not valid {}", encoding.name());
                return Err(
                    Problem::error(Code::UnreadableFile, message).help("save the file as UTF-8")
                );
            }
            (text.into_owned(), None)
        }
        None if memchr::memchr(0, &bytes).is_some() => return Err(not_text(name)),
        None => {
            match String::from_utf8(bytes) {
                Ok(text) => (text, None),
                Err(error) => {
                    let encoding = legacy(error.as_bytes());
                    let note = Problem::note(
                        Code::GuessedEncoding,
                        if encoding == UTF_8 {
                            format!("`{name}` has stray bytes, which are shown as `\u{fffd}`")
                        } else {
                            format!("`{name}` is not UTF-8, and was read as {}", encoding.name())
                        },
                    );
                    (
                    encoding.decode(error.as_bytes()).0.into_owned(),
                    Some(note.help("if letters look wrong, save it as UTF-8, or state the data's `encoding`")),
                )
                }
            }
        }
    };
    if text.contains('\0') {
        Err(not_text(name))
    } else {
        Ok((text, guess))
    }
}

/// Text with each accent joined to its letter, as most systems write it and macOS may not.
pub(crate) fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc(text) {
        text.into()
    } else {
        text.nfc().collect::<String>().into()
    }
}

/// Whether these first bytes cannot be those of text.
pub(crate) fn is_binary(head: &[u8]) -> bool {
    head.contains(&0) && Encoding::for_bom(head).is_none() && unmarked_utf16(head).is_none()
}

/// Latin text in UTF-16 has a zero in every second byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [1..=255, 0, 1..=255, 0, ..] => Some(UTF_16LE),
        [0, 1..=255, 0, 1..=255, ..] => Some(UTF_16BE),
        _ => None,
    }
}

fn legacy(bytes: &[u8]) -> &'static Encoding {
    let lines = bytes
        .split_inclusive(|byte| *byte == b'\n')
        .filter(|line| !line.is_ascii());
    let sample: Vec<u8> = lines.flatten().copied().take(1 << 18).collect();
    // A stray byte does not make the rest of a UTF-8 file something else.
    let whole: usize = sample
        .utf8_chunks()
        .map(|chunk| {
            chunk
                .valid()
                .chars()
                .filter(|letter| !letter.is_ascii())
                .count()
        })
        .sum();
    if whole
        > sample
            .utf8_chunks()
            .map(|chunk| chunk.invalid().len())
            .sum()
    {
        return UTF_8;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, false);
    let guess = detector.guess(None, Utf8Detection::Deny);
    // A few lone signs such as µ and ° are too little to go on, and are most often Western.
    let has_words = sample
        .windows(3)
        .any(|run| run.iter().all(|byte| !byte.is_ascii()));
    let is_latin = [WINDOWS_1250, WINDOWS_1254].contains(&guess)
        && sample.iter().filter(|byte| **byte >= 0xc0).count() >= 3;
    if has_words || is_latin {
        guess
    } else {
        WINDOWS_1252
    }
}
