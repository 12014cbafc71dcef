//! Exact lattice-point counts and Ehrhart quasi-polynomials of rational polytopes.
//!
//! Read or build a [`Polytope`]. It gives counts at any rational dilation, its [`QuasiPolynomial`], and the
//! [`Workings`] of each vertex: the Barnes polynomials and discrete moments of Sinai Robins's formula.
//!
//! ```
//! use barnes::{Control, Polytope, Rational};
//!
//! let control = Control::new();
//! let triangle = Polytope::parse("vertices: [[-1/2, -1/4], [7/2, 3/4], [3/2, 11/4]]", None, &control)?;
//!
//! let t: Rational = "7/2".parse().unwrap();
//! assert_eq!(triangle.count(&t, &control)?, 58.into());
//!
//! let quasi = triangle.quasi_polynomial(&control)?;
//! assert_eq!(quasi.period(), 4);
//! assert_eq!(quasi.evaluate(&10.into()), 510.into());
//! # Ok::<(), barnes::Error>(())
//! ```
//!
//! The package is `barnes-ehrhart`, and its library is `barnes`. [`Integer`] and [`Rational`] are the types of
//! `num-bigint` 0.4 and `num-rational` 0.4.
//!
//! # Threads and cancelling
//!
//! Long work runs on the current `rayon` pool, which by default has a thread for each core. Every method that can
//! take long has a [`Control`], and a clone of it cancels the work from any thread.
//!
//! ```
//! use barnes::{Control, ErrorKind, Polytope};
//!
//! let control = Control::new();
//! let simplex = Polytope::parse("x, y, z >= 0\n3x + 5y + 7z <= 11", None, &control)?;
//!
//! let handle = control.clone();
//! std::thread::spawn(move || handle.cancel()).join().unwrap();
//! assert_eq!(simplex.quasi_polynomial(&control).unwrap_err().kind(), ErrorKind::Cancelled);
//! # Ok::<(), barnes::Error>(())
//! ```

// Each module imports only from those above it.
mod error;
mod limits;

mod control;

mod exact;

mod modular;

mod polytope;

mod cone;

mod routes;

mod workings;

mod ehrhart;

mod checks;

mod input;

mod report;

mod api;

mod explorer;

mod cli;

#[cfg(test)]
mod testing;

pub use api::{Cone, Integer, Polytope, QuasiPolynomial, Workings};
#[doc(hidden)]
pub use cli::main;
pub use control::Control;
pub use error::{Advice, Error, ErrorKind, Result};
pub use exact::Rational;
pub use input::Format;
