//! Palettes that readers with the common kinds of colour blindness can tell apart.

use crate::page::Color;
use crate::spec::{Palette, PaletteName};

/// Okabe and Ito (2008), strongest first. Two of Tol's darker colours replace the yellow, which
/// does not show on white.
pub(crate) const OKABE_ITO: [u32; 9] = [
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x333333, 0x882255, 0x999933,
];
/// Tol (2021).
const TOL_BRIGHT: [u32; 7] = [
    0x4477aa, 0xee6677, 0x228833, 0xccbb44, 0x66ccee, 0xaa3377, 0xbbbbbb,
];
const TOL_MUTED: [u32; 9] = [
    0xcc6677, 0x332288, 0xddcc77, 0x117733, 0x88ccee, 0x882255, 0x44aa99, 0x999933, 0xaa4499,
];

/// Colours evenly spaced from 0 to 1.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Gradient(Vec<Color>);

impl Gradient {
    pub fn new(palette: &Palette) -> Gradient {
        use PaletteName::*;
        let (source, from, to) = match palette {
            Palette::List(colors) => return Gradient(colors.clone()),
            Palette::Text(OkabeIto | TolBright | TolMuted) => {
                return Gradient(listed(palette).unwrap_or_default());
            }
            Palette::Text(Viridis) => (colorous::VIRIDIS, 0.0, 1.0),
            Palette::Text(Cividis) => (colorous::CIVIDIS, 0.0, 1.0),
            Palette::Text(Magma) => (colorous::MAGMA, 0.0, 0.95),
            Palette::Text(Inferno) => (colorous::INFERNO, 0.0, 0.95),
            Palette::Text(Plasma) => (colorous::PLASMA, 0.0, 0.95),
            // The palest tints are left out, because they vanish on white.
            Palette::Text(Blues) => (colorous::BLUES, 0.12, 1.0),
            Palette::Text(Greens) => (colorous::GREENS, 0.12, 1.0),
            Palette::Text(Oranges) => (colorous::ORANGES, 0.12, 1.0),
            Palette::Text(Purples) => (colorous::PURPLES, 0.12, 1.0),
            Palette::Text(Reds) => (colorous::REDS, 0.12, 1.0),
            Palette::Text(Grays) => (colorous::GREYS, 0.18, 1.0),
            Palette::Text(BlueRed) => (colorous::RED_BLUE, 0.95, 0.05),
            Palette::Text(PurpleOrange) => (colorous::PURPLE_ORANGE, 0.05, 0.95),
            Palette::Text(BrownTeal) => (colorous::BROWN_GREEN, 0.05, 0.95),
        };
        let sample = |step: u8| {
            let color = source.eval_continuous(from + (to - from) * f64::from(step) / 32.0);
            Color {
                red: color.r,
                green: color.g,
                blue: color.b,
                alpha: 100,
            }
        };
        Gradient((0..=32).map(sample).collect())
    }

    pub fn named(name: PaletteName) -> Gradient {
        Gradient::new(&Palette::Text(name))
    }

    pub fn reversed(mut self) -> Gradient {
        self.0.reverse();
        self
    }

    pub fn at(&self, share: f64) -> Color {
        let place = share.clamp(0.0, 1.0) * self.0.len().saturating_sub(1) as f64;
        let stop = |index: f64| self.0.get(index as usize).copied().unwrap_or(Color::BLACK);
        stop(place.floor()).mixed(stop(place.ceil()), place.fract())
    }
}

fn listed(palette: &Palette) -> Option<Vec<Color>> {
    let colors: &[u32] = match palette {
        Palette::List(colors) => return Some(colors.clone()),
        Palette::Text(PaletteName::OkabeIto) => &OKABE_ITO,
        Palette::Text(PaletteName::TolBright) => &TOL_BRIGHT,
        Palette::Text(PaletteName::TolMuted) => &TOL_MUTED,
        Palette::Text(_) => return None,
    };
    Some(colors.iter().copied().map(Color::hex).collect())
}

/// The colours for `count` levels. A palette that is a list may have fewer.
pub(crate) fn categorical(palette: &Palette, count: usize) -> Vec<Color> {
    listed(palette).unwrap_or_else(|| {
        let gradient = Gradient::new(palette);
        let is_pale = |share: f64| gradient.at(share).luminance() > 0.6;
        let (from, to) = (
            if is_pale(0.0) { 0.2 } else { 0.0 },
            if is_pale(1.0) { 0.88 } else { 1.0 },
        );
        (0..count)
            .map(|level| {
                gradient.at(from
                    + (to - from)
                        * if count > 1 {
                            level as f64 / (count - 1) as f64
                        } else {
                            0.5
                        })
            })
            .collect()
    })
}
