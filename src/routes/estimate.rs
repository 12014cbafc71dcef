//! The choice of route, from an estimate of each one's cost in nanoseconds.
//!
//! A few simplices of each triangulation are sampled, and their indices predict the cones and
//! points to come. The samples are seeded, no clock is read, and logarithms come from `libm` and not from the
//! platform, so every machine chooses alike.

use super::cost::{decomposition_cost, gcd_cost, graded_cost, leaf_cost, pivot_cost, series_cost, vertex_cost};
use super::graded::Grading;
use super::problem::ConeProblem;
use super::{Method, Shard};
use crate::cone::{Level, Share, Walker, triangulation};
use crate::control::{Credit, work_in_words};
use crate::error::Result;
use crate::exact::{Random, bits, sorting};
use crate::polytope::PointedCone;

/// Below this cost, a look at another route costs more than it can save.
const NEGLIGIBLE: f64 = 200_000.0;
/// The samples of a route: at first, and when it has a close rival.
const FIRST_SAMPLES: usize = 4;
const MOST_SAMPLES: usize = 256;
/// A route is dropped from its first samples at this many times the least cost, and is a close rival up to that many.
const FAR_BEHIND: f64 = 1e3;
const CLOSE: f64 = 30.0;
/// In six dimensions, an index with so many more bits has about 150 times the leaves.
const UNLIKE_BITS: u64 = 12;
/// Sampling goes on while it is less than this part of the cheapest route's cost.
const SAMPLING_SHARE: f64 = 0.01;

pub(super) struct ConeChoice {
    pub route: Method,
    pub share: Share,
    /// The estimated work of the whole sum by that route, in nanoseconds of one core.
    pub cost: u64,
    /// The same for the next best route, if this one may be given up for it.
    rival: Option<u64>,
    /// The samples so far, the cheapest route first.
    estimates: Vec<Estimate>,
}

impl ConeChoice {
    /// For a sum that is 0 before any cone is looked at.
    pub const VOID: Self = Self { route: Method::Auto, share: Share::ALL, cost: 0, rival: None, estimates: Vec::new() };

    /// The choice after as much more sampling as its cost is worth.
    pub fn settled(self, problem: &ConeProblem) -> Result<Self> {
        if self.estimates.len() < 2 { Ok(self) } else { decide(problem, self.estimates, None, u64::MAX) }
    }

    /// What follows when the graded route has outrun its budget: the other choice, unless that is far dearer still.
    pub fn after_overrun(self, other: Self) -> Self {
        let spent = self.rival.unwrap_or(0).max(self.cost.saturating_mul(2));
        if other.cost / 4 > spent { Self { rival: Some(other.cost), ..self } } else { other }
    }

    /// The work after which the graded method is given up, since its samples must have missed something.
    pub fn credit(&self) -> Option<Credit> {
        self.rival.map(|rival| Credit::of(rival.max(self.cost.saturating_mul(2))))
    }

    /// Its line in the log.
    pub fn reasons(&self) -> String {
        let others = self.estimates.iter().filter(|other| other.route != self.route);
        let rivals: String = others
            .map(|other| format!("; {} would take {}", other.route, work_in_words(other.mean() as u64)))
            .collect();
        let bound = if self.estimates.is_empty() { "at least" } else { "about" };
        format!("  {:<8}sums the cones in {bound} {}{rivals}", self.route.name(), work_in_words(self.cost))
    }
}

/// The samples of one route so far.
struct Estimate {
    route: Method,
    samples: usize,
    cost: f64,
    simplices: f64,
    /// What the samples themselves have cost.
    spent: f64,
    random: Random,
    /// The cone over the body, which is the same for every sample of the graded route.
    over: Option<(PointedCone, Grading)>,
}

/// The cheapest of the given routes. With nothing to choose, no sample is taken, and the cost is a lower bound.
/// Close rivals are sampled further, for at most `patience` work each.
pub(super) fn choose(
    problem: &ConeProblem,
    routes: &[Method],
    shard: Option<Shard>,
    patience: u64,
) -> Result<ConeChoice> {
    if shard.is_none() && (routes.len() == 1 || problem.body.dimension() <= 1) {
        let cost = least_cost(problem, routes[0]) as u64;
        return Ok(ConeChoice { route: routes[0], share: Share::ALL, cost, rival: None, estimates: Vec::new() });
    }
    let (mut routes, forced) = (routes.to_vec(), routes.len() == 1);
    sorting::sort_by(&mut routes, |a, b| least_cost(problem, *a).total_cmp(&least_cost(problem, *b)));
    let (mut estimates, mut best) = (Vec::new(), f64::INFINITY);
    for route in routes {
        if best < NEGLIGIBLE || best < 1.5 * least_cost(problem, route) {
            continue;
        }
        let mut estimate = match Estimate::new(problem, route) {
            Err(_) if !forced => continue,
            estimate => estimate?,
        };
        while estimate.samples == 0 || (estimate.samples < FIRST_SAMPLES && estimate.mean() < FAR_BEHIND * best) {
            estimate.sample(problem)?;
        }
        if let Some(vertex) = estimate.unlike_the_samples(problem) {
            estimate.sample_at(problem, vertex)?;
        }
        best = best.min(estimate.mean());
        estimates.push(estimate);
    }
    decide(problem, estimates, shard, patience)
        .map(|choice| ConeChoice { rival: choice.rival.filter(|_| !forced), ..choice })
}

fn decide(
    problem: &ConeProblem,
    mut estimates: Vec<Estimate>,
    shard: Option<Shard>,
    patience: u64,
) -> Result<ConeChoice> {
    refine(problem, &mut estimates, patience as f64)?;
    let share = shard.map_or(Share::ALL, |shard| estimates[0].share(problem, shard));
    let rival = estimates.get(1).map_or_else(|| least_cost(problem, Method::Dual), Estimate::mean);
    let (route, cost) = (estimates[0].route, estimates[0].mean() as u64);
    Ok(ConeChoice {
        route,
        share,
        cost,
        rival: (route == Method::Graded && shard.is_none()).then_some(rival as u64),
        estimates,
    })
}

/// Samples the close rivals further, and leaves the cheapest route first.
fn refine(problem: &ConeProblem, estimates: &mut [Estimate], patience: f64) -> Result<()> {
    loop {
        sorting::sort_by(estimates, |a, b| a.mean().total_cmp(&b.mean()));
        let best = estimates[0].mean();
        let rivals = estimates.iter().filter(|estimate| estimate.mean() <= CLOSE * best).count();
        let open = estimates[..rivals]
            .iter_mut()
            .filter(|e| rivals > 1 && e.samples < MOST_SAMPLES && e.spent < patience.min(SAMPLING_SHARE * best));
        let Some(next) = open.min_by_key(|estimate| estimate.samples) else { return Ok(()) };
        next.sample(problem)?;
    }
}

/// A cost that a route cannot beat, found without a sample.
fn least_cost(problem: &ConeProblem, route: Method) -> f64 {
    let (body, d) = (problem.body, problem.body.dimension());
    let one_each = |leaves: f64, needs_edges: bool| {
        let each = |class| vertex_cost(problem, class, needs_edges) + leaves * leaf_cost(problem, class, 1.0);
        problem.classes.iter().map(|class| class.vertices as f64 * each(class)).sum::<f64>()
    };
    match route {
        Method::Graded => (body.vertex_count() - d) as f64 * 2.0 * pivot_cost(d + 1),
        Method::Dual => {
            let spare_facets: usize = (0..body.vertex_count()).map(|v| bits::count(body.facets_at(v)) - d).sum();
            one_each(1.0 + spare_facets as f64 / body.vertex_count() as f64, false)
        }
        _ => one_each(1.0, true),
    }
}

/// A stride that is prime to the count comes to every vertex in turn.
fn sampled_vertex(problem: &ConeProblem, number: usize) -> usize {
    number * 2_147_483_647 % problem.body.vertex_count()
}

impl Estimate {
    fn new(problem: &ConeProblem, route: Method) -> Result<Self> {
        let grading = (route == Method::Graded).then(|| Grading::of(problem)).transpose()?;
        let over = grading.map(|grading| (problem.body.cone_over(&grading.divisor), grading));
        Ok(Self { route, samples: 0, cost: 0.0, simplices: 0.0, spent: 0.0, random: Random::new(1), over })
    }

    fn mean(&self) -> f64 {
        self.cost / self.samples as f64
    }

    /// A vertex whose denominator is far longer than any among the first samples. Where a few steep rows cut a box,
    /// those may all be corners of the box, and promise a millionth of the cost.
    fn unlike_the_samples(&self, problem: &ConeProblem) -> Option<usize> {
        let bits = |vertex: usize| problem.body.vertices().get(vertex).denominator.bits();
        let sampled = (0..self.samples).map(|number| bits(sampled_vertex(problem, number))).max()?;
        let longest = problem.class_of.iter().position(|&class| class + 1 == problem.classes.len())?;
        (self.over.is_none() && bits(longest) > 2 * sampled + UNLIKE_BITS).then_some(longest)
    }

    fn sample(&mut self, problem: &ConeProblem) -> Result<()> {
        self.sample_at(problem, sampled_vertex(problem, self.samples))
    }

    fn sample_at(&mut self, problem: &ConeProblem, vertex: usize) -> Result<()> {
        problem.options.control.check()?;
        let (body, d) = (problem.body, problem.body.dimension());
        let at_vertex = self
            .over
            .is_none()
            .then(|| if self.route == Method::Dual { body.normal_cone(vertex) } else { body.tangent_cone(vertex) });
        let cone = at_vertex.as_ref().or(self.over.as_ref().map(|(cone, _)| cone)).expect("one of the two exists");
        let (simplex, weight) = triangulation::sample(cone, &mut self.random)?;
        let index = Walker::default().move_to(&simplex, &cone.rays).index.clone();
        let (simplices, cost) = match &self.over {
            Some((_, grading)) => (weight, weight * graded_cost(&index, d) + series_cost(problem, grading, weight)),
            None => {
                let (class, vertices) = (&problem.classes[problem.class_of[vertex]], body.vertex_count() as f64);
                let leaves = weight * decomposition_cost(problem, class, &index, problem.side(self.route));
                (weight * vertices, vertices * (vertex_cost(problem, class, cone.facets.height() > 0) + leaves))
            }
        };
        self.spent += d as f64 * (2000.0 + pivot_cost(d) + gcd_cost(&index))
            + (cone.facets.height() * cone.rays.height().div_ceil(64) * 40 + body.vertex_count() * 2) as f64;
        (self.samples, self.simplices, self.cost) =
            (self.samples + 1, self.simplices + simplices, (self.cost + cost).min(f64::MAX));
        Ok(())
    }

    /// Deals the work out as high in the tree as still gives each shard many parts.
    fn share(&self, problem: &ConeProblem, shard: Shard) -> Share {
        let (count, simplices) = (shard.count as f64, self.simplices / self.samples as f64);
        let level = if self.route == Method::Graded {
            if problem.body.vertex_count() * problem.body.dimension() <= 200 {
                Level::Pieces
            } else {
                Level::Simplices(4)
            }
        } else if problem.body.vertex_count() as f64 >= 1000.0 * count {
            Level::Vertices
        } else if simplices >= 500.0 * count {
            Level::Simplices((simplices / count / 500.0).min(64.0) as u64)
        } else {
            Level::Pieces
        };
        Share { number: shard.index(), count: shard.count, level }
    }
}
