//! Code pasted from Sage, CYTools, Oscar, Macaulay2, polymake's shell and isl.
//!
//! Nothing is run: a paste is one call that defines a polytope, after the assignments that it uses. Its matrices
//! are read as lists of points are, and its conditions as plain constraints.

mod constructors;
mod isl;
mod matrices;
mod oscar;
mod polymake;
mod prompts;
mod python;
mod script;
mod syntax;

pub(crate) use constructors::{could_begin, explain, finite_set_note, is_paste, read};
pub(crate) use isl::write as write_isl;
pub(crate) use prompts::{blanked, has_prompt};
