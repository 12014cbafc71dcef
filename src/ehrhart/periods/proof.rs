//! The least real periods of piecewise polynomials with a known period T, whose breakpoints are multiples of steps T/N.
//!
//! Unless a function is constant, its least period is T/m. The shifts by T/m carry a point where it is not smooth to
//! m others, one of which has a multiple of m as its order modulo T; so m divides some N. Two unequal values that
//! are T/p apart show that the prime p does not divide m, and a few such pairs usually leave m = 1. Only where they
//! do not are all the pieces of one period made and compared.

use std::collections::BTreeSet;

use num_traits::{ToPrimitive, Zero};

use crate::control::{Control, Credit};
use crate::ehrhart::Breakpoints;
use crate::ehrhart::pieces::{Around, Piece, ValuesAt, least_real_periods};
use crate::error::{Error, Result};
use crate::exact::rational::whole;
use crate::exact::{Gaussian, Int, Rational};
use crate::limits;

/// Trial division goes this far, which factors any number below its square.
const LARGEST_DIVISOR: i64 = 1 << 20;
/// The work of one trial division, for each word, and of one product and sum of short Gaussian rationals.
/// The second was fitted to the pieces of knapsacks.
const DIVISION_WORK: f64 = 8.0;
pub(super) const ARITHMETIC_WORK: f64 = 600.0;

/// The counted work that may go into the proofs of periods that are asked for by themselves.
pub(super) const PROOF_WORK: u64 = 2_000_000_000;
/// The same for periods that only come with another answer.
pub(crate) const INCIDENTAL_PROOF_WORK: u64 = 200_000_000;

/// Pays for so many steps, or else for none.
pub(super) fn pay(credit: &mut Credit, count: impl Into<Int>, each: f64, things: &str) -> Result<()> {
    let (count, allowed) = (count.into(), (credit.left() as f64 / each) as u64);
    let Some(within) = count.to_u64().filter(|&count| count <= allowed) else {
        let message = format!("proving the least periods needs {count} {things}, past the limit of {allowed}");
        return Err(Error::limit(allowed, message).needing(count));
    };
    credit.charge((within as f64 * each) as u64);
    Ok(())
}

/// What is known of one function.
#[derive(Clone)]
pub(super) enum Known {
    Nothing,
    /// It is not constant.
    Varies,
    /// Its least period, or `None` if it is constant.
    Period(Option<Rational>),
}

/// Some functions of t, and how to evaluate them.
pub(super) struct Functions<'a> {
    /// A period of them all, and a multiple of each step.
    pub period: Rational,
    pub steps: Vec<Rational>,
    /// Whether they are 0 except at the multiples of the one step. `values` is then asked only for those.
    pub isolated: bool,
    pub values: ValuesAt<'a>,
    /// Their values at t = 0, if those are at hand.
    pub at_zero: Option<&'a [Gaussian]>,
    /// `None` if they are constant on each piece.
    pub around: Option<Around<'a>>,
    /// The work of the values at one t.
    pub work: f64,
    pub control: &'a Control,
}

impl Functions<'_> {
    /// The number N of each step in a period.
    pub fn frequencies(&self) -> BTreeSet<Int> {
        self.steps.iter().map(|step| (&self.period / step).to_integer().into()).collect()
    }

    /// Completes what is `known`. For each function that is still open, m must divide one of the `multiples`.
    pub fn least_periods(
        &self,
        mut known: Vec<Known>,
        multiples: BTreeSet<Int>,
        credit: &mut Credit,
    ) -> Result<Vec<Option<Rational>>> {
        let is_open = |known: &[Known]| known.iter().any(|known| !matches!(known, Known::Period(_)));
        let mut periods = vec![None; known.len()];
        if is_open(&known) {
            self.refute(&mut known, &primes(multiples, credit)?, credit)?;
        }
        if is_open(&known) {
            let pieces = self.pieces(known.len(), credit)?;
            periods = least_real_periods(pieces.len(), &|place| pieces[place].clone(), &self.control.quiet())?;
        }
        let least = |(known, of_pieces)| if let Known::Period(period) = known { period } else { of_pieces };
        Ok(known.into_iter().zip(periods).map(least).collect())
    }

    /// Settles each function that is seen to vary, and to have no period T/p.
    fn refute(&self, known: &mut [Known], primes: &BTreeSet<Int>, credit: &mut Credit) -> Result<()> {
        let step = self.steps.iter().min().unwrap_or(&self.period);
        // Values at 0 agree by symmetry more often than those at a point of no special meaning.
        let anywhere = &self.period * Rational::new(389.into(), 1009.into());
        let anywhere = if self.isolated { (anywhere / step).ceil() * step } else { anywhere };
        let mut suspects: Vec<Vec<usize>> = vec![(1..=primes.len()).collect(); known.len()];
        for start in [Rational::zero(), anywhere] {
            if known.iter().zip(&suspects).all(|(known, left)| {
                !matches!(known, Known::Nothing) && left.is_empty() || matches!(known, Known::Period(_))
            }) {
                break;
            }
            let shifted = primes.iter().map(|prime| &start + &self.period / whole(prime.clone()));
            let mut times: Vec<Rational> = [start.clone()].into_iter().chain(shifted).collect();
            if known.iter().any(|known| matches!(known, Known::Nothing)) {
                times.push(&start + step / whole(3));
            }
            pay(credit, times.iter().filter(|t| self.at_hand(t, 0).is_none()).count(), self.work, "values")?;
            let values = self.evaluate(&times, known.len())?;
            for (k, (known, suspects)) in known.iter_mut().zip(&mut suspects).enumerate() {
                suspects.retain(|&at| values[at][k] == values[0][k]);
                if matches!(known, Known::Nothing) && values.iter().any(|other| other[k] != values[0][k]) {
                    *known = Known::Varies;
                }
            }
        }
        for (known, suspects) in known.iter_mut().zip(suspects) {
            if matches!(known, Known::Varies) && suspects.is_empty() {
                *known = Known::Period(Some(self.period.clone()));
            }
        }
        Ok(())
    }

    /// The pieces that cover [0, T).
    fn pieces(&self, count: usize, credit: &mut Credit) -> Result<Vec<Piece>> {
        // A piece has a polynomial for each function, and each is expanded about three points.
        let products = if self.around.is_some() { count.pow(3) } else { count } + 4;
        let pieces = self.frequencies().into_iter().sum::<Int>() * 2;
        pay(credit, pieces, self.work + products as f64 * ARITHMETIC_WORK, "pieces")?;
        let points = Breakpoints::every(self.steps.clone()).between(&Rational::zero(), &self.period, limits::LISTED)?;
        let constants = |values: &[Gaussian], _: &Rational| values.iter().map(|value| vec![value.clone()]).collect();
        let mut pieces = Piece::through(
            &points,
            &|times| self.evaluate(times, count),
            self.around.unwrap_or(&constants),
            self.control,
        )?;
        pieces.pop();
        Ok(pieces)
    }

    /// The values of the `count` functions, if they take no work.
    fn at_hand(&self, t: &Rational, count: usize) -> Option<Vec<Gaussian>> {
        if self.isolated && !(t / &self.steps[0]).is_integer() {
            return Some(vec![Gaussian::zero(); count]);
        }
        self.at_zero.filter(|_| (t / &self.period).is_integer()).map(<[_]>::to_vec)
    }

    fn evaluate(&self, times: &[Rational], count: usize) -> Result<Vec<Vec<Gaussian>>> {
        let at_hand: Vec<_> = times.iter().map(|t| self.at_hand(t, count)).collect();
        let others: Vec<Rational> =
            times.iter().zip(&at_hand).filter(|(_, values)| values.is_none()).map(|(t, _)| t.clone()).collect();
        let mut found = if others.is_empty() { Vec::new() } else { (self.values)(&others)? }.into_iter();
        Ok(at_hand.into_iter().filter_map(|values| values.or_else(|| found.next())).collect())
    }
}

/// The prime factors of positive numbers.
fn primes(numbers: BTreeSet<Int>, credit: &mut Credit) -> Result<BTreeSet<Int>> {
    let mut primes = BTreeSet::new();
    for mut rest in numbers {
        let (mut divisor, each) =
            (2, DIVISION_WORK * if rest.small().is_some() { 1.0 } else { rest.bits() as f64 / 8.0 });
        while rest >= Int::from(divisor * divisor) {
            if divisor > LARGEST_DIVISOR {
                let (bits, allowed) = (rest.bits(), 2 * LARGEST_DIVISOR.ilog2());
                let message = format!("proving the least periods needs the factors of a number of {bits} bits");
                return Err(Error::limit(allowed, format!("{message}, past the limit of {allowed}")).needing(bits));
            }
            pay(credit, 1, each, "more trial division")?;
            while (&rest % &Int::from(divisor)).is_zero() {
                rest = rest / &Int::from(divisor);
                primes.insert(divisor.into());
            }
            divisor += 1 + divisor % 2;
        }
        primes.extend((!rest.is_one()).then_some(rest));
    }
    Ok(primes)
}
