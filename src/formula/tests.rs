//! Random families and regions against plain enumeration.

use super::domain::Domain;
use super::{Algebra, ParametricSet, Polynomial, StepSymbol, in_dilation};
use crate::control::Control;
use crate::ehrhart::RegionSums;
use crate::error::ErrorKind;
use crate::exact::rational::{parts, whole};
use crate::exact::{Int, Matrix, Multivariate, Random, Rational, Weight, vector};
use crate::polytope::ProductHull;
use crate::region::{Condition, Region};
use crate::routes::{Method, Options};
use crate::testing::{number, random_condition, random_description, region, scan, signed, weigh};

/// Every point of a cube.
fn cube(dimension: usize, range: std::ops::RangeInclusive<i64>) -> Vec<Vec<Int>> {
    (0..dimension).fold(vec![Vec::new()], |points, _| {
        points.iter().flat_map(|start| range.clone().map(move |x| [&start[..], &[x.into()]].concat())).collect()
    })
}

/// A family within 0 ≤ x ≤ p₁ + 2, so that its members can be scanned.
fn random_family(random: &mut Random, n: usize, free: usize) -> ParametricSet {
    let width = n + free + 1;
    let (mut inequalities, mut equations) = (Matrix::new(width), Matrix::new(width));
    for j in 1..=n {
        let row = |entries: &[(usize, i64)]| {
            (0..width).map(|i| entries.iter().find(|e| e.0 == i).map_or(0, |e| e.1).into()).collect::<Vec<Int>>()
        };
        inequalities.push(&row(&[(j, 1)]));
        inequalities.push(&row(&[(0, random.below(3) as i64), (j, -1), (n + 1, 1)]));
    }
    for _ in 0..random.below(4) {
        let size = [1, 1, 3, 7][random.below(4)];
        let row: Vec<Int> = (0..width).map(|j| signed(random, size) + i64::from(j == 0 || j > n)).collect();
        if random.below(6) == 0 { &mut equations } else { &mut inequalities }.push(&row);
    }
    let conditions = (0..random.below(5).saturating_sub(2)).map(|_| random_condition(random, n + free, 1)).collect();
    let weight = (random.below(4) == 0).then(|| {
        let mut weight = Multivariate::zero(n + free);
        for _ in 0..2 {
            let mut exponents = vec![0; n + free];
            (0..2).for_each(|_| exponents[random.below(n + free)] += random.below(2) as u32);
            weight.add_term(exponents, whole(signed(random, 3)) / whole(2));
        }
        weight
    });
    ParametricSet { inequalities, equations, conditions, weight, free }
}

fn enumerated(family: &ParametricSet, n: usize, parameters: &[Int]) -> Rational {
    let closed = family.inequalities.rows().map(|row| Condition::non_negative(row.to_vec()));
    let flat = family.equations.rows().map(|row| Condition::zero(row.to_vec()));
    let all = Condition::All(closed.chain(flat).chain(family.conditions.iter().cloned()).collect());
    let points = cube(n, 0..=parameters[0].small().unwrap() + 2).into_iter().map(|x| [&x[..], parameters].concat());
    let weight = family.weight.as_ref().map_or(Weight::one(), Weight::polynomial);
    weigh(&points.filter(|point| all.holds(point, &Int::ONE, &Int::ONE)).collect::<Vec<_>>(), &weight).re
}

/// A whole cube of parameters has the points on and beside every wall that passes through it.
#[test]
fn random_families_agree_with_enumeration_on_and_beside_their_walls() {
    let (mut several, mut on_walls) = (0, 0);
    for seed in 0..150 {
        let mut random = Random::new(seed);
        let (n, free) = [(1, 1), (2, 1), (1, 2), (2, 2), (3, 1), (1, 3)][seed as usize % 6];
        let family = random_family(&mut random, n, free);
        let formula =
            family.formula(&Options::default()).unwrap_or_else(|error| panic!("seed {seed}: {error}")).ok().unwrap();
        for parameters in cube(free, [-4..=9, -3..=5, -2..=2][free - 1].clone()) {
            let point = [&[Int::ONE], &parameters[..]].concat();
            let holding: Vec<_> = formula.cases.iter().filter(|case| case.contains(&point)).collect();
            assert!(holding.len() <= 1, "seed {seed}: two cases hold at {parameters:?}");
            let wanted = enumerated(&family, n, &parameters);
            assert_eq!(formula.at(&point), wanted, "seed {seed}, at {parameters:?}");
            for case in holding {
                on_walls += usize::from(case.inequalities.iter().any(|row| vector::dot(row, &point).is_zero()));
                let row = case.table.get(point[1].modulo(&case.table.len().max(1).into()).small().unwrap() as usize);
                assert!(row.is_none_or(|row| row.at(&point, &formula.algebra) == wanted), "seed {seed}");
            }
        }
        several += usize::from(formula.cases.len() > 1);
    }
    assert!(several > 50 && on_walls > 500, "{several} had several cases, with {on_walls} points on their walls");
}

/// The points with 0 ≤ x ≤ n and x ≤ m: two cases, which meet at n = m.
#[test]
fn a_lost_case_and_one_that_ends_too_soon_are_noticed() {
    let rows = [[0, 1, 0, 0], [0, -1, 1, 0], [0, -1, 0, 1]].map(|row| row.map(Int::from).to_vec());
    let (inequalities, equations) = (Matrix::from_rows(4, rows), Matrix::new(4));
    let family = ParametricSet { inequalities, equations, conditions: Vec::new(), weight: None, free: 2 };
    let options = Options::default();
    let cases = family.formula(&options).unwrap().ok().unwrap().cases;
    let fault = |cases: &[super::ClosedCase]| {
        let domain =
            |case: &super::ClosedCase| Domain::of(case.inequalities.clone(), 2, &options.control).unwrap().unwrap();
        let domains: Vec<Domain> = cases.iter().map(domain).collect();
        family.check_zero_outside(cases, domains.iter().collect(), &options).err().map(|error| error.kind())
    };
    assert_eq!((cases.len(), fault(&cases)), (2, None));
    for number in 0..2 {
        assert_eq!(fault(&cases[number..=number]), Some(ErrorKind::Internal));
        for side in 0..2 {
            let mut shrunk = cases.clone();
            shrunk[number].inequalities[side][0] -= Int::ONE;
            assert_eq!(fault(&shrunk), Some(ErrorKind::Internal), "case {number}, side {side}");
        }
    }
}

#[test]
fn random_regions_agree_with_enumeration_at_real_dilations() {
    let (control, mut inhabited) = (Control::new(), 0);
    for seed in 0..100 {
        let (mut random, n) = (Random::new(seed), 1 + seed as usize % 3);
        let description = random_description(&mut random, n);
        let conditions: Vec<Condition> = (0..seed / 3 % 3).map(|_| random_condition(&mut random, n, 1)).collect();
        let (region, closed) = (
            Region::new(&description, &conditions, &control).unwrap(),
            ProductHull::new(&description, &control).unwrap(),
        );
        let weight = if seed % 4 == 0 { Weight::moment(&vec![whole(3).into(); n], 2) } else { Weight::one() };
        let formula =
            in_dilation(&region, &weight, &Options::default()).unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        for t in ["1/5", "2", "3", "5/2", "11/7"].map(number) {
            let ((above, below), mut points) = (parts(&t), scan(&description, &closed, &t, false));
            points.retain(|point| region.keeps(point, &above, &below));
            assert_eq!(formula.at(&[below, above]), weigh(&points, &weight).re, "seed {seed}, t = {t}");
        }
        inhabited += formula.cases.len();
    }
    assert!(inhabited > 60, "{inhabited}");
}

/// The far vertex makes hundreds of cones with unrelated denominators. The search lists the points, and takes no cone.
#[test]
fn a_sum_with_long_denominators_is_nested_and_keeps_its_value() {
    let region = region("vertices: [[5, -1, -2], [1, 7, 2], [-3, 1, -6], [8, -6, 1], [0, 0, 9], [170, 310, -230]]");
    let (one, options) = (Weight::one(), Options::default().with_method(Method::Search));
    let (formula, dilations) = (in_dilation(&region, &one, &options).unwrap(), ["1/3", "6/7", "7/5"].map(number));
    let counts = RegionSums::of_region(&region, &one, false, &options).unwrap().counts(&dilations).unwrap();
    for ((above, below), count) in dilations.iter().map(parts).zip(counts) {
        assert_eq!(formula.at(&[below, above]), count.re);
    }
    // A cone's height is in brackets too, but it is linear.
    let Algebra { symbols, monomials, .. } = &formula.algebra;
    let is_linear = |inside: &Polynomial| inside.terms.iter().all(|(at, _)| monomials[*at as usize].len() <= 1);
    assert!(symbols.iter().any(|symbol| matches!(symbol, StepSymbol::Bracket(inside) if !is_linear(inside))));
}

#[test]
fn the_terms_of_a_weight_count_against_the_limit() {
    let (triangle, mut weight) = (region("x, y >= 0; x + y <= 1"), Multivariate::zero(2));
    weight.add_term(vec![3, 3], whole(1));
    let within = |limit| in_dilation(&triangle, &Weight::polynomial(&weight), &Options { limit, ..Options::default() });
    // Three cones, with 16 polynomials of degree 8 each.
    assert!(within(43).unwrap_err().message().starts_with("432 or more coefficients"));
    assert_eq!(within(1000).unwrap().at(&[Int::ONE, 3.into()]), whole(17));
}
