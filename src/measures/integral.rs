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

use crate::cone::{Simplicial, Walker, triangulation};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::rational::parts;
use crate::exact::weight::Expansion;
use crate::exact::{Gaussian, GaussianInt, Int, Matrix, Rational, Weight, bits, separation, vector};
use crate::modular::{Channels, Field, Moduli, Rows, Tables, Values};
use crate::polytope::{Body, Polytope};

/// The measure gives volume 1 to a cell of the lattice of the affine hull's direction.
pub(crate) fn integral(polytope: &Polytope, weight: &Weight, t: &Rational, control: &Control) -> Result<Gaussian> {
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
pub(crate) fn covolume_squared(polytope: &Polytope) -> Int {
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
    let rows = if weight.degree() > 0 { body.ambient_rows() } else { Matrix::new(1) };
    let reach =
        |form: &[Int]| rows.rows().map(|row| size(vector::dot(form, &row[1..]), &row[0])).max().unwrap_or_default();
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
    let attempt = |channels: &Channels| Sum { body, expansion: &expansion, channels, t, order, control }.residues();
    let residues =
        Channels::until_generic(&expansion, body.chart().basis(), &tables, body.vertices(), Channels::DRAWS, attempt)?;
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

/// The real part, the imaginary part, and a sum that must vanish.
type Sums = [u64; 3];
const VANISHING: usize = 2;

/// Sums over one denominator, which saves an inversion for each cone.
#[derive(Clone, Copy)]
struct Fraction<const N: usize>([u64; N], u64);

impl<const N: usize> Fraction<N> {
    const ZERO: Self = Self([0; N], 1);

    #[inline]
    fn add(&mut self, Self(above, below): Self, field: Field) {
        self.0
            .iter_mut()
            .zip(above)
            .for_each(|(own, other)| *own = field.mul_add(*own, below, field.mul(other, self.1)));
        self.1 = field.mul(self.1, below);
    }
}

struct Sum<'a> {
    body: &'a Body,
    expansion: &'a Expansion,
    channels: &'a Channels<'a>,
    t: &'a Rational,
    /// The highest power of a form.
    order: usize,
    control: &'a Control,
}

impl Sum<'_> {
    /// For each prime. `None` if a form is zero on some edge.
    fn residues(&self) -> Result<Option<Vec<Sums>>> {
        let (vertices, fields): (Vec<usize>, _) =
            ((0..self.body.vertex_count()).collect(), || self.channels.tables.iter().map(|tables| tables.field));
        let zero = || vec![Fraction::ZERO; self.channels.tables.len()];
        let of_run = |run: &[usize]| {
            let (mut totals, mut walker) = (zero(), Walker::default());
            for &vertex in run {
                self.add_vertex(vertex, &self.cones(vertex, &mut walker)?, &mut totals);
                self.control.advance(1.0 / vertices.len() as f64);
            }
            Ok(totals)
        };
        let totals =
            vertices.par_chunks(vertices.len() / 64 + 1).map(of_run).try_reduce(zero, |mut totals, part| {
                totals.iter_mut().zip(part).zip(fields()).for_each(|((total, part), field)| total.add(part, field));
                Ok::<_, Error>(totals)
            })?;
        let value = |(Fraction(above, below), field): (Fraction<3>, Field)| {
            let inverse = field.inverse(below);
            (below != 0).then(|| above.map(|sum| field.mul(sum, inverse)))
        };
        Ok(totals.into_iter().zip(fields()).map(value).collect())
    }

    /// The inner sum, for each channel. The edges of a dual simplex are the rows of its scaled inverse.
    fn cones(&self, vertex: usize, walker: &mut Walker) -> Result<Vec<Fraction<1>>> {
        let (body, channels, d) = (self.body, self.channels, self.body.dimension());
        if d == 0 {
            return Ok(vec![Fraction([1], 1); channels.len()]);
        }
        let facets: Vec<usize> = bits::members(body.facets_at(vertex)).collect();
        let is_dual = facets.len() == d || facets.len() <= body.neighbours(vertex).len();
        let cone = if is_dual { body.normal_cone(vertex) } else { body.tangent_cone(vertex) };
        let (mut sums, mut values) = (vec![Fraction::ZERO; channels.len()], Values::default());
        walker.enter(if is_dual { &facets } else { &[] });
        triangulation::for_each_batch(&cone, &|_| true, self.control, &mut |batch, _| {
            for (_, simplex) in (0..batch.len()).map(|i| batch.simplex(i)) {
                self.control.check()?;
                let simplicial = walker.move_to(simplex, &cone.rays);
                let determinant = if is_dual {
                    channels.evaluate(&simplicial.inverse.matrix(), &mut values);
                    simplicial.index.pow(d - 1)
                } else {
                    channels.evaluate(&cone.rays.select(simplex.iter().map(|&ray| ray as usize)), &mut values);
                    simplicial.index.clone()
                };
                for (c, (sum, (_, Tables { field, .. }))) in sums.iter_mut().zip(channels.primes()).enumerate() {
                    let below = values.of_channel(c).iter().fold(1, |product, &w| field.mul(product, field.neg(w)));
                    sum.add(Fraction([field.residue(&determinant)], below), *field);
                }
            }
            self.control.count_cones(batch.len() as u64);
            Ok(())
        })?;
        Ok(sums)
    }

    fn add_vertex(&self, vertex: usize, cones: &[Fraction<1>], totals: &mut [Fraction<3>]) {
        let (row, origin, d) = (&self.body.vertices()[vertex], self.body.chart().origin(), self.body.dimension());
        let ((above, below), forms) = (parts(self.t), &self.expansion.forms);
        let (mut values, mut powers) = (Values::default(), vec![0; self.order + 1]);
        self.channels.evaluate(&Matrix::from_rows(d, [&row[1..]]), &mut values);
        let at_origin: Vec<Int> = forms.iter().map(|form| vector::dot(&form.offset, &origin[1..]) * &row[0]).collect();
        let denominator = below * &row[0] * &origin[0];
        for (prime, (tables, total)) in self.channels.tables.iter().zip(totals).enumerate() {
            let field = tables.field;
            let scale = field.mul(field.residue(&above), field.inverse(field.residue(&denominator)));
            for (number, form) in forms.iter().enumerate() {
                let c = self.channels.number(prime, number);
                let height = field.mul_add(
                    values.of_channel(c)[0],
                    field.residue(&origin[0]),
                    field.residue(&at_origin[number]),
                );
                tables.exponential(field.mul(height, scale), &mut powers);
                let mut sums: Sums = [0, 0, powers[..d].iter().fold(0, |sum, &power| field.add(sum, power))];
                for power in &form.powers {
                    let sum = &mut sums[power.output];
                    *sum = field.mul_add(field.residue(&power.coefficient), powers[d + power.order], *sum);
                }
                let Fraction([cone], below) = cones[c];
                total.add(Fraction(sums.map(|sum| field.mul(sum, cone)), below), field);
            }
        }
    }
}
