//! The figure's theme: its fonts, colours and line widths.
//!
//! [`Theme::new`] takes the spec's `theme` and `width`, and resolves every default. Marks and
//! guides then ask the [`Theme`] for a style by its role, such as a title or a grid line.

mod family;
pub(crate) mod journal;
mod resolve;

use self::journal::Journal;
use crate::defaults::theme as defaults;
use crate::ir::Stroke;
use crate::page::{Color, Length, Pt};
use crate::scale::{Gradient, categorical};
use crate::spec::{Palette, PaletteName};
use crate::text::{TextStyle, Typesetter};

/// The appearance of a figure, with every default resolved.
#[derive(Debug)]
pub(crate) struct Theme {
    /// Sets text in the theme's font.
    pub text: Typesetter,
    /// The size of axis titles. Other text is in proportion.
    pub font_size: Pt,
    /// The colour of the page, which may be transparent. To mix colours, use [`Theme::paper`].
    pub background: Color,
    /// The colour of text.
    pub foreground: Color,
    /// The colour of data that no channel colours.
    pub ink: Color,
    /// The colours of categories.
    pub palette: Palette,
    /// Whether the figure is meant to be printed without colour.
    pub is_gray: bool,
    /// The width of lines that show data.
    pub line_width: Pt,
    /// The diameter of points, if the spec gives one.
    pub point_size: Option<Pt>,
    pub has_grid: bool,
    /// Whether a panel has axis lines on all four sides, or on only two.
    pub is_framed: bool,
    /// Whether SVG should hold the shapes of letters, and not text.
    pub has_outlined_text: bool,
    /// The journal whose guidelines the figure must meet.
    pub journal: Option<Journal>,
    /// The figure's width, if the spec or the journal gives one.
    pub width: Option<Length>,
}

/// Text.
impl Theme {
    pub fn title(&self) -> TextStyle {
        TextStyle {
            is_bold: true,
            ..self.scaled_text(defaults::TITLE_RATIO)
        }
    }

    /// The letter of a panel.
    pub fn tag(&self) -> TextStyle {
        let title = self.title();
        TextStyle {
            size: title.size.max(self.font_size + defaults::TAG_EXTRA_SIZE),
            ..title
        }
    }

    pub fn subtitle(&self) -> TextStyle {
        TextStyle {
            color: self.tone(defaults::MUTED_TEXT_TONE),
            ..self.scaled_text(defaults::SUBTITLE_RATIO)
        }
    }

    pub fn axis_title(&self) -> TextStyle {
        TextStyle {
            size: self.font_size,
            is_bold: false,
            color: self.foreground,
        }
    }

    /// Tick labels, legends, facet strips and notes.
    pub fn label(&self) -> TextStyle {
        self.scaled_text(defaults::LABEL_RATIO)
    }

    /// Labels among the data.
    pub fn small(&self) -> TextStyle {
        self.scaled_text(defaults::SMALL_RATIO)
    }

    pub fn caption(&self) -> TextStyle {
        TextStyle {
            color: self.tone(defaults::MUTED_TEXT_TONE),
            ..self.scaled_text(defaults::CAPTION_RATIO)
        }
    }

    /// Plain text at about `ratio` times the base font size.
    fn scaled_text(&self, ratio: f64) -> TextStyle {
        let steps = (self.font_size * ratio / defaults::FONT_SIZE_STEP).round();
        let mut size = defaults::FONT_SIZE_STEP * steps;

        // A journal's limits hold the sizes that follow from `font_size`, but do not overrule it.
        if let Some(journal) = &self.journal {
            let min = journal.text.min.min(self.font_size);
            let max = journal.text.max.max(self.font_size);
            size = size.clamp(min, max);
        }

        TextStyle {
            size,
            is_bold: false,
            color: self.foreground,
        }
    }
}

/// Lines.
impl Theme {
    /// The stroke of axis lines and ticks.
    pub fn axis_line(&self) -> Stroke {
        let color = self.tone(defaults::AXIS_LINE_TONE);
        Stroke::new(color, defaults::AXIS_LINE_WIDTH)
    }

    pub fn grid_line(&self) -> Stroke {
        let color = self.tone(defaults::GRID_LINE_TONE);
        Stroke::new(color, defaults::GRID_LINE_WIDTH)
    }
}

/// Colours.
impl Theme {
    /// The colour behind the figure. Where the background is not opaque, it is taken to be white
    /// under dark text, and black under light.
    pub fn paper(&self) -> Color {
        if self.background.is_opaque() {
            self.background
        } else {
            self.foreground.contrasting()
        }
    }

    /// A neutral tone, from the page's colour at 0 to the text's at 1.
    pub fn tone(&self, strength: f64) -> Color {
        self.paper().mixed(self.foreground, strength)
    }

    /// A paler colour, from the page's at 0 to `color` at 1, that is as opaque as `color`.
    pub fn tint(&self, color: Color, strength: f64) -> Color {
        Color {
            alpha: color.alpha,
            ..self.paper().mixed(color, strength)
        }
    }

    /// A colour that stands out from the ink, for what is drawn over the data.
    pub fn accent(&self) -> Color {
        if self.is_gray {
            return self.foreground;
        }
        let colors = categorical(&self.palette, 2);
        colors.get(1).copied().unwrap_or(self.foreground)
    }

    /// A colour brought near enough to that of text for small letters to be read in it.
    pub fn legible(&self, color: Color) -> Color {
        for tenths in 0..10 {
            let mixed = color.mixed(self.foreground, f64::from(tenths) / 10.0);
            if mixed.contrast_ratio(self.paper()) >= defaults::MIN_TEXT_CONTRAST {
                return mixed;
            }
        }
        self.foreground
    }

    /// The default gradient for continuous values.
    pub fn sequential(&self) -> Gradient {
        if self.is_gray {
            Gradient::named(PaletteName::Grays)
        } else {
            Gradient::named(PaletteName::Viridis)
        }
    }
}
