//! What is left out of a closed polytope's lattice points: those on a strict side, and those that fail a congruence.

use super::{Congruence, Description, factoring};
use crate::control::Control;
use crate::error::Result;
use crate::exact::lp::{Simplex, SparseRow};
use crate::exact::{Int, vector};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Sieve {
    /// Rows b·t + a·x > 0. Each is at least 0 on the polytope and not 0 on all of it, and need not be a facet.
    pub strict: Vec<Vec<Int>>,
    pub congruences: Vec<Congruence>,
    /// Whether it is known that the formula at −t counts the points with the other sides strict, and is 0 at t = 0.
    pub is_reciprocal: bool,
}

impl Sieve {
    pub fn is_empty(&self) -> bool {
        self.strict.is_empty() && self.congruences.is_empty()
    }

    /// Whether the routes take only t > 0, since the formula at −t counts nothing.
    pub fn is_one_sided(&self) -> bool {
        !self.strict.is_empty() && !self.is_reciprocal
    }

    /// Whether a row is one of the strict ones, up to a factor.
    pub fn is_strict(&self, row: &[Int]) -> bool {
        let content = vector::content(row);
        let is_multiple = |strict: &Vec<Int>| {
            let own = vector::content(strict);
            !content.is_zero() && strict.iter().zip(row).all(|(a, b)| a * &content == b * &own)
        };
        self.strict.iter().any(is_multiple)
    }

    /// Finds out whether there are sides of both kinds, and the strict ones are just those that some (t, x) lies beyond.
    /// Reciprocity then holds (Stanley).
    pub(super) fn judged(self, description: &Description, control: &Control) -> Result<Self> {
        let (Description::Constraints { inequalities, equations }, false) = (description, self.strict.is_empty())
        else {
            return Ok(self);
        };
        let (width, rows) = (inequalities.width(), SparseRow::all_of(inequalities).into());
        let Some(closed) = Simplex::new(width - 1, rows, &SparseRow::all_of(equations), control)? else {
            return Ok(self);
        };
        let form = |constant: i64, sign: i64, row: &[Int]| {
            SparseRow::of(&std::iter::once(constant.into()).chain(row.iter().map(|a| a * sign)).collect::<Vec<Int>>())
        };
        let (mut sides, mut flat) = (Vec::new(), equations.rows().map(|row| form(0, 1, row)).collect::<Vec<_>>());
        let mut has_closed = false;
        for (i, row) in inequalities.rows().enumerate() {
            if closed.is_hidden_equation(i) {
                flat.push(form(0, 1, row));
            } else {
                let is_strict = self.is_strict(row);
                sides.push(form(-1, if is_strict { -1 } else { 1 }, row));
                has_closed |= !is_strict;
            }
        }
        Ok(Self { is_reciprocal: has_closed && Simplex::new(width, sides.into(), &flat, control)?.is_some(), ..self })
    }

    /// Whether the origin is kept at t = 0.
    pub fn has_origin(&self) -> bool {
        self.strict.is_empty() && self.congruences.iter().all(|congruence| congruence.fixed.is_zero())
    }

    /// The congruences on the points −p. The formula of a coset at −t counts the interior points of the mirrored one.
    pub fn mirrored(&self) -> Self {
        let mirror = |Congruence { row, fixed, modulus }: &Congruence| Congruence::new(row.clone(), &-fixed, modulus);
        Self { congruences: self.congruences.iter().map(mirror).collect(), ..Self::default() }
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
            is_reciprocal: false,
        }
    }
}
