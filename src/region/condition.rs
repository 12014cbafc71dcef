//! Conditions on a lattice point, as they were typed: comparisons and congruences, joined by logic.

use crate::exact::{Int, vector};
use crate::polytope::Congruence;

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

    pub fn congruence(&self) -> Option<&Congruence> {
        if let Self::Atom(Atom::Congruent(congruence)) = self { Some(congruence) } else { None }
    }

    pub fn negated(self) -> Self {
        if let Self::Not(inner) = self { *inner } else { Self::Not(Box::new(self)) }
    }

    /// Whether it holds at a lattice point, at the dilation `above / below`.
    pub fn holds(&self, point: &[Int], above: &Int, below: &Int) -> bool {
        let value = |row: &[Int]| &row[0] * above + vector::dot(&row[1..], point) * below;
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
