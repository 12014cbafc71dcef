//! What is left out of a closed polytope's lattice points: those on a strict side, and those that fail a congruence.

use super::{Congruence, factoring};
use crate::exact::Int;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Sieve {
    /// Rows b·t + a·x > 0. Each is at least 0 on the polytope and not 0 on all of it, and need not be a facet.
    pub strict: Vec<Vec<Int>>,
    pub congruences: Vec<Congruence>,
}

impl Sieve {
    pub fn is_empty(&self) -> bool {
        self.strict.is_empty() && self.congruences.is_empty()
    }

    /// With strict sides the formula at −t counts nothing, so only t > 0 is asked of the routes.
    pub fn is_one_sided(&self) -> bool {
        !self.strict.is_empty()
    }

    /// Whether the origin is kept at t = 0, strict sides apart.
    pub fn has_origin(&self) -> bool {
        self.congruences.iter().all(|congruence| congruence.fixed.is_zero())
    }

    /// The congruences on the points −p. The formula of a coset at −t counts the interior points of the mirrored one.
    pub fn mirrored(&self) -> Self {
        let mirror = |Congruence { row, fixed, modulus }: &Congruence| Congruence::new(row.clone(), &-fixed, modulus);
        Self { strict: Vec::new(), congruences: self.congruences.iter().map(mirror).collect() }
    }

    /// Multiplied by this, a period of the closed polytope is one of the sieved one.
    pub fn modulus(&self) -> Int {
        self.congruences.iter().fold(Int::ONE, |lcm, congruence| lcm.lcm(&congruence.modulus))
    }

    /// Its part on the given rising coordinates: the rows whose first variable is one of them.
    pub(super) fn on(&self, coordinates: &[usize]) -> Self {
        let own = |row: &[Int]| {
            let is_own = coordinates.binary_search(&factoring::first_variable(row)).is_ok();
            is_own.then(|| factoring::projected(row, coordinates))
        };
        let congruence =
            |congruence: &Congruence| Some(Congruence { row: own(&congruence.row)?, ..congruence.clone() });
        Self {
            strict: self.strict.iter().filter_map(|row| own(row)).collect(),
            congruences: self.congruences.iter().filter_map(congruence).collect(),
        }
    }
}
