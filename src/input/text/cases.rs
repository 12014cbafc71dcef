//! From claims to conditions on the coordinates alone, by cases on each absolute value and remainder.
//!
//! g + c|e| ≥ 0 with c < 0 holds just when it holds for both e and −e, so it needs no union. A remainder that is
//! compared with numbers is a union of cosets, which are not dilated.

use super::form::{AffineForm, ExpansionBudget, Predicate, Test};
use super::fraction::Scalar;
use super::symbols::{Auxiliaries, Auxiliary};
use crate::error::{Error, Result};
use crate::exact::Int;
use crate::limits::{self, NESTING};
use crate::polytope::Congruence;
use crate::region::Condition;

/// The most residue classes that one remainder may be split into.
const CLASSES: i64 = 1_000;
/// Past this many, an extra coordinate is taken where the format has them.
const FEW_CLASSES: i64 = 8;

#[derive(Default)]
pub(crate) struct CaseSplitter {
    budget: ExpansionBudget,
    /// The columns of the extra coordinates. `None` if there may be none.
    quotients: Option<Vec<usize>>,
}

/// How a comparison is tested, wherever its expansion leads.
#[derive(Clone, Copy)]
struct PendingTest {
    test: Test,
    /// It compares remainders, so its constant is not dilated.
    is_fixed: bool,
    depth: usize,
}

impl PendingTest {
    fn inner(self, test: Test) -> Self {
        Self { test, is_fixed: false, ..self }
    }
}

impl CaseSplitter {
    pub fn with_quotients() -> Self {
        Self { quotients: Some(vec![]), ..Self::default() }
    }

    /// A row is wider than `symbols.width` only if it has a quotient.
    pub fn condition(&mut self, symbols: &mut Auxiliaries, claim: Predicate) -> Result<Condition> {
        let mut each = |claims: Vec<Predicate>| -> Result<Vec<_>> {
            claims.into_iter().map(|claim| self.condition(symbols, claim)).collect()
        };
        match claim {
            Predicate::All(claims) => each(claims).map(all),
            Predicate::Any(claims) => each(claims).map(any),
            Predicate::Not(claim) => self.condition(symbols, *claim).map(not),
            Predicate::Test(test, form) => self.expand(symbols, PendingTest { test, is_fixed: false, depth: 0 }, &form),
        }
    }

    /// The columns of the quotients, and the conditions that fix each at every point: m·q ≤ e ≤ m·q + m − 1.
    pub fn definitions(mut self, symbols: &mut Auxiliaries) -> Result<(Vec<usize>, Vec<Condition>)> {
        let (mut columns, mut conditions) = (Vec::new(), Vec::new());
        while let Some(&column) = self.quotients.iter().flatten().nth(columns.len()) {
            columns.push(column);
            if let Some(&Auxiliary::Quotient(remainder)) = symbols.get(column)
                && let Some(Auxiliary::Remainder { of, modulus }) = symbols.get(remainder).cloned()
            {
                let left = of.plus(&Scalar::whole(-&modulus), &AffineForm::unit(column));
                for form in [AffineForm::constant(modulus - 1).minus(&left), left] {
                    conditions.push(self.condition(symbols, Predicate::Test(Test::NonNegative, form))?);
                }
            }
        }
        Ok((columns, conditions))
    }

    fn expand(&mut self, symbols: &mut Auxiliaries, goal: PendingTest, form: &AffineForm) -> Result<Condition> {
        let symbol = |(column, _)| {
            let symbol = symbols.get(column).filter(|symbol| !matches!(symbol, Auxiliary::Quotient(_)))?;
            Some((column, symbol.clone()))
        };
        let Some((column, symbol)) = form.terms().rev().find_map(symbol) else {
            self.budget.spend(form, symbols.width)?;
            return atom(goal, form, symbols.width);
        };
        limits::at_most(goal.depth + 1, "in one comparison, the number of absolute values and remainders", NESTING)?;
        let goal = PendingTest { is_fixed: goal.is_fixed || symbols.is_periodic(form), depth: goal.depth + 1, ..goal };
        match symbol {
            Auxiliary::Absolute { of, .. } => self.absolute(symbols, goal, form, column, &of),
            Auxiliary::Remainder { of, modulus } => self.remainder(symbols, goal, form, column, (&of, &modulus)),
            _ => Err(Error::internal("a variable of `exists` was left in a condition")),
        }
    }

    fn absolute(
        &mut self,
        symbols: &mut Auxiliaries,
        goal: PendingTest,
        form: &AffineForm,
        at: usize,
        of: &AffineForm,
    ) -> Result<Condition> {
        let (factor, rest) = (form.entry(at), form.without(at));
        let above = self.expand(symbols, goal, &rest.plus(&factor, of))?;
        let below = self.expand(symbols, goal, &rest.plus(&factor.negated(), of))?;
        if factor.numerator.is_negative() && matches!(goal.test, Test::NonNegative | Test::Positive) {
            return Ok(all(vec![above, below]));
        }
        let mut sign = || self.expand(symbols, goal.inner(Test::NonNegative), of);
        Ok(any(vec![all(vec![sign()?, above]), all(vec![not(sign()?), below])]))
    }

    fn remainder(
        &mut self,
        symbols: &mut Auxiliaries,
        goal: PendingTest,
        form: &AffineForm,
        at: usize,
        (of, modulus): (&AffineForm, &Int),
    ) -> Result<Condition> {
        let (factor, rest) = (form.entry(at), form.without(at));
        let whole_turn = factor.times(&Scalar::whole(modulus.clone()));
        let class = |value: &Int| of.minus(&AffineForm::constant(value.clone())).over(modulus);
        if modulus.is_one() {
            return self.expand(symbols, goal, &rest);
        }
        if goal.test == Test::Whole && whole_turn.integer().is_some() {
            return self.expand(symbols, goal, &rest.plus(&factor, of));
        }
        if goal.test == Test::Zero
            && let [(column, entry)] = rest.terms().collect::<Vec<_>>()[..]
            && let Some(Auxiliary::Remainder { of: other, modulus: its }) = symbols.get(column)
            && entry.times(&Scalar::whole(-its)) == whole_turn
        {
            let difference = of.over(modulus).minus(&other.over(its));
            return self.expand(symbols, goal.inner(Test::Whole), &difference);
        }
        let most = Int::from(if self.quotients.is_some() { FEW_CLASSES } else { CLASSES });
        if let Some(constant) = rest.value().filter(|_| goal.test != Test::Whole) {
            let (start, end) = solutions(goal.test, &constant, &factor, modulus);
            let (inside, outside) = (&end - &start, modulus - (&end - &start));
            if inside <= most || outside <= most {
                let ranges = if inside <= outside {
                    vec![(start, end)]
                } else {
                    vec![(Int::ZERO, start), (end, modulus.clone())]
                };
                let values = ranges.into_iter().flat_map(|(start, end)| range(start, end));
                let classes = values.map(|value| self.expand(symbols, goal.inner(Test::Whole), &class(&value)));
                let union = any(classes.collect::<Result<_>>()?);
                return Ok(if inside <= outside { union } else { not(union) });
            }
        }
        if let Some(quotients) = &mut self.quotients {
            let column = symbols.column(Auxiliary::Quotient(at))?;
            quotients.extend((!quotients.contains(&column)).then_some(column));
            let form = rest.plus(&factor, of).plus(&whole_turn.negated(), &AffineForm::unit(column));
            return self.expand(symbols, goal, &form);
        }
        if goal.test != Test::Whole && !symbols.is_periodic(&rest) {
            return Err(Error::input(
                "a remainder is compared only with numbers and other remainders; write a congruence as x = y (mod 3)",
            ));
        }
        if *modulus > most {
            let message = format!("comparing this remainder is past the limit of {CLASSES} residue classes");
            return Err(Error::limit(CLASSES, message));
        }
        let case = |value: Int| {
            let is_in_class = self.expand(symbols, goal.inner(Test::Whole), &class(&value))?;
            Ok(all(vec![is_in_class, self.expand(symbols, goal, &rest.plus(&factor, &AffineForm::constant(value)))?]))
        };
        range(Int::ZERO, modulus.clone()).map(case).collect::<Result<_>>().map(any)
    }
}

fn range(start: Int, end: Int) -> impl Iterator<Item = Int> {
    std::iter::successors(Some(start), |value| Some(value + 1)).take_while(move |value| *value < end)
}

/// The half-open range of the r in 0..modulus for which `constant` + `factor`·r passes a comparison.
fn solutions(test: Test, constant: &Scalar, factor: &Scalar, modulus: &Int) -> (Int, Int) {
    let root = Scalar::new(-&constant.numerator * &factor.denominator, &constant.denominator * &factor.numerator);
    let (from, past) = (root.numerator.div_ceil(&root.denominator), root.numerator.div_floor(&root.denominator) + 1);
    let (start, end) = match (test, factor.numerator.is_positive()) {
        (Test::NonNegative, true) => (from, modulus.clone()),
        (Test::Positive, true) => (past, modulus.clone()),
        (Test::NonNegative, false) => (Int::ZERO, past),
        (Test::Positive, false) => (Int::ZERO, from),
        _ => (from, past),
    };
    (start.clamp(Int::ZERO, modulus.clone()), end.clamp(Int::ZERO, modulus.clone()))
}

fn atom(goal: PendingTest, form: &AffineForm, width: usize) -> Result<Condition> {
    let sign = form.value().filter(|_| goal.is_fixed).map(|value| value.numerator.signum());
    Ok(match goal.test {
        Test::NonNegative => sign.map_or(Condition::non_negative(form.row(width)?), |sign| truth(sign >= 0)),
        Test::Positive => sign.map_or(Condition::positive(form.row(width)?), |sign| truth(sign > 0)),
        Test::Zero => sign.map_or(Condition::zero(form.row(width)?), |sign| truth(sign == 0)),
        Test::Whole => {
            let modulus = form.denominator()?;
            let cleared = form.times(&Scalar::whole(modulus.clone())).padded(width);
            let mut row: Vec<Int> = cleared.into_iter().map(|entry| entry.numerator).collect();
            let fixed = std::mem::replace(&mut row[0], Int::ZERO);
            match Congruence::new(row, &fixed, &modulus) {
                constant if constant.row.iter().all(Int::is_zero) => truth(constant.fixed.is_zero()),
                congruence => Condition::congruent(congruence),
            }
        }
    })
}

fn truth(holds: bool) -> Condition {
    if holds { Condition::All(vec![]) } else { Condition::Any(vec![]) }
}

fn not(condition: Condition) -> Condition {
    [true, false]
        .into_iter()
        .find(|&holds| condition == truth(holds))
        .map_or(condition.negated(), |holds| truth(!holds))
}

fn all(conditions: Vec<Condition>) -> Condition {
    joined(conditions, true)
}

fn any(conditions: Vec<Condition>) -> Condition {
    joined(conditions, false)
}

/// A conjunction or a disjunction, with no constant in it and none of its own kind.
fn joined(conditions: Vec<Condition>, is_all: bool) -> Condition {
    let mut flat = Vec::new();
    for condition in conditions {
        match (condition, is_all) {
            (Condition::All(inner), true) | (Condition::Any(inner), false) => flat.extend(inner),
            (decisive, _) if decisive == truth(!is_all) => return decisive,
            (other, _) => flat.push(other),
        }
    }
    match <[Condition; 1]>::try_from(flat) {
        Ok([only]) => only,
        Err(flat) if is_all => Condition::All(flat),
        Err(flat) => Condition::Any(flat),
    }
}
