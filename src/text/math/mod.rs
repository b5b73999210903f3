//! Maths in labels: a small part of TeX.
//!
//! A formula is parsed into a list of atoms, which can be laid out as a line or spelled out as
//! plain text. Only parsing can fail.

mod commands;
mod layout;
mod parse;
mod symbols;

pub(super) use layout::lay_out;
pub(super) use parse::parse;

use super::style::Slant;

/// One item of a formula.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Atom {
    /// Characters in one face.
    Letters {
        text: String,
        slant: Slant,
        is_bold: bool,
    },
    /// A binary operator or a relation, with the space on each side of it in ems.
    Operator {
        symbol: char,
        space: f64,
    },
    /// A width in ems.
    Space(f64),
    /// The scripts of the atom before this one. Either may be empty.
    Scripts {
        superscript: Vec<Atom>,
        subscript: Vec<Atom>,
    },
    Fraction {
        numerator: Vec<Atom>,
        denominator: Vec<Atom>,
    },
    /// A square root.
    Root(Vec<Atom>),
    Accented {
        accent: Accent,
        base: Vec<Atom>,
    },
}

/// A mark above part of a formula.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Accent {
    Bar,
    Hat,
    Dot,
    Tilde,
    Arrow,
}

impl Atom {
    fn upright(text: &str) -> Atom {
        Atom::Letters {
            text: text.to_owned(),
            slant: Slant::Upright,
            is_bold: false,
        }
    }

    /// Upright text as a superscript.
    pub fn superscript(text: &str) -> Atom {
        Atom::Scripts {
            superscript: vec![Atom::upright(text)],
            subscript: Vec::new(),
        }
    }
}

/// The characters that Unicode has in both script forms, and those forms in the same order.
const SCRIPTABLE: &str = "0123456789−";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉₋";
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

/// Spells a formula out, for messages and for screen readers.
pub(super) fn to_plain_text(atoms: &[Atom]) -> String {
    atoms.iter().map(spell_atom).collect()
}

fn spell_atom(atom: &Atom) -> String {
    match atom {
        Atom::Letters { text, .. } => text.clone(),
        Atom::Operator { symbol, .. } => format!(" {symbol} "),
        Atom::Space(_) => " ".to_owned(),
        Atom::Scripts {
            superscript,
            subscript,
        } => {
            let subscript = spell_script(subscript, SUBSCRIPTS, '_');
            let superscript = spell_script(superscript, SUPERSCRIPTS, '^');
            subscript + &superscript
        }
        Atom::Fraction {
            numerator,
            denominator,
        } => to_plain_text(numerator) + "/" + &to_plain_text(denominator),
        Atom::Root(radicand) => format!("√{}", to_plain_text(radicand)),
        Atom::Accented { base, .. } => to_plain_text(base),
    }
}

/// A script in its Unicode `forms` if it is a whole number, and otherwise as it is, after `prefix`.
fn spell_script(script: &[Atom], forms: &str, prefix: char) -> String {
    let text = to_plain_text(script);
    let mut converted = String::new();
    for character in text.chars() {
        let mut pairs = SCRIPTABLE.chars().zip(forms.chars());
        match pairs.find(|&(plain, _)| plain == character) {
            Some((_, form)) => converted.push(form),
            None => return format!("{prefix}{text}"),
        }
    }
    converted
}
