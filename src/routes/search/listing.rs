//! The list of a dilate's lattice points. The searches race for a while, and the one ahead lists them.

use std::cell::Cell;

use super::askew::Straightened;
use super::query::{DilateQuery, Membership};
use super::race::{SearchEnd, StepLimits, TreeRace};
use super::source::Searched;
use super::walker::PointVisitor;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::{Dilation, Int};
use crate::polytope::{Body, Boundary, Dilates, Factor, Sieve};

/// After this much work, 20 ms, the race has seen enough of the trees.
const RACE_WORK: u64 = 20_000_000;
/// A hull is straightened if the searches have this much still to do, or no idea how much.
const LONG_WORK: f64 = 2e8;
/// The work of making a point, and more for each coordinate.
const POINT_WORK: u64 = 50;
const COORDINATE_WORK: u64 = 10;

/// Calls `visit` with each lattice point of the dilate by t > 0, in no special order.
/// More than `work_limit` of counted work, which is about nanoseconds, is an error.
pub(crate) fn for_each_point(
    factor: &Factor,
    (t, boundary): (&Dilation, Boundary),
    work_limit: u64,
    control: &Control,
    visit: &mut dyn FnMut(Vec<Int>) -> Result<()>,
) -> Result<()> {
    let source = Searched::of(factor, control)?;
    let hull = factor.known_body().filter(|_| factor.sieve.is_empty() && matches!(source, Searched::Rows(_)));
    let contains = |point: &[Int], work: &mut u64| factor.contains(point, (t, boundary), control, work);
    Lister { t, boundary, work_limit, spent: Cell::new(0), control }.list(&source, hull, &contains, &mut |mut point| {
        point.truncate(factor.coordinates.len());
        visit(point)
    })
}

pub(super) struct Lister<'a> {
    pub t: &'a Dilation,
    pub boundary: Boundary,
    pub work_limit: u64,
    pub spent: Cell<u64>,
    pub control: &'a Control,
}

impl Lister<'_> {
    fn spend(&self, work: u64) -> Result<()> {
        let limit = self.work_limit;
        self.spent.set(self.spent.get().saturating_add(work));
        if self.spent.get() > limit {
            return Err(Error::limit(limit, format!("the search for the points is past the limit of {limit} steps")));
        }
        self.control.check()
    }

    /// The hull, if there is one, may be used to straighten the source.
    pub fn list(
        &self,
        source: &Searched,
        mut hull: Option<&Body>,
        contains: Membership,
        visit: PointVisitor,
    ) -> Result<()> {
        let Self { t, boundary, control, .. } = *self;
        let Some(dilate) = &source.dilate(t, boundary, control)?.0 else { return Ok(()) };
        let query = DilateQuery { source, t, boundary, dilate, contains, weight: None, shard: None, seed: 0, control };
        let (mut race, mut charted) = (TreeRace::new(source, false), None);
        let (race_work, start) = (RACE_WORK.min(self.work_limit / 4), self.spent.get());
        loop {
            let spent = self.spent.get() - start;
            if let Some(body) = hull.take_if(|_| spent + race.step_work(&query) > race_work)
                && race.leader(&query).is_none_or(|(_, left)| left > LONG_WORK)
                && body.chart().coset().is_met(&t.above, &t.below)
                && let Some(straight) = Straightened::new(body, control)?
            {
                let source = Searched::Rows(Dilates::new(&straight.system, &Sieve::default()));
                let contains = |point: &[Int], work: &mut u64| contains(&straight.point(t, point), work);
                return self.list(&source, None, &contains, &mut |point| visit(straight.point(t, &point)));
            }
            let mut counted = |point: Vec<Int>| {
                self.spend(POINT_WORK + COORDINATE_WORK * point.len() as u64).and_then(|()| visit(point))
            };
            if let Some((run, _)) = race.leader(&query).filter(|_| spent > race_work) {
                return run.list(&query, &mut counted, &mut |work| self.spend(work));
            }
            let (allowance, mut work) =
                (StepLimits { work: race_work / 4 + 1, walkers: super::run::WALKERS, fibres: true }, 0);
            match race.step(&query, &mut charted, allowance, &mut work)? {
                None => self.spend(work)?,
                Some(SearchEnd::Point(point)) => return counted(point),
                Some(SearchEnd::Sum(count, run)) if !count.re.is_zero() => {
                    return run.list(&query, &mut counted, &mut |work| self.spend(work));
                }
                Some(_) => return Ok(()),
            }
        }
    }
}
