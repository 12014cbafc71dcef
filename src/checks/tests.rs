//! Each check holds on sound workings, and fails when they are damaged.

use std::cell::OnceCell;

use super::*;
use crate::control::Control;
use crate::exact::Random;
use crate::exact::rational::whole;
use crate::testing::*;
use crate::workings::{ConeTerms, barnes::numbers};

fn statuses(polytope: &Polytope, z: Option<&[Gaussian]>, t: &str) -> Vec<(&'static str, Status)> {
    let checks = run(polytope, z, &number(t), &Options::new(&Control::new())).unwrap();
    checks.iter().filter(|check| check.status != Status::Holds).map(|check| (check.name, check.status)).collect()
}

#[test]
fn every_identity_holds_on_the_papers_examples() {
    assert_eq!(statuses(&rational_triangle(), Some(&gaussians("1+2i, 1/2-i")), "7/3"), [("smooth", Status::Skipped)]);
    for smooth in
        ["constraints: [-1 <= x, y, z <= 1]", "vertices: [[0,0], [3,0], [3,1], [2,2], [0,2]]", "vertices: [[2], [5]]"]
    {
        assert_eq!(statuses(&polytope(smooth), None, "3/2"), []);
    }
}

#[test]
fn no_identity_fails_on_random_polytopes() {
    for seed in 0..30 {
        let polytope =
            Polytope::new(&random_description(&mut Random::new(seed), 1 + seed as usize % 3), &Control::new()).unwrap();
        let others = statuses(&polytope, None, ["1", "5/2", "2"][seed as usize / 3 % 3]);
        assert!(others.iter().all(|(_, status)| *status == Status::Skipped), "seed {seed}: {others:?}");
        assert!(others.len() <= 1 || polytope.dimension().unwrap_or(0) == 0, "seed {seed}: {others:?}");
    }
}

#[test]
fn only_the_listing_is_skipped_at_a_huge_index() {
    let triangle = polytope("vertices: [[0, 0], [1267650600228229401496703205377, 0], [0, 717897987691852588770249]]");
    assert_eq!(statuses(&triangle, None, "1"), [("enumeration", Status::Skipped), ("smooth", Status::Skipped)]);
}

/// The checks that fail on a smooth pentagon after `damage` is done to the evidence.
fn failures(damage: impl Fn(&mut Evidence)) -> Vec<&'static str> {
    let (pentagon, t, options) =
        (polytope("vertices: [[1,1], [4,1], [4,2], [3,3], [1,3]]"), whole(1), Options::new(&Control::new()));
    let mut evidence = Evidence::new(&pentagon, None, &t, &options).unwrap().unwrap();
    damage(&mut evidence);
    let fails = |identity: &Identity| verdict(*identity, identity.2(&evidence)).unwrap().status == Status::Fails;
    IDENTITIES.into_iter().filter(fails).map(|identity| identity.0).collect()
}

fn damage_terms(evidence: &mut Evidence, change: fn(&mut ConeTerms)) {
    for order in 0..3 {
        let mut table = evidence.table(order).unwrap().clone();
        table[0][0].iter_mut().for_each(change);
        evidence.tables[order] = OnceCell::from(Ok(table));
    }
}

#[test]
fn each_check_fails_on_damaged_data() {
    assert!(failures(|_| ()).is_empty());
    let moment = failures(|evidence| damage_terms(evidence, |terms| terms.moments[1] += whole(1)));
    assert_eq!(moment, ["vanishing", "constant-term", "first-moment"]);
    let contribution = failures(|evidence| damage_terms(evidence, |terms| terms.contribution[0] += whole(1)));
    assert_eq!(contribution, ["enumeration", "z-independence", "reciprocity"]);
    let barnes_number = failures(|evidence| damage_terms(evidence, |terms| terms.barnes_numbers[2] += whole(1)));
    assert_eq!(barnes_number, ["enumeration", "constant-term", "smooth"]);
    let lost_vertex = failures(|evidence| {
        evidence.corners().unwrap();
        evidence.cones.get_mut().unwrap().as_mut().unwrap().pop();
    });
    assert!(["ode", "codimension-one", "volume"].iter().all(|name| lost_vertex.contains(name)), "{lost_vertex:?}");
}

#[test]
fn each_property_of_barnes_polynomials_fails_on_a_wrong_number() {
    let a = gaussians("1, -1, 2/3");
    let mut wrong = numbers(&a, 3, &Control::new()).unwrap();
    wrong[2] += whole(1);
    let equations = barnes::equations(&a, &wrong, &whole(5).into());
    assert!(equations[..4].iter().all(|equation| equation.left != equation.right));
}
