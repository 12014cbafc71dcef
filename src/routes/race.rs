//! The choice among routes, by counted work.
//!
//! No estimate holds across a sweep, a search and a sum of cones, and a wrong guess can cost a factor of a million.
//! So they run in turn, each pausing where it is, and the work goes mostly to the one with the least left to do:
//!
//! ```text
//! the next turn is that of the least   spent · min(left / least left, 32)
//! ```
//!
//! An estimate is believed once it has stood while the route's work doubled. Until then four times the work so far is
//! taken to be left. The sum of the cones cannot pause, so it starts when the others have had a share of its estimate.
//! No clock is read, so the choice is the same on every machine.

use super::{Method, Move, Route, Task};
use crate::control::{Pace, work_in_words};
use crate::error::{Advice, Error, GaveUp, Result, attempt};

/// A turn is a quarter of the work so far, within these bounds.
const TURN: (u64, u64) = (100_000, 200_000_000);
/// First estimates can be wrong by any factor, so the handicap may only grow by 1 for each such amount of work.
const HANDICAP_STEP: f64 = 200_000.0;
const MOST_HANDICAP: f64 = 32.0;
/// The hull runs alone for so long, which finishes that of most polytopes that have few enough cones.
const HEAD_START: u64 = 1_500_000;
/// Cones that cost less than this are summed without a look at the others, which would take a good part of it.
const AT_ONCE: u64 = 16_000_000;
/// The least that a sweep or a search spends on each dilation, as measured on three million fractions.
const PER_DILATION: u64 = 5_000;
/// When the cones are past a limit, a route with this much left for each shard is no way round it: an hour of one core.
const HOPELESS: u64 = 3_600_000_000_000;
/// Every shard runs the race on the whole sum, and so finds the same leader. It cannot change its mind afterwards, so it
/// goes on for an eighth of its own share of the best believed estimate, within these bounds: 0.1 s and 10 s.
const SCOUTING: (u64, u64) = (100_000_000, 10_000_000_000);

/// When a race ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Finish {
    /// When a route is done, or is to be run to its end.
    Whole,
    /// The same, but it is refused past so much work.
    Within(u64),
    /// As soon as so many shards can agree on the leader.
    Shards(u64),
}

struct Runner<'a> {
    route: Box<dyn Route + 'a>,
    next: Move,
    spent: u64,
    remaining: Option<u64>,
    /// The work spent at the last doubling, and the whole work that was then foreseen.
    mark: (u64, u64),
    is_steady: bool,
    /// How far its progress bar had come.
    fraction: f64,
    exit: Option<Exit>,
}

/// Why a route has left the race.
enum Exit {
    Limit(GaveUp),
    Hopeless,
    NoHull,
}

/// The route to take. The first of them must be that through cones, which finds the hull for all.
pub(crate) fn race<'a>(task: &Task, routes: Vec<Box<dyn Route + 'a>>, finish: Finish) -> Result<Box<dyn Route + 'a>> {
    let mut runners: Vec<Runner> = routes.into_iter().map(Runner::new).collect();
    let outcome = run(task, &mut runners, finish);
    task.control().log(|| {
        let winner = outcome.as_ref().ok();
        let line =
            |(i, runner): (usize, &Runner)| runner.story(i == 0, winner.filter(|won| won.0 == i).map(|won| won.1));
        let lines: Vec<String> = runners.iter().enumerate().map(line).collect();
        let (d, count) = (task.factor.dimension, task.dilations.len());
        format!("the choice of method in dimension {d}, for {count} of the values of t:\n{}", lines.join("\n"))
    });
    Ok(runners.swap_remove(outcome?.0).route)
}

/// The winner's number, and why it won.
fn run(task: &Task, runners: &mut Vec<Runner>, finish: Finish) -> Result<(usize, &'static str)> {
    let mut had_hull = task.factor.known_body().is_some();
    loop {
        if !had_hull && task.factor.known_body().is_some() {
            had_hull = true;
            *runners = runners.drain(..).map(Runner::with_hull).collect();
        }
        runners.iter_mut().for_each(|runner| runner.next = runner.route.next_move());
        let spent: u64 = runners.iter().map(|runner| runner.spent).sum();
        let allowed = if let Finish::Within(work) = finish { work } else { u64::MAX };
        if runners[0].whole_cost().is_some_and(|cost| cost <= allowed)
            && let Some(reason) = reason_for_cones(task, runners)
        {
            return Ok((0, reason));
        }
        let are_cones_out = runners[0].exit.is_some();
        for runner in runners.iter_mut().filter(|runner| are_cones_out && runner.exit.is_none()) {
            let shards = if let Finish::Shards(count) = finish { count } else { 1 };
            if runner.next == Move::Wait {
                runner.leave(Exit::NoHull);
            } else if runner.left() / shards >= HOPELESS {
                runner.leave(Exit::Hopeless);
            }
        }
        let open = || (0..runners.len()).filter(|&i| runners[i].can_run());
        let Some(leader) = open().min_by_key(|&i| runners[i].left()).filter(|_| spent < allowed) else {
            return Err(refusal(runners, allowed));
        };
        if let Finish::Shards(count) = finish
            && let Some(chosen) = scouted(runners, leader, spent, count)
        {
            return Ok((chosen, "it had the least forecast when the shards had to choose"));
        }
        let standing = |i: usize| runners[i].standing(runners[leader].left());
        let next = open().min_by(|&a, &b| standing(a).total_cmp(&standing(b))).unwrap_or(leader);
        let is_alone = finish == Finish::Whole && next == 0 && runners[1..].iter().all(|other| other.exit.is_some());
        match attempt(runners[next].take_turn(task, is_alone))? {
            Ok(Pace::Done) => return Ok((next, "it finished first")),
            Ok(Pace::Paused { .. }) => {}
            Err(gave_up) => runners[next].leave(Exit::Limit(gave_up)),
        }
    }
}

/// The limit that stopped the cones. A method that only looked too slow may still be named.
fn refusal(runners: &[Runner], allowed: u64) -> Error {
    let Some(Exit::Limit(GaveUp(error))) = &runners[0].exit else {
        return Error::limit(allowed, format!("every method is past the limit of {allowed} steps"));
    };
    let is_hopeless = runners.iter().any(|runner| matches!(runner.exit, Some(Exit::Hopeless)));
    error.clone().advising(is_hopeless.then_some(Advice::OtherMethod))
}

/// The route that the shards take, once they have seen enough.
fn scouted(runners: &[Runner], leader: usize, spent: u64, shards: u64) -> Option<usize> {
    let is_believed = runners[leader].next == Move::Sum && (runners[leader].is_steady || spent >= SCOUTING.1);
    let cones = runners[0].whole_cost().map(|cost| (cost, 0));
    let (work, best) = cones.into_iter().chain(is_believed.then(|| (runners[leader].left(), leader))).min()?;
    (spent >= (work / shards / 8).clamp(SCOUTING.0, SCOUTING.1)).then_some(best)
}

/// The others get half of what the cones would cost while one of them promises less, and else a fortieth.
fn reason_for_cones(task: &Task, runners: &[Runner]) -> Option<&'static str> {
    let cost = runners[0].whole_cost()?;
    let may_win = |runner: &Runner| runner.next == Move::Sum || task.dilations.len() as u64 * PER_DILATION < cost / 2;
    let others = || runners[1..].iter().filter(|runner| runner.can_run() && may_win(runner));
    let spent: u64 = others().map(|runner| runner.spent).sum();
    if cost < AT_ONCE {
        Some("it costs too little to try another")
    } else if others().count() == 0 {
        Some("no other method could be faster")
    } else if others().any(|runner| runner.promises_less_than(cost)) {
        (spent >= cost / 2).then_some("no other method finished in half of that")
    } else {
        (spent >= cost / 40).then_some("no other method promised less after a fortieth of that")
    }
}

impl<'a> Runner<'a> {
    fn new(route: Box<dyn Route + 'a>) -> Self {
        let next = route.next_move();
        Self { route, next, spent: 0, remaining: None, mark: (0, 0), is_steady: false, fraction: 0.0, exit: None }
    }

    /// It starts again if the hull changes what it would do, unless it is nearly done.
    fn with_hull(mut self) -> Self {
        if self.route.gains_by_hull() && (self.exit.is_some() || self.left() > self.spent) {
            self.route.reset();
            return Self::new(self.route);
        }
        self
    }

    fn leave(&mut self, exit: Exit) {
        self.route.reset();
        self.exit = Some(exit);
    }

    fn can_run(&self) -> bool {
        self.exit.is_none() && !matches!(self.next, Move::Wait | Move::SumAtOnce(_))
    }

    fn price(&self) -> Option<u64> {
        if let Move::SetUp(price) | Move::Estimate(price) = self.next { Some(price) } else { None }
    }

    fn whole_cost(&self) -> Option<u64> {
        if let Move::SumAtOnce(cost) = self.next { Some(cost) } else { None }
    }

    /// The work that it is taken to have left.
    fn left(&self) -> u64 {
        let said = self.price().or(self.remaining).unwrap_or(0).max(TURN.0);
        match self.next {
            // The cones are still to come.
            Move::Hull => said.max(self.spent.saturating_mul(16)),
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
    fn standing(&self, least_left: u64) -> f64 {
        let work = self.spent + self.price().unwrap_or(TURN.0);
        let most = (2.0 + self.spent as f64 / HANDICAP_STEP).min(MOST_HANDICAP);
        let handicap = (self.left() as f64 / least_left as f64).min(most);
        match self.next {
            // The cones' estimate may end the race.
            Move::Estimate(price) if price <= AT_ONCE / 2 + self.spent => 0.0,
            Move::Hull => work.saturating_sub(HEAD_START) as f64 * handicap,
            _ => work as f64 * handicap,
        }
    }

    fn take_turn(&mut self, task: &Task, is_alone: bool) -> Result<Pace> {
        let (control, turn) = (task.control(), (self.spent / 4).clamp(TURN.0, TURN.1));
        control.begin(match self.next {
            Move::Hull => "hull",
            Move::Estimate(_) => "planning",
            _ => self.route.method().phase(),
        });
        control.advance(self.fraction);
        self.spent += self.price().unwrap_or(turn);
        let pace = self.route.advance(if is_alone { u64::MAX } else { turn })?;
        if let Pace::Paused { remaining } = pace {
            (self.remaining, self.fraction) = (remaining, control.progress().fraction);
            if self.spent >= 2 * self.mark.0 {
                let whole = remaining.map_or(0, |left| left.saturating_add(self.spent));
                (self.is_steady, self.mark) = (whole > 0 && whole / 3 <= self.mark.1 / 2, (self.spent, whole));
            }
        }
        Ok(pace)
    }

    /// Its line in the log, with the reason if it won.
    fn story(&self, is_cones: bool, victory: Option<&str>) -> String {
        let (spent, left) = (work_in_words(self.spent), work_in_words(self.whole_cost().unwrap_or(self.left())));
        let story = match (&self.exit, victory, self.next) {
            (_, Some(reason), Move::SumAtOnce(_)) => format!("won, at an estimate of {left}: {reason}"),
            (_, Some(reason), _) => format!("won after {spent}: {reason}"),
            (Some(Exit::Limit(GaveUp(error))), ..) => format!("dropped out after {spent}: {}", error.message()),
            (Some(Exit::Hopeless), ..) => format!("dropped out after {spent}: it would take over an hour"),
            (Some(Exit::NoHull), ..) | (_, _, Move::Wait) => "did not start: it needs the hull".into(),
            _ if self.spent == 0 => "did not start".into(),
            (_, _, Move::Hull) => format!("paused after {spent}, with the hull unfinished"),
            _ => format!("paused after {spent}, with an estimate of {left} to go"),
        };
        format!("  {:<8}{story}", if is_cones { "cones" } else { Method::name(self.route.method()) })
    }
}
