//! The sweep: fix one variable at a time, and merge the partial points that leave the same residuals.
//!
//! ```text
//! F₀ = {b ↦ 1},    Fⱼ(r) = Σₓ Fⱼ₋₁(r + x·Aⱼ),    count = Σ Fₙ(r) over the r that satisfy every row
//! ```
//!
//! A state holds only the rows that are begun and not finished, so the order decides the cost. No vertex is needed.
//!
//! | files | job |
//! |---|---|
//! | `model`, `moments` | the rows and the weight |
//! | `order`, `symmetry`, `schedule`, `plan`, `key` | what each step does, and how its states are packed |
//! | `limbs`, `table`, `successor`, `worker`, `pass`, `run`, `evaluation` | the sum over one dilate |
//! | `choice`, `trial`, `counter` | which order is taken, and when it is reconsidered |
//! | `census` | whether the states will fit in memory |
//!
//! # What is checked
//!
//! - At every step, the counts that arrive must add up to the sum of each earlier count times its number of values.
//!   That catches a lost or doubled record and a wrong running sum. It does not see a wrong key, range or symmetry,
//!   nor the higher moments.
//! - An interpolation has a node to spare, which any one wrong value contradicts.
//! - Values that are cheap beside the whole are found again, backwards and without symmetry, and a trial compares
//!   orders on a smaller dilate. That tests keys, ranges, symmetries and moments, but not the reading of the rows or
//!   the propagated box, which all orders share. A single count has the first check alone if it takes more than half
//!   a millisecond and no trial is held, as at t = 1, where there is no smaller dilate.

mod census;
mod choice;
mod counter;
mod evaluation;
mod key;
mod limbs;
mod model;
mod moments;
mod order;
mod pass;
mod plan;
mod run;
mod schedule;
mod successor;
mod symmetry;
mod table;
#[cfg(test)]
mod tests;
mod trial;
mod worker;

pub(crate) use counter::Sweep;
