//! The list of a dilate's lattice points. The searches race for a while, and the one ahead lists them.

use num_traits::{One, Zero};

use super::askew::Straightened;
use super::race::{Allowance, Outcome, Race};
use super::shape::{Dilation, Shape, Source};
use super::task::Task;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::{Int, Rational};

/// After this much work, 20 ms, the race has seen enough of the trees.
const RACE_WORK: u64 = 20_000_000;
/// A hull is straightened if the searches have this much still to do, or no idea how much.
const LONG_WORK: f64 = 2e8;
/// The work of making a point, and more for each coordinate.
const POINT_WORK: u64 = 50;
const COORDINATE_WORK: u64 = 10;

/// Calls `visit` with each lattice point of the dilate by t ≥ 0, or of its relative interior, in no special order.
/// More than `work_limit` of counted work, which is about nanoseconds, is an error.
pub(crate) fn for_each_point(
    shape: Shape,
    t: &Rational,
    interior: bool,
    work_limit: u64,
    control: &Control,
    visit: &mut dyn FnMut(Vec<Int>) -> Result<()>,
) -> Result<()> {
    if let Shape::Sieved(system, sieve) = shape {
        let n = system.bounds.len();
        if t.is_zero() {
            return if interior || !sieve.has_origin() { Ok(()) } else { visit(vec![Int::ZERO; n]) };
        }
        let dilate = sieve.dilate(system, t, interior);
        return for_each_point(Shape::Rows(&dilate), &Rational::one(), false, work_limit, control, &mut |mut point| {
            point.truncate(n);
            visit(point)
        });
    }
    let (source, dilation) = (Source::new(shape), Dilation::new(t, interior));
    if t.is_zero() {
        return if interior { Ok(()) } else { visit(vec![Int::ZERO; source.ambient_dimension()]) };
    }
    let task = Task { source: &source, dilation: &dilation, weight: None, shard: None, seed: 0, control };
    let spent = std::cell::Cell::new(0u64);
    let spend = |work: u64| {
        spent.set(spent.get().saturating_add(work));
        if spent.get() > work_limit {
            return Err(Error::limit(
                work_limit,
                format!("the search for the points is past the limit of {work_limit} steps"),
            ));
        }
        control.check()
    };
    let mut counted =
        |point: Vec<Int>| spend(POINT_WORK + COORDINATE_WORK * point.len() as u64).and_then(|()| visit(point));
    let (mut race, mut charted) = (Race::new(&source, false), None);
    let race_work = RACE_WORK.min(work_limit / 4);
    let mut hull = if let (Shape::Hull(body), Source::Rows(_)) = (shape, &source) { Some(body) } else { None };
    loop {
        let is_slow = spent.get() + race.step_work(&task) > race_work;
        if let Some(body) = hull.take_if(|_| is_slow)
            && race.leader(&task).is_none_or(|(_, left)| left > LONG_WORK)
            && body.chart().meets_lattice(t)
            && let Some(straight) = Straightened::new(body, control)?
        {
            let (shape, left) = (Shape::Rows(&straight.system), work_limit - spent.get());
            return for_each_point(shape, t, interior, left, control, &mut |point| visit(straight.point(t, &point)));
        }
        if let Some((run, _)) = race.leader(&task).filter(|_| spent.get() > race_work) {
            return run.list(&task, &mut counted, &mut &spend);
        }
        let (allowance, mut work) =
            (Allowance { work: race_work / 4 + 1, walkers: super::run::WALKERS, fibres: true }, 0);
        match race.step(&task, &mut charted, allowance, &mut work)? {
            None => spend(work)?,
            Some(Outcome::Point(point)) => return counted(point),
            Some(Outcome::Sum(count, run)) if !count.re.is_zero() => return run.list(&task, &mut counted, &mut &spend),
            Some(_) => return Ok(()),
        }
    }
}
