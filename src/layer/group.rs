//! The identity of a series.

use crate::spec::Channel;

/// The level that a series has on each channel that splits rows. The default has none, and stands
/// for the layer as a whole. Groups sort by colour first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Group([Option<usize>; 4]);

impl Group {
    /// The channels that split rows into series.
    pub const CHANNELS: [Channel; 4] = [
        Channel::Color,
        Channel::Shape,
        Channel::Dash,
        Channel::Group,
    ];

    /// The group that has the level which `level_of` gives for each of those channels.
    pub fn from_fn(level_of: impl FnMut(Channel) -> Option<usize>) -> Group {
        Group(Self::CHANNELS.map(level_of))
    }

    /// The group that has a level of colour and no other.
    pub fn of_color(level: Option<usize>) -> Group {
        Group([level, None, None, None])
    }

    pub fn level(self, channel: Channel) -> Option<usize> {
        let index = Self::CHANNELS.iter().position(|known| *known == channel)?;
        self.0[index]
    }

    /// This group with no level on one channel.
    pub fn without(self, removed: Channel) -> Group {
        Group::from_fn(|channel| {
            if channel == removed {
                None
            } else {
                self.level(channel)
            }
        })
    }
}
