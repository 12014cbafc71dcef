//! The series kernel against plain fractions, with and without fused products.

use super::points::{BLOCK, PointSums, halves, power_sums_with};
use super::*;
use crate::cone::{LARGEST_LISTED, Share, Side, Simplicial};
use crate::exact::rational::{parts, ratio, whole};
use crate::exact::weight::Expansion;
use crate::exact::{BitMatrix, Int, Matrix, Random, Rational, Weight, bernoulli, vector};
use crate::limits;
use crate::modular::lanes::{Modulus, splat, word};
use crate::modular::{Field, Rows, Tables, Values};
use crate::polytope::PointedCone;
use crate::testing::*;

/// xᵈ Σₚ e^(⟨p,z⟩x)/∏(1 − e^(aⱼx)) up to x^order, with 1/(1 − e^(ax)) = −Σ Bₖ·(ax)^(k−1)/k!.
fn plain_series(heights: &[Rational], a: &[Int], order: usize) -> Vec<Rational> {
    let over_factorial = |value: Rational, k: usize| value / whole(Int::factorial(k));
    let start = (0..=order).map(|k| over_factorial(heights.iter().map(|h| h.pow(k as i32)).sum(), k)).collect();
    a.iter().fold(start, |series: Vec<Rational>, a| {
        let term = |(k, b): (usize, Rational)| over_factorial(-b * ratio(&a.pow(k), a), k);
        let factor: Vec<Rational> = bernoulli::numbers(order).into_iter().enumerate().map(term).collect();
        (0..=order).map(|n| (0..=n).map(|k| &series[k] * &factor[n - k]).sum()).collect()
    })
}

/// The consumer as it is on a processor without fused products.
struct Unfused<'a>(ConeSeries<'a>);

impl Consumer for Unfused<'_> {
    type Sum = SeriesSum;

    fn reset(&self, series: &mut SeriesSum) {
        self.0.reset(series);
    }

    fn add(&self, leaf: &Leaf, series: &mut SeriesSum) -> Result<()> {
        if series.batch.is_full() {
            self.flush(series)?;
        }
        series.batch.push(leaf, &self.0);
        Ok(())
    }

    fn flush(&self, series: &mut SeriesSum) -> Result<()> {
        kernel::add_batch_with::<false>(series, &self.0).map(|()| series.batch.clear())
    }

    fn join(&self, total: &mut SeriesSum, part: SeriesSum) -> Result<()> {
        self.0.join(total, part)
    }
}

/// Compares the series of a random cone from both sides, and returns the number of leaves.
fn compare(random: &mut Random, (d, size, order): (usize, usize, usize), fractions: &[(i64, i64)]) -> u64 {
    let (control, fields) = (Control::new(), Field::all().take(if d == 2 { 5 } else { 2 }).collect::<Vec<_>>());
    let (edges, identity) = (random_rays(random, d, size), Matrix::identity(d));
    let apex: Vec<Int> = (0..d).map(|_| signed(random, 20)).collect();
    // The same shifted lattices, with coordinates that are too long for a lane.
    let far: Vec<Int> =
        apex.iter().map(|x| x + fractions.iter().map(|&(_, q)| Int::from(q)).product::<Int>()).collect();
    let tables: Vec<Tables> = fields.iter().map(|&field| Tables::new(field, order)).collect();
    let shifts = Shifts::new(fractions.iter().map(|&(above, below)| (above.into(), below.into())).collect(), &fields);
    let mut normals = Simplicial::of_generators(&edges).inverse.matrix().into_owned();
    (0..d).for_each(|j| vector::make_primitive(&mut normals[j]));
    let inside = edges.combination(&vec![Int::ONE; d]);
    let attempt = |channels: &Channels| {
        let (mut z, mut plain) = (Values::default(), Vec::new());
        channels.evaluate(&identity, &mut z);
        for (&(above, below), (c, field)) in
            fractions.iter().flat_map(|f| fields.iter().enumerate().map(move |c| (f, c)))
        {
            let z: Vec<Int> = z.of_channel(c).iter().map(|&x| x.into()).collect();
            let residue =
                |x: &Rational| field.mul(field.residue(&parts(x).0), field.inverse(field.residue(&parts(x).1)));
            let shift: Vec<Int> = apex.iter().map(|x| x * above).collect();
            let height = |p: &Vec<i64>| ratio(&p.iter().zip(&z).map(|(&x, z)| z * x).sum(), &below.into());
            let heights: Vec<_> =
                parallelepiped_points(&edges, &vec![false; d], &shift, below).iter().map(height).collect();
            plain.extend(plain_series(&heights, &edges.apply(&z), order).iter().map(residue));
        }
        let sides = [Side::Dual, Side::Primal { overhead: 1 }, Side::Primal { overhead: 1000 }];
        for (side, (is_fused, apex)) in
            sides.into_iter().flat_map(|s| [(true, &apex), (false, &apex), (true, &far)].map(|w| (s, w)))
        {
            let (rays, tilt) =
                if side == Side::Dual { (normals.clone(), Vec::new()) } else { (edges.clone(), inside.clone()) };
            let cone = PointedCone { rays, facets: BitMatrix::default() };
            let cone =
                VertexCone { cone, names: Vec::new(), apex: apex.clone(), tilt, offset: None, number: 0, portion: 0.0 };
            let (stream, mut worker) = (Stream { side, share: Share::ALL, control: &control }, Worker::default());
            let consumer = ConeSeries { shifts: &shifts, channels, order, control: &control };
            if is_fused {
                stream.run(&cone, &consumer, &mut worker)
            } else {
                stream.run(&cone, &Unfused(consumer), &mut worker)
            }?;
            let Fractions { numerators, denominators, .. } = worker.sum.sum;
            let channel = |i: usize| i / (order + 1) % fields.len();
            let expected = plain.iter().enumerate().map(|(i, &x)| fields[channel(i)].mul(x, denominators[channel(i)]));
            assert!(!denominators.contains(&0) && expected.eq(numerators), "{side:?}: {edges:?} at {apex:?}");
        }
        Ok(Some(()))
    };
    let expansion = Expansion::new(&[Weight::one()], &control).unwrap();
    Channels::until_generic(&expansion, &identity, &tables, &edges, 1, attempt).unwrap();
    control.progress().cones
}

#[test]
fn the_series_of_a_cone_is_that_of_plain_fractions() {
    let mut random = Random::new(0);
    let shapes = [(1, 1, 0), (2, 14, 2), (2, 6, 7), (3, 4, 3), (3, 2, 6), (4, 2, 4), (2, 2, 19), (3, 10, 1), (5, 2, 0)];
    let leaves = shapes.map(|shape| compare(&mut random, shape, &[(0, 1), (2, 7), (5, 6)]));
    assert!(leaves.iter().any(|&leaves| leaves > 9 * 16), "no batch was full: {leaves:?}");
}

#[test]
fn so_it_is_at_many_shifts_and_at_the_longest_that_fit_a_lane() {
    let (mut random, longest) = (Random::new(1), (1 << 49) - 1);
    compare(&mut random, (2, 4, 2), &(0..35).map(|above| (above, 37)).collect::<Vec<_>>());
    compare(&mut random, (2, 6, 3), &[(longest - 1, longest), (longest, longest + 1), (longest + 2, 4 * longest + 1)]);
    compare(&mut random, (3, 2, 3), &[(0, 1)]);
    compare(&mut random, (2, 1, 3), &[(3, 5), (2 * longest, 4 * longest + 1)]);
}

#[test]
fn the_highest_points_of_the_largest_parallelepiped_are_summed_exactly() {
    let (field, d, count) = (Field::all().next().unwrap(), limits::AMBIENT_DIMENSION, LARGEST_LISTED as usize - 3);
    let (p, index) = (field.prime(), count as i32);
    let (a, steps) = (vec![halves((p / 2) as f64); d], vec![index - 1; d]);
    let points =
        PointSums { elements: &vec![0; d * count + BLOCK], steps: &steps, index, a: &a, first: (p / 2) as f64 };
    let (modulus, mut sums) = (Modulus::<false, BLOCK>::new(splat(p)), [0.0; 4]);
    power_sums_with(&points, modulus, &mut Vec::new(), &mut sums);
    let height = field.mul(p / 2, (d * (count - 1) + 1) as u64);
    for (k, sum) in (0..).zip(sums) {
        assert_eq!(word(sum, p) % p, field.mul(field.pow(height, k), count as u64));
    }
}
