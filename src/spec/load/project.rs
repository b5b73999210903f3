//! Finds, reads and checks the project file, `plotc.yaml`.

use std::path::{Path, PathBuf};

use semver::{Version, VersionReq};

use super::{VOCABULARY, load};
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report, Reported};
use crate::io::files::Files;
use crate::spec::{Decoder, Literal, Settings, keys_of, wrong_type};
use crate::syntax::Node;

pub(crate) const PROJECT_FILE: &str = "plotc.yaml";

const PLOTC_VERSION: &str = env!("CARGO_PKG_VERSION");

/// What a project file says. The default is an empty project, which leaves everything to the spec.
#[derive(Clone, Debug, Default)]
pub(crate) struct Project {
    /// The folder that holds the project file.
    pub folder: PathBuf,
    /// Keys that every spec inherits.
    pub defaults: Option<Node>,
    pub settings: Settings,
}

impl Project {
    /// The nearest project at or above a spec's folder, or else an empty one.
    pub fn find(spec: &Path, files: &dyn Files, report: &mut Report) -> Result<Project, Reported> {
        for folder in files.folders_above(spec) {
            if files.open(&folder.join(PROJECT_FILE)).is_ok() {
                return Project::read(folder, files, report);
            }
        }
        Ok(Project::default())
    }

    fn read(folder: PathBuf, files: &dyn Files, report: &mut Report) -> Result<Project, Reported> {
        let tree = load(&folder.join(PROJECT_FILE), files, &VOCABULARY, report)?;
        let known_keys = [keys_of::<Settings>(), &["defaults"]].concat();
        let mut decoder = Decoder::new(report);
        decoder.check_keys(&tree, &known_keys)?;
        let settings: Settings = decoder.decode_part(&tree)?;

        // The defaults stay a tree, and are decoded as part of each spec that inherits them.
        let defaults = tree.get("defaults").filter(|defaults| !defaults.is_null());
        if let Some(defaults) = defaults
            && !defaults.is_map()
        {
            return Err(report.fail(wrong_type(defaults, "a map of a spec's keys")));
        }

        if let Some(formats) = &settings.formats
            && formats.is_empty()
        {
            let problem = Problem::error(Code::InvalidValue, "there are no formats")
                .at(formats.span)
                .help("list `svg`, `pdf` or `png`");
            report.add(problem);
        }
        if let Some(range) = &settings.requires {
            report.catch(check_version(range))?;
        }

        Ok(Project {
            folder,
            defaults: defaults.cloned(),
            settings,
        })
    }
}

/// Checks that this plotc is in the `range` of versions that the project requires.
fn check_version(range: &Literal) -> Result<(), Problem> {
    let Ok(allowed) = VersionReq::parse(range) else {
        let message = format!("{} is not a range of versions", quoted(range));
        return Err(Problem::error(Code::InvalidValue, message)
            .at(range.span)
            .help("write it as Cargo does: `'0.1'`, or `'>=0.1, <0.3'`"));
    };
    if Version::parse(PLOTC_VERSION).is_ok_and(|version| allowed.matches(&version)) {
        return Ok(());
    }

    let required = range.as_str();
    let message = format!("the project requires plotc {required}, but this is {PLOTC_VERSION}");
    Err(Problem::error(Code::WrongVersion, message)
        .at(range.span)
        .help("install a version that it allows, or change `requires` and rebuild the figures"))
}
