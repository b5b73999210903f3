//! Values that stand on one another, as the other layers of the plot must know them to line up.

use std::sync::Arc;

use super::{Aesthetics, Group, PerPanel, Rows};
use crate::page::Axis;
use crate::scale::{LevelScale, Levels};
use crate::spec::Channel;

/// Where a layer has put each of its values.
#[derive(Debug)]
pub(crate) struct Stack {
    /// The axis that the stacks stand on. Their values are on the other.
    pub axis: Axis,
    pub kind: StackKind,
    /// What tells the parts of one stack apart.
    pub colors: Option<StackColors>,
    /// Whether the values are drawn as shares of 100%.
    pub is_filled: bool,
    /// In order of place, and then of level.
    pub panels: PerPanel<Vec<StackPart>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StackKind {
    /// Each stack stands alone in its slot.
    Bars,
    /// The parts run on from one place to the next, as areas do.
    Bands,
    /// No row of another layer is at the place of a bin, so no parts are listed.
    Bins,
}

#[derive(Debug)]
pub(crate) struct StackColors {
    pub column: String,
    levels: Arc<Levels>,
}

impl StackColors {
    pub fn of<T>(scale: &LevelScale<T>) -> StackColors {
        StackColors {
            column: scale.column.clone(),
            levels: scale.levels.clone(),
        }
    }
}

/// One colour of one stack. All is in data units.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StackPart {
    pub at: f64,
    pub level: Option<usize>,
    pub value: f64,
    /// The end that is nearer to zero.
    pub start: f64,
    pub end: f64,
    /// The length on the axis of one unit of value: 1, unless the stack is filled.
    pub unit: f64,
}

impl StackPart {
    /// Where a value that belongs to this part is drawn: 13 is at 33 if the part starts at 20.
    pub fn place(&self, value: f64) -> f64 {
        // Rounding must not lift the top of a filled stack past 100.
        if value == self.value {
            return self.end;
        }
        self.start + value * self.unit
    }
}

/// Finds the parts of a stack that the rows of another layer belong to.
#[derive(Clone, Debug)]
pub(crate) struct StackIndex {
    pub stack: Arc<Stack>,
    /// The other layer's channel that shows the column of the stack's colours, if it has colours.
    channel: Option<Channel>,
    /// The stack's level for each level of that channel.
    levels: Vec<Option<usize>>,
}

impl StackIndex {
    /// `None` if a layer with these `aesthetics` is not split as the stack is.
    pub fn new(stack: Arc<Stack>, aesthetics: &Aesthetics) -> Option<StackIndex> {
        let Some(colors) = &stack.colors else {
            return Some(StackIndex {
                stack,
                channel: None,
                levels: Vec::new(),
            });
        };
        let split = aesthetics.split_by(&colors.column)?;
        Some(StackIndex {
            channel: Some(split.channel),
            levels: split.positions_in(&colors.levels),
            stack,
        })
    }

    pub fn part_of_group(&self, facet: usize, at: f64, group: Group) -> Option<StackPart> {
        let level = self.channel.and_then(|channel| group.level(channel));
        self.part(facet, at, level)
    }

    pub fn part_of_row(&self, facet: usize, rows: &Rows, row: usize) -> Option<StackPart> {
        let at = *rows.along(self.stack.axis).get(row)?;
        let levels = self.channel.and_then(|channel| rows.get(channel));
        self.part(facet, at, levels.map(|levels| levels[row] as usize))
    }

    /// The parts of the same colour as `from` and `to` that lie between the two.
    pub fn parts_between(
        &self,
        facet: usize,
        from: StackPart,
        to: StackPart,
    ) -> impl Iterator<Item = &StackPart> {
        let parts = &self.stack.panels[facet];
        let later = &parts[parts.partition_point(|part| part.at <= from.at)..];
        let between = later.iter().take_while(move |part| part.at < to.at);
        between.filter(move |part| part.level == from.level)
    }

    fn part(&self, facet: usize, at: f64, own_level: Option<usize>) -> Option<StackPart> {
        let level = match own_level {
            Some(own_level) => Some(self.levels[own_level]?),
            None => None,
        };
        // Adding zero turns −0 into 0.
        let at = at + 0.0;
        let parts = &self.stack.panels[facet];
        let found =
            parts.binary_search_by(|part| part.at.total_cmp(&at).then(part.level.cmp(&level)));
        Some(parts[found.ok()?])
    }
}
