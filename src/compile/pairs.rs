//! A scatter plot matrix as a grid of facets. A layer's table gets a copy of its rows for each cell.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::bind::Field;
use super::check::CheckedPlot;
use super::check_layer::CheckedLayer;
use super::facets::Faceting;
use crate::data::{Categories, Column, Kind, Table};
use crate::diagnostic::limits;
use crate::diagnostic::wording::{self, counted, quoted};
use crate::diagnostic::{self, Code, Problem, Report, Reported, Span, Spanned};
use crate::layer::Pairs;
use crate::page::{Axis, Xy};
use crate::spec::{Channel, ColumnName, FacetSide, Literal, Order};

/// The columns that name each cell's pair.
const SIDES: Xy<&str> = Xy {
    x: "matrix column",
    y: "matrix row",
};

/// The column that holds each cell's values on an axis.
pub(super) fn position(channel: Channel, span: Span) -> Spanned<String> {
    Spanned {
        value: format!("matrix {}", channel.name()),
        span,
    }
}

fn pairs_of(layer: &CheckedLayer) -> Option<Pairs> {
    layer.mark.as_ref().ok()?.pairs()
}

/// The grid, if one of the plot's layers asks for one.
pub(super) fn faceting(plot: &CheckedPlot) -> Option<Result<Faceting, Problem>> {
    let mut asked = plot.layers.iter().filter_map(pairs_of);
    let pairs = asked.next()?;
    let (names, span) = (&pairs.columns.value, pairs.columns.span);
    if let Some(other) = plot
        .spec
        .facet
        .as_ref()
        .map(|facet| facet.span)
        .or(asked.next().map(|pairs| pairs.columns.span))
    {
        let problem = Problem::error(
            Code::ConflictingOptions,
            "a matrix already fills the plot with its panels",
        );
        return Some(Err(problem.at(other).help(
            "show groups by `color`, or use `panels`, each with a `filter`",
        )));
    }
    if names.len() < 2
        || names
            .iter()
            .map(|name| &name.value)
            .collect::<BTreeSet<_>>()
            .len()
            < names.len()
    {
        let problem = Problem::error(
            Code::InvalidValue,
            "a matrix needs two or more different columns",
        );
        return Some(Err(problem.at(span).help("list each once")));
    }
    let side = |axis: Axis| FacetSide {
        column: ColumnName(Spanned {
            value: SIDES[axis].to_owned(),
            span,
        }),
        order: Some(Spanned {
            value: Order::List(names.iter().cloned().map(Literal).collect()),
            span,
        }),
    };
    let sides = Xy::from_fn(|axis| Some(side(axis)));
    let fits = limits::PANELS.check(names.len() * names.len());
    Some(
        fits.map(|()| Faceting::of_pairs(sides, pairs))
            .map_err(|problem| problem.at(span).help("list fewer columns")),
    )
}

/// The layer that asked for the grid gets the diagonal, and every other the rest.
pub(super) fn table(
    table: &Table,
    pairs: &Pairs,
    layer: &CheckedLayer,
    report: &mut Report,
) -> Result<Arc<Table>, Reported> {
    let names = &pairs.columns.value;
    let columns = diagnostic::all(names.iter().map(|name| numbers(table, name, report)))?;
    note_blanks(table, names, &columns, report);
    let is_diagonal = pairs_of(layer).is_some();
    let cells: Vec<Xy<usize>> = (0..names.len() * names.len())
        .map(|index| Xy::new(index % names.len(), index / names.len()))
        .filter(|cell| pairs.triangle.has(*cell) && (cell.x == cell.y) == is_diagonal)
        .collect();
    report.take(
        limits::MADE_ROWS
            .check(cells.len() * table.len())
            .map_err(|problem| {
                problem.at(pairs.columns.span).help(
                    "each cell has a copy of every row; list fewer columns, or use one `triangle`",
                )
            }),
    )?;
    let mut paired = table.take(
        &cells
            .iter()
            .flat_map(|_| 0..table.len() as u32)
            .collect::<Vec<u32>>(),
    );
    let levels = Arc::new(
        names
            .iter()
            .map(|name| name.value.clone())
            .collect::<Vec<String>>(),
    );
    for axis in Axis::BOTH {
        let codes = cells
            .iter()
            .flat_map(|cell| std::iter::repeat_n(cell[axis] as u32, table.len()))
            .collect();
        paired.set(
            SIDES[axis],
            Ok(Column::of_text(Categories {
                levels: Arc::clone(&levels),
                codes,
            })),
        );
        let values = cells
            .iter()
            .flat_map(|cell| columns[cell[axis]].numbers().iter().copied())
            .collect();
        paired.set(
            &position(axis.into(), layer.span),
            Ok(Column::of_numbers(Kind::Number, values)),
        );
    }
    Ok(Arc::new(paired))
}

fn numbers(
    table: &Table,
    name: &Spanned<String>,
    report: &mut Report,
) -> Result<Arc<Column>, Reported> {
    let column = table.column(name, report)?;
    if column.kind != Kind::Number {
        let problem = Field::new(name, column).wrong_kind("a matrix needs numbers");
        return Err(report
            .fail(problem.help("show categories by `color`, or use `hammock` for mixed columns")));
    }
    column
        .unreadable_warning(name, table)
        .into_iter()
        .for_each(|warning| report.add(warning.at(name.span)));
    Ok(column)
}

fn note_blanks(
    table: &Table,
    names: &[Spanned<String>],
    columns: &[Arc<Column>],
    report: &mut Report,
) {
    let mut blank =
        (0..table.len()).filter(|row| columns.iter().any(|column| column.numbers()[*row].is_nan()));
    let Some(first) = blank.next() else { return };
    let lacking = names
        .iter()
        .zip(columns)
        .filter(|(_, column)| column.numbers().iter().any(|value| value.is_nan()));
    let message = format!(
        "{} of {} left out of some cells for a blank in {}",
        counted(blank.count() + 1, "row"),
        table.len(),
        wording::joined(
            &lacking
                .map(|(name, _)| quoted(name))
                .collect::<Vec<String>>(),
            "or"
        )
    );
    report.add(table.blame(
        Problem::note(Code::MissingValues, message).at(names[0].span),
        first,
    ));
}
