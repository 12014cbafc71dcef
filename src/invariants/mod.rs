//! What no affine isomorphism of a polytope's own lattice changes, beyond its counts: the f-vector, the lattice that its
//! points generate, the integer decomposition property, the lattice width and a normal form.
//!
//! Each works on one factor of a product, in the lattice coordinates of its affine hull.

mod budget;
mod decomposition;
mod faces;
mod normal_form;
mod partition;
mod points;
mod spanning;
mod width;

#[cfg(test)]
mod tests;

pub(crate) use budget::StepBudget;
pub(crate) use decomposition::indecomposable_point;
pub(crate) use faces::face_numbers;
pub(crate) use normal_form::normal_form;
pub(crate) use spanning::sublattice;
pub(crate) use width::lattice_width;
