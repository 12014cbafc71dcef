//! The program's own file, and the YAML and JSON syntax that polymake shares with it.

pub(crate) mod bulk;
pub(crate) mod matrices;
pub(crate) mod tree;

mod file;
mod parameters;
mod syntax;
mod write;

pub(crate) use file::{check_opening, is_mark, read};
pub(crate) use write::write;
