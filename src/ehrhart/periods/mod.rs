//! The least periods of what a single vertex puts into the formula: its moments, and its share of each coefficient.

mod contribution;
mod moments;
mod proof;

#[cfg(test)]
mod tests;

pub(crate) use proof::INCIDENTAL_PROOF_WORK;
