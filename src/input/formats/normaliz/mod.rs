//! Normaliz's input files.

mod cursor;
mod degrees;
mod file;
mod items;
mod layouts;
mod octal;
mod slice;
mod types;
mod write;

pub(crate) use file::{is_marked, is_old, read};
pub(crate) use write::write;
