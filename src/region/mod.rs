//! What is counted: half-open polytopes on cosets of lattices, and signed sums of them.

mod condition;
mod draft;
mod patch;
mod signed_sum;

pub(crate) use condition::{Atom, Condition};
pub(crate) use patch::{Patch, patches};
pub(crate) use signed_sum::{Addend, Region};
