//! The pipeline from a spec to the glyph IR. [`compile`] lists its stages. Each has a folder,
//! returns a new type, and imports only from those before it.

mod bind;
mod check;
mod classify;
mod compose;
mod emit;
mod lint;
mod prepare;
mod resolve;
mod select;
mod tools;

use std::path::Path;

pub(crate) use bind::Inputs;
pub use emit::Statistics;
pub(crate) use tools::{convert, schema};
#[cfg(feature = "cli")]
pub(crate) use tools::{data_needs, data_paths};

use self::emit::LaidOutFigure;
use crate::diagnostic::{Report, Reported};
use crate::ir::Scene;
use crate::layout;

/// Compiles a spec. The stages borrow from each other, so `finish` takes what is wanted of them.
fn compile<T>(
    path: &Path,
    inputs: Inputs<'_>,
    report: &mut Report,
    finish: impl FnOnce(&LaidOutFigure<'_>, Scene, &mut Report) -> T,
) -> Result<T, Reported> {
    let checked = check::check(path, inputs.files, report)?;
    // A fault in the theme waits, so that one run reports those in the data too.
    let theme = checked.theme(inputs.files, report);

    // From the spec to rows.
    let bound = bind::bind(&checked, inputs, report)?;
    let classified = classify::classify(&checked, &bound, report)?;
    let selected = select::select(classified, report)?;
    let trends = resolve::find_trends(&checked, &selected, report)?;

    // From rows to the page.
    let theme = theme?;
    let resolved = resolve::resolve(&checked, &selected, &trends, &theme, report)?;
    let prepared = prepare::prepare(&resolved, report)?;
    let composition = compose::compose(&checked, &prepared, &theme, report)?;
    let page = report.catch(layout::lay_out(&composition, &theme))?;

    let figure = LaidOutFigure::new(&checked, &theme, &prepared, &composition, &page);
    let scene = emit::emit(&figure, report)?;
    Ok(finish(&figure, scene, report))
}

/// The glyph IR of the spec at `path`.
pub(crate) fn scene(
    path: &Path,
    inputs: Inputs<'_>,
    report: &mut Report,
) -> Result<Scene, Reported> {
    compile(path, inputs, report, |_, scene, _| scene)
}

/// The numbers that the spec at `path` draws.
pub(crate) fn statistics(
    path: &Path,
    inputs: Inputs<'_>,
    report: &mut Report,
) -> Result<Statistics, Reported> {
    compile(path, inputs, report, |figure, _, _| Statistics::new(figure))
}

/// Compiles the spec at `path`, and adds advice on its design to the report.
pub(crate) fn lint(path: &Path, inputs: Inputs<'_>, report: &mut Report) -> Result<(), Reported> {
    compile(path, inputs, report, |figure, scene, report| {
        lint::advise(figure, &scene, report)
    })
}
