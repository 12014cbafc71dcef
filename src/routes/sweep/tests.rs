//! The sweep against plain enumeration and closed forms.

mod cases;

use self::cases::{Case, between, random_weight};
use super::Sweep;
use super::model::SweepModel;
use crate::control::{Control, Credit};
use crate::error::{ErrorKind, Result};
use crate::exact::{Dilation, GaussianInt, Int, Random, Weight};
use crate::polytope::{Sieve, System};
use crate::routes::tests::sliced;
use crate::routes::{Counter, Workload};

fn sweep(system: &System, weight: &Weight, workload: &Workload, control: &Control) -> Result<Sweep> {
    Ok(Sweep::new(SweepModel::new(system, &Sieve::default(), weight, control)?, workload, control))
}

fn sum(system: &System, weight: &Weight, t: &Dilation, portions: &[u64]) -> Result<GaussianInt> {
    sliced(&|workload| Ok(Box::new(sweep(system, weight, workload, &Control::new())?)), t, portions)
}

fn count(system: &System, t: i64) -> Result<Int> {
    Ok(sum(system, &Weight::one(), &Dilation::whole(t), &[u64::MAX])?.re)
}

fn compare_with_enumeration(seed: u64) {
    let random = &mut Random::new(seed);
    let case = Case::random(random);
    let (system, weight) = (case.system(), random_weight(random, case.bounds.len()));
    let least = if case.has_interior() { -6 } else { 0 };
    let most = if case.bounds.len() > 8 { 2 } else { 4 };
    let halves = [0, 1].map(|_| between(random, least.max(-2 * most), most));
    let portions = vec![[700, u64::MAX][random.below(2)]; [1, 1, 2, 5][random.below(4)]];
    for t in halves.into_iter().filter(|&halves| halves != 0).map(|halves| Dilation::new(&halves.into(), &2.into())) {
        let value = sum(&system, &weight, &t, &portions).unwrap().over(weight.denominator());
        assert_eq!(value, case.enumerate(&weight, &t.rational()), "seed {seed}, t = {t:?}, {case:?}");
    }
}

#[test]
fn random_systems_agree_with_enumeration() {
    (0..200).for_each(compare_with_enumeration);
}

#[test]
fn a_large_table_takes_waves_and_trials() {
    // The numerator of the series of the 5×5 semi-magic squares is due to Jackson and van Rees.
    let half = [1, 103, 4306, 63_110, 388_615, 1_115_068, 1_575_669];
    let expected: Int = (0..13).map(|k: usize| Int::from(20 + 16 - k).binomial(16) * half[k.min(12 - k)]).sum();
    let system = Case::table(&[1; 5], &[1; 5]).shuffled(&mut Random::new(2)).system();
    assert_eq!(count(&system, 20).unwrap(), expected);
}

#[test]
fn a_tree_with_wide_states_and_long_counts() {
    // Above a root at height t − k, each of 90 chains of two has C(k + 2, 2) labellings.
    let case = Case::poset(181, (1..=90).flat_map(|leg| [(0, leg), (leg, 90 + leg)]));
    let expected: Int = (0..=6).map(|k| Int::from(k + 2).binomial(2).pow(90)).sum();
    assert_eq!(count(&case.shuffled(&mut Random::new(3)).system(), 6).unwrap(), expected);
}

#[test]
fn huge_numbers_are_exact_or_refused() {
    let mut far = Case::cube(vec![(1 << 61, (1 << 61) + 1); 2]);
    far.inequalities.push(vec![0, 1, -1]);
    assert_eq!(count(&far.system(), 1000).unwrap(), Int::from(1002).binomial(2));
    assert_eq!(count(&Case::cube(vec![(0, 1); 3]).system(), 1 << 59).unwrap(), Int::from((1_i64 << 59) + 1).pow(3));
    for (extra, t) in
        [(vec![1 << 62, -(1 << 62), 1 - (1 << 62)], 1), (vec![1, -1, -1], 1 << 40), (vec![1, -1, -1], 1 << 62)]
    {
        let mut case = Case::cube(vec![(0, 1); 2]);
        case.inequalities.push(extra);
        assert_eq!(count(&case.system(), t).unwrap_err().kind(), ErrorKind::Limit);
    }
}

#[test]
fn it_keeps_to_its_budget_and_can_be_cancelled() {
    let (system, control) = (Case::table(&[1; 8], &[1; 8]).system(), Control::new());
    let (t, mut credit) = (Dilation::whole(20), Credit::default());
    let workload = Workload { farthest: vec![t.clone()], ..Workload::default() };
    let mut sweep = sweep(&system, &Weight::one(), &workload, &control).unwrap();
    for _ in 0..100 {
        credit.grant(200_000);
        assert!(!sweep.prepare(None, &mut credit).unwrap() || sweep.count(&t, &mut credit, false).unwrap().is_none());
        assert!(credit.spent() < credit.granted() + 300_000);
    }
    assert!(sweep.forecast().is_some_and(|(_, left)| left > 1e7));
    control.cancel();
    credit.grant(u64::MAX);
    assert!(sweep.count(&t, &mut credit, false).is_err_and(|error| error.kind() == ErrorKind::Cancelled));
}

#[test]
fn a_point_in_no_variables_counts_once() {
    assert!([3, -2].iter().all(|&t| count(&Case::cube(Vec::new()).system(), t).unwrap().is_one()));
}

#[test]
fn the_scratch_space_of_a_merge_counts_towards_the_memory_limit() {
    use super::table::{MOST_WORDS, StateTable};
    let compact = |held| StateTable::unit(1).compact(held, &Control::new()).map_err(|error| error.kind());
    assert_eq!([compact(MOST_WORDS - 4), compact(MOST_WORDS - 3)], [Ok(()), Err(ErrorKind::Limit)]);
}

#[test]
fn the_census_tells_states_that_cannot_fit_from_those_that_can() {
    use super::choice::OrderRanking;
    // A table has at most one state for each subset, and for each sum up to the capacity. The limit is 2^27.3 states.
    let is_refused = |items: usize, bits: u32| {
        let (mut random, mut case, control) = (Random::new(4), Case::cube(vec![(0, 1); items]), Control::new());
        let weights: Vec<i64> = (0..items).map(|_| -between(&mut random, 1 << (bits - 1), 1 << bits)).collect();
        case.inequalities.push([&[-weights.iter().sum::<i64>() / 2], &weights[..]].concat());
        let model = SweepModel::new(&case.system(), &Sieve::default(), &Weight::one(), &control).unwrap();
        let mut choice = OrderRanking::new(&model, &Int::ONE);
        choice.search(false, &model, &mut Credit::of(u64::MAX), &control).unwrap();
        choice.is_past_memory(&[Dilation::whole(1)], &model, &control).unwrap()
    };
    assert_eq!([is_refused(60, 40), is_refused(27, 40), is_refused(60, 22)], [true, false, false]);
}
