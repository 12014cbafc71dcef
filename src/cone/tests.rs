//! The group and the stream of leaves, against points found by scanning.

use std::collections::BTreeSet;

use num_traits::{One, Zero};

use super::*;
use crate::control::Control;
use crate::error::Result;
use crate::exact::rational::whole;
use crate::exact::{BitMatrix, Int, Matrix, Random, Rational};
use crate::modular::Rows;
use crate::polytope::PointedCone;
use crate::testing::{number, parallelepiped_points, random_rays};

#[test]
fn a_group_lists_the_points_of_its_parallelepiped() {
    let (mut random, mut acyclic) = (Random::new(0), 0);
    for round in 0..40 {
        let d = 1 + round % 3;
        let mut rays = random_rays(&mut random, d, 4);
        (0..d).for_each(|j| rays[j].iter_mut().for_each(|x| *x *= 1 + round as i64 % 2));
        let cone = Simplicial::of_generators(&rays);
        let (group, index, mut columns) = (Group::of(&cone), narrow::word(&cone.index) as usize, Vec::new());
        group.list(index, &mut columns);
        let point = |i: usize| {
            let element: Vec<Int> = (0..d).map(|j| columns[j * index + i].into()).collect();
            assert_eq!(element, group.element(&i.into()));
            rays.combination(&element).iter().map(|x| (x / &cone.index).small().unwrap()).collect::<Vec<_>>()
        };
        let plain = parallelepiped_points(&rays, &vec![false; d], &vec![Int::ZERO; d], 1);
        assert_eq!((0..index).map(point).collect::<BTreeSet<_>>(), plain.into_iter().collect());
        acyclic += usize::from(!group.is_cyclic());
    }
    assert!(acyclic >= 10);
}

/// Adds up the generating functions of the leaves at one point.
struct GeneratingFunction(Vec<Rational>);

impl GeneratingFunction {
    fn of(&self, edges: &Matrix, open: &[bool]) -> Rational {
        let power =
            |exponents: &[i64]| self.0.iter().zip(exponents).map(|(x, &e)| x.pow(e as i32)).product::<Rational>();
        let points = parallelepiped_points(edges, open, &vec![Int::ZERO; open.len()], 1);
        let factor =
            |edge: &[Int]| Rational::one() - power(&edge.iter().map(|x| x.small().unwrap()).collect::<Vec<_>>());
        points.iter().map(|point| power(point)).sum::<Rational>() / edges.rows().map(factor).product::<Rational>()
    }
}

impl Consumer for GeneratingFunction {
    type Sum = Rational;

    fn reset(&self, sum: &mut Rational) {
        sum.set_zero();
    }

    fn add(&self, leaf: &Leaf, sum: &mut Rational) -> Result<()> {
        let open: Vec<bool> = (0..self.0.len()).map(|j| leaf.is_open(j)).collect();
        *sum += self.of(&leaf.matrix(), &open) * whole(if leaf.is_subtracted() { -1 } else { 1 });
        Ok(())
    }

    fn join(&self, total: &mut Rational, part: Rational) -> Result<()> {
        *total += part;
        Ok(())
    }
}

#[test]
fn the_leaves_of_either_side_add_up_to_the_generating_function_of_the_cone() {
    let (mut random, control) = (Random::new(1), Control::new());
    for (d, size) in [(2, 12), (3, 2)].into_iter().cycle().take(10) {
        let (edges, consumer) =
            (random_rays(&mut random, d, size), GeneratingFunction(["2", "1/3", "5"].map(number)[..d].into()));
        let mut normals = Simplicial::of_generators(&edges).inverse.matrix().into_owned();
        (0..d).for_each(|j| crate::exact::vector::make_primitive(&mut normals[j]));
        let inside = edges.combination(&vec![Int::ONE; d]);
        for (side, rays, tilt) in
            [(Side::Dual, normals, Vec::new()), (Side::Primal { overhead: 1 }, edges.clone(), inside)]
        {
            let cone = PointedCone { rays, facets: BitMatrix::default() };
            let cone = VertexCone {
                cone,
                names: Vec::new(),
                apex: vec![Int::ZERO; d],
                tilt,
                offset: None,
                number: 0,
                portion: 0.0,
            };
            let mut worker = Worker::default();
            Stream { side, share: Share::ALL, control: &control }.run(&cone, &consumer, &mut worker).unwrap();
            assert_eq!(worker.sum, consumer.of(&edges, &vec![false; d]), "{side:?}: {edges:?}");
        }
    }
    assert!(control.progress().cones > 60, "few cones were split");
}
