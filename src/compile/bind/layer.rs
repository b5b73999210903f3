//! Ties one layer to its table.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::tables::Tables;
use super::unknown_column::unknown_column;
use super::wide::{self, Folded};
use super::{Faceting, Field, Fields, pairs};
use crate::compile::check::{CheckedLayer, CheckedPlot};
use crate::data::{Kind, Table};
use crate::diagnostic::{self, Code, Problem, Report, Reported, Spanned, wording};
use crate::layer::{Bounds, ColorUse, Mark, Plan, Role};
use crate::page::{Axis, Xy};
use crate::spec::{Channel, ColumnType};

pub(in crate::compile) struct BoundLayer<'a> {
    pub checked: &'a CheckedLayer,
    pub mark: &'a dyn Mark,
    pub plan: Plan,
    /// Empty if the mark reads no data.
    pub table: Arc<Table>,
    /// How many times each row is in the table: once, or in a matrix once for each cell.
    pub copies: usize,
    pub fields: Fields<Field>,
}

/// A layer's table, reshaped so that each axis has one column.
struct LongTable {
    table: Arc<Table>,
    shape: Reshaped,
}

enum Reshaped {
    No,
    /// One axis lists several columns, which were folded into one.
    Wide(Folded),
    /// The rows were copied for each cell of a scatter plot matrix.
    Pairs {
        copies: usize,
    },
}

pub(super) fn bind<'a>(
    checked: &'a CheckedLayer,
    plot: &CheckedPlot,
    faceting: &Faceting,
    tables: &mut Tables<'_>,
    report: &mut Report,
) -> Result<BoundLayer<'a>, Reported> {
    let long = long_table(checked, faceting, tables, report)?;
    let table = &long.table;

    // Columns are looked up before a fault in the options stops the layer, so that one run reports
    // both.
    let channels = look_up_channels(checked, &long, report);
    let facets = Xy::try_from_fn(|axis| facet_field(faceting, axis, table));
    let channels = channels?;
    let facets = facets?;
    let mark = checked.mark.as_deref().map_err(|reported| *reported)?;
    checked.all_channels_read?;

    let mut channels: BTreeMap<Channel, Field> = channels
        .into_iter()
        .map(|(channel, field)| {
            (
                channel,
                field.with_type(declared_type(channel, checked, plot)),
            )
        })
        .collect();
    let given = Xy::from_fn(|axis| channels.get(&axis.into()).map(Field::kind));
    let plan = report.catch(mark.plan(given).map_err(|problem| problem.at(checked.span)))?;

    // The plan drops some channels, and fills others.
    for axis in Axis::BOTH {
        if plan.roles[axis] == Role::Unused {
            channels.remove(&axis.into());
        }
    }
    if let ColorUse::OfAxis(axis) = plan.color
        && let Some(categories) = channels.get(&axis.into()).cloned()
    {
        channels.entry(Channel::Color).or_insert(categories);
    }
    if let Reshaped::Wide(folded) = &long.shape {
        wide::show_series(folded, checked, &plan, table, &mut channels, report)?;
    }

    // The mark's options may name further columns.
    let bound_names = plan
        .bounds
        .iter()
        .flat_map(|bounds| [&bounds.low, &bounds.high]);
    let bounds = diagnostic::all(bound_names.map(|name| Field::look_up(name, table, report)));
    let required = diagnostic::all(
        plan.required
            .iter()
            .map(|name| Field::look_up(name, table, report)),
    )?;
    let bounds = bounds?;
    let bounds_axis = plan.bounds.as_ref().map(|bounds| bounds.axis);
    let estimate = bounds_axis.and_then(|axis| channels.get(&axis.into()));
    let end_type = type_of_ends(bounds.iter().chain(estimate));
    for (channel, field) in [Channel::Low, Channel::High].into_iter().zip(bounds) {
        channels.insert(channel, as_ends(field, end_type));
    }

    let layer = BoundLayer {
        checked,
        mark,
        plan,
        copies: match long.shape {
            Reshaped::Pairs { copies } => copies,
            Reshaped::No | Reshaped::Wide(_) => 1,
        },
        table: long.table,
        fields: Fields {
            channels,
            bounds_axis,
            facets,
            required,
        },
    };
    Xy::try_from_fn(|axis| report.catch(check_role(&layer, axis)))?;
    Ok(layer)
}

fn long_table(
    checked: &CheckedLayer,
    faceting: &Faceting,
    tables: &mut Tables<'_>,
    report: &mut Report,
) -> Result<LongTable, Reported> {
    if !checked.definition.reads_data {
        return Ok(LongTable {
            table: Arc::default(),
            shape: Reshaped::No,
        });
    }
    let source = checked.source.as_ref().map_err(|reported| *reported)?;
    let table = tables.get(source, checked.span, report)?;

    if let Some(pairs) = faceting.pairs() {
        let paired = pairs::table(&table, pairs, checked, report)?;
        let copies = paired.len() / table.len();
        return Ok(LongTable {
            table: Arc::new(paired),
            shape: Reshaped::Pairs { copies },
        });
    }
    match report.catch(Folded::of(checked))? {
        Some(folded) => {
            let table = Arc::new(folded.apply(&table, checked, report)?);
            Ok(LongTable {
                table,
                shape: Reshaped::Wide(folded),
            })
        }
        None => Ok(LongTable {
            table,
            shape: Reshaped::No,
        }),
    }
}

/// The column of each channel that the mark shows and the spec fills.
fn look_up_channels(
    checked: &CheckedLayer,
    long: &LongTable,
    report: &mut Report,
) -> Result<Vec<(Channel, Field)>, Reported> {
    let table = &long.table;
    let mut fields = Vec::new();
    for &channel in checked.definition.channels {
        let field = if let Some(name) = reshaped_column(&long.shape, channel, checked) {
            Field::look_up(&name, table, report)
        } else if let [name] = checked.channels.columns(channel) {
            match table.get(name) {
                Some(column) => column.clone().map(|column| Field::new(name, column)),
                None => Err(report.fail(unknown_column(name, channel, checked, table))),
            }
        } else {
            continue;
        };
        fields.push(field.map(|field| (channel, field)));
    }
    diagnostic::all(fields)
}

/// The column that reshaping made for a channel, if it made one.
fn reshaped_column(
    shape: &Reshaped,
    channel: Channel,
    checked: &CheckedLayer,
) -> Option<Spanned<String>> {
    match shape {
        Reshaped::Wide(folded) if channel == folded.axis.into() => Some(folded.values.clone()),
        Reshaped::Pairs { .. } if matches!(channel, Channel::X | Channel::Y) => Some(Spanned {
            value: pairs::position_column(channel),
            span: checked.span,
        }),
        _ => None,
    }
}

/// The column of one side of the facet grid, if there is such a side and the table has it.
fn facet_field(faceting: &Faceting, axis: Axis, table: &Table) -> Result<Option<Field>, Reported> {
    let Some(side) = &faceting.sides[axis] else {
        return Ok(None);
    };
    let Some(column) = table.get(&side.column) else {
        return Ok(None);
    };
    Ok(Some(Field::new(&side.column, column.clone()?)))
}

/// The `type` that the spec gives a channel. That of an axis belongs to the whole plot.
fn declared_type(channel: Channel, layer: &CheckedLayer, plot: &CheckedPlot) -> Option<ColumnType> {
    match channel {
        Channel::X => plot.axes.x.spec.r#type,
        Channel::Y => plot.axes.y.spec.r#type,
        Channel::Color => layer.channels.color.as_ref()?.r#type,
        _ => None,
    }
}

/// The ends of intervals are dates if any of the columns on their axis is.
fn type_of_ends<'a>(mut on_axis: impl Iterator<Item = &'a Field>) -> ColumnType {
    if on_axis.any(|field| field.kind() == Kind::Date) {
        ColumnType::Date
    } else {
        ColumnType::Number
    }
}

/// A column of ends has been taken for text if most of them are `Inf`, as in one-sided intervals.
fn as_ends(field: Field, end_type: ColumnType) -> Field {
    if field.column.kind != Kind::Text {
        return field;
    }
    let cells = field.column.categories();
    let is_infinite = |cell: &String| Bounds::infinity(cell).is_some();
    if cells.levels.iter().any(is_infinite) {
        return field.with_type(Some(end_type));
    }
    field
}

/// Fails if the columns on an axis are not what the mark's plan needs there.
fn check_role(layer: &BoundLayer<'_>, axis: Axis) -> Result<(), Problem> {
    let mark = layer.checked.definition.name;
    let name = axis.name();
    let role = layer.plan.roles[axis];

    let needs_column = matches!(role, Role::Any | Role::Continuous);
    if needs_column && layer.fields.on_axis(axis).next().is_none() {
        let columns = wording::suggestion("", "columns", layer.table.names());
        return Err(Problem::error(
            Code::MissingKey,
            format!("`{mark}` needs a column on {name}"),
        )
        .at(layer.checked.span)
        .help(format!("name one with `{name}`; {columns}")));
    }

    // An axis that the mark leaves unused may still have its bounds.
    let needs_values = matches!(role, Role::Continuous | Role::Unused);
    if needs_values
        && let Some(text) = layer
            .fields
            .on_axis(axis)
            .find(|field| field.kind() == Kind::Text)
    {
        return Err(text
            .wrong_kind(&format!("`{mark}` needs numbers or dates on {name}"))
            .help("choose another column, or set the axis's `type` to read this one so"));
    }

    if role == Role::Computed
        && let Some(field) = layer.fields.get(axis)
    {
        let message = format!("`{mark}` computes {name} itself, and takes no column there");
        return Err(Problem::error(Code::ConflictingOptions, message)
            .at(field.name.span)
            .help(format!("remove it, or add `{name}: null` to the layer")));
    }
    Ok(())
}
