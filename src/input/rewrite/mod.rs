//! Changes one point, one inequality or one key of a text, and leaves every other byte as it is.
//!
//! Nothing here knows a format's grammar. A change is proposed from the look of the text, and is accepted only if
//! reading the result back gives exactly the rows that were meant.

mod numerals;
mod rows;

mod handle;
mod keys;
mod statements;

#[cfg(test)]
mod tests;

pub(crate) use handle::RowHandle;
pub(crate) use keys::with_key;
pub(crate) use rows::levels;
