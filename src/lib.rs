//! Exact Ehrhart quasi-polynomials of rational polytopes.

// Each module imports only from those above it.
mod control;
mod error;
mod limits;

mod exact;

mod polytope;

mod cone;

mod workings;

mod ehrhart;

mod checks;

mod input;

mod report;

mod cli;

#[cfg(test)]
mod testing;

#[doc(hidden)]
pub use cli::main;
pub use control::Control;
pub use ehrhart::Method;
pub use error::{Error, ErrorKind, Result};
pub use exact::Rational;
pub use input::Format;
