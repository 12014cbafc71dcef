//! The integral of a weight over a dilate, by the formula of Brion and Lawrence, modulo primes.
//!
//! ```text
//! ∫ ℓᵐ/m! = Σ_v ℓ(v)^(d+m)/(d+m)! · Σ |det W| / ∏ −ℓ(wⱼ)
//! ```
//!
//! The inner sum is over a triangulation of the cone at v, or of its dual, whichever has fewer rays. No cone is
//! decomposed, so the index does not matter. With a power below d in the place of d + m, the whole must vanish.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::integrand::{IntegralSums, Integrand, IntegrandCones, VANISHING};
use crate::cone::{Simplicial, Walker, triangulation};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::rational::parts;
use crate::exact::weight::Expansion;
use crate::exact::{Gaussian, GaussianInt, Int, Matrix, PointList, Rational, Weight, bits, separation};
use crate::modular::{Channels, Moduli, Rows, Tables};
use crate::polytope::{Body, ProductHull};

/// The words of the forms and coefficients that are held at once. More primes than that allows take another pass.
const MOST_WORDS: usize = 1 << 23;

/// The measure gives volume 1 to a cell of the lattice of the affine hull's direction.
pub(crate) fn integral(polytope: &ProductHull, weight: &Weight, t: &Rational, control: &Control) -> Result<Gaussian> {
    if polytope.is_empty() {
        return Ok(Gaussian::default());
    }
    let (bodies, coordinates): (Vec<&Body>, Vec<&[usize]>) =
        polytope.factors().zip(polytope.factor_coordinates()).unzip();
    let (mut partial, mut denominator) = (vec![vec![GaussianInt::ONE]], weight.denominator().clone());
    for stage in separation::stages(weight, &coordinates) {
        let (body, degree) = (bodies[stage.factor], stage.weights.iter().map(Weight::degree).max().unwrap_or(0));
        let scale = common_denominator(body, degree, t);
        let integrals = stage.weights.iter().map(|weight| Ok(vec![scaled_integral(body, weight, t, &scale, control)?]));
        partial = stage.apply(&partial, &integrals.collect::<Result<Vec<_>>>()?);
        denominator *= scale;
    }
    Ok(partial[0][0].over(&denominator))
}

/// The square of the Euclidean volume of that cell.
pub(crate) fn covolume_squared(polytope: &ProductHull) -> Int {
    let of_body = |body: &Body| {
        let basis = body.chart().basis();
        Simplicial::of_generators(&Matrix::from_rows(basis.height(), basis.rows().map(|row| basis.apply(row)))).index
    };
    polytope
        .factors()
        .filter(|body| body.dimension() > 0 && *body.chart().basis() != Matrix::identity(body.dimension()))
        .map(of_body)
        .product()
}

/// The volume of a simplex has d! and the denominators of its vertices below it, and each degree adds their lcm.
fn common_denominator(body: &Body, degree: usize, t: &Rational) -> Int {
    let (d, mut counts) = (body.dimension(), BTreeMap::<Int, usize>::new());
    body.vertex_denominators().for_each(|q| *counts.entry(q).or_default() += 1);
    let all = counts.keys().fold(Int::ONE, |lcm, q| lcm.lcm(q));
    let product: Int = counts.iter().map(|(q, &count)| q.pow(count.min(d + 1))).product();
    product.gcd(&all.pow(d + 1)) * all.pow(degree) * Int::factorial(d + degree) * parts(t).1.pow(d + degree)
}

/// The volume of a box around the dilate, times the most that the weight's numerator can be on it.
fn bound(body: &Body, weight: &Weight, t: &Rational) -> Int {
    let (above, below) = parts(t);
    let size = |value: Int, q: &Int| (value * &above).abs().div_ceil(&(q * &below));
    let side = |j: usize| body.vertices().rows().map(|row| size(row[j].clone(), &row[0])).max().unwrap_or_default() * 2;
    let rows = if weight.degree() > 0 { body.ambient_rows() } else { PointList::new(1) };
    let reach = |form: &[Int]| {
        rows.iter().map(|vertex| size(vertex.height(form), vertex.denominator)).max().unwrap_or_default()
    };
    (1..=body.dimension()).map(side).product::<Int>()
        * weight.bound(&weight.forms().rows().map(reach).collect::<Vec<_>>())
}

/// The integral of the weight's numerator, times a multiple of its denominator.
fn scaled_integral(body: &Body, weight: &Weight, t: &Rational, scale: &Int, control: &Control) -> Result<GaussianInt> {
    let expansion = Expansion::new(std::slice::from_ref(weight), control)?;
    if expansion.forms.is_empty() {
        return Ok(GaussianInt::default());
    }
    let moduli = Moduli::new(&(bound(body, weight, t) * scale), std::slice::from_ref(scale), control)?;
    let order = body.dimension() + weight.degree();
    let tables: Vec<Tables> = moduli.fields().iter().map(|&field| Tables::new(field, order)).collect();
    control.begin("integrating");
    let words: usize = expansion.forms.iter().map(|form| 2 * (body.dimension() + 4 + form.powers.len())).sum();
    let mut residues = Vec::new();
    for some in tables.chunks(MOST_WORDS.div_ceil(words)) {
        let portion = some.len() as f64 / tables.len() as f64;
        let attempt = |channels: &Channels| {
            let integrands = Integrand::all(&expansion, channels, &body.chart().origin()[1..]);
            VertexIntegral { body, integrands, t, portion, control }.residues()
        };
        let (basis, draws) = (body.chart().basis(), Channels::DRAWS);
        residues.extend(Channels::until_generic(&expansion, basis, some, body.vertices(), draws, attempt)?);
    }
    if residues.iter().any(|of_prime| of_prime[VANISHING] != 0) {
        return Err(Error::internal("the vanishing identities fail on the integral"));
    }
    let part = |output: usize| {
        moduli.lift(
            moduli.fields().iter().zip(&residues).map(|(field, sums)| field.mul(sums[output], field.residue(scale))),
        )
    };
    Ok(GaussianInt { re: part(0)?, im: part(1)? })
}

struct VertexIntegral<'a> {
    body: &'a Body,
    /// For each prime.
    integrands: Vec<Integrand>,
    t: &'a Rational,
    /// Its portion of the progress.
    portion: f64,
    control: &'a Control,
}

impl VertexIntegral<'_> {
    /// For each prime. `None` if a form is zero on some edge.
    fn residues(&self) -> Result<Option<Vec<[u64; 3]>>> {
        let vertices: Vec<usize> = (0..self.body.vertex_count()).collect();
        let zero = || vec![IntegralSums::ZERO; self.integrands.len()];
        let of_run = |run: &[usize]| {
            let (mut totals, mut walker) = (zero(), Walker::default());
            for &vertex in run {
                self.add_vertex(vertex, &mut walker, &mut totals)?;
                self.control.advance(self.portion / vertices.len() as f64);
            }
            Ok(totals)
        };
        let fields = || self.integrands.iter().map(|integrand| integrand.field);
        let totals =
            vertices.par_chunks(vertices.len() / 64 + 1).map(of_run).try_reduce(zero, |mut totals, part| {
                totals.iter_mut().zip(part).zip(fields()).for_each(|((total, part), field)| total.add(part, field));
                Ok::<_, Error>(totals)
            })?;
        Ok(totals.into_iter().zip(fields()).map(|(total, field)| total.values(field)).collect())
    }

    fn add_vertex(&self, vertex: usize, walker: &mut Walker, totals: &mut [IntegralSums]) -> Result<()> {
        let mut sums: Vec<_> = self.integrands.iter().map(Integrand::no_cones).collect();
        self.cones(vertex, walker, &mut |cones| {
            let mut pairs = self.integrands.iter().zip(&mut sums);
            pairs.try_for_each(|(integrand, sums)| self.control.check().map(|()| integrand.add_cones(cones, sums)))
        })?;
        // The dilated vertex, in the lattice's coordinates and then in multiples of the origin.
        let (row, origin, (above, below)) = (&self.body.vertices()[vertex], self.body.chart().origin(), parts(self.t));
        let apex: Vec<Int> =
            row[1..].iter().map(|x| x * &origin[0]).chain([row[0].clone()]).map(|x| x * &above).collect();
        let below = below * &row[0] * &origin[0];
        for ((integrand, sums), total) in self.integrands.iter().zip(sums).zip(totals) {
            total.add(integrand.at_vertex((&apex, &below), &sums), integrand.field);
        }
        Ok(())
    }

    /// Hands over the cones of the inner sum. The edges of a dual simplex are the rows of its scaled inverse.
    fn cones(
        &self,
        vertex: usize,
        walker: &mut Walker,
        add: &mut dyn FnMut(&IntegrandCones) -> Result<()>,
    ) -> Result<()> {
        let (body, d) = (self.body, self.body.dimension());
        if d == 0 {
            return add(&IntegrandCones { rays: &Matrix::new(0), edges: Vec::new(), determinants: vec![Int::ONE] });
        }
        let facets: Vec<usize> = bits::members(body.facets_at(vertex)).collect();
        let is_dual = facets.len() == d || facets.len() <= body.neighbours(vertex).len();
        let cone = if is_dual { body.normal_cone(vertex) } else { body.tangent_cone(vertex) };
        walker.enter(if is_dual { &facets } else { &[] });
        triangulation::for_each_batch(&cone, &|_| true, self.control, &mut |batch, _| {
            let (mut inverses, mut edges, mut determinants) = (Matrix::new(d), Vec::new(), Vec::new());
            for (_, simplex) in (0..batch.len()).map(|i| batch.simplex(i)) {
                self.control.check()?;
                let simplicial = walker.move_to(simplex, &cone.rays);
                if is_dual {
                    edges.extend(inverses.height()..inverses.height() + d);
                    simplicial.inverse.matrix().rows().for_each(|edge| inverses.push(edge));
                    determinants.push(simplicial.index.pow(d - 1));
                } else {
                    edges.extend(simplex.iter().map(|&ray| ray as usize));
                    determinants.push(simplicial.index.clone());
                }
            }
            self.control.count_cones(batch.len() as u64);
            add(&IntegrandCones { rays: if is_dual { &inverses } else { &cone.rays }, edges, determinants })
        })
    }
}
