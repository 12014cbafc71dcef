//! The lattice points of a lattice polytope, and those of the parallelepipeds of the cone over it.
//!
//! A point y of the dilate by k is the row (k, y), in lattice coordinates.

use std::ops::{ControlFlow, RangeInclusive};

use super::StepBudget;
use crate::cone::triangulation::for_each_simplex;
use crate::cone::{Group, Walker};
use crate::error::{Advice, Error, ErrorKind, Result};
use crate::exact::rational::whole;
use crate::exact::{Int, Matrix, bits, hermite, vector};
use crate::polytope::{Body, Boundary, Factor};
use crate::routes::for_each_point;

/// Up to this normalised volume the parallelepipeds give the lattice points. Beyond it they are searched for.
const LISTED_VOLUME: usize = 5_000;

pub(super) type RowVisitor<'a> = &'a mut dyn FnMut(&[Int], &mut StepBudget) -> Result<ControlFlow<()>>;

/// The rows (b, a) whose product with a row (1, y) is the lattice distance of y from each facet.
pub(super) fn facet_rows(body: &Body) -> Matrix {
    let mut rows = Matrix::zeros(body.normals().height(), body.dimension() + 1);
    for (i, (normal, on_facet)) in body.normals().rows().zip(body.by_facet().rows()).enumerate() {
        rows[i][0] = -body.vertices().get(bits::last(on_facet).expect("a facet has vertices")).height(normal);
        rows[i][1..].clone_from_slice(normal);
    }
    rows
}

/// Visits the lattice points other than the vertices, and perhaps those too. A point may come more than once.
pub(super) fn each_lattice_point(factor: &Factor, budget: &mut StepBudget, visit: RowVisitor) -> Result<()> {
    let (control, mut is_stopped) = (budget.control, false);
    let body = factor.body(control)?;
    let is_whole = each_parallelepiped_point(body, 1..=1, Some(LISTED_VOLUME), budget, &mut |row, budget| {
        visit(row, budget).inspect(|flow| is_stopped = flow.is_break())
    })?;
    if is_whole || is_stopped {
        return Ok(());
    }
    let (dual, origin) = (hermite::dual_basis(body.chart().basis(), control)?, &body.chart().origin()[1..]);
    let (t, steps) = ((&whole(1)).into(), budget.left());
    let outcome = for_each_point(factor, (&t, Boundary::AsGiven), steps, control, &mut |mut point| {
        budget.spend(200 + 2 * dual.entries().len())?;
        vector::add_multiple(&mut point, &-Int::ONE, origin);
        let row = [vec![Int::ONE], dual.apply(&point)].concat();
        stop_if(visit(&row, budget)?.is_break(), &mut is_stopped)
    });
    match outcome {
        Err(_) if is_stopped => Ok(()),
        Err(error) if error.kind() == ErrorKind::Limit => Err(error.advising([Advice::RaiseLimit])),
        outcome => outcome,
    }
}

/// The walks over simplices and over points end early only by an error. The flag tells this one from a real one.
fn stop_if(is_due: bool, is_stopped: &mut bool) -> Result<()> {
    *is_stopped = is_due;
    if is_due { Err(Error::cancelled()) } else { Ok(()) }
}

/// Visits the points Σ λⱼ·(1, vⱼ) with 0 ≤ λⱼ < 1 and one of these heights, for each simplex of a triangulation by the
/// vertices. Says whether it came to the end, which it does not if the simplices pass the `most_volume`.
pub(super) fn each_parallelepiped_point(
    body: &Body,
    heights: RangeInclusive<usize>,
    most_volume: Option<usize>,
    budget: &mut StepBudget,
    visit: RowVisitor,
) -> Result<bool> {
    let (cone, size) = (body.cone_over(&Int::ONE), body.dimension() + 1);
    let (mut walker, mut group, mut volume, mut is_stopped) = (Walker::default(), Group::default(), Int::ZERO, false);
    let mut row = vec![Int::ZERO; size];
    let outcome = for_each_simplex(&cone, &mut |simplex| {
        budget.spend(200 + 4 * size * size)?;
        let index = walker.move_to(simplex, &cone.rays).index.clone();
        volume += &index;
        stop_if(most_volume.is_some_and(|most| volume > most.into()), &mut is_stopped)?;
        if index.is_one() {
            return Ok(());
        }
        group.rebuild(walker.cone());
        let sums = &index * Int::from(*heights.start())..=&index * Int::from(*heights.end());
        let words = index.bits().div_ceil(32).pow(2) as usize;
        each_element(&group, &index, size, |element, sum| {
            budget.spend(8 * size * words)?;
            if !sums.contains(sum) {
                return Ok(());
            }
            row.fill(Int::ZERO);
            for (share, &ray) in element.iter().zip(walker.held()) {
                vector::add_multiple(&mut row, share, &cone.rays[ray as usize]);
            }
            row.iter_mut().for_each(|x| *x = &*x / &index);
            budget.spend(size * (10 + 2 * size) * words)?;
            stop_if(visit(&row, budget)?.is_break(), &mut is_stopped)
        })
    });
    if is_stopped { Ok(false) } else { outcome.map(|()| true) }
}

/// Visits each element but 0, with the sum of its entries. The faster digits run through a whole coset from wherever
/// they start, so one addition leads to the next element.
fn each_element(
    group: &Group,
    index: &Int,
    size: usize,
    mut visit: impl FnMut(&[Int], &Int) -> Result<()>,
) -> Result<()> {
    let mut digits: Vec<_> = group.steps().map(|(step, order)| (step, order, Int::ONE)).collect();
    let mut element = vec![Int::ZERO; size];
    while let Some(place) = digits.iter().position(|(_, order, digit)| digit < *order) {
        digits[..place].iter_mut().for_each(|(.., digit)| *digit = Int::ONE);
        digits[place].2 += 1;
        let mut sum = Int::ZERO;
        for (entry, step) in element.iter_mut().zip(digits[place].0) {
            *entry += step;
            if *entry >= *index {
                *entry -= index;
            }
            sum += &*entry;
        }
        visit(&element, &sum)?;
    }
    Ok(())
}
