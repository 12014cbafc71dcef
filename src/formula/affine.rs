//! Affine forms with rational coefficients, and rows of inequalities on integer points.

use crate::exact::{Int, Matrix, vector};

/// (b + c·p)/`below`, in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Affine {
    /// (b, c).
    pub row: Vec<Int>,
    pub below: Int,
}

impl Affine {
    /// The denominator must be positive.
    pub fn new(mut row: Vec<Int>, below: Int) -> Self {
        let common = if below.is_one() { Int::ONE } else { vector::content(&row).gcd(&below) };
        row.iter_mut().for_each(|x| *x = &*x / &common);
        Self { row, below: below / common }
    }

    /// Its value at a row (q, p) that stands for p/q, times q and the denominator.
    pub fn scaled_at(&self, point: &[Int]) -> Int {
        vector::dot(&self.row, point)
    }

    pub fn floor_at(&self, point: &[Int]) -> Int {
        self.scaled_at(point).div_floor(&(&self.below * &point[0]))
    }

    pub fn negated(&self) -> Self {
        Self { row: self.row.iter().map(|x| -x).collect(), below: self.below.clone() }
    }

    /// On integer points its floor is an integer form plus or minus the floor of a least form, which is the same for all
    /// forms that allow it. That is `None` if it would be 0, and comes with its sign.
    pub fn floor_on_integers(&self) -> (Vec<Int>, Option<(i64, Self)>) {
        let common = vector::content(&self.row[1..]).gcd(&self.below);
        let (row, m): (Vec<Int>, Int) =
            (self.row.iter().map(|x| x.div_floor(&common)).collect(), &self.below / &common);
        if m.is_one() {
            return (row, None);
        }
        let least = |sign: i64| {
            // ⌊u/m⌋ = −⌊(m − 1 − u)/m⌋.
            let mut row: Vec<Int> = row.iter().map(|x| x * sign).collect();
            row[0] += (&m - 1) * i64::from(sign < 0);
            let rest = |(j, x): (usize, &Int)| {
                let rest = x.modulo(&m);
                if j > 0 && &rest * 2 > m { rest - &m } else { rest }
            };
            let rest: Vec<Int> = row.iter().enumerate().map(rest).collect();
            let whole: Vec<Int> = row.iter().zip(&rest).map(|(x, r)| (x - r) / &m * sign).collect();
            (whole, sign, rest)
        };
        let rank = |rest: &[Int]| (rest[1..].iter().map(|c| c.modulo(&m)).collect::<Vec<_>>(), rest[0].clone());
        let (plus, minus) = (least(1), least(-1));
        let (whole, sign, row) = if rank(&plus.2) <= rank(&minus.2) { plus } else { minus };
        (whole, Some((sign, Self { row, below: m })))
    }
}

/// Some affine forms over one denominator: the coordinates q of a lattice, as functions of the parameters.
#[derive(Clone, Debug)]
pub(super) struct LatticeMap {
    /// The first is that of the constant 1.
    pub rows: Matrix,
}

impl LatticeMap {
    /// A form in q as one in the parameters.
    pub fn compose(&self, form: &Affine) -> Affine {
        Affine::new(self.rows.combination(&form.row), &form.below * &self.rows[0][0])
    }

    /// A row in q as a primitive row in the parameters, with the same signs.
    pub fn row(&self, row: &[Int]) -> Vec<Int> {
        let mut row = self.rows.combination(row);
        vector::make_primitive(&mut row);
        row
    }

    /// The coordinates that are not integers at every integer point.
    pub fn fractional(&self) -> impl Iterator<Item = Affine> {
        let forms = self.rows.rows().map(|row| Affine::new(row.to_vec(), self.rows[0][0].clone()));
        forms.filter(|form| !form.below.is_one())
    }
}

/// The row with the same integer solutions whose coefficients have no common factor.
pub(super) fn tightened(mut row: Vec<Int>) -> Vec<Int> {
    let common = vector::content(&row[1..]);
    if common.is_positive() {
        row.iter_mut().for_each(|x| *x = x.div_floor(&common));
    }
    row
}

/// The row of the integer points at which it is positive.
pub(super) fn strictly(mut row: Vec<Int>) -> Vec<Int> {
    row[0] -= 1;
    tightened(row)
}

/// The row of the integer points that fail it.
pub(super) fn opposite(row: &[Int]) -> Vec<Int> {
    strictly(row.iter().map(|x| -x).collect())
}

/// Two inequalities for each equation.
pub(super) fn both_ways(equations: &[Vec<Int>]) -> impl Iterator<Item = Vec<Int>> {
    equations.iter().flat_map(|row| [row.clone(), row.iter().map(|x| -x).collect()])
}
