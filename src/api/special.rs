//! The two special functions of the paper, apart from any polytope.

use crate::control::Control;
use crate::error::Result;
use crate::exact::{Gaussian, Int, Integer, Rational};
use crate::limits;
use crate::workings::{barnes, dedekind_sum};

/// The Barnes polynomials B₀(x, a), B₁(x, a), … of some parameters a.
///
/// ```
/// # use barnes::{BarnesPolynomials, Control, parse_vector};
/// // With the one parameter 1 they are the Bernoulli polynomials.
/// let polynomials = BarnesPolynomials::new(&parse_vector("1")?, 2, &Control::new())?;
/// assert_eq!(polynomials.iter().last(), Some(parse_vector("1/6, -1, 1")?));
/// # Ok::<(), barnes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BarnesPolynomials {
    pub(crate) a: Vec<Gaussian>,
    pub(crate) numbers: Vec<Gaussian>,
}

impl BarnesPolynomials {
    /// Those up to the given order. No parameter may be zero.
    pub fn new(a: &[Gaussian], order: usize, control: &Control) -> Result<Self> {
        limits::at_most(a.len(), "the number of parameters", limits::AMBIENT_DIMENSION)?;
        limits::at_most(order, "the Barnes order", limits::BARNES_ORDER)?;
        control.begin("Barnes numbers");
        Ok(Self { a: a.to_vec(), numbers: barnes::numbers(a, order, control)? })
    }

    /// The Barnes numbers: their values at x = 0.
    pub fn numbers(&self) -> &[Gaussian] {
        &self.numbers
    }

    /// Each polynomial's coefficients, rising.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Vec<Gaussian>> {
        (0..self.numbers.len()).map(|k| barnes::polynomial(&self.numbers, k))
    }
}

/// The classical Dedekind sum s(h, k).
///
/// ```
/// # use barnes::{Control, DedekindSum};
/// assert_eq!(DedekindSum::new(&5.into(), &17.into(), &Control::new())?.value().to_string(), "1/17");
/// # Ok::<(), barnes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DedekindSum {
    pub(crate) h: Int,
    pub(crate) k: Int,
    pub(crate) value: Rational,
}

impl DedekindSum {
    /// For any h and a positive k, from the moments of a triangle's parallelepiped.
    pub fn new(h: &Integer, k: &Integer, control: &Control) -> Result<Self> {
        let (h, k) = (h.into(), k.into());
        control.begin("moments");
        Ok(Self { value: dedekind_sum(&h, &k, control)?, h, k })
    }

    /// The sum.
    pub fn value(&self) -> &Rational {
        &self.value
    }
}
