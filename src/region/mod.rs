//! What is counted: half-open polytopes on cosets of lattices, and signed sums of them.

mod audit;
mod condition;
mod draft;
mod patch;
mod signed_sum;

#[cfg(test)]
mod tests;

pub(crate) use condition::{Atom, Condition};
pub(crate) use patch::{Patch, patches};
pub(crate) use signed_sum::{Addend, Region};
