//! The files of cdd and lrs.

mod file;
mod options;
mod write;

pub(crate) use file::{is_marked, may_begin, read};
pub(crate) use write::write;
