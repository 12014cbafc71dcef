//! Lattice coordinates on an affine hull.
//!
//! The hull's dilate by t is {t·o + Σ yᵢkᵢ}, where the kᵢ are a basis of the integer vectors in
//! its direction. The origin o is chosen so that the dilate has lattice points only when t·o is
//! integral, and then they are those with y ∈ Zᵈ.

use num_traits::Zero;

use crate::control::Control;
use crate::error::Result;
use crate::exact::rational::{homogeneous, ratio, whole};
use crate::exact::{Int, Matrix, Rational, hermite, lll, vector};

/// A basis with entries this short is left alone: it is sparse, and reduction would fill it in.
const SHORT_BITS: u64 = 6;

#[derive(Clone, Debug)]
pub(crate) struct Chart {
    basis: Matrix,
    /// The primitive row (q, p₁, …, pₙ) of o = p/q.
    origin: Vec<Int>,
    /// Independent primitive rows (b, a) with b + a·x = 0 on the hull.
    equations: Matrix,
}

impl Chart {
    pub(super) fn from_parts(basis: Matrix, origin: &[Rational], equations: Matrix) -> Self {
        Self { basis, origin: homogeneous(origin), equations }
    }

    /// The chart of the solutions of the rows b + a·x = 0, or `None` if there are none.
    pub fn of_equations(rows: &Matrix, control: &Control) -> Result<Option<Self>> {
        let (count, n) = (rows.height(), rows.width() - 1);
        // Row i pairs an integer vector uᵢ with its image A·uᵢ.
        let normals = Matrix::from_rows(n, rows.rows().map(|row| &row[1..]));
        let mut pairs = hermite::with_identity(&normals.transposed());
        let pivots = hermite::echelon(&mut pairs, count, control)?;
        // (b, 0) plus a combination of the pairs, kept over one denominator, becomes (0, o).
        let mut rest: Vec<Int> = rows.column(0).cloned().chain(vec![Int::ZERO; n]).chain([Int::ONE]).collect();
        for (pair, &column) in pairs.rows().zip(&pivots) {
            let factor = -&rest[column];
            rest.iter_mut().for_each(|x| *x *= &pair[column]);
            vector::add_multiple(&mut rest, &factor, pair);
            vector::make_primitive(&mut rest);
        }
        if !rest[..count].iter().all(Int::is_zero) {
            return Ok(None);
        }
        let mut origin = rest.split_off(count);
        origin.rotate_right(1);
        let mut basis = Matrix::from_rows(n, pairs.rows().skip(pivots.len()).map(|pair| &pair[count..]));
        if basis.entries().iter().any(|entry| entry.bits() > SHORT_BITS) {
            lll::reduce(&mut basis, n, control)?;
        }
        let mut equations = rows.select(pivots);
        (0..equations.height()).for_each(|i| vector::make_primitive(&mut equations[i]));
        Ok(Some(Self { basis, origin, equations }))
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

    /// The origin of the dilate by `above / below`. It is a lattice point if that dilate meets the lattice.
    pub fn origin_at(&self, above: &Int, below: &Int) -> Vec<Int> {
        let scale = &self.origin[0] * below;
        self.origin[1..].iter().map(|x| x * above / &scale).collect()
    }

    pub fn equations(&self) -> &Matrix {
        &self.equations
    }

    /// The least t > 0 whose multiples are the dilations of the hull that have lattice points,
    /// or `None` if all have.
    pub fn lattice_step(&self) -> Option<Rational> {
        let content = vector::content(&self.origin[1..]);
        (!content.is_zero()).then(|| ratio(&self.origin[0], &content))
    }

    pub fn meets_lattice(&self, t: &Rational) -> bool {
        meets_lattice(self.lattice_step().as_ref(), &t.numer().into(), &t.denom().into())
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
    pub fn restrict(&self, rows: &Matrix) -> Matrix {
        let (normals, mut restricted) =
            (self.restrict_normals(rows), Matrix::zeros(rows.height(), self.dimension() + 1));
        for (i, (row, normal)) in rows.rows().zip(normals.rows()).enumerate() {
            restricted[i][0] = vector::dot(row, &self.origin);
            vector::add_multiple(&mut restricted[i][1..], &self.origin[0], normal);
            vector::make_primitive(&mut restricted[i]);
        }
        restricted
    }

    /// The a of ambient rows b + a·x, in lattice coordinates.
    pub(super) fn restrict_normals(&self, rows: &Matrix) -> Matrix {
        let normals = rows.rows().map(|row| &row[1..]);
        if self.equations.height() == 0 && self.basis == Matrix::identity(self.dimension()) {
            return Matrix::from_rows(self.dimension(), normals);
        }
        let columns = self.basis.transposed();
        Matrix::from_rows(self.dimension(), normals.map(|normal| columns.combination(normal)))
    }

    /// Ambient rows (q, p) of points on the hull as primitive rows in lattice coordinates.
    pub fn coordinates(&self, points: &Matrix, control: &Control) -> Result<Matrix> {
        if self.equations.height() == 0 {
            return Ok(points.clone());
        }
        let dual = hermite::dual_basis(&self.basis, control)?;
        let origin: Vec<Rational> = dual.apply(&self.origin[1..]).iter().map(|y| ratio(y, &self.origin[0])).collect();
        let rows = points.rows().map(|point| {
            let y = dual.apply(&point[1..]).into_iter().zip(&origin);
            let scale = whole(point[0].clone());
            homogeneous(
                &y.map(|(y, o)| if o.is_zero() { ratio(&y, &point[0]) } else { whole(y) / &scale - o })
                    .collect::<Vec<_>>(),
            )
        });
        Ok(Matrix::from_rows(self.dimension() + 1, rows))
    }
}

/// Whether a hull with this [`Chart::lattice_step`] has lattice points at the dilation `above / below`.
pub(crate) fn meets_lattice(step: Option<&Rational>, above: &Int, below: &Int) -> bool {
    step.is_none_or(|step| (above * Int::from(step.denom()) % (below * Int::from(step.numer()))).is_zero())
}
