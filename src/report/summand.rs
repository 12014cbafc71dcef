//! What is summed, and over which points: the words and keys that every total is given with.

use num_traits::One;

use super::{Cell, Notation};
use crate::exact::{Gaussian, Multivariate, Weight};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Summand {
    pub integrand: Integrand,
    pub interior: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum Integrand {
    #[default]
    One,
    Moment {
        order: usize,
        z: Vec<Gaussian>,
    },
    Polynomial {
        polynomial: Multivariate,
        variables: Vec<String>,
    },
}

impl Summand {
    pub fn weight(&self) -> Weight {
        match &self.integrand {
            Integrand::One => Weight::one(),
            Integrand::Moment { order, z } => Weight::moment(z, *order),
            Integrand::Polynomial { polynomial, .. } => Weight::polynomial(polynomial),
        }
    }

    /// L for a count and S for any other sum.
    pub(super) fn letter(&self) -> &'static str {
        if self.integrand == Integrand::One { "L" } else { "S" }
    }

    /// Such as `L°`.
    pub fn symbol(&self) -> String {
        format!("{}{}", self.letter(), if self.interior { "°" } else { "" })
    }

    /// Such as `L°(t)`.
    pub fn at(&self, argument: &str) -> String {
        format!("{}({argument})", self.symbol())
    }

    /// The dilations at which the formula gives the sum.
    pub(super) fn domain(&self) -> &'static str {
        if self.interior { "$t > 0$" } else { "$t ≥ 0$" }
    }

    /// The sentence that defines the symbol.
    pub fn definition(&self) -> String {
        let (symbol, unicode) = (self.at("t"), Notation::Unicode);
        let place = if self.interior { "the interior of $tP$" } else { "$tP$" };
        match &self.integrand {
            Integrand::One => format!("${symbol}$ is the number of lattice points in {place}."),
            Integrand::Moment { order, z } => format!(
                "${symbol}$ is the sum of ${}$ over the lattice points $p$ in {place}, with $z = {}$.",
                unicode.sum([(Gaussian::one(), unicode.power("⟨p, z⟩", *order))]),
                unicode.vector(z),
            ),
            Integrand::Polynomial { polynomial, variables } => format!(
                "${symbol}$ is the sum of ${}$ over the lattice points in {place}.",
                unicode.multivariate(polynomial, variables),
            ),
        }
    }

    /// The given fields, after those that say what was summed. A plain count adds none.
    pub(super) fn record<'a>(&self, fields: impl IntoIterator<Item = (&'a str, Cell)>) -> Cell {
        let own = match &self.integrand {
            Integrand::One => Vec::new(),
            Integrand::Moment { order, z } => vec![("moment", order.into()), ("z", Cell::tuple(z))],
            Integrand::Polynomial { polynomial, variables } => {
                vec![("weight", Notation::Ascii.multivariate(polynomial, variables).into())]
            }
        };
        Cell::record(self.interior.then(|| ("interior", true.into())).into_iter().chain(own).chain(fields))
    }
}
