//! The classical Dedekind sum s(h, k), as a moment of a triangle's vertex parallelepiped.
//!
//! The triangle (0, 0), (h, 0), (0, k) has the edges (−1, 0) and (−h, k) at (h, 0). The points of
//! that parallelepiped have the coordinates α = {−hr/k} and β = r/k, for 0 ≤ r < k, and
//! Σ (α − ½)(β − ½) = ¼ − s(h, k). A second moment gives Σ αβ, and Σ α = Σ β = (k − 1)/2.

use num_traits::Zero;

use super::Parallelepiped;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::rational::{ratio, whole};
use crate::exact::{Gaussian, Int, Matrix, Rational};

/// s(h, k) = Σ ((r/k))((hr/k)) over r modulo k, for any integer h and k > 0.
pub(crate) fn dedekind_sum(h: &Int, k: &Int, control: &Control) -> Result<Rational> {
    if !k.is_positive() {
        return Err(Error::input(format!("the Dedekind sum s(h, k) needs a positive k, and k is {k}")));
    }
    // A common factor changes nothing, and neither does a multiple of k added to h.
    let common = h.gcd(k);
    let (h, k) = (h.modulo(k) / &common, k / &common);
    let edges = Matrix::from_rows(2, [[-Int::ONE, Int::ZERO], [-&h, k.clone()]]);
    let (vertex, inside) = ([Int::ONE, h.clone(), Int::ZERO], edges.combination(&[Int::ONE, Int::ONE]));
    let cone = Parallelepiped::new(&edges, &Matrix::identity(2), &vertex, &inside, Default::default());
    // With this z, a = (1, i), so that the imaginary part of μ₂ is 2 Σ αβ.
    let z = [whole(-1).into(), Gaussian::new(ratio(&-h, &k), ratio(&Int::ONE, &k))];
    let moments = cone.moments(&z, &[Rational::zero()], 2, control)?;
    Ok(ratio(&(k - 1), &4.into()) - &moments[0][2].im / whole(2))
}
