//! Every level of sharding, the checks against damage, and the tallies that earlier releases stored.

use num_traits::{One, Zero};

use super::vertex_sum::VertexSum;
use super::*;
use crate::cone::{Level, Share};
use crate::control::Credit;
use crate::error::{ErrorKind, Result};
use crate::exact::rational::whole;
use crate::exact::{Dilation, GaussianInt, Int, Random, Rational, Weight};
use crate::modular::PRIME_BITS;
use crate::testing::*;

const HULL: &str = "vertices: [[0,0,0], [4,1,0], [1,7/2,1], [2,0,5], [1,3,4], [4,4,3], [-2,2,1], [3,-1,2]]";

/// Gives a counter work in portions until it has the sum at t, and has recounted.
pub(super) fn counted(counter: &mut dyn Counter, t: &Dilation, portion: u64) -> Result<Count> {
    let (mut credit, mut count) = (Credit::default(), None);
    loop {
        credit.grant(portion.min(1_000_000));
        let left = counter.forecast().map(|(_, left)| left);
        if count.is_none() && counter.prepare(left, &mut credit)? {
            count = counter.count(t, &mut credit, false)?;
        }
        if count.is_some() && counter.recount(&mut credit)? {
            break;
        }
    }
    Ok(count.unwrap())
}

/// The sum over the slices of so many shards, each of which is given work in portions of its own size.
pub(super) fn sliced<'a>(
    start: &dyn Fn(&Workload) -> Result<Box<dyn Counter + 'a>>,
    t: &Dilation,
    portions: &[u64],
) -> Result<GaussianInt> {
    let (mut sum, mut marks, count) = (GaussianInt::default(), Int::ZERO, portions.len() as u64);
    for (number, &portion) in (1..).zip(portions) {
        let slice = (count > 1).then_some(Shard { number, count });
        let mut counter = start(&Workload { farthest: vec![t.clone()], is_shard: count > 1, slice })?;
        let Count { value, mark, .. } = counted(counter.as_mut(), t, portion)?;
        sum += &value;
        marks += mark;
    }
    assert!(marks.is_one());
    Ok(sum)
}

fn tally_of(problem: &ConeProblem, route: Method, share: Share) -> Vec<Int> {
    let graded = || graded::tally(problem, share, 0, None);
    if route == Method::Graded { graded() } else { VertexSum::new(problem).tally(route, share) }.unwrap()
}

#[test]
fn shards_add_up_at_every_level_and_a_missing_one_is_noticed() {
    let (hull, weight, options) = (polytope(HULL), Weight::one(), Options::default());
    let dilations: Vec<Dilation> = ["1", "3/2", "-2"].iter().map(|t| (&number(t)).into()).collect();
    let problem = ConeProblem::new(hull.factors().next().unwrap(), &weight, &dilations, &options).unwrap();
    let words = tally_of(&problem, Method::Dual, Share::ALL);
    let expected = problem.lift(&Tally { route: Method::Dual, scheme: SCHEME, words }).unwrap();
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
    let problem = ConeProblem::new(hull.factors().next().unwrap(), &weight, &dilations, &options).unwrap();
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
        (outline("vertices: [[0, 0], [1, 0], [0, 1]]"), Options::default().with_method(Method::Dual));
    let (factor, body) = (&triangle.factors()[0], triangle.factors()[0].known_body().unwrap());
    let drawn = Int::from(Random::new(Random::seed_from(body.vertices().entries())).word() >> (64 - PRIME_BITS));
    let weight = Weight::moment(&[whole(-&drawn).into(), Zero::zero()], 1);
    let dilations = [(&Rational::one()).into()];
    let mut route = ConeRoute::new(Task { factor, weight: &weight, dilations: &dilations, options: &options });
    let parts = [1, 2].map(|number| route.tally(Some(Shard { number, count: 2 })).unwrap().words);
    let words = parts[0].iter().zip(&parts[1]).map(|(a, b)| a + b).collect();
    assert_eq!(route.lift(&Tally { route: Method::Dual, scheme: SCHEME, words }).unwrap()[0].re, -drawn);
}

fn counts(text: &str, dilations: &[&str], method: Method, stored: Option<(u64, &str)>) -> (Method, Result<Vec<Int>>) {
    let (hull, weight, options) = (outline(text), Weight::one(), Options::default().with_method(method));
    let dilations: Vec<Dilation> = dilations.iter().map(|t| (&number(t)).into()).collect();
    let mut route =
        ConeRoute::new(Task { factor: &hull.factors()[0], weight: &weight, dilations: &dilations, options: &options });
    let words = |stored: &str| stored.split(' ').map(|word| number(word).numer().into()).collect();
    let former = stored.map(|(scheme, stored)| Tally { route: method, scheme, words: words(stored) });
    let tally = former.unwrap_or_else(|| route.tally(None).unwrap());
    (tally.route, route.lift(&tally).map(|values| values.into_iter().map(|value| value.re).collect()))
}

#[test]
fn tallies_of_scheme_1_still_lift_unless_they_are_damaged() {
    let triangle = "vertices: [[-1/2, -1/4], [7/2, 3/4], [3/2, 11/4]]";
    let dual = "435291113780791538 0 1007802262520171661 0 248018878493062449 0";
    let graded = "1 6 22 45 86 112 120 110 73 42 18 5";
    for (method, t, words, count) in [
        (Method::Dual, "100000000000000000001/3", dual, "5555555555555555555677777777777777777778"),
        (Method::Graded, "7", graded, "245"),
    ] {
        assert_eq!(counts(triangle, &[t], method, Some((1, words))).1.unwrap()[0].to_string(), count);
        assert!(counts(triangle, &[t], method, Some((1, &words.replacen('1', "2", 1)))).1.is_err());
    }
}

#[test]
fn the_graded_route_agrees_near_and_far_whatever_the_denominators() {
    let coprime = "vertices: [[0,0], [5/2,0], [7/2,1/2], [10/3,7/3], [1/3,8/3], [-6/5,1], [-1/7,-1]]";
    for text in [HULL, coprime, "vertices: [[1/6], [9/10]]"] {
        for dilations in [&["0", "1", "-1", "9", "-30"][..], &["5/2", "-4/3"], &["1000000000000000000001", "-77777/2"]]
        {
            let [graded, dual] = [Method::Graded, Method::Dual].map(|method| counts(text, dilations, method, None).1);
            assert_eq!(graded.unwrap(), dual.unwrap(), "{text} at {dilations:?}");
        }
    }
}

#[test]
fn a_simplex_of_an_astronomical_period_is_graded_by_its_own_heights() {
    let terms: Vec<String> = (1..=30).map(|k| format!("{k}x{k}")).collect();
    let signs: String = (1..=30).map(|k| format!("x{k} >= 0\n")).collect();
    let (route, partitions) = counts(&format!("{signs}{} = 1", terms.join(" + ")), &["30", "-465"], Method::Auto, None);
    assert_eq!((route, partitions), (Method::Graded, Ok(vec![5604.into(), (-1).into()])));
}

#[test]
fn a_box_with_steep_cuts_is_not_priced_by_its_plain_corners() {
    let sides: String = (1..=6).map(|j| format!("-1 <= x{j} <= 1\n")).collect();
    let cuts = "-6442450945x1 - 2147483649x2 + 2147483650x3 + 4294967295x4 + 2x5 + 4294967295x6 >= 6442450942
        4294967295x1 - 2147483647x2 + 4294967297x4 + 6442450943x5 + 6442450946x6 >= 6442450942
        -6442450946x1 - 4294967295x2 + 2147483646x3 - x4 - 6442450946x5 + 4294967298x6 >= 4294967294";
    let (outline, weight, options) = (outline(&(sides + cuts)), Weight::one(), Options::default());
    let task =
        Task { factor: &outline.factors()[0], weight: &weight, dilations: &[Dilation::whole(1)], options: &options };
    assert!(ConeRoute::new(task).price().unwrap() > 1_000_000_000);
}
