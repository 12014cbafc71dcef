//! What the formats share: decoding, numbers, expressions and constraints. Nothing here knows a format.

pub(super) mod cells;
pub(super) mod complex;
pub(super) mod constraints;
pub(super) mod decode;
pub(super) mod expression;
pub(super) mod fraction;
pub(super) mod literal;
pub(super) mod logic;
pub(super) mod message;
pub(super) mod number;
pub(super) mod parameters;
pub(super) mod rows;
pub(super) mod source;
pub(super) mod tokens;
pub(super) mod variables;
pub(super) mod weight;
pub(super) mod words;

mod arithmetic;
mod cleaning;
mod expansion;
