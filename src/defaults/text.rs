//! Lines of text.
//!
//! Lengths are in ems, that is, in multiples of the font's size.

// The box of a line, which is the same in every font.

/// How far a line of plain text reaches above its baseline.
pub const ASCENT: f64 = 0.76;
/// How far it reaches below.
pub const DESCENT: f64 = 0.22;
/// The height of capitals and digits.
pub const CAP_HEIGHT: f64 = 0.7;
/// Between one line's descent and the next one's ascent.
pub const LEADING: f64 = 0.17;

// Wrapping.

/// The longest word that loose wrapping leaves whole, as a multiple of the width of a line.
pub const MAX_LOOSE_WORD: f64 = 1.4;

// Maths.

/// The size of a superscript, a subscript or half of a fraction, relative to the text around it.
pub const SCRIPT_SCALE: f64 = 0.72;
/// The same within another script or fraction.
pub const NESTED_SCRIPT_SCALE: f64 = 0.85;
/// The thickness of fraction bars, radical signs and accents.
pub const RULE_THICKNESS: f64 = 0.06;
/// On each side of a relation, such as `=`.
pub const RELATION_SPACE: f64 = 0.25;
/// On each side of a binary operator, such as `+`.
pub const OPERATOR_SPACE: f64 = 0.18;
/// On each side of either within a script or a fraction.
pub const SCRIPT_OPERATOR_SPACE: f64 = 0.03;
/// After a comma.
pub const COMMA_SPACE: f64 = 0.1;
