//! What the formats share: decoding, numbers, expressions and constraints. Nothing here knows a format's layout.
//!
//! A statement becomes `tokens`, then claims about forms (`logic`, `chains`), then conditions (`cases`).

pub(super) mod bars;
pub(super) mod cases;
pub(super) mod cells;
pub(super) mod chains;
pub(super) mod complex;
pub(super) mod constraints;
pub(super) mod decode;
pub(super) mod expansion;
pub(super) mod expression;
pub(super) mod form;
pub(super) mod fraction;
pub(super) mod literal;
pub(super) mod message;
pub(super) mod number;
pub(super) mod parameters;
pub(super) mod printing;
pub(super) mod rows;
pub(super) mod scope;
pub(super) mod source;
pub(super) mod statements;
pub(super) mod symbols;
pub(super) mod tokens;
pub(super) mod value;
pub(super) mod variables;
pub(super) mod vocabulary;
pub(super) mod weight;
pub(super) mod words;

mod arithmetic;
mod cleaning;
mod exists;
mod functions;
mod logic;
