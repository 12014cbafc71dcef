//! Integrals against the sums' leading coefficients and closed forms; both series against enumeration.

use std::collections::BTreeMap;

use num_traits::{One, Zero};

use super::audit::PoleAudit;
use super::*;
use crate::control::Control;
use crate::ehrhart::RegionSums;
use crate::exact::polynomial::divide_by_binomial;
use crate::exact::rational::{ratio, whole};
use crate::exact::{Gaussian, Int, Matrix, Multivariate, Random, Rational, RowList, Weight, vector};
use crate::modular::Field;
use crate::polytope::{Description, Outline, Truncation};
use crate::routes::Options;
use crate::testing::*;

fn truncation(description: &Description) -> Truncation {
    Truncation::new(description, &Default::default(), &Control::new()).unwrap()
}

fn monomial(exponents: Vec<u32>) -> Weight {
    let mut polynomial = Multivariate::zero(exponents.len());
    polynomial.add_term(exponents, number("-2/3"));
    Weight::polynomial(&polynomial)
}

#[test]
fn an_integral_is_the_leading_coefficient_of_the_sum() {
    let (options, t) = (Options::default(), number("5/2"));
    for seed in 0..120 {
        let (mut random, n) = (Random::new(seed), 1 + seed as usize % 4);
        let outline = Outline::new(&random_description(&mut random, n), &options.control).unwrap();
        let z: Vec<Gaussian> =
            (0..n).map(|_| Gaussian::new(fraction(&mut random, 2, 2), whole(random.below(2)))).collect();
        for weight in
            [monomial((0..n).map(|_| random.below(5) as u32 / 2).collect()), Weight::moment(&z, random.below(3))]
        {
            let coefficients =
                RegionSums::new(&outline, &weight, false, &options).unwrap().coefficients_at(&whole(0)).unwrap();
            let expected = coefficients.last().map_or(Gaussian::zero(), |c| c * t.pow(coefficients.len() as i32 - 1));
            let found = integral(outline.hull(&options.control).unwrap(), &weight, &t, &options.control).unwrap();
            assert_eq!(found, expected, "seed {seed}");
        }
    }
}

#[test]
fn a_monomial_on_a_simplex_has_dirichlets_integral() {
    let (simplex, exponents) = (polytope("a, b, c, d, e >= 0; a + b + c + d + e = 1"), [3, 0, 1, 2, 4]);
    let above: Int = exponents.iter().map(|&e| Int::factorial(e as usize)).product();
    let found = integral(&simplex, &monomial(exponents.into()), &Rational::one(), &Control::new()).unwrap();
    assert_eq!(found, (ratio(&above, &Int::factorial(14)) * number("-2/3")).into());
    assert_eq!(covolume_squared(&simplex), 5.into());
}

/// Both sides of an identity of rational functions are taken at one point, modulo a prime.
struct ModularPoint(Field, Vec<u64>);

impl ModularPoint {
    fn new(random: &mut Random, n: usize) -> Self {
        Self(Field::all().next().unwrap(), (0..n).map(|_| random.word() >> 16).collect())
    }

    fn monomial(&self, exponents: &[Int]) -> u64 {
        let Self(field, x) = self;
        let power =
            |(&x, e): (&u64, &Int)| field.pow(x, e.modulo(&Int::from(field.prime() - 1)).small().unwrap() as u64);
        x.iter().zip(exponents).map(power).fold(1, |a, b| field.mul(a, b))
    }

    fn sum<'a>(&self, points: impl Iterator<Item = &'a [Int]>) -> u64 {
        points.fold(0, |sum, point| self.0.add(sum, self.monomial(point)))
    }

    fn terms(&self, terms: &[Term]) -> u64 {
        let field = self.0;
        let value = |term: &Term| {
            let sign = field.residue(&term.coefficient);
            let below = term
                .edges
                .rows()
                .fold(sign, |product, edge| field.mul(product, field.add(1, field.neg(self.monomial(edge)))));
            field.mul(self.sum(term.points.rows()), field.inverse(below))
        };
        terms.iter().map(value).fold(0, |a, b| field.add(a, b))
    }
}

#[test]
fn the_generating_function_is_the_sum_over_the_points() {
    let (options, mut listed) = (Options::default(), 0);
    for seed in 0..160 {
        let (mut random, n) = (Random::new(seed), 1 + seed as usize % 4);
        let (rows, t) = (random_description(&mut random, n), number(["0", "1", "3/2", "2", "5/3"][random.below(5)]));
        let (polyhedron, x) = (truncation(&rows), ModularPoint::new(&mut random, n));
        let points = scan(&rows, &polyhedron.polytope, &t, false);
        let terms = generating(&[(polyhedron, Int::ONE)], &t, &options).unwrap();
        assert_eq!(x.terms(&terms), x.sum(points.iter().map(Vec::as_slice)), "seed {seed}");
        listed += usize::from(terms.iter().any(|term| term.points.height() > 1));
    }
    assert!(listed >= 10, "only {listed} took the primal side");
}

#[test]
fn a_cone_has_the_generating_function_of_its_parallelepiped() {
    let (wedge, x) = (truncation(&description("y >= 1; 3x >= 2y - 2")), ModularPoint::new(&mut Random::new(1), 2));
    let rows = |rows: &[[i64; 2]]| Matrix::from_rows(2, rows.iter().map(|row| row.map(Int::from)));
    let expected =
        Term { coefficient: Int::ONE, points: rows(&[[0, 1], [1, 2], [2, 3]]), edges: rows(&[[1, 0], [2, 3]]) };
    assert_eq!(
        x.terms(&generating(&[(wedge, Int::ONE)], &Rational::one(), &Options::default()).unwrap()),
        x.terms(&[expected])
    );
    let error = Truncation::new(&description("0 <= x - y <= 1"), &Default::default(), &Control::new()).err().unwrap();
    assert!(error.to_string().contains("whole line"), "{error}");
}

#[test]
fn any_one_fault_in_the_terms_of_a_cone_is_found() {
    let faults: [fn(&mut Vec<Term>, usize); 5] = [
        |terms, at| drop(terms.remove(at)),
        |terms, at| terms.push(terms[at].clone()),
        |terms, at| terms[at].coefficient *= -1,
        |terms, at| terms[at].points[0][0] += 1,
        |terms, at| terms[at].edges[0][0] += 7,
    ];
    let (options, t) = (Options::default(), number("5/2"));
    for text in
        ["3x >= 1", "x, y >= 0", "y >= 1; 31x >= 12y - 2", "|x| + |2y| <= 3z - 1", "x, y, z >= 1; x + 2y = 5z - 2"]
    {
        let cone = truncation(&description(text));
        let (n, body) = (cone.rays.width(), cone.polytope.whole(99, &options.control).unwrap().unwrap());
        let [vertex] = cone.true_vertices(body, &Vec::from_iter(0..n))[..] else { panic!("{text} is no cone") };
        let (sound, audit) = (generating(&[(cone.clone(), Int::ONE)], &t, &options).unwrap(), PoleAudit::new(n));
        let check = audit.at_vertices((body, false), &t, &options.control);
        assert_eq!(check(vertex, &sound), Ok(()), "{text}");
        for (at, fault) in (0..sound.len()).flat_map(|at| (0..faults.len()).map(move |fault| (at, fault))) {
            let mut terms = sound.clone();
            faults[fault](&mut terms, at);
            assert!(check(vertex, &terms).is_err(), "{text}: fault {fault} in term {at}");
        }
    }
}

/// The degrees up to `last` that have points, with their numbers.
fn expanded(polyhedron: &Truncation, form: &[Int], last: i64) -> BTreeMap<Int, Int> {
    let series = graded_series(&[(polyhedron.clone(), Int::ONE)], form, &Options::default()).unwrap();
    let mut terms = series.numerator;
    terms.resize((last + 1 - series.shift.small().unwrap()).max(0) as usize, Int::ZERO);
    series.denominator.iter().for_each(|&exponent| divide_by_binomial(&mut terms, exponent));
    (0i64..).map(|k| &series.shift + k).zip(terms).filter(|(_, count)| !count.is_zero()).collect()
}

fn by_degree(points: &[Vec<Int>], form: &[Int], last: i64) -> BTreeMap<Int, Int> {
    let mut counts = BTreeMap::new();
    let degrees = points.iter().map(|point| vector::dot(point, form)).filter(|degree| *degree <= last.into());
    degrees.for_each(|degree| *counts.entry(degree).or_default() += Int::ONE);
    counts
}

#[test]
fn a_graded_series_counts_the_points_of_each_degree() {
    for seed in 0..160 {
        let (mut random, n) = (Random::new(seed), 1 + seed as usize % 4);
        let rows = random_description(&mut random, n);
        let (polyhedron, form) = (truncation(&rows), (0..n).map(|_| signed(&mut random, 2)).collect::<Vec<_>>());
        let points = scan(&rows, &polyhedron.polytope, &Rational::one(), false);
        assert_eq!(expanded(&polyhedron, &form, 20), by_degree(&points, &form, 20), "seed {seed}");
    }
}

#[test]
fn so_does_that_of_an_unbounded_polyhedron_far_past_its_vertices() {
    let mut unbounded = 0;
    for seed in 0..80 {
        let (mut random, n) = (Random::new(seed), 1 + seed as usize % 3);
        let (mut inequalities, mut equations) = (Matrix::new(n + 1), Matrix::new(n + 1));
        (1..=n).for_each(|j| {
            inequalities.push(&(0..=n).map(|k| Int::from(i64::from(k == 0 || k == j))).collect::<Vec<_>>())
        });
        for _ in 0..random.below(4) {
            let row: Vec<Int> = (0..=n).map(|_| signed(&mut random, 3)).collect();
            if random.below(5) == 0 { &mut equations } else { &mut inequalities }.push(&row);
        }
        let form: Vec<Int> = (0..n).map(|_| (1 + random.below(2)).into()).collect();
        let mut points = vec![Vec::new()];
        for _ in 0..n {
            points = points
                .iter()
                .flat_map(|start| (-1..=28).map(move |x| [&start[..], &[Int::from(x)]].concat()))
                .collect();
        }
        points.retain(|point| {
            let slack = |row: &[Int]| (&row[0] + vector::dot(&row[1..], point)).signum();
            inequalities.rows().all(|row| slack(row) >= 0) && equations.rows().all(|row| slack(row) == 0)
        });
        let polyhedron = truncation(&Description::Constraints {
            inequalities: RowList(inequalities),
            equations: RowList(equations),
        });
        assert_eq!(expanded(&polyhedron, &form, 24), by_degree(&points, &form, 24), "seed {seed}");
        unbounded += usize::from(polyhedron.rays.height() > 0);
    }
    assert!(unbounded >= 30, "only {unbounded} were unbounded");
    let quadrant = truncation(&description("x, y >= 0"));
    let error = graded_series(&[(quadrant, Int::ONE)], &[Int::ONE, Int::ZERO], &Options::default()).unwrap_err();
    assert!(error.to_string().ends_with("stays the same along (0, 1)"), "{error}");
}
