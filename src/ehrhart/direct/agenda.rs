//! Which dilates are counted, in which order, and by which shard.
//!
//! A class modulo the period is interpolated if it holds as many dilations as a polynomial needs, or a distant one.
//! Its nodes grow outwards from 0, each on the side whose last node took less work. Shards cannot see each other's
//! work, so they compare the nodes' boxes instead. Without reciprocity all nodes are positive. The other dilations are
//! counted as they are, the largest first, to tell early if that is hopeless.
//!
//! The interior of one dilate may be a translate of another dilate, as for a Gorenstein polytope. It is then counted
//! once. Such a pair agrees with a symmetric polynomial whatever its value, so it cannot be the node that checks.

use super::slots::Slots;
use crate::control::Credit;
use crate::ehrhart::interpolation::SPARE_NODES;
use crate::error::Result;
use crate::exact::{Dilation, Int, sorting};
use crate::routes::{Counter, Preview, Shard, Task, Workload};

/// An assumed period is tested on up to so many further nodes, as long as all nodes have taken less than `CHEAP_WORK`.
const CHEAP_CHECKS: usize = 64;
const CHEAP_WORK: u64 = 10_000_000;
/// The work grows as t to the dimension less 2, but at the small t that can be counted, hardly faster than this.
const STEEPEST_GROWTH: usize = 4;

/// The nodes taken so far on one side of 0.
#[derive(Clone, Copy, Default)]
struct HalfLine {
    taken: usize,
    /// How many of them had points, and the costs of the last two.
    inhabited: usize,
    costs: [f64; 2],
}

impl HalfLine {
    /// Takes one more node in thought: if costs grow as a power of the count, their ratio less 1 falls as 1/count.
    fn extrapolate(&mut self) -> f64 {
        let [before, last] = self.costs;
        let (ratio, count) = ((last / before.max(1.0)).clamp(1.0, 8.0), self.inhabited as f64);
        self.inhabited += usize::from(self.inhabited > 0);
        self.costs = [last, last * (1.0 + (ratio - 1.0) * count / (count + 1.0))];
        self.costs[1]
    }
}

/// A node of the present class that is no translate of an earlier one.
struct CountedNode {
    signature: Vec<Int>,
    place: (Dilation, usize),
    cost: f64,
}

/// What comes next, with the number of its slot.
pub(super) enum AgendaItem {
    Count(Dilation, usize),
    Origin(usize),
    /// A dilate without lattice points.
    Empty(usize),
    /// A dilate, and the earlier one of which it is a translate.
    Repeat([(Dilation, usize); 2]),
    Paused,
    Done,
}

#[derive(Default)]
pub(super) struct Agenda {
    pub workload: Workload,
    shard: Option<Shard>,
    /// The dilations to take as they are, with their slots and the sum of the sizes before each. The next is last.
    direct: Vec<(Dilation, usize, f64)>,
    /// The classes to interpolate. The next is last.
    classes: Vec<usize>,
    /// The nodes that a class must have, and may have.
    nodes: (usize, usize),
    is_assumed: bool,
    is_one_sided: bool,
    is_weighted: bool,
    /// The closed and the interior side of the present class, and which of them the last node was on.
    sides: [HalfLine; 2],
    side: Option<usize>,
    distinct: Vec<CountedNode>,
    /// Whether the last node was a translate.
    repeated: bool,
    jobs: u64,
    growth: usize,
    /// The size of the present dilation, and that of the last one counted with its work.
    size: f64,
    last: Option<(f64, u64)>,
    /// The work of all counts, and of the last whole class with the work before the present one.
    total_work: u64,
    class_work: (u64, u64),
}

impl Agenda {
    /// For one shard, or for all. With `always_slices`, each shard takes a slice of every dilate.
    pub fn new(
        task: &Task,
        period: Option<Int>,
        is_assumed: bool,
        (shard, always_slices): (Option<Shard>, bool),
    ) -> Result<(Self, Slots)> {
        let needed = task.factor.dimension + task.weight.degree() + 1;
        let nodes =
            if is_assumed { (needed + SPARE_NODES - 1, needed + CHEAP_CHECKS) } else { (needed + 1, needed + 2) };
        let is_one_sided = task.factor.sieve.is_one_sided();
        let reach = if is_one_sided { nodes.0 } else { nodes.0 / 2 };
        let (mut direct, mut residues): (Vec<_>, _) = (task.dilations.iter().cloned().zip(0..).collect(), Vec::new());
        if let Some(period) = &period {
            let distant = Dilation::whole(period * Int::from(reach + 1));
            let mut sorted: Vec<_> = direct.drain(..).map(|job| (job.0.modulo(period), job)).collect();
            sorting::sort_by(&mut sorted, Ord::cmp);
            for class in sorted.chunk_by(|a, b| a.0 == b.0) {
                if is_assumed || class.len() >= needed || class.iter().any(|(_, (t, _))| t.abs() > distant) {
                    residues.push(class[0].0.clone());
                } else {
                    direct.extend(class.iter().map(|(_, job)| job.clone()));
                }
            }
            residues.extend([1, -1, 0].map(Dilation::whole).into_iter().filter(|_| is_assumed));
        }
        let half_width = if residues.is_empty() { 0 } else { nodes.1 + usize::from(is_one_sided) };
        let period = period.filter(|_| !residues.is_empty()).unwrap_or_default();
        let slots = Slots::new(task.dilations, period, half_width, shard.is_none_or(|shard| shard.index() == 0))?;
        let mut classes: Vec<usize> = residues.iter().map(|r| slots.class_of(r)).collect();
        sorting::sort_by(&mut classes, |a, b| b.cmp(a));
        classes.dedup();
        sorting::sort_by_key(&mut direct, |(t, _)| (t.abs(), t.above.is_positive()));

        let ends = &[reach as i64 - 1, -(reach as i64)][..2 - usize::from(is_one_sided)];
        let outermost = classes.last().into_iter().flat_map(|&class| ends.iter().map(move |&k| (class, k)));
        let mut farthest: Vec<Dilation> = outermost.map(|(class, k)| slots.node(class, k).0).collect();
        if let Some((largest, _)) = direct.last().filter(|(t, _)| Dilation::reach([t]) >= Dilation::reach(&farthest)) {
            farthest = vec![largest.clone()];
        }
        farthest.retain(|t| !t.above.is_zero());
        let slice =
            shard.filter(|shard| always_slices || ((direct.len() + classes.len() * nodes.0) as u64) < shard.count);
        let (growth, mut before) = (task.factor.coordinates.len().saturating_sub(2).min(STEEPEST_GROWTH), 0.0);
        let with_sum = |(t, slot): (Dilation, usize)| {
            let sum = before + size(&t, growth);
            (t, slot, std::mem::replace(&mut before, sum))
        };
        let agenda = Self {
            workload: Workload { farthest, is_shard: shard.is_some(), slice },
            shard,
            direct: direct.into_iter().map(with_sum).collect(),
            classes,
            nodes,
            is_assumed,
            is_one_sided,
            is_weighted: task.weight.degree() > 0,
            growth,
            ..Self::default()
        };
        Ok((agenda, slots))
    }

    /// The next job that is this shard's. The work of a count is to be reported to [`Agenda::record`].
    pub fn next(&mut self, slots: &Slots, counter: &dyn Counter, credit: &mut Credit) -> Result<AgendaItem> {
        while credit.left() > 0 {
            let Some((t, slot)) = self.next_node(slots).or_else(|| self.direct.pop().map(|(t, slot, _)| (t, slot)))
            else {
                return Ok(AgendaItem::Done);
            };
            self.repeated = false;
            let preview = match self.side {
                _ if t.above.is_zero() => Preview::Empty,
                Some(_) => counter.preview(&t, credit)?,
                None => Preview::Unknown,
            };
            match preview {
                Preview::Unknown => {}
                Preview::Empty => {
                    self.note(0.0, t.above.is_zero());
                    if self.shard.is_some_and(|shard| shard.index() > 0) {
                        continue;
                    }
                    return Ok(if t.above.is_zero() { AgendaItem::Origin(slot) } else { AgendaItem::Empty(slot) });
                }
                Preview::Shaped { signature, size } => {
                    if let Some(twin) =
                        self.distinct.iter().find(|node| !self.is_weighted && node.signature == signature)
                    {
                        let (job, cost) = (AgendaItem::Repeat([(t, slot), twin.place.clone()]), twin.cost);
                        self.repeated = true;
                        self.note(cost, true);
                        return Ok(job);
                    }
                    self.distinct.push(CountedNode { signature, place: (t.clone(), slot), cost: size });
                    if self.shard.is_some() {
                        self.note(size, true);
                    }
                }
            }
            self.jobs += 1;
            let is_own = |shard: Shard| self.workload.slice.is_some() || (self.jobs - 1) % shard.count == shard.index();
            if self.shard.is_none_or(is_own) {
                self.size = size(&t, self.growth);
                return Ok(AgendaItem::Count(t, slot));
            }
        }
        Ok(AgendaItem::Paused)
    }

    pub fn record(&mut self, work: u64, inhabited: bool) {
        (self.last, self.total_work) = (Some((self.size, work)), self.total_work + work);
        if let Some(node) = self.distinct.last_mut().filter(|_| self.side.is_some()) {
            node.cost = work as f64;
        }
        self.note(work as f64, inhabited);
    }

    pub fn has_counted(&self) -> bool {
        self.last.is_some()
    }

    fn note(&mut self, cost: f64, inhabited: bool) {
        if let Some(side) = self.side.take().map(|side| &mut self.sides[side]) {
            side.inhabited += usize::from(inhabited);
            side.costs = [side.costs[1], cost];
        }
    }

    fn next_node(&mut self, slots: &Slots) -> Option<(Dilation, usize)> {
        let taken = self.sides[0].taken + self.sides[1].taken;
        let more = self.repeated || (self.is_assumed && self.shard.is_none() && self.total_work < CHEAP_WORK);
        if taken >= if more { self.nodes.1 } else { self.nodes.0 } {
            self.distinct.clear();
            self.classes.pop();
            self.sides = Default::default();
            self.class_work = (self.total_work - self.class_work.1, self.total_work);
        }
        let class = *self.classes.last()?;
        // Both sides get two nodes first: values that are constant on one side are no test of a period.
        let rank = |side: &HalfLine| (side.taken.min(2), side.costs[1]);
        let side = usize::from(!self.is_one_sided && rank(&self.sides[1]) < rank(&self.sides[0]));
        let skips_origin = self.is_one_sided && slots.node(class, 0).0.above.is_zero();
        let count = self.sides[side].taken as i64 + i64::from(skips_origin);
        self.sides[side].taken += 1;
        self.side = Some(side);
        Some(slots.node(class, if side == 0 { count } else { -1 - count }))
    }

    /// An estimate of the work after the present count, which is expected to take `present` in all.
    pub fn remaining(&self, present: f64) -> f64 {
        let (last_size, last_work) = self.last.map_or((1.0, 0.0), |(size, work)| (size, work as f64));
        let (mut sides, mut class) = (self.sides, 0.0);
        let left =
            if self.classes.is_empty() { 0 } else { self.nodes.0.saturating_sub(sides[0].taken + sides[1].taken) };
        if self.shard.is_some() {
            class = present.max(last_work) * left as f64;
        } else {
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
        let sizes = self.direct.last().map_or(0.0, |(t, _, before)| before + size(t, self.growth));
        let direct = sizes * (present / self.size.max(1.0)).max(last_work / last_size);
        let sharers = self.shard.filter(|_| self.workload.slice.is_none()).map_or(1, |shard| shard.count);
        (class + whole_class * self.classes.len().saturating_sub(1) as f64 + direct) / sharers as f64
    }
}

/// The work of a dilation, up to a factor.
fn size(t: &Dilation, growth: usize) -> f64 {
    let t = Dilation::reach([t]).small().map_or(1e30, |t| t as f64) + 1.0;
    (0..growth).fold(1.0, |size, _| size * t)
}
