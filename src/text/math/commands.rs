//! The commands that a formula may use: takes a name, without its backslash, and gives its meaning.

use super::{Accent, symbols};
use crate::text::style::Slant;

/// What a command does.
#[derive(Clone, Copy)]
pub(super) enum Command {
    /// Stands for a character.
    Symbol(&'static str),
    /// Puts a mark over its argument.
    Accent(Accent),
    /// Leaves a space, in ems.
    Space(f64),
    /// Sets its argument in another mode.
    Font(Mode),
    /// Is the name of a function, which is set upright.
    Function,
    Fraction,
    Root,
    /// `\left` or `\right`. Delimiters do not stretch, so these do nothing.
    Delimiter,
}

/// How characters are set.
#[derive(Clone, Copy)]
pub(super) struct Mode {
    /// `None` makes variables italic and all else upright.
    pub slant: Option<Slant>,
    pub is_bold: bool,
    /// Whether spaces count and operators are ordinary characters, as in prose.
    pub is_text: bool,
}

impl Mode {
    /// The mode in which a formula starts.
    pub const MATH: Mode = Mode {
        slant: None,
        is_bold: false,
        is_text: false,
    };
    const UPRIGHT: Mode = Mode {
        slant: Some(Slant::Upright),
        ..Mode::MATH
    };
    const TEXT: Mode = Mode {
        is_text: true,
        ..Mode::UPRIGHT
    };

    const fn italic(mut self) -> Mode {
        self.slant = Some(Slant::Italic);
        self
    }

    const fn bold(mut self) -> Mode {
        self.is_bold = true;
        self
    }
}

// TeX's spaces of 3, 4 and 5 eighteenths of an em.
pub(super) const THIN_SPACE: f64 = 0.17;
const MEDIUM_SPACE: f64 = 0.22;
pub(super) const THICK_SPACE: f64 = 0.28;

/// Every command but the symbols. Of two names that are equally close to a misspelt one, the
/// earlier is suggested.
const COMMANDS: &[(&str, Command)] = &[
    ("bar", Command::Accent(Accent::Bar)),
    ("overline", Command::Accent(Accent::Bar)),
    ("hat", Command::Accent(Accent::Hat)),
    ("widehat", Command::Accent(Accent::Hat)),
    ("dot", Command::Accent(Accent::Dot)),
    ("tilde", Command::Accent(Accent::Tilde)),
    ("vec", Command::Accent(Accent::Arrow)),
    (",", Command::Space(THIN_SPACE)),
    (":", Command::Space(MEDIUM_SPACE)),
    (";", Command::Space(THICK_SPACE)),
    (" ", Command::Space(THICK_SPACE)),
    ("!", Command::Space(-THIN_SPACE)),
    ("quad", Command::Space(1.0)),
    ("qquad", Command::Space(2.0)),
    ("mathrm", Command::Font(Mode::UPRIGHT)),
    ("operatorname", Command::Font(Mode::UPRIGHT)),
    ("mathit", Command::Font(Mode::MATH.italic())),
    ("mathbf", Command::Font(Mode::UPRIGHT.bold())),
    ("text", Command::Font(Mode::TEXT)),
    ("textrm", Command::Font(Mode::TEXT)),
    ("textit", Command::Font(Mode::TEXT.italic())),
    ("textbf", Command::Font(Mode::TEXT.bold())),
    ("log", Command::Function),
    ("ln", Command::Function),
    ("lg", Command::Function),
    ("exp", Command::Function),
    ("sin", Command::Function),
    ("cos", Command::Function),
    ("tan", Command::Function),
    ("sinh", Command::Function),
    ("cosh", Command::Function),
    ("tanh", Command::Function),
    ("arctan", Command::Function),
    ("min", Command::Function),
    ("max", Command::Function),
    ("lim", Command::Function),
    ("det", Command::Function),
    ("Pr", Command::Function),
    ("frac", Command::Fraction),
    ("sqrt", Command::Root),
    ("left", Command::Delimiter),
    ("right", Command::Delimiter),
];

/// The command with this name, if there is one.
pub(super) fn find(name: &str) -> Option<Command> {
    if let Some(symbol) = symbols::all().find(|symbol| symbol.name == name) {
        return Some(Command::Symbol(symbol.character));
    }
    let (_, command) = COMMANDS.iter().find(|(known, _)| *known == name)?;
    Some(*command)
}

/// The names that may be suggested for an unknown one: those of the commands that draw something.
pub(super) fn suggestions() -> Vec<&'static str> {
    let mut names: Vec<&str> = symbols::all().map(|symbol| symbol.name).collect();
    for (name, command) in COMMANDS {
        if !matches!(command, Command::Space(_) | Command::Delimiter) {
            names.push(name);
        }
    }
    names
}
