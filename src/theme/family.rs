//! Finds the font family that a theme names: a built-in one, or a file beside the spec.

use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report, Reported};
use crate::font::{Face, Family};
use crate::io::files::{self, Files};
use crate::spec::Literal;

/// The largest font file that is read: 64 MiB.
const MAX_FILE_BYTES: u64 = 64 << 20;

const HELP: &str = "write `sans`, `serif`, or the path of a .ttf or .otf file; \
                    installed fonts are not used, since they differ between machines";

/// The family that the theme's `font` names. A name with a dot in it is a path.
pub(super) fn load(
    font: &Literal,
    files: &dyn Files,
    report: &mut Report,
) -> Result<Family, Reported> {
    let family = match font.to_lowercase().as_str() {
        "sans" | "arimo" => Ok(Family::Sans),
        "serif" | "tinos" => Ok(Family::Serif),
        name if name.contains('.') => read_file(font, files, report),
        _ => {
            let message = format!("unknown font {}", quoted(font));
            Err(Problem::error(Code::UnknownValue, message).help(HELP))
        }
    };
    report.catch(family.map_err(|problem| problem.at(font.span)))
}

/// Reads a font file, whose path is relative to the file that names it.
fn read_file(font: &Literal, files: &dyn Files, report: &Report) -> Result<Family, Problem> {
    let path = report.source(font.span).resolve(font);
    let data = files::read(files, &path, MAX_FILE_BYTES)?;
    let Some(face) = Face::custom(data) else {
        let message = format!("{} is not a font", quoted(font));
        return Err(Problem::error(Code::UnreadableFile, message).help(HELP));
    };
    Ok(Family::Custom(face))
}
