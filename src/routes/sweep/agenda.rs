//! Which dilations are evaluated, and by which shard.
//!
//! A class modulo the period is interpolated if it holds as many dilations as a polynomial needs, or a distant one.
//! Its nodes grow outwards from 0, each on the side whose last node took less work. Shards cannot see each other's
//! work, so they compare the nodes' boxes instead. Without reciprocity all nodes are positive.
//!
//! The interior of one dilate may be a translate of another dilate, as for a Gorenstein polytope. It is then counted
//! once. Such a pair agrees with a symmetric polynomial whatever its value, so it cannot be the node that checks.

use num_traits::{Signed, Zero};

use super::dilate::Dilate;
use super::model::Model;
use super::tally::{Layout, Question, residue};
use crate::control::{Control, Credit};
use crate::error::Result;
use crate::exact::rational::{parts, whole};
use crate::exact::{Int, Rational};
use crate::routes::Shard;

/// Further nodes that test an assumed period: always, and as long as all nodes have taken less than `CHEAP_WORK`.
const ASSUMED_CHECKS: usize = 3;
const CHEAP_CHECKS: usize = 64;
const CHEAP_WORK: u64 = 10_000_000;

/// The nodes taken so far on one side of 0.
#[derive(Clone, Copy, Default)]
struct Side {
    taken: usize,
    /// How many of them had points, and the costs of the last two.
    inhabited: usize,
    costs: [f64; 2],
}

impl Side {
    /// Takes one more node in thought: if costs grow as a power of the count, their ratio less 1 falls as 1/count.
    fn extrapolate(&mut self) -> f64 {
        let [before, last] = self.costs;
        let (ratio, count) = ((last / before.max(1.0)).clamp(1.0, 8.0), self.inhabited as f64);
        self.inhabited += usize::from(self.inhabited > 0);
        self.costs = [last, last * (1.0 + (ratio - 1.0) * count / (count + 1.0))];
        self.costs[1]
    }
}

/// A node of the present class.
struct Node {
    signature: Vec<Int>,
    slot: usize,
    side: usize,
    cost: f64,
}

/// What comes next.
pub(super) enum Next {
    /// A dilation, and the number of its slot.
    Evaluate(Rational, usize),
    /// A slot, the earlier slot whose value it has, and the sign.
    Repeat(usize, usize, i64),
    /// The slot of a dilate without lattice points.
    Empty(usize),
    Paused,
    Done,
}

pub(super) struct Agenda {
    pub layout: Layout,
    /// The shard, if every evaluation is shared among all shards.
    pub slice: Option<Shard>,
    /// About the size of the costliest dilation.
    pub size: Int,
    /// Dilations of about that size, of which at least one will be evaluated.
    pub farthest: Vec<Rational>,
    pub shard: Option<Shard>,
    /// The dilations to take as they are, with their slots, and the classes to interpolate; the next is last.
    direct: Vec<(Rational, usize)>,
    classes: Vec<usize>,
    /// The nodes that a class must have, and may have.
    nodes: (usize, usize),
    assumed: bool,
    is_one_sided: bool,
    /// The closed and the interior side of the present class, and which of them the last node was on.
    sides: [Side; 2],
    side: Option<usize>,
    /// Its nodes that are no translates of earlier ones, and whether the last node was one.
    distinct: Vec<Node>,
    repeated: bool,
    jobs: u64,
    /// The work of the last evaluation, of all, and of the last whole class.
    last_work: u64,
    total_work: u64,
    class_work: (u64, u64),
}

impl Agenda {
    pub fn new(question: &Question, period: Option<&Int>, shard: Option<Shard>) -> Result<Self> {
        let (dilations, needed) = (&question.dilations, question.degree + 1);
        let nodes = match question.assumed {
            true => (needed + ASSUMED_CHECKS, needed + CHEAP_CHECKS),
            false => (needed + 1, needed + 2),
        };
        let (is_one_sided, reach) = (question.is_one_sided, if question.is_one_sided { nodes.0 } else { nodes.0 / 2 });
        let mut direct: Vec<(Rational, usize)> = dilations.iter().cloned().zip(0..).collect();
        let mut residues = Vec::new();
        if let Some(period) = period {
            let distant = whole(period * Int::from(reach + 1));
            let mut sorted: Vec<_> = direct.drain(..).map(|job| (residue(&job.0, period), job)).collect();
            sorted.sort_unstable();
            for class in sorted.chunk_by(|a, b| a.0 == b.0) {
                if question.assumed || class.len() >= needed || class.iter().any(|(_, (t, _))| t.abs() > distant) {
                    residues.push(class[0].0.clone());
                } else {
                    direct.extend(class.iter().map(|(_, job)| job.clone()));
                }
            }
            residues.extend([1, -1, 0].map(whole).into_iter().filter(|_| question.assumed));
        }
        let layout = match period.filter(|_| !residues.is_empty()) {
            Some(period) => Layout::new(dilations, period.clone(), nodes.1 + usize::from(is_one_sided))?,
            None => Layout::new(dilations, Int::ZERO, 0)?,
        };
        let mut classes: Vec<usize> = residues.iter().map(|r| layout.class_of(r)).collect();
        classes.sort_unstable_by(|a, b| b.cmp(a));
        classes.dedup();
        direct.sort_by_cached_key(|(t, _)| std::cmp::Reverse(t.abs()));
        let direct_size = direct.first().map_or(Int::ZERO, |(t, _)| Int::from(t.abs().ceil().numer()));
        let size = (&layout.period * Int::from(reach)).max(direct_size.clone());
        let farthest = match classes.last().filter(|_| size > direct_size) {
            Some(&class) => {
                let ends = [reach as i64 - 1, -(reach as i64)];
                ends[..2 - usize::from(is_one_sided)].iter().map(|&k| layout.node(class, k).0).collect()
            }
            None => direct.iter().take(1).map(|(t, _)| t.clone()).collect(),
        };
        let slice = shard.filter(|shard| ((direct.len() + classes.len() * nodes.0) as u64) < shard.count);
        let (sides, class_work) = Default::default();
        Ok(Self {
            layout,
            slice,
            size,
            farthest,
            shard,
            direct,
            classes,
            nodes,
            assumed: question.assumed,
            is_one_sided,
            sides,
            side: None,
            distinct: Vec::new(),
            repeated: false,
            jobs: 0,
            last_work: 0,
            total_work: 0,
            class_work,
        })
    }

    /// The next evaluation that is this shard's. Its work is to be reported to [`Agenda::record`].
    pub fn next(&mut self, model: &Model, credit: &mut Credit, control: &Control) -> Result<Next> {
        while credit.left() > 0 {
            let Some((t, slot)) = self.next_node().or_else(|| self.direct.pop()) else { return Ok(Next::Done) };
            if let Some(side) = self.side {
                let (dilate, work) = Dilate::new(model, &parts(&t), control)?;
                credit.charge(work);
                self.repeated = false;
                let Some(signature) = dilate.map(|dilate| dilate.signature(model)) else {
                    self.note(0.0, false);
                    if self.shard.is_some_and(|shard| shard.index() > 0) {
                        continue;
                    }
                    return Ok(Next::Empty(slot));
                };
                if let Some(twin) = self.distinct.iter().find(|node| model.degree == 0 && node.signature == signature) {
                    let sign = if twin.side != side && model.dimension % 2 == 1 { -1 } else { 1 };
                    let (next, cost) = (Next::Repeat(slot, twin.slot, sign), twin.cost);
                    self.repeated = true;
                    self.note(cost, true);
                    return Ok(next);
                }
                let box_size =
                    signature[..model.variables()].iter().map(|range| range.small().unwrap_or(i64::MAX) as f64).sum();
                self.distinct.push(Node { signature, slot, side, cost: box_size });
                if self.shard.is_some() {
                    self.note(box_size, true);
                }
            }
            self.jobs += 1;
            if self.slice.is_some() || self.shard.is_none_or(|shard| (self.jobs - 1) % shard.count == shard.index()) {
                return Ok(Next::Evaluate(t, slot));
            }
        }
        Ok(Next::Paused)
    }

    pub fn record(&mut self, work: u64, inhabited: bool) {
        (self.last_work, self.total_work) = (work, self.total_work + work);
        if let Some(node) = self.distinct.last_mut().filter(|_| self.side.is_some()) {
            node.cost = work as f64;
        }
        self.note(work as f64, inhabited);
    }

    fn note(&mut self, cost: f64, inhabited: bool) {
        if let Some(side) = self.side.take().map(|side| &mut self.sides[side]) {
            side.inhabited += usize::from(inhabited);
            side.costs = [side.costs[1], cost];
        }
    }

    fn next_node(&mut self) -> Option<(Rational, usize)> {
        let taken = self.sides[0].taken + self.sides[1].taken;
        let more = self.repeated || (self.assumed && self.shard.is_none() && self.total_work < CHEAP_WORK);
        if taken >= if more { self.nodes.1 } else { self.nodes.0 } {
            self.distinct.clear();
            self.classes.pop();
            self.sides = Default::default();
            self.class_work = (self.total_work - self.class_work.1, self.total_work);
        }
        let class = *self.classes.last()?;
        // Both sides get two nodes first: values that are constant on one side are no test of a period.
        let rank = |side: &Side| (side.taken.min(2), side.costs[1]);
        let side = usize::from(!self.is_one_sided && rank(&self.sides[1]) < rank(&self.sides[0]));
        let count =
            self.sides[side].taken as i64 + i64::from(self.is_one_sided && self.layout.classes[class].is_zero());
        self.sides[side].taken += 1;
        self.side = Some(side);
        Some(self.layout.node(class, if side == 0 { count } else { -1 - count }))
    }

    /// An estimate of the work after the present evaluation, which is expected to take `present` in all.
    pub fn remaining(&self, present: f64) -> f64 {
        let (mut sides, recent) = (self.sides, present.max(self.last_work as f64));
        let left = self.nodes.0.saturating_sub(sides[0].taken + sides[1].taken);
        let mut class = 0.0;
        if self.shard.is_some() {
            class = recent * left as f64;
        } else if !self.classes.is_empty() {
            if let Some(side) = self.side {
                sides[side].extrapolate();
            }
            // While the interior is empty, it is guessed to give a third of the nodes free and to share the rest.
            let usable = if sides[1].inhabited > 1 { 2 } else { 1 };
            let is_shared = usable == 1 && !self.is_one_sided;
            for _ in 0..if is_shared { left.div_ceil(3) } else { left } {
                let side = usize::from(usable == 2 && sides[1].costs[1] < sides[0].costs[1]);
                class += sides[side].extrapolate() * if is_shared { 2.0 } else { 1.0 };
            }
        }
        let whole_class = (self.class_work.0 as f64).max(class + (self.total_work - self.class_work.1) as f64);
        let later = whole_class * self.classes.len().saturating_sub(1) as f64 + recent * self.direct.len() as f64;
        let own = if self.classes.is_empty() { later } else { class + later };
        own / self.shard.filter(|_| self.slice.is_none()).map_or(1.0, |shard| shard.count as f64)
    }
}
