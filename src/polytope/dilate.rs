//! The dilates of a polytope as closed systems of integer rows, for the methods that count one dilate at a time.
//!
//! Only here are t, strict inequalities and congruences resolved. For a primitive a, and integers x:
//!
//! ```text
//! v + a·x ≥ 0   is   ⌊v⌋ + a·x ≥ 0
//! v + a·x > 0   is   ⌈v⌉ − 1 + a·x ≥ 0
//! v + a·x ≡ 0   is   v + a·x − modulus·y = 0,   with a further coordinate y for the quotient
//! ```

use super::propagation::{BoundGrid, propagate};
use super::{Congruence, Sieve, System};
use crate::control::Control;
use crate::error::Result;
use crate::exact::lp::SparseRow;
use crate::exact::rational::{parts, whole};
use crate::exact::{Dilation, Int, Matrix, Rational, vector};

/// The measured work of one coefficient in one pass over the rows.
const TERM_WORK: u64 = 25;

/// Which lattice points on the boundary of |t|P belong to a dilate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Boundary {
    AsGiven,
    /// None of them.
    Excluded,
    /// What the formula counts at t < 0: strict and closed inequalities trade places, and a coset is mirrored.
    Reciprocal,
}

impl Boundary {
    pub fn of_formula(t: &Dilation) -> Self {
        if t.above.is_negative() { Self::Reciprocal } else { Self::AsGiven }
    }

    /// Whether an inequality is strict, that was or was not given so.
    pub fn is_strict(self, given: bool) -> bool {
        self == Self::Excluded || given != (self == Self::Reciprocal)
    }

    /// The sign of a congruence's fixed part.
    pub(super) fn mirror(self) -> i64 {
        if self == Self::Reciprocal { -1 } else { 1 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Sense {
    Greater,
    AtLeast,
    Equal,
}

/// (rate·t + fixed)/divisor + a·x, compared with 0. The a are coprime, and those of an equation begin with a negative one.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct MovingRow {
    /// The coordinates, from 0 and rising, with their coefficients.
    pub terms: Vec<(usize, Int)>,
    pub sense: Sense,
    pub rate: Int,
    pub fixed: Int,
    pub divisor: Int,
}

impl MovingRow {
    /// From b·t + a·x + `fixed`, for a row (b, a).
    pub fn new(row: &[Int], fixed: &Int, sense: Sense) -> Self {
        let (SparseRow { constant, mut terms }, content) =
            (SparseRow::of(row), vector::content(&row[1..]).max(Int::ONE));
        let is_turned = sense == Sense::Equal && terms.first().is_some_and(|(_, a)| a.is_positive());
        let (common, sign) = (content.gcd(&constant).gcd(fixed), if is_turned { -1 } else { 1 });
        terms.iter_mut().for_each(|(_, a)| *a = &*a / &content * sign);
        Self { terms, sense, rate: constant / &common * sign, fixed: fixed / &common * sign, divisor: content / common }
    }

    pub fn is_equation(&self) -> bool {
        self.sense == Sense::Equal
    }

    /// The a, in a space of so many coordinates.
    pub fn normal(&self, coordinates: usize) -> Vec<Int> {
        let mut normal = vec![Int::ZERO; coordinates];
        self.terms.iter().for_each(|(j, a)| normal[*j] = a.clone());
        normal
    }

    /// The a·x.
    pub fn slope(&self, x: &[Int]) -> Int {
        self.terms.iter().map(|(j, a)| a * &x[*j]).sum()
    }

    /// The integer c that makes it c + a·x ≥ 0 or = 0 at some t > 0. `None` if no lattice point satisfies it.
    fn constant(&self, t: &Dilation, boundary: Boundary) -> Option<Int> {
        let above = &self.rate * &t.above + &self.fixed * &t.below * boundary.mirror();
        let below = &self.divisor * &t.below;
        if self.is_equation() {
            let is_met = (&above % &below).is_zero() && (above.is_zero() || !self.terms.is_empty());
            return is_met.then(|| above / below);
        }
        let constant = (above - i64::from(boundary.is_strict(self.sense == Sense::Greater))).div_floor(&below);
        (!constant.is_negative() || !self.terms.is_empty()).then_some(constant)
    }
}

/// What all the dilates of a polytope share.
pub(crate) struct Dilates {
    pub rows: Vec<MovingRow>,
    /// The ends of a box at t = 1, as numerators and denominators. The quotients come last.
    bounds: Vec<[(Int, Int); 2]>,
    /// The number of the first quotient.
    quotients: usize,
    pub dimension: usize,
}

/// One dilate.
#[derive(Default)]
pub(crate) struct Dilate {
    /// For each row, the c of c + a·x ≥ 0 or = 0.
    pub constants: Vec<Int>,
    /// The least and the greatest value of each coordinate.
    pub bounds: Vec<[Int; 2]>,
}

impl Dilates {
    /// The rows are the inequalities, the equations, and then those of the congruences.
    pub fn new(system: &System, sieve: &Sieve) -> Self {
        let closed = system.inequalities.rows().filter(|row| sieve.strict.is_empty() || !sieve.is_strict(row));
        let mut rows: Vec<MovingRow> = closed.map(|row| MovingRow::new(row, &Int::ZERO, Sense::AtLeast)).collect();
        rows.extend(sieve.strict.iter().map(|row| MovingRow::new(row, &Int::ZERO, Sense::Greater)));
        rows.extend(system.equations.rows().map(|row| MovingRow::new(row, &Int::ZERO, Sense::Equal)));
        let mut bounds: Vec<_> = system.bounds.iter().map(|(low, high)| [parts(low), parts(high)]).collect();
        for (k, Congruence { row, fixed, modulus }) in sieve.congruences.iter().enumerate() {
            rows.push(MovingRow::new(&[&row[..], &vec![Int::ZERO; k], &[-modulus]].concat(), fixed, Sense::Equal));
            let end = |is_high: bool| {
                let term = |(a, (low, high)): (&Int, &(Rational, Rational))| {
                    whole(a.clone()) * if a.is_positive() == is_high { high } else { low }
                };
                let value = row[1..].iter().zip(&system.bounds).map(term).sum::<Rational>() + whole(row[0].clone());
                parts(&(value / whole(modulus.clone())))
            };
            bounds.push([end(false), end(true)]);
        }
        Self { rows, bounds, quotients: system.bounds.len(), dimension: system.dimension }
    }

    /// With the quotients.
    pub fn coordinates(&self) -> usize {
        self.bounds.len()
    }

    /// The number of coordinates and of non-zero coefficients.
    pub fn size(&self) -> u64 {
        (self.coordinates() + self.rows.iter().map(|row| row.terms.len()).sum::<usize>()) as u64
    }

    /// The dilate by |t| > 0, with the work that it took. `None` if it plainly has no lattice point.
    pub fn at(&self, t: &Dilation, boundary: Boundary, control: &Control) -> Result<(Option<Dilate>, u64)> {
        let (t, pass_work) = (t.abs(), TERM_WORK * self.size());
        let Some(constants) = self.rows.iter().map(|row| row.constant(&t, boundary)).collect::<Option<Vec<Int>>>()
        else {
            return Ok((None, pass_work));
        };
        let integers = |(j, ends): (usize, &[(Int, Int); 2])| {
            let [low, high] = ends.each_ref().map(|(above, below)| (above * &t.above, below * &t.below));
            // The fixed part of a congruence moves its quotient by less than 1.
            if j >= self.quotients {
                return [Some(low.0.div_floor(&low.1)), Some(high.0.div_ceil(&high.1))];
            }
            [Some(low.0.div_ceil(&low.1)), Some(high.0.div_floor(&high.1))]
        };
        let mut bounds: Vec<_> = self.bounds.iter().enumerate().map(integers).collect();
        let mut rows = self.rows.iter().zip(&constants).map(|(row, c)| (c, &row.terms[..], row.is_equation()));
        let passes = propagate(&mut rows, BoundGrid::Integers, &mut bounds, control)?;
        let bounds = bounds.into_iter().map(|ends| ends.map(|end| end.expect("bounds stay finite"))).collect();
        Ok((passes.map(|_| Dilate { constants, bounds }), (2 + passes.unwrap_or(1)) * pass_work))
    }
}

impl Dilate {
    /// Its inequalities and its equations, as rows (c, a).
    pub fn rows(&self, rows: &[MovingRow]) -> [Matrix; 2] {
        let (n, mut both) = (self.bounds.len(), [0, 1].map(|_| Matrix::new(self.bounds.len() + 1)));
        for (row, constant) in rows.iter().zip(&self.constants) {
            both[usize::from(row.is_equation())].push(&[std::slice::from_ref(constant), &row.normal(n)].concat());
        }
        both
    }

    /// The widths and the constants, with the box moved to the origin. Dilates that agree in these are translates.
    pub fn signature(&self, rows: &[MovingRow]) -> Vec<Int> {
        let corner: Vec<Int> = self.bounds.iter().map(|[low, _]| low.clone()).collect();
        let moved = rows.iter().zip(&self.constants).map(|(row, constant)| constant + row.slope(&corner));
        self.bounds.iter().map(|[low, high]| high - low).chain(moved).collect()
    }
}
