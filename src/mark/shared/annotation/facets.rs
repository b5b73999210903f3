//! The `facet` option of an annotation: takes the levels that it names, and gives the panels.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::Deserialize;

use crate::diagnostic::wording::{self, quoted};
use crate::diagnostic::{Code, Problem, Severity, Spanned};
use crate::layer::{FacetLevel, Layer, PerPanel};
use crate::scale::Levels;
use crate::spec::{Literal, Named, OneOrMore};

/// The value of the option.
pub(crate) type FacetChoice = Spanned<OneOrMore<FacetName>>;

// A facet's level, or a map from the faceting columns to their levels.
#[derive(Debug, Deserialize, JsonSchema)]
#[schemars(untagged)]
pub(crate) enum FacetName {
    Text(Literal),
    Map(Named<OneOrMore<Literal>>),
}

/// Whether each panel is among those of the `choice`. With none, they all are.
///
/// In a grid of `sex` by `site`, `f` is a whole row, and both `[f, north]` and
/// `{sex: f, site: north}` are one panel. A list of maps has the panels of each.
pub(crate) fn chosen_panels(
    layer: &Layer<'_>,
    choice: Option<&FacetChoice>,
) -> Result<PerPanel<bool>, Problem> {
    let Some(choice) = choice else {
        return Ok(vec![true; layer.facets.len()]);
    };
    let columns = FacetColumns::of(layer);
    if columns.0.is_empty() {
        return Err(Problem::error(Code::UnusedOption, "the plot has no facets")
            .at(choice.span)
            .help("remove this; a plot's own `facet` names the column that splits it"));
    }

    let mut filters = Vec::new();
    let mut bare_levels = PanelFilter::default();
    for name in choice.iter() {
        match name {
            FacetName::Text(level) => bare_levels.allow(columns.find(level)?),
            FacetName::Map(map) => filters.push(columns.filter(map)?),
        }
    }
    filters.push(bare_levels);
    filters.retain(|filter| !filter.0.is_empty());

    let mut chosen = Vec::new();
    for rows in &layer.facets {
        let levels = &rows.panel.facet_levels;
        chosen.push(filters.iter().any(|filter| filter.accepts(levels)));
    }
    if !chosen.contains(&true) {
        return Err(Problem::error(Code::InvalidValue, "this names no facet")
            .at(choice.span)
            .help("name a level, or remove `facet`"));
    }
    Ok(chosen)
}

/// The problem that a text, with no `facet`, stands in several panels. `is_drawn` says in which.
pub(crate) fn repeated_text(
    layer: &Layer<'_>,
    text: &Spanned<String>,
    is_drawn: &[bool],
    severity: Severity,
) -> Option<Problem> {
    let count = is_drawn.iter().filter(|is_drawn| **is_drawn).count();
    if count < 2 {
        return None;
    }
    let first_panel = is_drawn.iter().position(|is_drawn| *is_drawn)?;
    let example = layer.facets[first_panel].panel.facet_levels.first()?;

    let message = format!("{} is repeated in {count} facets", quoted(text));
    let help = format!(
        "say where it is true, as in {}; a list names several facets",
        quoted(&format!("facet: {}", example.name))
    );
    let problem = Problem::new(severity, Code::RepeatedInFacets, message);
    Some(problem.at(text.span).help(help))
}

/// The warning that each facet of a `choice` lacks a category that the annotation stands at.
pub(crate) fn nowhere_drawn(choice: &FacetChoice, is_drawn: &[bool]) -> Option<Problem> {
    if is_drawn.contains(&true) {
        return None;
    }
    let message = "the layer is not drawn, since this facet lacks a category that it names";
    let warning = Problem::warning(Code::UnknownLevel, message).at(choice.span);
    Some(warning.help("name another facet, or other categories"))
}

/// The levels that some faceting columns may have. The other columns may have any.
#[derive(Default)]
struct PanelFilter(BTreeMap<String, Vec<String>>);

impl PanelFilter {
    fn allow(&mut self, level: FacetLevel) {
        self.0.entry(level.column).or_default().push(level.name);
    }

    fn accepts(&self, panel: &[FacetLevel]) -> bool {
        panel.iter().all(|level| match self.0.get(&level.column) {
            Some(allowed) => allowed.contains(&level.name),
            None => true,
        })
    }
}

/// The levels of each faceting column.
struct FacetColumns(BTreeMap<String, Levels>);

impl FacetColumns {
    fn of(layer: &Layer<'_>) -> FacetColumns {
        let mut names: BTreeMap<String, Vec<String>> = BTreeMap::new();
        for rows in &layer.facets {
            for level in rows.panel.facet_levels.iter() {
                let known = names.entry(level.column.clone()).or_default();
                if !known.contains(&level.name) {
                    known.push(level.name.clone());
                }
            }
        }

        let mut columns = BTreeMap::new();
        for (column, names) in names {
            columns.insert(column, Levels::new(names));
        }
        FacetColumns(columns)
    }

    /// The level of this name, which only one column may have.
    fn find(&self, name: &Literal) -> Result<FacetLevel, Problem> {
        let mut found = Vec::new();
        for (column, levels) in &self.0 {
            found.extend(level_of(column, levels, name));
        }
        match &found[..] {
            [only] => Ok(only.clone()),
            [] => {
                let names = self.0.values().flat_map(|levels| &levels.names);
                Err(unknown_facet(name, names))
            }
            [first, second, ..] => {
                let message = format!(
                    "both {} and {} have the level {}",
                    quoted(&first.column),
                    quoted(&second.column),
                    quoted(name)
                );
                let example = format!("facet: {{{}: {}}}", first.column, first.name);
                Err(Problem::error(Code::InvalidValue, message)
                    .at(name.span)
                    .help(format!("name the column, as in {}", quoted(&example))))
            }
        }
    }

    /// The filter that a map from columns to levels stands for.
    fn filter(&self, map: &Named<OneOrMore<Literal>>) -> Result<PanelFilter, Problem> {
        let mut filter = PanelFilter::default();
        for (column, names) in &map.0 {
            let Some(levels) = self.0.get(column.as_str()) else {
                let message = format!("the plot is not split by {}", quoted(column));
                let columns = self.0.keys().map(String::as_str);
                return Err(Problem::error(Code::UnknownColumn, message)
                    .at(column.span)
                    .help(wording::suggestion(column, "faceting columns", columns)));
            };
            // An empty list allows no level.
            filter.0.entry(column.value.clone()).or_default();
            for name in names.iter() {
                let Some(level) = level_of(column, levels, name) else {
                    return Err(unknown_facet(name, &levels.names));
                };
                filter.allow(level);
            }
        }
        Ok(filter)
    }
}

fn level_of(column: &str, levels: &Levels, name: &Literal) -> Option<FacetLevel> {
    let index = levels.find(name)?;
    Some(FacetLevel {
        column: column.to_owned(),
        name: levels.names[index].clone(),
    })
}

fn unknown_facet<'a>(name: &Literal, facets: impl IntoIterator<Item = &'a String>) -> Problem {
    let facets = facets.into_iter().map(String::as_str);
    let message = format!("there is no facet {}", quoted(name));
    Problem::error(Code::UnknownLevel, message)
        .at(name.span)
        .help(wording::suggestion(name, "facets", facets))
}
