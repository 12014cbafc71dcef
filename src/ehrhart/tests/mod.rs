//! Every route against plain enumeration, closed forms and each other.

mod long_lists;
mod weights_and_ranks;

use std::cell::Cell;

use num_traits::Zero;

use super::series::SeriesFraction;
use super::*;
use crate::control::Control;
use crate::error::{ErrorKind, Result};
use crate::exact::polynomial::{divide_by_binomial, evaluate};
use crate::exact::rational::{gaussian_text, whole};
use crate::exact::{Gaussian, Int, Multivariate, Random, Rational, Weight};
use crate::polytope::{Description, Outline};
use crate::routes::{Method, Options, Shard};
use crate::testing::*;

fn options(method: Method) -> Options {
    Options { method, ..Options::new(&Control::new()) }
}

/// Runs `test` on seeded random polytopes in dimensions 1 to 4.
fn for_random_polytopes(seeds: u64, test: impl Fn(&Description, &Outline, &mut Random)) {
    for seed in 0..seeds {
        let mut random = Random::new(seed);
        let description = random_description(&mut random, 1 + seed as usize % 4);
        println!("seed {seed}: {description:?}");
        test(&description, &Outline::new(&description, &Control::new()).unwrap(), &mut random);
    }
}

/// Counts the answers that were given, and tolerates no refusal but a limit.
#[derive(Default)]
struct Answered(Cell<usize>);

impl Answered {
    fn take<T>(&self, result: Result<T>) -> Option<T> {
        result
            .inspect_err(|error| assert_eq!(error.kind(), ErrorKind::Limit, "{error}"))
            .ok()
            .inspect(|_| self.0.update(|n| n + 1))
    }
}

fn texts(values: &[Gaussian]) -> String {
    values.iter().map(gaussian_text).collect::<Vec<_>>().join(" ")
}

#[test]
fn every_route_counts_what_enumeration_finds() {
    let dilations = ["0", "1", "2", "1/2", "5/3"].map(number);
    let graded = Answered::default();
    for_random_polytopes(160, |description, polytope, _| {
        for interior in [false, true] {
            let found =
                dilations.each_ref().map(|t| scan(description, polytope.hull(&Control::new()).unwrap(), t, interior));
            let expected = found.each_ref().map(|points| weigh(points, &Weight::one()));
            for options in Method::ALL.iter().copied().map(options) {
                let totals = RegionSums::new(polytope, &Weight::one(), interior, &options).unwrap();
                let counts = totals.counts(&dilations);
                if let Some(counts) =
                    if options.method == Method::Graded { graded.take(counts) } else { Some(counts.unwrap()) }
                {
                    assert_eq!(counts, expected, "{}, interior: {interior}", options.method);
                }
            }
            let region = Outline::new(description, &Control::new()).unwrap().into();
            assert_eq!(
                points(&region, &dilations[4], interior, &options(Method::Auto)).unwrap(),
                found[4].iter().collect()
            );
        }
    });
    assert!(graded.0.get() >= 300, "the graded route answered {} of 320", graded.0.get());
}

#[test]
fn moments_and_weights_agree_with_enumeration() {
    let dilations = ["0", "1", "7/4"].map(number);
    for_random_polytopes(80, |description, polytope, random| {
        let n = polytope.ambient_dimension();
        // Entries of 0 and ±1 make most of these z non-generic.
        let z: Vec<Gaussian> =
            (0..n).map(|_| Gaussian::new(fraction(random, 1, 2), whole(random.below(4) / 3))).collect();
        let mut polynomial = Multivariate::zero(n);
        (0..3).for_each(|_| {
            polynomial.add_term((0..n).map(|_| random.below(5) as u32 / 3).collect(), fraction(random, 3, 4))
        });
        for weight in [Weight::moment(&z, random.below(4)), Weight::polynomial(&polynomial)] {
            let interior = random.below(2) == 0;
            let expected = dilations
                .each_ref()
                .map(|t| weigh(&scan(description, polytope.hull(&Control::new()).unwrap(), t, interior), &weight));
            for options in [Method::Dual, Method::Primal, Method::Sweep, Method::Search].map(options) {
                assert_eq!(
                    RegionSums::new(polytope, &weight, interior, &options).unwrap().counts(&dilations).unwrap(),
                    expected
                );
            }
        }
    });
}

#[test]
fn quasi_polynomials_series_and_pieces_give_the_counts() {
    let options = Options { limit: 300, ..options(Method::Auto) };
    let [quasi, series, pieces] = [(); 3].map(|()| Answered::default());
    for_random_polytopes(60, |_, polytope, random| {
        let totals = RegionSums::new(polytope, &Weight::one(), random.below(2) == 0, &options).unwrap();
        let integers: Vec<Rational> = (0..40).map(whole).collect();
        let counts = totals.counts(&integers).unwrap();
        if let Some(constituents) = quasi.take(totals.quasi()) {
            (1..40).for_each(|t| {
                assert_eq!(evaluate(&constituents.row(t % constituents.height()), &integers[t]), counts[t])
            });
        }
        if let Some(SeriesFraction { mut numerator, denominator, .. }) = series.take(totals.series()) {
            numerator.resize(40, Int::ZERO);
            denominator.iter().for_each(|&e| divide_by_binomial(&mut numerator, e));
            assert_eq!(numerator.into_iter().map(|c| whole(c).into()).collect::<Vec<Gaussian>>(), counts);
        }
        if let Some(all) = pieces.take(totals.pieces()) {
            let (pieces, period): (Vec<_>, _) = ((0..all.len()).map(|place| all.piece(place)).collect(), all.period);
            let reals: Vec<Rational> = (0..12).map(|_| fraction(random, 3, 7) + whole(4)).collect();
            for (t, count) in reals.iter().zip(totals.counts(&reals).unwrap()) {
                let rest = t - (t / &period).floor() * &period;
                let piece =
                    pieces.iter().find(|p| (p.from < rest && rest < p.to) || (p.from == rest && p.to == rest)).unwrap();
                let coefficients: Vec<Gaussian> = piece.coefficients.iter().map(|c| evaluate(c, &rest)).collect();
                assert_eq!(evaluate(&coefficients, t), count);
            }
        }
    });
    let answered = [quasi, series, pieces].map(|answered| answered.0.get());
    assert!(answered.iter().all(|&count| count >= 40), "of 60, only {answered:?} were within the limit");
}

#[test]
fn the_rational_triangle_has_the_papers_constituents() {
    let (triangle, options) = (outline(TRIANGLE), options(Method::Auto));
    let quasi = RegionSums::counting(&triangle, &options).quasi().unwrap();
    assert_eq!(quasi.rows().map(|c| texts(&c)).collect::<Vec<_>>(), ["1 2 5", "0 1 5", "0 1 5", "0 0 5"]);
    assert_eq!(quasi.periods(), [4, 4, 1]);
}

#[test]
fn a_period_collapses_and_real_periods_are_least() {
    let options = options(Method::Auto);
    let triangle = outline("vertices: [[0, 0], [1, 2/3], [3, 0]]");
    let quasi = RegionSums::counting(&triangle, &options).quasi().unwrap();
    assert_eq!(
        (texts(&quasi.rows().flatten().collect::<Vec<_>>()), triangle.period(&options.control).unwrap().value),
        ("1 2 1".into(), 3.into())
    );
    // ⌊6t⌋ + 1 = 6t + 1 − {6t}.
    let pieces = RegionSums::counting(&outline("vertices: [[0], [6]]"), &options).pieces().unwrap();
    assert_eq!((pieces.period, pieces.coefficient_periods), (number("1/6"), vec![Some(number("1/6")), None]));
}

#[test]
fn coordinates_around_the_word_sizes_obey_picks_theorem() {
    for bits in [30, 31, 32, 62, 63, 64, 126, 127, 128, 400] {
        let (a, b) = (Int::from(2).pow(bits) + 1, Int::from(3).pow(bits * 5 / 8));
        let triangle = outline(&format!("vertices: [[0, 0], [{a}, 0], [0, {b}]]"));
        let expected = (&a * &b + &a + &b + a.gcd(&b)) / 2 + 1;
        for options in [Method::Dual, Method::Primal].map(options) {
            assert_eq!(
                RegionSums::counting(&triangle, &options).counts(&[whole(1)]).unwrap(),
                [whole(expected.clone()).into()]
            );
        }
    }
}

#[test]
fn the_routes_agree_where_cones_must_be_decomposed() {
    for (seed, d, size) in [(1, 3, 300), (2, 3, 40), (3, 4, 12), (4, 5, 3)] {
        let mut random = Random::new(seed);
        let point = |_| format!("{:?}", (0..d).map(|_| signed(&mut random, size)).collect::<Vec<_>>());
        let hull = outline(&format!("vertices: [{}]", (0..d + 2).map(point).collect::<Vec<_>>().join(", ")));
        let quasi = |method| RegionSums::counting(&hull, &options(method)).quasi().unwrap();
        assert_eq!(quasi(Method::Dual), quasi(Method::Primal));
        if size < 100 {
            assert_eq!(quasi(Method::Graded), quasi(Method::Primal));
        }
    }
}

#[test]
fn a_product_is_counted_by_its_factors() {
    let sides: Vec<String> = (1..=60).map(|j| format!("-1 <= x{j} <= 1")).collect();
    let (cube, options) = (outline(&sides.join("\n")), options(Method::Auto));
    assert_eq!(
        RegionSums::counting(&cube, &options).counts(&[whole(2)]).unwrap(),
        [whole(Int::from(5).pow(60)).into()]
    );
}

#[test]
fn merged_shards_equal_the_single_run_on_every_route() {
    let hull = outline("vertices: [[0,0,0,0], [9,1,0,2], [1,17/2,3,0], [2,0,11,1], [1,3,1,8], [7,6,8,9], [-4,5,2,1]]");
    for options in [Method::Dual, Method::Primal, Method::Graded].map(options) {
        let totals = RegionSums::counting(&hull, &options);
        let partials: Vec<_> =
            (1..=3).map(|number| totals.shard(&Request::Constituents, Shard { number, count: 3 }).unwrap()).collect();
        assert_eq!(totals.clone().merged(partials.clone()).unwrap().quasi().unwrap(), totals.quasi().unwrap());
        for missing in 0..3 {
            let some = partials
                .iter()
                .enumerate()
                .filter(|&(i, _)| i != missing)
                .map(|(_, partial)| partial.clone())
                .collect();
            assert_eq!(
                totals.clone().merged(some).unwrap().quasi().unwrap_err().kind(),
                ErrorKind::Internal,
                "{:?}",
                options.method
            );
        }
    }
}

/// The n×n tables whose lines add up to `sum`. From n = 6 on, the hull is out of a test's reach.
fn tables(n: usize, sum: &str) -> Outline {
    let line = |cell: &dyn Fn(usize) -> usize| (0..n).map(|k| format!("x{}", cell(k))).collect::<Vec<_>>().join(" + ");
    let lines = (0..n).flat_map(|i| [line(&|k| n * i + k), line(&|k| n * k + i)]).map(|line| format!("{line} = {sum}"));
    outline(&lines.chain((0..n * n).map(|j| format!("x{j} >= 0"))).collect::<Vec<_>>().join("\n"))
}

#[test]
fn many_variables_are_counted_and_listed_without_a_hull() {
    let (birkhoff, options) = (tables(7, "1"), options(Method::Auto));
    assert_eq!(birkhoff.dimension(), Some(36));
    // The permutation matrices, and OEIS A000681.
    assert_eq!(
        texts(&RegionSums::counting(&birkhoff, &options).counts(&[whole(1), whole(2)]).unwrap()),
        "5040 9135630"
    );
    let birkhoff = birkhoff.into();
    assert_eq!(points(&birkhoff, &whole(1), false, &options).unwrap().len(), 5040);
    assert!(birkhoff.addends[0].outline.known_hull().is_none());
}

#[test]
fn total_unimodularity_gives_a_period_and_a_vertex_shows_it_least() {
    let (halves, options) = (tables(7, "1/2"), options(Method::Auto));
    let period = RegionSums::counting(&halves, &options).period().unwrap().clone();
    assert_eq!((period.value, period.is_denominator, halves.known_hull().is_none()), (2.into(), true, true));
    // The order polytope of a star has Σ kⁿ points.
    let star = outline(&(1..=18).map(|j| format!("0 <= y <= x{j} <= 1")).collect::<Vec<_>>().join("\n"));
    let quasi = RegionSums::counting(&star, &options).quasi().unwrap();
    let plain: Int = (1..=31).map(|k| Int::from(k).pow(18)).sum();
    assert_eq!((evaluate(&quasi.row(0), &whole(30)), star.known_hull().is_none()), (whole(plain).into(), true));
}

#[test]
fn a_weight_on_a_large_product_needs_no_vertices() {
    let sides: Vec<String> = (1..=30).map(|j| format!("0 <= x{j} <= 1")).collect();
    let (cube, options, mut weight) = (outline(&sides.join("\n")), options(Method::Auto), Multivariate::zero(30));
    weight.add_term((0..30).map(|j| u32::from(j < 2)).collect(), whole(1));
    let sums = RegionSums::new(&cube, &Weight::polynomial(&weight), false, &options).unwrap().counts(&[whole(2)]);
    assert_eq!(sums.unwrap(), [whole(Int::from(3).pow(30)).into()]);
}

#[test]
fn an_assumed_period_is_used_if_it_is_true_and_refused_if_not() {
    let (collapsing, rational) = (outline("vertices: [[0, 0], [1, 2/3], [3, 0]]"), outline(TRIANGLE));
    for options in Method::ALL.iter().copied().map(options) {
        let assuming = |polytope, period: i64| {
            let mut totals = RegionSums::counting(polytope, &options);
            totals.assumed = Some(period.into());
            totals
        };
        assert_eq!(texts(&assuming(&collapsing, 1).quasi().unwrap().rows().flatten().collect::<Vec<_>>()), "1 2 1");
        let series = assuming(&collapsing, 1).series().unwrap();
        assert_eq!((series.numerator, series.denominator), (vec![Int::ONE; 2], vec![1; 3]));
        assert_eq!(assuming(&rational, 8).quasi(), RegionSums::counting(&rational, &options).quasi());
        for period in [1, 2, 3] {
            assert_eq!(assuming(&rational, period).quasi().unwrap_err().kind(), ErrorKind::Input, "{}", options.method);
        }
    }
}

#[test]
fn a_factor_with_a_proved_period_refutes_a_false_one_beside_a_factor_without_a_hull() {
    let names: Vec<String> = (1..=14).map(|j| format!("x{j}")).collect();
    let slab = format!("0 <= {} <= 1; {} <= 7", names.join(", "), names.join(" + "));
    let options = options(Method::Sweep);
    for (rest, period, is_true) in [("0 <= 1000y <= 1001", 1, false), ("0 <= 2y <= 1", 2, true)] {
        let product = outline(&format!("{slab}; {rest}"));
        let mut totals = RegionSums::counting(&product, &options);
        totals.assumed = Some(period.into());
        let refusal = totals.coefficients_at(&whole(0)).err().map(|error| error.kind());
        assert_eq!(refusal, (!is_true).then_some(ErrorKind::Input), "{rest}");
    }
}

#[test]
fn a_false_period_is_refused_where_every_value_near_0_agrees_with_it() {
    let (short, shorter) = (outline("1/20 <= x <= 1/10"), outline("1/100 <= x <= 2/100"));
    let askew = outline("1/1000003 <= x <= 2/1000003\n0 <= y <= 1");
    let x = |n: usize| Weight::moment(&[whole(1).into(), whole(0).into()][..n], 1);
    for options in [Method::Auto, Method::Dual, Method::Sweep, Method::Search].map(options) {
        for (polytope, weight, period) in [(&short, x(1), 1), (&shorter, Weight::one(), 2), (&askew, x(2), 1)] {
            let mut totals = RegionSums::new(polytope, &weight, false, &options).unwrap();
            totals.assumed = Some(period.into());
            let request = Request::Classes(vec![1.into()]);
            let shards: Result<Vec<_>> =
                [1, 2].map(|number| totals.shard(&request, Shard { number, count: 2 })).into_iter().collect();
            for totals in [totals.clone(), totals.merged(shards.unwrap()).unwrap()] {
                assert_eq!(
                    totals.coefficients_at(&whole(1)).unwrap_err().kind(),
                    ErrorKind::Input,
                    "{}",
                    options.method
                );
            }
        }
    }
}

#[test]
fn the_points_of_a_simplex_that_lies_askew_in_many_dimensions_are_listed() {
    let (d, mut random) = (40, Random::new(1));
    let mut vertices: Vec<Vec<Int>> =
        (0..=d).map(|i| (0..=d).map(|j| Int::from(i64::from(i == j))).collect()).collect();
    for _ in 0..6 * d {
        let [i, j, k] = [d + 1, d, 5].map(|bound| random.below(bound));
        vertices.iter_mut().for_each(|p| p[i] = &p[i] + &p[(i + 1 + j) % (d + 1)] * (k as i64 - 2));
    }
    let rows: Vec<String> =
        vertices.iter().map(|p| format!("[{}]", p.iter().map(Int::to_string).collect::<Vec<_>>().join(", "))).collect();
    let simplex = outline(&format!("vertices: [{}]", rows.join(", ")));
    vertices.sort();
    assert_eq!(points(&simplex.into(), &whole(1), false, &options(Method::Graded)).unwrap(), vertices.iter().collect());
}

#[test]
fn a_cancelled_sum_gives_no_answer() {
    let (triangle, options) = (outline(TRIANGLE), options(Method::Auto));
    options.control.cancel();
    assert_eq!(
        RegionSums::counting(&triangle, &options).counts(&[Rational::zero()]).unwrap_err().kind(),
        ErrorKind::Cancelled
    );
}

#[test]
fn edges_orthogonal_to_the_draws_of_fixed_seeds_are_counted() {
    let (mut corner, mut corners) = ([Int::ZERO, Int::ZERO], vec!["[0, 0]".to_string()]);
    let mut edges: Vec<[Int; 2]> =
        (0..4).map(Random::new).map(|mut random| [(); 2].map(|()| Int::from(random.word() >> 4))).collect();
    edges.sort_by(|a, b| (&b[0] * &a[1]).cmp(&(&a[0] * &b[1])));
    for [x, y] in edges {
        corner = [&corner[0] + y, &corner[1] - x];
        corners.push(format!("{corner:?}"));
    }
    let (pentagon, options) = (outline(&format!("vertices: [{}]", corners.join(", "))), options(Method::Auto));
    // By Pick's theorem.
    let expected = number("1361216644673112388397987295647749969");
    assert_eq!(RegionSums::counting(&pentagon, &options).counts(&[whole(1)]).unwrap(), [expected.into()]);
}

#[test]
fn a_constant_weight_keeps_a_product_apart() {
    let sides: Vec<String> = (1..=30).map(|j| format!("0 <= x{j} <= 1")).collect();
    let (cube, options, mut constant) = (outline(&sides.join("\n")), options(Method::Auto), Multivariate::zero(30));
    constant.add_term(vec![0; 30], number("3/2"));
    let sums = RegionSums::new(&cube, &Weight::polynomial(&constant), false, &options).unwrap().counts(&[whole(1)]);
    assert_eq!(sums.unwrap(), [whole(3i64 << 29).into()]);
}

#[test]
fn sums_that_would_not_fit_in_memory_are_past_a_limit() {
    let (segment, options) = (outline("vertices: [[0], [1/99991]]"), options(Method::Dual));
    let moment = RegionSums::new(&segment, &Weight::moment(&gaussians("1"), 100), false, &options).unwrap();
    assert_eq!(moment.quasi().unwrap_err().kind(), ErrorKind::Limit);
    let mut monomial = Multivariate::zero(20);
    monomial.add_term(vec![1; 20], whole(1));
    let point = outline(&format!("vertices: [{:?}]", [1; 20]));
    let sums = RegionSums::new(&point, &Weight::polynomial(&monomial), false, &options).unwrap().counts(&[whole(1)]);
    assert_eq!(sums.unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_list_past_all_memory_is_refused_whatever_the_limit() {
    let (segment, options) = (outline("vertices: [[0], [1]]"), options(Method::Auto).with_limit(usize::MAX));
    let thin = outline("vertices: [[1/1000000000000037], [1]]");
    let totals = RegionSums::counting(&thin, &options);
    let listing = points(&segment.into(), &number("1e17"), false, &options).map(drop);
    for refusal in [totals.quasi().map(drop), totals.series().map(drop), totals.pieces().map(drop), listing] {
        assert!(refusal.is_err_and(|error| error.kind() == ErrorKind::Limit && error.message().contains("memory")));
    }
}

#[test]
fn a_flow_without_the_equation_of_its_sink_is_swept_from_its_source() {
    let arc = |from: usize, to: usize| format!("f{from}_{to}");
    let node = |i: usize| {
        let (outwards, inwards) = ((i + 1..=11).map(|j| arc(i, j)), (0..i).map(|j| format!(" - {}", arc(j, i))));
        let outwards: Vec<String> = outwards.collect();
        format!("{} >= 0\n{}{} = 1\n", outwards.join(", "), outwards.join(" + "), inwards.collect::<String>())
    };
    let flows = (0..11).map(node).collect::<String>();
    let into_sink = (0..11).map(|i| arc(i, 11)).collect::<Vec<_>>().join(" + ");
    let count = |text: &str| RegionSums::counting(&outline(text), &options(Method::Sweep)).counts(&[whole(1)]).unwrap();
    // A doubled equation hides that the sink's is their sum, so the order must be found by its work.
    let hidden = flows.replacen(" = 1\n", ") = 2\n", 1).replacen(">= 0\n", ">= 0\n2(", 1);
    let expected = count(&format!("{flows}{into_sink} = 11"));
    assert_eq!([count(&flows), count(&hidden)], [expected.clone(), expected]);
}

#[test]
fn a_shard_waits_for_a_slow_hull_rather_than_take_a_hopeless_sweep() {
    let (mut random, names) = (Random::new(7), (1..=12).map(|j| format!("x{j}")).collect::<Vec<_>>());
    let mut redundant = |k: usize| {
        let terms: Vec<String> = names.iter().map(|name| format!("{}{name}", 10 + random.below(11))).collect();
        format!("{} <= {}\n", terms.join(" + "), 1000 + k)
    };
    let rows: String = (0..600).map(&mut redundant).collect();
    let cube = outline(&format!("0 <= {} <= 1\n{rows}1009x1 + 1013x2 + 1019x3 <= 2000", names.join(", ")));
    let (options, request) = (options(Method::Auto), Request::Counts(vec![whole(100_000)]));
    let tallies = RegionSums::counting(&cube, &options).shard(&request, Shard { number: 1, count: 4 }).unwrap();
    assert!(matches!(tallies[0].route, Method::Dual | Method::Primal), "{}", tallies[0].route);
}
