//! The table of each layer. Data that layers share is read once, and each step is run once.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use crate::data::{self, Table, TableCache};
use crate::diagnostic::{Code, Problem, Report, Reported, Span, Spanned};
use crate::io::files::Files;
use crate::spec::{DataSpec, Short, TableSpec};
use crate::transform;

/// A table is known by where the spec states its data and each of its steps.
type Recipe = Vec<Span>;

pub(super) struct Tables<'a> {
    sources: (&'a dyn Files, &'a TableCache),
    wanted: &'a BTreeSet<String>,
    made: BTreeMap<Recipe, Result<Arc<Table>, Reported>>,
}

impl<'a> Tables<'a> {
    pub fn new(
        sources: (&'a dyn Files, &'a TableCache),
        wanted: &'a BTreeSet<String>,
    ) -> Tables<'a> {
        Tables {
            sources,
            wanted,
            made: BTreeMap::new(),
        }
    }

    /// `layer` is the place to blame if there is no data.
    pub fn get(
        &mut self,
        spec: &TableSpec,
        layer: Span,
        report: &mut Report,
    ) -> Result<Arc<Table>, Reported> {
        let Some(data) = &spec.data else {
            report.checkpoint()?;
            let help = "name a file, as in `data: results.csv` in YAML or `data \"results.csv\"` in the DSL";
            return Err(report.fail(
                Problem::error(Code::MissingKey, "this layer has no data")
                    .at(layer)
                    .help(help),
            ));
        };
        let mut recipe = vec![data.span];
        let (sources, wanted) = (self.sources, Some(self.wanted));
        let read = |data: &Spanned<Short<DataSpec>>, report: &mut Report| {
            data::read(data, data.span, wanted, sources, report)
        };
        let mut table = self
            .made
            .entry(recipe.clone())
            .or_insert_with(|| read(data, report).map(Arc::new))
            .clone()?;
        for step in spec.transform.iter().flatten() {
            recipe.push(step.span);
            table = self
                .made
                .entry(recipe.clone())
                .or_insert_with(|| transform::apply(step, &table, read, report).map(Arc::new))
                .clone()?;
        }
        Ok(table)
    }
}
