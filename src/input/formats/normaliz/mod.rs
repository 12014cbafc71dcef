//! Normaliz's input files.

mod cursor;
mod degrees;
mod file;
mod generators;
mod items;
mod lattice;
mod layouts;
mod narrowing;
mod octal;
mod relations;
mod slice;
mod types;
mod write;

pub(crate) use file::{is_marked, is_old, read};
pub(crate) use write::write;
