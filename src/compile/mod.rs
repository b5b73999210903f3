//! The pipeline from a spec to the glyph IR. [`compile`] lists its stages, and each has a file.

mod aesthetics;
mod aspect;
mod assemble;
mod bind;
mod check;
mod check_layer;
mod compose;
mod convert;
mod describe;
mod facets;
mod guidelines;
mod levels;
mod lint;
mod multiscale;
mod needs;
mod paint;
mod pairs;
mod prepare;
mod readings;
mod scales;
mod schema;
mod select;
mod slots;
mod statistics;
mod tables;

use std::path::Path;

pub(crate) use convert::convert;
pub(crate) use needs::{data_paths, tables_needed};
pub(crate) use schema::schema;
pub use statistics::Statistics;

use self::assemble::AssembledPlot;
use self::check::Checked;
use self::check_layer::VOCABULARY;
use self::tables::Tables;
use crate::data::TableCache;
use crate::diagnostic::{self, Report, Reported};
use crate::io::files::Files;
use crate::ir::Scene;
use crate::layout::{self, Composition, Page};
use crate::spec::{self, Project};
use crate::syntax::Node;
use crate::theme::Theme;

/// A figure that has been laid out, with all that led to it.
struct Laid<'a> {
    name: &'a str,
    checked: &'a Checked,
    theme: &'a Theme,
    plots: &'a [AssembledPlot<'a>],
    composition: &'a Composition<'a>,
    page: &'a Page<'a>,
}

/// Where a compilation gets its inputs.
#[derive(Clone, Copy)]
pub(crate) struct Inputs<'a> {
    pub files: &'a dyn Files,
    pub cache: &'a TableCache,
}

/// The spec at `path` with all that it inherits, checked against the model.
fn read(path: &Path, files: &dyn Files, report: &mut Report) -> Result<(Node, Checked), Reported> {
    let own = spec::load(path, files, &VOCABULARY, report)?;
    let project = Project::find(path, files, report)?;
    let tree = spec::extended(&own, path, &project, files, &VOCABULARY, report)?;
    Ok((own, check::check(tree, project.settings.colors, report)?))
}

/// Compiles a spec, and lets `finish` take what it wants from the result.
fn compile<T>(
    path: &Path,
    inputs: Inputs<'_>,
    report: &mut Report,
    finish: impl FnOnce(&Laid<'_>, Scene, &mut Report) -> T,
) -> Result<T, Reported> {
    let (_, checked) = read(path, inputs.files, report)?;
    let theme = Theme::new(
        &checked.figure.theme.as_deref().cloned().unwrap_or_default(),
        checked.figure.width.as_ref(),
        inputs.files,
        report,
    );

    let mut tables = Tables::new((inputs.files, inputs.cache), &checked.mentions.columns);
    let mut bound = diagnostic::all(
        checked
            .plots
            .iter()
            .map(|plot| bind::bind(plot, &mut tables, report)),
    )?;
    drop(tables);
    let kinds = readings::settle(&mut bound, checked.shared_axes(), report)?;
    let layers = bound.iter_mut().flat_map(|plot| &mut plot.layers);
    diagnostic::all(
        layers.map(|layer| {
            select::select(layer, report).map(|selection| layer.selection = selection)
        }),
    )?;

    let (bound, kinds) = report.take(multiscale::expand(bound, kinds, checked.has_panels))?;
    let theme = theme?;
    let plots = assemble::assemble(&bound, &kinds, &checked, &theme, report)?;
    let composition = compose::compose(&checked, &plots, &theme, report)?;
    let page = report.take(layout::lay_out(&composition, &theme))?;
    let laid = Laid {
        name: &spec::name_of(path),
        checked: &checked,
        theme: &theme,
        plots: &plots,
        composition: &composition,
        page: &page,
    };
    let scene = guidelines::apply(paint::paint(&laid, report)?, &laid, report);
    Ok(finish(&laid, scene, report))
}

pub(crate) fn scene(
    path: &Path,
    inputs: Inputs<'_>,
    report: &mut Report,
) -> Result<Scene, Reported> {
    compile(path, inputs, report, |_, scene, _| scene)
}

pub(crate) fn statistics(
    path: &Path,
    inputs: Inputs<'_>,
    report: &mut Report,
) -> Result<Statistics, Reported> {
    compile(path, inputs, report, |laid, _, _| Statistics::new(laid))
}

pub(crate) fn lint(path: &Path, inputs: Inputs<'_>, report: &mut Report) -> Result<(), Reported> {
    compile(path, inputs, report, |laid, scene, report| {
        lint::advise(laid, &scene, report)
    })
}
