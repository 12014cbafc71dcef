//! The search against a scan of a box, with the hull's facets as the judge of membership.

use std::cell::Cell;

use num_traits::{Signed, Zero};

use super::listing::Lister;
use super::query::DilateQuery;
use super::race::{SearchEnd, StepLimits, TreeRace};
use super::source::Searched;
use super::{Search, for_each_point};
use crate::control::{Control, Credit};
use crate::error::{ErrorKind, Result};
use crate::exact::rational::{homogeneous, parts, ratio, whole};
use crate::exact::{
    Dilation, Gaussian, GaussianInt, Int, Matrix, Multivariate, PointList, Random, Rational, RowList, Weight, hermite,
    vector,
};
use crate::polytope::{Boundary, Description, Factor, Found, ProductHull, Sieve};
use crate::routes::tests::sliced;
use crate::routes::{Counter, Workload};

const CASES: u64 = 150;
/// Sizes around the ends of the machine's words.
const BITS: [usize; 8] = [0, 0, 3, 0, 31, 0, 63, 127];

fn signed(random: &mut Random, size: usize) -> Int {
    Int::from(random.below(2 * size + 1)) - Int::from(size)
}

fn matrix(rows: &[&[i64]]) -> Matrix {
    Matrix::from_rows(rows[0].len(), rows.iter().map(|row| row.iter().map(|&x| x.into()).collect::<Vec<Int>>()))
}

/// It has no hull, so it is searched as it is given.
fn factor(description: &Description) -> Factor {
    let Found::Bounded(factor) = Factor::without_hull(description, Sieve::default(), &Control::new()).unwrap() else {
        panic!("{description:?} is no polytope")
    };
    *factor
}

fn of_rows(inequalities: Matrix, equations: Matrix) -> Factor {
    factor(&Description::Constraints { inequalities: RowList(inequalities), equations: RowList(equations) })
}

fn search<'a>(factor: &'a Factor, weight: &Weight, workload: &Workload, control: &'a Control) -> Search<'a> {
    Search::new(factor, Searched::of(factor, control).unwrap(), weight, workload.slice, control)
}

/// Points or constraints in [−2, 2]ⁿ, often flat or degenerate. With `bits`, some miss that by a hair.
fn random_description(random: &mut Random, n: usize, bits: usize) -> Description {
    let scale = Int::from(2).pow(bits);
    let blurred = |random: &mut Random, x: Int| x * &scale + if bits > 0 { signed(random, 1) } else { Int::ZERO };
    if random.below(2) == 0 {
        let (count, below) = (1 + random.below(2 * n + 3), 1 + random.below(3));
        let coordinate = |random: &mut Random| {
            let x = signed(random, 2 * below - usize::from(bits > 0));
            ratio(&blurred(random, x), &(&scale * Int::from(below)))
        };
        let point = |_| homogeneous(&(0..n).map(|_| coordinate(random)).collect::<Vec<_>>());
        return Description::Points(PointList::from_rows(n + 1, (0..count).map(point)));
    }
    let (mut inequalities, mut equations) = (Matrix::new(n + 1), Matrix::new(n + 1));
    for (j, sign) in (1..=n).flat_map(|j| [(j, 1), (j, -1)]) {
        let entry = |k| if k == 0 { random.below(6).min(2).into() } else { Int::from(i32::from(k == j) * sign) };
        inequalities.push(&(0..=n).map(entry).collect::<Vec<_>>());
    }
    for _ in 0..random.below(6) {
        let mut row: Vec<Int> = (0..=n).map(|_| signed(random, 4)).collect();
        row[0] += 2;
        if random.below(5) == 0 {
            equations.push(&row);
        } else {
            inequalities.push(&row.into_iter().map(|x| blurred(random, x)).collect::<Vec<_>>());
        }
    }
    Description::Constraints { inequalities: RowList(inequalities), equations: RowList(equations) }
}

/// A small polytope, and its image under a unimodular map that may be very askew.
struct Case {
    small: ProductHull,
    map: Matrix,
    image: Description,
}

impl Case {
    fn new(random: &mut Random, seed: usize) -> Option<Self> {
        let (n, control) = (1 + random.below(4), Control::new());
        let description = random_description(random, n, BITS[seed % 8]);
        let small = Some(ProductHull::new(&description, &control).unwrap()).filter(|polytope| !polytope.is_empty())?;
        let (mut map, bits) = (Matrix::identity(n), BITS[seed / 8 % 8]);
        for i in (0..2 * n).filter(|_| bits > 0 && n > 1) {
            let factor = Int::from(2).pow(bits * random.below(2)) + signed(random, 2);
            map.add_row_multiple(i % n, &factor, (i + 1 + random.below(n - 1)) % n);
        }
        let apply = |map: &Matrix, rows: &Matrix| {
            Matrix::from_rows(n + 1, rows.rows().map(|row| [&row[..1], &map.apply(&row[1..])].concat()))
        };
        let dual = hermite::dual_basis(&map, &control).unwrap();
        let image = match &description {
            Description::Points(points) => Description::Points(PointList(apply(&map, points))),
            Description::Constraints { inequalities, equations } => Description::Constraints {
                inequalities: RowList(apply(&dual, inequalities)),
                equations: RowList(apply(&dual, equations)),
            },
        };
        Some(Self { small, map, image })
    }

    /// The sorted lattice points of the image's dilate by t, or of the relative interior of that by −t.
    fn points(&self, t: &Rational) -> Vec<Vec<Int>> {
        let ((above, below), facets, equations) = (parts(&t.abs()), self.small.facets(), self.small.equations());
        let (reach, mut points) = ((&above * 2 / &below).small().unwrap(), vec![Vec::new()]);
        for _ in 0..self.map.height() {
            let longer =
                |start: &Vec<Int>| (-reach..=reach).map(|x| [&start[..], &[x.into()]].concat()).collect::<Vec<_>>();
            points = points.iter().flat_map(longer).collect();
        }
        points.retain(|point| {
            let slack = |row: &[Int]| (&row[0] * &above + vector::dot(&row[1..], point) * &below).signum();
            equations.rows().all(|row| slack(row) == 0) && facets.rows().all(|row| slack(row) >= t.is_negative().into())
        });
        points = points.iter().map(|point| self.map.apply(point)).collect();
        points.sort();
        points
    }

    fn value(&self, points: &[Vec<Int>], t: &Rational, weight: &Weight) -> Gaussian {
        let flip = if t.is_negative() { -1 } else { 1 };
        let at = |point: &Vec<Int>| weight.at(&point.iter().map(|x| whole(x * flip)).collect::<Vec<_>>());
        points.iter().map(at).sum()
    }
}

fn random_weight(random: &mut Random, n: usize) -> Weight {
    let mut polynomial = Multivariate::zero(n);
    match random.below(6) {
        0 => {
            let entry = |_| Gaussian::new(whole(signed(random, 2)), ratio(&signed(random, 2), &3.into()));
            return Weight::moment(&(0..n).map(entry).collect::<Vec<_>>(), 2);
        }
        1 => (0..2).for_each(|_| polynomial.add_term((0..n).map(|_| random.below(2) as u32).collect(), whole(3))),
        2 => polynomial.add_term(vec![0; n], ratio(&5.into(), &2.into())),
        _ => return Weight::one(),
    }
    Weight::polynomial(&polynomial)
}

fn sum(factor: &Factor, weight: &Weight, t: &Rational, portions: &[u64]) -> Result<GaussianInt> {
    let control = Control::new();
    sliced(&|workload| Ok(Box::new(search(factor, weight, workload, &control))), &t.into(), portions)
}

fn count(factor: &Factor, t: i64, portions: &[u64]) -> Int {
    sum(factor, &Weight::one(), &whole(t), portions).unwrap().re
}

fn listed(factor: &Factor, t: &Rational) -> Vec<Vec<Int>> {
    let (mut points, boundary) = (Vec::new(), if t.is_negative() { Boundary::Excluded } else { Boundary::AsGiven });
    let mut visit = |point| {
        points.push(point);
        Ok(())
    };
    for_each_point(factor, (&(&t.abs()).into(), boundary), u64::MAX, &Control::new(), &mut visit).unwrap();
    points.sort();
    points
}

/// The count in reduced coordinates, which a race on a small polytope never comes to.
fn reduced_count(factor: &Factor, t: &Rational) -> Int {
    let (control, boundary, t) = (&Control::new(), Boundary::of_formula(&t.into()), &Dilation::from(t).abs());
    let source = &Searched::of(factor, control).unwrap();
    let Some(dilate) = &source.dilate(t, boundary, control).unwrap().0 else { return Int::ZERO };
    let contains = &|point: &[Int], work: &mut u64| factor.contains(point, (t, boundary), control, work);
    let query = DilateQuery { source, t, boundary, dilate, contains, weight: None, shard: None, seed: 0, control };
    let (mut race, mut charted) = (TreeRace::new(source, false).reduced_only(), None);
    loop {
        match race.step(&query, &mut charted, StepLimits { work: u64::MAX, walkers: 2, fibres: false }, &mut 0).unwrap()
        {
            None => {}
            Some(SearchEnd::Empty) => return Int::ZERO,
            Some(SearchEnd::Point(_)) => return Int::ONE,
            Some(SearchEnd::Sum(sum, _)) => return sum.re,
        }
    }
}

#[test]
fn random_polytopes_agree_with_a_scan() {
    let mut inhabited = 0;
    for seed in 0..CASES {
        let mut random = Random::new(seed);
        let Some(case) = Case::new(&mut random, seed as usize) else { continue };
        let (n, factor) = (case.map.height(), factor(&case.image));
        if random.below(5) == 0 {
            factor.body(&Control::new()).unwrap();
        }
        let fraction = ratio(&signed(&mut random, 24 / n), &(3 + random.below(2)).into());
        let (dilations, weight) =
            ([whole(1), whole(if n < 4 { -2 } else { -1 }), fraction], random_weight(&mut random, n));
        let portions = [&[u64::MAX][..], &[700], &[u64::MAX], &[900, u64::MAX, 50_000]][random.below(4)];
        for t in dilations.iter().filter(|t| !t.is_zero()) {
            let (points, value) = (case.points(t), sum(&factor, &weight, t, portions).unwrap());
            assert_eq!(value.over(weight.denominator()), case.value(&points, t, &weight), "seed {seed} at {t}");
            assert_eq!(listed(&factor, t), points, "seed {seed} at {t}");
            assert_eq!(reduced_count(&factor, t), points.len().into(), "seed {seed} at {t}");
            inhabited += u64::from(points.len() > 1);
        }
    }
    assert!(inhabited > CASES);
}

/// The standard simplex, by rows and by points.
fn simplex(d: usize) -> (Factor, Factor) {
    let (mut rows, mut points) = (Matrix::identity(d + 1), Matrix::identity(d + 1));
    rows[0][1..].fill((-1).into());
    (0..=d).for_each(|i| points[i][0] = Int::ONE);
    (of_rows(rows, Matrix::new(d + 1)), factor(&Description::Points(PointList(points))))
}

#[test]
fn walkers_and_shards_share_a_large_tree() {
    let (rows, points) = simplex(6);
    for (factor, t) in [(rows, 30), (points, 10)] {
        for portions in [&[u64::MAX][..], &[500_000, u64::MAX]] {
            assert_eq!(count(&factor, t, portions), Int::from(t + 6).binomial(6));
        }
    }
}

#[test]
fn the_three_trees_agree_in_higher_dimensions() {
    for seed in 0..12 {
        let (mut random, control) = (Random::new(seed), Control::new());
        let (n, size) = (5 + random.below(2), 1 + random.below(3));
        let point = |_| (0..=n).map(|j| if j == 0 { Int::ONE } else { signed(&mut random, size) }).collect::<Vec<_>>();
        let points = Description::Points(PointList::from_rows(n + 1, (0..n + seed as usize % 5).map(point)));
        let hull = ProductHull::new(&points, &control).unwrap();
        let rows = of_rows(hull.facets().0, hull.equations().0);
        for t in [whole(2), whole(-2)] {
            let found = listed(&factor(&points), &t);
            assert_eq!(found, listed(&rows, &t), "seed {seed} at {t}");
            assert_eq!(reduced_count(&rows, &t), found.len().into(), "seed {seed} at {t}");
        }
    }
}

#[test]
fn the_audit_notices_a_hull_that_is_not_the_inputs() {
    let (control, t) = (&Control::new(), &Dilation::whole(5));
    let [given, larger] =
        [1, 2].map(|size| of_rows(matrix(&[&[0, 1, 0], &[0, 0, 1], &[size, -1, -1], &[size, 1, 1]]), Matrix::new(3)));
    let shifted = of_rows(matrix(&[&[1, 1, 0], &[1, 0, 1], &[2, -1, -1]]), Matrix::new(3));
    for (searched, input) in [(&shifted, &given), (&given, &shifted), (&shifted, &larger)] {
        let lister = Lister { t, boundary: Boundary::AsGiven, work_limit: u64::MAX, spent: Cell::new(0), control };
        let contains = |point: &[Int], work: &mut u64| input.contains(point, (t, Boundary::AsGiven), control, work);
        let listing = lister.list(&Searched::of(searched, control).unwrap(), None, &contains, &mut |_| Ok(()));
        assert_eq!(listing.map_err(|error| error.kind()), Err(ErrorKind::Internal));
    }
}

#[test]
fn a_huge_polygon_is_counted_in_closed_form() {
    assert_eq!(count(&simplex(2).0, i64::MAX, &[u64::MAX]), (Int::from(i64::MAX) + 2).binomial(2));
}

#[test]
fn a_long_askew_needle_is_listed_in_few_steps() {
    let long = Int::from(10).pow(400);
    let corners = [[Int::ZERO, Int::ZERO], [long.clone(), &long + 1], [&long * 2 - 3, &long * 2 - 1]];
    let points = Description::Points(PointList::from_rows(3, corners.map(|[x, y]| [Int::ONE, x, y])));
    let rows = of_rows(ProductHull::new(&points, &Control::new()).unwrap().facets().0, Matrix::new(3));
    // Twice the area is 3, and there are 3 points on the boundary or 5.
    let found = listed(&factor(&points), &whole(1));
    assert!(matches!(found.len(), 4 | 5));
    assert_eq!(listed(&rows, &whole(1)), found);
}

#[test]
fn a_hopeless_search_says_so_early_and_can_be_stopped() {
    let ((rows, _), control, t) = (simplex(8), Control::new(), Dilation::whole(10_000));
    let mut search = search(&rows, &Weight::one(), &Workload::default(), &control);
    assert!(search.count(&t, &mut Credit::of(200_000), false).unwrap().is_none());
    assert!(search.forecast().is_some_and(|(_, left)| left > 1e12));
    let listing = for_each_point(&rows, (&t, Boundary::AsGiven), 1_000_000, &control, &mut |_| Ok(()));
    assert_eq!(listing.unwrap_err().kind(), ErrorKind::Limit);
    control.cancel();
    assert!(
        search.count(&t, &mut Credit::of(u64::MAX), false).is_err_and(|error| error.kind() == ErrorKind::Cancelled)
    );
}

#[test]
fn a_polytope_too_wide_to_step_through_is_a_limit() {
    let wide = sum(&simplex(3).0, &Weight::one(), &whole(Int::from(10).pow(30)), &[u64::MAX]);
    assert_eq!(wide.unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_knapsack_with_no_solution_is_seen_through() {
    // The largest amount that these coins cannot pay, after Aardal and Lenstra.
    let (rows, coins) = (Matrix::identity(6).select(1..6), [12_223, 12_224, 36_674, 61_119, 85_569]);
    let ways =
        |amount: i64| count(&of_rows(rows.clone(), matrix(&[&[&[-amount], &coins[..]].concat()])), 1, &[u64::MAX]);
    assert!(ways(89_643_481).is_zero() && ways(89_643_482).is_positive());
}
