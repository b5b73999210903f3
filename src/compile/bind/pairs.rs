//! A scatter plot matrix as a grid of facets.
//!
//! A layer's table gets a copy of its rows for each cell, and four new columns: two that name the
//! cell's pair, by which it is faceted, and two with the pair's values. Any mark can then draw it.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::Field;
use crate::compile::check::{CheckedLayer, CheckedPlot};
use crate::data::{Categories, Column, Kind, Table};
use crate::diagnostic::wording::{self, counted, quoted};
use crate::diagnostic::{self, Code, Problem, Report, Reported, Spanned, limits};
use crate::layer::Pairs;
use crate::page::{Axis, Xy};
use crate::scale::Format;
use crate::spec::{Channel, ColumnName, FacetSide, Literal, Order};

/// The columns that name each cell's pair.
const SIDE_COLUMNS: Xy<&str> = Xy {
    x: "matrix column",
    y: "matrix row",
};

/// The column that holds each cell's values on an axis.
pub(super) fn position_column(channel: Channel) -> String {
    format!("matrix {}", channel.name())
}

/// Whether a channel's field is that column.
pub(in crate::compile) fn is_position(channel: Channel, field: &Field) -> bool {
    field.name.value == position_column(channel)
}

/// The pairs that one of a plot's layers asks for, if any does.
pub(super) fn of_plot(plot: &CheckedPlot) -> Result<Option<Pairs>, Problem> {
    let mut requests = plot.layers.iter().filter_map(of_layer);
    let Some(pairs) = requests.next() else {
        return Ok(None);
    };

    let facet_span = plot.spec.facet.as_ref().map(|facet| facet.span);
    let second_matrix_span = requests.next().map(|second| second.columns.span);
    if let Some(span) = facet_span.or(second_matrix_span) {
        let message = "a matrix already fills the plot with its panels";
        let help = "show groups by `color`, or use `panels`, each with a `filter`";
        return Err(Problem::error(Code::ConflictingOptions, message)
            .at(span)
            .help(help));
    }

    let names = &pairs.columns;
    let distinct: BTreeSet<&str> = names.iter().map(|name| name.as_str()).collect();
    if names.len() < 2 || distinct.len() < names.len() {
        let message = "a matrix needs two or more different columns";
        return Err(Problem::error(Code::InvalidValue, message)
            .at(names.span)
            .help("list each once"));
    }
    limits::PANELS
        .check(names.len() * names.len())
        .map_err(|problem| problem.at(names.span).help("list fewer columns"))?;
    Ok(Some(pairs))
}

fn of_layer(layer: &CheckedLayer) -> Option<Pairs> {
    layer.mark.as_ref().ok()?.pairs()
}

/// One side of the grid, with the columns in the order in which they are listed.
pub(super) fn side(pairs: &Pairs, axis: Axis) -> FacetSide {
    let span = pairs.columns.span;
    let names = pairs.columns.iter().cloned().map(Literal).collect();
    FacetSide {
        column: ColumnName(Spanned {
            value: SIDE_COLUMNS[axis].to_owned(),
            span,
        }),
        order: Some(Spanned {
            value: Order::List(names),
            span,
        }),
    }
}

/// A layer's table with a copy of its rows for each of its cells. The layer that asked for the
/// matrix gets the diagonal, and every other layer the rest.
pub(super) fn table(
    table: &Table,
    pairs: &Pairs,
    layer: &CheckedLayer,
    report: &mut Report,
) -> Result<Table, Reported> {
    let fields = diagnostic::all(
        pairs
            .columns
            .iter()
            .map(|name| numeric_field(table, name, report)),
    )?;
    note_blanks(table, &fields, report);
    warn_of_mixed_percents(&fields, layer, report);

    let has_diagonal = of_layer(layer).is_some();
    let mut cells = Vec::new();
    for row in 0..fields.len() {
        for column in 0..fields.len() {
            let cell = Xy::new(column, row);
            if pairs.triangle.has(cell) && (column == row) == has_diagonal {
                cells.push(cell);
            }
        }
    }
    if let Err(problem) = limits::MADE_ROWS.check(cells.len() * table.len()) {
        let help = "each cell has a copy of every row; list fewer columns, or use one `triangle`";
        return Err(report.fail(problem.at(pairs.columns.span).help(help)));
    }

    let copied_rows: Vec<u32> = cells.iter().flat_map(|_| 0..table.len() as u32).collect();
    let mut paired = table.take(&copied_rows);
    let names: Arc<Vec<String>> = Arc::new(
        fields
            .iter()
            .map(|field| field.name.value.clone())
            .collect(),
    );
    for axis in Axis::BOTH {
        let mut codes = Vec::with_capacity(copied_rows.len());
        let mut values = Vec::with_capacity(copied_rows.len());
        for cell in &cells {
            codes.extend(std::iter::repeat_n(cell[axis] as u32, table.len()));
            values.extend_from_slice(fields[cell[axis]].column.numbers());
        }
        let side = Categories {
            levels: Arc::clone(&names),
            codes,
        };
        paired.set(SIDE_COLUMNS[axis], Ok(Column::of_text(side)));
        let mut positions = Column::of_numbers(Kind::Number, values);
        positions.is_percent = fields.iter().all(|field| field.column.is_percent);
        paired.set(&position_column(axis.into()), Ok(positions));
    }
    Ok(paired)
}

fn numeric_field(
    table: &Table,
    name: &Spanned<String>,
    report: &mut Report,
) -> Result<Field, Reported> {
    let field = Field::look_up(name, table, report)?;
    if field.column.kind != Kind::Number {
        let help = "show categories by `color`, or use `hammock` for mixed columns";
        return Err(report.fail(field.wrong_kind("a matrix needs numbers").help(help)));
    }
    if let Some(warning) = field.column.unreadable_warning(name, table) {
        report.add(warning.at(name.span));
    }
    Ok(field)
}

/// All the cells have one `format`, which cannot multiply only some of the columns by 100.
fn warn_of_mixed_percents(fields: &[Field], layer: &CheckedLayer, report: &mut Report) {
    let percents = fields.iter().find(|field| field.column.is_percent);
    let plain = fields.iter().find(|field| !field.column.is_percent);
    let (Some(percents), Some(plain)) = (percents, plain) else {
        return;
    };

    for axis in layer.channels.x.iter().chain(&layer.channels.y) {
        if let Some(format) = &axis.format
            && multiplies_by_100(format)
        {
            let message = format!(
                "the format multiplies {} by 100 as it does {}, though it is in per cent already",
                quoted(&percents.name),
                quoted(&plain.name)
            );
            let warning = Problem::warning(Code::AmbiguousValue, message).at(format.span);
            report.add(warning.help("divide that column by 100 in `derive`, or remove `format`"));
        }
    }
}

fn multiplies_by_100(format: &Literal) -> bool {
    let Ok(format) = Format::parse_number(format) else {
        return false;
    };
    format.apply(1.0) != format.for_percents().apply(1.0)
}

/// Counts the blanks here, where each row is still there once and the columns have their own names.
fn note_blanks(table: &Table, fields: &[Field], report: &mut Report) {
    let has_blank = |row: usize| {
        fields
            .iter()
            .any(|field| field.column.numbers()[row].is_nan())
    };
    let mut rows_with_blanks = (0..table.len()).filter(|row| has_blank(*row));
    let Some(first) = rows_with_blanks.next() else {
        return;
    };
    let count = 1 + rows_with_blanks.count();

    let mut names = Vec::new();
    for field in fields {
        if field.column.numbers().iter().any(|value| value.is_nan()) {
            names.push(quoted(&field.name));
        }
    }
    let message = format!(
        "{} of {} left out of some cells for a blank in {}",
        counted(count, "row"),
        table.len(),
        wording::joined(&names, "or")
    );
    let note = Problem::note(Code::MissingValues, message).at(fields[0].name.span);
    report.add(table.at_row(note, first));
}
