//! A route made of a [`Counter`]: it says which dilates are counted, and gets the formula from their sums.
//!
//! A counter sees only t ≠ 0. The origin, the sign of reciprocity, and interpolation along a period are added here.

mod agenda;
mod slots;
#[cfg(test)]
mod tests;

use self::agenda::{Agenda, AgendaItem};
use self::slots::Slots;
use crate::control::{Credit, Pace};
use crate::error::{Advice, Error, Result, attempt};
use crate::exact::{Dilation, GaussianInt, Int};
use crate::limits;
use crate::routes::{Counter, Method, Move, Route, SCHEME, Search, Shard, Sweep, Tally, Task};

/// Work is handed on in portions of a quarter of what came before, within these bounds. Progress is reported between
/// them, and a counter may change its ways.
const PORTION: (u64, u64) = (1_000_000, 200_000_000);
/// What the agenda and the slots take for each dilation: measured on seven million of them.
const DILATION_BYTES: usize = 300;

pub(super) struct DirectRoute<'a> {
    method: Method,
    task: Task<'a>,
    /// If there is one, every value is interpolated, on enough nodes to test it.
    assumed: Option<&'a Int>,
    under_way: Option<Counting<'a>>,
}

struct Counting<'a> {
    agenda: Agenda,
    slots: Slots,
    counter: Option<Box<dyn Counter + 'a>>,
    /// The dilation that is being counted, and its slot.
    present: Option<(Dilation, usize)>,
    credit: Credit,
    /// The share of the work that the control has been told of.
    reported: f64,
    had_hull: bool,
}

impl<'a> DirectRoute<'a> {
    pub fn new(method: Method, task: Task<'a>, assumed: Option<&'a Int>) -> Self {
        Self { method, task, assumed, under_way: None }
    }

    fn degree(&self) -> usize {
        self.task.factor.dimension + self.task.weight.degree()
    }

    fn start(&self, shard: Option<Shard>) -> Result<Counting<'a>> {
        let (task, is_sweep) = (self.task, self.method == Method::Sweep);
        let count = task.dilations.len();
        limits::in_memory(count * DILATION_BYTES, &format!("{count} values of the formula"))?;
        // A sweep of points needs their hull, which then gives it a period. A search takes each dilation as it is.
        let period = match is_sweep {
            true => task.factor.rows(task.control()).map(|_| self.assumed.cloned().or(task.factor.known_period()))?,
            false => None,
        };
        let shard = shard.filter(|shard| shard.count > 1);
        // The shards' slices of one sweep meet in the same states, so they take whole dilates if there are enough.
        let (agenda, slots) = Agenda::new(&task, period, self.assumed.is_some() && is_sweep, (shard, !is_sweep))?;
        let (credit, had_hull) = (Credit::default(), task.factor.known_body().is_some());
        Ok(Counting { agenda, slots, counter: None, present: None, credit, reported: 0.0, had_hull })
    }
}

impl Route for DirectRoute<'_> {
    fn method(&self) -> Method {
        self.method
    }

    fn next_move(&self) -> Move {
        let factor = self.task.factor;
        if self.under_way.is_some() {
            Move::Sum
        } else if self.method == Method::Sweep && factor.known_body().is_none() && factor.system().is_none() {
            Move::Wait
        } else {
            Move::SetUp(self.task.setting_up())
        }
    }

    /// What cannot be used yet is saved up for a longer step.
    fn advance(&mut self, mut work: u64) -> Result<Pace> {
        let Some(counting) = &mut self.under_way else {
            self.under_way = Some(self.start(None)?);
            return Ok(Pace::Paused { remaining: None });
        };
        let is_alone = work == u64::MAX;
        loop {
            let credit = &mut counting.credit;
            let portion = (credit.granted() / 4).clamp(PORTION.0, PORTION.1).max(credit.left()).min(work);
            credit.grant(portion);
            work -= portion;
            let is_done = counting.resume(self.method, self.task, is_alone)?;
            let remaining = if is_done { Some(0.0) } else { counting.remaining() };
            let spent = counting.credit.spent() as f64 + 1.0;
            let share = remaining.map_or(0.0, |left| spent / (spent + left)).max(counting.reported);
            self.task.control().advance(share - std::mem::replace(&mut counting.reported, share));
            if is_done {
                return Ok(Pace::Done);
            } else if work == 0 {
                return Ok(Pace::Paused { remaining: remaining.map(|left| left as u64) });
            }
        }
    }

    /// The hull gives the sweep a period, and the search of a set of points its facets.
    fn gains_by_hull(&self) -> bool {
        let Task { factor, dilations, .. } = self.task;
        match self.method {
            Method::Sweep => factor
                .known_period()
                .is_some_and(|period| period * Int::from(self.degree() + 2) <= Dilation::reach(dilations)),
            _ => factor.points().is_some() && self.under_way.as_ref().is_some_and(|counting| !counting.had_hull),
        }
    }

    fn reset(&mut self) {
        self.under_way = None;
    }

    fn tally(&mut self, shard: Option<Shard>) -> Result<Tally> {
        let mut finish = || {
            if shard.is_some() || self.under_way.is_none() {
                self.reset();
                self.under_way = Some(self.start(shard)?);
            }
            self.task.control().begin(self.method.phase());
            while self.advance(u64::MAX)? != Pace::Done {}
            Ok(self.under_way.take().map(|counting| counting.slots.words).unwrap_or_default())
        };
        let advised =
            |error: Error| if error.advice().is_empty() { error.advising([Advice::OtherMethod]) } else { error };
        let words = attempt(finish())?.map_err(|gave_up| advised(gave_up.0))?;
        Ok(Tally { route: self.method, scheme: SCHEME, words })
    }

    fn lift(&mut self, tally: &Tally) -> Result<Vec<GaussianInt>> {
        let Task { dilations, weight, .. } = self.task;
        self.task.control().begin("lifting");
        if self.method == Method::Search && tally.scheme < 3 {
            if tally.words.len() != weight.part_count() * dilations.len() {
                return Err(Error::input("the partial results do not fit the question"));
            }
            let values = tally.words.chunks(weight.part_count());
            return Ok(values.map(|parts| GaussianInt::from_parts(parts.iter().cloned())).collect());
        }
        Slots::read(&tally.words, dilations)?.values(dilations, self.degree(), self.assumed.is_some())
    }
}

impl<'a> Counting<'a> {
    /// Goes on while the credit allows, and tells whether all is done.
    fn resume(&mut self, method: Method, task: Task<'a>, is_alone: bool) -> Result<bool> {
        task.control().check()?;
        let left = self.remaining();
        let Self { agenda, slots, counter, present, credit, .. } = self;
        if counter.is_none() {
            *counter = match method {
                Method::Sweep => Sweep::of(task, &agenda.workload, credit)?.map(|sweep| Box::new(sweep) as _),
                _ => Some(Box::new(Search::of(task, &agenda.workload)?)),
            };
        }
        let Some(counter) = counter else { return Ok(false) };
        if !counter.prepare(left, credit)? {
            return Ok(false);
        }
        let sign =
            |t: &Dilation| Int::from(if t.above.is_negative() && task.factor.dimension % 2 == 1 { -1 } else { 1 });
        loop {
            if let Some((t, slot)) = present {
                let Some(count) = counter.count(t, credit, is_alone)? else { return Ok(false) };
                agenda.record(count.work, count.value != GaussianInt::default());
                slots.store(*slot, count.mark, &count.value * &sign(t));
            }
            *present = None;
            match agenda.next(slots, counter.as_ref(), credit)? {
                AgendaItem::Count(t, slot) => *present = Some((t, slot)),
                AgendaItem::Origin(slot) if task.factor.sieve.has_origin() => {
                    let origin = vec![Int::ZERO; task.factor.coordinates.len()];
                    slots.store(slot, Int::ONE, task.weight.numerator_at(&origin));
                }
                AgendaItem::Origin(slot) | AgendaItem::Empty(slot) => {
                    slots.store(slot, Int::ONE, GaussianInt::default())
                }
                AgendaItem::Repeat([(t, slot), (twin, original)]) => {
                    slots.repeat(slot, original, &(sign(&t) * sign(&twin)))
                }
                AgendaItem::Paused => return Ok(false),
                AgendaItem::Done => return counter.recount(credit),
            }
        }
    }

    fn remaining(&self) -> Option<f64> {
        let present = self.counter.as_ref()?.forecast();
        let (done, left) = present.or(self.agenda.has_counted().then_some((0.0, 0.0)))?;
        Some(left + self.agenda.remaining(done + left))
    }
}
