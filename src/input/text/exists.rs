//! Takes the variables of `exists` out of a claim, where an equation or a pair of bounds leaves each at most one value.
//!
//! That value is put in its place, with the claim that it is an integer. So `exists a: i = 3a + 1` is a congruence, and
//! nothing is left that `not` or `or` could count twice.

use std::collections::HashMap;

use super::form::{AffineForm, ExpansionBudget, Predicate, Test};
use super::fraction::Scalar;
use super::symbols::{Auxiliaries, Auxiliary};
use crate::error::{Error, Result};

/// The claim without the variables in the `bound` columns.
pub(super) fn eliminated(
    symbols: &mut Auxiliaries,
    budget: &mut ExpansionBudget,
    mut claim: Predicate,
    bound: &[usize],
) -> Result<Predicate> {
    loop {
        let mut conjuncts = Vec::new();
        flatten(claim, &mut conjuncts);
        let Some((column, value)) = fixed(symbols, &conjuncts, bound)? else {
            return by_parts(symbols, budget, conjuncts, bound);
        };
        conjuncts.push(Predicate::Test(Test::Whole, value.clone()));
        let is_changed = dependents(symbols, &[column]);
        let images = HashMap::from([(column, value)]);
        claim = Substitution { symbols, budget, is_changed, images }.claim(Predicate::All(conjuncts))?;
    }
}

fn flatten(claim: Predicate, conjuncts: &mut Vec<Predicate>) {
    match claim {
        Predicate::All(claims) => claims.into_iter().for_each(|claim| flatten(claim, conjuncts)),
        other => conjuncts.push(other),
    }
}

/// For each column, whether it is one of `columns` or a symbol that is made of them.
fn dependents(symbols: &Auxiliaries, columns: &[usize]) -> Vec<bool> {
    let mut depends = Vec::new();
    for column in 0..symbols.end() {
        depends.push(match symbols.get(column) {
            Some(Auxiliary::Absolute { of, .. } | Auxiliary::Remainder { of, .. }) => uses(of, &depends),
            _ => columns.contains(&column),
        });
    }
    depends
}

fn uses(form: &AffineForm, columns: &[bool]) -> bool {
    form.terms().any(|(column, _)| columns[column])
}

/// A bound variable and its only possible value. Of several equations, that with the least denominator is taken, since
/// its congruence is the least likely to tie up another variable.
fn fixed(symbols: &mut Auxiliaries, conjuncts: &[Predicate], bound: &[usize]) -> Result<Option<(usize, AffineForm)>> {
    let (mut equations, mut floor) = (Vec::new(), None);
    let is_in = |column, claim: &Predicate| matches!(claim, Predicate::Test(_, form) if !form.entry(column).is_zero());
    for column in bound.iter().copied().filter(|&column| conjuncts.iter().any(|claim| is_in(column, claim))) {
        let depends = dependents(symbols, &[column]);
        let (mut lower, mut upper) = (HashMap::<AffineForm, Vec<Scalar>>::new(), Vec::new());
        for claim in conjuncts {
            let Predicate::Test(test, form) = claim else { continue };
            if *test == Test::Whole || form.entry(column).is_zero() || uses(&form.without(column), &depends) {
                continue;
            }
            let form = form.primitive()?.minus(&AffineForm::constant(i64::from(*test == Test::Positive)));
            let factor = form.entry(column).numerator;
            let value = form.without(column).over(&-&factor);
            match test {
                Test::Zero if factor.abs().is_one() => return Ok(Some((column, value))),
                Test::Zero => equations.push((factor.abs(), column, value)),
                _ if factor.is_positive() => lower.entry(value.without(0)).or_default().push(value.entry(0)),
                _ => upper.push(value),
            }
        }
        let greatest =
            |(form, constants): (AffineForm, Vec<Scalar>)| (form, constants.iter().map(Scalar::rational).max());
        let lower: HashMap<_, _> = lower.into_iter().map(greatest).collect();
        let is_tight = |top: &AffineForm| {
            let bottom = lower.get(&top.without(0)).and_then(Option::as_ref);
            bottom.is_some_and(|bottom| top.entry(0).rational() < bottom + Scalar::ONE.rational())
        };
        floor = floor.or_else(|| upper.into_iter().find(is_tight).map(|top| (column, top)));
    }
    match (equations.into_iter().min_by_key(|(factor, ..)| factor.clone()), floor) {
        (Some((_, column, value)), _) => Ok(Some((column, value))),
        (None, Some((column, top))) => Ok(Some((column, symbols.floor(&top)?))),
        (None, None) => Ok(None),
    }
}

/// No variable is fixed by the conjuncts together. One that only a single union has may be fixed in each of its parts.
fn by_parts(
    symbols: &mut Auxiliaries,
    budget: &mut ExpansionBudget,
    mut conjuncts: Vec<Predicate>,
    bound: &[usize],
) -> Result<Predicate> {
    let depends = dependents(symbols, bound);
    let open: Vec<usize> =
        (0..conjuncts.len()).filter(|&at| conjuncts[at].has(&mut |form| uses(form, &depends))).collect();
    let Some(&at) = open.first() else { return Ok(Predicate::All(conjuncts)) };
    let (Predicate::Any(parts), 1) = (conjuncts.remove(at), open.len()) else {
        return Err(Error::input(
            "`exists` makes a projection here, which is not counted; it is read only where equations or floors fix \
             its variables",
        ));
    };
    let parts = parts.into_iter().map(|part| eliminated(symbols, budget, part, bound));
    conjuncts.insert(at, Predicate::Any(parts.collect::<Result<_>>()?));
    Ok(Predicate::All(conjuncts))
}

struct Substitution<'s> {
    symbols: &'s mut Auxiliaries,
    budget: &'s mut ExpansionBudget,
    is_changed: Vec<bool>,
    images: HashMap<usize, AffineForm>,
}

impl Substitution<'_> {
    fn claim(&mut self, claim: Predicate) -> Result<Predicate> {
        let mut each =
            |claims: Vec<Predicate>| claims.into_iter().map(|claim| self.claim(claim)).collect::<Result<_>>();
        Ok(match claim {
            Predicate::All(claims) => Predicate::All(each(claims)?),
            Predicate::Any(claims) => Predicate::Any(each(claims)?),
            Predicate::Not(claim) => self.claim(*claim)?.negated(),
            Predicate::Test(test, form) => {
                // Every column is an integer, so a whole multiple of one makes no difference to a congruence.
                let form = self.form(&form)?.filtered(|_, entry| test != Test::Whole || entry.integer().is_none());
                if form.width() == 0 && test != Test::Positive {
                    Predicate::All(vec![])
                } else {
                    Predicate::Test(test, form)
                }
            }
        })
    }

    fn form(&mut self, form: &AffineForm) -> Result<AffineForm> {
        let mut result = form.filtered(|column, _| !self.is_changed[column]);
        for (column, entry) in form.terms() {
            if self.is_changed[column] {
                result = result.plus(entry, &self.image(column)?);
            }
        }
        self.budget.spend(&result, 0).map(|()| result)
    }

    fn image(&mut self, column: usize) -> Result<AffineForm> {
        if let Some(image) = self.images.get(&column) {
            return Ok(image.clone());
        }
        let image = match self.symbols.get(column).cloned() {
            Some(Auxiliary::Absolute { of, .. }) => self.form(&of).and_then(|of| self.symbols.absolute(&of))?,
            Some(Auxiliary::Remainder { of, modulus }) => {
                self.form(&of).and_then(|of| self.symbols.remainder(&of, &modulus))?
            }
            _ => AffineForm::unit(column),
        };
        self.images.insert(column, image.clone());
        Ok(image)
    }
}
