//! Conditions on a lattice point, as they were typed: comparisons and congruences, joined by logic.

use crate::exact::{AffineRow, Int, vector};
use crate::polytope::{Congruence, Description, Sieve};

/// A row is (b, a), for the form b·t + a·x at the dilation t.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Atom {
    NonNegative(Vec<Int>),
    Zero(Vec<Int>),
    Congruent(Congruence),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Condition {
    Atom(Atom),
    Not(Box<Condition>),
    All(Vec<Condition>),
    Any(Vec<Condition>),
}

impl Condition {
    pub fn non_negative(row: Vec<Int>) -> Self {
        Self::Atom(Atom::NonNegative(row))
    }

    pub fn positive(mut row: Vec<Int>) -> Self {
        vector::negate(&mut row);
        Self::non_negative(row).negated()
    }

    pub fn zero(row: Vec<Int>) -> Self {
        Self::Atom(Atom::Zero(row))
    }

    pub fn congruent(congruence: Congruence) -> Self {
        Self::Atom(Atom::Congruent(congruence))
    }

    /// What a sieve asks of a point.
    pub fn of_sieve(sieve: &Sieve) -> impl Iterator<Item = Self> {
        let strict = sieve.strict.iter().cloned().map(Self::positive);
        strict.chain(sieve.congruences.iter().cloned().map(Self::congruent))
    }

    /// The same with the rows of a description, if it has rows.
    pub fn of_set(description: &Description, sieve: &Sieve) -> Self {
        let mut all: Vec<Self> = Self::of_sieve(sieve).collect();
        if let Description::Constraints { inequalities, equations } = description {
            all.extend(equations.rows().map(|row| Self::zero(row.to_vec())));
            all.extend(inequalities.rows().map(|row| Self::non_negative(row.to_vec())));
        }
        Self::All(all)
    }

    pub fn congruence(&self) -> Option<&Congruence> {
        if let Self::Atom(Atom::Congruent(congruence)) = self { Some(congruence) } else { None }
    }

    /// The members of a conjunction or a disjunction.
    pub(super) fn branches(&self) -> &[Self] {
        if let Self::All(branches) | Self::Any(branches) = self { branches } else { &[] }
    }

    pub fn negated(self) -> Self {
        if let Self::Not(inner) = self { *inner } else { Self::Not(Box::new(self)) }
    }

    /// Whether it holds at a lattice point, at the dilation `above / below`.
    pub fn holds(&self, point: &[Int], above: &Int, below: &Int) -> bool {
        let value = |row: &[Int]| AffineRow::of(row).in_dilate(point, above, below);
        match self {
            Self::Atom(Atom::NonNegative(row)) => !value(row).is_negative(),
            Self::Atom(Atom::Zero(row)) => value(row).is_zero(),
            Self::Atom(Atom::Congruent(congruence)) => congruence.holds(point, above, below),
            Self::Not(inner) => !inner.holds(point, above, below),
            Self::All(all) => all.iter().all(|condition| condition.holds(point, above, below)),
            Self::Any(any) => any.iter().any(|condition| condition.holds(point, above, below)),
        }
    }

    /// The same logic on other atoms.
    pub fn map(&self, change: &impl Fn(&Atom) -> Atom) -> Self {
        match self {
            Self::Atom(atom) => Self::Atom(change(atom)),
            Self::Not(inner) => Self::Not(Box::new(inner.map(change))),
            Self::All(all) => Self::All(all.iter().map(|condition| condition.map(change)).collect()),
            Self::Any(any) => Self::Any(any.iter().map(|condition| condition.map(change)).collect()),
        }
    }
}

/// A condition, and whether it is to hold or to fail.
pub(super) type Requirement<'a> = (&'a Condition, bool);

/// Whether the conditions offer a choice anywhere, as `or` does.
pub(super) fn has_choice(conditions: &[Condition]) -> bool {
    let claims = conditions.iter().map(|condition| (condition, true)).collect();
    !choices(claims, &mut |_, _| {}).is_empty()
}

/// Hands over the atoms that the claims settle, and gives the other claims, each of which is a choice.
pub(super) fn choices<'a>(
    mut claims: Vec<Requirement<'a>>,
    settle: &mut dyn FnMut(&Atom, bool),
) -> Vec<Requirement<'a>> {
    let mut left = Vec::new();
    claims.reverse();
    while let Some((condition, holds)) = claims.pop() {
        match (condition, holds) {
            (Condition::Atom(atom), _) => settle(atom, holds),
            (Condition::Not(inner), _) => claims.push((inner, !holds)),
            (Condition::All(all), true) | (Condition::Any(all), false) => {
                claims.extend(all.iter().rev().map(|own| (own, holds)));
            }
            (Condition::All(any) | Condition::Any(any), _) if any.len() == 1 => claims.push((&any[0], holds)),
            _ => left.push((condition, holds)),
        }
    }
    left
}
