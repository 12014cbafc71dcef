//! A convex set on a coset, while rows are added to it, with what linear programming says of it.

use super::Atom;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::lp::{Simplex, SparseRow};
use crate::exact::{Int, Matrix, Rational, RowList, vector};
use crate::limits;
use crate::polytope::{Chart, Congruence, Sieve};

/// The counted work that cutting a region up may take, beside that of its first programme: about three seconds.
const MOST_WORK: u64 = 3_000_000_000;
/// The work of setting up one programme, and more for each entry of its rows.
const PROGRAMME_WORK: (u64, u64) = (3_000, 25);
/// The work of looking at one condition. All are in about nanoseconds.
const CLAIM_WORK: u64 = 40;

#[derive(Clone, Debug)]
pub(super) struct DraftPatch {
    pub closed: Matrix,
    pub equations: Matrix,
    pub sieve: Sieve,
    /// Equations and congruences that must fail.
    pub excluded: Vec<Atom>,
}

/// The affine hull of a draft that has real points.
pub(super) struct AffineHull {
    pub simplex: Simplex,
    /// For each closed row, whether it is zero throughout.
    pub hidden: Vec<bool>,
    /// A dilation and a lattice point of it that satisfy the equations and congruences.
    pub solution: (Rational, Vec<Int>),
}

impl AffineHull {
    /// The sign of a row that is constant on it.
    pub fn sign(&self, row: &[Int]) -> Option<i64> {
        let (scale, apex) = self.simplex.apex();
        let is_level = self.simplex.edges().all(|(_, edge)| vector::dot(&row[1..], edge).is_zero());
        is_level.then(|| (&row[0] * scale + vector::dot(&row[1..], apex)).signum())
    }
}

/// Counts the work on one region.
pub(super) struct CuttingBudget<'a> {
    left: Option<u64>,
    /// The linear programmes so far.
    pub programmes: usize,
    pub control: &'a Control,
}

impl<'a> CuttingBudget<'a> {
    pub fn new(control: &'a Control) -> Self {
        Self { left: None, programmes: 0, control }
    }

    /// A large system may take twenty programmes like its first, however long those are.
    pub fn spend(&mut self, work: u64) -> Result<()> {
        let left = self.left.unwrap_or(MOST_WORK.saturating_add(work.saturating_mul(21)));
        self.left = Some(left.checked_sub(work).ok_or_else(|| {
            let message = format!("cutting the conditions into convex parts is past the limit of {MOST_WORK} steps");
            Error::limit(MOST_WORK, message)
        })?);
        self.control.check()
    }

    /// The work of looking at so many conditions.
    pub fn spend_on_claims(&mut self, count: usize) -> Result<()> {
        if self.left.is_some() { self.spend(CLAIM_WORK * count as u64) } else { Ok(()) }
    }
}

pub(super) fn check_parts(count: usize) -> Result<()> {
    if count > limits::PARTS {
        let message = format!("the conditions make more convex parts than the limit of {}", limits::PARTS);
        return Err(Error::limit(limits::PARTS, message));
    }
    Ok(())
}

impl DraftPatch {
    /// Adds that an atom holds, or that it fails.
    pub fn require(&mut self, atom: &Atom, holds: bool) {
        match (atom, holds) {
            (Atom::NonNegative(row), true) => self.closed.push(row),
            (Atom::NonNegative(row), false) => self.sieve.strict.push(row.iter().map(|a| -a).collect()),
            (Atom::Zero(row), true) => self.equations.push(row),
            (Atom::Congruent(congruence), true) => self.sieve.congruences.push(congruence.clone()),
            // What is not even is odd.
            (Atom::Congruent(Congruence { row, fixed, modulus }), false)
                if *modulus == 2.into() && row[0].is_zero() =>
            {
                self.sieve.congruences.push(Congruence::new(row.clone(), &(fixed + 1), modulus));
            }
            (_, false) => self.excluded.push(atom.clone()),
        }
    }

    /// `None` if it is empty over the reals, or if its equations and congruences have no solution at any dilation.
    pub fn flat(&self, budget: &mut CuttingBudget) -> Result<Option<AffineHull>> {
        let (width, closed, control) = (self.closed.width(), self.closed.height(), budget.control);
        let rows = self.closed.rows().chain(self.sieve.strict.iter().map(Vec::as_slice)).map(SparseRow::of).collect();
        let simplex = Simplex::new(width - 1, rows, &SparseRow::all_of(&self.equations), control)?;
        let height = closed + self.sieve.strict.len() + self.equations.height() + self.excluded.len();
        let setting_up = PROGRAMME_WORK.0 + PROGRAMME_WORK.1 * ((height + width) * width) as u64;
        budget.spend(setting_up + simplex.as_ref().map_or(setting_up, Simplex::work))?;
        budget.programmes += 1;
        let Some(simplex) = simplex else { return Ok(None) };
        if (0..self.sieve.strict.len()).any(|i| simplex.is_hidden_equation(closed + i)) {
            return Ok(None);
        }
        let hidden = (0..closed).map(|i| simplex.is_hidden_equation(i)).collect();
        let mut flat = AffineHull { hidden, simplex, solution: (Rational::default(), vec![Int::ZERO; width - 1]) };
        let is_void = |atom: &Atom| match atom {
            Atom::Congruent(congruence) => self.sieve.congruences.contains(congruence),
            Atom::Zero(row) | Atom::NonNegative(row) => flat.sign(row) == Some(0),
        };
        if self.excluded.iter().any(is_void) {
            return Ok(None);
        }
        if !self.sieve.congruences.is_empty() {
            let hidden = self.closed.rows().zip(&flat.hidden).filter(|(_, hidden)| **hidden).map(|(row, _)| row);
            let chart = Chart::of_equations(&RowList::from_rows(width, self.equations.rows().chain(hidden)), control)?;
            budget.spend(setting_up * (1 + self.sieve.congruences.len() as u64))?;
            match chart.map_or(Ok(None), |chart| chart.solution(&self.sieve.congruences, control))? {
                Some(solution) => flat.solution = solution,
                None => return Ok(None),
            }
        }
        Ok(Some(flat))
    }
}
