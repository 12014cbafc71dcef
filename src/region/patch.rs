//! Conditions as a signed sum of patches: convex sets, some of whose sides are open, each on a coset of a lattice.
//!
//! `A or B` is cut into the disjoint `A` and `not A and B`, and empty branches are pruned at once. What `!=` and a negated
//! congruence exclude is taken off by Möbius inversion, over the flats that meet the patch.

use std::collections::BTreeMap;

use super::audit::SumAudit;
use super::condition::{Requirement, choices};
use super::draft::{AffineHull, CuttingBudget, DraftPatch, check_parts};
use super::{Atom, Condition};
use crate::control::Control;
use crate::error::Result;
use crate::exact::{Int, Matrix, RowList};
use crate::limits;
use crate::polytope::{Description, ProductHull, Sieve};

/// Each choice within another takes a frame of the stack.
const DEEPEST_CHOICE: usize = 500;

#[derive(Clone, Debug)]
pub(crate) struct Patch {
    /// How often its points are counted.
    pub multiple: Int,
    /// Its closure, which may be unbounded.
    pub description: Description,
    pub sieve: Sieve,
    pub role: PatchRole,
    /// Whether every side is strict.
    pub is_open: bool,
}

impl Patch {
    /// Its multiple, and the condition for lying in it.
    pub(super) fn term(&self) -> (Int, Condition) {
        (self.multiple.clone(), Condition::of_set(&self.description, &self.sieve))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PatchRole {
    /// These cover the region. Two overlap only where one of them has a correction.
    Cover,
    /// A correction on a flat that passes through the interior of its cover, or only along the boundary.
    Through,
    Along,
}

/// The patches of the points of a description that satisfy all the conditions. None is empty over the reals.
pub(crate) fn patches(description: &Description, conditions: &[Condition], control: &Control) -> Result<Vec<Patch>> {
    let (closed, equations) = match description {
        Description::Constraints { inequalities, equations } => (inequalities.clone(), equations.clone()),
        Description::Points(_) => {
            if let Some(congruences) = conditions.iter().map(|own| own.congruence().cloned()).collect() {
                let (description, sieve) = (description.clone(), Sieve { congruences, ..Sieve::default() });
                return Ok(vec![Patch {
                    multiple: Int::ONE,
                    description,
                    sieve,
                    role: PatchRole::Cover,
                    is_open: false,
                }]);
            }
            let hull = ProductHull::new(description, control)?;
            if hull.is_empty() {
                return Ok(Vec::new());
            }
            (hull.facets(), hull.equations())
        }
    };
    control.begin("parts");
    let (patches, audit) = cut_up(closed.0, equations.0, conditions, control)?;
    audit.check(patches.iter().map(Patch::term), control).map(|()| patches)
}

/// The patches, and the means to test them.
pub(super) fn cut_up(
    closed: Matrix,
    equations: Matrix,
    conditions: &[Condition],
    control: &Control,
) -> Result<(Vec<Patch>, SumAudit)> {
    let draft = DraftPatch { closed, equations, sieve: Sieve::default(), excluded: Vec::new() };
    let mut cutter = RegionCutter {
        patches: Vec::new(),
        audit: SumAudit::new(&draft, conditions),
        budget: CuttingBudget::new(control),
    };
    cutter.cut(draft.clone(), conditions.iter().map(|condition| (condition, true)).collect(), 0)?;
    cutter.audit.probe(&draft, conditions, cutter.budget.programmes, control)?;
    Ok((cutter.patches, cutter.audit))
}

struct RegionCutter<'a> {
    patches: Vec<Patch>,
    audit: SumAudit,
    budget: CuttingBudget<'a>,
}

impl RegionCutter<'_> {
    fn cut(&mut self, mut draft: DraftPatch, claims: Vec<Requirement>, depth: usize) -> Result<()> {
        limits::at_most(depth, "the number of choices within one another", DEEPEST_CHOICE)?;
        self.budget.spend_on_claims(claims.len())?;
        let open = choices(claims, &mut |atom, holds| draft.require(atom, holds));
        let Some(flat) = draft.flat(&mut self.budget)? else { return Ok(()) };
        for (at, &(choice, holds)) in open.iter().enumerate() {
            // A choice that cannot fail would only cut the draft into more parts.
            let mut failing = draft.clone();
            choices(vec![(choice, !holds)], &mut |atom, holds| failing.require(atom, holds));
            if failing.flat(&mut self.budget)?.is_none() {
                continue;
            }
            let mut rest = open[at + 1..].to_vec();
            for branch in choice.branches() {
                let before = self.patches.len();
                self.cut(draft.clone(), [&[(branch, holds)], &rest[..]].concat(), depth + 1)?;
                rest.extend((self.patches.len() > before).then_some((branch, !holds)));
            }
            return Ok(());
        }
        self.exclude(draft, flat)
    }

    /// Each exclusion in turn takes from the sum so far its intersection with that sum. Intersections are known by the
    /// exclusions that hold on all of them.
    fn exclude(&mut self, mut draft: DraftPatch, flat: AffineHull) -> Result<()> {
        let mut excluded = std::mem::take(&mut draft.excluded);
        excluded.retain(|atom| !matches!(atom, Atom::Zero(row) if flat.sign(row).is_some()));
        excluded.sort_unstable();
        excluded.dedup();
        let hidden = flat.hidden.clone();
        self.audit.add(&draft, &flat);
        let mut sum = BTreeMap::from([(Vec::new(), (Int::ONE, draft, flat))]);
        for (number, atom) in excluded.iter().enumerate() {
            let mut taken = Vec::new();
            for (key, (multiple, draft, flat)) in &sum {
                if !key.contains(&number) && matches!(atom, Atom::Zero(row) if flat.sign(row).is_some()) {
                    continue;
                }
                let mut smaller = draft.clone();
                smaller.require(atom, true);
                let Some(flat) = smaller.flat(&mut self.budget)? else { continue };
                let holds = |&i: &usize| match &excluded[i] {
                    Atom::Zero(row) => flat.sign(row) == Some(0),
                    _ => i == number || key.contains(&i),
                };
                let key: Vec<usize> = (0..excluded.len()).filter(holds).collect();
                self.budget.spend_on_claims(excluded.len())?;
                taken.push((key, (-multiple, smaller, flat)));
            }
            for (key, (multiple, draft, flat)) in taken {
                if !sum.contains_key(&key) {
                    self.audit.add(&draft, &flat);
                }
                sum.entry(key).or_insert((Int::ZERO, draft, flat)).0 += multiple;
            }
            sum.retain(|_, (multiple, ..)| !multiple.is_zero());
            check_parts(self.patches.len() + sum.len())?;
        }
        let mut sum: Vec<_> = sum.into_iter().collect();
        sum.sort_by_key(|(key, _)| key.len());
        for (key, (multiple, DraftPatch { closed, equations, mut sieve, .. }, flat)) in sum {
            let role = if key.is_empty() {
                PatchRole::Cover
            } else if flat.hidden == hidden {
                PatchRole::Through
            } else {
                PatchRole::Along
            };
            let is_open = closed.rows().all(|row| flat.sign(row).is_some());
            sieve.strict.retain(|row| flat.sign(row).is_none());
            let rows = closed.rows().chain(sieve.strict.iter().map(Vec::as_slice));
            let description = Description::Constraints {
                inequalities: RowList::from_rows(closed.width(), rows),
                equations: RowList(equations),
            };
            self.patches.push(Patch { multiple, description, sieve, role, is_open });
        }
        check_parts(self.patches.len())
    }
}
