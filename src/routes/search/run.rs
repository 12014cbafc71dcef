//! One tree, walked by several walkers in rounds, with an estimate of what is left.
//!
//! In a round each walker gets the same counted work, and between rounds the idle ones relieve the busy.
//! So the counted work does not depend on how many threads there are. The estimate is Knuth's: along a
//! random path, the inverse of its probability is an unbiased estimate of a level's nodes.

use rayon::prelude::*;

use super::query::DilateQuery;
use super::tree::Tree;
use super::walker::{PointVisitor, TreeWalker};
use crate::error::Result;
use crate::exact::{GaussianInt, Random};

/// Enough walkers to keep two to four threads busy though some run dry early in a round.
pub(super) const WALKERS: usize = 8;
/// A walker's turn, and so the time between two looks at the control: a millisecond.
const LONGEST_TURN: u64 = 1_000_000;
/// The least work of a round that repays waking other threads, and of any round.
const SHARED_ROUND: u64 = 400_000;
const SHORTEST_ROUND: u64 = 20_000;
/// Random paths: before anything else, before a shard commits itself, and in all.
const FIRST_PROBES: u64 = 4;
const SHARD_PROBES: u64 = 512;
const MOST_PROBES: u64 = 1 << 14;
/// In a tree that leans, the paths take turns to leave the first child only once in so many steps.
const ODDS: [u64; 4] = [1, 6, 1, 40];
/// The walk's work for each unit that goes into further paths.
const WALK_PER_PROBE: u64 = 16;
/// The subtrees that a shard should own, so that the shards come out about even.
const SUBTREES_PER_SHARD: f64 = 256.0;

/// A [`ParallelWalk`] of any tree.
pub(super) trait Traversal: Send {
    /// Does a probe or a round of at most about `budget`, and returns its work.
    fn step(&mut self, query: &DilateQuery, budget: u64, walkers: usize) -> Result<u64>;
    fn has_walked(&self) -> bool;
    /// The work so far.
    fn spent(&self) -> u64;
    /// The estimated work to the end.
    fn remaining(&self, query: &DilateQuery) -> f64;
    /// The sum, once the walk is over.
    fn sum(&self) -> Option<GaussianInt>;
    /// Lists the points from the start, and calls `spend` with the work of each turn.
    fn list(&self, query: &DilateQuery, visit: PointVisitor, spend: &mut dyn FnMut(u64) -> Result<()>) -> Result<()>;
}

pub(super) struct ParallelWalk<T> {
    walkers: Vec<TreeWalker<T>>,
    /// The tree in which the paths are taken.
    scout: T,
    random: Random,
    probes: u64,
    /// For each depth, the sum of the paths' estimates of its nodes.
    sizes: Vec<f64>,
    probe_nodes: u64,
    probe_work: u64,
}

impl<T: Tree> ParallelWalk<T> {
    pub fn new(tree: T, query: &DilateQuery) -> Self {
        let floor = tree.levels() - usize::from(tree.has_polygons() && query.weight.is_none());
        let (walkers, random, sizes) =
            (vec![TreeWalker::new(tree.clone(), floor)], Random::new(0), vec![0.0; floor + 1]);
        Self { walkers, scout: tree, random, probes: 0, sizes, probe_nodes: 0, probe_work: 0 }
    }

    fn work(&self) -> u64 {
        self.walkers.iter().map(|walker| walker.work).sum()
    }

    fn is_new(&self, query: &DilateQuery) -> bool {
        self.probes < if query.shard.is_some() { SHARD_PROBES } else { FIRST_PROBES }
    }

    fn probe(&mut self, query: &DilateQuery) -> Result<()> {
        let (floor, mut size) = (self.sizes.len() - 1, 1.0);
        let odds = if T::LEANS { ODDS[self.probes as usize % ODDS.len()] } else { 1 };
        self.probes += 1;
        for level in 0..=floor {
            self.sizes[level] += size;
            (self.probe_nodes, self.probe_work) = (self.probe_nodes + 1, self.probe_work + 10);
            if level == floor {
                break;
            }
            let span = self.scout.span(level, &mut self.probe_work);
            if span.count() == 0 {
                break;
            }
            let (count, is_free) = (span.count(), self.random.word().is_multiple_of(odds));
            let child = if is_free { (self.random.word() % count.cast_unsigned()).cast_signed() } else { 0 };
            self.scout.fix(level, span.first + child * span.step, &mut self.probe_work);
            let ways = if child == 0 { 1.0 + (odds - 1) as f64 * count as f64 } else { 1.0 };
            size = (size * odds as f64 * count as f64 / ways).min(1e100);
        }
        query.control.check()
    }

    /// Gives each idle walker half of the largest piece of work that is to be had.
    fn share(&mut self, walkers: usize) {
        while self.walkers.len() < walkers {
            self.walkers.push(self.walkers[0].idle_copy());
        }
        for idle in 0..self.walkers.len() {
            let spare = self.walkers.iter().enumerate().filter_map(|(k, walker)| Some((walker.spare_level()?, k)));
            if !self.walkers[idle].is_busy()
                && let Some((level, busy)) = spare.min()
                && let Ok([idle, busy]) = self.walkers.get_disjoint_mut([idle, busy])
            {
                idle.relieve(busy, level);
            }
        }
    }

    /// The first depth with enough subtrees for the shards, or else the one with most.
    fn shard_depth(&self, shards: u64) -> usize {
        let wanted = SUBTREES_PER_SHARD * shards as f64 * self.probes as f64;
        let size = |depth: usize| self.sizes[depth].min(wanted);
        (0..self.sizes.len()).fold(0, |best, depth| if size(depth) > size(best) { depth } else { best })
    }
}

impl<T: Tree> Traversal for ParallelWalk<T> {
    fn step(&mut self, query: &DilateQuery, budget: u64, walkers: usize) -> Result<u64> {
        let (walked, probed) = (self.work(), self.probe_work);
        if self.is_new(query) || (self.probes < MOST_PROBES && probed * WALK_PER_PROBE < walked) {
            // A shard's choice must not depend on its budgets, so until then it takes one path at a time.
            self.probe(query)?;
            let until = (walked / WALK_PER_PROBE).min(probed + budget.min(LONGEST_TURN));
            while self.probe_work < until && self.probes < MOST_PROBES {
                self.probe(query)?;
            }
            return Ok(self.probe_work - probed);
        }
        if let Some(shard) = query.shard.filter(|_| !self.has_walked()) {
            self.walkers[0].shard_depth = self.shard_depth(shard.count);
        }
        let round = budget.min((walked / 2).max(SHORTEST_ROUND));
        if round >= SHARED_ROUND {
            self.share(walkers);
            let turn = (round / self.walkers.len() as u64).min(LONGEST_TURN);
            self.walkers.par_iter_mut().with_max_len(1).try_for_each(|walker| walker.walk(query, turn, None))?;
        } else if let Some(walker) = self.walkers.iter_mut().find(|walker| walker.is_busy()) {
            walker.walk(query, round, None)?;
        }
        Ok(self.work() - walked)
    }

    fn has_walked(&self) -> bool {
        self.walkers[0].nodes > 0 || !self.walkers[0].is_busy()
    }

    fn spent(&self) -> u64 {
        self.work() + self.probe_work
    }

    fn remaining(&self, query: &DilateQuery) -> f64 {
        if self.is_new(query) {
            return 0.0;
        }
        let (work, nodes) = (self.work() as f64, self.walkers.iter().map(|walker| walker.nodes).sum::<u64>() as f64);
        let all = self.sizes.iter().sum::<f64>() / (self.probes * query.shard.map_or(1, |shard| shard.count)) as f64;
        let node_work = (work + self.probe_work as f64) / (nodes + self.probe_nodes as f64);
        // Paths that die early miss the few large subtrees, so a walk past its estimate may have far to go.
        ((all - nodes) * node_work).max(if nodes > all { work } else { work / 8.0 })
    }

    fn sum(&self) -> Option<GaussianInt> {
        let mut sum = GaussianInt::default();
        self.walkers.iter().for_each(|walker| sum += &walker.sum);
        (!self.walkers.iter().any(TreeWalker::is_busy)).then_some(sum)
    }

    fn list(&self, query: &DilateQuery, visit: PointVisitor, spend: &mut dyn FnMut(u64) -> Result<()>) -> Result<()> {
        let mut walker = TreeWalker::new(self.scout.clone(), self.scout.levels());
        while walker.is_busy() {
            let before = walker.work;
            walker.walk(query, SHORTEST_ROUND, Some(visit))?;
            spend(walker.work - before)?;
        }
        Ok(())
    }
}
