//! A moving vertex as a signed sum of cones of index 1, and the term that each adds.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::univariate::{BernoulliAtHalf, Univariate};
use super::{Algebra, Polynomial};
use crate::cone::{Consumer, Leaf, Share, Side, Simplicial, Stream, VertexCone, Worker};
use crate::control::Control;
use crate::error::Result;
use crate::exact::weight::Expansion;
use crate::exact::{Int, Matrix, Random, Weight, vector};
use crate::limits;
use crate::modular::Rows;
use crate::routes::Options;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct UnimodularCone {
    pub is_subtracted: bool,
    pub edges: Matrix,
    /// For each edge, whether the facet opposite it is left out.
    pub open: Vec<bool>,
}

impl UnimodularCone {
    /// Row j gives a vector's coordinate in edge j.
    pub fn normals(&self) -> Matrix {
        Simplicial::of_generators(&self.edges).inverse.matrix().into_owned()
    }
}

/// Decomposes the cones of normals at many vertices, up to a limit on them all and on their terms.
pub(super) struct ConeCollector<'a> {
    pub summand: &'a FamilyWeight,
    pub control: &'a Control,
    limit: usize,
    /// The Barnes polynomials that each cone will have.
    powers: usize,
    cones: AtomicUsize,
    coefficients: AtomicUsize,
}

impl<'a> ConeCollector<'a> {
    pub fn new(summand: &'a FamilyWeight, Options { limit, control, .. }: &'a Options) -> Self {
        let powers = summand.expansion.forms.iter().map(|form| form.powers.len()).sum();
        Self { summand, control, limit: *limit, powers, cones: 0.into(), coefficients: 0.into() }
    }

    /// Counts one more cone of this dimension.
    fn count(&self, d: usize) -> Result<()> {
        let (cones, things) = (self.cones.fetch_add(1, Relaxed) + 1, "or more cones in the formula");
        limits::listed(cones, (things, d * d * size_of::<Int>()), self.limit / limits::LISTED_PER_CONE, None)?;
        // Every second coefficient is 0, and the others are on the heap, with about two bytes for each degree.
        let length = d + self.summand.degree + 1;
        let (more, things) = (self.powers * length, ("or more coefficients of Barnes polynomials", 48 + length));
        let most = self.limit.saturating_mul(limits::ENTRIES_PER_LISTED);
        limits::listed(self.coefficients.fetch_add(more, Relaxed) + more, things, most, None).map(drop)
    }

    /// They are sorted, so the formula is the same for any number of threads.
    pub fn cones(&self, cone: &VertexCone) -> Result<Vec<UnimodularCone>> {
        if cone.cone.rays.width() == 0 {
            return Ok(vec![UnimodularCone { is_subtracted: false, edges: Matrix::new(0), open: Vec::new() }]);
        }
        let mut worker = Worker::<Vec<UnimodularCone>>::default();
        Stream { side: Side::Dual, share: Share::ALL, control: self.control }.run(cone, self, &mut worker)?;
        worker.sum.sort_by(|a, b| {
            (a.edges.entries(), a.is_subtracted, &a.open).cmp(&(b.edges.entries(), b.is_subtracted, &b.open))
        });
        Ok(worker.sum)
    }
}

impl Consumer for ConeCollector<'_> {
    type Sum = Vec<UnimodularCone>;

    fn reset(&self, sum: &mut Self::Sum) {
        sum.clear();
    }

    fn add(&self, leaf: &Leaf, sum: &mut Self::Sum) -> Result<()> {
        let edges = leaf.matrix().into_owned();
        self.count(edges.height())?;
        let open = (0..edges.height()).map(|j| leaf.is_open(j)).collect();
        sum.push(UnimodularCone { is_subtracted: leaf.is_subtracted(), edges, open });
        Ok(())
    }

    fn join(&self, total: &mut Self::Sum, part: Self::Sum) -> Result<()> {
        total.extend(part);
        Ok(())
    }
}

/// A cone with the coordinates of its first lattice point in its edges, which are step polynomials of degree 1.
pub(super) struct PlacedCone {
    pub cone: UnimodularCone,
    pub first: Vec<Polynomial>,
}

/// What is summed: weights on the points, each times a polynomial in the parameters.
pub(super) struct FamilyWeight {
    pub expansion: Expansion,
    /// One for each output of the expansion.
    pub factors: Vec<Polynomial>,
    pub degree: usize,
}

impl FamilyWeight {
    /// The weights must be real, and have the same forms.
    pub fn new(parts: Vec<(Weight, Polynomial)>, control: &Control) -> Result<Self> {
        let degree = parts.iter().map(|(weight, _)| weight.degree()).max().unwrap_or(0);
        limits::at_most(degree, "the degree", limits::DEGREE)?;
        let factors = parts.iter().map(|(weight, factor)| factor.scaled(&Int::ONE, weight.denominator())).collect();
        let weights: Vec<Weight> = parts.into_iter().map(|(weight, _)| weight).collect();
        Ok(Self { expansion: Expansion::new(&weights, control)?, factors, degree })
    }
}

/// One cone's term: `factor` times a polynomial in the height H.
pub(super) struct HeightTerm {
    pub factor: usize,
    /// The number of the linear form.
    pub form: usize,
    pub height: Polynomial,
    pub barnes: Univariate,
}

/// The linear forms z + offset of an expansion on the points of one patch.
pub(super) struct HeightForms<'a> {
    summand: &'a FamilyWeight,
    /// Each in the lattice coordinates y, and its value where those are 0.
    forms: Vec<(Vec<Int>, Polynomial)>,
    halves: BernoulliAtHalf,
}

impl<'a> HeightForms<'a> {
    /// A point is `origin` + y·`basis`. The z is small, and such that no form is zero on an edge.
    pub fn new(
        summand: &'a FamilyWeight,
        (origin, basis): (&[Polynomial], &Matrix),
        vertices: &[Vec<PlacedCone>],
        control: &Control,
    ) -> Result<Self> {
        let d = basis.height();
        let mut edges: Vec<&[Int]> = vertices.iter().flatten().flat_map(|placed| placed.cone.edges.rows()).collect();
        edges.sort_unstable();
        edges.dedup();
        let in_lattice = |offset: &[Int]| if offset.is_empty() { vec![Int::ZERO; d] } else { basis.apply(offset) };
        let offsets: Vec<Vec<Int>> = summand.expansion.forms.iter().map(|form| in_lattice(&form.offset)).collect();
        let mut random = Random::new(1);
        for attempt in 0usize.. {
            control.check()?;
            // A short z makes short coefficients, so the range grows slowly at first.
            let reach = (1 + attempt / 8) << (attempt / 24).min(40);
            let z: Vec<Int> = (0..d).map(|_| random.signed(reach)).collect();
            let forms = offsets.iter().map(|offset| offset.iter().zip(&z).map(|(a, b)| a + b).collect::<Vec<Int>>());
            if forms.clone().all(|form| edges.iter().all(|edge| !vector::dot(edge, &form).is_zero())) {
                let at_origin = summand
                    .expansion
                    .forms
                    .iter()
                    .map(|form| Polynomial::combination(origin.iter().zip(form.offset.iter().cloned()), &Int::ONE));
                return Ok(Self {
                    summand,
                    forms: forms.zip(at_origin).collect(),
                    halves: BernoulliAtHalf::new(d + summand.degree),
                });
            }
        }
        unreachable!("a long enough z is generic")
    }

    pub fn terms(&self, PlacedCone { cone, first }: &PlacedCone) -> Vec<HeightTerm> {
        let (mut terms, one) = (Vec::new(), Polynomial::constant(Int::ONE));
        for (number, ((form, at_origin), expanded)) in self.forms.iter().zip(&self.summand.expansion.forms).enumerate()
        {
            let a = cone.edges.apply(form);
            let ends = [(at_origin, 2.into()), (&one, -a.iter().cloned().sum::<Int>())];
            let height = Polynomial::combination(first.iter().zip(a.iter().map(|a| a * 2)).chain(ends), &2.into());
            for power in expanded.powers.iter().filter(|power| !power.coefficient.is_zero()) {
                let factor = &power.coefficient * if cone.is_subtracted { -1 } else { 1 };
                let barnes = self.halves.barnes(&a, power.order, &factor);
                terms.push(HeightTerm { factor: power.output, form: number, height: height.clone(), barnes });
            }
        }
        terms
    }

    /// A polynomial in the powers of some height, times one of the summand's factors.
    pub fn value(&self, factor: usize, own: &Univariate, powers: &[Polynomial], algebra: &mut Algebra) -> Polynomial {
        let value = Polynomial::combination(powers.iter().zip(own.numerators.iter().cloned()), &own.below);
        let factor = &self.summand.factors[factor];
        if *factor == Polynomial::constant(Int::ONE) { value } else { algebra.times(&value, factor) }
    }
}
