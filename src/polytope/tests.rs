//! The two hulls against each other and against known polytopes.

use std::collections::BTreeSet;

use super::*;
use crate::control::{Control, Pace};
use crate::exact::rational::homogeneous;
use crate::exact::{Int, Matrix, PointList, Random, vector};
use crate::limits::LISTED;
use crate::testing::*;

fn vertex_rows(polytope: &ProductHull) -> BTreeSet<Vec<Int>> {
    polytope.vertices(LISTED, &Control::new()).unwrap().iter().map(|vertex| homogeneous(vertex)).collect()
}

fn of(description: &Description) -> ProductHull {
    ProductHull::new(description, &Control::new()).unwrap()
}

#[test]
fn vertices_and_facets_give_each_other_back() {
    for seed in 0..400 {
        let n = 1 + seed as usize % 5;
        let description = random_description(&mut Random::new(seed), n);
        let polytope = of(&description);
        if polytope.is_empty() {
            continue;
        }
        let (vertices, facets) = (vertex_rows(&polytope), polytope.facets());
        if let Description::Points(points) = &description {
            assert!(vertices.iter().all(|vertex| points.rows().any(|point| point == vertex)), "seed {seed}");
            assert!(
                points.rows().all(|point| facets.rows().all(|facet| !vector::dot(facet, point).is_negative())),
                "seed {seed}"
            );
        }
        let from_facets = Description::Constraints { inequalities: facets.clone(), equations: polytope.equations() };
        for again in [from_facets, Description::Points(PointList::from_rows(n + 1, &vertices))].iter().map(of) {
            assert_eq!(
                (vertex_rows(&again), again.facets().height()),
                (vertices.clone(), facets.height()),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn a_cloud_with_repeats_and_inner_points_has_the_corners_of_its_box() {
    // A box is a product, and one more point makes it none.
    for (n, side, corners) in [(2, 30, 5), (3, 9, 9)] {
        let point = |i: usize| {
            (0..=n)
                .map(|j| Int::from(if j == 0 { 1 } else { i / usize::pow(side, j as u32 - 1) % side }))
                .collect::<Vec<_>>()
        };
        let mut points = Matrix::from_rows(n + 1, (0..2 * side.pow(n as u32)).map(point));
        assert_eq!(of(&Description::Points(PointList(points.clone()))).factors().len(), n);
        points.push(&[1, -1, 3, 3].map(Int::from)[..=n]);
        assert_eq!(of(&Description::Points(PointList(points))).vertex_count(), corners.into());
    }
}

#[test]
fn unbounded_input_shows_a_ray_unless_it_is_empty() {
    let read = |text| ProductHull::new(&description(text), &Control::new());
    assert!(read("constraints: [x >= 0, 0 <= y <= 1]").unwrap_err().message().ends_with("direction (1, 0)"));
    assert!(read("constraints: [0 <= x - y <= 1]").unwrap_err().message().contains("(1, 1)"));
    assert!(read("constraints: [1 <= x <= 0, y >= 0]").unwrap().is_empty());
}

#[test]
fn simple_smooth_and_reflexive_are_told_apart() {
    let kinds = |text| {
        let polytope = polytope(text);
        (polytope.is_simple(), polytope.is_smooth(&Control::new()).unwrap(), polytope.is_reflexive())
    };
    assert_eq!(kinds("constraints: [-1 <= x, y, z <= 1]"), (true, true, true));
    assert_eq!(kinds("vertices: [[1,0,0], [-1,0,0], [0,1,0], [0,-1,0], [0,0,1], [0,0,-1]]"), (false, false, true));
    assert_eq!(kinds("vertices: [[0,0], [2,0], [0,1]]"), (true, false, false));
    assert_eq!(kinds("vertices: [[1,0,0], [0,1,0], [0,0,1]]"), (true, true, false));
}

/// The hull when it is given work in portions, and the work that it was given.
fn in_portions(description: &Description, portion: u64) -> (String, u64) {
    let (mut hulling, mut given) = (hull::Hulling::new(description), portion);
    while hulling.advance(portion, &Control::new()).unwrap() != Pace::Done {
        given += portion;
    }
    let shown = match hulling.finish() {
        hull::Hull::Empty => String::new(),
        hull::Hull::Unbounded(ray) => format!("{ray:?}"),
        hull::Hull::Bounded(body) => format!("{body:?}"),
    };
    (shown, given)
}

#[test]
fn pauses_change_neither_a_hull_nor_its_work() {
    for seed in 0..100 {
        let description = random_description(&mut Random::new(seed), 1 + seed as usize % 5);
        let [(fine, work), (coarse, rounded), (whole, _)] = [50, 5000, u64::MAX].map(|w| in_portions(&description, w));
        assert!(fine == whole && coarse == whole && rounded.abs_diff(work) < 5000, "seed {seed}");
    }
}

#[test]
fn threads_change_neither_a_hull_nor_its_work() {
    let axis = |i: usize| (0..=13).map(move |j| Int::from(i32::from(j == 0) + i32::from(j == i / 2) * [1, -1][i % 2]));
    let cross = Description::Points(PointList::from_rows(14, (2..28).map(|i| axis(i).collect::<Vec<_>>())));
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| in_portions(&cross, 2_000_000))
    };
    assert!(on(1) == on(3));
}

#[test]
fn an_astronomical_hull_pauses_and_promises_more_work() {
    let sides: Vec<String> = (0..60).map(|j| format!("0 <= x{j} <= 1")).collect();
    let mut hulling = hull::Hulling::new(&description(&sides.join("\n")));
    let mut remaining = |work| match hulling.advance(work, &Control::new()).unwrap() {
        Pace::Paused { remaining } => remaining.unwrap(),
        Pace::Done => 0,
    };
    let early = remaining(200_000);
    assert!(early > 0 && remaining(5_000_000) > 10 * early);
}
