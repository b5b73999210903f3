//! Ties each layer's channels to columns of its table.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::check::CheckedPlot;
use super::check_layer::CheckedLayer;
use super::facets::Faceting;
use super::multiscale::Trend;
use super::pairs;
use super::select::Selection;
use super::tables::Tables;
use crate::data::{Categories, Column, Kind, Table};
use crate::diagnostic::wording::{self, quoted};
use crate::diagnostic::{self, Code, Problem, Report, Reported, Spanned};
use crate::layer::{ColorUse, Mark, Plan, Role};
use crate::page::{Axis, Color, Xy};
use crate::scale::Transform;
use crate::spec::{Channel, ColumnName, ColumnType, Dash, Shape, WeightType, keys_of};
use crate::transform;

/// The column that holds the names of a wide table's columns, once `y: [a, b]` has folded them.
pub(super) const SERIES: &str = "series";

/// A column, as one channel uses it.
#[derive(Clone)]
pub(super) struct Field {
    pub name: Spanned<String>,
    pub column: Arc<Column>,
    pub reading: Reading,
}

#[derive(Clone)]
pub(super) enum Reading {
    /// Numbers or dates, to be shown on a scale that spaces them so.
    Values(Transform),
    Levels(Arc<Categories>),
}

impl Field {
    pub fn new(name: &Spanned<String>, column: Arc<Column>) -> Field {
        Field {
            name: name.clone(),
            column,
            reading: Reading::Values(Transform::Linear),
        }
    }

    pub fn read_as_levels(&mut self) {
        if self.levels().is_none() {
            self.reading = Reading::Levels(self.column.categories());
        }
    }

    pub fn levels(&self) -> Option<&Categories> {
        if let Reading::Levels(levels) = &self.reading {
            Some(levels)
        } else {
            None
        }
    }

    /// What the column holds, with all that is not on a scale counted as text.
    pub fn kind(&self) -> Kind {
        if self.levels().is_some() || self.column.kind == Kind::Flag {
            Kind::Text
        } else {
            self.column.kind
        }
    }

    /// An error for a column that is not of the `wanted` kind, with a cell that shows why.
    pub fn wrong_kind(&self, wanted: &str) -> Problem {
        let texts = self.column.categories();
        let example = texts
            .levels
            .iter()
            .filter(|level| level.parse::<f64>().is_err())
            .min()
            .map(|level| format!(", such as {}", quoted(level)));
        let held = if self.kind() == Kind::Date {
            "dates"
        } else if self.kind() == Kind::Number {
            "numbers"
        } else {
            "categories"
        };
        Problem::error(
            Code::WrongColumnType,
            format!(
                "{wanted}, but {} holds {held}{}",
                quoted(&self.name),
                example.unwrap_or_default()
            ),
        )
        .at(self.name.span)
    }
}

#[derive(Clone)]
pub(super) struct BoundPlot<'a> {
    pub checked: &'a CheckedPlot,
    pub faceting: Faceting,
    pub layers: Vec<BoundLayer<'a>>,
    /// The trend that this copy of the plot is banked for.
    pub trend: Option<Trend>,
}

#[derive(Clone)]
pub(super) struct BoundLayer<'a> {
    pub checked: &'a CheckedLayer,
    pub mark: &'a dyn Mark,
    pub plan: Plan,
    pub table: Arc<Table>,
    pub fields: BTreeMap<Channel, Field>,
    /// The columns that pick a facet's column and its row, where the table has them.
    pub facets: Xy<Option<Field>>,
    /// The other columns that the mark needs.
    pub needs: Vec<Field>,
    pub selection: Selection,
    /// How many times each row is in the table: once, or in a matrix once for each cell.
    pub copies: usize,
}

impl BoundLayer<'_> {
    /// The channels whose columns are on an axis.
    pub fn channels_on(&self, axis: Axis) -> Vec<Channel> {
        let has_bounds = self
            .plan
            .bounds
            .as_ref()
            .is_some_and(|(own, _)| *own == axis);
        let channels = [axis.into()].into_iter().chain(
            [Channel::Low, Channel::High]
                .into_iter()
                .filter(|_| has_bounds),
        );
        channels
            .filter(|channel| self.fields.contains_key(channel))
            .collect()
    }

    pub fn fields_on(&self, axis: Axis) -> impl Iterator<Item = &Field> {
        self.channels_on(axis)
            .into_iter()
            .map(|channel| &self.fields[&channel])
    }

    pub fn weight_type(&self) -> WeightType {
        let explicit = self
            .checked
            .channels
            .weight
            .as_ref()
            .filter(|_| self.weights().is_some());
        explicit
            .and_then(|weight| weight.r#type)
            .unwrap_or_default()
    }

    pub fn weights(&self) -> Option<&[f64]> {
        self.fields
            .get(&Channel::Weight)
            .map(|field| field.column.numbers().as_slice())
    }
}

pub(super) fn bind<'a>(
    checked: &'a CheckedPlot,
    tables: &mut Tables<'_>,
    report: &mut Report,
) -> Result<BoundPlot<'a>, Reported> {
    let faceting = report.take(
        pairs::faceting(checked).unwrap_or_else(|| Faceting::new(checked.spec.facet.as_ref())),
    );
    let layers = diagnostic::all(
        checked
            .layers
            .iter()
            .map(|layer| bind_layer(layer, checked, faceting.as_ref().ok(), tables, report)),
    );
    let (faceting, layers) = (faceting?, layers?);
    for axis in Axis::BOTH {
        // A layer without the facet's column is drawn in every panel, but some layer must have it.
        if let Some(side) = faceting.sides[axis]
            .as_ref()
            .filter(|_| layers.iter().all(|layer| layer.facets[axis].is_none()))
        {
            let table = layers
                .iter()
                .find(|layer| layer.checked.definition.reads_data)
                .unwrap_or(&layers[0])
                .table
                .as_ref();
            return Err(report.fail(table.unknown_column(&side.column).at(side.column.span)));
        }
    }
    if let Some(bare) = layers
        .iter()
        .find(|layer| layer.plan.is_bare)
        .filter(|_| layers.len() > 1)
    {
        let message = format!(
            "`{}` takes the whole panel, and cannot be layered",
            bare.checked.definition.name
        );
        return Err(report.fail(
            Problem::error(Code::ConflictingOptions, message)
                .at(bare.checked.span)
                .help("give it a panel of its own under `panels`"),
        ));
    }
    Ok(BoundPlot {
        checked,
        faceting,
        layers,
        trend: None,
    })
}

fn bind_layer<'a>(
    checked: &'a CheckedLayer,
    plot: &CheckedPlot,
    faceting: Option<&Faceting>,
    tables: &mut Tables<'_>,
    report: &mut Report,
) -> Result<BoundLayer<'a>, Reported> {
    let definition = checked.definition;
    let table = if definition.reads_data {
        tables.get(
            checked.source.as_ref().map_err(|reported| *reported)?,
            checked.span,
            report,
        )?
    } else {
        Arc::default()
    };
    let grid = faceting
        .and_then(|faceting| faceting.pairs.as_ref())
        .filter(|_| definition.reads_data);
    let rows = table.len();
    let (table, wide) = match grid {
        Some(grid) => (pairs::table(&table, grid, checked, report)?, None),
        None => fold_wide(checked, table, report)?,
    };
    let copies = if grid.is_some() {
        table.len() / rows
    } else {
        1
    };
    let field = |channel: Channel, report: &mut Report| {
        let made = match (&wide, channel) {
            (Some((axis, name)), _) if Channel::from(*axis) == channel => Some(name.clone()),
            (_, Channel::X | Channel::Y) if grid.is_some() => {
                Some(pairs::position(channel, checked.span))
            }
            _ => None,
        };
        match (&made, checked.channels.columns(channel)) {
            (Some(name), _) => Some(
                table
                    .column(name, report)
                    .map(|column| (channel, Field::new(name, column))),
            ),
            (_, [name]) => Some(
                column_of(checked, channel, name, &table, report)
                    .map(|column| (channel, Field::new(name, column))),
            ),
            _ => None,
        }
    };
    let fields = diagnostic::all(
        definition
            .channels
            .iter()
            .filter_map(|channel| field(*channel, report)),
    );
    let facets = Xy::try_from_fn(|axis| {
        let side = faceting.and_then(|faceting| faceting.sides[axis].as_ref());
        side.and_then(|side| {
            Some(
                table
                    .get(&side.column)?
                    .clone()
                    .map(|column| Field::new(&side.column, column)),
            )
        })
        .transpose()
    });
    let (mut fields, facets): (BTreeMap<Channel, Field>, _) =
        (fields?.into_iter().collect(), facets?);
    let mark = checked.mark.as_deref().map_err(|reported| *reported)?;
    checked.is_whole?;

    let color_type = checked
        .channels
        .color
        .as_ref()
        .and_then(|color| color.r#type);
    for (channel, explicit) in [
        (Channel::X, plot.axes.x.r#type),
        (Channel::Y, plot.axes.y.r#type),
        (Channel::Color, color_type),
    ] {
        fields
            .get_mut(&channel)
            .into_iter()
            .for_each(|field| retype(field, explicit));
    }
    let kinds = |fields: &BTreeMap<Channel, Field>| {
        Xy::from_fn(|axis| fields.get(&axis.into()).map(Field::kind))
    };
    let plan = report.take(
        mark.plan(kinds(&fields))
            .map_err(|problem| problem.at(checked.span)),
    )?;
    fields.retain(|channel, _| {
        Axis::BOTH
            .iter()
            .all(|axis| plan.roles[*axis] != Role::Unused || *channel != (*axis).into())
    });
    if let ColorUse::OfAxis(axis) = plan.color
        && let Some(categories) = fields.get(&axis.into()).cloned()
    {
        fields.entry(Channel::Color).or_insert(categories);
    }
    if let Some((axis, name)) = wide
        .as_ref()
        .filter(|(axis, _)| plan.roles[*axis] != Role::Unused)
    {
        let series = Spanned {
            value: SERIES.to_owned(),
            span: name.span,
        };
        let channel = if plan.color == ColorUse::Ramp && !fields.contains_key(&Channel::Color) {
            let cells = fields.remove(&(*axis).into());
            fields.extend(cells.map(|cells| {
                (
                    Channel::Color,
                    Field {
                        name: Spanned {
                            value: "value".to_owned(),
                            span: name.span,
                        },
                        ..cells
                    },
                )
            }));
            Some((*axis).into())
        } else {
            report.take(
                series_channel(checked, &fields, &plan, *axis)
                    .map_err(|problem| problem.at(name.span)),
            )?
        };
        if let Some(channel) = channel {
            fields.insert(channel, Field::new(&series, table.column(&series, report)?));
        }
    }
    let mut named = |name: &Spanned<String>| {
        table
            .column(name, report)
            .map(|column| Field::new(name, column))
    };
    let bounds = diagnostic::all(
        plan.bounds
            .iter()
            .flat_map(|(_, names)| names)
            .map(&mut named),
    );
    let needs = diagnostic::all(plan.needs.iter().map(&mut named))?;
    fields.extend([Channel::Low, Channel::High].into_iter().zip(bounds?));
    let layer = BoundLayer {
        checked,
        mark,
        plan,
        selection: Selection::all(table.len()),
        table,
        fields,
        facets,
        needs,
        copies,
    };
    diagnostic::all(Axis::BOTH.map(|axis| report.take(check_role(&layer, axis))))?;
    Ok(layer)
}

/// The axis that lists several columns, and the name of the one that they are folded into.
type Wide = Option<(Axis, Spanned<String>)>;

fn fold_wide(
    checked: &CheckedLayer,
    table: Arc<Table>,
    report: &mut Report,
) -> Result<(Arc<Table>, Wide), Reported> {
    let is_wide = |axis: &Axis| {
        checked.definition.channels.contains(&(*axis).into())
            && checked.channels.columns((*axis).into()).len() > 1
    };
    let Some(axis) = Axis::BOTH.into_iter().rfind(is_wide) else {
        return Ok((table, None));
    };
    let names = checked.channels.columns(axis.into());
    if is_wide(&axis.other()) {
        let problem = Problem::error(
            Code::ConflictingOptions,
            "both `x` and `y` list several columns",
        )
        .at(names[0].span);
        return Err(report
            .fail(problem.help(
                "list them on one axis, or use a layer for each pair, or the `matrix` mark",
            )));
    }
    let value = Spanned {
        value: names
            .iter()
            .map(|name| name.as_str())
            .collect::<Vec<_>>()
            .join(", "),
        span: names[0].span,
    };
    Ok((
        Arc::new(transform::fold(&table, names, SERIES, &value, report)?),
        Some((axis, value)),
    ))
}

/// The channel that tells the columns of a wide table apart, unless the spec has given one.
fn series_channel(
    checked: &CheckedLayer,
    fields: &BTreeMap<Channel, Field>,
    plan: &Plan,
    axis: Axis,
) -> Result<Option<Channel>, Problem> {
    if fields.values().any(|field| field.name.value == SERIES) {
        return Ok(None);
    }
    let as_category = (plan.roles[axis.other()].has_categories()).then(|| axis.other().into());
    let mut choices =
        as_category
            .into_iter()
            .chain([Channel::Color, Channel::Dash, Channel::Shape]);
    match choices.find(|channel| {
        checked.definition.channels.contains(channel) && !fields.contains_key(channel)
    }) {
        None if checked.definition.channels.contains(&Channel::Color) => Err(Problem::error(
            Code::ConflictingOptions,
            "no channel is free to tell these columns apart",
        )
        .help("remove `color`, or show its column with `facet`")),
        choice => Ok(choice),
    }
}

fn column_of(
    checked: &CheckedLayer,
    channel: Channel,
    name: &ColumnName,
    table: &Table,
    report: &mut Report,
) -> Result<Arc<Column>, Reported> {
    if let Some(column) = table.get(name) {
        return column.clone();
    }
    let is_constant = match channel {
        Channel::Color => Color::parse(name).is_some(),
        Channel::Shape => keys_of::<Shape>().contains(&name.as_str()),
        Channel::Dash => keys_of::<Dash>().contains(&name.as_str()),
        Channel::Size => name.starts_with(|first: char| first.is_ascii_digit()),
        _ => false,
    };
    let key = channel.name();
    let is_inherited = checked
        .own
        .entries()
        .iter()
        .all(|entry| crate::spec::american(&entry.key) != key);
    let problem = table.unknown_column(name).at(name.span);
    Err(report.fail(if is_constant {
        let value = if name.starts_with('#') { format!("\"{}\"", name.value) } else { name.value.clone() };
        problem
            .help(format!("`{key}` names a column; a constant goes in the layer's style: `style: {{{key}: {value}}}`"))
    } else if let Some(call) = call_of_a_column(name, table) {
        problem.help(match call {
            "log" | "log10" | "log2" | "ln" => "for a log axis, name the column and add `scale: log`".to_owned(),
            "factor" | "as.factor" | "str" => "name the column, and add `type: category`".to_owned(),
            _ => format!("`{key}` names a column; compute a new one in `transform`, with `derive` or `aggregate`"),
        })
    } else if is_inherited && checked.own.get("data").is_some() && wording::closest(name, table.names()).is_none() {
        problem.help(format!(
            "the `{}` layer inherits this, but has its own data; give it another `{key}`, or `{key}: null`",
            checked.definition.name
        ))
    } else {
        problem
    }))
}

/// The function of a name such as `log(mass)`, if the table has the column inside.
fn call_of_a_column<'a>(name: &'a str, table: &Table) -> Option<&'a str> {
    let (function, inner) = name.strip_suffix(')')?.split_once('(')?;
    (!function.ends_with(' ') && table.names().any(|known| known == inner)).then_some(function)
}

fn retype(field: &mut Field, explicit: Option<ColumnType>) {
    match explicit.map(|explicit| {
        if explicit == ColumnType::Date {
            Kind::Date
        } else {
            Kind::Number
        }
    }) {
        _ if explicit == Some(ColumnType::Category) => field.read_as_levels(),
        Some(kind) if kind != field.column.kind => {
            field.column = Arc::new(field.column.converted(kind))
        }
        _ => {}
    }
}

fn check_role(layer: &BoundLayer<'_>, axis: Axis) -> Result<(), Problem> {
    let (mark, name) = (layer.checked.definition.name, axis.name());
    match (layer.plan.roles[axis], layer.fields.get(&axis.into())) {
        (Role::Any | Role::Continuous, None) if layer.channels_on(axis).is_empty() => {
            let help = format!(
                "name one with `{name}`; {}",
                wording::suggestion("", "columns", layer.table.names())
            );
            Err(Problem::error(
                Code::MissingKey,
                format!("`{mark}` needs a column on {name}"),
            )
            .at(layer.checked.span)
            .help(help))
        }
        (Role::Continuous | Role::Unused, _) => layer
            .fields_on(axis)
            .find(|field| field.kind() == Kind::Text)
            .map_or(Ok(()), |field| {
                Err(field
                    .wrong_kind(&format!("`{mark}` needs numbers or dates on {name}"))
                    .help("choose another column, or set the axis's `type` to read this one so"))
            }),
        (Role::Computed, Some(field)) => {
            let message = format!("`{mark}` computes {name} itself, and takes no column there");
            Err(Problem::error(Code::ConflictingOptions, message)
                .at(field.name.span)
                .help(format!("remove it, or add `{name}: null` to the layer")))
        }
        _ => Ok(()),
    }
}
