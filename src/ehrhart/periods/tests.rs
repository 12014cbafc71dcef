//! The periods against samples on a grid that is fine enough to fix every piece.

use super::proof::PROOF_WORK;
use crate::control::{Control, Credit};
use crate::ehrhart::{Classes, Columns};
use crate::error::ErrorKind;
use crate::exact::rational::{lcm, whole};
use crate::exact::{Gaussian, Int, Random, Rational};
use crate::limits::LISTED;
use crate::polytope::{Body, ProductHull};
use crate::testing::*;
use crate::workings::{Direction, Parallelepiped, Sum, Vertex};

const MOST_CELLS: usize = 60;

fn vertices(body: &Body) -> Vec<Vertex> {
    (0..body.vertex_count()).map(|i| Vertex::new(body, i, LISTED, &Control::new()).unwrap()).collect()
}

/// The least multiple of `stride` by which function k of the samples can be rotated.
fn rotation(samples: &[Vec<Gaussian>], k: usize, stride: usize) -> usize {
    let n = samples.len();
    (stride..=n).step_by(stride).find(|by| (0..n).all(|i| samples[i][k] == samples[(i + by) % n][k])).unwrap()
}

/// The least real periods of functions of at most this degree, unless the vertex's period has too many cells.
fn sampled(
    vertex: &Vertex,
    cones: &[Parallelepiped],
    degree: usize,
    values: impl Fn(&[Rational]) -> Vec<Vec<Gaussian>>,
) -> Option<Vec<Option<Rational>>> {
    let period = whole(vertex.period().clone());
    let steps = cones.iter().flat_map(Parallelepiped::steps);
    let cell = steps.fold(period.recip(), |cells, step| lcm(&cells, &step.recip())).recip();
    let cells = usize::try_from((&period / &cell).to_integer()).ok().filter(|&cells| cells <= MOST_CELLS)?;
    let (each, spacing) = (degree + 2, cell / whole(degree + 2));
    let samples = values(&(0..cells * each).map(|i| &spacing * whole(i)).collect::<Vec<_>>());
    let least = |k: usize| {
        samples.iter().any(|sample| sample[k] != samples[0][k]).then(|| &spacing * whole(rotation(&samples, k, each)))
    };
    Some((0..=degree).map(least).collect())
}

#[test]
fn the_moments_have_the_periods_that_enumeration_shows() {
    let (control, mut compared, mut shorter, mut isolated) = (Control::new(), 0, 0, 0);
    for seed in 0..150 {
        let mut random = Random::new(seed);
        let polytope = ProductHull::new(&random_description(&mut random, 1 + seed as usize % 3), &control).unwrap();
        let Some(body) = polytope.whole(LISTED, &control).unwrap() else { continue };
        // Small entries make the terms cancel often.
        let entry = |_| Gaussian::new(whole(signed(&mut random, 1)), whole(i32::from(seed % 7 == 0)));
        let z: Vec<Gaussian> = (0..polytope.ambient_dimension()).map(entry).collect();
        for vertex in vertices(body).iter().take(4) {
            for cone in vertex.cones().take(2).filter(|cone| *cone.index() <= 30.into()) {
                let listed = |times: &[Rational]| -> Vec<Vec<Gaussian>> {
                    times.iter().map(|t| cone.moments_by_listing(&z, t, 3, &control).unwrap()).collect()
                };
                let Some(expected) = sampled(vertex, std::slice::from_ref(&cone), 3, listed) else { continue };
                assert_eq!(cone.real_periods(&z, 3, &control).unwrap(), expected, "seed {seed}");
                let mut classes = Classes { chosen: Some(vec![Int::ONE, Int::ZERO]), values: Columns::new(4) };
                listed(&[whole(1), whole(0)]).iter().for_each(|row| classes.values.push(row));
                let beside = cone.real_periods_beside(&z, (3, Some(&classes)), &mut Credit::of(PROOF_WORK), &control);
                assert_eq!(beside.unwrap(), expected, "seed {seed}");
                compared += 1;
                shorter += usize::from(expected[2].is_some() && expected[2] != cone.real_period());
                isolated += usize::from(!cone.flows_continuously());
            }
        }
    }
    assert!(compared > 200 && shorter > 5 && isolated > 20, "{compared}, {shorter}, {isolated}");
}

#[test]
fn the_contributions_have_the_periods_that_their_values_show() {
    let (control, mut compared) = (Control::new(), 0);
    for seed in 0..40 {
        let mut random = Random::new(seed);
        let polytope = ProductHull::new(&random_description(&mut random, 1 + seed as usize % 3), &control).unwrap();
        let Some(body) = polytope.whole(LISTED, &control).unwrap() else { continue };
        let z = Direction::of((&[&polytope], polytope.ambient_dimension()), None, LISTED, &control).unwrap();
        let sum = Sum { order: random.below(2), interior: random.below(2) == 0 };
        for vertex in vertices(body).iter().take(3) {
            let values = |times: &[Rational]| vertex.contributions(&z, times, sum, &control).unwrap();
            let cones: Vec<Parallelepiped> = vertex.cones().collect();
            let Some(real) = sampled(vertex, &cones, body.dimension() + sum.order, values) else { continue };
            let at_integers = values(&(0..vertex.period().small().unwrap()).map(whole).collect::<Vec<_>>());
            let expected: Vec<_> =
                (0..).map(|r| Int::from(rotation(&at_integers, r, 1))).take(real.len()).zip(real).collect();
            assert_eq!(vertex.periods(&z, sum, &control).unwrap(), expected, "seed {seed}");
            compared += 1;
        }
    }
    assert!(compared > 40, "{compared}");
}

#[test]
fn a_long_period_is_proved_without_its_pieces_or_else_refused() {
    let control = Control::new();
    let periods = |text: &str, z: &str| {
        let polytope = polytope(text);
        vertices(polytope.whole(LISTED, &control).unwrap().unwrap())[0].cone(0).real_periods(&gaussians(z), 2, &control)
    };
    // At (1, 0), Π has a point at each height y below k, and in every 1/k of time one of them wraps round along the x-axis.
    // That restores the sum of x + y, but the sum of xy depends on which it was.
    let found = periods("vertices: [[1, 0], [0, 0], [0, 1000003]]", "1, 1").unwrap();
    assert_eq!(found, [None, Some(number("1/1000003")), Some(number("1"))]);
    let refusal = periods("vertices: [[1, 0], [0, 0], [0, 2^127 - 1]]", "1, 1").unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::Limit);
}
