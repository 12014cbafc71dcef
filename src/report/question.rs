//! What is summed, and over which points: the words and keys that every total is given with.

use num_traits::One;

use super::{Cell, Notation};
use crate::api::{Question, Summand};
use crate::exact::Gaussian;

impl Question {
    /// L for a count and S for any other sum.
    pub(crate) fn letter(&self) -> &'static str {
        if self.is_count() { "L" } else { "S" }
    }

    /// Such as `L°`.
    pub(crate) fn symbol(&self) -> String {
        format!("{}{}", self.letter(), if self.interior { "°" } else { "" })
    }

    /// Such as `L°(t)`.
    pub(crate) fn at(&self, argument: &str) -> String {
        format!("{}({argument})", self.symbol())
    }

    /// The dilations at which the formula gives the sum.
    pub(super) fn domain(&self) -> &'static str {
        if self.interior || self.origin.is_some() { "$t > 0$" } else { "$t ≥ 0$" }
    }

    /// The sentence that defines the symbol.
    pub(crate) fn definition(&self) -> String {
        let (symbol, unicode) = (self.at("t"), Notation::Unicode);
        let place = if self.interior { "the interior of $tP$" } else { "$tP$" };
        match &self.summand {
            Summand::One => format!("${symbol}$ is the number of lattice points in {place}."),
            Summand::Moment { order, z } => format!(
                "${symbol}$ is the sum of ${}$ over the lattice points $p$ in {place}, with $z = {}$.",
                unicode.sum([(Gaussian::one(), unicode.power("⟨p, z⟩", *order))]),
                unicode.vector(z),
            ),
            Summand::Polynomial { polynomial, variables } => format!(
                "${symbol}$ is the sum of ${}$ over the lattice points in {place}.",
                unicode.multivariate(polynomial, variables),
            ),
        }
    }

    /// What each point adds, unless that is 1.
    pub(crate) fn summand_text(&self, notation: Notation) -> Option<String> {
        match &self.summand {
            Summand::One => None,
            Summand::Moment { order, .. } => {
                Some(notation.sum([(Gaussian::one(), notation.power(&notation.math("⟨p,z⟩"), *order))]))
            }
            Summand::Polynomial { polynomial, variables } => Some(notation.multivariate(polynomial, variables)),
        }
    }

    /// The given fields, after those that say what was summed. A plain count adds none.
    pub(super) fn record<'a>(&self, fields: impl IntoIterator<Item = (&'a str, Cell)>) -> Cell {
        let own = match &self.summand {
            Summand::One => Vec::new(),
            Summand::Moment { order, z } => vec![("moment", order.into()), ("z", Cell::tuple(z))],
            Summand::Polynomial { polynomial, variables } => {
                vec![("weight", Notation::Ascii.multivariate(polynomial, variables).into())]
            }
        };
        Cell::record(self.interior.then(|| ("interior", true.into())).into_iter().chain(own).chain(fields))
    }
}
