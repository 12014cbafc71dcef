//! A file as a stream of polytopes: YAML documents, the entries of a PALP list, or else just one.

mod entries;
mod lines;
mod palp;

pub(crate) use entries::{Entries, ListEntry};
