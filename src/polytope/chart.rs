//! Lattice coordinates on an affine hull.
//!
//! The hull's dilate by t is {t·o + Σ yᵢkᵢ}, where the kᵢ are a basis of the lattice in its direction. The origin o is
//! chosen so that the lattice points are those with y ∈ Zᵈ, at the dilations that have any. Congruences make the basis
//! that of a sublattice, and may move it to a coset y ∈ Zᵈ + u that is the same at all those dilations.

use num_traits::Zero;

use super::congruence::{self, Congruence};
use crate::control::Control;
use crate::error::Result;
use crate::exact::rational::{dehomogenised, homogeneous, parts, ratio, whole};
use crate::exact::{Int, Matrix, PointList, Progression, Rational, RowList, hermite, lll, vector};

#[derive(Clone, Debug)]
pub(crate) struct Chart {
    basis: Matrix,
    /// The primitive row (q, p₁, …, pₙ) of o = p/q.
    origin: Vec<Int>,
    /// Independent primitive rows (b, a) with b + a·x = 0 on the hull.
    equations: RowList,
    coset: Coset,
}

/// When a hull's dilates have lattice points, and where.
#[derive(Clone, Debug, Default)]
pub(crate) struct Coset {
    /// `None` if all dilates have some.
    pub times: Option<Progression>,
    /// The primitive row (m, m·u), unless u = 0.
    pub offset: Option<Vec<Int>>,
}

impl Coset {
    pub fn is_met(&self, above: &Int, below: &Int) -> bool {
        self.times.as_ref().is_none_or(|times| times.contains(above, below))
    }

    /// The m of the offset.
    pub fn denominator(&self) -> Int {
        self.offset.as_ref().map_or(Int::ONE, |offset| offset[0].clone())
    }

    fn new(times: Option<Progression>, offset: impl Iterator<Item = Rational>) -> Self {
        let offset = homogeneous(&offset.map(|u| &u - u.floor()).collect::<Vec<_>>());
        Self { times, offset: (!offset[0].is_one()).then_some(offset) }
    }

    /// That of a product of charts of these dimensions; `None` if no dilate meets them all.
    pub(super) fn product<'a>(factors: impl Iterator<Item = (&'a Self, usize)> + Clone) -> Option<Self> {
        let mut all = factors.clone().filter_map(|(coset, _)| coset.times.clone());
        let times = all.next().map_or(Some(None), |first| all.try_fold(first, |met, own| met.meet(&own)).map(Some))?;
        let offset =
            |(coset, d): (&Self, usize)| coset.offset.as_deref().map_or(vec![Rational::zero(); d], dehomogenised);
        Some(Self::new(times, factors.flat_map(offset)))
    }
}

/// The way from a chart's coordinates to those of a finer one.
pub(super) struct Change {
    /// The primitive row of the new origin, in the old coordinates.
    origin: Vec<Int>,
    index: Int,
    /// The inverse of the new basis, times its index.
    inverse: Matrix,
}

impl Change {
    /// The new row (q, y) of a point.
    pub fn point(&self, row: &[Int]) -> Vec<Int> {
        let moved = row.iter().zip(&self.origin).skip(1).map(|(y, o)| y * &self.origin[0] - o * &row[0]);
        let mut point = vec![&row[0] * &self.origin[0] * &self.index];
        point.extend(self.inverse.combination(&moved.collect::<Vec<_>>()));
        vector::make_primitive(&mut point);
        point
    }
}

impl Chart {
    pub(super) fn from_parts(basis: Matrix, origin: &[Rational], equations: RowList, coset: Coset) -> Self {
        Self { basis, origin: homogeneous(origin), equations, coset }
    }

    /// The chart of the solutions of the rows b + a·x = 0, or `None` if there are none.
    pub fn of_equations(rows: &RowList, control: &Control) -> Result<Option<Self>> {
        let n = rows.width() - 1;
        let system = hermite::LinearEquations::new(&Matrix::from_rows(n, rows.iter().map(|row| row.normal)), control)?;
        let Some(origin) = system.solution(&rows.column(0).cloned().collect::<Vec<_>>()) else { return Ok(None) };
        let mut basis = system.kernel();
        lll::reduce_if_long(&mut basis, n, control)?;
        let mut equations = rows.select(system.pivots);
        (0..equations.height()).for_each(|i| vector::make_primitive(&mut equations[i]));
        let content = vector::content(&origin[1..]);
        let times = (!content.is_zero()).then(|| Progression::multiples(ratio(&origin[0], &content)));
        Ok(Some(Self { basis, origin, equations: RowList(equations), coset: Coset { times, offset: None } }))
    }

    /// A dilation of any sign and a lattice point of it that satisfies the congruences. The chart must have none of its own.
    pub fn solution(&self, congruences: &[Congruence], control: &Control) -> Result<Option<(Rational, Vec<Int>)>> {
        let unit = self.unit(congruences).unwrap_or_default();
        let Some((found, _)) = self.solutions(congruences, &unit, control)? else { return Ok(None) };
        let ((above, below), mut point) = (parts(&unit), self.direction(&found[1..]));
        vector::add_multiple(&mut point, &found[0], &self.origin_at(&above, &below));
        Ok(Some((unit * whole(found[0].clone()), point)))
    }

    /// The chart of those points, if there are any.
    pub(super) fn refined(&self, congruences: &[Congruence], control: &Control) -> Result<Option<(Self, Change)>> {
        let (d, unit) = (self.dimension(), self.unit(congruences));
        let step = unit.clone().unwrap_or_default();
        let Some((point, mut lattice)) = self.solutions(congruences, &step, control)? else { return Ok(None) };
        // The first vector leads to the next dilate with points, and the others stay within one.
        hermite::echelon(&mut lattice, 1, control)?;
        let mut within = Matrix::from_rows(d, lattice.rows().skip(1).map(|row| &row[1..]));
        lll::reduce_if_long(&mut within, d, control)?;
        let ((index, inverse), (steps, mut onward)) =
            (hermite::inverse(&within), (&lattice[0][0], lattice[0][1..].to_vec()));
        let nearest: Vec<Int> = inverse.combination(&onward).iter().map(|y| y.div_round(&index)).collect();
        vector::add_multiple(&mut onward, &-Int::ONE, &within.combination(&nearest));

        let times = unit.map(|unit| Progression::new(&(whole(point[0].clone()) * &unit), whole(steps.clone()) * &unit));
        let period = times.as_ref().map_or(whole(1), |times| times.step.clone());
        let origin = homogeneous(&onward.iter().map(|y| whole(y.clone()) / &period).collect::<Vec<_>>());
        let at_zero: Vec<Int> =
            point[1..].iter().zip(&onward).map(|(y, onward)| y * steps - &point[0] * onward).collect();
        let offset = inverse.combination(&at_zero).into_iter().map(|u| ratio(&u, &(steps * &index)));
        let chart = Self {
            basis: Matrix::from_rows(self.basis.width(), within.rows().map(|row| self.direction(row))),
            origin: self.point(&origin),
            equations: self.equations.clone(),
            coset: Coset::new(times, offset),
        };
        Ok(Some((chart, Change { origin, index, inverse })))
    }

    /// A number of which each dilation with such points is a multiple, unless t plays no part.
    fn unit(&self, congruences: &[Congruence]) -> Option<Rational> {
        let growth = congruences.iter().fold(Int::ZERO, |common, congruence| common.gcd(&congruence.row[0]));
        self.lattice_step().cloned().or_else(|| (!growth.is_zero()).then(|| ratio(&Int::ONE, &growth)))
    }

    /// The (k, y) for which the point y of the dilate by k·`unit` satisfies the congruences.
    fn solutions(
        &self,
        congruences: &[Congruence],
        unit: &Rational,
        control: &Control,
    ) -> Result<Option<(Vec<Int>, Matrix)>> {
        let (above, below) = parts(unit);
        let origin = self.origin_at(&above, &below);
        let in_chart = |Congruence { row, fixed, modulus }: &Congruence| {
            let by_step = &row[0] * &above + vector::dot(&row[1..], &origin) * &below;
            let row = std::iter::once(by_step).chain(self.basis.apply(&row[1..]).into_iter().map(|a| a * &below));
            Congruence { row: row.collect(), fixed: fixed * &below, modulus: modulus * &below }
        };
        congruence::solutions(self.dimension() + 1, congruences.iter().map(in_chart), control)
    }

    pub fn dimension(&self) -> usize {
        self.basis.height()
    }

    /// The vectors kᵢ, as rows.
    pub fn basis(&self) -> &Matrix {
        &self.basis
    }

    /// The primitive row (q, p₁, …, pₙ) of o = p/q.
    pub fn origin(&self) -> &[Int] {
        &self.origin
    }

    /// The point y = u of the dilate by `above / below`. It is a lattice point if that dilate meets the lattice.
    pub fn origin_at(&self, above: &Int, below: &Int) -> Vec<Int> {
        let (scale, m) = (&self.origin[0] * below, self.coset.denominator());
        let mut point: Vec<Int> = self.origin[1..].iter().map(|x| x * above * &m).collect();
        self.coset.offset.iter().for_each(|u| vector::add_multiple(&mut point, &scale, &self.direction(&u[1..])));
        let scale = scale * m;
        point.iter().map(|x| x / &scale).collect()
    }

    pub fn equations(&self) -> &RowList {
        &self.equations
    }

    pub fn coset(&self) -> &Coset {
        &self.coset
    }

    /// The distance between the dilations of the hull that have lattice points, or `None` if all have.
    pub fn lattice_step(&self) -> Option<&Rational> {
        self.coset.times.as_ref().map(|times| &times.step)
    }

    pub fn meets_lattice(&self, t: &Rational) -> bool {
        self.coset.is_met(&t.numer().into(), &t.denom().into())
    }

    /// The ambient vector of a direction in lattice coordinates.
    pub fn direction(&self, y: &[Int]) -> Vec<Int> {
        self.basis.combination(y)
    }

    /// The primitive ambient row (q, p) of a point's row (q, y) in lattice coordinates.
    pub fn point(&self, row: &[Int]) -> Vec<Int> {
        let mut point: Vec<Int> = self.origin.iter().map(|x| x * &row[0]).collect();
        vector::add_multiple(&mut point[1..], &self.origin[0], &self.direction(&row[1..]));
        vector::make_primitive(&mut point);
        point
    }

    /// Ambient rows b + a·x as primitive rows in lattice coordinates.
    pub fn restrict(&self, rows: &RowList) -> RowList {
        let (normals, mut restricted) =
            (self.restrict_normals(rows), Matrix::zeros(rows.height(), self.dimension() + 1));
        for (i, (row, normal)) in rows.rows().zip(normals.rows()).enumerate() {
            restricted[i][0] = vector::dot(row, &self.origin);
            vector::add_multiple(&mut restricted[i][1..], &self.origin[0], normal);
            vector::make_primitive(&mut restricted[i]);
        }
        RowList(restricted)
    }

    /// The a of ambient rows b + a·x, in lattice coordinates.
    pub(super) fn restrict_normals(&self, rows: &RowList) -> Matrix {
        let normals = rows.iter().map(|row| row.normal);
        if self.equations.height() == 0 && self.basis == Matrix::identity(self.dimension()) {
            return Matrix::from_rows(self.dimension(), normals);
        }
        let columns = self.basis.transposed();
        Matrix::from_rows(self.dimension(), normals.map(|normal| columns.combination(normal)))
    }

    /// Ambient rows (q, p) of points on the hull as primitive rows in lattice coordinates.
    pub fn coordinates(&self, points: &PointList, control: &Control) -> Result<PointList> {
        if self.equations.height() == 0 {
            return Ok(points.clone());
        }
        let dual = hermite::dual_basis(&self.basis, control)?;
        let origin: Vec<Rational> = dual.apply(&self.origin[1..]).iter().map(|y| ratio(y, &self.origin[0])).collect();
        let rows = points.iter().map(|point| {
            let y = dual.apply(point.numerators).into_iter().zip(&origin);
            let scale = whole(point.denominator.clone());
            homogeneous(
                &y.map(|(y, o)| if o.is_zero() { ratio(&y, point.denominator) } else { whole(y) / &scale - o })
                    .collect::<Vec<_>>(),
            )
        });
        Ok(PointList::from_rows(self.dimension() + 1, rows))
    }
}
