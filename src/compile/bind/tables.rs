//! The table of each layer. Data that layers share are read once, and each step is run once.
//!
//! Only the columns that the spec names are read, unless a step must order rows that tie. It is
//! then given all of them, so that its result does not depend on what the spec goes on to draw.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use crate::data::{Table, TableCache};
use crate::diagnostic::{Code, Problem, Report, Reported, Span, Spanned};
use crate::io::files::Files;
use crate::spec::{DataSpec, Short, Step, TableSpec};
use crate::transform;

type Data = Spanned<Short<DataSpec>>;

/// Where a compilation gets its inputs.
#[derive(Clone, Copy)]
pub(crate) struct Inputs<'a> {
    pub files: &'a dyn Files,
    /// The tables that several specs of one build use.
    pub cache: &'a TableCache,
}

/// A table is known by where the spec states its data and each of its steps. What a layer inherits
/// keeps its place, so the heirs of one table have one recipe.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Recipe {
    columns: Columns,
    places: Vec<Span>,
}

/// Which columns of the data are read.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Columns {
    Named,
    All,
}

/// The tables that have been made for one figure.
pub(super) struct Tables<'a> {
    inputs: Inputs<'a>,
    /// The columns that the spec names.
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

        let steps = spec.transform.as_deref().unwrap_or_default();
        self.make(data, steps, Columns::Named, report)
    }

    /// The data after some steps.
    fn make(
        &mut self,
        data: &Data,
        steps: &[Spanned<Step>],
        columns: Columns,
        report: &mut Report,
    ) -> Result<Arc<Table>, Reported> {
        let mut recipe = Recipe {
            columns,
            places: vec![data.span],
        };
        let mut table = self.make_once(&recipe, |tables| tables.read(data, columns, report))?;

        for (index, step) in steps.iter().enumerate() {
            recipe.places.push(step.span);
            table = self.make_once(&recipe, |tables| {
                let mut input = table;
                if columns == Columns::Named
                    && has_unread_columns(&input)
                    && transform::breaks_ties(step, &input)
                {
                    input = tables.make(data, &steps[..index], Columns::All, report)?;
                }
                let read = |other: &Data, report: &mut Report| tables.read(other, columns, report);
                let mut output = transform::apply(step, &input, read, report)?;
                transform::note_cut_tie(step, &steps[..index], &input, report);
                output.step_inputs.push(input);
                Ok(output)
            })?;
        }
        Ok(table)
    }

    fn make_once(
        &mut self,
        recipe: &Recipe,
        make: impl FnOnce(&mut Self) -> Result<Table, Reported>,
    ) -> Result<Arc<Table>, Reported> {
        if let Some(table) = self.made.get(recipe) {
            return table.clone();
        }
        let table = make(self).map(Arc::new);
        self.made.insert(recipe.clone(), table.clone());
        table
    }

    fn read(&self, data: &Data, columns: Columns, report: &mut Report) -> Result<Table, Reported> {
        let Inputs { files, cache } = self.inputs;
        let wanted = Some(self.wanted_columns);
        let mut table = Table::read(data, data.span, wanted, files, cache, report)?;
        if columns == Columns::Named {
            return Ok(table);
        }

        // The other columns only break ties, so what is wrong with them is no fault of the figure.
        let mut unheard = report.scratch();
        if let Ok(whole) = Table::read(data, data.span, None, files, cache, &mut unheard)
            && whole.len() == table.len()
        {
            for (name, column) in whole.columns() {
                if table.get(name).is_none() {
                    table.set_shared(name, Ok(Arc::clone(column)));
                }
            }
        }
        Ok(table)
    }
}

fn has_unread_columns(table: &Table) -> bool {
    table.columns().count() < table.names().count()
}
