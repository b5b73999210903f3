//! The table of each layer. Data that layers share are read once, and each step is run once.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use crate::data::{Table, TableCache};
use crate::diagnostic::{Code, Problem, Report, Reported, Span, Spanned};
use crate::io::files::Files;
use crate::spec::{DataSpec, Short, TableSpec};
use crate::transform;

/// Where a compilation gets its inputs.
#[derive(Clone, Copy)]
pub(crate) struct Inputs<'a> {
    pub files: &'a dyn Files,
    /// The tables that several specs of one build use.
    pub cache: &'a TableCache,
}

/// A table is known by where the spec states its data and each of its steps. What a layer inherits
/// keeps its place, so the heirs of one table have one recipe.
type Recipe = Vec<Span>;

/// The tables that have been made for one figure.
pub(super) struct Tables<'a> {
    inputs: Inputs<'a>,
    /// Only these columns are read.
    wanted_columns: &'a BTreeSet<String>,
    /// A failure is kept too, so that it is not met again.
    made: BTreeMap<Recipe, Result<Arc<Table>, Reported>>,
}

impl<'a> Tables<'a> {
    pub fn new(inputs: Inputs<'a>, wanted_columns: &'a BTreeSet<String>) -> Tables<'a> {
        Tables {
            inputs,
            wanted_columns,
            made: BTreeMap::new(),
        }
    }

    /// The data of `spec`, after its transforms. `layer` is the place to blame if it names none.
    pub fn get(
        &mut self,
        spec: &TableSpec,
        layer: Span,
        report: &mut Report,
    ) -> Result<Arc<Table>, Reported> {
        let Some(data) = &spec.data else {
            // If an unknown key was reported, it may be `data` misspelt.
            report.checkpoint()?;
            let help = "name a file, as in `data: results.csv` in YAML or `data \"results.csv\"` \
                        in the DSL";
            let problem = Problem::error(Code::MissingKey, "this layer has no data");
            return Err(report.fail(problem.at(layer).help(help)));
        };

        let Inputs { files, cache } = self.inputs;
        let wanted = Some(self.wanted_columns);
        let read = |data: &Spanned<Short<DataSpec>>, report: &mut Report| {
            Table::read(data, data.span, wanted, files, cache, report)
        };

        let mut recipe = vec![data.span];
        let mut table = self.make_once(&recipe, || read(data, report))?;
        for step in spec.transform.iter().flatten() {
            recipe.push(step.span);
            table = self.make_once(&recipe, || transform::apply(step, &table, read, report))?;
        }
        Ok(table)
    }

    fn make_once(
        &mut self,
        recipe: &[Span],
        make: impl FnOnce() -> Result<Table, Reported>,
    ) -> Result<Arc<Table>, Reported> {
        let entry = self.made.entry(recipe.to_vec());
        entry.or_insert_with(|| make().map(Arc::new)).clone()
    }
}
