//! The sweep against plain enumeration and closed forms.

mod cases;

use self::cases::{Case, between, random_weight};
use super::{Period, Sweep};
use crate::control::{Control, Credit, Pace};
use crate::error::{ErrorKind, Result};
use crate::exact::rational::{ratio, whole};
use crate::exact::{Gaussian, GaussianInt, Int, Random, Rational, Weight};
use crate::polytope::{Sieve, System};
use crate::routes::Shard;

/// Runs all the shards in portions of `work`, and lifts their sum on a fresh sweep.
fn run(start: impl Fn(Option<Shard>) -> Result<Sweep>, shards: u64, work: u64) -> Result<Vec<GaussianInt>> {
    let mut total = Vec::new();
    for number in 1..=shards {
        let mut sweep = start(Some(Shard { number, count: shards }))?;
        while let Pace::Paused { .. } = sweep.advance(work)? {}
        let words = sweep.tally();
        total.resize(words.len(), Int::ZERO);
        total.iter_mut().zip(words).for_each(|(sum, word)| *sum += word);
    }
    start(None)?.lift(&total)
}

fn counts(system: &System, dilations: &[i64], period: Option<i64>, shards: u64) -> Result<Vec<Int>> {
    let (dilations, period): (Vec<Rational>, _) =
        (dilations.iter().map(|&t| whole(t)).collect(), period.map(Int::from));
    let start = |shard| {
        Sweep::new(
            (system, &Sieve::default()),
            &Weight::one(),
            &dilations,
            period.clone().map(Period::Proved),
            shard,
            &Control::new(),
        )
    };
    Ok(run(start, shards, u64::MAX)?.into_iter().map(|value| value.re).collect())
}

fn compare_with_enumeration(seed: u64) {
    let random = &mut Random::new(seed);
    let case = Case::random(random);
    let (system, weight) = (case.system(), random_weight(random, case.bounds.len()));
    let least = if case.has_interior() { -6 } else { 0 };
    let most = if case.bounds.len() > 8 { 2 } else { 4 };
    let dilations: Vec<Rational> =
        (0..2).map(|_| ratio(&between(random, least.max(-2 * most), most).into(), &2.into())).collect();
    let (shards, work) = ([1, 1, 2, 5][random.below(4)], [700, u64::MAX][random.below(2)]);
    let values = run(
        |shard| Sweep::new((&system, &Sieve::default()), &weight, &dilations, None, shard, &Control::new()),
        shards,
        work,
    );
    for (t, value) in dilations.iter().zip(values.unwrap()) {
        assert_eq!(value.over(weight.denominator()), case.enumerate(&weight, t), "seed {seed}, t = {t}, {case:?}");
    }
}

#[test]
fn random_systems_agree_with_enumeration() {
    (0..200).for_each(compare_with_enumeration);
}

#[test]
fn semi_magic_squares_follow_macmahon_at_any_dilation() {
    let system = Case::table(&[1; 3], &[1; 3]).shuffled(&mut Random::new(1)).system();
    let formula = |t: i64| (2..=4).map(|k| Int::from(t + k).binomial(4)).sum::<Int>();
    for shards in [1, 3, 11] {
        let values = counts(&system, &[1_000_000_000, 5, -1_000_000_003], Some(1), shards).unwrap();
        assert_eq!(values, [formula(1_000_000_000), formula(5), formula(1_000_000_000)]);
    }
}

#[test]
fn a_large_table_takes_waves_and_trials() {
    // The numerator of the series of the 5×5 semi-magic squares is due to Jackson and van Rees.
    let half = [1, 103, 4306, 63_110, 388_615, 1_115_068, 1_575_669];
    let expected: Int = (0..13).map(|k: usize| Int::from(20 + 16 - k).binomial(16) * half[k.min(12 - k)]).sum();
    let system = Case::table(&[1; 5], &[1; 5]).shuffled(&mut Random::new(2)).system();
    assert_eq!(counts(&system, &[20], None, 1).unwrap(), [expected]);
}

#[test]
fn a_tree_with_wide_states_and_long_counts() {
    // Above a root at height t − k, each of 90 chains of two has C(k + 2, 2) labellings.
    let case = Case::poset(181, (1..=90).flat_map(|leg| [(0, leg), (leg, 90 + leg)]));
    let expected: Int = (0..=6).map(|k| Int::from(k + 2).binomial(2).pow(90)).sum();
    assert_eq!(counts(&case.shuffled(&mut Random::new(3)).system(), &[6], None, 1).unwrap(), [expected]);
}

#[test]
fn weights_are_interpolated_in_fractional_classes() {
    let mut case = Case::cube(vec![(0, 1); 2]);
    case.inequalities.push(vec![1, -2, -3]);
    let weight = Weight::moment(&[Gaussian::new(whole(1), whole(2)), Gaussian::new(whole(-3), whole(0))], 2);
    let dilations = [81, -77, 80].map(|above| ratio(&above.into(), &2.into()));
    let start = |shard| {
        Sweep::new(
            (&case.system(), &Sieve::default()),
            &weight,
            &dilations,
            Some(Period::Proved(6.into())),
            shard,
            &Control::new(),
        )
    };
    for (t, value) in dilations.iter().zip(run(start, 2, 5_000).unwrap()) {
        assert_eq!(value.over(weight.denominator()), case.enumerate(&weight, t));
    }
}

#[test]
fn a_false_period_is_refused() {
    let mut case = Case::cube(vec![(0, 1); 2]);
    case.inequalities.push(vec![1, -1, -4]);
    let assume = |period: i64, shards: u64| {
        let start = |shard| {
            Sweep::new(
                (&case.system(), &Sieve::default()),
                &Weight::one(),
                &[whole(40)],
                Some(Period::Assumed(period.into())),
                shard,
                &Control::new(),
            )
        };
        run(start, shards, u64::MAX)
    };
    assert_eq!(assume(4, 2).unwrap()[0].re, Int::from(231));
    for (period, shards) in [(1, 1), (2, 1), (3, 2), (6, 1)] {
        let error = assume(period, shards).unwrap_err();
        assert!(error.kind() == ErrorKind::Input && error.message().contains("at t = "), "{error}");
    }
    assert_eq!(counts(&case.system(), &[40], Some(1), 1).unwrap_err().kind(), ErrorKind::Internal);
}

#[test]
fn any_changed_word_of_an_interpolation_is_noticed() {
    // The square is Gorenstein, so its nodes come in equal pairs, and a pair is changed together too.
    let system = Case::cube(vec![(0, 1); 2]).system();
    let start = || {
        Sweep::new(
            (&system, &Sieve::default()),
            &Weight::one(),
            &[whole(99)],
            Some(Period::Proved(Int::ONE)),
            None,
            &Control::new(),
        )
        .unwrap()
    };
    let mut sweep = start();
    sweep.advance(u64::MAX).unwrap();
    let words = sweep.tally();
    assert_eq!(start().lift(&words).unwrap()[0].re, Int::from(10_000));
    for i in 1..words.len() {
        let mut changed = words.clone();
        changed[i] += 2;
        assert!(start().lift(&changed).is_err(), "word {i}");
    }
    let paired: Vec<Int> =
        words.iter().enumerate().map(|(i, word)| word + i64::from(i > 1 && *word == 4.into())).collect();
    assert!(start().lift(&paired).is_err() && start().lift(&words[..5]).is_err());
}

#[test]
fn huge_numbers_are_exact_or_refused() {
    let mut far = Case::cube(vec![(1 << 61, (1 << 61) + 1); 2]);
    far.inequalities.push(vec![0, 1, -1]);
    assert_eq!(counts(&far.system(), &[1000], None, 1).unwrap(), [Int::from(1002).binomial(2)]);
    assert_eq!(
        counts(&Case::cube(vec![(0, 1); 3]).system(), &[1 << 59], None, 1).unwrap(),
        [Int::from((1_i64 << 59) + 1).pow(3)]
    );
    for (extra, t) in
        [(vec![1 << 62, -(1 << 62), 1 - (1 << 62)], 1), (vec![1, -1, -1], 1 << 40), (vec![1, -1, -1], 1 << 62)]
    {
        let mut case = Case::cube(vec![(0, 1); 2]);
        case.inequalities.push(extra);
        assert_eq!(counts(&case.system(), &[t], None, 1).unwrap_err().kind(), ErrorKind::Limit);
    }
}

#[test]
fn it_keeps_to_its_budget_and_can_be_cancelled() {
    let (system, control) = (Case::table(&[1; 8], &[1; 8]).system(), Control::new());
    let mut sweep =
        Sweep::new((&system, &Sieve::default()), &Weight::one(), &[whole(20)], None, None, &control).unwrap();
    for _ in 0..100 {
        assert!(matches!(sweep.advance(200_000), Ok(Pace::Paused { .. })));
        assert!(sweep.credit.spent() < sweep.credit.granted() + 300_000);
    }
    assert!(matches!(sweep.advance(0), Ok(Pace::Paused { remaining: Some(10_000_000..) })));
    control.cancel();
    assert!(sweep.advance(u64::MAX).is_err_and(|error| error.kind() == ErrorKind::Cancelled));
}

#[test]
fn a_point_in_no_variables_counts_once() {
    let values = counts(&Case::cube(Vec::new()).system(), &[0, 3, -2], None, 2).unwrap();
    assert!(values.iter().all(Int::is_one));
}

#[test]
fn the_scratch_space_of_a_merge_counts_towards_the_memory_limit() {
    use super::table::{MOST_WORDS, Table};
    let compact = |held| Table::unit(1).compact(held, &Control::new()).map_err(|error| error.kind());
    assert_eq!([compact(MOST_WORDS - 4), compact(MOST_WORDS - 3)], [Ok(()), Err(ErrorKind::Limit)]);
}

#[test]
fn the_census_tells_states_that_cannot_fit_from_those_that_can() {
    use super::choice::Choice;
    use super::model::Model;
    // A table has at most one state for each subset, and for each sum up to the capacity. The limit is 2^27.3 states.
    let is_refused = |items: usize, bits: u32| {
        let (mut random, mut case, control) = (Random::new(4), Case::cube(vec![(0, 1); items]), Control::new());
        let weights: Vec<i64> = (0..items).map(|_| -between(&mut random, 1 << (bits - 1), 1 << bits)).collect();
        case.inequalities.push([&[-weights.iter().sum::<i64>() / 2], &weights[..]].concat());
        let model = Model::new(&case.system(), &Sieve::default(), &Weight::one(), &control).unwrap();
        let mut choice = Choice::new(&model, &Int::ONE);
        choice.search(false, &model, &mut Credit::of(u64::MAX), &control).unwrap();
        choice.is_past_memory(&[whole(1)], &model, &control).unwrap()
    };
    assert_eq!([is_refused(60, 40), is_refused(27, 40), is_refused(60, 22)], [true, false, false]);
}
