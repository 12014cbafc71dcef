//! The search against a scan of a box, with the hull's facets as the judge of membership.

use num_traits::{Signed, Zero};

use super::race::{Allowance, Outcome, Race};
use super::shape::{Dilation, Source};
use super::task::Task;
use super::{Pace, Search, Shape, for_each_point};
use crate::control::Control;
use crate::error::ErrorKind;
use crate::exact::rational::{homogeneous, parts, ratio, whole};
use crate::exact::{Gaussian, GaussianInt, Int, Matrix, Multivariate, Random, Rational, Weight, hermite, vector};
use crate::polytope::{Description, Extent, Polytope, System};
use crate::routes::Shard;

const CASES: u64 = 150;
/// Sizes around the ends of the machine's words.
const BITS: [usize; 8] = [0, 0, 3, 0, 31, 0, 63, 127];

fn signed(random: &mut Random, size: usize) -> Int {
    Int::from(random.below(2 * size + 1)) - Int::from(size)
}

fn matrix(rows: &[&[i64]]) -> Matrix {
    Matrix::from_rows(rows[0].len(), rows.iter().map(|row| row.iter().map(|&x| x.into()).collect::<Vec<Int>>()))
}

fn system(inequalities: &Matrix, equations: &Matrix) -> Option<System> {
    match System::of(inequalities, equations, &Control::new()).unwrap() {
        Extent::Bounded(system) => Some(system),
        _ => None,
    }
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
        return Description::Points(Matrix::from_rows(n + 1, (0..count).map(point)));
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
    Description::Constraints { inequalities, equations }
}

/// A small polytope, and its image under a unimodular map that may be very askew.
struct Case {
    small: Polytope,
    map: Matrix,
    image: Description,
}

impl Case {
    fn new(random: &mut Random, seed: usize) -> Option<Self> {
        let (n, control) = (1 + random.below(4), Control::new());
        let description = random_description(random, n, BITS[seed % 8]);
        let small = Some(Polytope::new(&description, &control).unwrap()).filter(|polytope| !polytope.is_empty())?;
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
            Description::Points(points) => Description::Points(apply(&map, points)),
            Description::Constraints { inequalities, equations } => Description::Constraints {
                inequalities: apply(&dual, inequalities),
                equations: apply(&dual, equations),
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
        let dimension: usize = self.small.factors().map(|body| body.dimension()).sum();
        points.iter().map(at).sum::<Gaussian>() * whole(flip.pow(dimension as u32))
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

/// The values from some shards, each of which is run in steps of its own size.
fn values(shape: Shape, weight: &Weight, dilations: &[Rational], budgets: &[u64]) -> Vec<GaussianInt> {
    let (control, shards) = (Control::new(), budgets.len() as u64);
    let mut words = vec![Int::ZERO; dilations.len() * weight.part_count()];
    for (number, &budget) in (1..).zip(budgets) {
        let mut search =
            Search::new(shape, weight, dilations, (shards > 1).then_some(Shard { number, count: shards }), &control);
        while !matches!(search.advance(budget).unwrap(), Pace::Done) {}
        vector::add_multiple(&mut words, &Int::ONE, &search.tally());
    }
    Search::new(shape, weight, dilations, None, &control).lift(&words).unwrap()
}

fn count(shape: Shape, t: i64, budgets: &[u64]) -> Int {
    values(shape, &Weight::one(), &[whole(t)], budgets).remove(0).re
}

fn listed(shape: Shape, t: &Rational) -> Vec<Vec<Int>> {
    let mut points = Vec::new();
    let mut visit = |point| {
        points.push(point);
        Ok(())
    };
    for_each_point(shape, &t.abs(), t.is_negative(), u64::MAX, &Control::new(), &mut visit).unwrap();
    points.sort();
    points
}

/// The count in reduced coordinates, which a race on a small polytope never comes to.
fn reduced_count(shape: Shape, t: &Rational) -> Int {
    let (source, dilation, control) = (Source::new(shape), Dilation::new(t, t.is_negative()), Control::new());
    let task = Task { source: &source, dilation: &dilation, weight: None, shard: None, seed: 0, control: &control };
    let (mut race, mut charted) = (Race::new(&source, false).reduced_only(), None);
    loop {
        match race.step(&task, &mut charted, Allowance { work: u64::MAX, walkers: 2, fibres: false }, &mut 0).unwrap() {
            None => {}
            Some(Outcome::Empty) => return Int::ZERO,
            Some(Outcome::Point(_)) => return Int::ONE,
            Some(Outcome::Sum(sum, _)) => return sum.re,
        }
    }
}

#[test]
fn random_polytopes_agree_with_a_scan() {
    let mut inhabited = 0;
    for seed in 0..CASES {
        let mut random = Random::new(seed);
        let Some(case) = Case::new(&mut random, seed as usize) else { continue };
        let (n, rows) = (case.map.height(), case.image.clone());
        let hull = Polytope::new(&rows, &Control::new()).unwrap();
        let system = match &rows {
            Description::Constraints { inequalities, equations } => system(inequalities, equations),
            Description::Points(_) => None,
        };
        let shape = match (&rows, hull.factors().next()) {
            (_, Some(body)) if hull.factors().count() == 1 && random.below(5) == 0 => Shape::Hull(body),
            (Description::Points(points), _) => Shape::Points(points),
            _ => Shape::Rows(system.as_ref().unwrap()),
        };
        let fraction = ratio(&signed(&mut random, 24 / n), &(3 + random.below(2)).into());
        let (dilations, weight) =
            ([whole(1), whole(if n < 4 { -2 } else { -1 }), fraction], random_weight(&mut random, n));
        let budgets = [&[u64::MAX][..], &[700], &[u64::MAX], &[900, u64::MAX, 50_000]][random.below(4)];
        for (t, value) in dilations.iter().zip(values(shape, &weight, &dilations, budgets)) {
            let points = case.points(t);
            assert_eq!(value.over(weight.denominator()), case.value(&points, t, &weight), "seed {seed} at {t}");
            assert_eq!(listed(shape, t), points, "seed {seed} at {t}");
            assert!(t.is_zero() || reduced_count(shape, t) == points.len().into(), "seed {seed} at {t}");
            inhabited += u64::from(points.len() > 1);
        }
    }
    assert!(inhabited > CASES);
}

/// The standard simplex, by rows and by points.
fn simplex(d: usize) -> (System, Matrix) {
    let (mut rows, mut points) = (Matrix::identity(d + 1), Matrix::identity(d + 1));
    rows[0][1..].fill((-1).into());
    (0..=d).for_each(|i| points[i][0] = Int::ONE);
    (system(&rows, &Matrix::new(d + 1)).unwrap(), points)
}

#[test]
fn walkers_and_shards_share_a_large_tree() {
    let (rows, points) = simplex(6);
    for (shape, t) in [(Shape::Rows(&rows), 30), (Shape::Points(&points), 10)] {
        for budgets in [&[u64::MAX][..], &[500_000, u64::MAX]] {
            assert_eq!(count(shape, t, budgets), Int::from(t + 6).binomial(6));
        }
    }
}

#[test]
fn the_three_trees_agree_in_higher_dimensions() {
    for seed in 0..12 {
        let (mut random, control) = (Random::new(seed), Control::new());
        let (n, size) = (5 + random.below(2), 1 + random.below(3));
        let point = |_| (0..=n).map(|j| if j == 0 { Int::ONE } else { signed(&mut random, size) }).collect::<Vec<_>>();
        let points = Matrix::from_rows(n + 1, (0..n + seed as usize % 5).map(point));
        let hull = Polytope::new(&Description::Points(points.clone()), &control).unwrap();
        let rows = system(&hull.facets(), &hull.equations()).unwrap();
        for t in [whole(2), whole(-2)] {
            let found = listed(Shape::Points(&points), &t);
            assert_eq!(found, listed(Shape::Rows(&rows), &t), "seed {seed} at {t}");
            assert_eq!(reduced_count(Shape::Rows(&rows), &t), found.len().into(), "seed {seed} at {t}");
        }
    }
}

#[test]
fn a_huge_polygon_is_counted_in_closed_form() {
    let (rows, _) = simplex(2);
    assert_eq!(count(Shape::Rows(&rows), i64::MAX, &[u64::MAX]), (Int::from(i64::MAX) + 2).binomial(2));
}

#[test]
fn a_long_askew_needle_is_listed_in_few_steps() {
    let long = Int::from(10).pow(400);
    let corners = [[Int::ZERO, Int::ZERO], [long.clone(), &long + 1], [&long * 2 - 3, &long * 2 - 1]];
    let points = Matrix::from_rows(3, corners.map(|[x, y]| [Int::ONE, x, y]));
    let facets = Polytope::new(&Description::Points(points.clone()), &Control::new()).unwrap().facets();
    let rows = system(&facets, &Matrix::new(3)).unwrap();
    // Twice the area is 3, and there are 3 points on the boundary or 5.
    let found = listed(Shape::Points(&points), &whole(1));
    assert!(matches!(found.len(), 4 | 5));
    assert_eq!(listed(Shape::Rows(&rows), &whole(1)), found);
}

#[test]
fn a_hopeless_search_says_so_early_and_can_be_stopped() {
    let ((rows, _), control) = (simplex(8), Control::new());
    let mut search = Search::new(Shape::Rows(&rows), &Weight::one(), &[whole(10_000)], None, &control);
    assert!(matches!(search.advance(200_000), Ok(Pace::Paused { remaining: Some(1_000_000_000_000..) })));
    let listing = for_each_point(Shape::Rows(&rows), &whole(10_000), false, 1_000_000, &control, &mut |_| Ok(()));
    assert_eq!(listing.unwrap_err().kind(), ErrorKind::Limit);
    control.cancel();
    assert_eq!(search.advance(u64::MAX).err().map(|error| error.kind()), Some(ErrorKind::Cancelled));
}

#[test]
fn a_polytope_too_wide_to_step_through_is_a_limit() {
    let ((rows, _), t) = (simplex(3), [whole(Int::from(10).pow(30))]);
    let mut search = Search::new(Shape::Rows(&rows), &Weight::one(), &t, None, &Control::new());
    assert_eq!(search.advance(u64::MAX).err().map(|error| error.kind()), Some(ErrorKind::Limit));
}

#[test]
fn a_knapsack_with_no_solution_is_seen_through() {
    // The largest amount that these coins cannot pay, after Aardal and Lenstra.
    let (rows, coins) = (Matrix::identity(6).select(1..6), [12_223, 12_224, 36_674, 61_119, 85_569]);
    let ways = |amount: i64| {
        let equation = matrix(&[&[&[-amount], &coins[..]].concat()]);
        count(Shape::Rows(&system(&rows, &equation).unwrap()), 1, &[u64::MAX])
    };
    assert!(ways(89_643_481).is_zero() && ways(89_643_482).is_positive());
}
