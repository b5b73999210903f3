//! Sets maths in the figure's own font. Bars, roots and accents are drawn as strokes.

use super::Typesetter;
use super::line::Line;
use super::math::{Accent, Atom};
use super::typesetter::TextStyle;
use crate::page::{Path, Point, Segment};

const SCRIPT_SCALE: f64 = 0.72;
/// The height of a minus sign, and so of a fraction's bar, in ems.
const AXIS: f64 = 0.3;

pub(super) fn set(typesetter: &Typesetter, atoms: &[Atom], style: TextStyle) -> Line {
    Setter {
        typesetter,
        style,
        is_script: false,
    }
    .list(atoms)
}

#[derive(Clone, Copy)]
struct Setter<'a> {
    typesetter: &'a Typesetter,
    style: TextStyle,
    is_script: bool,
}

impl Setter<'_> {
    fn ems(self, x: f64, y: f64) -> Point {
        Point::new(self.style.size * x, self.style.size * y)
    }

    fn smaller(self) -> Self {
        let size = self.style.size * if self.is_script { 0.85 } else { SCRIPT_SCALE };
        Setter {
            style: TextStyle { size, ..self.style },
            is_script: true,
            ..self
        }
    }

    fn list(self, atoms: &[Atom]) -> Line {
        let mut line = Line::default();
        let mut follows_italic = false;
        for atom in atoms {
            match atom {
                Atom::Letters {
                    text,
                    is_italic,
                    is_bold,
                } => {
                    // A slanted letter leans into an upright one.
                    line.width += self.style.size
                        * if follows_italic && !is_italic {
                            0.04
                        } else {
                            0.0
                        };
                    line.append(self.typesetter.letters(
                        text,
                        TextStyle {
                            is_bold: *is_bold || self.style.is_bold,
                            ..self.style
                        },
                        *is_italic,
                    ));
                }
                Atom::Sign(sign, space) => {
                    let space = self.style.size * if self.is_script { 0.03 } else { *space };
                    line.width += space;
                    line.append(
                        self.typesetter
                            .letters(&sign.to_string(), self.style, false),
                    );
                    line.width += space;
                }
                Atom::Space(ems) => line.width += self.style.size * *ems,
                Atom::Scripts { raised, lowered } => {
                    line.append(self.scripts(raised, lowered, follows_italic))
                }
                Atom::Fraction(above, below) => line.append(self.fraction(above, below)),
                Atom::Root(inside) => line.append(self.root(inside)),
                Atom::Accented(accent, inside) => line.append(self.accented(*accent, inside)),
            }
            follows_italic = matches!(
                atom,
                Atom::Letters {
                    is_italic: true,
                    ..
                } | Atom::Accented(..)
            );
        }
        line
    }

    fn scripts(self, raised: &[Atom], lowered: &[Atom], follows_italic: bool) -> Line {
        let has_both = !raised.is_empty() && !lowered.is_empty();
        let mut line = Line::default();
        if !lowered.is_empty() {
            line.overlay(
                self.smaller().list(lowered),
                self.ems(0.01, if has_both { 0.26 } else { 0.18 }),
            );
        }
        if !raised.is_empty() {
            line.overlay(
                self.smaller().list(raised),
                self.ems(
                    if follows_italic { 0.1 } else { 0.03 },
                    if has_both { -0.42 } else { -0.38 },
                ),
            );
        }
        line.width += self.style.size * 0.03;
        line
    }

    fn fraction(self, above: &[Atom], below: &[Atom]) -> Line {
        let [above, below] = [above, below].map(|atoms| self.smaller().list(atoms));
        let size = self.style.size;
        let (bar, margin) = (-size * AXIS, size * 0.08);
        let width = above.width.max(below.width) + margin * 4.0;
        let mut line = Line {
            rules: Path::line(Point::new(margin, bar), Point::new(width - margin, bar)),
            width,
            ..Line::default()
        };
        let places = [
            Point::new(
                (width - above.width) / 2.0,
                bar - size * 0.04 - above.descent,
            ),
            Point::new((width - below.width) / 2.0, bar + size * 0.1 + below.ascent),
        ];
        line.overlay(above, places[0]);
        line.overlay(below, places[1]);
        line
    }

    fn root(self, inside: &[Atom]) -> Line {
        let inside = self.list(inside);
        let size = self.style.size;
        let (top, foot) = (-inside.ascent - size * 0.1, inside.descent - size * 0.16);
        let end = size * 0.68 + inside.width;
        let sign = [
            self.ems(0.04, -0.3),
            self.ems(0.15, -0.36),
            Point::new(size * 0.32, foot),
            Point::new(size * 0.54, top),
            Point::new(end, top),
        ];
        let mut line = Line {
            rules: Path::polyline(sign),
            width: end + size * 0.04,
            ascent: -top + size * 0.04,
            ..Line::default()
        };
        line.overlay(inside, self.ems(0.6, 0.0));
        line
    }

    fn accented(self, accent: Accent, inside: &[Atom]) -> Line {
        let mut line = self.list(inside);
        let size = self.style.size;
        let (is_short, is_italic) = match inside {
            [
                Atom::Letters {
                    text, is_italic, ..
                },
            ] => (
                text.chars()
                    .all(|letter| "acegmnopqrsuvwxyzαγεϵηικμνοπρστυφχω".contains(letter)),
                *is_italic,
            ),
            _ => (false, false),
        };
        let y = if is_short {
            -size * 0.66
        } else {
            -line.ascent - size * 0.09
        };
        let center = Point::new(line.width / 2.0 - y * if is_italic { 0.11 } else { 0.0 }, y);
        let half = (line.width / 2.0 - size * 0.03).max(size * 0.16) / size;
        let at = |x: f64, y: f64| center + self.ems(x, y);
        let mark = match accent {
            Accent::Bar => Path::line(at(-half, 0.0), at(half, 0.0)),
            Accent::Hat => {
                Path::polyline([at(-half * 0.7, 0.03), at(0.0, -0.12), at(half * 0.7, 0.03)])
            }
            Accent::Dot => Path::circle(at(0.0, -0.03), size * 0.028),
            Accent::Tilde => Path(vec![
                Segment::Move(at(-half * 0.85, 0.02)),
                Segment::Curve([
                    at(-half * 0.3, -0.22),
                    at(half * 0.3, 0.16),
                    at(half * 0.85, -0.08),
                ]),
            ]),
            Accent::Arrow => [
                Path::line(at(-half, -0.04), at(half, -0.04)),
                Path::polyline([at(half - 0.1, -0.12), at(half, -0.04), at(half - 0.1, 0.04)]),
            ]
            .into_iter()
            .collect(),
        };
        line.rules.0.extend(mark.0);
        line.ascent = line.ascent.max(-y + size * 0.15);
        line
    }
}
