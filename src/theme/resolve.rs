//! Makes a [`Theme`] from a spec. What the spec gives wins, then the journal, then the defaults.

use super::journal::Journal;
use super::{Theme, family};
use crate::defaults::theme as defaults;
use crate::diagnostic::{Code, Problem, Report, Reported, Spanned};
use crate::font::Family;
use crate::io::files::Files;
use crate::page::{Color, Length, Pt};
use crate::scale::{OKABE_ITO, categorical};
use crate::spec::{Palette, PaletteName, TextForm, ThemeName, ThemeSpec, Width};
use crate::text::Typesetter;

/// A spec that asks for smaller text than this is refused.
const MIN_FONT_SIZE: Pt = Pt(1.0);

impl Theme {
    /// Resolves the spec's `theme` and `width`, and reads the font file if it names one.
    pub fn new(
        spec: &ThemeSpec,
        explicit_width: Option<&Spanned<Width>>,
        files: &dyn Files,
        report: &mut Report,
    ) -> Result<Theme, Reported> {
        let base = spec.base.unwrap_or_default();
        let journal = Journal::of(base);
        let width = report.catch(figure_width(explicit_width, journal.as_ref()))?;
        let is_compact = is_compact(width, journal.as_ref());

        let family = match &spec.font {
            Some(font) => family::load(font, files, report)?,
            None if base == ThemeName::Serif => Family::Serif,
            None => Family::Sans,
        };
        let font_size = match (&spec.font_size, &journal) {
            (Some(size), _) if size.0 < MIN_FONT_SIZE => {
                let problem = Problem::error(Code::InvalidValue, "text under 1 pt cannot be read")
                    .at(size.span)
                    .help("journals ask for 5 to 12 pt");
                return Err(report.fail(problem));
            }
            (Some(size), _) => size.0,
            (None, Some(journal)) => journal.text.default,
            (None, None) => default_font_size(&family, is_compact),
        };
        let line_width = match spec.line_width {
            Some(width) => width.0,
            None if is_compact => defaults::COMPACT_LINE_WIDTH,
            None => defaults::LINE_WIDTH,
        };

        let colors = Colors::built_in(base).overridden_by(spec);
        Ok(Theme {
            text: Typesetter::new(family),
            font_size,
            background: colors.background,
            foreground: colors.foreground,
            ink: colors.ink,
            palette: colors.palette,
            is_gray: base == ThemeName::Grayscale,
            line_width,
            point_size: spec.point_size.map(|size| size.0),
            has_grid: spec.grid.unwrap_or(false),
            is_framed: base != ThemeName::Minimal,
            has_outlined_text: spec.text == Some(TextForm::Outline),
            journal,
            width,
        })
    }
}

/// The figure's width, if the spec or the journal gives one.
fn figure_width(
    explicit: Option<&Spanned<Width>>,
    journal: Option<&Journal>,
) -> Result<Option<Length>, Problem> {
    let Some(width) = explicit else {
        return Ok(journal.map(Journal::default_width));
    };
    match (width.value, journal) {
        (Width::Explicit(length), _) => Ok(Some(length)),
        (Width::Named(name), Some(journal)) => Ok(Some(journal.widths.named(name))),
        (Width::Named(_), None) => {
            let message = "only a journal's theme has widths by name";
            let help = "add `theme: nature`, `science`, `ieee` or `plos`, \
                        or give a length such as `89mm`";
            Err(Problem::error(Code::InvalidValue, message)
                .at(width.span)
                .help(help))
        }
    }
}

/// Whether the figure is narrow, or its journal's text small, so that it needs finer details.
fn is_compact(width: Option<Length>, journal: Option<&Journal>) -> bool {
    let narrow_width = Pt::mm(defaults::COMPACT_BELOW_WIDTH_MM);
    let is_narrow = width.is_some_and(|width| width.pt() < narrow_width);
    let has_small_text =
        journal.is_some_and(|journal| journal.text.default < defaults::COMPACT_BELOW_FONT_SIZE);
    is_narrow || has_small_text
}

fn default_font_size(family: &Family, is_compact: bool) -> Pt {
    let size = if is_compact {
        defaults::COMPACT_FONT_SIZE
    } else {
        defaults::FONT_SIZE
    };
    match family {
        Family::Serif => size + defaults::SERIF_EXTRA_SIZE,
        _ => size,
    }
}

/// The fields of a [`Theme`] that are colours.
struct Colors {
    background: Color,
    foreground: Color,
    ink: Color,
    palette: Palette,
}

impl Colors {
    fn built_in(theme: ThemeName) -> Colors {
        match theme {
            ThemeName::Dark => Colors {
                background: defaults::DARK_BACKGROUND,
                foreground: defaults::DARK_FOREGROUND,
                ink: defaults::DARK_PALETTE[0],
                palette: Palette::List(defaults::DARK_PALETTE.to_vec()),
            },
            ThemeName::Grayscale => Colors {
                background: defaults::BACKGROUND,
                foreground: defaults::FOREGROUND,
                ink: defaults::GRAYSCALE_INK,
                palette: Palette::List(defaults::GRAYSCALE_PALETTE.to_vec()),
            },
            _ => Colors {
                background: defaults::BACKGROUND,
                foreground: defaults::FOREGROUND,
                ink: Color::hex(OKABE_ITO[0]),
                palette: Palette::Text(PaletteName::OkabeIto),
            },
        }
    }

    /// These colours, but for those that the spec gives. Its palette sets the ink too.
    fn overridden_by(mut self, spec: &ThemeSpec) -> Colors {
        if let Some(background) = spec.background {
            self.background = background;
        }
        if let Some(foreground) = spec.foreground {
            self.foreground = foreground;
        }
        if let Some(palette) = &spec.palette {
            self.ink = categorical(palette, 1)[0];
            self.palette = palette.value.clone();
        }
        self
    }
}
