//! Palettes that readers with the common kinds of colour blindness can tell apart.
//!
//! Any palette can serve as a [`Gradient`] for continuous values, or give [`categorical`] colours.

use crate::defaults::scale::{PALE_GRADIENT_END, PALE_GRADIENT_START, PALE_LUMINANCE};
use crate::page::Color;
use crate::spec::{Palette, PaletteName};

/// Okabe and Ito (2008), strongest first. Two of Tol's darker colours replace the yellow, which
/// does not show on white.
pub(crate) const OKABE_ITO: [u32; 9] = [
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x333333, 0x882255, 0x999933,
];

/// The bright scheme of Tol (2021).
const TOL_BRIGHT: [u32; 7] = [
    0x4477aa, 0xee6677, 0x228833, 0xccbb44, 0x66ccee, 0xaa3377, 0xbbbbbb,
];

/// The muted scheme of Tol (2021).
const TOL_MUTED: [u32; 9] = [
    0xcc6677, 0x332288, 0xddcc77, 0x117733, 0x88ccee, 0x882255, 0x44aa99, 0x999933, 0xaa4499,
];

/// A continuous colour map is approximated by this many straight pieces.
const GRADIENT_PIECES: u8 = 32;

/// The colours for `count` levels. A palette that is a list gives all that it has, which may be
/// more or fewer.
pub(crate) fn categorical(palette: &Palette, count: usize) -> Vec<Color> {
    match Scheme::of(palette) {
        Scheme::Discrete(colors) => colors,
        Scheme::Continuous(gradient) => gradient.spread(count),
    }
}

/// Colours evenly spaced from 0 to 1, and mixed in between.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Gradient(Vec<Color>);

impl Gradient {
    pub fn new(palette: &Palette) -> Gradient {
        match Scheme::of(palette) {
            Scheme::Discrete(colors) => Gradient(colors),
            Scheme::Continuous(gradient) => gradient,
        }
    }

    pub fn named(name: PaletteName) -> Gradient {
        Gradient::new(&Palette::Text(name))
    }

    pub fn reversed(mut self) -> Gradient {
        self.0.reverse();
        self
    }

    /// This gradient with a `change` made to the colours all along it.
    pub fn mapped(&self, change: impl Fn(Color) -> Color) -> Gradient {
        let mut stops = Vec::new();
        for index in 0..=GRADIENT_PIECES {
            let fraction = f64::from(index) / f64::from(GRADIENT_PIECES);
            stops.push(change(self.at(fraction)));
        }
        Gradient(stops)
    }

    /// The colour at a fraction of the way along. Beyond an end, it is that end's colour.
    pub fn at(&self, fraction: f64) -> Color {
        let last_index = self.0.len().saturating_sub(1);
        let position = fraction.clamp(0.0, 1.0) * last_index as f64;
        let stop = |index: f64| self.0.get(index as usize).copied().unwrap_or(Color::BLACK);
        stop(position.floor()).mixed(stop(position.ceil()), position.fract())
    }

    /// Evenly spaced colours that keep away from a pale end. A single one is from the middle.
    fn spread(&self, count: usize) -> Vec<Color> {
        let is_pale = |end: f64| self.at(end).luminance() > PALE_LUMINANCE;
        let start = if is_pale(0.0) {
            PALE_GRADIENT_START
        } else {
            0.0
        };
        let end = if is_pale(1.0) { PALE_GRADIENT_END } else { 1.0 };

        let mut colors = Vec::with_capacity(count);
        for index in 0..count {
            let fraction = match count {
                1 => 0.5,
                _ => index as f64 / (count - 1) as f64,
            };
            colors.push(self.at(start + (end - start) * fraction));
        }
        colors
    }
}

/// The colours that a palette stands for.
enum Scheme {
    Discrete(Vec<Color>),
    Continuous(Gradient),
}

impl Scheme {
    fn of(palette: &Palette) -> Scheme {
        let name = match palette {
            Palette::List(colors) => return Scheme::Discrete(colors.clone()),
            Palette::Text(name) => name,
        };
        match name {
            PaletteName::OkabeIto => Scheme::listed(&OKABE_ITO),
            PaletteName::TolBright => Scheme::listed(&TOL_BRIGHT),
            PaletteName::TolMuted => Scheme::listed(&TOL_MUTED),

            PaletteName::Viridis => Scheme::sampled(colorous::VIRIDIS, 0.0, 1.0),
            PaletteName::Cividis => Scheme::sampled(colorous::CIVIDIS, 0.0, 1.0),
            PaletteName::Magma => Scheme::sampled(colorous::MAGMA, 0.0, 0.95),
            PaletteName::Inferno => Scheme::sampled(colorous::INFERNO, 0.0, 0.95),
            PaletteName::Plasma => Scheme::sampled(colorous::PLASMA, 0.0, 0.95),

            // The palest tints are left out, because they vanish on white.
            PaletteName::Blues => Scheme::sampled(colorous::BLUES, 0.12, 1.0),
            PaletteName::Greens => Scheme::sampled(colorous::GREENS, 0.12, 1.0),
            PaletteName::Oranges => Scheme::sampled(colorous::ORANGES, 0.12, 1.0),
            PaletteName::Purples => Scheme::sampled(colorous::PURPLES, 0.12, 1.0),
            PaletteName::Reds => Scheme::sampled(colorous::REDS, 0.12, 1.0),
            PaletteName::Grays => Scheme::sampled(colorous::GREYS, 0.18, 1.0),

            PaletteName::BlueRed => Scheme::sampled(colorous::RED_BLUE, 0.95, 0.05),
            PaletteName::PurpleOrange => Scheme::sampled(colorous::PURPLE_ORANGE, 0.05, 0.95),
            PaletteName::BrownTeal => Scheme::sampled(colorous::BROWN_GREEN, 0.05, 0.95),
        }
    }

    fn listed(colors: &[u32]) -> Scheme {
        Scheme::Discrete(colors.iter().copied().map(Color::hex).collect())
    }

    /// The part of a colour map between two fractions of its length. It may run backwards.
    fn sampled(map: colorous::Gradient, start: f64, end: f64) -> Scheme {
        let mut stops = Vec::with_capacity(usize::from(GRADIENT_PIECES) + 1);
        for index in 0..=GRADIENT_PIECES {
            let fraction = start + (end - start) * f64::from(index) / f64::from(GRADIENT_PIECES);
            let color = map.eval_continuous(fraction);
            stops.push(Color::rgb(color.r, color.g, color.b));
        }
        Scheme::Continuous(Gradient(stops))
    }
}
