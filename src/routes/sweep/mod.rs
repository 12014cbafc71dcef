//! The sweep route: fix one variable at a time, and merge the partial points that leave the same residuals.
//!
//! ```text
//! F₀ = {b ↦ 1},    Fⱼ(r) = Σₓ Fⱼ₋₁(r + x·Aⱼ),    count = Σ Fₙ(r) over the r that satisfy every row
//! ```
//!
//! A state holds only the rows that are begun and not finished, so the order decides the cost. No vertex is needed.
//!
//! | files | job |
//! |---|---|
//! | `model`, `moments`, `dilate` | the rows, the weight, and both at one t |
//! | `order`, `symmetry`, `schedule`, `plan`, `key` | what each step does, and how its states are packed |
//! | `limbs`, `table`, `successor`, `worker`, `pass`, `run`, `evaluation` | one value of the formula |
//! | `choice`, `trial`, `agenda`, `engine`, `tally` | which values are taken, in which order, and what is stored |
//! | `census` | whether the states will fit in memory |
//!
//! # What is checked
//!
//! - At every step, the counts that arrive must add up to the sum of each earlier count times its number of values.
//!   That catches a lost or doubled record and a wrong running sum. It does not see a wrong key, range or symmetry,
//!   nor the higher moments.
//! - An interpolation has a node to spare, which any one wrong value contradicts.
//! - Values that are cheap beside the whole are found again, backwards and without symmetry, and a trial compares
//!   orders on a smaller dilate. That tests keys, ranges, symmetries and moments, but not the reading of the rows or
//!   the propagated box, which all orders share. A single count has the first check alone if it takes more than half
//!   a millisecond and no trial is held, as at t = 1, where there is no smaller dilate.

mod agenda;
mod census;
mod choice;
mod dilate;
mod engine;
mod evaluation;
mod key;
mod limbs;
mod model;
mod moments;
mod order;
mod pass;
mod plan;
mod run;
mod schedule;
mod successor;
mod symmetry;
mod table;
mod tally;
#[cfg(test)]
mod tests;
mod trial;
mod worker;

use self::agenda::Agenda;
use self::engine::Engine;
use self::model::Model;
use self::tally::Question;
use super::Shard;
use crate::control::{Control, Credit, Pace};
use crate::error::{Error, Result};
use crate::exact::{GaussianInt, Int, Matrix, Rational, Weight};
use crate::polytope::{Sieve, System};

/// Work is handed on in portions of a quarter of what came before, within these bounds. Progress is reported and
/// trials are begun between them.
const PORTION: (u64, u64) = (1_000_000, 200_000_000);

/// A resumable computation of the formula at some dilations, times the weight's denominator.
///
/// At t ≥ 0 that is the weight's sum over tP. At t < 0 it is (−1)^dimension times the sum of f(−p) over the relative
/// interior of |t|P.
pub(super) struct Sweep {
    question: Question,
    agenda: Agenda,
    phase: Phase,
    words: Vec<Int>,
    credit: Credit,
    /// The share of the work that the control has been told of.
    reported: f64,
    control: Control,
}

enum Phase {
    Unread(Box<(System, Sieve, Weight)>),
    Running(Box<Engine>),
    Done,
    Failed(Error),
}

/// A positive period, by which values may be interpolated.
pub(super) enum Period {
    Proved(Int),
    /// Every value is then interpolated, and [`Sweep::lift`] refuses the period if a further value contradicts it, in a
    /// class that was asked for or in that of −1, 0 or 1.
    Assumed(Int),
}

impl Sweep {
    pub fn new(
        (system, sieve): (&System, &Sieve),
        weight: &Weight,
        dilations: &[Rational],
        period: Option<Period>,
        shard: Option<Shard>,
        control: &Control,
    ) -> Result<Self> {
        Model::admit(system)?;
        let question = Question {
            dilations: dilations.to_vec(),
            degree: system.dimension + weight.degree(),
            denominator: weight.denominator().clone(),
            is_one_sided: sieve.is_one_sided(),
            assumed: matches!(period, Some(Period::Assumed(_))),
        };
        let shard = shard.filter(|shard| shard.count > 1);
        let agenda = Agenda::new(
            &question,
            period.as_ref().map(|(Period::Proved(period) | Period::Assumed(period))| period),
            shard,
        )?;
        let (inequalities, equations) = (system.inequalities.clone(), with_last_node(&system.equations));
        let system = System { inequalities, equations, bounds: system.bounds.clone(), dimension: system.dimension };
        Ok(Self {
            words: agenda.layout.blank(shard.is_none_or(|shard| shard.index() == 0)),
            question,
            agenda,
            phase: Phase::Unread(Box::new((
                sieve.lifted(&system),
                sieve.clone(),
                weight.widened(sieve.congruences.len()),
            ))),
            credit: Credit::default(),
            reported: 0.0,
            control: control.clone(),
        })
    }

    /// Does about `work` more nanoseconds of counted work. What cannot be used yet is saved up for a longer piece.
    ///
    /// An error is final, and frees the states.
    pub fn advance(&mut self, mut work: u64) -> Result<Pace> {
        loop {
            let portion = (self.credit.granted() / 4).clamp(PORTION.0, PORTION.1).max(self.credit.left()).min(work);
            self.credit.grant(portion);
            work -= portion;
            if let Err(error) = self.resume() {
                self.phase = Phase::Failed(error);
            }
            let remaining = match &self.phase {
                Phase::Unread(_) => None,
                Phase::Running(engine) => engine.remaining(&self.agenda),
                Phase::Done => Some(0.0),
                Phase::Failed(error) => return Err(error.clone()),
            };
            let spent = self.credit.spent() as f64 + 1.0;
            let share = remaining.map_or(0.0, |left| spent / (spent + left)).max(self.reported);
            self.control.advance(share - self.reported);
            self.reported = share;
            match self.phase {
                Phase::Done => return Ok(Pace::Done),
                _ if work == 0 => return Ok(Pace::Paused { remaining: remaining.map(|left| left as u64) }),
                _ => {}
            }
        }
    }

    fn resume(&mut self) -> Result<()> {
        self.control.check()?;
        if let Phase::Unread(input) = &self.phase {
            let work = Model::work(&input.0, &input.2);
            if !self.credit.nearly_covers(work) {
                return Ok(());
            }
            let model = Model::new(&input.0, &input.1, &input.2, &self.control)?;
            self.credit.charge(work);
            self.phase = Phase::Running(Box::new(Engine::new(model, &self.agenda)));
        }
        if let Phase::Running(engine) = &mut self.phase
            && engine.advance(&mut self.agenda, &mut self.words, &mut self.credit, &self.control)?
        {
            self.phase = Phase::Done;
        }
        Ok(())
    }

    /// The words of a finished sweep. Those of all the shards add up, entry by entry, to words that lift.
    pub fn tally(self) -> Vec<Int> {
        self.words
    }

    /// Verifies a whole tally, and gives the value at each dilation. It needs no work to have been done.
    pub fn lift(&self, words: &[Int]) -> Result<Vec<GaussianInt>> {
        self.question.lift(words)
    }
}

/// The equation of one node of a flow follows from the others, and is often left out. The box and the order both need it.
///
/// It is the negative sum of the equations, if that cancels every variable that is in several of them.
fn with_last_node(equations: &Matrix) -> Matrix {
    let (mut completed, sum) = (equations.clone(), equations.combination(&vec![-Int::ONE; equations.height()]));
    let is_shared = |j: &usize| equations.column(*j).filter(|a| !a.is_zero()).count() > 1;
    let (shared, own): (Vec<usize>, Vec<usize>) = (1..sum.len()).partition(is_shared);
    if !shared.is_empty() && shared.iter().all(|&j| sum[j].is_zero()) && own.iter().any(|&j| !sum[j].is_zero()) {
        completed.push(&sum);
    }
    completed
}
