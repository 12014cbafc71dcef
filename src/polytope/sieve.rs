//! What is left out of a closed polytope's lattice points: those on a strict side, and those that fail a congruence.

use super::{Congruence, System, factoring};
use crate::exact::rational::{parts, whole};
use crate::exact::{Int, Matrix, Rational};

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

    /// The system with a further coordinate for the quotient in each congruence, whose equations come last, and with
    /// the strict rows last. The fixed parts are left out, so a quotient may pass its bounds by less than 1.
    pub fn lifted(&self, system: &System) -> System {
        let (n, width) = (system.bounds.len(), system.bounds.len() + self.congruences.len() + 1);
        let wide = |row: &[Int]| [row, &vec![Int::ZERO; width - row.len()]].concat();
        let strict = self.strict.iter().map(Vec::as_slice);
        let inequalities = Matrix::from_rows(width, system.inequalities.rows().chain(strict).map(wide));
        let (mut equations, mut bounds) =
            (Matrix::from_rows(width, system.equations.rows().map(wide)), system.bounds.clone());
        for (k, Congruence { row, modulus, .. }) in self.congruences.iter().enumerate() {
            let mut equation = wide(row);
            equation[n + k + 1] = -modulus;
            equations.push(&equation);
            let end = |is_high: bool| {
                let term = |(a, (low, high)): (&Int, &(Rational, Rational))| {
                    whole(a.clone()) * if a.is_positive() == is_high { high } else { low }
                };
                (row[1..].iter().zip(&system.bounds).map(term).sum::<Rational>() + whole(row[0].clone()))
                    / whole(modulus.clone())
            };
            bounds.push((end(false), end(true)));
        }
        System { inequalities, equations, bounds, dimension: system.dimension }
    }

    /// The dilate by t > 0, or its interior, as a closed system of its own, with the coordinates of [`Sieve::lifted`].
    /// It may have no real point, or fewer dimensions than it says.
    pub fn dilate(&self, system: &System, t: &Rational, interior: bool) -> System {
        let (mut lifted, (above, below)) = (self.lifted(system), parts(t));
        let (closed, given) = (if interior { 0 } else { system.inequalities.height() }, system.equations.height());
        let scale = |row: &mut [Int], fixed: Int| {
            row[0] = &row[0] * &above + fixed;
            row[1..].iter_mut().for_each(|a| *a *= &below);
        };
        (0..lifted.inequalities.height())
            .for_each(|i| scale(&mut lifted.inequalities[i], -Int::from(i64::from(i >= closed))));
        for i in 0..lifted.equations.height() {
            let fixed = i.checked_sub(given).map_or(Int::ZERO, |k| &self.congruences[k].fixed * &below);
            scale(&mut lifted.equations[i], fixed);
        }
        for (j, (low, high)) in lifted.bounds.iter_mut().enumerate() {
            (*low, *high) = (&*low * t, &*high * t + whole(i64::from(j >= system.bounds.len())));
        }
        lifted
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
