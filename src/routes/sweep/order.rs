//! Orders in which to fix the variables, by greedy rules that read only the rows' structure.
//!
//! No rule suits every system, so each is a candidate, forwards and backwards.

use std::cmp::Reverse;

use super::model::SweepModel;
use crate::control::Control;
use crate::error::Result;
use crate::exact::bits;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rule {
    /// Finish one equation after another, as for tables and flows. `across` starts with one that meets the best start.
    Equations { across: bool },
    /// Open the fewest rows, next to the newest open row or to the oldest.
    Frontier { newest: bool },
    /// Follow the inequalities up, depth first, as a linear extension of a poset. `mirrored` reverses the ties.
    Chains { mirrored: bool },
    /// Minimum degree elimination, which takes a tree from its leaves.
    Leaves,
}

pub(super) const RULES: [Rule; 7] = [
    Rule::Equations { across: false },
    Rule::Frontier { newest: true },
    Rule::Chains { mirrored: false },
    Rule::Leaves,
    Rule::Equations { across: true },
    Rule::Chains { mirrored: true },
    Rule::Frontier { newest: false },
];

impl Rule {
    pub fn suits(self, model: &SweepModel) -> bool {
        match self {
            Self::Equations { .. } => model.rows.iter().any(|row| row.equation),
            Self::Frontier { .. } => true,
            Self::Chains { .. } | Self::Leaves => model.rows.iter().filter(|row| !row.equation).count() > 1,
        }
    }

    pub fn order(self, model: &SweepModel, control: &Control) -> Result<Vec<usize>> {
        let mut greedy = Greedy::new(model);
        match self {
            Self::Equations { across } => greedy.finish_equations(across, control)?,
            Self::Leaves => return minimum_degree(model, control),
            _ => {}
        }
        while let Some(variable) = greedy.best(self, 0..model.variables()) {
            control.check()?;
            greedy.fix(variable);
        }
        Ok(greedy.order)
    }
}

struct Greedy<'a> {
    model: &'a SweepModel,
    order: Vec<usize>,
    fixed: Vec<bool>,
    /// For each row, how many of its negative and of its positive terms are not yet fixed.
    left: Vec<[usize; 2]>,
    /// For each row, when it was last touched, from 1; or 0 if it is not begun.
    touched: Vec<usize>,
}

impl<'a> Greedy<'a> {
    fn new(model: &'a SweepModel) -> Self {
        let left = model.rows.iter().map(|row| signs(&row.terms)).collect();
        Self {
            model,
            order: Vec::new(),
            fixed: vec![false; model.variables()],
            left,
            touched: vec![0; model.rows.len()],
        }
    }

    fn fix(&mut self, variable: usize) {
        self.order.push(variable);
        self.fixed[variable] = true;
        for &(row, a) in &self.model.columns[variable] {
            self.left[row][usize::from(a > 0)] -= 1;
            self.touched[row] = self.order.len();
        }
    }

    fn unfixed(&self, row: usize) -> usize {
        self.left[row][0] + self.left[row][1]
    }

    fn best(&self, rule: Rule, among: impl Iterator<Item = usize>) -> Option<usize> {
        let score = |&variable: &usize| {
            let (mut growth, mut newest, mut oldest, mut waits, mut size) = (0, 0, usize::MAX, false, 0u64);
            for &(row, a) in &self.model.columns[variable] {
                growth += i64::from(self.touched[row] == 0) - i64::from(self.unfixed(row) == 1);
                newest = newest.max(self.touched[row]);
                oldest = if self.touched[row] == 0 { oldest } else { oldest.min(self.touched[row]) };
                waits |= a < 0 && self.left[row][1] > 0 && !self.model.rows[row].equation;
                size = size.saturating_add(a.unsigned_abs());
            }
            let (apart, recent, index) = (newest == 0, -(newest as i64), variable as i64);
            match rule {
                Rule::Chains { mirrored } => (waits, recent, growth, Reverse(0), if mirrored { -index } else { index }),
                Rule::Frontier { newest: true } => (apart, growth, recent, Reverse(size), index),
                _ => (apart, growth, if apart { 0 } else { oldest as i64 }, Reverse(size), index),
            }
        };
        among.filter(|&variable| !self.fixed[variable]).min_by_key(score)
    }

    fn finish_equations(&mut self, across: bool, control: &Control) -> Result<()> {
        let model = self.model;
        let mut next = self.best_equation(0..model.rows.len(), control)?;
        if let Some(first) = next.filter(|_| across) {
            let met = model.rows[first].terms.iter().flat_map(|&(j, _)| &model.columns[j]).map(|&(row, _)| row);
            let mut met: Vec<usize> = met.filter(|&row| row != first).collect();
            met.sort_unstable();
            met.dedup();
            next = self.best_equation(met.into_iter(), control)?.or(next);
        }
        while let Some(row) = next {
            let variables = || model.rows[row].terms.iter().map(|&(j, _)| j);
            while let Some(variable) = self.best(Rule::Equations { across }, variables()) {
                control.check()?;
                self.fix(variable);
            }
            next = self.best_equation(0..model.rows.len(), control)?;
        }
        Ok(())
    }

    /// The equation whose end leaves the fewest rows open. Among equals, a flow is followed from its source or its
    /// sink: the remaining terms have one sign, and the fixed ones the other.
    fn best_equation(&self, among: impl Iterator<Item = usize>, control: &Control) -> Result<Option<usize>> {
        let (model, mut best) = (self.model, None);
        let (mut hits, mut met) = (vec![0; model.rows.len()], Vec::new());
        for row in among.filter(|&row| model.rows[row].equation && self.unfixed(row) > 0) {
            control.check()?;
            let terms = &model.rows[row].terms;
            for &(other, _) in terms.iter().filter(|&&(j, _)| !self.fixed[j]).flat_map(|&(j, _)| &model.columns[j]) {
                met.extend((hits[other] == 0).then_some(other));
                hits[other] += 1;
            }
            let growth = |other: usize| {
                i64::from(self.touched[other] == 0) - i64::from(std::mem::take(&mut hits[other]) == self.unfixed(other))
            };
            let growth: i64 = met.drain(..).map(growth).sum();
            let rarer = usize::from(self.left[row][1] < self.left[row][0]);
            let score = (growth, self.left[row][rarer], Reverse(signs(terms)[rarer]), self.unfixed(row), row);
            best = Some(best.map_or(score, |best| score.min(best)));
        }
        Ok(best.map(|(.., row)| row))
    }
}

/// How many terms are negative, and how many positive.
fn signs(terms: &[(usize, i64)]) -> [usize; 2] {
    let positive = terms.iter().filter(|(_, a)| *a > 0).count();
    [terms.len() - positive, positive]
}

fn minimum_degree(model: &SweepModel, control: &Control) -> Result<Vec<usize>> {
    let (variables, words) = (model.variables(), model.variables().div_ceil(64));
    let unite = |set: &mut [u64], other: &[u64]| set.iter_mut().zip(other).for_each(|(word, more)| *word |= more);
    let mut neighbours = vec![vec![0; words]; variables];
    for row in &model.rows {
        let mut clique = vec![0; words];
        row.terms.iter().for_each(|&(j, _)| bits::insert(&mut clique, j));
        row.terms.iter().for_each(|&(j, _)| unite(&mut neighbours[j], &clique));
    }
    let (mut order, mut left) = (Vec::new(), vec![0; words]);
    (0..variables).for_each(|j| bits::insert(&mut left, j));
    while let Some(variable) = bits::members(&left).min_by_key(|&j| bits::count_common(&neighbours[j], &left)) {
        control.check()?;
        left[variable / 64] &= !(1 << (variable % 64));
        let clique = std::mem::take(&mut neighbours[variable]);
        bits::members(&clique).for_each(|j| unite(&mut neighbours[j], &clique));
        order.push(variable);
    }
    Ok(order)
}
