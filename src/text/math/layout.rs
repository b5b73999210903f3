//! Lays a formula out as a line, in the figure's own font.
//!
//! A text font has no pieces to build fraction bars, radical signs and accents from, so they are
//! drawn as strokes. Bare numbers here are in ems, and y grows downward from the baseline.

use super::{Accent, Atom};
use crate::defaults::text::{NESTED_SCRIPT_SCALE, SCRIPT_OPERATOR_SPACE, SCRIPT_SCALE};
use crate::page::{Path, Point, Pt, Segment};
use crate::text::line::Line;
use crate::text::shaper::TextShaper;
use crate::text::style::{Slant, TextStyle};

/// The space after an italic letter, which would lean into an upright one.
const ITALIC_CORRECTION: f64 = 0.04;

// Scripts. A subscript and a superscript that are stacked both move further from the baseline.
const SUBSCRIPT_DROP: f64 = 0.18;
const STACKED_SUBSCRIPT_DROP: f64 = 0.26;
const SUPERSCRIPT_RISE: f64 = 0.38;
const STACKED_SUPERSCRIPT_RISE: f64 = 0.42;
const SPACE_BEFORE_SUBSCRIPT: f64 = 0.01;
const SPACE_BEFORE_SUPERSCRIPT: f64 = 0.03;
const SPACE_BEFORE_SUPERSCRIPT_ON_ITALIC: f64 = 0.1;
const SPACE_AFTER_SCRIPTS: f64 = 0.03;

/// The height of a minus sign, and so of a fraction's bar.
const AXIS_HEIGHT: f64 = 0.3;
/// How far the bar reaches past the wider half of a fraction, and the space beyond each end of it.
const FRACTION_PADDING: f64 = 0.08;
/// Between the bar and the numerator's descent.
const NUMERATOR_GAP: f64 = 0.04;
/// Between the bar and the denominator's ascent.
const DENOMINATOR_GAP: f64 = 0.1;

/// Where the radicand starts, after the radical sign.
const RADICAND_START: f64 = 0.6;
/// How much wider the sign and its bar are than the radicand.
const RADICAL_WIDTH: f64 = 0.68;
/// Between the bar and the radicand's ascent.
const RADICAL_GAP: f64 = 0.1;
/// How far the foot of the sign is above the radicand's descent.
const RADICAL_FOOT_RISE: f64 = 0.16;
/// The space above the bar and after it.
const RADICAL_PADDING: f64 = 0.04;

/// The letters that have no ascender, over which an accent sits lower.
const SHORT_LETTERS: &str = "acegmnopqrsuvwxyzαγεϵηικμνοπρστυφχω";
/// The height of an accent over such letters.
const SHORT_ACCENT_HEIGHT: f64 = 0.66;
/// Between an accent and the ascent of any other base.
const ACCENT_GAP: f64 = 0.09;
/// The room that an accent needs above its centre.
const ACCENT_ASCENT: f64 = 0.15;
/// How far an accent stops short of each side of its base.
const ACCENT_INSET: f64 = 0.03;
const MIN_ACCENT_HALF_WIDTH: f64 = 0.16;
/// How far an accent over italics moves to the right, as a fraction of its height.
const ACCENT_SKEW: f64 = 0.11;

/// Sets a formula in `style`, with its origin at the start of its baseline.
pub(in crate::text) fn lay_out(atoms: &[Atom], style: TextStyle, shaper: &TextShaper) -> Line {
    let layout = MathLayout {
        shaper,
        style,
        is_script: false,
    };
    layout.list(atoms)
}

/// Sets atoms at one size.
#[derive(Clone, Copy)]
struct MathLayout<'a> {
    shaper: &'a TextShaper,
    style: TextStyle,
    /// Whether the atoms are within a script or a fraction.
    is_script: bool,
}

impl MathLayout<'_> {
    /// Sets atoms one after another.
    fn list(self, atoms: &[Atom]) -> Line {
        let mut line = Line::default();
        let mut last_slant = Slant::Upright;
        for atom in atoms {
            match atom {
                Atom::Letters {
                    text,
                    slant,
                    is_bold,
                } => {
                    if last_slant == Slant::Italic && *slant == Slant::Upright {
                        line.width += self.ems(ITALIC_CORRECTION);
                    }
                    let mut style = self.style;
                    style.is_bold |= is_bold;
                    line.append(self.shaper.shape(text, style, *slant));
                }
                Atom::Operator { symbol, space } => self.push_operator(&mut line, *symbol, *space),
                Atom::Space(ems) => line.width += self.ems(*ems),
                Atom::Scripts {
                    superscript,
                    subscript,
                } => line.append(self.scripts(superscript, subscript, last_slant)),
                Atom::Fraction {
                    numerator,
                    denominator,
                } => line.append(self.fraction(numerator, denominator)),
                Atom::Root(radicand) => line.append(self.root(radicand)),
                Atom::Accented { accent, base } => line.append(self.accented(*accent, base)),
            }

            // An accent reaches into what follows it as an italic letter does.
            last_slant = match atom {
                Atom::Letters { slant, .. } => *slant,
                Atom::Accented { .. } => Slant::Italic,
                _ => Slant::Upright,
            };
        }
        line
    }

    /// Adds an operator with `space` on each side, or with hardly any in a script.
    fn push_operator(self, line: &mut Line, symbol: char, space: f64) {
        let space = if self.is_script {
            self.ems(SCRIPT_OPERATOR_SPACE)
        } else {
            self.ems(space)
        };
        let text = symbol.to_string();
        line.width += space;
        line.append(self.shaper.shape(&text, self.style, Slant::Upright));
        line.width += space;
    }

    fn scripts(self, superscript: &[Atom], subscript: &[Atom], base_slant: Slant) -> Line {
        let are_stacked = !superscript.is_empty() && !subscript.is_empty();
        let (drop, rise) = if are_stacked {
            (STACKED_SUBSCRIPT_DROP, STACKED_SUPERSCRIPT_RISE)
        } else {
            (SUBSCRIPT_DROP, SUPERSCRIPT_RISE)
        };

        let mut line = Line::default();
        if !subscript.is_empty() {
            let origin = self.point(SPACE_BEFORE_SUBSCRIPT, drop);
            line.overlay(self.smaller().list(subscript), origin);
        }
        if !superscript.is_empty() {
            let space = match base_slant {
                Slant::Upright => SPACE_BEFORE_SUPERSCRIPT,
                Slant::Italic => SPACE_BEFORE_SUPERSCRIPT_ON_ITALIC,
            };
            line.overlay(self.smaller().list(superscript), self.point(space, -rise));
        }
        line.width += self.ems(SPACE_AFTER_SCRIPTS);
        line
    }

    fn fraction(self, numerator: &[Atom], denominator: &[Atom]) -> Line {
        let numerator = self.smaller().list(numerator);
        let denominator = self.smaller().list(denominator);

        let padding = self.ems(FRACTION_PADDING);
        let width = numerator.width.max(denominator.width) + padding * 4.0;
        let bar_y = -self.ems(AXIS_HEIGHT);
        let bar_start = Point::new(padding, bar_y);
        let bar_end = Point::new(width - padding, bar_y);

        let numerator_origin = Point::new(
            (width - numerator.width) / 2.0,
            bar_y - self.ems(NUMERATOR_GAP) - numerator.descent,
        );
        let denominator_origin = Point::new(
            (width - denominator.width) / 2.0,
            bar_y + self.ems(DENOMINATOR_GAP) + denominator.ascent,
        );

        let mut line = Line {
            rules: Path::line(bar_start, bar_end),
            width,
            ..Line::default()
        };
        line.overlay(numerator, numerator_origin);
        line.overlay(denominator, denominator_origin);
        line
    }

    fn root(self, radicand: &[Atom]) -> Line {
        let radicand = self.list(radicand);
        let top = -radicand.ascent - self.ems(RADICAL_GAP);
        let foot = radicand.descent - self.ems(RADICAL_FOOT_RISE);
        let right = self.ems(RADICAL_WIDTH) + radicand.width;

        // The pen makes a short hook, goes down to the foot, up to the top, and along the bar.
        let sign = Path::polyline([
            self.point(0.04, -0.3),
            self.point(0.15, -0.36),
            Point::new(self.ems(0.32), foot),
            Point::new(self.ems(0.54), top),
            Point::new(right, top),
        ]);

        let padding = self.ems(RADICAL_PADDING);
        let mut line = Line {
            rules: sign,
            width: right + padding,
            ascent: -top + padding,
            ..Line::default()
        };
        line.overlay(radicand, self.point(RADICAND_START, 0.0));
        line
    }

    fn accented(self, accent: Accent, base: &[Atom]) -> Line {
        let mut line = self.list(base);

        let mut height = line.ascent + self.ems(ACCENT_GAP);
        let mut skew = Pt::ZERO;
        if let [Atom::Letters { text, slant, .. }] = base {
            if text.chars().all(|letter| SHORT_LETTERS.contains(letter)) {
                height = self.ems(SHORT_ACCENT_HEIGHT);
            }
            if *slant == Slant::Italic {
                skew = height * ACCENT_SKEW;
            }
        }

        let middle = line.width / 2.0;
        let center = Point::new(middle + skew, -height);
        let half_width = (middle - self.ems(ACCENT_INSET)).max(self.ems(MIN_ACCENT_HALF_WIDTH));
        line.add_rule(self.accent_path(accent, center, half_width));
        line.ascent = line.ascent.max(height + self.ems(ACCENT_ASCENT));
        line
    }

    /// The strokes of an accent, which stretch with its base.
    fn accent_path(self, accent: Accent, center: Point, half_width: Pt) -> Path {
        let half = half_width / self.style.size;
        let at = |x: f64, y: f64| center + self.point(x, y);
        match accent {
            Accent::Bar => Path::line(at(-half, 0.0), at(half, 0.0)),
            Accent::Hat => {
                Path::polyline([at(-half * 0.7, 0.03), at(0.0, -0.12), at(half * 0.7, 0.03)])
            }
            Accent::Dot => Path::circle(at(0.0, -0.03), self.ems(0.028)),
            Accent::Tilde => Path(vec![
                Segment::Move(at(-half * 0.85, 0.02)),
                Segment::Curve([
                    at(-half * 0.3, -0.22),
                    at(half * 0.3, 0.16),
                    at(half * 0.85, -0.08),
                ]),
            ]),
            Accent::Arrow => {
                let tip = at(half, -0.04);
                let shaft = Path::line(at(-half, -0.04), tip);
                let head = Path::polyline([at(half - 0.1, -0.12), tip, at(half - 0.1, 0.04)]);
                Path::from_iter([shaft, head])
            }
        }
    }

    /// The layout of a script, or of half of a fraction.
    fn smaller(mut self) -> Self {
        let scale = if self.is_script {
            NESTED_SCRIPT_SCALE
        } else {
            SCRIPT_SCALE
        };
        self.style.size = self.style.size * scale;
        self.is_script = true;
        self
    }

    fn ems(self, length: f64) -> Pt {
        self.style.size * length
    }

    /// A point whose coordinates are given in ems.
    fn point(self, x: f64, y: f64) -> Point {
        Point::new(self.ems(x), self.ems(y))
    }
}
