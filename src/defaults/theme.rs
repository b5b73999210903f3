//! The built-in themes: their colours, text sizes and line widths.
