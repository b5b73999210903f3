//! The project file, `plotc.yaml`.

use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::{Decoder, Literal, Mentions, Named, Positive, keys_of, load, wrong_type};
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::io::files::Files;
use crate::page::Color;
use crate::syntax::{Node, Value};

pub(crate) const PROJECT_FILE: &str = "plotc.yaml";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum FileFormat {
    Svg,
    Pdf,
    Png,
}

impl FileFormat {
    pub const ALL: [FileFormat; 3] = [FileFormat::Svg, FileFormat::Pdf, FileFormat::Png];

    pub fn extension(self) -> &'static str {
        ["svg", "pdf", "png"][self as usize]
    }
}

#[derive(Clone, Debug, Default, Deserialize)]
pub(crate) struct Settings {
    /// For each column, the colours of its levels.
    pub colors: Option<Named<Named<Color>>>,
    pub formats: Option<Spanned<Vec<FileFormat>>>,
    pub dpi: Option<Positive>,
    pub out_dir: Option<Literal>,
    pub strict: Option<bool>,
    requires: Option<Literal>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Project {
    pub folder: PathBuf,
    /// Keys that every spec inherits.
    pub defaults: Option<Node>,
    pub settings: Settings,
}

impl Project {
    /// The nearest project file at or above a spec's folder. Without one, everything is left to the spec.
    pub fn find(spec: &Path, files: &dyn Files, report: &mut Report) -> Result<Project, Reported> {
        let Some(folder) = files
            .folders_above(spec)
            .into_iter()
            .find(|folder| files.open(&folder.join(PROJECT_FILE)).is_ok())
        else {
            return Ok(Project::default());
        };
        let tree = load(
            &folder.join(PROJECT_FILE),
            files,
            &super::VOCABULARY,
            report,
        )?;
        let mut decoder = Decoder {
            report,
            mentions: Mentions::default(),
        };
        decoder.check_keys(&tree, &[keys_of::<Settings>(), &["defaults"]].concat())?;
        let settings: Settings = decoder.decode_part(&tree)?;
        let defaults = tree.get("defaults").filter(|defaults| !defaults.is_null());
        if let Some(other) = defaults.filter(|defaults| !matches!(defaults.value, Value::Map(_))) {
            return Err(report.fail(wrong_type(other, "a map of a spec's keys")));
        }
        if let Some(formats) = settings
            .formats
            .as_ref()
            .filter(|formats| formats.is_empty())
        {
            report.add(
                Problem::error(Code::InvalidValue, "there are no formats")
                    .at(formats.span)
                    .help("list `svg`, `pdf` or `png`"),
            );
        }
        report.take(settings.requires.as_ref().map_or(Ok(()), check_version))?;
        Ok(Project {
            folder,
            defaults: defaults.cloned(),
            settings,
        })
    }
}

fn check_version(range: &Literal) -> Result<(), Problem> {
    let own = env!("CARGO_PKG_VERSION");
    match semver::VersionReq::parse(range) {
        Ok(allowed)
            if semver::Version::parse(own).is_ok_and(|version| allowed.matches(&version)) =>
        {
            Ok(())
        }
        Ok(_) => Err(Problem::error(
            Code::WrongVersion,
            format!(
                "the project requires plotc {}, but this is {own}",
                range.value
            ),
        )
        .help("install a version that it allows, or change `requires` and rebuild the figures")),
        Err(_) => Err(Problem::error(
            Code::InvalidValue,
            format!("{} is not a range of versions", quoted(range)),
        )
        .help("write it as Cargo does: `'0.1'`, or `'>=0.1, <0.3'`")),
    }
    .map_err(|problem| problem.at(range.span))
}
