//! The arithmetic of an integral modulo one prime. Each lane takes one of the weight's linear forms.

use std::collections::BTreeMap;

use multiversion::multiversion;

use crate::exact::weight::Expansion;
use crate::exact::{Int, Matrix, vector};
use crate::modular::lanes::{Modulus, add, is_fused, splat, word};
use crate::modular::{Channels, Field, Tables};

const N: usize = 8;
type FormLanes = [f64; N];
/// A numerator and a denominator, which saves an inversion for each cone.
type LaneFraction = [FormLanes; 2];

/// The place of the sum that must vanish, after the real and the imaginary part.
pub(super) const VANISHING: usize = 2;

/// Three sums over one denominator.
#[derive(Clone, Copy)]
pub(super) struct IntegralSums([u64; 3], u64);

impl IntegralSums {
    pub const ZERO: Self = Self([0; 3], 1);

    pub fn add(&mut self, Self(above, below): Self, field: Field) {
        for (own, other) in self.0.iter_mut().zip(above) {
            *own = field.mul_add(*own, below, field.mul(other, self.1));
        }
        self.1 = field.mul(self.1, below);
    }

    /// `None` if the denominator is zero.
    pub fn values(self, field: Field) -> Option<[u64; 3]> {
        let inverse = field.inverse(self.1);
        (self.1 != 0).then(|| self.0.map(|sum| field.mul(sum, inverse)))
    }
}

/// Some simplicial cones at one vertex.
pub(super) struct IntegrandCones<'a> {
    pub rays: &'a Matrix,
    /// The rays of each cone in turn.
    pub edges: Vec<usize>,
    pub determinants: Vec<Int>,
}

pub(super) struct Integrand {
    pub field: Field,
    dimension: usize,
    /// For each k, 1/k!.
    inverse_factorials: Vec<u64>,
    groups: Vec<FormGroup>,
}

/// One form in each lane. Spare lanes repeat the last, and have no coefficients.
struct FormGroup {
    /// Its values on the lattice's basis, and then on the origin.
    form: Vec<FormLanes>,
    /// A part of the integral, a power of the form, and its coefficient there.
    powers: Vec<(usize, usize, FormLanes)>,
}

impl Integrand {
    /// One for each prime of the channels.
    pub fn all(expansion: &Expansion, channels: &Channels, origin: &[Int]) -> Vec<Self> {
        let at_origin: Vec<Int> = expansion.forms.iter().map(|form| vector::dot(&form.offset, origin)).collect();
        let (z0, d) = (&channels.z0.words, channels.z0.words.len());
        let of_prime = |Tables { field, inverse_factorials, .. }: &Tables| {
            let group = |start: usize| {
                let numbers: [usize; N] = std::array::from_fn(|lane| (start + lane).min(at_origin.len() - 1));
                let offset = |number: usize, j: usize| channels.offsets[number].get(j).map_or(0, |x| field.residue(x));
                let on_basis = (0..d).map(|j| numbers.map(|number| field.mul_add(offset(number, j), 1, z0[j]) as f64));
                let form = on_basis.chain([numbers.map(|number| field.residue(&at_origin[number]) as f64)]).collect();
                let mut powers = BTreeMap::new();
                for (lane, form) in expansion.forms[start..].iter().take(N).enumerate() {
                    for power in &form.powers {
                        let value = field.mul(field.residue(&power.coefficient), inverse_factorials[d + power.order]);
                        powers.entry((d + power.order, power.output)).or_insert([0.0; N])[lane] = value as f64;
                    }
                }
                FormGroup { form, powers: powers.into_iter().map(|((power, part), c)| (part, power, c)).collect() }
            };
            let groups = (0..at_origin.len()).step_by(N).map(group).collect();
            Self { field: *field, dimension: d, inverse_factorials: inverse_factorials.clone(), groups }
        };
        channels.tables.iter().map(of_prime).collect()
    }

    pub fn no_cones(&self) -> Vec<LaneFraction> {
        vec![[[0.0; N], [1.0; N]]; self.groups.len()]
    }

    /// Adds |det W| / ∏ −ℓ(wⱼ) for each cone and each form.
    pub fn add_cones(&self, cones: &IntegrandCones, sums: &mut [LaneFraction]) {
        add_cones(self, cones, sums);
    }

    /// The share of a vertex, given as numerators over a denominator, from the sums over its cones.
    pub fn at_vertex(&self, (apex, below): (&[Int], &Int), cones: &[LaneFraction]) -> IntegralSums {
        let (field, mut total) = (self.field, IntegralSums::ZERO);
        let scale = field.inverse(field.residue(below));
        let apex: Vec<u64> = apex.iter().map(|x| field.mul(field.residue(x), scale)).collect();
        let lanes = at_vertex(self, &apex, cones);
        for lane in 0..N {
            let [re, im, vanishing, below] = lanes.map(|sum| word(sum[lane], field.prime()) % field.prime());
            total.add(IntegralSums([re, im, vanishing], below), field);
        }
        total
    }
}

#[multiversion(targets("x86_64+avx2+fma"))]
fn add_cones(integrand: &Integrand, cones: &IntegrandCones, sums: &mut [LaneFraction]) {
    let (field, d) = (integrand.field, integrand.dimension);
    let modulus = Modulus::<{ is_fused!() }, N>::new(splat(field.prime()));
    let rays: Vec<u64> = cones.rays.entries().iter().map(|x| field.neg(field.residue(x))).collect();
    let determinants: Vec<u64> = cones.determinants.iter().map(|x| field.residue(x)).collect();
    let mut values = vec![[0.0; N]; cones.rays.height()];
    for (FormGroup { form, .. }, [above, below]) in integrand.groups.iter().zip(sums) {
        for (i, value) in values.iter_mut().enumerate() {
            let ray = &rays[i * d..][..d];
            *value = modulus.dot(d, |j| (form[j], splat(ray[j])));
        }
        for (i, &determinant) in determinants.iter().enumerate() {
            let mut product = [1.0; N];
            for &ray in &cones.edges[i * d..][..d] {
                product = modulus.mul(product, values[ray]);
            }
            *above = modulus.reduce(add(modulus.mul(*above, product), modulus.mul(splat(determinant), *below)));
            *below = modulus.mul(*below, product);
        }
    }
}

/// The three sums and their denominator.
#[multiversion(targets("x86_64+avx2+fma"))]
fn at_vertex(integrand: &Integrand, apex: &[u64], cones: &[LaneFraction]) -> [FormLanes; 4] {
    let (d, factors) = (integrand.dimension, &integrand.inverse_factorials);
    let modulus = Modulus::<{ is_fused!() }, N>::new(splat(integrand.field.prime()));
    let (mut totals, mut powers) = ([[0.0; N], [0.0; N], [0.0; N], [1.0; N]], vec![[0.0; N]; factors.len()]);
    for (group, &[above, below]) in integrand.groups.iter().zip(cones) {
        let highest = group.powers.last().map_or(d, |&(_, power, _)| power);
        modulus.powers(modulus.dot(d + 1, |j| (group.form[j], splat(apex[j]))), &mut powers[..=highest]);
        let mut sums = [[0.0; N], [0.0; N], modulus.dot(d, |k| (powers[k], splat(factors[k])))];
        for &(part, power, coefficient) in &group.powers {
            sums[part] = modulus.reduce(add(sums[part], modulus.mul(coefficient, powers[power])));
        }
        let scale = modulus.mul(above, totals[3]);
        for (total, sum) in totals.iter_mut().zip(sums) {
            *total = modulus.reduce(add(modulus.mul(*total, below), modulus.mul(sum, scale)));
        }
        totals[3] = modulus.mul(totals[3], below);
    }
    totals
}
