//! A depth-first walk of a tree that can pause, and can hand half of what is left to another.

use super::audit::audit;
use super::query::{DilateQuery, fibre_sum};
use super::tree::{Span, Tree};
use crate::error::Result;
use crate::exact::{GaussianInt, Int};

/// The work between two audits, in units of the last one's. They then take about 3% of the time.
const AUDIT_SPACING: u64 = 32;

pub(super) type PointVisitor<'a> = &'a mut dyn FnMut(Vec<Int>) -> Result<()>;

#[derive(Clone)]
pub(super) struct TreeWalker<T> {
    tree: T,
    /// The number of coordinates that are stepped through. The one or two others are a leaf.
    floor: usize,
    /// How many values say which shard a point belongs to.
    pub shard_depth: usize,
    /// For each open level, the values still to come, all its values, and the present one.
    pending: Vec<Span>,
    spans: Vec<Span>,
    values: Vec<i64>,
    open: usize,
    is_at_root: bool,
    pub sum: GaussianInt,
    pub nodes: u64,
    pub work: u64,
    next_audit: u64,
}

impl<T: Tree> TreeWalker<T> {
    pub fn new(tree: T, floor: usize) -> Self {
        let levels = tree.levels();
        Self {
            tree,
            floor,
            shard_depth: 0,
            pending: vec![Span::EMPTY; levels],
            spans: vec![Span::EMPTY; levels],
            values: vec![0; levels],
            open: 0,
            is_at_root: true,
            sum: GaussianInt::default(),
            nodes: 0,
            work: 0,
            next_audit: 0,
        }
    }

    pub fn is_busy(&self) -> bool {
        self.is_at_root || self.open > 0
    }

    /// A walker of the same tree with nothing to do.
    pub fn idle_copy(&self) -> Self {
        let next_audit = self.next_audit.saturating_sub(self.work);
        Self { open: 0, is_at_root: false, sum: GaussianInt::default(), nodes: 0, work: 0, next_audit, ..self.clone() }
    }

    /// The first level that has values to come, which is where most work can be had.
    pub fn spare_level(&self) -> Option<usize> {
        self.pending[..self.open].iter().position(|span| span.first <= span.last)
    }

    /// Takes over the later half of another's values at a level.
    pub fn relieve(&mut self, other: &mut Self, level: usize) {
        let span = other.pending[level];
        let middle = span.first + span.count() / 2 * span.step;
        other.pending[level].last = middle - 1;
        self.values.copy_from_slice(&other.values);
        self.spans.copy_from_slice(&other.spans);
        (0..level).for_each(|earlier| self.tree.fix(earlier, self.values[earlier], &mut self.work));
        self.pending.fill(Span::EMPTY);
        (self.pending[level], self.open) = (Span { first: middle, ..span }, level + 1);
    }

    /// Walks on for about so much work. With `visit` the points are listed instead of summed.
    pub fn walk(&mut self, query: &DilateQuery, budget: u64, mut visit: Option<PointVisitor>) -> Result<()> {
        query.control.check()?;
        let (mut work, mut nodes, mut open) = (self.work, self.nodes, self.open);
        let until = work.saturating_add(budget);
        let mut arrived = std::mem::take(&mut self.is_at_root) && (self.shard_depth > 0 || query.owns(&[]));
        loop {
            if arrived {
                nodes += 1;
                if open == self.floor {
                    self.leaf(query, &mut visit, &mut work)?;
                } else {
                    let span = self.tree.span(open, &mut work);
                    (self.pending[open], self.spans[open]) = (span, span);
                    open += 1;
                }
            }
            while open > 0 && self.pending[open - 1].first > self.pending[open - 1].last {
                open -= 1;
            }
            if open == 0 || work >= until {
                break;
            }
            let span = &mut self.pending[open - 1];
            let value = span.first;
            (self.values[open - 1], span.first) = (value, value + span.step);
            self.tree.fix(open - 1, value, &mut work);
            arrived = open != self.shard_depth || query.owns(&self.values[..open]);
        }
        (self.work, self.nodes, self.open) = (work, nodes, open);
        Ok(())
    }

    #[inline]
    fn leaf(&mut self, query: &DilateQuery, visit: &mut Option<PointVisitor>, work: &mut u64) -> Result<()> {
        if self.floor < self.values.len() {
            let count = self.tree.polygon(None, work);
            if count.is_zero() {
                return Ok(());
            }
            self.sum.re += count;
        } else {
            let Some([first, last]) = self.tree.fibre(query.control, work)? else { return Ok(()) };
            if visit.is_none() && query.weight.is_none() {
                self.sum.re += last - first + 1;
            } else {
                self.expand(query, [first, last], visit, work)?;
            }
        }
        if *work >= self.next_audit {
            let before = *work;
            audit(&mut self.tree, self.floor, (&mut self.values, &self.spans), query, work)?;
            self.next_audit = *work + AUDIT_SPACING * (*work - before);
        }
        Ok(())
    }

    /// Lists or weighs a fibre.
    #[inline(never)]
    fn expand(
        &mut self,
        query: &DilateQuery,
        [mut next, last]: [Int; 2],
        visit: &mut Option<PointVisitor>,
        work: &mut u64,
    ) -> Result<()> {
        let point = |last: &Int| self.tree.point(&self.values, last);
        if let Some(visit) = visit {
            while next <= last {
                visit(point(&next))?;
                next += 1;
            }
        } else if let Some(weight) = query.weight {
            self.sum += &fibre_sum(weight, [point(&next), point(&(&next + 1))], &(last - &next + 1), work);
        }
        Ok(())
    }
}
