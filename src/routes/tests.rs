//! The series kernel against plain fractions, every level of sharding, and the checks against damage.

use num_traits::{One, Zero};

use super::cost::Budget;
use super::vertex_sum::VertexSum;
use super::*;
use crate::cone::{Level, Share, Side, Simplicial, Stream, VertexCone, Worker};
use crate::control::Control;
use crate::error::ErrorKind;
use crate::exact::rational::{parts, ratio, whole};
use crate::exact::weight::Expansion;
use crate::exact::{BitMatrix, Int, Matrix, Random, Rational, Weight, bernoulli, vector};
use crate::modular::{Channels, Field, Fractions, Rows, Shifts, Tables, Values};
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

#[test]
fn the_series_of_a_cone_is_that_of_plain_fractions() {
    let (mut random, control) = (Random::new(0), Control::new());
    let (fields, expansion): (Vec<Field>, _) =
        (Field::all().take(2).collect(), Expansion::new(&[Weight::one()], &control).unwrap());
    for (d, size, order) in [(1, 1, 0), (2, 14, 2), (2, 6, 7), (3, 4, 3), (3, 2, 6), (4, 2, 4)] {
        let (edges, identity) = (random_rays(&mut random, d, size), Matrix::identity(d));
        let apex: Vec<Int> = (0..d).map(|_| signed(&mut random, 20)).collect();
        let (fractions, tables): (_, Vec<Tables>) =
            ([(0, 1), (2, 7), (5, 6)], fields.iter().map(|&field| Tables::new(field, order)).collect());
        let shifts = Shifts::new(fractions.map(|(above, below)| (above.into(), below.into())).into(), &fields);
        let mut normals = Simplicial::of_generators(&edges).inverse.matrix().into_owned();
        (0..d).for_each(|j| vector::make_primitive(&mut normals[j]));
        let inside = edges.combination(&vec![Int::ONE; d]);
        let compare = |channels: &Channels, side, rays: &Matrix, tilt: &[Int]| {
            let cone = PointedCone { rays: rays.clone(), facets: BitMatrix::default() };
            let cone =
                VertexCone { cone, names: Vec::new(), apex: apex.clone(), tilt: tilt.into(), number: 0, portion: 0.0 };
            let (stream, mut z) = (Stream { side, share: Share::ALL, control: &control }, Values::default());
            let consumer = ConeSeries { shifts: &shifts, channels, order, control: &control };
            let mut sum = [consumer.of(cone, stream, &mut Worker::default()).unwrap()];
            assert!(Fractions::invert_denominators(&mut sum, channels));
            channels.evaluate(&identity, &mut z);
            for (c, field) in fields.iter().enumerate() {
                let z: Vec<Int> = z.of_channel(c).iter().map(|&x| x.into()).collect();
                let residue =
                    |x: &Rational| field.mul(field.residue(&parts(x).0), field.inverse(field.residue(&parts(x).1)));
                for (found, (above, below)) in sum[0].of_channel(c).zip(fractions) {
                    let shift: Vec<Int> = apex.iter().map(|x| x * above).collect();
                    let height = |p: &Vec<i64>| ratio(&p.iter().zip(&z).map(|(&x, z)| z * x).sum(), &below.into());
                    let heights: Vec<Rational> =
                        parallelepiped_points(&edges, &vec![false; d], &shift, below).iter().map(height).collect();
                    let plain: Vec<u64> = plain_series(&heights, &edges.apply(&z), order).iter().map(residue).collect();
                    let found: Vec<u64> = found.iter().map(|&x| field.mul(x, sum[0].denominators[c])).collect();
                    assert_eq!(found, plain, "{side:?}: {edges:?} at {above}/{below}");
                }
            }
        };
        let both = |channels: &Channels| {
            compare(channels, Side::Dual, &normals, &[]);
            [1, 1000].into_iter().for_each(|overhead| compare(channels, Side::Primal { overhead }, &edges, &inside));
            Ok(Some(()))
        };
        Channels::until_generic(&expansion, &identity, &tables, &edges, 1, both).unwrap();
    }
}

const HULL: &str = "vertices: [[0,0,0], [4,1,0], [1,7/2,1], [2,0,5], [1,3,4], [4,4,3], [-2,2,1], [3,-1,2]]";

fn tally_of(problem: &Problem, route: Method, share: Share) -> Vec<Int> {
    let graded = || graded::tally(problem, share, &Budget::default());
    if route == Method::Graded { graded() } else { VertexSum::new(problem).tally(route, share) }.unwrap()
}

#[test]
fn shards_add_up_at_every_level_and_a_missing_one_is_noticed() {
    let (hull, weight, options) = (polytope(HULL), Weight::one(), Options::default());
    let dilations: Vec<Dilation> = ["1", "3/2", "-2"].iter().map(|t| (&number(t)).into()).collect();
    let problem = Problem::new(hull.factors().next().unwrap(), &weight, &dilations, &options).unwrap();
    let expected = problem.lift(&problem.tally(None).unwrap()).unwrap();
    for route in [Method::Dual, Method::Primal, Method::Graded] {
        let levels = [Level::Simplices(1), Level::Simplices(2), Level::Pieces, Level::Vertices];
        for &level in &levels[..if route == Method::Graded { 3 } else { 4 }] {
            let parts = [0, 1].map(|number| tally_of(&problem, route, Share { number, count: 2, level }));
            let words = parts[0].iter().zip(&parts[1]).map(|(a, b)| a + b).collect();
            assert_eq!(problem.lift(&Tally { route, scheme: SCHEME, words }).unwrap(), expected, "{route}, {level:?}");
            for words in parts {
                let alone = problem.lift(&Tally { route, scheme: SCHEME, words }).map_err(|error| error.kind());
                assert_eq!(alone, Err(ErrorKind::Internal), "{route}, {level:?}");
            }
        }
    }
}

#[test]
fn the_graded_audit_notices_any_simplex_lost_or_doubled_and_any_point_moved() {
    let (hull, weight, options, dilations) =
        (polytope(HULL), Weight::one(), Options::default(), [(&Rational::one()).into()]);
    let problem = Problem::new(hull.factors().next().unwrap(), &weight, &dilations, &options).unwrap();
    let (whole, route) = (tally_of(&problem, Method::Graded, Share::ALL), Method::Graded);
    let passes = |words| problem.lift(&Tally { route, scheme: SCHEME, words }).is_ok();
    let singles =
        (0..64).map(|number| tally_of(&problem, route, Share { number, count: 64, level: Level::Simplices(1) }));
    let simplices: Vec<Vec<Int>> = singles.filter(|words| !words.iter().all(Int::is_zero)).collect();
    assert!(passes(whole.clone()) && simplices.len() > 4);
    for (simplex, sign) in simplices.iter().flat_map(|simplex| [(simplex, 1), (simplex, -1)]) {
        assert!(!passes(whole.iter().zip(simplex).map(|(a, b)| a + b * sign).collect()));
    }
    let mut moved = whole;
    (moved[2], moved[3]) = (&moved[2] - 1, &moved[3] + 1);
    assert!(!passes(moved));
}

#[test]
fn a_weight_built_against_the_draws_for_a_polytope_is_summed() {
    // A draw seeded by the vertices alone would give z₀ + z the value 0 on the first edge.
    let (triangle, options) =
        (polytope("vertices: [[0, 0], [1, 0], [0, 1]]"), Options::default().with_method(Method::Dual));
    let body = triangle.factors().next().unwrap();
    let drawn = Int::from(Random::new(Random::seed_from(body.vertices().entries())).word() >> 4);
    let weight = Weight::moment(&[whole(-&drawn).into(), Zero::zero()], 1);
    let dilations = [(&Rational::one()).into()];
    let problem = Problem::new(body, &weight, &dilations, &options).unwrap();
    let parts = [1, 2].map(|number| problem.tally(Some(Shard { number, count: 2 })).unwrap().words);
    let words = parts[0].iter().zip(&parts[1]).map(|(a, b)| a + b).collect();
    assert_eq!(problem.lift(&Tally { route: Method::Dual, scheme: SCHEME, words }).unwrap()[0].re, -drawn);
}
