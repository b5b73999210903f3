//! Parses a formula into atoms.
//!
//! The grammar finds the tokens and the groups in braces. This module gives commands their
//! arguments, and decides which characters are italic and which have space around them. An error
//! points at its token in the spec, and nesting is limited so that the stack cannot overflow.

use std::ops::Range;

use pest::Parser as _;
use pest::iterators::{Pair, Pairs};

use super::commands::{self, Command, Mode, THICK_SPACE, THIN_SPACE};
use super::{Atom, symbols};
use crate::defaults::text::{COMMA_SPACE, OPERATOR_SPACE, RELATION_SPACE};
use crate::diagnostic::wording::{self, quoted};
use crate::diagnostic::{Code, Problem, Spanned, limits};
use crate::syntax;
use crate::text::printable::printable;
use crate::text::style::Slant;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/math.pest"]
struct Grammar;

type Token<'a> = Pair<'a, Rule>;

/// Parses the `bytes` of `source` that lie between two dollar signs.
pub(in crate::text) fn parse(
    source: &Spanned<String>,
    bytes: Range<usize>,
) -> Result<Vec<Atom>, Problem> {
    let text = &source[bytes.clone()];
    if nests_too_deeply(text) {
        return Err(limits::NESTING.exceeded().inside(source, bytes));
    }

    let formula = Formula {
        source,
        start: bytes.start,
    };
    let tokens = Grammar::parse(Rule::formula, text)
        .map_err(|error| formula.unbalanced(text, syntax::failure_offset(&error)))?;
    let scope = Scope {
        mode: Mode::MATH,
        depth: 0,
    };
    Parser { formula, tokens }.list(scope)
}

/// Whether groups nest past the limit. Escaped braces and other brackets are only characters.
fn nests_too_deeply(text: &str) -> bool {
    let with_only_groups = text
        .replace("\\\\", "")
        .replace("\\{", "")
        .replace("\\}", "")
        .replace(['(', ')', '[', ']'], "");
    syntax::too_deep(&with_only_groups).is_some()
}

/// Reads the tokens of a formula, or of one group in it.
struct Parser<'a> {
    formula: Formula<'a>,
    /// Those that are still to be read.
    tokens: Pairs<'a, Rule>,
}

/// What a token inherits from the commands around it.
#[derive(Clone, Copy)]
struct Scope {
    mode: Mode,
    /// How many arguments the token is inside.
    depth: usize,
}

impl<'a> Parser<'a> {
    /// Reads all the tokens.
    fn list(mut self, scope: Scope) -> Result<Vec<Atom>, Problem> {
        let mut atoms = Vec::new();
        while let Some(token) = self.tokens.next() {
            if token.as_rule() == Rule::space && self.parts_words(&token, &atoms, scope.mode) {
                push_character(&mut atoms, " ", scope.mode);
            } else {
                self.item(&token, scope, &mut atoms)?;
            }
        }
        Ok(atoms)
    }

    /// Whether a `space` parts two words in a named font, as in `\mathit{E. coli}`. TeX would drop
    /// it, which no author means.
    fn parts_words(&self, space: &Token<'a>, before: &[Atom], mode: Mode) -> bool {
        let written_before = &space.get_input()[..space.as_span().start()];
        if mode.slant.is_none() || mode.is_text || ends_in_command(written_before) {
            return false;
        }

        let ends_word = match before.last() {
            Some(Atom::Letters { text, .. }) => {
                text.ends_with(|last: char| last.is_alphanumeric() || ".)]%".contains(last))
            }
            Some(Atom::Scripts { .. }) => true,
            _ => false,
        };
        let starts_word = self.peek_nonspace().is_some_and(|next| starts_word(&next));
        ends_word && starts_word
    }

    /// Adds what a token stands for to `atoms`, reading any arguments that it takes.
    fn item(
        &mut self,
        token: &Token<'a>,
        scope: Scope,
        atoms: &mut Vec<Atom>,
    ) -> Result<(), Problem> {
        limits::NESTING
            .check(scope.depth)
            .map_err(|problem| problem.at(self.formula.source.span))?;

        match token.as_rule() {
            Rule::group => {
                let group = Parser {
                    formula: self.formula,
                    tokens: token.clone().into_inner(),
                };
                atoms.extend(group.list(scope)?);
            }
            Rule::command => self.command(token, scope, atoms)?,
            Rule::raise | Rule::lower => self.script(token, scope, atoms)?,
            Rule::character if token.as_str() == "~" => atoms.push(Atom::Space(THICK_SPACE)),
            Rule::character => push_character(atoms, token.as_str(), scope.mode),
            Rule::space if scope.mode.is_text => push_character(atoms, " ", scope.mode),
            _ => {}
        }
        Ok(())
    }

    /// Reads the one character, command or group that `owner` acts on.
    fn argument(&mut self, owner: &Token<'a>, scope: Scope) -> Result<Vec<Atom>, Problem> {
        let token = match self.next_nonspace() {
            Some(token) if can_be_argument(&token) => token,
            _ => return Err(self.formula.missing_argument(owner)),
        };
        let depth = scope.depth + 1;
        let mut atoms = Vec::new();
        self.item(&token, Scope { depth, ..scope }, &mut atoms)?;
        Ok(atoms)
    }

    /// Reads the argument of a `^` or `_`, and adds it to the scripts of the last atom.
    fn script(
        &mut self,
        token: &Token<'a>,
        scope: Scope,
        atoms: &mut Vec<Atom>,
    ) -> Result<(), Problem> {
        let is_superscript = token.as_rule() == Rule::raise;
        let script = self.argument(token, scope)?;

        // `^\circ` is how TeX writes a degree sign.
        if is_superscript && script == [Atom::upright("∘")] {
            push_character(atoms, "°", scope.mode);
            return Ok(());
        }

        match atoms.last_mut() {
            Some(Atom::Scripts { superscript, .. }) if is_superscript => superscript.extend(script),
            Some(Atom::Scripts { subscript, .. }) => subscript.extend(script),
            _ if is_superscript => atoms.push(Atom::Scripts {
                superscript: script,
                subscript: Vec::new(),
            }),
            _ => atoms.push(Atom::Scripts {
                superscript: Vec::new(),
                subscript: script,
            }),
        }
        Ok(())
    }

    fn command(
        &mut self,
        token: &Token<'a>,
        scope: Scope,
        atoms: &mut Vec<Atom>,
    ) -> Result<(), Problem> {
        let name = &token.as_str()[1..];
        let Some(command) = commands::find(name) else {
            return Err(self.formula.unknown_command(token, name));
        };

        match command {
            Command::Symbol(character) => push_character(atoms, character, scope.mode),
            Command::Accent(accent) => {
                let base = self.argument(token, scope)?;
                atoms.push(Atom::Accented { accent, base });
            }
            Command::Space(ems) => atoms.push(Atom::Space(ems)),
            Command::Font(mode) => atoms.extend(self.argument(token, Scope { mode, ..scope })?),
            Command::Function => self.function(name, scope, atoms)?,
            Command::Fraction => atoms.push(Atom::Fraction {
                numerator: self.argument(token, scope)?,
                denominator: self.argument(token, scope)?,
            }),
            Command::Root => {
                let radicand = self.argument(token, scope)?;
                if radicand == [Atom::upright("[")] {
                    return Err(self.formula.root_with_index(token));
                }
                atoms.push(Atom::Root(radicand));
            }
            Command::Delimiter => {}
        }
        Ok(())
    }

    /// Adds the name of a function and its scripts, with a thin space on any side where they would
    /// touch an operand, as in `2\log_{10}x`.
    fn function(&mut self, name: &str, scope: Scope, atoms: &mut Vec<Atom>) -> Result<(), Problem> {
        let follows_operand = match atoms.last() {
            None | Some(Atom::Operator { .. } | Atom::Space(_)) => false,
            Some(Atom::Letters { text, .. }) => {
                text.ends_with(|last: char| last.is_alphanumeric() || last == ')')
            }
            Some(_) => true,
        };
        if follows_operand {
            atoms.push(Atom::Space(THIN_SPACE));
        }

        atoms.push(Atom::upright(name));
        while let Some(next) = self.peek_nonspace()
            && matches!(next.as_rule(), Rule::raise | Rule::lower)
        {
            self.next_nonspace();
            self.item(&next, scope, atoms)?;
        }

        let starts_operand = |first: char| first.is_alphanumeric() || first == '\\';
        if let Some(next) = self.peek_nonspace()
            && next.as_str().starts_with(starts_operand)
        {
            atoms.push(Atom::Space(THIN_SPACE));
        }
        Ok(())
    }

    fn next_nonspace(&mut self) -> Option<Token<'a>> {
        self.tokens.find(|token| token.as_rule() != Rule::space)
    }

    fn peek_nonspace(&self) -> Option<Token<'a>> {
        let mut tokens = self.tokens.clone();
        tokens.find(|token| token.as_rule() != Rule::space)
    }
}

/// Whether some text ends as `\mu` does, so that a space after it only ends the command.
fn ends_in_command(text: &str) -> bool {
    let before_name = text.trim_end_matches(|letter: char| letter.is_ascii_alphabetic());
    before_name.ends_with('\\')
}

/// Whether a token is a letter, a digit or an opening bracket, written out or as a command.
fn starts_word(token: &Token<'_>) -> bool {
    let written = token.as_str();
    let character = match written.strip_prefix('\\').and_then(commands::find) {
        Some(Command::Symbol(symbol)) => symbol,
        _ => written,
    };
    character.starts_with(|first: char| first.is_alphanumeric() || "([".contains(first))
}

fn can_be_argument(token: &Token<'_>) -> bool {
    matches!(
        token.as_rule(),
        Rule::group | Rule::command | Rule::character
    )
}

/// Adds one character, as an operator or as a letter.
fn push_character(atoms: &mut Vec<Atom>, written: &str, mode: Mode) {
    let text = match written {
        "-" if !mode.is_text => "−".to_owned(),
        "'" if !mode.is_text => "′".to_owned(),
        _ => printable(written),
    };
    let character = text.chars().next().unwrap_or(' ');

    // An operator with nothing on its left is unary, as in `-1`, and gets no space.
    if !mode.is_text
        && ends_in_operand(atoms)
        && let Some(space) = operator_space(character)
    {
        atoms.push(Atom::Operator {
            symbol: character,
            space,
        });
        return;
    }

    let slant = mode.slant.unwrap_or(default_slant(character));
    push_letters(atoms, text, slant, mode.is_bold);
    if character == ',' && !mode.is_text {
        atoms.push(Atom::Space(COMMA_SPACE));
    }
}

/// Whether an operator that came next would have something on its left to act on.
fn ends_in_operand(atoms: &[Atom]) -> bool {
    match atoms.last() {
        None | Some(Atom::Operator { .. }) => false,
        Some(Atom::Letters { text, .. }) => !text.ends_with(['(', '[', ',']),
        Some(_) => true,
    }
}

/// The space on each side of a relation or a binary operator, in ems. `None` for anything else.
fn operator_space(character: char) -> Option<f64> {
    if symbols::is_relation(character) {
        Some(RELATION_SPACE)
    } else if symbols::is_binary_operator(character) {
        Some(OPERATOR_SPACE)
    } else {
        None
    }
}

/// As in TeX, Latin letters and small Greek ones are variables, and so are italic.
fn default_slant(character: char) -> Slant {
    if character.is_ascii_alphabetic() || ('α'..='ϵ').contains(&character) {
        Slant::Italic
    } else {
        Slant::Upright
    }
}

/// Adds letters to the last atom if it is in the same face, and otherwise as a new atom.
fn push_letters(atoms: &mut Vec<Atom>, text: String, slant: Slant, is_bold: bool) {
    match atoms.last_mut() {
        Some(Atom::Letters {
            text: last_text,
            slant: last_slant,
            is_bold: last_is_bold,
        }) if *last_slant == slant && *last_is_bold == is_bold => last_text.push_str(&text),
        _ => atoms.push(Atom::Letters {
            text,
            slant,
            is_bold,
        }),
    }
}

/// Where a formula is in the spec, for its errors to point at.
#[derive(Clone, Copy)]
struct Formula<'a> {
    /// The whole string that has the formula in it.
    source: &'a Spanned<String>,
    /// The offset in that string of the byte after the opening dollar sign.
    start: usize,
}

impl Formula<'_> {
    /// The error for a formula whose `text` the grammar rejects at `offset`.
    fn unbalanced(self, text: &str, offset: usize) -> Problem {
        let message = if text[offset..].starts_with('}') {
            "this `}` closes nothing"
        } else {
            "the maths ends too soon"
        };
        self.error(offset..offset + 1, message.to_owned())
            .help("each `{` needs its `}`; write `\\$` for a plain dollar sign")
    }

    fn missing_argument(self, owner: &Token<'_>) -> Problem {
        let written = owner.as_str();
        self.error_at(owner, format!("`{written}` has nothing to act on"))
            .help(format!("follow it with a group: `{written}{{…}}`"))
    }

    fn root_with_index(self, token: &Token<'_>) -> Problem {
        self.error_at(token, "`\\sqrt` takes no index".to_owned())
            .help("write a power, as in `x^{1/3}`")
    }

    fn unknown_command(self, token: &Token<'_>, name: &str) -> Problem {
        let message = format!("unknown command {}", quoted(token.as_str()));
        let problem = self.error_at(token, message);
        match wording::closest(name, commands::suggestions()) {
            Some(closest) => problem.help(format!("did you mean `\\{closest}`?")),
            None => problem.help(
                "Greek letters, common signs, `\\mathrm`, `\\bar`, `\\hat`, `\\sqrt` and `\\frac` \
                 are known; other characters can be typed as they are",
            ),
        }
    }

    fn error_at(self, token: &Token<'_>, message: String) -> Problem {
        let span = token.as_span();
        self.error(span.start()..span.end(), message)
    }

    /// An error at some bytes, counted from the start of the formula.
    fn error(self, bytes: Range<usize>, message: String) -> Problem {
        let in_source = self.start + bytes.start..self.start + bytes.end;
        Problem::error(Code::MathSyntax, message).inside(self.source, in_source)
    }
}
