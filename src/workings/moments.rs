//! The discrete moments μₖ(t) = Σ ⟨p, z⟩ᵏ of the lattice flow: the paper's polytope Dedekind sums.
//!
//! A small parallelepiped is listed. A large one never is: its generating function is its cone's
//! times ∏(1 − e^(aⱼx)), and the cone's comes from the signed decomposition, in time polynomial in
//! the length of the input. Scaled to integers, the moments are lifted from enough primes.

use num_traits::Zero;

use super::Parallelepiped;
use crate::cone::{Share, Side, Stream, VertexCone, Worker, expected_leaves};
use crate::control::Control;
use crate::error::Result;
use crate::exact::weight::Expansion;
use crate::exact::{Gaussian, GaussianInt, Int, Rational, Weight};
use crate::limits;
use crate::modular::{Channels, Fractions, Moduli, Shifts, Tables, Values};
use crate::routes::ConeSeries;

/// Up to this index, listing is faster than setting up primes.
pub(crate) const LISTED_INDEX: i64 = 64;

impl Parallelepiped {
    /// μ₀, …, μ_order at each of the times, for any z.
    pub fn moments(
        &self,
        z: &[Gaussian],
        times: &[Rational],
        order: usize,
        control: &Control,
    ) -> Result<Vec<Vec<Gaussian>>> {
        limits::at_most(order, "the moment order", limits::DEGREE + self.dimension())?;
        if *self.index() <= LISTED_INDEX.into() {
            times.iter().map(|t| self.moments_by_listing(z, t, order, control)).collect()
        } else {
            self.moments_by_decomposition(z, times, order, control)
        }
    }

    /// The moments as the paper defines them, in time proportional to the index.
    pub fn moments_by_listing(
        &self,
        z: &[Gaussian],
        t: &Rational,
        order: usize,
        control: &Control,
    ) -> Result<Vec<Gaussian>> {
        let (z_scale, z) = GaussianInt::numerators(z);
        let a: Vec<GaussianInt> = self.edges().rows().map(|edge| GaussianInt::dot(edge, &z)).collect();
        let (flow, mut sums) = (self.flow(t), vec![GaussianInt::default(); order + 1]);
        for number in flow.numbers() {
            control.check()?;
            let (height, mut power) = (GaussianInt::dot(&flow.scaled(&number), &a), GaussianInt::ONE);
            for sum in &mut sums {
                *sum += &power;
                power = &power * &height;
            }
        }
        let scale = flow.scale() * z_scale;
        Ok(sums.iter().enumerate().map(|(k, sum)| sum.over(&scale.pow(k))).collect())
    }

    /// The moments from the signed decomposition, whatever the index.
    pub(super) fn moments_by_decomposition(
        &self,
        z: &[Gaussian],
        times: &[Rational],
        order: usize,
        control: &Control,
    ) -> Result<Vec<Vec<Gaussian>>> {
        let weights: Vec<Weight> = (0..=order).map(|k| Weight::moment(z, k)).collect();
        let expansion = Expansion::new(&weights, control)?;
        let fractions: Vec<(Int, Int)> = times.iter().map(|t| self.shift_at(t)).collect();
        // The points times their shift's denominator are integral, and lie in Π times it.
        let scales: Vec<Int> = fractions.iter().map(|(_, denominator)| denominator.clone()).collect();
        let largest = scales.iter().max().cloned().unwrap_or_default();
        let reach = |form: &[Int]| self.edges().apply(form).iter().map(Int::abs).sum::<Int>() * &largest + 1;
        let bound = self.index() * weights[order].bound(&weights[order].forms().rows().map(reach).collect::<Vec<_>>());
        let moduli = Moduli::new(&bound, &scales, control)?;
        let tables: Vec<Tables> = moduli.fields().iter().map(|&field| Tables::new(field, order)).collect();
        let series =
            self.generating_series(&expansion, &Shifts::new(fractions, moduli.fields()), &tables, order, control)?;
        let per_prime = expansion.forms.len() * (order + 1);
        let at_time = |((t, scale), series): ((&Rational, &Int), &[u64])| {
            control.check()?;
            if !self.has_points_at(t) {
                return Ok(vec![Gaussian::zero(); order + 1]);
            }
            let residues: Vec<Vec<u64>> = tables
                .iter()
                .zip(series.chunks(per_prime))
                .map(|(tables, series)| outputs(&expansion, series, scale, tables))
                .collect();
            let lift = |output: usize| moduli.lift(residues.iter().map(|row| row[output]));
            let mut lifted = (0..expansion.outputs).map(lift).collect::<Result<Vec<Int>>>()?.into_iter();
            let moment = |(k, weight): (usize, &Weight)| {
                GaussianInt::from_parts(lifted.by_ref().take(weight.part_count()))
                    .over(&(weight.denominator() * scale.pow(k)))
            };
            Ok(weights.iter().enumerate().map(moment).collect())
        };
        times.iter().zip(&scales).zip(series.chunks(tables.len() * per_prime)).map(at_time).collect()
    }

    /// Σₚ e^(⟨p, form⟩x) up to x^order, for each shift, then each prime, then each form.
    fn generating_series(
        &self,
        expansion: &Expansion,
        shifts: &Shifts,
        tables: &[Tables],
        order: usize,
        control: &Control,
    ) -> Result<Vec<u64>> {
        let (side, _) = self.cheaper_side(shifts.len() * tables.len() * expansion.forms.len());
        Channels::until_generic(expansion, &self.basis, tables, &self.cone.labels, Channels::DRAWS, |channels| {
            let (consumer, stream) =
                (ConeSeries { shifts, channels, order, control }, Stream { side, share: Share::ALL, control });
            let mut sum = [consumer.of(self.vertex_cone(side), stream, &mut Worker::default())?];
            if !Fractions::invert_denominators(&mut sum, channels) {
                return Ok(None);
            }
            let ([Fractions { mut numerators, denominators: inverses, .. }], mut a) = (sum, Values::default());
            channels.evaluate(&self.cone.labels, &mut a);
            for (c, (_, tables)) in channels.primes().enumerate() {
                control.check()?;
                let factor = denominator_series(inverses[c], a.of_channel(c), tables, order);
                numerators
                    .chunks_mut(order + 1)
                    .skip(c)
                    .step_by(channels.len())
                    .for_each(|series| tables.multiply(series, &factor));
            }
            Ok(Some(numerators))
        })
    }

    /// Roughly how many cones the moments are computed from.
    pub fn expected_leaves(&self) -> f64 {
        if *self.index() <= LISTED_INDEX.into() { 1.0 } else { self.cheaper_side(1).1 }
    }

    /// The side that promises less work, with its expected leaves.
    fn cheaper_side(&self, listings: usize) -> (Side, f64) {
        let (d, primal) = (self.dimension(), Side::primal(listings));
        let dual_leaves = expected_leaves(&self.dual().1, d, Side::Dual);
        let primal_leaves = expected_leaves(self.index(), d, primal);
        // A primal leaf has points to list, and costs about three dual ones.
        if dual_leaves < 3.0 * primal_leaves { (Side::Dual, dual_leaves) } else { (primal, primal_leaves) }
    }

    fn vertex_cone(&self, side: Side) -> VertexCone {
        let open: Vec<Int> = self.open().into_iter().map(|open| i64::from(open).into()).collect();
        let (rays, tilt) = match side {
            Side::Dual => (self.dual().0.clone(), open),
            Side::Primal { .. } => (self.cone.labels.clone(), self.tilt.entries().to_vec()),
        };
        let (apex, offset) = (self.vertex[1..].to_vec(), self.coset.offset.clone());
        VertexCone { apex, tilt, offset, ..VertexCone::simplicial(rays) }
    }
}

/// `constant` times ∏ (1 − e^(aⱼx))/x, up to x^order.
fn denominator_series(constant: u64, a: &[u64], tables: &Tables, order: usize) -> Vec<u64> {
    let (mut product, mut factor) = (vec![0; order + 1], vec![0; order + 2]);
    product[0] = constant;
    for &a in a {
        tables.exponential(a, &mut factor);
        factor.iter_mut().for_each(|x| *x = tables.field.neg(*x));
        tables.multiply(&mut product, &factor[1..]);
    }
    product
}

/// The expansion's outputs for the points times `scale`, from each form's series.
fn outputs(expansion: &Expansion, series: &[u64], scale: &Int, tables: &Tables) -> Vec<u64> {
    let (field, mut outputs) = (tables.field, vec![0; expansion.outputs]);
    let scale = field.residue(scale);
    for (form, series) in expansion.forms.iter().zip(series.chunks(series.len() / expansion.forms.len())) {
        for power in &form.powers {
            let factor = field.mul(field.residue(&power.coefficient), field.pow(scale, power.order as u64));
            outputs[power.output] = field.mul_add(factor, series[power.order], outputs[power.output]);
        }
    }
    outputs
}
