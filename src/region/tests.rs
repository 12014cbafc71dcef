//! The audit passes each sound signed sum, and no sum with one fault.

use super::patch::cut_up;
use super::{Condition, Patch};
use crate::control::Control;
use crate::error::ErrorKind;
use crate::exact::Random;
use crate::polytope::Description;
use crate::testing::{random_condition, random_description};

#[test]
fn any_one_fault_in_a_signed_sum_is_found() {
    let (control, mut damaged, mut negative) = (Control::new(), 0, 0);
    for seed in 0..400 {
        let (mut random, n) = (Random::new(seed), 1 + seed as usize % 3);
        let Description::Constraints { inequalities, equations } = random_description(&mut random, n) else { continue };
        let conditions: Vec<Condition> = (0..3).map(|_| random_condition(&mut random, n, 2)).collect();
        let (patches, audit) = cut_up(inequalities, equations, &conditions, &control).unwrap();
        let verdict = |sum: Vec<_>| audit.check(sum.into_iter(), &control).map_err(|error| error.kind());
        let sound: Vec<_> = patches.iter().map(Patch::term).collect();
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
