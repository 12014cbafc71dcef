//! The paper's identities, each computed from two independent sides on the user's polytope.
//!
//! The left side is always a sum of terms from the vertices, so that the cancellation can be seen.
//! The right side is a constant, an enumeration, a closed form, or the totals.

mod barnes;
mod closed_forms;
mod counting;
mod differential;
mod equation;
mod evidence;
mod identities;
mod listing;
mod number;
mod residue;
mod smooth;
mod vanishing;

#[cfg(test)]
mod tests;

pub use equation::{Check, Equation, Sides, Status};
pub(crate) use identities::{names, run_each};
pub(crate) use listing::Definition;
