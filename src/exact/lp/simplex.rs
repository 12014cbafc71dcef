//! The revised dual simplex method, in integers.
//!
//! A basis is a simplicial cone around the polyhedron: an apex, and for each tight row the edge that
//! leaves it. A violated row replaces the tight row that keeps the objective rising along all edges.
//! Each vector is a column of the basis's inverse times a determinant, so every division is exact
//! (Bareiss), and a vector that the new row does not see keeps its older determinant untouched.
//!
//! Two symbolic constants spare a primal method. Asking b + a·x ≥ ε for an infinitesimal ε finds the
//! relative interior: a contradiction that needs ε names rows that are hidden equations. A row
//! M − Σ slacks ≥ 0 for an infinite M makes any basis dual feasible, and if it stays tight it gives a ray.

use std::sync::Arc;

use super::sparse::{Evaluator, SparseRow, leading_digits, operation_work};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::Int;
use crate::exact::sorting;
use crate::exact::vector::{self, ExactDivisor};

/// The number of the row M − Σ slacks ≥ 0.
const CAP: usize = usize::MAX;
/// Pivots in a row that gain nothing, beyond the dimension, before Bland's slow but finite rule takes over.
const PATIENCE: usize = 20;

/// A non-empty polyhedron, with a feasible basis.
#[derive(Clone)]
pub(crate) struct Simplex {
    rows: Arc<[SparseRow]>,
    hidden: Vec<bool>,
    apex: TableauColumn,
    /// The apex's coefficient of the symbolic constant.
    drift: TableauColumn,
    symbol: TableauLabel,
    edges: Vec<TableauColumn>,
    determinant: Int,
    work: u64,
}

#[derive(Clone, Copy, PartialEq)]
enum TableauLabel {
    Infinitesimal,
    Infinite,
    Absent,
}

/// The vector `entries / scale`, on which the objective is `cost / scale`.
#[derive(Clone)]
struct TableauColumn {
    entries: Vec<Int>,
    cost: Int,
    scale: Int,
    /// The tight row that an edge leaves. A line has none.
    row: Option<usize>,
}

pub(crate) enum Minimum {
    /// A numerator and a positive denominator.
    Value(Int, Int),
    /// A primitive direction of the polyhedron in which the objective falls.
    Ray(Vec<Int>),
}

impl Simplex {
    /// The solutions in n coordinates of `rows` ≥ 0 and `equations` = 0, if there are any.
    pub fn new(n: usize, rows: Arc<[SparseRow]>, equations: &[SparseRow], control: &Control) -> Result<Option<Self>> {
        let column = |unit: Option<usize>| {
            let mut entries = vec![Int::ZERO; n];
            unit.into_iter().for_each(|j| entries[j] = Int::ONE);
            TableauColumn { entries, cost: Int::ZERO, scale: Int::ONE, row: None }
        };
        let mut simplex = Self {
            hidden: vec![false; rows.len()],
            rows: rows.clone(),
            apex: column(None),
            drift: column(None),
            symbol: TableauLabel::Infinitesimal,
            edges: (0..n).map(Some).map(column).collect(),
            determinant: Int::ONE,
            work: 0,
        };
        // Bounds on one coordinate go first, and short rows before long ones, since they cause least fill.
        let mut order: Vec<usize> = (0..rows.len()).collect();
        sorting::sort_by_key(&mut order, |&i| (rows[i].terms.len(), rows[i].bits()));
        let (bounds, others) = order.split_at(order.partition_point(|&i| rows[i].terms.len() <= 1));
        simplex.cut_lines(bounds, control)?;
        for equation in equations {
            control.check()?;
            if !simplex.impose(equation) {
                return Ok(None);
            }
        }
        simplex.cut_lines(others, control)?;
        // Any positive costs will do, and unequal ones make ties rare.
        for (k, edge) in simplex.edges.iter_mut().enumerate().filter(|(_, edge)| edge.row.is_some()) {
            edge.cost = &edge.scale * Int::from(16 + k * k % 31);
        }
        let feasible = simplex.restore(control)?;
        simplex.symbol = TableauLabel::Absent;
        Ok(feasible.then_some(simplex))
    }

    pub fn dimension(&self) -> usize {
        self.edges.len()
    }

    /// Whether a row is zero on the whole polyhedron.
    pub fn is_hidden_equation(&self, row: usize) -> bool {
        self.hidden[row]
    }

    /// The direction of a line in the polyhedron.
    pub fn line(&self) -> Option<Vec<Int>> {
        self.edges.iter().find(|edge| edge.row.is_none()).map(|edge| primitive(&edge.entries))
    }

    /// A vertex, as a positive denominator and the numerators.
    pub fn apex(&self) -> (&Int, &[Int]) {
        (&self.apex.scale, &self.apex.entries)
    }

    /// For each row tight at the apex, the step that raises it by 1 and keeps the others, in the same form.
    pub fn edges(&self) -> impl Iterator<Item = (&Int, &[Int])> + Clone {
        self.edges.iter().map(|edge| (&edge.scale, edge.entries.as_slice()))
    }

    /// Minus the sum of the normals of the rows tight at the apex. It falls along every ray.
    pub fn towards_apex(&self) -> SparseRow {
        let mut sum = vec![Int::ZERO; self.apex.entries.len() + 1];
        for row in self.edges.iter().filter_map(|edge| edge.row) {
            self.rows[row].terms.iter().for_each(|(j, a)| sum[j + 1] -= a);
        }
        SparseRow::of(&sum)
    }

    /// The counted work so far.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// The least value of a form's linear part. The polyhedron must have no line.
    pub fn minimum(&mut self, objective: &SparseRow, control: &Control) -> Result<Minimum> {
        self.edges.iter_mut().for_each(|edge| edge.cost = objective.slope(&edge.entries));
        let falling = (0..self.edges.len()).filter(|&k| self.edges[k].cost.is_negative());
        let steepness = |a: usize, b: usize| &self.edges[a].cost * &self.edges[b].scale;
        let Some(steepest) = falling.min_by(|&a, &b| steepness(a, b).cmp(&steepness(b, a))) else {
            return Ok(self.value(objective));
        };
        let (before, cap) = (self.clone(), self.towards_apex());
        self.symbol = TableauLabel::Infinite;
        self.drift.entries.fill(Int::ZERO);
        self.drift.scale = Int::ONE;
        self.pivot(&cap, Some(CAP), steepest, self.slopes(&cap));
        if !self.restore(control)? {
            return Err(Error::internal("a feasible linear programme has become infeasible"));
        }
        let mut minimum = self.value(objective);
        if self.symbol == TableauLabel::Infinite {
            if objective.slope(&self.drift.entries).is_negative() {
                minimum = Minimum::Ray(primitive(&self.drift.entries));
            }
            *self = Self { work: self.work, ..before };
        }
        Ok(minimum)
    }

    fn value(&self, objective: &SparseRow) -> Minimum {
        Minimum::Value(objective.slope(&self.apex.entries), self.apex.scale.clone())
    }

    /// Makes edges of lines, for as long as one of the rows sees a line.
    fn cut_lines(&mut self, numbers: &[usize], control: &Control) -> Result<()> {
        let (rows, mut lines) = (self.rows.clone(), self.edges.iter().filter(|edge| edge.row.is_none()).count());
        for &i in numbers {
            if lines == 0 {
                break;
            }
            control.check()?;
            let slopes = self.slopes(&rows[i]);
            let seen = (0..slopes.len()).filter(|&k| self.edges[k].row.is_none() && !slopes[k].is_zero());
            if let Some(line) = seen.min_by_key(|&k| slopes[k].bits()) {
                self.pivot(&rows[i], Some(i), line, slopes);
                lines -= 1;
            }
        }
        Ok(())
    }

    /// Moves into an equation's hyperplane for good, and says whether that is possible.
    fn impose(&mut self, equation: &SparseRow) -> bool {
        let slopes = self.slopes(equation);
        let seen = (0..slopes.len()).filter(|&k| !slopes[k].is_zero());
        let Some(edge) = seen.min_by_key(|&k| (self.edges[k].row.is_some(), slopes[k].bits())) else {
            return self.at_apex(equation).is_zero();
        };
        self.pivot(equation, None, edge, slopes);
        self.edges.swap_remove(edge);
        true
    }

    /// Pivots until no row is violated, or until one shows that there is no solution.
    fn restore(&mut self, control: &Control) -> Result<bool> {
        let (rows, mut stalled) = (self.rows.clone(), 0);
        let sizes: Vec<u64> = rows.iter().map(SparseRow::bits).collect();
        while let Some(i) = self.violated(&sizes, stalled > PATIENCE + self.edges.len(), control)? {
            let slopes = self.slopes(&rows[i]);
            let ratio = |a: usize, b: usize| (&self.edges[a].cost * &slopes[b], self.edges[a].row);
            let rising = (0..slopes.len()).filter(|&k| slopes[k].is_positive());
            if let Some(edge) = rising.min_by(|&a, &b| ratio(a, b).cmp(&ratio(b, a))) {
                stalled = if self.edges[edge].cost.is_zero() { stalled + 1 } else { 0 };
                if self.edges[edge].row == Some(CAP) {
                    self.symbol = TableauLabel::Absent;
                }
                self.pivot(&rows[i], Some(i), edge, slopes);
            } else if self.symbol == TableauLabel::Infinitesimal && self.at_apex(&rows[i]).is_zero() {
                // The row is minus a positive combination of tight rows, so all of them are zero.
                self.hidden[i] = true;
                for edge in (0..slopes.len()).rev().filter(|&k| !slopes[k].is_zero()) {
                    let tight = self.edges[edge].row.expect("no row sees a line");
                    self.hidden[tight] = true;
                    self.impose(&rows[tight]);
                }
            } else {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The row that is most violated for its size, or else the first that is violated at all.
    fn violated(&mut self, sizes: &[u64], first: bool, control: &Control) -> Result<Option<usize>> {
        let [apex, drift] = [&self.apex, &self.drift].map(|column| Evaluator::new(&column.scale, &column.entries));
        let mut worst = None;
        for (i, row) in self.rows.iter().enumerate().filter(|&(i, _)| !self.hidden[i]) {
            control.check()?;
            let parts: &[_] = match self.symbol {
                TableauLabel::Infinitesimal => &[(&apex, &row.constant), (&drift, &Int::Small(-1))],
                TableauLabel::Infinite => &[(&drift, &Int::ZERO), (&apex, &row.constant)],
                TableauLabel::Absent => &[(&apex, &row.constant)],
            };
            let values = parts.iter().map(|(point, constant)| point.value(constant, row, &mut self.work));
            let leading = values.enumerate().find(|(_, (value, _))| !value.is_zero());
            if let Some((part, (value, shift))) = leading.filter(|(_, (value, _))| value.is_negative()) {
                if first {
                    return Ok(Some(i));
                }
                let depth = (value.bits() + shift).cast_signed() - sizes[i].cast_signed();
                worst = worst.max(Some((part == 0, depth, leading_digits(&value), i)));
            }
        }
        Ok(worst.map(|(.., i)| i))
    }

    fn slopes(&self, row: &SparseRow) -> Vec<Int> {
        self.edges.iter().map(|edge| row.slope(&edge.entries)).collect()
    }

    fn at_apex(&self, row: &SparseRow) -> Int {
        row.slope(&self.apex.entries) + &row.constant * &self.apex.scale
    }

    /// A row's coefficient of the symbol. An equation has no number.
    fn at_drift(&self, row: &SparseRow, number: Option<usize>) -> Int {
        let slope = row.slope(&self.drift.entries);
        match number {
            Some(CAP) => slope + &self.drift.scale,
            Some(_) if self.symbol == TableauLabel::Infinitesimal => slope - &self.drift.scale,
            _ => slope,
        }
    }

    /// Makes a row tight in place of the one that `edge` leaves. `slopes` are its values on the edges.
    fn pivot(&mut self, row: &SparseRow, number: Option<usize>, edge: usize, mut slopes: Vec<Int>) {
        let at_drift = if self.symbol == TableauLabel::Absent { Int::ZERO } else { self.at_drift(row, number) };
        let at_apex = self.at_apex(row);
        let (slope, old) = (std::mem::take(&mut slopes[edge]), &self.edges[edge]);
        let factor = &self.determinant * slope.signum();
        let rescaled = |x: &Int| if factor == old.scale || x.is_zero() { x.clone() } else { x * &factor / &old.scale };
        let entries: Vec<Int> = old.entries.iter().map(rescaled).collect();
        let new = TableauColumn { entries, cost: rescaled(&old.cost), scale: rescaled(&slope), row: number };
        let support: Vec<usize> = (0..new.entries.len()).filter(|&j| !new.entries[j].is_zero()).collect();
        let points = [(&mut self.apex, at_apex), (&mut self.drift, at_drift)];
        let mut operations = slopes.len() * row.terms.len();
        for (column, value) in self.edges.iter_mut().zip(slopes).chain(points).filter(|(_, value)| !value.is_zero()) {
            column.cost = (&new.scale * &column.cost - &value * &new.cost) / &column.scale;
            if column.scale == new.scale {
                support.iter().for_each(|&j| column.entries[j] -= &value * &new.entries[j] / &new.scale);
                operations += 3 * support.len();
            } else {
                ExactDivisor::new(&column.scale).combine(&new.scale, &mut column.entries, &-value, &new.entries);
                column.scale = new.scale.clone();
                operations += 3 * new.entries.len();
            }
        }
        self.work += 500 + operations as u64 * operation_work(new.scale.bits() * 3 / 2);
        self.determinant = new.scale.clone();
        self.edges[edge] = new;
    }
}

fn primitive(direction: &[Int]) -> Vec<Int> {
    let mut direction = direction.to_vec();
    vector::make_primitive(&mut direction);
    direction
}
