//! From a file to the table that a layer draws: formats, cells, expressions and transforms.

mod delimited;
mod expressions;
mod formats;
mod messy_files;
mod tables;
mod transforms;
mod xlsb;
