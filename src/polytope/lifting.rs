//! A sieve as further rows and coordinates of a system, for the routes that take no hull.

use super::{Congruence, Sieve, System};
use crate::exact::rational::{parts, whole};
use crate::exact::{Int, Matrix, Rational};

impl Sieve {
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

    /// The sieve whose points the formula at −t counts.
    pub fn reciprocal(&self, system: &System) -> Self {
        let closed = system.inequalities.rows().filter(|row| !self.is_strict(row));
        Self { strict: closed.map(<[Int]>::to_vec).collect(), ..self.mirrored() }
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
}
