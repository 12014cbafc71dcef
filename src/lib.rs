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
//! The package is `barnes-ehrhart`, and its library is `barnes`. With `default-features = false` it builds without
//! the explorer and the commands. [`Integer`], [`Rational`] and [`Gaussian`] are the types of `num-bigint`,
//! `num-rational` and `num-complex` 0.4.
//!
//! # The commands as calls
//!
//! | command | call |
//! |---|---|
//! | `count`, `quasi`, `series`, `coefficients`, `pieces`, `plot` | [`Polytope::ask`] with a [`Question`], then a method of [`Totals`] |
//! | `info`, `points`, `vertices`, `moments`, `check` | [`Polytope::info`], [`Polytope::points`], [`Polytope::contributions`], [`Polytope::moments`], [`Polytope::checks`] |
//! | `points --skip`, `--take`, `--random` | [`Polytope::ranked_points`], [`Polytope::random_points`] |
//! | `integrate`, `generating`, `series --grading` | [`Polytope::integral`], [`Document::generating`], [`Document::graded_series`] |
//! | `probability`, `mean` | [`Polytope::probability`] of a [`Document::parse_event`], [`Polytope::mean`] |
//! | `formula` | [`Polytope::formula`], [`Family::formula`] |
//! | `properties` | [`Polytope::properties`] with a [`PropertyRequest`] |
//! | `survey`, `--set` | [`Survey`], or [`Polytope::survey`] for one row; [`Document::parse_with`] |
//! | `polynomials`, `dedekind` | [`BarnesPolynomials`], [`DedekindSum`] |
//! | `convert`, `samples`, `families` | [`Document::write`], [`sample`], [`named_families`] |
//! | `merge` | [`Totals::shard`], then [`merge`] |
//!
//! Each answer prints and serialises as its command writes it: see [`Render`].
//!
//! # Threads and cancelling
//!
//! Long work runs on the current `rayon` pool, which by default has a thread for each core. Every method that can
//! take long has a [`Control`], alone or in its [`Options`]. A clone of it gives the progress, and cancels the work,
//! from any thread.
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

// Without the front ends, what only they use of the crate is left over.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

// Each module imports only from those above it.
mod error;
mod limits;

mod control;

mod exact;

mod modular;

mod roots;

mod polytope;

mod region;

mod cone;

mod routes;

mod workings;

mod ehrhart;

mod measures;

mod invariants;

mod formula;

mod checks;

mod input;

mod api;

mod report;

#[cfg(feature = "cli")]
mod explorer;

#[cfg(feature = "cli")]
mod cli;

#[cfg(test)]
mod testing;

pub use api::{
    Answer, BarnesPolynomials, Check, Checks, Coefficients, Column, Cone, ConeMoments, Constituents, Contributions,
    ConvexPart, Counts, DedekindSum, DilationOrLimit, Document, Equation, Event, Expectations, Family, Format, Formula,
    Generating, GeneratingTerm, Info, Integral, LatticeWidth, Method, Moments, NamedFamily, Options, ParameterRange,
    Partial, Piece, Pieces, Plot, Points, Polytope, PropertyRequest, Quantity, QuasiPolynomial, Question, Request,
    Root, Series, Shard, Sides, Status, Survey, SurveyCondition, SurveyEntry, SurveyInput, SurveyRow, SurveyTally,
    Totals, Verdict, Workings, Written, decode, merge, named_families, named_family, parse_rational, parse_vector,
    sample, sample_names,
};
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::{main, run};
pub use control::{Control, Progress};
pub use error::{Advice, Error, ErrorKind, Result};
pub use exact::{Gaussian, Integer, Rational};
#[doc(hidden)]
pub use report::{AnyAnswer, Data};
pub use report::{FormulaCase, Output, Render};
