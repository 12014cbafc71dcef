//! Closed formulas: step polynomials in t, or in the integer parameters of a family, one for each chamber.
//!
//! The paper's formula holds as it stands when tv becomes a vertex v(p) that is affine in the parameters. For a cone of
//! index 1 the lattice flow is one point, whose coordinates are floors of affine forms in p.
//!
//! | files | job |
//! |---|---|
//! | `affine`, `polynomial`, `algebra`, `univariate` | affine forms, polynomials in parameters and floors, and Barnes polynomials |
//! | `fibres`, `bases`, `chambers` | a patch in lattice coordinates, its moving vertices, and where they hold |
//! | `cones`, `periodic`, `styles`, `layer` | a vertex's cones of index 1, three ways to write their sum, and that in each chamber |
//! | `domain`, `cases`, `factors`, `size`, `value` | the sum over the patches as disjoint cases, made short |
//! | `family`, `real`, `witness`, `range` | the two kinds of formula, their test against counts, and where they fit machine words |

mod affine;
mod algebra;
mod bases;
mod cases;
mod chambers;
mod cones;
mod domain;
mod factors;
mod family;
mod fibres;
mod layer;
mod periodic;
mod polynomial;
mod range;
mod real;
mod size;
mod styles;
mod univariate;
mod value;
mod witness;

#[cfg(test)]
mod tests;

pub(crate) use affine::Affine;
pub(crate) use algebra::{Algebra, StepSymbol};
pub(crate) use family::{ParametricSet, Unbounded};
pub(crate) use polynomial::Polynomial;
pub(crate) use real::in_dilation;
pub(crate) use value::{ClosedCase, Factored, MovingVertex, Piecewise};
