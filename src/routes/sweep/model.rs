//! The rows as the sweep reads them: sparse, in machine words, and a·x ≤ c or a·x = c.
//!
//! A multiple of an equation is added to any row that it shortens, which changes neither the points nor which of them
//! are interior. Rows in one variable only bound it, so they need no place in a state.

use std::collections::BTreeMap;

use super::moments::WeightForm;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::{Dilation, Int, RowList, Weight, sorting, vector};
use crate::polytope::{Boundary, Dilate, Dilates, MovingRow, Sieve, System};

/// Coefficients, ranges and the sums Σ |a|·range stay below 2 to this power, so a few of them add up within an `i64`.
pub(super) const VALUE_BITS: u64 = 60;

/// A schedule lists the open rows at every variable, in about 150 bytes each.
pub(super) const MOST_ENTRIES: usize = 1 << 21;

/// A row in two or more variables.
pub(super) struct LinkingRow {
    /// Variables in rising order, with their coefficients.
    pub terms: Vec<(usize, i64)>,
    pub equation: bool,
}

pub(super) struct SweepModel {
    /// Its first rows are the linking ones, negated.
    pub dilates: Dilates,
    pub rows: Vec<LinkingRow>,
    /// For each variable, its rows and its coefficients in them.
    pub columns: Vec<Vec<(usize, i64)>>,
    /// Variables have the same colour if they have the same limits, and the same coefficient in every form.
    pub colours: Vec<usize>,
    pub forms: Vec<WeightForm>,
    pub degree: usize,
}

pub(super) fn too_large(what: &str) -> Error {
    Error::limit(1u128 << VALUE_BITS, format!("{what} is past the sweep's limit of 2^{VALUE_BITS}"))
}

impl SweepModel {
    /// The work of [`SweepModel::new`], as measured: a pass over the rows, and one over each equation's terms in every row.
    /// A system with too many rows is refused.
    pub fn work(system: &System, weight: &Weight) -> Result<u64> {
        let (all, n) = (|| system.equations.rows().chain(system.inequalities.rows()), system.bounds.len());
        let entries = all().filter(|row| support(row).nth(1).is_some()).count() * n;
        if entries > MOST_ENTRIES {
            let message = format!("{entries} coefficients are past the sweep's limit of {MOST_ENTRIES}");
            return Err(Error::limit(MOST_ENTRIES, message));
        }
        let terms: usize = system.equations.rows().map(|row| support(row).count()).sum();
        let forms = weight.forms().height().saturating_mul(weight.degree()).saturating_mul(30 * n);
        Ok((all().count() * (300 + 10 * n + terms)).saturating_add(forms) as u64)
    }

    pub fn new(system: &System, sieve: &Sieve, weight: &Weight, control: &Control) -> Result<Self> {
        let mut dilates =
            Dilates::new(&System { equations: with_last_node(&system.equations), ..system.clone() }, sieve);
        let variables = dilates.coordinates();
        shorten(&mut dilates.rows, system.bounds.len(), variables, control)?;
        dilates.rows.retain(|row| !row.terms.is_empty() || row.rate.is_negative());
        // Of parallel inequalities the tightest stays.
        let direction = |a: &MovingRow, b: &MovingRow| {
            let terms = a.terms.iter().map(|(j, a)| (j, -a)).cmp(b.terms.iter().map(|(j, a)| (j, -a)));
            (a.terms.len() <= 1).cmp(&(b.terms.len() <= 1)).then(terms).then(a.is_equation().cmp(&b.is_equation()))
        };
        let tighter =
            |a: &MovingRow, b: &MovingRow| (&a.rate * &b.divisor, a.sense).cmp(&(&b.rate * &a.divisor, b.sense));
        sorting::sort_by(&mut dilates.rows, |a, b| direction(a, b).then_with(|| tighter(a, b)));
        dilates.rows.dedup_by(|a, b| direction(a, b).is_eq());
        let (linking, limits) = dilates.rows.split_at(dilates.rows.partition_point(|row| row.terms.len() > 1));

        let (mut rows, mut columns) = (Vec::new(), vec![Vec::new(); variables]);
        for (i, row) in linking.iter().enumerate() {
            let word = |(j, a): &(usize, Int)| a.small().filter(|_| a.bits() <= VALUE_BITS).map(|a| (*j, -a));
            let terms: Vec<_> =
                row.terms.iter().map(word).collect::<Option<_>>().ok_or_else(|| too_large("a coefficient"))?;
            terms.iter().for_each(|&(j, a)| columns[j].push((i, a)));
            rows.push(LinkingRow { terms, equation: row.is_equation() });
        }
        let forms = WeightForm::expand(&weight.widened(sieve.congruences.len()), variables, control)?;
        let mut own = vec![Vec::new(); variables];
        for row in limits {
            row.terms.iter().for_each(|(j, a)| own[*j].push((a, row.sense, &row.rate, &row.fixed, &row.divisor)));
        }
        let mut palette = BTreeMap::new();
        let colour = |(j, own)| {
            let (fresh, weights) =
                (palette.len(), forms.iter().map(|form| &form.coefficients[j]).collect::<Vec<&Int>>());
            *palette.entry((own, weights)).or_insert(fresh)
        };
        let colours = own.into_iter().enumerate().map(colour).collect();
        Ok(Self { dilates, rows, columns, colours, forms, degree: weight.degree() })
    }

    /// What the formula counts at t, with the work that it took.
    pub fn dilate(&self, t: &Dilation, control: &Control) -> Result<(Option<Dilate>, u64)> {
        self.dilates.at(t, Boundary::of_formula(t), control)
    }

    pub fn variables(&self) -> usize {
        self.columns.len()
    }

    /// The number of variables and of non-zero coefficients.
    pub fn size(&self) -> u64 {
        self.columns.iter().map(|column| 1 + column.len() as u64).sum()
    }
}

/// Where a row (b, a₁, …, aₙ) has its non-zero coefficients.
fn support(row: &[Int]) -> impl Iterator<Item = usize> {
    (1..row.len()).filter(|&j| !row[j].is_zero())
}

/// The equation of one node of a flow follows from the others, and is often left out. The box and the order both need it.
///
/// It is the negative sum of the equations, if that cancels every variable that is in several of them.
fn with_last_node(equations: &RowList) -> RowList {
    let (mut completed, sum) = (equations.clone(), equations.combination(&vec![-Int::ONE; equations.height()]));
    let is_shared = |j: &usize| equations.column(*j).filter(|a| !a.is_zero()).count() > 1;
    let (shared, own): (Vec<usize>, Vec<usize>) = (1..sum.len()).partition(is_shared);
    if !shared.is_empty() && shared.iter().all(|&j| sum[j].is_zero()) && own.iter().any(|&j| !sum[j].is_zero()) {
        completed.push(&sum);
    }
    completed
}

/// Adds to each row the integer multiple of each equation that cancels the most, if the row gets shorter.
/// The equations of congruences, which have a variable after the `given` ones, are not added.
fn shorten(rows: &mut [MovingRow], given: usize, variables: usize, control: &Control) -> Result<()> {
    let dense = |row: &MovingRow, scale: &Int| -> Vec<Int> {
        let normal = row.normal(variables).into_iter().map(|a| a * &row.divisor);
        std::iter::once(row.rate.clone()).chain(normal).map(|entry| entry * scale).collect()
    };
    for e in 0..rows.len() {
        control.check()?;
        if !rows[e].is_equation() || rows[e].terms.last().is_none_or(|(j, _)| *j >= given) {
            continue;
        }
        let equation = rows[e].clone();
        let (normal, length) = (equation.normal(variables), equation.terms.len());
        // At most the shared terms can cancel.
        for (_, row) in rows.iter_mut().enumerate().filter(|(i, row)| *i != e && 2 * row.terms.len() > length) {
            let shared = || row.terms.iter().map(|(j, a)| (a, &normal[*j])).filter(|(_, b)| !b.is_zero());
            let gained = length - shared().count();
            let mut factors: Vec<Int> = shared().filter(|(a, b)| (*a % *b).is_zero()).map(|(a, b)| -(a / b)).collect();
            factors.sort_unstable();
            // Of two that cancel as many, the one that leaves an upper bound on a sum prunes sooner.
            let merit = |same: &&[Int]| (same.len(), &same[0] * &equation.rate);
            if let Some(same) = factors.chunk_by(Int::eq).max_by_key(merit).filter(|same| same.len() > gained) {
                let mut sum = dense(row, &equation.divisor);
                vector::add_multiple(&mut sum, &same[0], &dense(&equation, &row.divisor));
                *row = MovingRow::new(&sum, &(&row.fixed * &equation.divisor), row.sense);
            }
        }
    }
    Ok(())
}
