//! Input: the one trait through which files are read, and the encodings of their text.

pub(crate) mod encoding;
pub(crate) mod files;
