//! The three runners of the race, behind one way to give them work.

use super::estimate::Choice;
use super::search::{Search, Shape};
use super::sweep::Sweep;
use super::{Method, Problem, SCHEME, Tally, Task};
use crate::control::Pace;
use crate::error::Result;
use crate::exact::Int;
use crate::polytope::PartHull;

/// The sampling that a choice among the cones is given before it is known that they will be summed.
pub(super) const FIRST_LOOK: u64 = 200_000;
/// The work of setting a route up, for each coordinate of each vertex and for each dilation.
const ENTRY_WORK: u64 = 40;
const DILATION_WORK: u64 = 200;
/// Sampling takes a dozen inverses, at this much for each d³ once their entries outgrow a word.
const LONG_SAMPLING_WORK: u64 = 700;

pub(super) enum Runner<'a> {
    /// The cones, first waiting for the hull, then to be planned, and then ready. Their sum itself cannot pause.
    Hull(Box<PartHull>),
    Unplanned,
    Ready(Box<(Problem<'a>, Choice)>),
    /// A sweep or a search that has not been set up.
    Waiting(Method),
    Sweep(Box<Sweep>),
    Search(Box<Search<'a>>, Shape<'a>),
}

impl<'a> Runner<'a> {
    /// Its name in timings and progress bars.
    pub fn phase(&self) -> &'static str {
        match self {
            Self::Hull(_) => "hull",
            Self::Unplanned | Self::Ready(_) => "planning",
            _ => self.route().phase(),
        }
    }

    /// [`Method::Auto`] stands for the routes through cones.
    pub fn route(&self) -> Method {
        match self {
            Self::Hull(_) | Self::Unplanned | Self::Ready(_) => Method::Auto,
            Self::Waiting(route) => *route,
            Self::Sweep(_) => Method::Sweep,
            Self::Search(..) => Method::Search,
        }
    }

    /// Whether work can be given to it now. A polytope given by points has no rows until it has a hull.
    pub fn can_run(&self, task: &Task) -> bool {
        match self {
            Self::Ready(_) => false,
            Self::Waiting(route) => {
                task.part.known_body().is_some()
                    || task.part.system().is_some()
                    || (*route == Method::Search && task.part.points().is_some())
            }
            _ => true,
        }
    }

    /// The work of its next step, if that is one that cannot pause.
    pub fn price(&self, task: &Task) -> Option<u64> {
        let (body, d) = (task.part.known_body(), task.part.dimension() as u64);
        let size = body.map_or(0, |body| body.vertex_count() + body.facets().height()) * task.part.ambient_dimension();
        let setting_up = size as u64 * ENTRY_WORK + task.dilations.len() as u64 * DILATION_WORK;
        match self {
            Self::Waiting(_) => Some(setting_up),
            Self::Unplanned => {
                let bits = body.and_then(|body| {
                    body.vertices().rows().next()?.iter().chain(body.normals().rows().next()?).map(Int::bits).max()
                });
                let is_long = bits.is_some_and(|bits| bits > 6 && bits * d > 64);
                Some(setting_up + if is_long { d.pow(3) * LONG_SAMPLING_WORK } else { 0 })
            }
            _ => None,
        }
    }

    /// Takes the next step, or does about so much work. Only a sweep or a search is ever done.
    pub fn advance(&mut self, task: &Task<'a>, work: u64) -> Result<Pace> {
        *self = match self {
            Self::Sweep(sweep) => return sweep.advance(work),
            Self::Search(search, _) => return search.advance(work),
            Self::Hull(hull) => match hull.advance(task.part, work, task.control())? {
                Pace::Done => Self::Unplanned,
                paused => return Ok(paused),
            },
            Self::Unplanned | Self::Ready(_) => {
                let problem = task.problem()?;
                let choice = problem.choose(None, FIRST_LOOK)?;
                Self::Ready(Box::new((problem, choice)))
            }
            Self::Waiting(Method::Sweep) => Self::Sweep(Box::new(task.sweep(None)?)),
            Self::Waiting(_) => {
                let shape = Shape::of(task.part, task.control())?;
                Self::Search(Box::new(task.search(shape, None)?), shape)
            }
        };
        Ok(Pace::Paused { remaining: None })
    }

    /// What a sweep or a search has added up, once it is done.
    pub fn tally(self) -> Tally {
        let route = self.route();
        let words: Vec<Int> = match self {
            Self::Sweep(sweep) => sweep.tally(),
            Self::Search(search, _) => search.tally(),
            _ => Vec::new(),
        };
        Tally { route, scheme: SCHEME, words }
    }
}
