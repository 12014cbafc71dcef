//! One vertex's half-open cones, and its contribution to the quasi-coefficients.
//!
//! With N = d + m and h = ⟨v, z⟩, a cone's share of the coefficient of tʳ in Σ ⟨p, z⟩ᵐ over tP is
//!
//! ```text
//! (−1)ᵈ m! · hʳ/r! · Σⱼ Bⱼ(a)/j! · μ_{N−r−j}(t)/(N−r−j)!
//! ```
//!
//! For the interior, the formula is taken at −t and multiplied by (−1)ᴺ.

use num_traits::Zero;

use super::{Direction, Parallelepiped, barnes};
use crate::cone::triangulation;
use crate::control::Control;
use crate::error::Result;
use crate::exact::rational::{pairing, ratio};
use crate::exact::{Gaussian, GaussianInt, Int, Matrix, Random, Rational, polynomial};
use crate::limits;
use crate::polytope::{Body, PointedCone};

/// Which sum the workings are for: that of ⟨p, z⟩^order over tP or its interior.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Sum {
    pub order: usize,
    pub interior: bool,
}

impl Sum {
    /// ±m!/N!, by which Σ C(N, k)·Bₖ·μ_{N−k} is a cone's share of the sum.
    pub fn factor(self, top: usize) -> Rational {
        ratio(&(Int::factorial(self.order) * self.sign(top)), &Int::factorial(top))
    }

    fn sign(self, top: usize) -> i64 {
        if (if self.interior { self.order } else { top - self.order }).is_multiple_of(2) { 1 } else { -1 }
    }

    /// The time of the lattice flow at the dilation t: it runs backwards for the interior.
    pub fn flow_time(self, t: &Rational) -> Rational {
        if self.interior { -t } else { t.clone() }
    }
}

/// A vertex with its tangent cone, cut into disjoint half-open simplicial cones.
#[derive(Clone, Debug)]
pub(crate) struct Vertex {
    point: Vec<Rational>,
    period: Int,
    row: Vec<Int>,
    basis: Matrix,
    lattice_step: Option<Rational>,
    edges: Matrix,
    tilt: Vec<Int>,
    simplices: Vec<Vec<u32>>,
}

/// All that one cone puts into the formula at one dilation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ConeTerms<N = Gaussian> {
    pub a: Vec<N>,
    /// B₀(a), …, B_N(a).
    pub barnes_numbers: Vec<N>,
    /// μ₀, …, μ_N, at the flow's time.
    pub moments: Vec<N>,
    /// The cone's share of each coefficient, from that of t⁰ to that of tᴺ.
    pub contribution: Vec<N>,
    /// Whether B₁, …, B_{d−1} all vanish at t⟨v, z⟩, so that only μ₀ and μ_d enter the count.
    pub reduces: bool,
}

impl Vertex {
    /// The vertex of the given number, if it has at most `limit` cones.
    pub fn new(body: &Body, number: usize, limit: usize, control: &Control) -> Result<Self> {
        let (cone, mut simplices) = (body.tangent_cone(number), Vec::new());
        triangulation::for_each_simplex(&cone, &mut |simplex| {
            simplices.push(simplex.to_vec());
            limits::listed(simplices.len(), ("or more cones at one vertex", 0), limit, None)?;
            control.check()
        })?;
        Ok(Self::with_simplices(body, number, cone, simplices))
    }

    /// One cone of the first vertex, found without triangulating all of its tangent cone.
    pub fn some_cone(body: &Body) -> Result<Parallelepiped> {
        let cone = body.tangent_cone(0);
        let (simplex, _) = triangulation::sample(&cone, &mut Random::new(0))?;
        Ok(Self::with_simplices(body, 0, cone, vec![simplex]).cone(0))
    }

    fn with_simplices(body: &Body, number: usize, cone: PointedCone, mut simplices: Vec<Vec<u32>>) -> Self {
        simplices.iter_mut().for_each(|simplex| simplex.sort_unstable());
        Self {
            point: body.vertex(number),
            period: body.ambient_row(number).swap_remove(0),
            row: body.vertices()[number].to_vec(),
            basis: body.chart().basis().clone(),
            lattice_step: body.chart().lattice_step(),
            tilt: cone.interior_vector(),
            edges: cone.rays,
            simplices,
        }
    }

    pub fn point(&self) -> &[Rational] {
        &self.point
    }

    /// The denominator, which is the period of the moments in integer t.
    pub fn period(&self) -> &Int {
        &self.period
    }

    /// ⟨v, z⟩.
    pub fn height(&self, z: &[Gaussian]) -> Gaussian {
        pairing(&self.point, z)
    }

    pub fn cone_count(&self) -> usize {
        self.simplices.len()
    }

    /// The cone of the given number. It is built on each call, at the cost of one inverse.
    pub fn cone(&self, number: usize) -> Parallelepiped {
        let edges = self.edges.select(self.simplices[number].iter().map(|&edge| edge as usize));
        Parallelepiped::new(&edges, &self.basis, &self.row, &self.tilt, self.lattice_step.clone())
    }

    pub fn cones(&self) -> impl ExactSizeIterator<Item = Parallelepiped> {
        (0..self.cone_count()).map(|number| self.cone(number))
    }

    /// The terms of one of this vertex's cones at each dilation. The cone is decomposed once for all.
    pub fn terms(
        &self,
        cone: &Parallelepiped,
        z: &Direction,
        dilations: &[Rational],
        sum: Sum,
        control: &Control,
    ) -> Result<Vec<ConeTerms>> {
        let (d, a, height) = (cone.dimension(), cone.a(z.entries()), self.height(z.entries()));
        let times: Vec<Rational> = dilations.iter().map(|t| sum.flow_time(t)).collect();
        let all_moments = cone.moments(z.entries(), &times, d + sum.order, control)?;
        let barnes_numbers = barnes::numbers(&a, d + sum.order, control)?;
        let middle: Vec<Vec<Gaussian>> = (1..d).map(|k| barnes::polynomial(&barnes_numbers, k)).collect();
        let at_time = |(time, moments): (&Rational, Vec<Gaussian>)| {
            control.check()?;
            let x = &height * time;
            let reduces = middle.iter().all(|b| polynomial::evaluate_complex(b, &x).is_zero());
            let contribution = contribution(&barnes_numbers, &moments, &height, sum);
            Ok(ConeTerms { a: a.clone(), barnes_numbers: barnes_numbers.clone(), moments, contribution, reduces })
        };
        times.iter().zip(all_moments).map(at_time).collect()
    }

    /// The vertex's share of each coefficient, at each dilation: the sum over its cones.
    pub fn contributions(
        &self,
        z: &Direction,
        dilations: &[Rational],
        sum: Sum,
        control: &Control,
    ) -> Result<Vec<Vec<Gaussian>>> {
        let mut totals = vec![vec![Gaussian::zero(); self.edges.width() + sum.order + 1]; dilations.len()];
        for cone in self.cones() {
            for (total, terms) in totals.iter_mut().zip(self.terms(&cone, z, dilations, sum, control)?) {
                polynomial::add(total, &terms.contribution);
            }
        }
        Ok(totals)
    }
}

/// The formula of this module, in integers over one denominator.
fn contribution(barnes_numbers: &[Gaussian], moments: &[Gaussian], height: &Gaussian, sum: Sum) -> Vec<Gaussian> {
    let top = moments.len() - 1;
    let ((barnes_scale, barnes), (moment_scale, moments)) =
        (GaussianInt::numerators(barnes_numbers), GaussianInt::numerators(moments));
    let (height_scale, height) = GaussianInt::numerators(&[if sum.interior { -height } else { height.clone() }]);
    let mut above = &GaussianInt::ONE * &(Int::factorial(sum.order) * sum.sign(top));
    let mut below = barnes_scale * moment_scale * Int::factorial(top);
    let coefficient = |r: usize| {
        let mut total = GaussianInt::default();
        for (j, binomial) in barnes::binomials(top - r).enumerate() {
            total += &(&(&barnes[j] * &moments[top - r - j]) * &binomial);
        }
        let value = (&(&total * &above) * &Int::from(top).binomial(r)).over(&below);
        (above, below) = (&above * &height[0], &below * &height_scale);
        value
    };
    (0..=top).map(coefficient).collect()
}
