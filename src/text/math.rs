//! TeX-like maths into a list of atoms.

use std::ops::Range;

use pest::Parser;
use pest::iterators::{Pair, Pairs};

use super::math_symbols::{self, FUNCTIONS};
use super::rich::printable;
use crate::diagnostic::limits;
use crate::diagnostic::wording::{self, quoted};
use crate::diagnostic::{Code, Problem, Spanned};
use crate::syntax;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/math.pest"]
struct Grammar;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Atom {
    Letters {
        text: String,
        is_italic: bool,
        is_bold: bool,
    },
    /// A sign between two things, and the space on each side in ems.
    Sign(char, f64),
    /// In ems.
    Space(f64),
    /// Set after the atom before it.
    Scripts {
        raised: Vec<Atom>,
        lowered: Vec<Atom>,
    },
    Fraction(Vec<Atom>, Vec<Atom>),
    Root(Vec<Atom>),
    Accented(Accent, Vec<Atom>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Accent {
    Bar,
    Hat,
    Dot,
    Tilde,
    Arrow,
}

const ACCENTS: [(&str, Accent); 7] = {
    use Accent::*;
    [
        ("bar", Bar),
        ("overline", Bar),
        ("hat", Hat),
        ("widehat", Hat),
        ("dot", Dot),
        ("tilde", Tilde),
        ("vec", Arrow),
    ]
};
const SPACES: [(&str, f64); 7] = [
    (",", 0.17),
    (":", 0.22),
    (";", 0.28),
    (" ", 0.28),
    ("!", -0.17),
    ("quad", 1.0),
    ("qquad", 2.0),
];
const FACES: [(&str, Mode); 8] = [
    ("mathrm", Mode::UPRIGHT),
    ("operatorname", Mode::UPRIGHT),
    (
        "mathit",
        Mode {
            is_italic: Some(true),
            ..Mode::MATH
        },
    ),
    (
        "mathbf",
        Mode {
            is_bold: true,
            ..Mode::UPRIGHT
        },
    ),
    ("text", Mode::TEXT),
    ("textrm", Mode::TEXT),
    (
        "textit",
        Mode {
            is_italic: Some(true),
            ..Mode::TEXT
        },
    ),
    (
        "textbf",
        Mode {
            is_bold: true,
            ..Mode::TEXT
        },
    ),
];

#[derive(Clone, Copy)]
struct Mode {
    /// `None` slants variables alone.
    is_italic: Option<bool>,
    is_bold: bool,
    is_text: bool,
}

impl Mode {
    const MATH: Mode = Mode {
        is_italic: None,
        is_bold: false,
        is_text: false,
    };
    const UPRIGHT: Mode = Mode {
        is_italic: Some(false),
        ..Mode::MATH
    };
    const TEXT: Mode = Mode {
        is_text: true,
        ..Mode::UPRIGHT
    };
}

impl Atom {
    fn upright(text: &str) -> Atom {
        Atom::Letters {
            text: text.to_owned(),
            is_italic: false,
            is_bold: false,
        }
    }

    pub fn raised(text: &str) -> Atom {
        Atom::Scripts {
            raised: vec![Atom::upright(text)],
            lowered: Vec::new(),
        }
    }
}

/// Parses the bytes of `source` that lie between two dollar signs.
pub(super) fn parse(source: &Spanned<String>, formula: Range<usize>) -> Result<Vec<Atom>, Problem> {
    let reader = Reader {
        source,
        start: formula.start,
    };
    let text = &source[formula.clone()];
    let braces = text
        .replace("\\\\", "")
        .replace("\\{", "")
        .replace("\\}", "")
        .replace(['(', ')', '[', ']'], "");
    if syntax::too_deep(&braces).is_some() {
        return Err(limits::NESTING.exceeded().inside(source, formula));
    }
    let items = Grammar::parse(Rule::formula, text).map_err(|error| {
        let offset = syntax::failure_offset(&error);
        let message = if text[offset..].starts_with('}') {
            "this `}` closes nothing"
        } else {
            "the maths ends too soon"
        };
        reader
            .error(offset..offset + 1, message.to_owned())
            .help("each `{` needs its `}`; write `\\$` for a plain dollar sign")
    })?;
    reader.list(items, Mode::MATH, 0)
}

struct Reader<'a> {
    source: &'a Spanned<String>,
    start: usize,
}

impl Reader<'_> {
    fn error(&self, bytes: Range<usize>, message: String) -> Problem {
        Problem::error(Code::MathSyntax, message).inside(
            self.source,
            self.start + bytes.start..self.start + bytes.end,
        )
    }

    fn error_at(&self, item: &Pair<'_, Rule>, message: String) -> Problem {
        self.error(item.as_span().start()..item.as_span().end(), message)
    }

    fn list(
        &self,
        mut items: Pairs<'_, Rule>,
        mode: Mode,
        depth: usize,
    ) -> Result<Vec<Atom>, Problem> {
        let mut atoms = Vec::new();
        while let Some(item) = items.next() {
            self.item(&item, &mut items, mode, depth, &mut atoms)?;
        }
        Ok(atoms)
    }

    fn argument(
        &self,
        of: &Pair<'_, Rule>,
        items: &mut Pairs<'_, Rule>,
        mode: Mode,
        depth: usize,
    ) -> Result<Vec<Atom>, Problem> {
        let next = items
            .find(|item| item.as_rule() != Rule::space)
            .filter(|item| {
                matches!(
                    item.as_rule(),
                    Rule::group | Rule::command | Rule::character
                )
            });
        let missing = || {
            self.error_at(of, format!("`{}` has nothing to act on", of.as_str()))
                .help(format!("follow it with a group: `{}{{…}}`", of.as_str()))
        };
        let mut atoms = Vec::new();
        self.item(
            &next.ok_or_else(missing)?,
            items,
            mode,
            depth + 1,
            &mut atoms,
        )?;
        Ok(atoms)
    }

    fn item(
        &self,
        item: &Pair<'_, Rule>,
        rest: &mut Pairs<'_, Rule>,
        mode: Mode,
        depth: usize,
        atoms: &mut Vec<Atom>,
    ) -> Result<(), Problem> {
        limits::NESTING
            .check(depth)
            .map_err(|problem| problem.at(self.source.span))?;
        match item.as_rule() {
            Rule::group => atoms.extend(self.list(item.clone().into_inner(), mode, depth)?),
            Rule::space if mode.is_text => push_character(atoms, " ", mode),
            Rule::character if item.as_str() == "~" => atoms.push(Atom::Space(0.28)),
            Rule::character => push_character(atoms, item.as_str(), mode),
            Rule::command => self.command(item, rest, mode, depth, atoms)?,
            Rule::raise | Rule::lower => {
                let script = self.argument(item, rest, mode, depth)?;
                if item.as_rule() == Rule::raise && script == [Atom::upright("∘")] {
                    push_character(atoms, "°", mode);
                    return Ok(());
                }
                if !matches!(atoms.last(), Some(Atom::Scripts { .. })) {
                    atoms.push(Atom::Scripts {
                        raised: Vec::new(),
                        lowered: Vec::new(),
                    });
                }
                if let Some(Atom::Scripts { raised, lowered }) = atoms.last_mut() {
                    (if item.as_rule() == Rule::raise {
                        raised
                    } else {
                        lowered
                    })
                    .extend(script);
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn command(
        &self,
        item: &Pair<'_, Rule>,
        rest: &mut Pairs<'_, Rule>,
        mode: Mode,
        depth: usize,
        atoms: &mut Vec<Atom>,
    ) -> Result<(), Problem> {
        let name = &item.as_str()[1..];
        let mut argument = |mode: Mode| self.argument(item, rest, mode, depth);
        if let Some((_, symbol)) = math_symbols::symbols().find(|(known, _)| *known == name) {
            push_character(atoms, symbol, mode);
        } else if let Some((_, accent)) = ACCENTS.iter().find(|(known, _)| *known == name) {
            atoms.push(Atom::Accented(*accent, argument(mode)?));
        } else if let Some((_, ems)) = SPACES.iter().find(|(known, _)| *known == name) {
            atoms.push(Atom::Space(*ems));
        } else if let Some((_, mode)) = FACES.iter().find(|(known, _)| *known == name) {
            atoms.extend(argument(*mode)?);
        } else if FUNCTIONS.contains(&name) {
            let ends_in_operand = !matches!(
                atoms.last(),
                None | Some(Atom::Sign(..) | Atom::Space(_))
            ) && !matches!(atoms.last(), Some(Atom::Letters { text, .. }) if !text.ends_with(|last: char| last.is_alphanumeric() || last == ')'));
            atoms.extend(ends_in_operand.then_some(Atom::Space(0.17)));
            atoms.push(Atom::upright(name));
            let peek = |rest: &Pairs<'_, Rule>| {
                rest.clone()
                    .find(|next| next.as_rule() != Rule::space)
                    .map(|next| (next.as_rule(), next.as_str().chars().next()))
            };
            while let Some((Rule::raise | Rule::lower, _)) = peek(rest)
                && let Some(script) = rest.find(|next| next.as_rule() != Rule::space)
            {
                self.item(&script, rest, mode, depth, atoms)?;
            }
            let is_word_next = peek(rest)
                .and_then(|(_, first)| first)
                .is_some_and(|first| first.is_alphanumeric() || first == '\\');
            atoms.extend(is_word_next.then_some(Atom::Space(0.17)));
        } else if name == "frac" {
            atoms.push(Atom::Fraction(argument(mode)?, argument(mode)?));
        } else if name == "sqrt" {
            let inside = argument(mode)?;
            if inside == [Atom::upright("[")] {
                return Err(self
                    .error_at(item, "`\\sqrt` takes no index".to_owned())
                    .help("write a power, as in `x^{1/3}`"));
            }
            atoms.push(Atom::Root(inside));
        } else if name != "left" && name != "right" {
            let names = math_symbols::symbols()
                .map(|(name, _)| name)
                .chain(ACCENTS.map(|(name, _)| name))
                .chain(FACES.map(|(name, _)| name));
            let near = wording::closest(name, names.chain(FUNCTIONS).chain(["frac", "sqrt"]));
            let help = near.map_or("Greek letters, common signs, `\\mathrm`, `\\bar`, `\\hat`, `\\sqrt` and `\\frac` are known; other characters can be typed as they are".to_owned(), |near| format!("did you mean `\\{near}`?"));
            return Err(self
                .error_at(item, format!("unknown command {}", quoted(item.as_str())))
                .help(help));
        }
        Ok(())
    }
}

fn push_character(atoms: &mut Vec<Atom>, written: &str, mode: Mode) {
    let text = match written {
        "-" if !mode.is_text => "−".to_owned(),
        "'" if !mode.is_text => "′".to_owned(),
        _ => printable(written),
    };
    let character = text.chars().next().unwrap_or(' ');
    let follows_operand = match atoms.last() {
        Some(Atom::Letters { text, .. }) => !text.ends_with(['(', '[', ',']),
        Some(Atom::Sign(..)) | None => false,
        Some(_) => true,
    };
    if !mode.is_text
        && (math_symbols::is_relation(character) || math_symbols::is_operator(character))
        && follows_operand
    {
        atoms.push(Atom::Sign(
            character,
            if math_symbols::is_relation(character) {
                0.25
            } else {
                0.18
            },
        ));
        return;
    }
    let is_variable = character.is_ascii_alphabetic() || ('α'..='ϵ').contains(&character);
    let (slanted, bold) = (mode.is_italic.unwrap_or(is_variable), mode.is_bold);
    match atoms.last_mut() {
        Some(Atom::Letters {
            text: before,
            is_italic,
            is_bold,
        }) if (*is_italic, *is_bold) == (slanted, bold) => before.push_str(&text),
        _ => atoms.push(Atom::Letters {
            text,
            is_italic: slanted,
            is_bold: bold,
        }),
    }
    if character == ',' && !mode.is_text {
        atoms.push(Atom::Space(0.1));
    }
}

/// The atoms as plain text.
pub(super) fn spelled(atoms: &[Atom]) -> String {
    let script = |atoms: &[Atom], sign: char, small: &str| {
        let text = spelled(atoms);
        let small = text.chars().map(|digit| {
            "0123456789−"
                .chars()
                .position(|known| known == digit)
                .and_then(|index| small.chars().nth(index))
        });
        small
            .collect::<Option<String>>()
            .unwrap_or_else(|| format!("{sign}{text}"))
    };
    let spell = |atom: &Atom| match atom {
        Atom::Letters { text, .. } => text.clone(),
        Atom::Sign(sign, _) => format!(" {sign} "),
        Atom::Space(_) => " ".to_owned(),
        Atom::Scripts { raised, lowered } => {
            script(lowered, '_', "₀₁₂₃₄₅₆₇₈₉₋") + &script(raised, '^', "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
        }
        Atom::Fraction(above, below) => format!("{}/{}", spelled(above), spelled(below)),
        Atom::Root(inside) => format!("√{}", spelled(inside)),
        Atom::Accented(_, inside) => spelled(inside),
    };
    atoms.iter().map(spell).collect()
}
