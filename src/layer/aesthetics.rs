//! A layer's scales other than position, and the appearance that they give each group.

use std::sync::Arc;

use serde_json::Value;

use super::Group;
use crate::draw::{Appearance, DASHES, SHAPES};
use crate::page::Color;
use crate::scale::{ColorRamp, ColorScale, LevelScale, Levels, SizeScale};
use crate::spec::{Channel, Dash, Shape, Style};
use crate::text::RichText;

/// The scale of each channel that the layer has, and the constants of its `style`, which win.
#[derive(Clone, Debug)]
pub(crate) struct Aesthetics {
    pub color: Option<Arc<ColorScale>>,
    pub shape: Option<Arc<LevelScale<Shape>>>,
    pub dash: Option<Arc<LevelScale<Dash>>>,
    pub size: Option<Arc<SizeScale>>,
    /// The column that `size` shows.
    pub size_column: Option<String>,
    /// The column that `color` shows.
    pub color_column: Option<String>,
    pub group: Option<GroupLevels>,
    /// The channels that the spec sets to `null`.
    pub cleared: Vec<Channel>,
    pub style: Style,
    pub name: Option<LayerName>,
    /// The colour where no channel or style gives one.
    pub default_color: Color,
    /// Whether opaque fills would hide the data of an earlier layer.
    pub covers_data: bool,
}

/// The `group` channel, which splits rows and changes nothing about how they look.
#[derive(Clone, Debug)]
pub(crate) struct GroupLevels {
    pub column: String,
    pub levels: Arc<Levels>,
}

/// A layer's `name`, which gives it an entry in the legend.
#[derive(Clone, Debug)]
pub(crate) struct LayerName {
    pub label: RichText,
    /// Its place among the figure's names.
    pub rank: usize,
    /// Which shape and dash tell it from the named layers that would otherwise look like it.
    pub variant: usize,
}

/// The column that a channel shows, and its levels.
#[derive(Clone, Copy)]
pub(crate) struct ColumnLevels<'a> {
    pub column: &'a str,
    pub levels: &'a Levels,
}

/// The channel that shows a column, and the column's levels.
#[derive(Clone, Copy)]
pub(crate) struct ChannelLevels<'a> {
    pub channel: Channel,
    pub levels: &'a Levels,
}

impl ChannelLevels<'_> {
    /// The place of each of its levels among `others`, which may be in another order.
    pub fn positions_in(&self, others: &Levels) -> Vec<Option<usize>> {
        let names = self.levels.names.iter();
        names.map(|name| others.position(name)).collect()
    }
}

impl Aesthetics {
    /// The appearance of one group.
    pub fn of(&self, group: Group) -> Appearance {
        // Shape and dash follow colour, so that groups can be told apart in grey.
        let color_level = group.level(Channel::Color);
        let variant = match (self.color_levels(), color_level) {
            (Some(scale), Some(level)) => scale.variants[level],
            _ => self.name.as_ref().map_or(0, |name| name.variant),
        };
        let default_shape = if self.shape_follows_color() {
            SHAPES[variant % SHAPES.len()]
        } else {
            SHAPES[0]
        };
        let default_dash = if self.dash_follows_color() {
            DASHES[variant % DASHES.len()]
        } else {
            DASHES[0]
        };

        let color = output(self.color_levels(), color_level);
        let shape = output(self.shape.as_deref(), group.level(Channel::Shape));
        let dash = output(self.dash.as_deref(), group.level(Channel::Dash));
        let style = &self.style;
        Appearance {
            color: style.color.or(color).unwrap_or(self.default_color),
            shape: style.shape.or(shape).unwrap_or(default_shape),
            dash: style.dash.or(dash).unwrap_or(default_dash),
            opacity: style.opacity.map_or(1.0, |opacity| opacity.0),
            fill: style.fill,
            size: style.size.map(|size| size.0),
            line_width: style.line_width.map(|width| width.0),
            is_on_ramp: false,
            is_see_through: self.covers_data && style.opacity.is_none(),
        }
    }

    /// Shapes do not follow where the spec gives them a column or `null`, nor among sized symbols,
    /// whose areas must be comparable.
    pub fn shape_follows_color(&self) -> bool {
        self.shape.is_none() && !self.cleared.contains(&Channel::Shape) && self.size.is_none()
    }

    /// Dashes do not follow where the spec gives them a column or `null`, nor among the many lines
    /// of a `group`.
    pub fn dash_follows_color(&self) -> bool {
        self.dash.is_none() && !self.cleared.contains(&Channel::Dash) && self.group.is_none()
    }

    /// The appearance of what belongs to no group.
    pub fn base(&self) -> Appearance {
        self.of(Group::default())
    }

    /// An appearance in the colour of one step of the ramp, unless the style states a colour.
    pub fn on_ramp(&self, appearance: Appearance, step: Option<usize>) -> Appearance {
        match (self.ramp(), step, self.style.color) {
            (Some(ramp), Some(step), None) => Appearance {
                color: ramp.color_of_step(step),
                is_on_ramp: true,
                ..appearance
            },
            _ => appearance,
        }
    }

    /// The colour scale, if it is continuous.
    pub fn ramp(&self) -> Option<&ColorRamp> {
        match self.color.as_deref()? {
            ColorScale::Ramp(ramp) => Some(ramp),
            ColorScale::Levels(_) => None,
        }
    }

    /// The colour scale, if it is discrete.
    pub fn color_levels(&self) -> Option<&LevelScale<Color>> {
        match self.color.as_deref()? {
            ColorScale::Levels(scale) => Some(scale),
            ColorScale::Ramp(_) => None,
        }
    }

    /// What a channel shows, if it splits this layer's rows into groups.
    pub fn levels(&self, channel: Channel) -> Option<ColumnLevels<'_>> {
        let (column, levels) = match channel {
            Channel::Color => self
                .color_levels()
                .map(|scale| (&scale.column, &scale.levels))?,
            Channel::Shape => self
                .shape
                .as_ref()
                .map(|scale| (&scale.column, &scale.levels))?,
            Channel::Dash => self
                .dash
                .as_ref()
                .map(|scale| (&scale.column, &scale.levels))?,
            Channel::Group => self
                .group
                .as_ref()
                .map(|group| (&group.column, &group.levels))?,
            _ => return None,
        };
        Some(ColumnLevels { column, levels })
    }

    /// The first channel that splits this layer's rows by a column, with its levels there.
    pub fn split_by(&self, column: &str) -> Option<ChannelLevels<'_>> {
        for channel in Group::CHANNELS {
            if let Some(shown) = self.levels(channel)
                && shown.column == column
            {
                let levels = shown.levels;
                return Some(ChannelLevels { channel, levels });
            }
        }
        None
    }

    /// The names of a group's levels. A column that several channels show is named once.
    pub fn group_names(&self, group: Group) -> Vec<&str> {
        let mut named_columns = Vec::new();
        let mut names = Vec::new();
        for channel in Group::CHANNELS {
            if let Some(shown) = self.levels(channel)
                && let Some(level) = group.level(channel)
                && !named_columns.contains(&shown.column)
            {
                named_columns.push(shown.column);
                names.push(shown.levels.names[level].as_str());
            }
        }
        names
    }

    /// A group as `plotc stats` gives it: its level, a list if there are several, or null.
    pub fn group_json(&self, group: Group) -> Value {
        match self.group_names(group).as_slice() {
            [] => Value::Null,
            [only] => Value::from(*only),
            several => Value::from(several),
        }
    }
}

/// What a discrete scale gives a level, if there is both a scale and a level.
fn output<T: Copy>(scale: Option<&LevelScale<T>>, level: Option<usize>) -> Option<T> {
    Some(scale?.outputs[level?])
}
