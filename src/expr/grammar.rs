//! The parser that pest makes from the grammar of expressions, and its `Rule`s.

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/expression.pest"]
pub(super) struct Grammar;
