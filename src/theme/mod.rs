//! The figure's look, with every default settled.

pub(crate) mod journal;

use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::font::{Face, Family};
use crate::io::files::{self, Files};
use crate::ir::Stroke;
use crate::page::{Color, Length, Pt};
use crate::scale::{Gradient, OKABE_ITO};
use crate::spec::{Literal, Palette, PaletteName, TextForm, ThemeName, ThemeSpec, Width};
use crate::text::{TextStyle, Typesetter};
use crate::theme::journal::Journal;

#[derive(Debug)]
pub(crate) struct Theme {
    pub text: Typesetter,
    /// The size of axis titles.
    pub font_size: Pt,
    pub background: Color,
    pub foreground: Color,
    /// The colour of data that no channel colours.
    pub ink: Color,
    pub palette: Palette,
    pub is_gray: bool,
    pub line_width: Pt,
    pub point_size: Option<Pt>,
    pub has_grid: bool,
    /// Four scale lines, or only two.
    pub is_framed: bool,
    pub has_outlined_text: bool,
    pub journal: Option<Journal>,
    /// The figure's width, if the spec or the journal gives one.
    pub width: Option<Length>,
}

impl Theme {
    pub fn new(
        spec: &ThemeSpec,
        stated_width: Option<&Spanned<Width>>,
        files: &dyn Files,
        report: &mut Report,
    ) -> Result<Theme, Reported> {
        let base = spec.base.unwrap_or_default();
        let journal = Journal::of(base);
        let width = report.take(width(stated_width, journal.as_ref()))?;
        let listed =
            |colors: &[u32]| Palette::List(colors.iter().copied().map(Color::hex).collect());
        let (background, foreground, ink, palette) = match base {
            ThemeName::Dark => (
                0x16181d,
                0xe6e6e6,
                0x56b4e9,
                listed(&[
                    0x56b4e9, 0xe69f00, 0x2fc59b, 0xe08fbd, 0xf0e442, 0xf07a33, 0xdddddd, 0x8f9bff,
                ]),
            ),
            ThemeName::Grayscale => (
                0xffffff,
                0x1a1a1a,
                0x1a1a1a,
                listed(&[0x111111, 0x8c8c8c, 0x555555, 0xb4b4b4, 0x333333, 0x707070]),
            ),
            _ => (
                0xffffff,
                0x1a1a1a,
                OKABE_ITO[0],
                Palette::Text(PaletteName::OkabeIto),
            ),
        };
        let family = match &spec.font {
            Some(font) => family(font, files, report)?,
            None if base == ThemeName::Serif => Family::Serif,
            None => Family::Sans,
        };
        if let Some(size) = spec.font_size.as_ref().filter(|size| size.0 < Pt(1.0)) {
            return Err(report.fail(
                Problem::error(Code::InvalidValue, "text under 1 pt cannot be read")
                    .at(size.span)
                    .help("journals ask for 5 to 12 pt"),
            ));
        }
        let is_narrow = width.is_some_and(|width| width.pt() < Pt::mm(100.0))
            || journal
                .as_ref()
                .is_some_and(|journal| journal.text[1] < Pt(8.0));
        // Times has small letters for its size.
        let default_size = Pt(if is_narrow { 8.0 } else { 9.0 }
            + if matches!(family, Family::Serif) {
                1.0
            } else {
                0.0
            });
        let own_palette = spec.palette.as_ref().map(|palette| palette.value.clone());
        Ok(Theme {
            text: Typesetter::new(family),
            font_size: spec.font_size.as_ref().map_or(
                journal
                    .as_ref()
                    .map_or(default_size, |journal| journal.text[1]),
                |size| size.0,
            ),
            background: spec.background.unwrap_or(Color::hex(background)),
            foreground: spec.foreground.unwrap_or(Color::hex(foreground)),
            ink: own_palette.as_ref().map_or(Color::hex(ink), |palette| {
                crate::scale::categorical(palette, 1)[0]
            }),
            palette: own_palette.unwrap_or(palette),
            is_gray: base == ThemeName::Grayscale,
            line_width: spec
                .line_width
                .map_or(Pt(if is_narrow { 0.9 } else { 1.1 }), |width| width.0),
            point_size: spec.point_size.map(|size| size.0),
            has_grid: spec.grid.unwrap_or(false),
            is_framed: base != ThemeName::Minimal,
            has_outlined_text: spec.text == Some(TextForm::Outline),
            journal,
            width,
        })
    }

    fn style(&self, scale: f64, is_bold: bool, color: Color) -> TextStyle {
        // A journal's bounds hold the sizes that follow from `font_size`, but do not overrule it.
        let [least, _, most] = self
            .journal
            .as_ref()
            .map_or([Pt::ZERO, Pt::ZERO, Pt::UNBOUNDED], |journal| journal.text);
        let size = Pt((self.font_size.0 * scale * 2.0).round() / 2.0)
            .clamp(least.min(self.font_size), most.max(self.font_size));
        TextStyle {
            size,
            is_bold,
            color,
        }
    }

    pub fn title(&self) -> TextStyle {
        self.style(1.17, true, self.foreground)
    }

    /// The letter of a panel.
    pub fn tag(&self) -> TextStyle {
        TextStyle {
            size: self.title().size.max(self.font_size + Pt(1.0)),
            ..self.title()
        }
    }

    pub fn subtitle(&self) -> TextStyle {
        self.style(1.0, false, self.tone(0.75))
    }

    pub fn axis_title(&self) -> TextStyle {
        TextStyle {
            size: self.font_size,
            is_bold: false,
            color: self.foreground,
        }
    }

    /// Tick labels, keys, strips and notes.
    pub fn label(&self) -> TextStyle {
        self.style(0.89, false, self.foreground)
    }

    /// Labels among the data.
    pub fn small(&self) -> TextStyle {
        self.style(0.78, false, self.foreground)
    }

    pub fn caption(&self) -> TextStyle {
        self.style(0.82, false, self.tone(0.75))
    }

    /// The colour of the page, taken for white where there is none.
    pub fn paper(&self) -> Color {
        if self.background.alpha == 100 {
            self.background
        } else {
            self.foreground.contrasting()
        }
    }

    /// A neutral tone, from the page's colour at 0 to the text's at 1.
    pub fn tone(&self, strength: f64) -> Color {
        self.paper().mixed(self.foreground, strength)
    }

    /// A colour made paler, yet opaque.
    pub fn tint(&self, color: Color, strength: f64) -> Color {
        Color {
            alpha: color.alpha,
            ..self.paper().mixed(color, strength)
        }
    }

    pub fn scale_line(&self) -> Stroke {
        Stroke::new(self.tone(0.9), Pt(0.5))
    }

    pub fn grid_line(&self) -> Stroke {
        Stroke::new(self.tone(0.13), Pt(0.4))
    }

    /// A colour that stands out from the ink, for what is drawn over the data.
    pub fn accent(&self) -> Color {
        if self.is_gray {
            self.foreground
        } else {
            crate::scale::categorical(&self.palette, 2)
                .get(1)
                .copied()
                .unwrap_or(self.foreground)
        }
    }

    /// A colour brought near enough to that of text for small letters to be read in it.
    pub fn legible(&self, color: Color) -> Color {
        let contrast = |color: &Color| {
            let [one, other] = [*color, self.paper()].map(|color| color.luminance() + 0.05);
            (one / other).max(other / one)
        };
        (0..10)
            .map(|step| color.mixed(self.foreground, f64::from(step) / 10.0))
            .find(|color| contrast(color) >= 4.0)
            .unwrap_or(self.foreground)
    }

    /// The default gradient for values.
    pub fn sequential(&self) -> Gradient {
        Gradient::named(if self.is_gray {
            PaletteName::Grays
        } else {
            PaletteName::Viridis
        })
    }
}

fn width(
    explicit: Option<&Spanned<Width>>,
    journal: Option<&Journal>,
) -> Result<Option<Length>, Problem> {
    match (explicit, journal) {
        (None, _) => Ok(journal
            .map(|journal| journal.widths[usize::from(journal.widths[0].pt() < Pt::mm(60.0))])),
        (
            Some(Spanned {
                value: Width::Explicit(length),
                ..
            }),
            _,
        ) => Ok(Some(*length)),
        (
            Some(Spanned {
                value: Width::Named(place),
                ..
            }),
            Some(journal),
        ) => Ok(Some(journal.widths[*place])),
        (Some(named), None) => Err(Problem::error(
            Code::InvalidValue,
            "only a journal's theme has widths by name",
        )
        .at(named.span)
        .help("add `theme: nature`, `science`, `ieee` or `plos`, or give a length such as `89mm`")),
    }
}

fn family(font: &Literal, files: &dyn Files, report: &mut Report) -> Result<Family, Reported> {
    const LARGEST_FILE: u64 = 64 << 20;
    const HELP: &str = "write `sans`, `serif`, or the path of a .ttf or .otf file; installed fonts are not used, since they differ between machines";
    let family = match font.to_lowercase().as_str() {
        "sans" | "arimo" => Ok(Family::Sans),
        "serif" | "tinos" => Ok(Family::Serif),
        name if !name.contains('.') => Err(Problem::error(
            Code::UnknownValue,
            format!("unknown font {}", quoted(font)),
        )
        .help(HELP)),
        _ => files::read(files, &report.source(font.span).resolve(font), LARGEST_FILE).and_then(
            |data| {
                let face = Face::custom(data).ok_or_else(|| {
                    Problem::error(
                        Code::UnreadableFile,
                        format!("{} is not a font", quoted(font)),
                    )
                    .help(HELP)
                })?;
                Ok(Family::Custom(face))
            },
        ),
    };
    report.take(family.map_err(|problem| problem.at(font.span)))
}
