//! Random regions against plain enumeration, in everything that can be asked of them.

use std::collections::BTreeSet;

use num_traits::{One, Zero};

use super::{Answer, DilationOrLimit, Event, Method, Options, Polytope, Question, Request, Shard, Status, merge};
use crate::control::Control;
use crate::error::{ErrorKind, Result};
use crate::exact::polynomial::{divide_by_binomial, evaluate};
use crate::exact::rational::{parts, whole};
use crate::exact::{Gaussian, Int, Random, Rational};
use crate::polytope::{self, Description};
use crate::region::Condition;
use crate::testing::{number, random_condition, random_description, scan, weigh};

struct Case {
    region: Polytope,
    description: Description,
    conditions: Vec<Condition>,
    closed: polytope::ProductHull,
}

impl Case {
    /// Strict sides are often facets, or touch the polytope at a vertex that is not simple.
    fn new(seed: u64, most_dimensions: usize) -> Self {
        let (mut random, control) = (Random::new(seed), Control::new());
        let n = 1 + random.below(most_dimensions);
        let description = random_description(&mut random, n);
        let closed = polytope::ProductHull::new(&description, &control).unwrap();
        let (facets, mut conditions) = (closed.facets(), Vec::new());
        for _ in 0..random.below(3) * usize::from(facets.height() > 0) {
            let factors: Vec<Int> =
                facets.rows().map(|_| i64::from(random.below(facets.height()) == 0).into()).collect();
            conditions.extend(factors.contains(&Int::ONE).then(|| Condition::positive(facets.combination(&factors))));
        }
        if random.below(10) == 0 {
            conditions.extend(facets.rows().map(|row| Condition::positive(row.to_vec())));
        }
        conditions.extend((0..random.below(3)).map(|_| random_condition(&mut random, n, seed as usize % 2)));
        let region = Polytope::of_conditions(description.clone(), conditions.clone(), &control).unwrap();
        Self { region, description, conditions, closed }
    }

    fn points(&self, t: &Rational) -> Vec<Vec<Int>> {
        let ((above, below), mut points) = (parts(t), scan(&self.description, &self.closed, t, false));
        points.retain(|point| self.conditions.iter().all(|condition| condition.holds(point, &above, &below)));
        points.truncate(if t.is_zero() && self.region.is_empty() { 0 } else { usize::MAX });
        points
    }

    fn sum(&self, question: &Question, t: &Rational) -> Gaussian {
        weigh(&self.points(t), &question.checked_weight(self.region.ambient_dimension()).unwrap())
    }

    fn question(&self, seed: u64) -> Question {
        if !seed.is_multiple_of(3) {
            Question::count()
        } else {
            Question::weight("x1^2 - 3x1 + 1/2", self.region.document().variables()).unwrap()
        }
    }
}

fn dilations() -> [Rational; 6] {
    ["0", "1", "2", "3", "5/2", "2/3"].map(number)
}

/// A limit may excuse a seed. Any other error, such as a failed self-check, fails the test.
fn within_limit<T>(answer: Result<T>, seed: u64) -> Option<T> {
    answer.inspect_err(|error| assert_eq!(error.kind(), ErrorKind::Limit, "seed {seed}: {error}")).ok()
}

#[test]
fn every_route_counts_the_points() {
    let mut inhabited = 0;
    for seed in 0..300 {
        let case = Case::new(seed, if seed % 6 == 1 { 4 } else { 3 });
        let question = case.question(seed);
        let wanted: Vec<_> = dilations().into_iter().map(|t| (t.clone(), case.sum(&question, &t))).collect();
        for &method in Method::ALL.iter().filter(|&&method| method != Method::Graded || question.is_count()) {
            let options = Options::default().with_method(method);
            match case.region.ask(&question, &options).unwrap().counts(&dilations()) {
                Err(error) if method == Method::Graded && error.kind() == ErrorKind::Limit => {}
                found => assert_eq!(found.unwrap().values, wanted, "seed {seed}, {method}"),
            }
        }
        inhabited += usize::from(case.region.is_region() && !wanted[3].1.is_zero());
    }
    assert!(inhabited > 100, "{inhabited}");
}

#[test]
fn constituents_series_and_pieces_give_the_counts() {
    let (options, mut done) = (Options::default().with_limit(600), [0; 2]);
    for seed in 1000..1180 {
        let case = Case::new(seed, 2);
        let method =
            [Method::Auto, Method::Sweep, Method::Primal, Method::Search, Method::Graded][seed as usize / 3 % 5];
        let question = if method == Method::Graded { Question::count() } else { case.question(seed) };
        let options = options.clone().with_method(method);
        let totals = case.region.ask(&question, &options).unwrap();
        let (Some(series), Some(quasi)) =
            (within_limit(totals.series(), seed), within_limit(totals.constituents(), seed))
        else {
            continue;
        };
        let mut terms = series.numerator.clone();
        terms.resize(9, Int::ZERO);
        series.denominator.iter().for_each(|&exponent| divide_by_binomial(&mut terms, exponent));
        for (t, term) in terms.into_iter().enumerate() {
            let sum = case.sum(&question, &whole(t));
            assert_eq!(sum, (whole(term) / whole(series.scale.clone())).into(), "seed {seed}, t = {t}");
            assert_eq!(sum, quasi.question.sum_at(&whole(t), &quasi.constituent(&t.into()).unwrap()), "seed {seed}");
        }
        let (all, periods) = (quasi.classes().collect::<Vec<_>>(), quasi.coefficient_periods().unwrap());
        for (r, &least) in periods.iter().enumerate() {
            let is_period = |period: &usize| (0..all.len()).all(|t| all[t].1[r] == all[(t + period) % all.len()].1[r]);
            assert_eq!((1..).find(is_period), Some(least), "seed {seed}");
        }
        done[0] += 1;
        let Some(pieces) = within_limit(totals.pieces(), seed) else { continue };
        for t in ["1", "7/3", "3/2", "1/4", "19/7"].map(number) {
            let rest = &t - (&t / pieces.period()).floor() * pieces.period();
            let piece = pieces.pieces().find(|piece| piece.to > rest || piece.from == rest).unwrap();
            let coefficients: Vec<_> = piece.coefficients.iter().map(|c| evaluate(c, &rest)).collect();
            assert_eq!(evaluate(&coefficients, &t), case.sum(&question, &t), "seed {seed}, t = {t}");
        }
        done[1] += 1;
    }
    assert!(done[0] > 170 && done[1] > 140, "{done:?}");
}

#[test]
fn lists_ranks_and_generating_functions_have_the_points() {
    let options = Options::default();
    for seed in 2000..2100 {
        let case = Case::new(seed, 3);
        for t in ["0", "5/2", "2"].map(number) {
            let points = case.points(&t);
            assert_eq!(case.region.points(&t, false, &options).unwrap().points, points.iter().collect(), "seed {seed}");
            let x = ["2", "3/7", "5"].map(number);
            let monomial = |row: &[Int]| -> Rational {
                x.iter().zip(row).map(|(x, e)| x.pow(e.small().unwrap() as i32)).product()
            };
            let terms = case.region.document().generating(&t, &options).unwrap().terms;
            let value = terms.iter().map(|term| {
                let below: Rational = term.edges.rows().map(|edge| Rational::one() - monomial(edge)).product();
                term.points.rows().map(monomial).sum::<Rational>() * whole(term.coefficient.clone()) / below
            });
            assert_eq!(
                value.sum::<Rational>(),
                points.iter().map(|point| monomial(point)).sum(),
                "seed {seed}, t = {t}"
            );
        }
        let series = case.region.document().graded_series("x1 + 3", &options).unwrap();
        let degrees =
            series.numerator.iter().zip(0..).flat_map(|(c, k)| vec![&series.shift + k; c.small().unwrap() as usize]);
        assert!(degrees.eq(case.points(&whole(1)).iter().map(|point| &point[0] + 3)), "seed {seed}");
        let t = whole([500, 24, 5][case.region.ambient_dimension() - 1]);
        let points = case.points(&t);
        let skip = points.len() * 2 / 3;
        let ranked = case.region.ranked_points(&t, false, &skip.into(), Some(2), &options).unwrap();
        assert_eq!(ranked.points, points[skip..points.len().min(skip + 2)].iter().collect(), "seed {seed}");
    }
}

#[test]
fn the_interior_has_every_side_strict() {
    let (control, mut convex) = (Control::new(), 0);
    for seed in (3000..3200).step_by(2) {
        let case = Case::new(seed, 3);
        let (question, t) = (case.question(seed).in_interior(true), number(["3", "5/2"][seed as usize / 2 % 2]));
        let Some(closure) = case.region.closure(&control).unwrap() else { continue };
        let (mut points, (above, below)) = (case.points(&t), parts(&t));
        points.retain(|point| {
            closure.facets().rows().all(|row| Condition::positive(row.to_vec()).holds(point, &above, &below))
        });
        let wanted = weigh(&points, &question.checked_weight(closure.ambient_dimension()).unwrap());
        for method in [Method::Dual, Method::Sweep, Method::Search] {
            let options = Options::default().with_method(method);
            let found = case.region.ask(&question, &options).unwrap().counts(std::slice::from_ref(&t)).unwrap();
            assert_eq!(found.values[0].1, wanted, "seed {seed}, {method}");
        }
        assert_eq!(
            case.region.points(&t, true, &Options::default()).unwrap().points,
            points.iter().collect(),
            "seed {seed}"
        );
        let workings =
            case.region.contributions(&Question::count().in_interior(true), &t, None, &Options::default()).unwrap();
        assert_eq!(evaluate(&workings.coefficients().unwrap(), &t), whole(points.len()).into(), "seed {seed}");
        convex += usize::from(!points.is_empty());
    }
    assert!(convex > 30, "{convex}");
}

#[test]
fn the_workings_add_up_and_the_identities_hold() {
    let options = Options::default();
    for seed in 4000..4120 {
        let (case, t) = (Case::new(seed, 3), number(["2", "3/2"][seed as usize / 2 % 2]));
        let workings = case.region.contributions(&Question::count(), &t, None, &options).unwrap();
        assert_eq!(evaluate(&workings.coefficients().unwrap(), &t), case.sum(&Question::count(), &t), "seed {seed}");
        if seed % 4 == 0 {
            let checks = case.region.checks(None, &t, &options).unwrap().checks;
            let failed = checks.iter().find(|check| check.status == Status::Fails);
            assert!(failed.is_none(), "seed {seed}: {:?}", failed.map(|check| (check.name, &check.detail)));
        }
    }
}

#[test]
fn shards_merge_to_the_whole() {
    for seed in 5000..5040 {
        let case = Case::new(seed, 3);
        let options = Options::default().with_method(Method::ALL[seed as usize % Method::ALL.len()]);
        let (totals, request) =
            (case.region.ask(&Question::count(), &options).unwrap(), Request::Counts(dilations()[..4].to_vec()));
        let line =
            |number| totals.shard(&request, Shard::new(number, 3).unwrap()).unwrap().to_string().parse().unwrap();
        let Answer::Counts(merged) = merge(&[1, 2, 3].map(line), &options).unwrap() else { panic!("these are counts") };
        assert!(merged.values.iter().all(|(t, value)| *value == case.sum(&Question::count(), t)), "seed {seed}");
    }
}

#[test]
fn the_volume_is_what_the_count_grows_by() {
    let (options, mut solid) = (Options::default(), 0);
    for seed in 6000..6100 {
        let region = Case::new(seed, 3).region;
        let is_free = |outline: &polytope::Outline| outline.sieve().congruences.iter().all(|own| own.row[0].is_zero());
        if region.dimension() == Some(region.ambient_dimension()) && region.region().outlines().all(is_free) {
            let mut coefficients = region.coefficients(&whole(1), &options.control).unwrap();
            assert_eq!(coefficients.pop(), Some(region.volume(&options).unwrap()), "seed {seed}");
            solid += 1;
        }
    }
    assert!(solid > 30, "{solid}");
}

#[test]
fn probabilities_and_means_follow_the_points_and_their_limits_the_leading_coefficients() {
    let (options, mut outcomes) = (Options::default(), BTreeSet::new());
    for seed in 0..120 {
        let (space, mut random) = (Case::new(seed, 2 + usize::from(seed % 8 == 0)), Random::new(!seed));
        let (document, n) = (space.region.document(), space.region.ambient_dimension());
        let condition = random_condition(&mut random, n, seed as usize / 2 % 2);
        let event =
            Event { text: String::new(), conditions: vec![condition.clone()], coordinates: n, notes: Vec::new() };
        let conditions = [&space.conditions[..], &[condition]].concat();
        let region = Polytope::of_conditions(space.description.clone(), conditions.clone(), &options.control).unwrap();
        let subset = Case { region, conditions, description: space.description.clone(), closed: space.closed.clone() };
        let (count, square) = (Question::count(), document.parse_weight("x1^2").unwrap());
        // The sum of a question over the subset is divided by the count of this case.
        for (question, degree, whole_case) in [(&count, 0, &space), (&square, 2, &subset)] {
            let found = |t| match degree {
                0 => space.region.probability(&event, None, &[t], &options),
                _ => space.region.mean(question, Some(&event), &[t], &options),
            };
            for t in ["3", "5/2"].map(number) {
                let (sum, count) = (subset.sum(question, &t).re, whole_case.sum(&count, &t).re);
                let value = found(DilationOrLimit::At(t)).ok().map(|found| found.values[0].1.clone());
                assert_eq!(value, (!count.is_zero()).then(|| sum / count), "seed {seed}");
            }
            let classes: Vec<Rational> = (1..=60).map(whole).collect();
            let lists = |case: &Case, question| case.region.ask(question, &options)?.coefficient_lists(&classes);
            let ratio = |(sums, counts): (Vec<Gaussian>, Vec<Gaussian>)| {
                let top = counts.iter().rposition(|coefficient| !coefficient.is_zero())?;
                Some(sums.get(top + degree).cloned().unwrap_or_default().re / &counts[top].re)
            };
            let pairs = lists(&subset, question).unwrap().into_iter().zip(lists(whole_case, &count).unwrap());
            let limits: BTreeSet<Rational> = pairs.filter_map(ratio).collect();
            match found(DilationOrLimit::Limit) {
                Ok(found) => assert_eq!(limits, [found.values[0].1.clone()].into(), "seed {seed}"),
                Err(error) if limits.is_empty() => assert!(error.message().contains("empty"), "seed {seed}: {error}"),
                Err(error) => assert!(limits.len() > 1 && error.message().contains("class"), "seed {seed}: {error}"),
            }
            outcomes.insert(limits.len().min(2));
        }
    }
    assert_eq!(outcomes.len(), 3);
}
