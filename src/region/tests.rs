//! The audit passes each sound signed sum, and no sum with one fault.

use super::audit::SumAudit;
use super::draft::DraftPatch;
use super::patch::{cut_up, patches};
use super::{Condition, Patch};
use crate::control::Control;
use crate::error::ErrorKind;
use crate::exact::Random;
use crate::input;
use crate::polytope::{Description, Sieve};
use crate::testing::{random_condition, random_description};

#[test]
fn any_one_fault_in_a_signed_sum_is_found() {
    let (control, mut damaged, mut negative) = (Control::new(), 0, 0);
    for seed in 0..400 {
        let (mut random, n) = (Random::new(seed), 1 + seed as usize % 3);
        let Description::Constraints { inequalities, equations } = random_description(&mut random, n) else { continue };
        let conditions: Vec<Condition> = (0..3).map(|_| random_condition(&mut random, n, 2)).collect();
        let (found, audit) = cut_up(inequalities.0, equations.0, &conditions, &control).unwrap();
        let verdict = |sum: Vec<_>| audit.check(sum.into_iter(), &control).map_err(|error| error.kind());
        let sound: Vec<_> = found.iter().map(Patch::term).collect();
        assert_eq!(verdict(sound.clone()), Ok(()), "seed {seed}");
        for (at, factor) in (0..sound.len()).flat_map(|at| [(at, -1), (at, 0), (at, 2)]) {
            let mut sum = sound.clone();
            sum[at].0 *= factor;
            assert_eq!(verdict(sum), Err(ErrorKind::Internal), "seed {seed}, patch {at} times {factor}");
        }
        damaged += sound.len();
        negative += sound.iter().filter(|(multiple, _)| multiple.is_negative()).count();
    }
    assert!(damaged > 200 && negative > 30, "{damaged}, {negative}");
}

#[test]
fn the_probes_find_what_the_cutting_never_met() {
    let (control, read) =
        (Control::new(), |text: &str| input::read(&format!("0 <= x, y <= 40; {text}"), None, None).unwrap());
    let typed = read("x > 0; x != y (mod 7); x = 3 or x + y >= 9 or y = 2");
    let Description::Constraints { inequalities: closed, equations } = typed.description else { panic!("points") };
    let draft = DraftPatch { closed: closed.0, equations: equations.0, sieve: Sieve::default(), excluded: Vec::new() };
    let mut audit = SumAudit::new(&draft, &typed.conditions);
    audit.probe(&draft, &typed.conditions, 6, &control).unwrap();
    let passes = |texts: &[&str]| {
        let cut = |text: &&str| patches(&read(text).description, &read(text).conditions, &control).unwrap();
        audit.check(texts.iter().flat_map(cut).map(|patch| patch.term()), &control).is_ok()
    };
    assert!(passes(&["x > 0; x != y (mod 7); x = 3 or x + y >= 9 or y = 2"]));
    assert!(!passes(&["x > 0; x != y (mod 7); x + y >= 9 or y = 2"]), "a lost branch");
    assert!(!passes(&["x > 0; x = 3 or x + y >= 9 or y = 2"]), "a lost exclusion");
    assert!(!passes(&["x > 0; x != y (mod 7); x = 3", "x > 0; x != y (mod 7); x + y >= 9 or y = 2"]), "an overlap");
}
