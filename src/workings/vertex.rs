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

use super::rays::Rays;
use super::{Direction, Parallelepiped, barnes};
use crate::cone::triangulation;
use crate::control::Control;
use crate::error::Result;
use crate::exact::rational::{pairing, ratio, whole};
use crate::exact::{Gaussian, GaussianInt, Int, Matrix, Random, Rational, polynomial};
use crate::limits;
use crate::polytope::{Body, Coset};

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
    coset: Coset,
    rays: Rays,
    simplices: Vec<Vec<u32>>,
    /// The part of a region that it belongs to.
    pub part: Option<PartOfSum>,
}

/// One of several convex parts whose signed sum is a region.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct PartOfSum {
    /// From 0.
    pub number: usize,
    /// The vertex's shares are multiplied by it.
    pub multiple: Int,
    /// That of the region, up to which the shares are filled with zeros.
    pub dimension: usize,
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
        let ((cone, rays), mut simplices) = (Rays::at(body, number, control)?, Vec::new());
        triangulation::for_each_simplex(&cone, &mut |simplex| {
            simplices.push(simplex.to_vec());
            limits::listed(simplices.len(), ("or more cones at one vertex", 0), limit, None)?;
            control.check()
        })?;
        Ok(Self::with_simplices(body, number, rays, simplices))
    }

    /// One cone of the first vertex, found without triangulating all of its tangent cone.
    pub fn some_cone(body: &Body, control: &Control) -> Result<Parallelepiped> {
        let (cone, rays) = Rays::at(body, 0, control)?;
        let (simplex, _) = triangulation::sample(&cone, &mut Random::new(0))?;
        Ok(Self::with_simplices(body, 0, rays, vec![simplex]).cone(0))
    }

    fn with_simplices(body: &Body, number: usize, rays: Rays, mut simplices: Vec<Vec<u32>>) -> Self {
        simplices.iter_mut().for_each(|simplex| simplex.sort_unstable());
        let (row, step) = (body.vertices()[number].to_vec(), body.chart().lattice_step());
        Self {
            point: body.vertex(number),
            period: row[0].lcm(&step.map_or(Int::ONE, |step| step.numer().into())),
            row,
            basis: body.chart().basis().clone(),
            coset: body.chart().coset().clone(),
            rays,
            simplices,
            part: None,
        }
    }

    /// The number of its shares of the coefficients.
    pub fn share_count(&self, sum: Sum) -> usize {
        self.part.as_ref().map_or(self.basis.height(), |part| part.dimension) + sum.order + 1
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
        let (edges, tilt) = self.rays.cone(&self.simplices[number]);
        Parallelepiped::new(&edges, &self.basis, &self.row, &tilt, self.coset.clone())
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
            let mut contribution = contribution(&barnes_numbers, &moments, &height, sum);
            if let Some(part) = &self.part {
                contribution.iter_mut().for_each(|share| *share *= whole(part.multiple.clone()));
                contribution.resize(self.share_count(sum), Gaussian::zero());
            }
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
        let mut totals = vec![vec![Gaussian::zero(); self.share_count(sum)]; dilations.len()];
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
