//! Exact Ehrhart quasi-polynomials of rational polytopes.

mod control;
mod error;
mod limits;

mod exact;
mod polytope;

mod input;

pub use control::Control;
pub use error::{Error, ErrorKind, Result};
pub use exact::Rational;
pub use input::Format;
