//! The workings against the paper's tables, plain enumeration and the definitions.

use num_traits::Zero;

use super::*;
use crate::control::Control;
use crate::exact::polynomial::{add, evaluate};
use crate::exact::rational::{gaussian_text, pairing, ratio, whole};
use crate::exact::{Gaussian, Int, Random, Rational, Weight};
use crate::limits::LISTED;
use crate::polytope::{Body, ProductHull};
use crate::testing::*;

fn vertices(body: &Body) -> Vec<Vertex> {
    (0..body.vertex_count()).map(|i| Vertex::new(body, i, LISTED, &Control::new()).unwrap()).collect()
}

/// One line per residue of the rational triangle, with the cells of its three vertices.
fn triangle_table(cells: impl Fn(&ConeTerms) -> Vec<Gaussian>) -> Vec<String> {
    let (triangle, control) = (rational_triangle(), Control::new());
    let body = triangle.whole(LISTED, &Control::new()).unwrap().unwrap();
    let z = Direction::of((&[&triangle], 2), None, LISTED, &control).unwrap();
    assert_eq!(z.entries(), gaussians("1, 0"));
    let line = |residue: i32| {
        let terms =
            |v: &Vertex| v.terms(&v.cone(0), &z, &[whole(residue)], Sum::default(), &control).unwrap().remove(0);
        let cell = |v: &Vertex| cells(&terms(v)).iter().map(gaussian_text).collect::<Vec<_>>().join(" ");
        vertices(body).iter().map(cell).collect::<Vec<_>>().join(" | ")
    };
    (0..4).map(line).collect()
}

#[test]
fn the_rational_triangle_has_the_papers_moments() {
    let expected = [
        "10 27 93 | 5 -10 30 | 5 -2 2",
        "10 28 189/2 | 5 -23/2 133/4 | 5 -5/2 13/4",
        "10 27 89 | 5 -12 34 | 5 -3 3",
        "10 28 197/2 | 5 -27/2 173/4 | 5 -7/2 21/4",
    ];
    assert_eq!(triangle_table(|terms| terms.moments.clone()), expected);
}

#[test]
fn the_rational_triangle_has_the_papers_contributions() {
    let expected = [
        "15 18 26 | 735 210 50 | -270 -36 20",
        "15 12 -1 | 735 84 -1 | -270 0 2",
        "15 18 2 | 735 42 -22 | -270 36 20",
        "15 12 23 | 735 -84 -1 | -270 72 -22",
    ];
    assert_eq!(triangle_table(|terms| terms.contribution.iter().rev().map(|c| c * whole(96)).collect()), expected);
}

#[test]
fn the_triangles_first_vertex_has_two_orbits_that_close_at_twenty() {
    let triangle = rational_triangle();
    let orbits = vertices(triangle.whole(LISTED, &Control::new()).unwrap().unwrap())[0].cone(0).orbits();
    assert_eq!(orbits, Orbits { count: 2.into(), time: Some(whole(20)) });
}

#[test]
fn contributions_add_up_to_what_enumeration_finds() {
    let control = Control::new();
    for seed in 0..80 {
        let mut random = Random::new(seed);
        let description = random_description(&mut random, 1 + seed as usize % 4);
        let polytope = ProductHull::new(&description, &control).unwrap();
        let Some(body) = polytope.whole(LISTED, &Control::new()).unwrap() else { continue };
        let mut z = Direction::random(body, seed, &control).unwrap().entries().to_vec();
        z[0].im = whole(random.below(2));
        let (z, t) = (
            Direction::of((&[&polytope], z.len()), Some(&z), LISTED, &control).unwrap(),
            [number(["1", "2", "3/2"][random.below(3)])],
        );
        let sum = Sum { order: random.below(3), interior: random.below(2) == 0 };
        let mut total = vec![Gaussian::zero(); body.dimension() + sum.order + 1];
        vertices(body).iter().for_each(|v| add(&mut total, &v.contributions(&z, &t, sum, &control).unwrap()[0]));
        let expected =
            weigh(&scan(&description, &polytope, &t[0], sum.interior), &Weight::moment(z.entries(), sum.order));
        assert_eq!(evaluate(&total, &t[0]), expected, "seed {seed}");
    }
}

#[test]
fn listed_decomposed_and_closed_form_moments_agree() {
    let control = Control::new();
    for seed in 0..60 {
        let mut random = Random::new(seed);
        let polytope = ProductHull::new(&random_description(&mut random, 2 + seed as usize % 2), &control).unwrap();
        let Some(body) = polytope.whole(LISTED, &Control::new()).unwrap() else { continue };
        let z: Vec<Gaussian> = (0..polytope.ambient_dimension())
            .map(|_| Gaussian::new(fraction(&mut random, 1, 2), whole(seed % 3)))
            .collect();
        let times = [whole(0), fraction(&mut random, 3, 4)];
        for cone in vertices(body)[0].cones().filter(|cone| *cone.index() < 3000.into()) {
            for (t, moments) in times.iter().zip(cone.moments_by_decomposition(&z, &times, 3, &control).unwrap()) {
                assert_eq!(moments, cone.moments_by_listing(&z, t, 3, &control).unwrap(), "seed {seed}");
                assert_eq!(moments[1], cone.first_moment(&z, t), "seed {seed}");
                assert_eq!(moments[1], cone.flow(t).points().map(|p| pairing(&p.point, &z)).sum(), "seed {seed}");
            }
        }
    }
}

#[test]
fn dedekind_sums_follow_the_definition_and_the_reciprocity_law() {
    let s = |h: &Int, k: &Int| dedekind_sum(h, k, &Control::new()).unwrap();
    let sawtooth = |x: Rational| if x.is_integer() { whole(0) } else { &x - x.floor() - number("1/2") };
    for (h, k) in [(1, 1), (0, 5), (5, 7), (-3, 8), (6, 9), (100, 7), (77, 201)] {
        let plain: Rational = (0..k).map(|r| sawtooth(whole(r) / whole(k)) * sawtooth(whole(h * r) / whole(k))).sum();
        assert_eq!(s(&h.into(), &k.into()), plain);
    }
    let (h, k) = (Int::from(3).pow(70), Int::from(2).pow(101));
    assert_eq!(s(&h, &k) + s(&k, &h), ratio(&(&h * &h + &k * &k + 1), &(&h * &k * 12)) - number("1/4"));
}

#[test]
fn the_sixth_barnes_polynomial_has_the_corrected_constant() {
    // With s₁ = 0 the constant term is that in y = x − s₁/2. Here s₂ = 14, s₄ = 98 and s₆ = 794.
    let numbers = barnes::numbers(&gaussians("1, 2, -3"), 6, &Control::new()).unwrap();
    let constant = -(whole(5 * 14 * 14 * 14) / whole(576) + whole(14 * 98) / whole(96) + whole(794) / whole(252));
    assert_eq!(numbers[6], (constant / whole(-6)).into());
}

/// With d parameters 1, the number of order d − 1 is (−1)^(d−1)·(d − 1)!, as the residue of 1/(eˣ − 1)ᵈ is ±1.
#[test]
fn barnes_numbers_of_many_parameters_have_their_closed_form() {
    let numbers = barnes::numbers(&vec![whole(1).into(); 200], 199, &Control::new()).unwrap();
    assert_eq!(numbers[199], whole(-Int::factorial(199)).into());
}

#[test]
fn a_z_that_misses_an_edge_is_refused_with_one_that_works() {
    let triangle = polytope("vertices: [[0, 0], [1, 0], [0, 1]]");
    let error = Direction::of((&[&triangle], 2), Some(&gaussians("1, 1")), LISTED, &Control::new()).unwrap_err();
    assert_eq!(
        error.to_string(),
        "z = (1, 1) is not generic: it is orthogonal to the edge (-1, 1) at the vertex (1, 0); z = 1,2 works"
    );
}
