//! Weights on products, weighted series and ranks, against plain enumeration.

use crate::control::Control;
use crate::ehrhart::*;
use crate::error::ErrorKind;
use crate::exact::polynomial::divide_by_binomial;
use crate::exact::rational::{ratio, whole};
use crate::exact::{Int, Multivariate, Random, Weight};
use crate::polytope::Outline;
use crate::routes::{Method, Options, Shard};
use crate::testing::*;

fn random_polynomial(random: &mut Random, n: usize, terms: usize) -> Weight {
    let mut polynomial = Multivariate::zero(n);
    for _ in 0..terms {
        polynomial.add_term((0..n).map(|_| random.below(7) as u32 / 3).collect(), fraction(random, 3, 4));
    }
    Weight::polynomial(&polynomial)
}

#[test]
fn a_weight_on_a_product_is_what_enumeration_finds() {
    let (mut random, dilations) = (Random::new(1), ["0", "1", "5/2"].map(number));
    for (text, z) in [
        ("-1 <= x <= 1/2; 0 <= y <= 2", "1, i"),
        ("0 <= x, z; x + 2z <= 2; -1/3 <= y <= 1", "2, 0, -1/2"),
        ("0 <= a, c; a + c = 2; -1 <= b <= 1; 1/2 <= d <= 2", "1 + i, 2, -i, 3"),
    ] {
        let (rows, product, hull) = (description(text), outline(text), polytope(text));
        assert!(product.factors().len() > 1);
        let moments = (1..=3).map(|order| Weight::moment(&gaussians(z), order));
        let polynomials = (0..3).map(|_| random_polynomial(&mut random, product.ambient_dimension(), 5));
        for (weight, interior) in
            moments.chain(polynomials).flat_map(|weight| [(weight.clone(), false), (weight, true)])
        {
            let expected = dilations.each_ref().map(|t| weigh(&scan(&rows, &hull, t, interior), &weight));
            for method in [Method::Dual, Method::Primal, Method::Sweep, Method::Search] {
                let options = Options::default().with_method(method);
                let totals = RegionSums::new(&product, &weight, interior, &options).unwrap();
                assert_eq!(totals.counts(&dilations).unwrap(), expected, "{text}, {weight:?}, {method}");
                let request = Request::Counts(dilations.to_vec());
                let shards = [1, 2].map(|number| totals.shard(&request, Shard { number, count: 2 }).unwrap());
                assert_eq!(totals.merged(shards.into()).unwrap().counts(&dilations).unwrap(), expected);
            }
        }
    }
}

#[test]
fn a_weighted_series_expands_into_the_sums() {
    let (options, mut answered) = (Options { limit: 200, ..Options::default() }, 0);
    for seed in 0..60 {
        let (mut random, n) = (Random::new(seed), 1 + seed as usize % 3);
        let polytope = Outline::new(&random_description(&mut random, n), &Control::new()).unwrap();
        let totals =
            RegionSums::new(&polytope, &random_polynomial(&mut random, n, 2), seed % 2 == 1, &options).unwrap();
        let series = match totals.series() {
            Err(error) if error.kind() == ErrorKind::Limit => continue,
            series => series.unwrap(),
        };
        let mut terms = series.numerator;
        terms.resize(terms.len() + 30, Int::ZERO);
        series.denominator.iter().for_each(|&exponent| divide_by_binomial(&mut terms, exponent));
        let sums = totals.counts(&(0..terms.len()).map(whole).collect::<Vec<_>>()).unwrap();
        assert_eq!(
            terms.iter().map(|term| ratio(term, &series.scale).into()).collect::<Vec<crate::Gaussian>>(),
            sums,
            "seed {seed}"
        );
        answered += 1;
    }
    assert!(answered >= 45, "{answered} of 60 series");
}

#[test]
fn the_points_of_some_ranks_are_those_of_the_whole_list() {
    let (options, mut halved) = (Options::default(), 0);
    for seed in 0..60 {
        let (mut random, n) = (Random::new(seed), 1 + seed as usize % 4);
        let polytope = Outline::new(&random_description(&mut random, n), &Control::new()).unwrap().into();
        let (t, interior) = (number(["4001/3", "61/2", "26/3", "4"][n - 1]), random.below(2) == 0);
        let all = points(&polytope, &t, interior, &options).unwrap();
        let ranking = Ranking::new(&polytope, &t, interior, &options).unwrap();
        assert_eq!(ranking.count, all.len().into());
        if let Some(last) = all.len().checked_sub(1) {
            let places = [last, random.below(last + 1), 0];
            assert_eq!(ranking.points(&places.map(Int::from)).unwrap(), all.select(places), "seed {seed}");
        }
        halved += usize::from(all.len() > 1000);
    }
    assert!(halved >= 15, "{halved} of 60 were long enough to be halved");
}

#[test]
fn random_points_are_uniform() {
    // Six points, so that a quarter of all draws of three bits must be rejected.
    let (triangle, t, options) = (crate::testing::region(TRIANGLE), whole(1), Options::default());
    let ranking = Ranking::new(&triangle, &t, false, &options).unwrap();
    let drawn = ranking.points(&ranking.random_ranks(6000, 1).unwrap()).unwrap();
    let square = |point: Vec<Int>| (drawn.rows().filter(|other| *other == point).count() as i64 - 1000).pow(2);
    let squares: Vec<i64> = points(&triangle, &t, false, &options).unwrap().rows().map(square).collect();
    // χ² with five degrees of freedom exceeds 20.5 once in a thousand times.
    assert!(squares.len() == 6 && squares.iter().sum::<i64>() < 20_500, "{squares:?}");

    let huge = number("1e30");
    let ranking = Ranking::new(&triangle, &huge, false, &options).unwrap();
    let ranks = ranking.random_ranks(2000, 2).unwrap();
    let low = ranks.iter().filter(|&rank| rank * 2 < ranking.count).count();
    let even = ranks.iter().filter(|rank| rank.modulo(&2.into()).is_zero()).count();
    assert!((920..1080).contains(&low) && (920..1080).contains(&even), "{low}, {even}");
}
