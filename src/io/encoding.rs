//! Bytes into text, in the encoding that a byte-order mark or the spec gives, or else in a guessed
//! one. A guess other than UTF-8 or UTF-16 always comes with a note.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1250, WINDOWS_1252, WINDOWS_1254};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Spanned};

/// How many bytes a guess is based on.
const MAX_SAMPLE_BYTES: usize = 1 << 18;

/// In the Latin code pages, accented letters start here, and signs such as µ and ° are below.
const FIRST_ACCENTED_LETTER: u8 = 0xc0;

/// How many bytes outside ASCII it takes to believe a guess.
const MIN_EVIDENCE: usize = 3;

pub(crate) struct Decoded {
    /// Without a byte-order mark.
    pub text: String,
    /// Present if the encoding was a guess.
    pub note: Option<Problem>,
}

/// Decodes the contents of `file`. A byte-order mark overrules `explicit_encoding`.
pub(crate) fn to_text(
    bytes: Vec<u8>,
    explicit_encoding: Option<&'static Encoding>,
    file: &str,
) -> Result<Decoded, Problem> {
    let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
    let known = marked.or(explicit_encoding).or(unmarked_utf16(&bytes));
    let decoded = match known {
        Some(encoding) => decode_strictly(&bytes, encoding, file)?,
        None if memchr::memchr(0, &bytes).is_some() => return Err(not_text(file)),
        None => match String::from_utf8(bytes) {
            Ok(text) => Decoded { text, note: None },
            Err(error) => decode_by_guess(error.as_bytes(), file),
        },
    };

    if decoded.text.contains('\0') {
        return Err(not_text(file));
    }
    Ok(decoded)
}

fn decode_strictly(
    bytes: &[u8],
    encoding: &'static Encoding,
    file: &str,
) -> Result<Decoded, Problem> {
    let (text, has_errors) = encoding.decode_with_bom_removal(bytes);
    if has_errors {
        let message = format!("`{file}` is not valid {}", encoding.name());
        return Err(Problem::error(Code::UnreadableFile, message).help("save the file as UTF-8"));
    }
    Ok(Decoded {
        text: text.into_owned(),
        note: None,
    })
}

/// Decodes bytes that are not valid UTF-8.
fn decode_by_guess(bytes: &[u8], file: &str) -> Decoded {
    let encoding = guess_encoding(bytes);
    let message = if encoding == UTF_8 {
        format!("`{file}` has stray bytes, which are shown as `\u{fffd}`")
    } else {
        format!("`{file}` is not UTF-8, and was read as {}", encoding.name())
    };
    let note = Problem::note(Code::GuessedEncoding, message)
        .help("if letters look wrong, save it as UTF-8, or state the data's `encoding`");

    let (text, ..) = encoding.decode(bytes);
    Decoded {
        text: text.into_owned(),
        note: Some(note),
    }
}

/// The most likely encoding of bytes that are not valid UTF-8.
fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    // Lines of plain ASCII say nothing of the encoding.
    let lines = bytes.split_inclusive(|&byte| byte == b'\n');
    let telling_bytes = lines.filter(|line| !line.is_ascii()).flatten();
    let sample: Vec<u8> = telling_bytes.copied().take(MAX_SAMPLE_BYTES).collect();

    // A stray byte does not make the rest of a UTF-8 file something else.
    if is_mostly_utf8(&sample) {
        return UTF_8;
    }

    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, false);
    let guess = detector.guess(None, Utf8Detection::Deny);

    // A few lone signs such as µ and ° are too little to go on, and are most often Western. It
    // takes a word in another script, or some accented letters for Central European or Turkish.
    let mut runs = sample.windows(MIN_EVIDENCE);
    let has_foreign_word = runs.any(|run| !run.iter().any(u8::is_ascii));
    let accented = sample.iter().filter(|&&byte| byte >= FIRST_ACCENTED_LETTER);
    let is_other_latin = guess == WINDOWS_1250 || guess == WINDOWS_1254;
    if has_foreign_word || (is_other_latin && accented.count() >= MIN_EVIDENCE) {
        guess
    } else {
        WINDOWS_1252
    }
}

/// Whether valid characters outside ASCII outnumber the invalid bytes.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let mut valid = 0;
    let mut invalid = 0;
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        invalid += chunk.invalid().len();
    }
    valid > invalid
}

/// Latin text in UTF-16 has a zero in every second byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [1..=255, 0, 1..=255, 0, ..] => Some(UTF_16LE),
        [0, 1..=255, 0, 1..=255, ..] => Some(UTF_16BE),
        _ => None,
    }
}

/// The encoding that the spec names, if it does, by a name that the web or Python has for it.
pub(crate) fn from_label(
    written: Option<&Spanned<String>>,
) -> Result<Option<&'static Encoding>, Problem> {
    let Some(written) = written else {
        return Ok(None);
    };

    let label = written
        .to_ascii_lowercase()
        .replace("-sig", "")
        .replace("mac_roman", "mac")
        .replace("macroman", "mac")
        .replace("cp932", "sjis");
    for spelling in [&label, &label.replace('-', ""), &label.replace('_', "-")] {
        if let Some(encoding) = Encoding::for_label_no_replacement(spelling.as_bytes()) {
            return Ok(Some(encoding));
        }
    }

    let message = format!("unknown encoding {}", quoted(written));
    let error = Problem::error(Code::UnknownValue, message).help(
        "write a name that browsers know, \
         such as `utf-8`, `utf-16`, `windows-1252`, `macintosh` or `shift_jis`",
    );
    Err(error.at(written.span))
}

/// Whether these first bytes cannot be those of text.
pub(crate) fn is_binary(head: &[u8]) -> bool {
    head.contains(&0) && Encoding::for_bom(head).is_none() && unmarked_utf16(head).is_none()
}

/// The error for a binary file of no known format.
pub(crate) fn not_text(file: &str) -> Problem {
    Problem::error(Code::UnreadableFile, format!("`{file}` is not a text file"))
        .help("plotc reads CSV and its kin, JSON, workbooks, Parquet, and gzip of those")
}

/// Text in Unicode's NFC: each accent joined to its letter, as most systems write it and macOS may
/// not.
pub(crate) fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc(text) {
        Cow::Borrowed(text)
    } else {
        Cow::Owned(text.nfc().collect())
    }
}
