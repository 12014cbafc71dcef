//! What is counted: half-open polytopes on cosets of lattices, and signed sums of them.

mod condition;

pub(crate) use condition::{Atom, Condition};
