//! The choice among all the routes, by counted work.
//!
//! No estimate holds across a sweep, a search and a sum of cones, and a wrong guess can cost a factor of a million.
//! So they run in turn, each pausing where it is, and the work goes mostly to the one with the least left to do:
//!
//! ```text
//! the next turn is that of the least   spent · min(left / least left, 32)
//! ```
//!
//! An estimate is believed once it has stood while the runner's work doubled. Until then four times the work so far is
//! taken to be left. The cones enter with the hull. Their sum cannot pause, so it starts when the others have had a
//! share of its estimate. No clock is read, so the choice is the same on every machine.

use super::runner::Runner;
use super::search::Shape;
use super::{Dilation, Method, Task};
use crate::control::Pace;
use crate::error::{Advice, Error, ErrorKind, Result};

/// A turn is a quarter of the work so far, within these bounds.
const TURN: (u64, u64) = (100_000, 200_000_000);
/// First estimates can be wrong by any factor, so the handicap may only grow by 1 for each such amount of work.
const HANDICAP_STEP: f64 = 200_000.0;
const MOST_HANDICAP: f64 = 32.0;
/// The hull runs alone for so long, which finishes that of most polytopes that have few enough cones.
const HEAD_START: u64 = 1_500_000;
/// Cones that cost less than this are summed without a look at the others, which would take a good part of it.
const AT_ONCE: u64 = 16_000_000;
/// What a sweep or a search spends on each dilation before it starts, as measured on three million fractions.
const SETTING_UP: u64 = 5_000;
/// When the cones are past a limit, a route with this much left for each shard is no way round it: an hour of one core.
const HOPELESS: u64 = 3_600_000_000_000;
/// Every shard runs the race on the whole sum, and so finds the same leader. It cannot change its mind afterwards, so it
/// goes on for an eighth of its own share of the best believed estimate, within these bounds: 0.1 s and 10 s.
const SCOUTING: (u64, u64) = (100_000_000, 10_000_000_000);

struct Entry<'a> {
    runner: Runner<'a>,
    spent: u64,
    remaining: Option<u64>,
    /// The work spent at the last doubling, and the whole work that was then foreseen.
    mark: (u64, u64),
    is_steady: bool,
    /// How far its progress bar had come.
    fraction: f64,
}

impl<'a> Entry<'a> {
    fn new(runner: Runner<'a>) -> Self {
        Self { runner, spent: 0, remaining: None, mark: (0, 0), is_steady: false, fraction: 0.0 }
    }

    /// The work that it is taken to have left.
    fn left(&self, task: &Task) -> u64 {
        let said = self.runner.price(task).or(self.remaining).unwrap_or(0).max(TURN.0);
        match self.runner {
            // A hull knows only a lower bound, and has the cones still to come.
            Runner::Hull(_) => said.max(self.spent.saturating_mul(16)),
            _ if self.is_steady => said,
            _ => said.max(self.spent.saturating_mul(4)),
        }
    }

    /// Whether it foresees an end well below a cost. A forecast is often several times too low, above all an early one.
    fn promises_less_than(&self, cost: u64) -> bool {
        self.remaining.is_some_and(|left| {
            let is_proven = self.is_steady && self.spent >= left / 8;
            left.max(self.spent / 4).saturating_mul(if is_proven { 2 } else { 8 }) < cost
        })
    }

    /// The next turn is that of the runner for which this is least.
    fn standing(&self, task: &Task, least_left: u64) -> f64 {
        let work = self.spent + self.runner.price(task).unwrap_or(TURN.0);
        let most = (2.0 + self.spent as f64 / HANDICAP_STEP).min(MOST_HANDICAP);
        let handicap = (self.left(task) as f64 / least_left as f64).min(most);
        match self.runner {
            // The cones' estimate may end the race.
            Runner::Unplanned if work - self.spent <= AT_ONCE / 2 + self.spent => 0.0,
            Runner::Hull(_) => work.saturating_sub(HEAD_START) as f64 * handicap,
            _ => work as f64 * handicap,
        }
    }

    /// Gives it a turn, and says whether it is done.
    fn run(&mut self, task: &Task<'a>, is_alone: bool) -> Result<bool> {
        let (control, turn) = (task.control(), (self.spent / 4).clamp(TURN.0, TURN.1));
        control.begin(self.runner.phase());
        control.advance(self.fraction);
        self.spent += self.runner.price(task).unwrap_or(turn);
        let pace = self.runner.advance(task, if is_alone { u64::MAX } else { turn })?;
        let Pace::Paused { remaining } = pace else { return Ok(true) };
        (self.remaining, self.fraction) = (remaining, control.progress().fraction);
        if self.spent >= 2 * self.mark.0 {
            let whole = remaining.map_or(0, |left| left.saturating_add(self.spent));
            (self.is_steady, self.mark) = (whole > 0 && whole / 3 <= self.mark.1 / 2, (self.spent, whole));
        }
        Ok(false)
    }
}

/// Races until a sweep or a search is done, or the cones are to be summed. For a number of `shards` it stops earlier,
/// with the leader as it stands.
pub(super) fn winner<'a>(task: &Task<'a>, shards: Option<u64>) -> Result<Runner<'a>> {
    let cones = if task.part.known_body().is_some() { Runner::Unplanned } else { Runner::Hull(Default::default()) };
    let mut entries: Vec<Entry> =
        [cones, Runner::Waiting(Method::Sweep), Runner::Waiting(Method::Search)].map(Entry::new).into();
    let (mut refusal, mut had_hull) = (None::<Error>, task.part.known_body().is_some());
    loop {
        if !had_hull && task.part.known_body().is_some() {
            had_hull = true;
            restart_with_hull(task, &mut entries);
        }
        if is_time_for_cones(task, &entries) {
            return Ok(entries.swap_remove(0).runner);
        }
        let cones_are_out = entries.first().is_none_or(|entry| entry.runner.route() != Method::Auto);
        let is_hopeless = |entry: &Entry| cones_are_out && entry.left(task) / shards.unwrap_or(1) >= HOPELESS;
        if entries.iter().any(is_hopeless) {
            refusal = refusal.map(with_other_method);
        }
        entries.retain(|entry| !is_hopeless(entry) && (!cones_are_out || entry.runner.can_run(task)));
        let open = || (0..entries.len()).filter(|&i| entries[i].runner.can_run(task));
        let Some(leader) = open().min_by_key(|&i| entries[i].left(task)) else {
            return Err(refusal.unwrap_or_else(|| Error::internal("no route was left")));
        };
        let least = entries[leader].left(task);
        if let Some(chosen) = shards.and_then(|shards| scouted(task, &entries, leader, shards)) {
            return Ok(entries.swap_remove(chosen).runner);
        }
        let standing = |i: usize| entries[i].standing(task, least);
        let next = open().min_by(|&a, &b| standing(a).total_cmp(&standing(b))).unwrap_or(leader);
        let is_alone = entries.len() == 1 && shards.is_none() && !cones_are_out;
        match entries[next].run(task, is_alone) {
            Ok(true) => return Ok(entries.swap_remove(next).runner),
            Ok(false) => {}
            Err(error) if error.kind() != ErrorKind::Limit => return Err(error),
            Err(error) if entries.remove(next).runner.route() == Method::Auto => refusal = Some(error),
            Err(error) => _ = refusal.get_or_insert(with_other_method(error)),
        }
    }
}

fn with_other_method(error: Error) -> Error {
    if error.advice().contains(&Advice::OtherMethod) { error } else { error.advising([Advice::OtherMethod]) }
}

/// The entry that the shards take, once they have seen enough.
fn scouted(task: &Task, entries: &[Entry], leader: usize, shards: u64) -> Option<usize> {
    let (spent, left) = (entries.iter().map(|entry| entry.spent).sum::<u64>(), entries[leader].left(task));
    let is_begun = matches!(entries[leader].runner, Runner::Sweep(_) | Runner::Search(..));
    let believed = (is_begun && (entries[leader].is_steady || spent >= SCOUTING.1)).then_some((left, leader));
    let (work, best) = ready_cost(entries).map(|cost| (cost, 0)).into_iter().chain(believed).min()?;
    (spent >= (work / shards / 8).clamp(SCOUTING.0, SCOUTING.1)).then_some(best)
}

fn ready_cost(entries: &[Entry]) -> Option<u64> {
    if let Runner::Ready(ready) = &entries.first()?.runner { Some(ready.1.cost) } else { None }
}

/// The others get half of what the cones would cost while one of them promises less, and else a fortieth.
fn is_time_for_cones(task: &Task, entries: &[Entry]) -> bool {
    let Some(cost) = ready_cost(entries) else { return false };
    let setting_up = task.dilations.len() as u64 * SETTING_UP;
    let may_win = |entry: &Entry| !matches!(entry.runner, Runner::Waiting(_)) || setting_up < cost / 2;
    let others = || entries[1..].iter().filter(|entry| entry.runner.can_run(task) && may_win(entry));
    let spent: u64 = others().map(|entry| entry.spent).sum();
    let allowed = if others().any(|entry| entry.promises_less_than(cost)) { cost / 2 } else { cost / 40 };
    cost < AT_ONCE || others().count() == 0 || spent >= allowed
}

/// A hull gives the sweep a period, and the search its facets. They start again where that changes what they would do.
fn restart_with_hull<'a>(task: &Task<'a>, entries: &mut Vec<Entry<'a>>) {
    let reach = Dilation::reach(task.dilations);
    let nodes = task.part.dimension() + task.weight.degree() + 2;
    let may_interpolate = task.part.known_period().is_some_and(|period| period * nodes as i64 <= reach);
    let is_far_from_done = |entry: &Entry| entry.left(task) > entry.spent;
    entries.retain(|entry| match &entry.runner {
        Runner::Sweep(_) => !(may_interpolate && is_far_from_done(entry)),
        _ => true,
    });
    if may_interpolate && entries.iter().all(|entry| entry.runner.route() != Method::Sweep) {
        entries.push(Entry::new(Runner::Waiting(Method::Sweep)));
    }
    for entry in entries.iter_mut().filter(|entry| matches!(entry.runner, Runner::Search(_, Shape::Points(_)))) {
        if is_far_from_done(entry) {
            *entry = Entry::new(Runner::Waiting(Method::Search));
        }
    }
}
