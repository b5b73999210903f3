//! The kinds of text. Each keeps its span, and takes any scalar, so that a column can be named
//! `2020`.
//!
//! The deserializer knows `ColumnName`, `Expression` and `Markup` by their names, and lists each
//! that it reads in [`Mentions`](crate::spec::Mentions).

use std::ops::Deref;

use schemars::json_schema;
use serde::Deserialize;

use super::inline_schema;
use crate::diagnostic::Spanned;

/// Declares a wrapper of `Spanned<String>`, whose name is its title in the schema.
macro_rules! text_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Debug, Deserialize)]
        pub(crate) struct $name(pub Spanned<String>);

        impl Deref for $name {
            type Target = Spanned<String>;

            fn deref(&self) -> &Spanned<String> {
                &self.0
            }
        }

        inline_schema!($name, |_| json_schema!({
            "type": ["string", "number", "boolean"],
            "title": stringify!($name),
        }));
    };
}

text_type! {
    /// The name of a column, taken literally.
    ColumnName
}

text_type! {
    /// The source of an expression.
    Expression
}

text_type! {
    /// Text to show, in which `$…$` is maths.
    Markup
}

text_type! {
    /// A level, number or date as written; the column that it meets decides which.
    Literal
}
