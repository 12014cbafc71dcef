//! Interpolation of single counts, against closed forms and the cones.

use super::DirectRoute;
use crate::error::{ErrorKind, Result};
use crate::exact::{Dilation, GaussianInt, Int, Weight, vector};
use crate::routes::{ConeRoute, Method, Options, Route, SCHEME, Shard, Tally, Task};
use crate::testing::{gaussians, number, outline, region};

/// Runs all the shards, and lifts their sum.
fn merged(route: &mut dyn Route, count: u64) -> Result<Vec<GaussianInt>> {
    let mut total = route.tally(Some(Shard { number: 1, count }))?;
    for number in 2..=count {
        vector::add_multiple(&mut total.words, &Int::ONE, &route.tally(Some(Shard { number, count }))?.words);
    }
    route.lift(&total)
}

fn swept(text: &str, dilations: &[i64], assumed: Option<i64>, shards: u64) -> Result<Vec<Int>> {
    let (polytope, weight, options) = (outline(text), Weight::one(), Options::default());
    let (dilations, assumed): (Vec<_>, _) =
        (dilations.iter().map(|&t| Dilation::whole(t)).collect(), assumed.map(Int::from));
    let task = Task { factor: &polytope.factors()[0], weight: &weight, dilations: &dilations, options: &options };
    let values = merged(&mut DirectRoute::new(Method::Sweep, task, assumed.as_ref()), shards)?;
    Ok(values.into_iter().map(|value| value.re).collect())
}

#[test]
fn semi_magic_squares_follow_macmahon_at_any_dilation() {
    let text = "a, b, c, d, e, f, g, h, i >= 0; a+b+c = d+e+f = g+h+i = a+d+g = b+e+h = c+f+i = 1";
    let formula = |t: i64| (2..=4).map(|k| Int::from(t + k).binomial(4)).sum::<Int>();
    for shards in [1, 3, 11] {
        let values = swept(text, &[1_000_000_000, 5, 0, -1_000_000_003], None, shards).unwrap();
        assert_eq!(values, [formula(1_000_000_000), formula(5), Int::ONE, formula(1_000_000_000)]);
    }
}

#[test]
fn both_counters_agree_with_the_cones_on_cosets_and_half_open_polytopes() {
    let (weight, options) = (Weight::moment(&gaussians("1+2i, -3, 1"), 2), Options::default());
    let dilations = ["81/2", "-77/2", "40", "0", "-3", "2"].map(|t| Dilation::from(&number(t)));
    for rest in ["x >= 0", "x > 0", "x >= 0; x + 2y = 1 (mod 3)", "x > 0; x + z = 1 (mod 2); x = y + z"] {
        let region = region(&format!("y, z >= 0; 2x + 3y + z <= 1; {rest}"));
        let factor = &region.addends[0].outline.factors()[0];
        let dilations: Vec<_> =
            dilations.iter().filter(|t| !factor.sieve.is_one_sided() || t.above.is_positive()).cloned().collect();
        let task = Task { factor, weight: &weight, dilations: &dilations, options: &options };
        let expected = merged(&mut ConeRoute::new(task), 1).unwrap();
        for method in [Method::Sweep, Method::Search] {
            assert_eq!(merged(&mut DirectRoute::new(method, task, None), 2).unwrap(), expected, "{method}: {rest}");
        }
    }
}

#[test]
fn a_false_period_is_refused() {
    let triangle = "x, y >= 0; x + 4y <= 1";
    assert_eq!(swept(triangle, &[40], Some(4), 2).unwrap(), [231.into()]);
    for (period, shards) in [(1, 1), (2, 1), (3, 2), (6, 1)] {
        let error = swept(triangle, &[40], Some(period), shards).unwrap_err();
        assert!(error.kind() == ErrorKind::Input && error.message().contains("at t = "), "{error}");
    }
}

#[test]
fn any_changed_word_of_an_interpolation_is_noticed() {
    // The triangle is Gorenstein, so its nodes come in equal pairs, and a pair is changed together too.
    let (triangle, weight, options) = (outline("x, y >= 0; x + y <= 1"), Weight::one(), Options::default());
    let task =
        Task { factor: &triangle.factors()[0], weight: &weight, dilations: &[Dilation::whole(99)], options: &options };
    let mut route = DirectRoute::new(Method::Sweep, task, None);
    let words = route.tally(None).unwrap().words;
    let mut lift = |words: Vec<Int>| route.lift(&Tally { route: Method::Sweep, scheme: SCHEME, words });
    assert_eq!(lift(words.clone()).unwrap()[0].re, Int::from(5050));
    for i in 1..words.len() {
        let mut changed = words.clone();
        changed[i] += 2;
        assert!(lift(changed).is_err(), "word {i}");
    }
    let paired = words.iter().enumerate().map(|(i, word)| word + i64::from(i > 1 && *word == 3.into())).collect();
    assert!(lift(paired).is_err() && lift(words[..5].to_vec()).is_err());
}
