//! Tests a signed sum against the typed conditions: at each witness, the multiples of the patches that hold it must add
//! up to 1 if it satisfies them, and otherwise to 0.
//!
//! Every set that the cutting finds leaves a witness inside itself, so one wrong multiple, or one lost or doubled patch,
//! always shows. A set that the cutting never found shows if it holds a witness, and the conditions are probed for more
//! of those. That is a sample, and no proof.

use std::collections::HashMap;

use super::condition::{Requirement, choices};
use super::draft::{AffineHull, CuttingBudget, DraftPatch};
use super::{Atom, Condition};
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};
use crate::exact::rational::parts;
use crate::exact::{Int, Random, RowList, bits, vector};
use crate::polytope::{Congruence, Description};

/// The most linear programmes that probing takes.
const MOST_PROBES: usize = 128;

/// The dilation and lattice point (t, x) = s + M·vₖ + … + Mᵏ·v₁, for a large multiple M of all the moduli.
///
/// A row has the sign that it has at the first of v₁, …, vₖ, s where it is not 0. A congruence holds if it does at s.
struct Witness {
    /// The vᵢ, and then a positive multiple of s.
    vectors: Vec<Vec<Int>>,
    /// The x of s, and its t as a fraction.
    solution: (Vec<Int>, (Int, Int)),
}

impl Witness {
    fn satisfies(&self, atom: &Atom) -> bool {
        let sign = |row| self.vectors.iter().map(|own| vector::dot(row, own).signum()).find(|&sign| sign != 0);
        let (point, (above, below)) = &self.solution;
        match atom {
            Atom::NonNegative(row) => sign(row) != Some(-1),
            Atom::Zero(row) => sign(row).is_none(),
            Atom::Congruent(congruence) => congruence.holds(point, above, below),
        }
    }
}

pub(super) struct SumAudit {
    /// The closed rows and the conditions together.
    typed: Condition,
    witnesses: Vec<Witness>,
}

impl SumAudit {
    pub fn new(draft: &DraftPatch, conditions: &[Condition]) -> Self {
        let rows = Description::Constraints {
            inequalities: RowList(draft.closed.clone()),
            equations: RowList(draft.equations.clone()),
        };
        let typed = Condition::All([&[Condition::of_set(&rows, &draft.sieve)], conditions].concat());
        Self { typed, witnesses: Vec::new() }
    }

    /// Takes two witnesses: one near a vertex of the closure, and one at a seeded place in the relative interior beside it.
    pub fn add(&mut self, draft: &DraftPatch, flat: &AffineHull) {
        let (mut random, (scale, apex)) = (Random::new(self.witnesses.len() as u64), flat.simplex.apex());
        let vertex = [std::slice::from_ref(scale), apex].concat();
        let (mut inwards, mut aside) = (vec![Int::ZERO; vertex.len()], vec![Int::ZERO; vertex.len()]);
        let common = flat.simplex.edges().fold(Int::ONE, |lcm, (scale, _)| lcm.lcm(scale));
        for (scale, edge) in flat.simplex.edges() {
            vector::add_multiple(&mut inwards[1..], &(&common / scale), edge);
            vector::add_multiple(&mut aside[1..], &random.signed(1 << 16), edge);
        }
        let (mut point, (above, below)) = (flat.solution.1.clone(), parts(&flat.solution.0));
        // Other residues than the solution's are reached along the set, by steps that keep its own congruences.
        let mut step = aside[1..].to_vec();
        vector::make_primitive(&mut step);
        let step = Congruence::first_step(&draft.sieve.congruences, &step);
        vector::add_multiple(&mut point, &random.signed(1 << 8), &step);
        let last: Vec<Int> = std::iter::once(above.clone()).chain(point.iter().map(|x| x * &below)).collect();
        for vectors in [vec![vertex.clone(), last.clone()], vec![vertex, inwards, aside, last]] {
            self.witnesses.push(Witness { vectors, solution: (point.clone(), (above.clone(), below.clone())) });
        }
    }

    /// Takes witnesses on seeded paths through the conditions, about twice as many as the cutting solved `programmes`.
    pub fn probe(
        &mut self,
        draft: &DraftPatch,
        conditions: &[Condition],
        programmes: usize,
        control: &Control,
    ) -> Result<()> {
        let mut budget = CuttingBudget::new(control);
        for seed in 0..MOST_PROBES.min(2 * programmes.saturating_sub(1)) {
            let path = random_path(draft.clone(), conditions, seed);
            match path.flat(&mut budget) {
                Err(error) if error.kind() == ErrorKind::Limit => break,
                flat => flat?.iter().for_each(|flat| self.add(&path, flat)),
            }
        }
        Ok(())
    }

    /// Each term of the sum is a multiple and the condition for lying in its patch.
    pub fn check(&self, sum: impl Iterator<Item = (Int, Condition)>, control: &Control) -> Result<()> {
        let (mut totals, mut known) = (vec![Int::ZERO; self.witnesses.len()], HashMap::new());
        for (multiple, patch) in sum.chain([(-Int::ONE, self.typed.clone())]) {
            bits::members(&self.satisfying(&patch, &mut known, control)?).for_each(|at| totals[at] += &multiple);
        }
        if !totals.iter().all(Int::is_zero) {
            return Err(Error::internal("the parts of the region do not add up to its conditions"));
        }
        Ok(())
    }

    /// The set of the witnesses at which a condition holds. Those of the atoms are kept, since patches share them.
    fn satisfying(
        &self,
        condition: &Condition,
        known: &mut HashMap<Atom, Vec<u64>>,
        control: &Control,
    ) -> Result<Vec<u64>> {
        let (all, none) = (bits::all(self.witnesses.len()), vec![0; self.witnesses.len().div_ceil(64)]);
        let mut joined = |start: Vec<u64>, parts: &[Condition], join: fn(u64, u64) -> u64| {
            parts.iter().try_fold(start, |set, part| {
                Ok(set.into_iter().zip(self.satisfying(part, known, control)?).map(|(a, b)| join(a, b)).collect())
            })
        };
        match condition {
            Condition::Not(inner) => joined(all, std::slice::from_ref(inner), |a, b| a & !b),
            Condition::All(parts) => joined(all, parts, |a, b| a & b),
            Condition::Any(parts) => joined(none, parts, |a, b| a | b),
            Condition::Atom(atom) if known.contains_key(atom) => Ok(known[atom].clone()),
            Condition::Atom(atom) => {
                let mut set = none;
                (0..self.witnesses.len())
                    .filter(|&at| self.witnesses[at].satisfies(atom))
                    .for_each(|at| bits::insert(&mut set, at));
                known.insert(atom.clone(), set.clone());
                control.check().map(|()| set)
            }
        }
    }
}

/// A convex set that follows one branch of each choice. By the seed modulo 3, the other branches fail on it, or a second
/// one holds too, or it lies on a strict side or on something that is excluded.
fn random_path(mut draft: DraftPatch, conditions: &[Condition], seed: usize) -> DraftPatch {
    let mut random = Random::new(seed as u64);
    let mut claims: Vec<Requirement> = conditions.iter().map(|condition| (condition, true)).collect();
    while !claims.is_empty() {
        let open = choices(std::mem::take(&mut claims), &mut |atom, holds| draft.require(atom, holds));
        for (choice, holds) in open.into_iter().filter(|(choice, _)| !choice.branches().is_empty()) {
            let (count, turn) = (choice.branches().len(), seed / 3);
            let first = if claims.is_empty() { turn % count } else { random.below(count) };
            let second = if seed % 3 == 1 { (first + 1) % count } else { first };
            for (at, branch) in choice.branches().iter().enumerate() {
                if at == first || at == second {
                    claims.push((branch, holds));
                } else if seed.is_multiple_of(3) {
                    choices(vec![(branch, !holds)], &mut |atom, holds| draft.require(atom, holds));
                }
            }
        }
    }
    let (excluded, sides) = (std::mem::take(&mut draft.excluded), draft.sieve.strict.len());
    if seed % 3 == 2 && excluded.len() + sides > 0 {
        let at = seed / 3 % (excluded.len() + sides);
        let atom =
            if at < sides { Atom::Zero(draft.sieve.strict.swap_remove(at)) } else { excluded[at - sides].clone() };
        draft.require(&atom, true);
    }
    draft
}
