//! One equation of an identity, and the verdict on all of them.

use super::number::Number;
use crate::error::{ErrorKind, Result};
use crate::exact::Gaussian;
use crate::exact::rational::gaussian_text;

/// Whether an equation, or all those of a check, were found true.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// Both sides were computed, and are equal.
    Holds,
    /// The sides differ. This is a bug.
    Fails,
    /// It does not apply, or is too costly.
    Skipped,
    /// Some equations of the check hold, and the others were skipped.
    Partial,
}

impl Status {
    /// The word for it in reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Holds => "holds",
            Self::Fails => "fails",
            Self::Skipped => "skipped",
            Self::Partial => "partial",
        }
    }
}

/// One of the paper's identities, on one polytope.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Check {
    /// A short name, such as `reciprocity`.
    pub name: &'static str,
    /// What the identity says, in a sentence.
    pub statement: &'static str,
    /// It holds only if every equation does.
    pub status: Status,
    /// Both sides of the first equation, or of the one that fails; and what was skipped, and why.
    pub detail: String,
    /// Its equations, the skipped ones too.
    pub equations: Vec<Equation>,
}

/// One equation of a [`Check`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Equation {
    /// What the two sides are.
    pub label: String,
    /// Whether they agree.
    pub status: Status,
    /// The two sides, or why they were not computed.
    pub sides: std::result::Result<Sides, String>,
}

/// The two sides of an [`Equation`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sides {
    /// The terms of the left side, usually one per vertex.
    pub terms: Vec<(String, Gaussian)>,
    /// Their sum.
    pub left: Gaussian,
    /// What it should be.
    pub right: Gaussian,
    /// The prime modulo which the terms were added and the sides compared, if fractions were too costly.
    pub modulus: Option<u64>,
}

pub(super) const UNDEFINED: &str = "fractions are too costly here, and the prime divides a denominator";

pub(super) type NamedTerms<N> = Vec<(String, N)>;

impl Equation {
    /// An equation whose sides are past a limit is skipped.
    pub(super) fn new<N: Number>(
        label: impl Into<String>,
        sides: impl FnOnce() -> Result<(NamedTerms<N>, Gaussian)>,
    ) -> Result<Self> {
        let label = label.into();
        let skipped =
            |reason: &str| Ok(Self { label: label.clone(), status: Status::Skipped, sides: Err(reason.into()) });
        let (terms, right) = match sides() {
            Err(error) if error.kind() == ErrorKind::Limit => return skipped(error.message()),
            sides => sides?,
        };
        let (left, wanted) = (terms.iter().map(|(_, term)| term.clone()).sum::<N>(), N::of(&right));
        let status = if left == wanted { Status::Holds } else { Status::Fails };
        let terms: Option<NamedTerms<Gaussian>> =
            terms.into_iter().map(|(name, term)| Some((name, term.shown()?))).collect();
        match (terms, left.shown(), wanted.shown()) {
            (Some(terms), Some(left), Some(_)) => {
                Ok(Self { label, status, sides: Ok(Sides { terms, left, right, modulus: N::MODULUS }) })
            }
            _ => skipped(UNDEFINED),
        }
    }

    /// The label with the verdict.
    pub(crate) fn heading(&self) -> String {
        let how = match &self.sides {
            Ok(sides) => sides.modulus.map(|prime| format!(" modulo the prime {prime}")).unwrap_or_default(),
            Err(reason) => format!(", since {reason}"),
        };
        format!("{}: {}{how}", self.label, self.status.name())
    }

    /// The equation on one line.
    fn summary(&self) -> String {
        let Sides { left, right, modulus, .. } = match &self.sides {
            Ok(sides) => sides,
            Err(reason) => return format!("{}: {reason}", self.label),
        };
        let sign = if self.status == Status::Holds { "=" } else { "is not" };
        let prime = modulus.map(|prime| format!(" modulo the prime {prime}")).unwrap_or_default();
        format!("{}: {} {sign} {}{prime}", self.label, gaussian_text(left), gaussian_text(right))
    }
}

impl Check {
    pub(super) fn skipped(name: &'static str, statement: &'static str, reason: &str) -> Self {
        Self { name, statement, status: Status::Skipped, detail: reason.into(), equations: Vec::new() }
    }

    pub(super) fn new(name: &'static str, statement: &'static str, equations: Vec<Equation>) -> Self {
        let with = |status| equations.iter().filter(move |equation| equation.status == status);
        let [failed, held, skipped] = [Status::Fails, Status::Holds, Status::Skipped].map(|status| with(status).next());
        let (status, detail) = match (failed, held, skipped) {
            (Some(failed), ..) => (Status::Fails, failed.summary()),
            (_, Some(_), Some(skipped)) => {
                let count = with(Status::Holds).count();
                (
                    Status::Partial,
                    format!("{count} of {} equations hold; skipped is {}", equations.len(), skipped.summary()),
                )
            }
            (_, Some(held), _) if equations.len() == 1 => (Status::Holds, held.summary()),
            (_, Some(held), _) => (Status::Holds, format!("{}, and {} more", held.summary(), equations.len() - 1)),
            (.., Some(skipped)) => (Status::Skipped, skipped.sides.clone().err().unwrap_or_default()),
            _ => return Self::skipped(name, statement, "a single point has nothing to check"),
        };
        Self { name, statement, status, detail, equations }
    }

    /// One identity on all the parts of a region.
    pub(super) fn of_parts(parts: Vec<Self>) -> Self {
        if parts.iter().all(|part| part.equations.is_empty()) {
            return parts[0].clone();
        }
        let (name, statement) = (parts[0].name, parts[0].statement);
        let own = |(part, number): (Self, usize)| {
            let is_skipped = part.equations.is_empty() && part.status == Status::Skipped;
            let skipped =
                Equation { label: format!("part {number}"), status: Status::Skipped, sides: Err(part.detail) };
            let named = move |own: Equation| Equation { label: format!("part {number}: {}", own.label), ..own };
            part.equations.into_iter().map(named).chain(is_skipped.then_some(skipped))
        };
        Self::new(name, statement, parts.into_iter().zip(1..).flat_map(own).collect())
    }
}

/// A check's equations, or the reason why it does not apply.
pub(super) enum CheckOutcome {
    Equations(Vec<Equation>),
    Skipped(&'static str),
}

impl FromIterator<Equation> for CheckOutcome {
    fn from_iter<I: IntoIterator<Item = Equation>>(equations: I) -> Self {
        Self::Equations(equations.into_iter().collect())
    }
}
