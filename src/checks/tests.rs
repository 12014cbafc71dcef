//! Each check holds on sound workings, and fails when they are damaged.

use std::sync::OnceLock;

use super::evidence::{CheckInput, Evidence};
use super::identities::run_in;
use super::number::Number;
use super::residue::Residue;
use super::*;
use crate::control::Control;
use crate::exact::rational::whole;
use crate::exact::{Gaussian, Random};
use crate::input::{self, ParsedText};
use crate::polytope::{Description, Outline};
use crate::region::Region;
use crate::routes::Options;
use crate::testing::*;
use crate::workings::{ConeTerms, barnes::numbers};

fn run_against(region: &Region, typed: Definition, z: Option<&[Gaussian]>, t: &str) -> Vec<Check> {
    let mut checks = Vec::new();
    run_each((region, typed), z, &number(t), &Options::default(), &mut |check| checks.push(check)).unwrap();
    checks
}

fn run(description: &Description, z: Option<&[Gaussian]>, t: &str) -> Vec<Check> {
    let region = Region::new(description, &[], &Control::new()).unwrap();
    run_against(&region, Definition { description, conditions: &[] }, z, t)
}

fn exceptions(checks: &[Check]) -> Vec<(&'static str, Status)> {
    checks.iter().filter(|check| check.status != Status::Holds).map(|check| (check.name, check.status)).collect()
}

fn statuses(polytope: &Description, z: Option<&[Gaussian]>, t: &str) -> Vec<(&'static str, Status)> {
    exceptions(&run(polytope, z, t))
}

fn checks_in<N: Number>(evidence: &Evidence<N>) -> Vec<Check> {
    let mut checks = Vec::new();
    run_in(evidence, &mut |check| {
        checks.push(check);
        Ok(())
    })
    .unwrap();
    checks
}

#[test]
fn every_identity_holds_on_the_papers_examples() {
    assert_eq!(statuses(&description(TRIANGLE), Some(&gaussians("1+2i, 1/2-i")), "7/3"), [("smooth", Status::Skipped)]);
    for smooth in
        ["constraints: [-1 <= x, y, z <= 1]", "vertices: [[0,0], [3,0], [3,1], [2,2], [0,2]]", "vertices: [[2], [5]]"]
    {
        assert_eq!(statuses(&description(smooth), None, "3/2"), []);
    }
}

#[test]
fn no_identity_fails_on_random_polytopes() {
    for seed in 0..30 {
        let given = random_description(&mut Random::new(seed), 1 + seed as usize % 3);
        let polytope = Outline::new(&given, &Control::new()).unwrap();
        let others = statuses(&given, None, ["1", "5/2", "2"][seed as usize / 3 % 3]);
        assert!(others.iter().all(|(_, status)| *status == Status::Skipped), "seed {seed}: {others:?}");
        assert!(others.len() <= 1 || polytope.dimension().unwrap_or(0) == 0, "seed {seed}: {others:?}");
    }
}

#[test]
fn only_the_listing_is_skipped_at_a_huge_index() {
    let triangle =
        description("vertices: [[0, 0], [1267650600228229401496703205377, 0], [0, 717897987691852588770249]]");
    assert_eq!(statuses(&triangle, None, "1"), [("enumeration", Status::Skipped), ("smooth", Status::Skipped)]);
}

#[test]
fn a_check_that_drops_an_equation_does_not_say_that_it_holds() {
    let thin = description("vertices: [[0, 0], [30000001, 1], [60000001, 2]]");
    let reeve = description("vertices: [[0, 0, 0], [1, 0, 0], [0, 1, 0], [1, 1, 600000]]");
    let equations = |check: &Check| check.equations.iter().map(|equation| equation.status).collect::<Vec<_>>();
    let [whole, part] = [thin, reeve].map(|polytope| run(&polytope, None, "1").remove(0));
    assert_eq!((whole.status, equations(&whole)), (Status::Holds, vec![Status::Holds; 4]));
    assert_eq!(equations(&part), [Status::Holds, Status::Skipped, Status::Holds, Status::Holds]);
    assert!(part.status == Status::Partial && part.detail.starts_with("3 of 4 equations hold"), "{part:?}");
}

#[test]
fn residues_agree_with_fractions_and_say_so() {
    let options = Options::default();
    for (text, z, t) in [
        ("vertices: [[-1/2, -1/4], [7/2, 3/4], [3/2, 11/4]]", "1+2i, 1/2-i", "7/3"),
        ("vertices: [[0, 0], [601, 0], [0, 1/2]]", "1, 3", "2"),
        ("vertices: [[0,0,0], [2,0,0], [0,2,0], [2,2,0], [1/3,1,3/2]]", "1, 5, 17", "3/2"),
        ("constraints: [-1 <= x, y <= 1]", "1, 2", "1"),
    ] {
        let (given, polytope, z, t) = (description(text), outline(text), gaussians(z), number(t));
        let setting = CheckInput::new((&given, &polytope), Some(&z), &t, &options).unwrap().unwrap();
        let (exact, modular) = (Evidence::<Gaussian>::new(&setting), Evidence::<Residue>::new(&setting));
        let checks = checks_in(&modular);
        assert_eq!(exceptions(&checks), exceptions(&checks_in(&exact)));
        assert!(checks[0].status == Status::Holds && checks[0].detail.contains("modulo the prime"));
        let (exact, modular) = (&exact.table(1).unwrap()[1][0][0], &modular.table(1).unwrap()[1][0][0]);
        assert_eq!(exact.contribution.iter().map(Residue::of).collect::<Vec<_>>(), modular.contribution);
    }
}

#[test]
fn a_denominator_that_the_prime_divides_fails_nothing() {
    let (triangle, z, t, options) =
        (outline(TRIANGLE), gaussians("2305843009213693951, 0"), whole(1), Options::default());
    let given = description(TRIANGLE);
    let setting = CheckInput::new((&given, &triangle), Some(&z), &t, &options).unwrap().unwrap();
    let others = exceptions(&checks_in(&Evidence::<Residue>::new(&setting)));
    assert!(
        others.contains(&("vanishing", Status::Skipped)) && others.iter().all(|(_, status)| *status != Status::Fails)
    );
}

/// The checks that fail on a smooth pentagon that has lost some vertices, after a change to one cone's terms.
fn failures<N: Number>(lost: usize, change: impl Fn(&mut ConeTerms<N>)) -> Vec<&'static str> {
    let text = "vertices: [[1,1], [4,1], [4,2], [3,3], [1,3]]";
    let (given, pentagon, t, options) = (description(text), outline(text), whole(1), Options::default());
    let mut setting = CheckInput::new((&given, &pentagon), None, &t, &options).unwrap().unwrap();
    setting.corners.as_mut().unwrap().truncate(5 - lost);
    let mut evidence = Evidence::<N>::new(&setting);
    for order in 0..3 {
        let mut table = evidence.table(order).unwrap().clone();
        table[0][0].iter_mut().for_each(&change);
        evidence.tables[order] = OnceLock::from(Ok(table));
    }
    checks_in(&evidence).iter().filter(|check| check.status == Status::Fails).map(|check| check.name).collect()
}

fn fail_on_damaged_data<N: Number>() {
    let raise = |value: &mut N| *value = value.clone() + N::of(&whole(1).into());
    assert!(failures::<N>(0, |_| ()).is_empty());
    assert_eq!(failures(0, |terms| raise(&mut terms.moments[1])), ["vanishing", "constant-term", "first-moment"]);
    assert_eq!(
        failures(0, |terms| raise(&mut terms.contribution[0])),
        ["enumeration", "z-independence", "reciprocity"]
    );
    assert_eq!(failures(0, |terms| raise(&mut terms.barnes_numbers[2])), ["enumeration", "constant-term", "smooth"]);
    let lost_vertex = failures::<N>(1, |_| ());
    assert!(["ode", "codimension-one", "volume"].iter().all(|name| lost_vertex.contains(name)), "{lost_vertex:?}");
}

#[test]
fn each_check_fails_on_damaged_data() {
    fail_on_damaged_data::<Gaussian>();
    fail_on_damaged_data::<Residue>();
}

#[test]
fn each_property_of_barnes_polynomials_fails_on_a_wrong_number() {
    let a = gaussians("1, -1, 2/3");
    let mut wrong = numbers(&a, 3, &Control::new()).unwrap();
    wrong[2] += whole(1);
    let equations = barnes::equations(&a, &wrong, &whole(5).into(), &Control::new()).unwrap();
    assert!(equations[..4].iter().all(|equation| equation.status == Status::Fails));
}

/// The enumeration of one text, with the hulls and parts of another.
fn enumeration(typed: &str, computed: &Region) -> Status {
    let ParsedText { description, conditions, .. } = &input::read(typed, None, None).unwrap();
    run_against(computed, Definition { description, conditions }, None, "3/2")[0].status
}

#[test]
fn the_enumeration_trusts_neither_the_hull_nor_the_signed_sum() {
    for (typed, wrong) in [
        ("0 <= x, y <= 4; x + y <= 5", "0 <= x, y <= 4"),
        ("(0, 0), (4, 0), (0, 4), (3, 3)", "(0, 0), (4, 0), (0, 4)"),
        ("0 < x, y < 4; x = y (mod 3)", "0 <= x, y < 4; x = y (mod 3)"),
        ("-3 < x < -1 or 0 < x <= 2 or 7/2 <= x < 5", "-3 < x < -1 or 7/2 <= x < 5"),
    ] {
        assert_eq!(
            [typed, wrong].map(|text| enumeration(typed, &region(text))),
            [Status::Holds, Status::Fails],
            "{typed}"
        );
    }
    let typed = "0 <= x, y <= 4; x != y";
    let mut computed = region(typed);
    assert_eq!(enumeration(typed, &computed), Status::Holds);
    computed.addends[1].patch.as_mut().unwrap().multiple *= -1;
    assert_eq!(enumeration(typed, &computed), Status::Fails);
}
