//! The choice of route, from an estimate of each one's cost in nanoseconds.
//!
//! A few simplices of each triangulation are sampled, and their indices predict the cones and
//! points to come. The samples are seeded, no clock is read, and logarithms come from `libm` and not from the
//! platform, so every machine chooses alike.

use super::cost::{Budget, graded_cost, pivot_cost};
use super::graded::Grading;
use super::problem::{Class, Problem};
use super::{Method, Shard};
use crate::cone::{Level, Share, Side, Walker, expected_leaves, triangulation};
use crate::error::Result;
use crate::exact::{Int, Random, bits};
use crate::polytope::PointedCone;

/// Below this cost, a look at another route costs more than it can save.
const NEGLIGIBLE: f64 = 200_000.0;
const FIRST_SAMPLES: usize = 4;
const MOST_SAMPLES: usize = 256;
/// Sampling goes on while it is less than this part of the cheapest route's cost.
const SAMPLING_SHARE: f64 = 0.01;

pub(super) struct Choice {
    pub route: Method,
    pub share: Share,
    /// The estimate of its work; 0 if there was nothing to choose.
    pub cost: u64,
    /// The cost past which the graded route is given up, since its samples must have missed something.
    pub budget: Budget,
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
    over: Option<(PointedCone, usize)>,
}

/// The cheapest of the given routes. Close rivals are sampled further, for at most `patience` work each.
pub(super) fn choose(problem: &Problem, routes: &[Method], shard: Option<Shard>, patience: u64) -> Result<Choice> {
    let (mut routes, forced) = (routes.to_vec(), routes.len() == 1);
    if shard.is_none() && (forced || problem.body.dimension() <= 1) {
        return Ok(Choice { route: routes[0], share: Share::ALL, cost: 0, budget: Budget::default() });
    }
    routes.sort_by(|a, b| least_cost(problem, *a).total_cmp(&least_cost(problem, *b)));
    let (mut estimates, mut best) = (Vec::new(), f64::INFINITY);
    for route in routes {
        if best < NEGLIGIBLE || best < 1.5 * least_cost(problem, route) {
            continue;
        }
        let mut estimate = match Estimate::new(problem, route) {
            Err(_) if !forced => continue,
            estimate => estimate?,
        };
        while estimate.samples == 0 || (estimate.samples < FIRST_SAMPLES && estimate.mean() < 1e3 * best) {
            estimate.sample(problem)?;
        }
        best = best.min(estimate.mean());
        estimates.push(estimate);
    }
    refine(problem, &mut estimates, patience as f64)?;
    let share = shard.map_or(Share::ALL, |shard| estimates[0].share(problem, shard));
    let rival = estimates.get(1).map_or_else(|| least_cost(problem, Method::Dual), Estimate::mean);
    let allowed =
        (estimates[0].route == Method::Graded && shard.is_none()).then(|| rival.max(2.0 * estimates[0].mean()) as u64);
    Ok(Choice { route: estimates[0].route, share, cost: estimates[0].mean() as u64, budget: Budget::new(allowed) })
}

/// Samples the close rivals further, and leaves the cheapest route first.
fn refine(problem: &Problem, estimates: &mut [Estimate], patience: f64) -> Result<()> {
    loop {
        estimates.sort_by(|a, b| a.mean().total_cmp(&b.mean()));
        let best = estimates[0].mean();
        let rivals = estimates.iter().filter(|estimate| estimate.mean() <= 30.0 * best).count();
        let open = estimates[..rivals]
            .iter_mut()
            .filter(|e| rivals > 1 && e.samples < MOST_SAMPLES && e.spent < patience.min(SAMPLING_SHARE * best));
        let Some(next) = open.min_by_key(|estimate| estimate.samples) else { return Ok(()) };
        next.sample(problem)?;
    }
}

/// A cost that a route cannot beat, found without a sample.
fn least_cost(problem: &Problem, route: Method) -> f64 {
    let (body, d) = (problem.body, problem.body.dimension());
    let one_each = |factor: f64| {
        problem.classes.iter().map(|class| class.vertices as f64 * factor * leaf_cost(problem, class, 1.0)).sum::<f64>()
    };
    match route {
        Method::Graded => (body.vertex_count() - d) as f64 * pivot_cost(d + 1),
        Method::Dual => {
            let spare_facets: usize = (0..body.vertex_count()).map(|v| bits::count(body.facets_at(v)) - d).sum();
            one_each(1.0 + spare_facets as f64 / body.vertex_count() as f64)
        }
        _ => one_each(1.5) + (body.vertex_count() as f64 * body.vertex_count() as f64) / 16.0,
    }
}

/// The cost of making and adding one cone with so many points at a vertex of the class.
fn leaf_cost(problem: &Problem, class: &Class, points: f64) -> f64 {
    let (d, n) = (problem.body.dimension() as f64, problem.degree() as f64);
    let shifts = class.shifts.len() as f64;
    let per_shift = 20.0 + 4.0 * n + 0.15 * n * n + (points - 1.0) * (2.0 + 0.5 * d + 0.8 * n);
    let per_channel = 50.0 + 0.4 * d * d + 0.7 * d * n + shifts * per_shift;
    pivot_cost(problem.body.dimension()) + problem.channel_count() as f64 * per_channel
}

impl Estimate {
    fn new(problem: &Problem, route: Method) -> Result<Self> {
        let grading = (route == Method::Graded).then(|| Grading::of(problem)).transpose()?;
        let over = grading.map(|grading| (problem.body.cone_over(&grading.divisor), grading.period));
        Ok(Self { route, samples: 0, cost: 0.0, simplices: 0.0, spent: 0.0, random: Random::new(1), over })
    }

    fn mean(&self) -> f64 {
        self.cost / self.samples as f64
    }

    fn sample(&mut self, problem: &Problem) -> Result<()> {
        problem.options.control.check()?;
        let (body, d) = (problem.body, problem.body.dimension());
        // A stride that is prime to the count visits the vertices evenly.
        let vertex = self.samples * 2_147_483_647 % body.vertex_count();
        let at_vertex = self
            .over
            .is_none()
            .then(|| if self.route == Method::Dual { body.normal_cone(vertex) } else { body.tangent_cone(vertex) });
        let cone = at_vertex.as_ref().or(self.over.as_ref().map(|(cone, _)| cone)).expect("one of the two exists");
        let (simplex, weight) = triangulation::sample(cone, &mut self.random)?;
        let index = Walker::default().move_to(&simplex, &cone.rays).index.clone();
        let (simplices, cost) = match &self.over {
            Some((_, period)) => (weight, weight * graded_cost(&index, d) + series_cost(problem, *period, weight)),
            None => {
                let simplices = weight * body.vertex_count() as f64;
                (simplices, simplices * decomposition_cost(problem, vertex, &index, problem.side(self.route)))
            }
        };
        self.spent += d as f64 * pivot_cost(d)
            + (cone.facets.height() * cone.rays.height().div_ceil(64) * 40 + body.vertex_count() * 2) as f64;
        (self.samples, self.simplices, self.cost) =
            (self.samples + 1, self.simplices + simplices, (self.cost + cost).min(f64::MAX));
        Ok(())
    }

    /// Deals the work out as high in the tree as still gives each shard many parts.
    fn share(&self, problem: &Problem, shard: Shard) -> Share {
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
        Share { number: shard.number - 1, count: shard.count, level }
    }
}

fn decomposition_cost(problem: &Problem, vertex: usize, index: &Int, side: Side) -> f64 {
    let d = problem.body.dimension();
    let stop = side.stopping_index(d) as f64;
    let points =
        index.small().map(|index| index as f64).filter(|&index| index <= stop).unwrap_or((stop / 2.0).max(1.0));
    let leaves = expected_leaves(index, d, side);
    let splitting = if side == Side::Dual { 0.5 } else { 3.0 } * pivot_cost(d) * (leaves - 1.0).min(1.0);
    leaves * (leaf_cost(problem, &problem.classes[problem.class_of[vertex]], points) + splitting)
}

/// The cost of expanding one series for each list of generator heights.
fn series_cost(problem: &Problem, period: usize, simplices: f64) -> f64 {
    let generators = problem.body.dimension() + 1;
    let lists = libm::exp(Int::from(generators + problem.classes.len() - 1).binomial(generators).ln()).min(simplices);
    3.0 * (lists + 1.0) * (generators * generators * period) as f64
}
