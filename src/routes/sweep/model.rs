//! The system as the sweep reads it: sparse primitive rows a·x ≤ βt, a·x < βt or a·x = βt.
//!
//! A multiple of an equation is added to any row that it shortens, which changes neither the points nor which of them
//! are interior. Rows in one variable are kept apart, since they need no place in a state. A congruence is an
//! equation with a further variable for its quotient.

use std::collections::BTreeMap;

use super::moments::Form;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::rational::parts;
use crate::exact::{Int, Matrix, Weight, vector};
use crate::polytope::{Sieve, System};

/// Coefficients, ranges and the sums Σ |a|·range stay below 2 to this power, so a few of them add up within an `i64`.
pub(super) const VALUE_BITS: u64 = 60;

/// A schedule lists the open rows at every variable, in about 150 bytes each.
pub(super) const MOST_ENTRIES: usize = 1 << 21;

/// A numerator and a positive denominator.
pub(super) type Fraction = (Int, Int);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Row {
    /// Variables in rising order, with their coefficients.
    pub terms: Vec<(usize, i64)>,
    pub equation: bool,
    /// β, in lowest terms.
    pub side: Fraction,
    pub strict: bool,
    /// What the side has beside βt, in the equation of a congruence.
    pub fixed: Fraction,
}

pub(super) struct Model {
    /// The rows in two or more variables.
    pub rows: Vec<Row>,
    /// The rows in one variable, and any that fails without one.
    pub limits: Vec<Row>,
    /// For each variable, its rows and its coefficients in them.
    pub columns: Vec<Vec<(usize, i64)>>,
    /// Variables have the same colour if they have the same limits, and the same coefficient in every form.
    pub colours: Vec<usize>,
    pub bounds: Vec<(Fraction, Fraction)>,
    /// The number of the first quotient, from which on the bounds are to be rounded outwards.
    pub quotients: usize,
    pub forms: Vec<Form>,
    pub degree: usize,
    pub dimension: usize,
}

pub(super) fn too_large(what: &str) -> Error {
    Error::limit(1u128 << VALUE_BITS, format!("{what} is past the sweep's limit of 2^{VALUE_BITS}"))
}

impl Model {
    /// Refuses a system with too many rows.
    pub fn admit(system: &System) -> Result<()> {
        let linking = |matrix: &Matrix| matrix.rows().filter(|row| support(row).nth(1).is_some()).count();
        let entries = (linking(&system.inequalities) + linking(&system.equations)) * system.bounds.len();
        if entries > MOST_ENTRIES {
            return Err(Error::limit(
                MOST_ENTRIES,
                format!("{entries} coefficients are past the sweep's limit of {MOST_ENTRIES}"),
            ));
        }
        Ok(())
    }

    /// The work of [`Model::new`], as measured: a pass over the rows, and one over each equation's terms in every row.
    pub fn work(system: &System, weight: &Weight) -> u64 {
        let rows = system.equations.height() + system.inequalities.height();
        let terms: usize = system.equations.rows().map(|row| support(row).count()).sum();
        let forms = weight.forms().height().saturating_mul(weight.degree()).saturating_mul(30 * system.bounds.len());
        (rows * (300 + 10 * system.bounds.len() + terms)).saturating_add(forms) as u64
    }

    /// The system and the weight must have the quotients' coordinates, as from [`Sieve::lifted`].
    pub fn new(system: &System, sieve: &Sieve, weight: &Weight, control: &Control) -> Result<Self> {
        let variables = system.bounds.len();
        let mut dense: Vec<Vec<Int>> =
            system.equations.rows().chain(system.inequalities.rows()).map(<[Int]>::to_vec).collect();
        let equations = system.equations.height();
        let (given, closed) = (equations - sieve.congruences.len(), dense.len() - sieve.strict.len());
        shorten(&mut dense, given, control)?;
        let mut all = Vec::new();
        for (i, row) in dense.iter().enumerate() {
            control.check()?;
            let congruence = i.checked_sub(given).and_then(|k| sieve.congruences.get(k));
            let row = Row::new(row, i < equations, congruence.map_or(&Int::ZERO, |congruence| &congruence.fixed))?;
            all.extend(row.map(|row| Row { strict: i >= closed, ..row }));
        }
        let tighter =
            |a: &Row, b: &Row| (&a.side.0 * &b.side.1).cmp(&(&b.side.0 * &a.side.1)).then(b.strict.cmp(&a.strict));
        all.sort_by(|a, b| (&a.terms, a.equation).cmp(&(&b.terms, b.equation)).then_with(|| tighter(a, b)));
        all.dedup_by(|a, b| (&a.terms, a.equation) == (&b.terms, b.equation));
        let (limits, rows): (Vec<Row>, Vec<Row>) = all.into_iter().partition(|row| row.terms.len() <= 1);

        let mut columns = vec![Vec::new(); variables];
        for (i, row) in rows.iter().enumerate() {
            row.terms.iter().for_each(|&(j, a)| columns[j].push((i, a)));
        }
        let forms = Form::expand(weight, variables, control)?;
        let mut own = vec![Vec::new(); variables];
        for row in &limits {
            row.terms.iter().for_each(|&(j, a)| own[j].push((a, row.equation, &row.side, row.strict, &row.fixed)));
        }
        let mut palette = BTreeMap::new();
        let colour = |(j, own)| {
            let (fresh, weights) =
                (palette.len(), forms.iter().map(|form| &form.coefficients[j]).collect::<Vec<&Int>>());
            *palette.entry((own, weights)).or_insert(fresh)
        };
        let colours = own.into_iter().enumerate().map(colour).collect();
        let bounds = system.bounds.iter().map(|(low, high)| (parts(low), parts(high))).collect();
        let (quotients, degree, dimension) = (variables - sieve.congruences.len(), weight.degree(), system.dimension);
        Ok(Self { rows, limits, columns, colours, bounds, quotients, forms, degree, dimension })
    }

    pub fn variables(&self) -> usize {
        self.columns.len()
    }

    /// The number of variables and of non-zero coefficients.
    pub fn size(&self) -> u64 {
        self.columns.iter().map(|column| 1 + column.len() as u64).sum()
    }
}

impl Row {
    /// From b·t + a·x + `fixed` ≥ 0 or = 0. A row that has no variables and holds gives nothing.
    fn new(row: &[Int], equation: bool, fixed: &Int) -> Result<Option<Self>> {
        let Some(first) = support(row).next() else {
            let fails = row[0].is_negative() || (equation && row[0].is_positive());
            let (side, fixed) = ((-Int::ONE, Int::ONE), (Int::ZERO, Int::ONE));
            return Ok(fails.then(|| Self { terms: Vec::new(), equation, side, strict: false, fixed }));
        };
        let content = vector::content(&row[1..]);
        let sign = if equation { row[first].signum() } else { -1 };
        let term = |j: usize| {
            let coefficient = &row[j] / &content * sign;
            let small = coefficient.small().filter(|_| coefficient.bits() <= VALUE_BITS);
            small.map(|a| (j - 1, a)).ok_or_else(|| too_large("a coefficient"))
        };
        let [side, fixed] = [&row[0], fixed].map(|constant| {
            let common = content.gcd(constant);
            (constant / &common * -sign, &content / &common)
        });
        Ok(Some(Self { terms: support(row).map(term).collect::<Result<_>>()?, equation, side, strict: false, fixed }))
    }
}

/// Where a row (b, a₁, …, aₙ) has its non-zero coefficients.
fn support(row: &[Int]) -> impl Iterator<Item = usize> {
    (1..row.len()).filter(|&j| !row[j].is_zero())
}

/// Adds to each row the integer multiple of each of the first rows that cancels the most, if the row gets shorter.
fn shorten(rows: &mut [Vec<Int>], equations: usize, control: &Control) -> Result<()> {
    let mut factors = Vec::new();
    for e in 0..equations {
        control.check()?;
        let equation = rows[e].clone();
        let places: Vec<usize> = support(&equation).collect();
        for (_, row) in rows.iter_mut().enumerate().filter(|(i, _)| *i != e) {
            let gained = places.iter().filter(|&&j| row[j].is_zero()).count();
            // At most the other terms can cancel.
            if 2 * gained >= places.len() {
                continue;
            }
            factors.clear();
            let cancelled = places.iter().filter(|&&j| !row[j].is_zero() && (&row[j] % &equation[j]).is_zero());
            factors.extend(cancelled.map(|&j| -(&row[j] / &equation[j])));
            factors.sort_unstable();
            // Of two that cancel as many, the one that leaves an upper bound on a sum prunes sooner.
            let merit = |same: &&[Int]| (same.len(), &same[0] * &equation[0]);
            if let Some(same) = factors.chunk_by(Int::eq).max_by_key(merit).filter(|same| same.len() > gained) {
                vector::add_multiple(row, &same[0], &equation);
            }
        }
    }
    Ok(())
}
