//! The list of the lattice points of tP. It is counted first, so a long one is refused at once.

use super::Totals;
use crate::error::{Advice, Error, Result};
use crate::exact::{Int, Rational, Weight};
use crate::limits;
use crate::polytope::Outline;
use crate::routes::{Options, Shape, for_each_point};

/// The lattice points of tP or of its relative interior, in lexicographic order.
pub(crate) fn points(polytope: &Outline, t: &Rational, interior: bool, options: &Options) -> Result<Vec<Vec<Int>>> {
    list(polytope, t, interior, &count(polytope, t, interior, options)?, options)
}

pub(super) fn count(polytope: &Outline, t: &Rational, interior: bool, options: &Options) -> Result<Int> {
    let counts = Totals::new(polytope, &Weight::one(), interior, options)?.counts(std::slice::from_ref(t))?;
    Ok(counts[0].re.numer().into())
}

/// The points, once they are counted. They must be as many.
pub(super) fn list(
    polytope: &Outline,
    t: &Rational,
    interior: bool,
    count: &Int,
    options: &Options,
) -> Result<Vec<Vec<Int>>> {
    if limits::listed(
        count,
        ("points", size_of::<Int>() * (polytope.ambient_dimension() + 3)),
        options.limit,
        Some(Advice::CountInstead),
    )? == 0
    {
        return Ok(Vec::new());
    }
    options.control.begin("listing");
    let mut points = vec![vec![Int::ZERO; polytope.ambient_dimension()]];
    for (factor, coordinates) in polytope.parts() {
        let mut product = Vec::new();
        for_each_point(Shape::of(factor, &options.control)?, t, interior, u64::MAX, &options.control, &mut |part| {
            for mut point in points.iter().cloned() {
                coordinates.iter().zip(&part).for_each(|(&j, x)| point[j] = x.clone());
                product.push(point);
            }
            Ok(())
        })?;
        points = product;
    }
    if *count != points.len().into() {
        return Err(Error::internal(format!("{} points were listed, but {count} counted", points.len())));
    }
    points.sort_unstable();
    Ok(points)
}
